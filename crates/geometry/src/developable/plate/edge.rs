//! An edge curve, measured by its length and quick to evaluate.

use crate::bezier::binomial;
use crate::{Curve, DVec3, Error, Result, blend};
use glam::DVec4;

/// Lengths below this share of the plate's size count as zero.
pub(super) const TINY: f64 = 1e-9;
/// A jump of the tangent by more than this many radians is a corner.
const CORNER: f64 = 1e-3;

/// One polynomial piece, as homogeneous Bernstein coefficients about its first point.
struct Piece {
    domain: [f64; 2],
    origin: DVec3,
    size: f64,
    values: Vec<DVec4>,
    slopes: Vec<DVec4>,
}

fn with_binomials(values: &[DVec4]) -> Vec<DVec4> {
    values.iter().enumerate().map(|(i, &value)| value * binomial(values.len() - 1, i)).collect()
}

fn bernstein(coefficients: &[DVec4], x: f64) -> DVec4 {
    let (mut sum, mut power) = (coefficients[0], 1.0);
    for &coefficient in &coefficients[1..] {
        power *= x;
        sum = sum * (1.0 - x) + coefficient * power;
    }
    sum
}

impl Piece {
    fn new(bezier: &Curve) -> Self {
        let (points, (start, end)) = (bezier.points(), bezier.domain());
        let weight = |i: usize| bezier.weights().map_or(1.0, |weights| weights[i] / weights[0]);
        let values: Vec<DVec4> =
            (0..points.len()).map(|i| (points[i] - points[0]).extend(1.0) * weight(i)).collect();
        let slopes: Vec<DVec4> =
            values.windows(2).map(|pair| (pair[1] - pair[0]) * bezier.degree() as f64).collect();
        Self {
            domain: [start, end],
            origin: points[0],
            size: points.iter().map(|point| point.distance(points[0])).fold(0.0, f64::max),
            values: with_binomials(&values),
            slopes: with_binomials(&slopes),
        }
    }

    /// The point and the velocity at `x` in 0…1.
    fn motion(&self, x: f64) -> (DVec3, DVec3) {
        let (value, slope) = (bernstein(&self.values, x), bernstein(&self.slopes, x));
        let scale = value.w.recip();
        let point = value.truncate() * scale;
        (self.origin + point, (slope.truncate() - point * slope.w) * scale)
    }

    /// The point and the unit tangent, which where the curve stops is taken from just beside.
    fn frame(&self, x: f64) -> (DVec3, DVec3) {
        let (point, velocity) = self.motion(x);
        let speed = velocity.length();
        if speed > 1e-11 * self.size {
            return (point, velocity * speed.recip());
        }
        (point, self.motion(blend(x, 0.5, 1e-5)).1.normalize_or_zero())
    }

    fn speed(&self, x: f64) -> f64 {
        self.motion(x).1.length()
    }
}

/// A part of a piece along which neither the speed nor the direction changes much.
struct Cell {
    piece: usize,
    range: [f64; 2],
    /// The mean speed over the speed at each end: the slopes of parameter against length.
    slopes: [f64; 2],
}

/// Where the tangent jumps.
pub(super) struct Corner {
    pub along: f64,
    pub angle: f64,
    before: DVec3,
}

/// A point of an edge.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub parameter: f64,
    pub point: DVec3,
    /// The unit tangent, or zero if the edge has no length.
    pub tangent: DVec3,
    /// At a corner, the tangent with which the edge arrives.
    pub before: Option<DVec3>,
}

/// A curve whose points are named by the share of its length that lies before them.
pub(super) struct Edge {
    domain: (f64, f64),
    start: DVec3,
    pieces: Vec<Piece>,
    cells: Vec<Cell>,
    /// The share of the length before each cell, and then 1.
    shares: Vec<f64>,
    /// At the same places, Σ (length × turn²)^⅓, which evenly spread chords keep best.
    bends: Vec<f64>,
    pub corners: Vec<Corner>,
    pub length: f64,
}

/// The angle between two vectors, accurate when it is small.
pub(super) fn angle(a: DVec3, b: DVec3) -> f64 {
    a.cross(b).length().atan2(a.dot(b))
}

impl Edge {
    /// Measures a curve that has been scaled to a size of about 1. Points that are closer than
    /// `noise` are the same point.
    pub fn new(curve: &Curve, name: &str, noise: f64) -> Result<Self> {
        let mut pieces: Vec<Piece> = curve.bezier_pieces()?.iter().map(Piece::new).collect();
        let broken = |pair: &&[Piece]| pair[0].motion(1.0).0.distance(pair[1].origin) > noise;
        if let Some(pair) = pieces.windows(2).find(broken) {
            let at = pair[1].domain[0];
            let message = format!("the {name} edge has a gap at the parameter {at}");
            return Err(Error::Method { code: "broken-edge", message });
        }
        let start = pieces[0].origin;
        pieces.retain(|piece| piece.size > noise);
        let mut edge = Self {
            domain: curve.domain(),
            start,
            pieces,
            cells: Vec::new(),
            shares: vec![0.0],
            bends: vec![0.0],
            corners: Vec::new(),
            length: 0.0,
        };
        for i in 0..edge.pieces.len() {
            if i > 0 {
                let before = edge.pieces[i - 1].frame(1.0).1;
                let angle = angle(before, edge.pieces[i].frame(0.0).1);
                let corner = Corner { along: edge.length, angle, before };
                edge.corners.extend((angle > CORNER).then_some(corner));
            }
            edge.divide(i, [0.0, 1.0], 0);
        }
        if !edge.length.is_finite() {
            return Err(Error::Overflow { what: "the length of an edge" });
        }
        let length = edge.length.max(f64::MIN_POSITIVE);
        edge.shares.iter_mut().for_each(|share| *share /= length);
        edge.corners.iter_mut().for_each(|corner| corner.along /= length);
        edge.bends.iter_mut().for_each(|bend| *bend /= length.cbrt());
        Ok(edge)
    }

    fn divide(&mut self, index: usize, [from, to]: [f64; 2], depth: usize) {
        let (piece, middle, half) = (&self.pieces[index], from.midpoint(to), (to - from) / 2.0);
        let [first, centre, last] = [from, middle, to].map(|x| piece.motion(x).1);
        let speeds = [first, centre, last].map(DVec3::length);
        let turn = angle(first, centre) + angle(centre, last);
        let fastest = speeds[0].max(speeds[1]).max(speeds[2]);
        let uneven = turn > 0.1 || speeds.iter().any(|&speed| speed < 0.85 * fastest);
        // Three samples can miss the waves of a piece, which has up to one for each degree.
        let unseen = 1u64 << depth < piece.slopes.len() as u64;
        if unseen || (uneven && depth < 40 && fastest * half > 1e-9 * piece.size) {
            self.divide(index, [from, middle], depth + 1);
            return self.divide(index, [middle, to], depth + 1);
        }
        // Lobatto's five-point rule.
        let inner = half * (3.0f64 / 7.0).sqrt();
        let inside = piece.speed(middle - inner) + piece.speed(middle + inner);
        let mean = (9.0 * (speeds[0] + speeds[2]) + 49.0 * inside + 64.0 * speeds[1]) / 180.0;
        let length = mean * 2.0 * half;
        // A cubic with end slopes up to 3 is monotone.
        let slopes = [speeds[0], speeds[2]].map(|speed| (mean / speed).min(3.0));
        self.length += length;
        self.bends.push(self.bends[self.cells.len()] + (length * turn * turn).cbrt());
        self.shares.push(self.length);
        self.cells.push(Cell { piece: index, range: [from, to], slopes });
    }

    /// The cell that holds a share of the length, and how far through the cell it is.
    fn find(&self, along: f64) -> (usize, f64) {
        if along >= 1.0 {
            return (self.cells.len() - 1, 1.0);
        }
        let i = self.shares.partition_point(|&share| share <= along).max(1) - 1;
        (i, (along - self.shares[i]) / (self.shares[i + 1] - self.shares[i]))
    }

    /// The point that has this share, 0…1, of the length before it.
    pub fn at(&self, along: f64) -> Place {
        let (start, end) = self.domain;
        if self.cells.is_empty() {
            let parameter = blend(start, end, along).clamp(start, end);
            return Place { parameter, point: self.start, tangent: DVec3::ZERO, before: None };
        }
        let (i, r) = self.find(along);
        let Cell { piece, range, slopes } = self.cells[i];
        let eased = r + r * (1.0 - r) * ((slopes[0] - 1.0) * (1.0 - r) - (slopes[1] - 1.0) * r);
        let (piece, x) = (&self.pieces[piece], blend(range[0], range[1], eased));
        let (point, tangent) = piece.frame(x);
        let [from, to] = piece.domain;
        let parameter = match along {
            ..=0.0 => start,
            1.0.. => end,
            _ => (from + (to - from) * x).min(to),
        };
        let before = if x == 0.0 { self.corner_near(along, 0.0) } else { None };
        Place { parameter, point, tangent, before: before.map(|corner| corner.before) }
    }

    /// How much the edge has bent before a place: (its turn in radians)^⅔ for an arc.
    pub fn bend(&self, along: f64) -> f64 {
        if self.cells.is_empty() {
            return 0.0;
        }
        let (i, r) = self.find(along);
        blend(self.bends[i], self.bends[i + 1], r)
    }

    /// The corners from `from` to `to`, both included.
    pub fn corners_in(&self, from: f64, to: f64) -> &[Corner] {
        let rest = &self.corners[self.corners.partition_point(|corner| corner.along < from)..];
        &rest[..rest.partition_point(|corner| corner.along <= to)]
    }

    /// A corner within `reach` of a place: the middle one, if there are several.
    pub fn corner_near(&self, along: f64, reach: f64) -> Option<&Corner> {
        let near = self.corners_in(along - reach, along + reach);
        near.get(near.len() / 2)
    }
}
