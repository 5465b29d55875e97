//! The curve along which a generator is carried.

use crate::shape::{Family, MatrixSpline, Phantoms};
use crate::{Curve, DVec3, Error, KnotVector, Result, check, extremum};

/// A piece whose speed falls below this share of its greatest is taken to stop.
const SLOWEST: f64 = 1e-5;
/// Tangents that differ by more than this many radians across a joint make a corner.
const CORNER: f64 = 1e-6;

#[derive(Debug, Clone, PartialEq)]
enum Kind {
    Knots(KnotVector),
    Matrix(Family),
}

impl Kind {
    fn curve(&self, vertices: Vec<DVec3>) -> Result<Curve> {
        match self {
            Self::Knots(knots) => Curve::new(3, knots.values().to_vec(), vertices),
            Self::Matrix(family) => {
                Ok(MatrixSpline::new(&vertices, *family, Phantoms::Reflected)?.curve().clone())
            }
        }
    }
}

/// One cubic, in powers of s, which runs from 0 at `start` to 1 at `end`.
#[derive(Debug, Clone, PartialEq)]
pub(super) struct Piece {
    pub start: f64,
    pub end: f64,
    /// The first of the four vertices that shape it.
    pub first: usize,
    /// For each power, the weight of each of those vertices.
    pub weights: [[f64; 4]; 4],
    powers: [DVec3; 4],
}

impl Piece {
    /// The first and second derivative with respect to s.
    pub fn local(&self, s: f64) -> [DVec3; 2] {
        let [_, b, c, d] = self.powers;
        [b + (c * 2.0 + d * (3.0 * s)) * s, c * 2.0 + d * (6.0 * s)]
    }

    /// p, p′ and p″ at `t`.
    pub fn at(&self, t: f64) -> [DVec3; 3] {
        let rate = (self.end - self.start).recip();
        let (s, [a, b, c, d]) = ((t - self.start) * rate, self.powers);
        let [first, second] = self.local(s);
        [a + (b + (c + d * s) * s) * s, first * rate, second * rate * rate]
    }

    /// A parameter at which the piece has no direction.
    fn stop(&self) -> Option<f64> {
        let [_, b, c, d] = self.powers;
        let hodograph = [b, b + c, b + c * 2.0 + d * 3.0];
        let least = SLOWEST * hodograph.iter().map(|leg| leg.length()).fold(0.0, f64::max);
        let chord = (b + c + d).normalize_or_zero();
        if hodograph.iter().all(|leg| leg.dot(chord) > least) {
            return None;
        }
        let (s, speed) = extremum::largest(|s| -self.local(s)[0].length(), &[0.0, 1.0], 16)?;
        (-speed <= least).then_some(self.start + s * (self.end - self.start))
    }
}

/// A cubic spline p(t) that has a direction everywhere, and leaves each end vertex along the end
/// leg of its polygon.
///
/// The error `no-tangent` says where a curve stops, and `corner` where its direction jumps.
#[derive(Debug, Clone, PartialEq)]
pub struct Directrix {
    kind: Kind,
    vertices: Vec<DVec3>,
    pub(super) pieces: Vec<Piece>,
}

impl Directrix {
    /// The cubic B-spline of four or more vertices. Its first four knots must be equal, and so
    /// must its last four.
    pub fn b_spline(vertices: &[DVec3], knots: &[f64]) -> Result<Self> {
        let knots = KnotVector::new(3, knots.to_vec(), vertices.len())?;
        let (start, end) = knots.domain();
        if let Some(knot) = [start, end].into_iter().find(|&knot| knots.multiplicity(knot) < 4) {
            let message = format!(
                "a directrix must end on its end vertices, so the knot {knot} must be repeated four times"
            );
            return Err(Error::Method { code: "not-clamped", message });
        }
        Self::new(Kind::Knots(knots), vertices)
    }

    /// The Beta-spline or Catmull-Rom spline of four or more vertices, with
    /// [reflected](Phantoms::Reflected) phantoms.
    pub fn matrix_spline(vertices: &[DVec3], family: Family) -> Result<Self> {
        Self::new(Kind::Matrix(family), vertices)
    }

    fn new(kind: Kind, vertices: &[DVec3]) -> Result<Self> {
        check::points(vertices, 4)?;
        // With the corners of a tetrahedron for vertices, in turn, the coordinates of the curve
        // are the weights of three vertices, and the fourth makes their sum 1.
        let corners = [DVec3::X, DVec3::Y, DVec3::Z, DVec3::ZERO];
        let probe = kind.curve((0..vertices.len()).map(|i| corners[i % 4]).collect())?;
        let mut pieces = Vec::new();
        for (index, span) in probe.knots().breaks().windows(2).enumerate() {
            let first = match &kind {
                Kind::Knots(knots) => knots.span(span[0])? - 3,
                Kind::Matrix(_) => index.saturating_sub(1).min(vertices.len() - 4),
            };
            let (mut weights, mut factor) = ([[0.0; 4]; 4], 1.0);
            for (power, row) in weights.iter_mut().enumerate() {
                let three = probe.derivative(span[0], power)? * factor;
                let four = three.extend(f64::from(power == 0) - three.element_sum());
                *row = [0, 1, 2, 3].map(|j| four[(first + j) % 4]);
                factor *= (span[1] - span[0]) / (power + 1) as f64;
            }
            let powers = [DVec3::ZERO; 4];
            pieces.push(Piece { start: span[0], end: span[1], first, weights, powers });
        }
        Self { kind, vertices: Vec::new(), pieces }.moved(vertices.to_vec())
    }

    /// The same kind of spline on as many other vertices.
    pub(super) fn moved(&self, vertices: Vec<DVec3>) -> Result<Self> {
        check::points(&vertices, 4)?;
        let mut pieces = self.pieces.clone();
        for piece in &mut pieces {
            let four = &vertices[piece.first..piece.first + 4];
            piece.powers = piece.weights.map(|row| {
                four.iter().zip(row).map(|(&vertex, weight)| (vertex - four[0]) * weight).sum()
            });
            piece.powers[0] += four[0];
        }
        let directrix = Self { kind: self.kind.clone(), vertices, pieces };
        directrix.check_direction().map(|()| directrix)
    }

    fn check_direction(&self) -> Result<()> {
        let refuse = |code, message| Err(Error::Method { code, message });
        let length = self.polygon_length();
        if self.vertices.iter().all(|&vertex| vertex == self.vertices[0]) {
            return refuse("no-tangent", "all the vertices of the directrix coincide".to_owned());
        }
        if !(1e-50..1e50).contains(&length) {
            return Err(Error::Overflow { what: "the curvature of the directrix" });
        }
        if let Some(t) = self.pieces.iter().find_map(Piece::stop) {
            let message = format!(
                "the directrix stops or doubles back at t = {t:.3}, so no generator can be square to it there; move the nearby vertices apart or out of line"
            );
            return refuse("no-tangent", message);
        }
        for pair in self.pieces.windows(2) {
            let (before, after) = (pair[0].local(1.0)[0], pair[1].local(0.0)[0]);
            if before.normalize().distance(after.normalize()) > CORNER {
                let message = format!(
                    "the directrix has a corner at t = {}, and a generator cannot be carried round one",
                    pair[0].end
                );
                return refuse("corner", message);
            }
        }
        Ok(())
    }

    /// The control vertices.
    pub fn vertices(&self) -> &[DVec3] {
        &self.vertices
    }

    /// The same curve as a B-spline.
    pub fn curve(&self) -> Result<Curve> {
        self.kind.curve(self.vertices.clone())
    }

    /// The parameters of the ends and of the joints between.
    pub fn breaks(&self) -> Vec<f64> {
        self.pieces.iter().map(|piece| piece.start).chain([self.domain().1]).collect()
    }

    /// The unit tangents at the start and at the end.
    pub fn end_tangents(&self) -> [DVec3; 2] {
        let (v, last) = (&self.vertices, self.vertices.len() - 1);
        [v[1] - v[0], v[last] - v[last - 1]].map(DVec3::normalize_or_zero)
    }

    pub(super) fn domain(&self) -> (f64, f64) {
        (self.pieces[0].start, self.pieces[self.pieces.len() - 1].end)
    }

    pub(super) fn polygon_length(&self) -> f64 {
        self.vertices.windows(2).map(|leg| leg[0].distance(leg[1])).sum()
    }

    /// The piece that holds `t`; at a joint, the later one.
    pub(super) fn piece(&self, t: f64) -> &Piece {
        &self.pieces[self.pieces.partition_point(|piece| piece.start <= t).saturating_sub(1)]
    }
}
