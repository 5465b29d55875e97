//! The flat pieces that make a whole hull, and which edge joins which.

use super::{Plating, Unrolling};
use crate::{DVec2, DVec3, Result};

/// An edge within this share of the half-beam of the centreplane meets its mirror image. A plan
/// leaves about that much for the stem post.
const CENTRED: f64 = 0.03;
/// An edge shorter than this share of the longest chine is too short to number.
const SHORT: f64 = 0.012;

/// One flat piece, seen from outside the hull.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Pattern {
    /// `1P` and `1S` for the lowest plate to port and starboard, and so on; `Transom` or `Bow`.
    pub name: String,
    /// The outline, anticlockwise. Each edge starts where the one before ends.
    pub edges: Vec<PatternEdge>,
    /// The ends of each bend line, and its angle in degrees, positive where the hull is convex.
    pub bends: Vec<([DVec2; 2], f64)>,
    /// A point well inside, clear of the marks.
    pub centre: DVec2,
    /// The largest warp of the plate that it is bent into, in degrees.
    pub warp: f64,
}

/// A part of the outline of a [`Pattern`].
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct PatternEdge {
    /// The line to cut along.
    pub points: Vec<DVec2>,
    /// A number from 1, which it shares with the one edge that it is joined to.
    pub seam: Option<usize>,
    /// Points that meet the other edge's marks of the same index, each with the unit vector into
    /// the piece.
    pub marks: Vec<(DVec2, DVec2)>,
}

/// Where a seam is. `side` is 0 for y < 0 and 1 for y > 0, or `None` on the centreplane.
#[derive(Clone, Copy, PartialEq)]
enum Joint {
    Chine { chine: usize, side: Option<usize> },
    End { end: usize, plate: usize, side: Option<usize> },
}

fn length(points: &[DVec2]) -> f64 {
    points.windows(2).map(|ends| ends[0].distance(ends[1])).sum()
}

/// The point a share of the way along a polyline, and the unit vector to its left.
fn along(points: &[DVec2], share: f64) -> Option<(DVec2, DVec2)> {
    let mut left = share * length(points);
    points.windows(2).find_map(|ends| {
        let (direction, step) = (ends[1] - ends[0]).normalize_and_length();
        left -= step;
        (left < 0.0).then(|| (ends[1] + left * direction, direction.perp()))
    })
}

/// Numbers the seams as they are met.
struct Seams {
    joints: Vec<Joint>,
    longest: f64,
}

impl Seams {
    /// An edge whose points run along its chine, or up its end, as those of its mate do.
    fn edge(&mut self, points: Vec<DVec2>, joint: Option<Joint>) -> PatternEdge {
        let Some(joint) = joint.filter(|_| length(&points) > SHORT * self.longest) else {
            return PatternEdge { points, seam: None, marks: Vec::new() };
        };
        let known = self.joints.iter().position(|&other| other == joint);
        self.joints.extend(known.is_none().then_some(joint));
        let shares: &[f64] = match joint {
            // Those of neighbouring chines are staggered, to leave room on a narrow plate.
            Joint::Chine { chine, .. } if chine % 2 == 0 => &[0.22, 0.53, 0.73],
            Joint::Chine { .. } => &[0.28, 0.59, 0.79],
            Joint::End { .. } => &[0.5],
        };
        let marks = shares.iter().filter_map(|&share| along(&points, share)).collect();
        PatternEdge { points, seam: Some(known.map_or(self.joints.len(), |k| k + 1)), marks }
    }
}

impl PatternEdge {
    fn reversed(mut self) -> Self {
        self.points.reverse();
        self.marks.iter_mut().for_each(|mark| mark.1 = -mark.1);
        self
    }
}

impl Pattern {
    /// Batten's lessons and drawings warn of a plate that is warped by more than this many degrees.
    pub const NOTICEABLE_WARP: f64 = 1.0;

    /// The corners of the outline, each once. Corners that only rounding keeps apart are one.
    pub fn outline(&self) -> Vec<DVec2> {
        let mut points: Vec<DVec2> =
            self.edges.iter().flat_map(|edge| &edge.points[1..]).copied().collect();
        let near = 1e-8 * length(&points);
        points.dedup_by(|a, b| a.distance(*b) <= near);
        if points.len() > 1 && points[0].distance(points[points.len() - 1]) <= near {
            points.pop();
        }
        points
    }
}

impl Plating {
    /// Every piece of the hull: the plates of one side and then of the other, each with bend lines
    /// between this many `strips`, then a piece across each end that the plates leave open.
    ///
    /// An end piece is straight athwartships, and folded wherever the ends of the chines are out
    /// of line. The bow is the narrower end, or else the one at +x.
    pub fn patterns(&self, strips: usize) -> Result<Vec<Pattern>> {
        let plates = self.plates();
        let lengths = plates.iter().flat_map(|plate| plate.edge_lengths());
        let mut seams = Seams { joints: Vec::new(), longest: lengths.fold(0.0, f64::max) };
        let breadths: Vec<f64> = (0..=plates.len())
            .map(|chine| self.chine(chine).map(|point| point.y.abs()).fold(0.0, f64::max))
            .collect();
        let near = CENTRED * breadths.iter().copied().fold(0.0, f64::max);
        let ends = [0, plates[0].rulings().len() - 1].map(|k| -> Vec<DVec3> {
            (0..=plates.len()).filter_map(|chine| self.chine(chine).nth(k)).collect()
        });
        let open = |end: usize, plate: usize| ends[end][plate].y.max(ends[end][plate + 1].y) > near;
        let [first, last] = [0, 1].map(|end| ends[end].iter().map(|point| point.y).sum::<f64>());
        let bow = usize::from(last <= first + near);

        let mut patterns = Vec::new();
        for (side, letter) in [(bow, 'P'), (1 - bow, 'S')] {
            // The other side's plates are seen from outside as these are from inside.
            let seen = |point: DVec2| if side == 1 { point.with_y(-point.y) } else { point };
            for (i, plate) in plates.iter().enumerate() {
                let chine = |chine: usize| match chine == 0 || chine == plates.len() {
                    true => (breadths[chine] <= near).then_some(Joint::Chine { chine, side: None }),
                    false => Some(Joint::Chine { chine, side: Some(side) }),
                };
                let end = |end: usize| {
                    Some(Joint::End { end, plate: i, side: open(end, i).then_some(side) })
                };
                let [a, b] = plate
                    .flat_edges()
                    .map(|edge| -> Vec<DVec2> { edge.iter().map(|&point| seen(point)).collect() });
                let across = |k: usize| vec![a[k], b[k]];
                let (start, finish) = (across(0), across(a.len() - 1));
                let (a, b) = (seams.edge(a, chine(i)), seams.edge(b, chine(i + 1)));
                let (start, finish) = (seams.edge(start, end(0)), seams.edge(finish, end(1)));
                let edges = match side {
                    0 => vec![a, finish, b.reversed(), start.reversed()],
                    _ => vec![b, finish.reversed(), a.reversed(), start],
                };
                let lines = plate.rulings();
                let [lower, upper] = plate.flat_edges();
                let centre =
                    lower.iter().zip(upper).map(|(a, b)| a.midpoint(*b)).collect::<Vec<_>>();
                let centre = along(&centre, 0.4).map_or(lower[0], |mark| mark.0);
                let rulings: Vec<[DVec3; 2]> = lines.iter().map(|line| line.ends).collect();
                let bends = Unrolling::new(&rulings)?.bends(strips);

                patterns.push(Pattern {
                    name: format!("{}{letter}", i + 1),
                    edges,
                    bends: (bends.iter())
                        .map(|bend| (lines[bend.ruling].flat.map(seen), bend.angle))
                        .collect(),
                    centre: seen(centre),
                    warp: plate.largest_warp(),
                });
            }
        }
        let indices: Vec<usize> = (0..plates.len()).collect();
        for (end, name) in [(1 - bow, "Transom"), (bow, "Bow")] {
            let runs = indices.chunk_by(|&a, &b| open(end, a) == open(end, b));
            let runs = runs.filter(|run| open(end, run[0]));
            patterns
                .extend(runs.filter_map(|run| end_piece(name, end, run, &ends[end], &mut seams)));
        }
        // An end piece with no area is left out, and so leaves its edges without a mate.
        let used: Vec<usize> =
            patterns.iter().flat_map(|piece| &piece.edges).filter_map(|edge| edge.seam).collect();
        for edge in patterns.iter_mut().flat_map(|piece| &mut piece.edges) {
            if used.iter().filter(|&&seam| Some(seam) == edge.seam).count() < 2 {
                (edge.seam, edge.marks) = (None, Vec::new());
            }
        }
        Ok(patterns)
    }

    /// The ends of the rulings on a chine.
    fn chine(&self, chine: usize) -> impl Iterator<Item = DVec3> {
        let plate = chine.saturating_sub(1);
        self.plates()[plate].rulings().iter().map(move |line| line.ends[chine - plate])
    }
}

/// The piece that joins the ends of these plates to their mirror images. `corners` holds the end
/// of every chine.
fn end_piece(
    name: &str,
    end: usize,
    plates: &[usize],
    corners: &[DVec3],
    seams: &mut Seams,
) -> Option<Pattern> {
    let (mut at, mut slope) = (DVec2::new(corners[plates[0]].y, 0.0), None::<DVec2>);
    let mirrored = |point: DVec2| point.with_x(-point.x);
    let mut right = vec![seams.edge(vec![mirrored(at), at], None)];
    let (mut left, mut bends, mut widest) = (Vec::new(), Vec::new(), (0.0, DVec2::ZERO));
    for &plate in plates {
        let step = corners[plate + 1] - corners[plate];
        let rise = DVec2::new(if end == 1 { step.x } else { -step.x }, step.z);
        if rise.length() > 1e-9 * seams.longest {
            let angle = slope.replace(rise).map_or(0.0, |last| last.angle_to(rise).to_degrees());
            bends.extend((angle.abs() > 0.5).then_some(([mirrored(at), at], angle)));
        }
        let next = DVec2::new(corners[plate + 1].y, at.y + rise.length());
        let area = (at.x + next.x) * rise.length();
        if area > widest.0 {
            widest = (area, at.midpoint(next).with_x(0.0));
        }
        let joint = |side: usize| Some(Joint::End { end, plate, side: Some(side) });
        right.push(seams.edge(vec![at, next], joint(end)));
        left.push(seams.edge(vec![mirrored(at), mirrored(next)], joint(1 - end)).reversed());
        at = next;
    }
    right.push(seams.edge(vec![at, mirrored(at)], None));
    right.extend(left.into_iter().rev());
    let pattern =
        Pattern { name: name.to_owned(), edges: right, bends, centre: widest.1, warp: 0.0 };
    (at.y > 1e-6 * seams.longest).then_some(pattern)
}
