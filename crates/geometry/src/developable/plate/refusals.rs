//! Pairs of edges that bound no plate.

use super::edge::Place;
use super::pair::{Node, Pair};
use super::search::{Grid, Price};
use crate::{Error, Result};

fn refuse(code: &'static str, message: impl Into<String>) -> Result<()> {
    Err(Error::Method { code, message: message.into() })
}

/// A parameter, to the few digits that a message needs.
fn rounded(pair: &Pair, node: Node, k: usize) -> f64 {
    let at = |along: f64| pair.edges[k].at(along).parameter;
    let scale = 10f64.powi(3 - (at(1.0) - at(0.0)).log10().floor() as i32);
    Some((at(node[k]) * scale).round() / scale).filter(|x| x.is_finite()).unwrap_or(at(node[k]))
}

fn place(pair: &Pair, node: Node) -> String {
    format!("u = {}, v = {}", rounded(pair, node, 0), rounded(pair, node, 1))
}

/// Refuses edges that have nothing between them, or that meet away from their ends.
pub(super) fn apart(pair: &Pair, [a, b]: &[Vec<Place>; 2]) -> Result<()> {
    if pair.edges.iter().all(|edge| edge.length == 0.0) {
        return refuse(
            "no-plate",
            "both edges are single points, so there is no plate between them",
        );
    }
    let points = || a.iter().chain(b).map(|place| place.point - a[0].point);
    let farthest = points().max_by(|p, q| p.length_squared().total_cmp(&q.length_squared()));
    let axis = farthest.unwrap_or_default().normalize_or_zero();
    if points().all(|point| point.cross(axis).length() <= pair.noise) {
        return refuse(
            "no-plate",
            "both edges lie on one straight line, so the plate has no width",
        );
    }
    let last = a.len() - 1;
    let cell = (pair.edges[0].length + pair.edges[1].length) / last as f64;
    let mut meetings = Vec::new();
    for (i, from) in a.iter().enumerate() {
        let distance = |j: usize| from.point.distance_squared(b[j].point);
        let nearest = (0..=last).min_by(|&j, &k| distance(j).total_cmp(&distance(k))).unwrap_or(0);
        if distance(nearest) < cell * cell {
            meetings.extend(meeting(pair, [i, nearest].map(|i| i as f64 / last as f64)));
        }
    }
    meetings.retain(|node| node.iter().all(|along| (1e-3..=1.0 - 1e-3).contains(along)));
    let Some(&first) = meetings.first() else { return Ok(()) };
    let close = |(a, b): (&Place, &Place)| a.point.distance(b.point) < 1e-3;
    if a.iter().zip(b).all(close) || a.iter().zip(b.iter().rev()).all(close) {
        return refuse("no-plate", "the two edges coincide, so the plate has no width");
    }
    let at = place(pair, first);
    refuse(
        "edges-cross",
        format!(
            "the edges cross or touch at {at}; cut them there, and develop each part by itself"
        ),
    )
}

/// Where the edges meet near a node, if they do, by Newton's method on their distance.
fn meeting(pair: &Pair, mut node: Node) -> Option<Node> {
    if pair.edges.iter().any(|edge| edge.length == 0.0) {
        return None;
    }
    for _ in 0..12 {
        let [a, b] = pair.places(node);
        let (gap, cosine) = (b.point - a.point, a.tangent.dot(b.tangent));
        if gap.length() <= pair.noise {
            return Some(node);
        }
        // Parallel tangents have no nearest points, so then only the second end moves.
        let sine = 1.0 - cosine * cosine;
        let ahead = if sine > 1e-8 {
            (gap.dot(a.tangent) - cosine * gap.dot(b.tangent)) / sine
        } else {
            0.0
        };
        let ahead = ahead.clamp(-0.05, 0.05);
        let moves = [ahead, cosine * ahead - gap.dot(b.tangent)];
        node = [0, 1].map(|k| (node[k] + moves[k] / pair.edges[k].length).clamp(0.0, 1.0));
    }
    None
}

/// Refuses edges that would be both closer and cheaper to match if one were reversed.
pub(super) fn same_way(pair: &Pair, [a, b]: &[Vec<Place>; 2], cost: f64) -> Result<()> {
    let turned = |place: &Place| Place { tangent: -place.tangent, before: None, ..*place };
    let reversed: Vec<Place> = b.iter().rev().map(turned).collect();
    let spread = |b: &[Place]| -> f64 {
        a.iter().zip(b).map(|(a, b)| a.point.distance_squared(b.point)).sum()
    };
    if spread(&reversed) < spread(b) - pair.noise
        && Grid::new(pair, a, &reversed).cheapest(Price::LEAST).cost < cost / 2.0
    {
        return refuse(
            "opposite-edges",
            "the edges run in opposite directions; reverse one of them",
        );
    }
    Ok(())
}

/// Refuses edges in one plane whose rulings cannot all stay between them.
pub(super) fn unfolded(pair: &Pair, path: &[Node], warps: &[f64]) -> Result<()> {
    let plane = warps.iter().all(|warp| warp.min(180.0 - warp) < 1e-3);
    match warps.iter().position(|&warp| warp > 90.0) {
        Some(i) if plane => refuse(
            "plate-folds",
            format!(
                "the edges lie in one plane, but one doubles back near {}, so that straight rulings would fold the plate over",
                place(pair, path[i])
            ),
        ),
        _ => Ok(()),
    }
}
