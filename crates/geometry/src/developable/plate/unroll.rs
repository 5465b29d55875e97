//! A matching laid flat, one thin triangle after another.

use super::pair::{Node, Pair, between};
use crate::{DVec2, DVec3};

/// The flat plate, at the scale of its [`Pair`].
pub(super) struct Unrolled {
    /// The flat ends of every line that was laid, which include those of the path's nodes.
    pub lines: Vec<[DVec2; 2]>,
    /// Which of those lines each node of the path is.
    pub nodes: Vec<usize>,
    pub area: f64,
}

/// The nodes after `from`, up to `to`, that follow both edges closely and miss no corner. A chord
/// across the `most` bend is shorter than its arc by 1/24 of the cube, as a share of the whole edge.
fn steps(pair: &Pair, from: Node, to: Node, most: f64) -> Vec<Node> {
    let bend = |k: usize| pair.edges[k].bend(to[k]) - pair.edges[k].bend(from[k]);
    let parts = (bend(0).max(bend(1)) / most).ceil().clamp(1.0, 200.0);
    let mut ratios: Vec<f64> = (1..parts as usize).map(|i| i as f64 / parts).collect();
    for k in (0..2).filter(|&k| from[k] < to[k]) {
        let corners = pair.edges[k].corners_in(from[k], to[k]);
        let inner = corners.iter().map(|corner| (corner.along - from[k]) / (to[k] - from[k]));
        ratios.extend(inner.filter(|&ratio| 0.0 < ratio && ratio < 1.0));
    }
    ratios.sort_by(f64::total_cmp);
    ratios.into_iter().map(|ratio| between(from, to, ratio)).chain([to]).collect()
}

/// Each triangle has the last ruling as one side and a chord of an edge as another. It keeps its
/// three lengths and is laid ahead of that ruling, so the layout cannot turn over.
pub(super) fn unroll(pair: &Pair, path: &[Node], bend: f64) -> Unrolled {
    let points = |node: Node| pair.places(node).map(|place| place.point);
    let mut solid = points(path[0]);
    let mut flat = [DVec2::ZERO, DVec2::Y * solid[0].distance(solid[1])];
    // The direction of the last ruling that had a length, in space and laid flat.
    let mut heading = ((solid[1] - solid[0]).normalize_or(DVec3::Y), DVec2::Y);
    let mut unrolled = Unrolled { lines: vec![flat], nodes: vec![0], area: 0.0 };
    for ends in path.windows(2) {
        for next in steps(pair, ends[0], ends[1], bend).into_iter().map(points) {
            // The shorter diagonal first.
            let first = solid[0].distance_squared(next[1]) < solid[1].distance_squared(next[0]);
            for k in [usize::from(first), usize::from(!first)] {
                let chord = next[k] - solid[k];
                let ahead = chord.cross(heading.0).length();
                flat[k] += heading.1 * chord.dot(heading.0) - heading.1.perp() * ahead;
                unrolled.area += ahead * solid[0].distance(solid[1]) / 2.0;
                solid[k] = next[k];
                if solid[0].distance(solid[1]) > pair.noise {
                    let across = (flat[1] - flat[0]).normalize_or(heading.1);
                    heading = ((solid[1] - solid[0]).normalize(), across);
                }
            }
            unrolled.lines.push(flat);
        }
        unrolled.nodes.push(unrolled.lines.len() - 1);
    }
    let middle = |line: [DVec2; 2]| line[0].midpoint(line[1]);
    let axis = middle(flat) - middle(unrolled.lines[0]);
    if axis.length() > 1e-3 {
        let turn = DVec2::new(axis.x, -axis.y).normalize();
        unrolled.lines.iter_mut().flatten().for_each(|point| *point = turn.rotate(*point));
    }
    unrolled
}

/// Whether the middle of any line lies inside the strip between two others, well away from it.
pub(super) fn overlaps(lines: &[[DVec2; 2]]) -> bool {
    let inside = |point: DVec2, corners: [DVec2; 3]| {
        (0..3).all(|k| (corners[(k + 1) % 3] - corners[k]).perp_dot(point - corners[k]) > 0.0)
    };
    // The last line is left out, as that of a closed ring lies on the first.
    (0..lines.len() - 1).any(|i| {
        let middle = lines[i][0].midpoint(lines[i][1]);
        lines[..i.saturating_sub(8)].windows(2).any(|strip| {
            let ([a, b], [next_a, next_b]) = (strip[0], strip[1]);
            inside(middle, [a, next_a, b]) || inside(middle, [next_a, next_b, b])
        })
    })
}
