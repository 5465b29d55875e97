//! Where along a matching its rulings are placed.

use super::pair::{Node, Pair, between, node_at, progress};
use super::search::divided;

/// `count` nodes of a path, from its first to its last. They are closer where an edge bends, so
/// that straight lines between their ends keep its length, and there is one at each corner, or at
/// the sharpest if there are too many. They are returned as indices into a path that has about
/// `parts` times as many.
pub(super) fn stations(
    pair: &Pair,
    path: &[Node],
    count: usize,
    parts: usize,
) -> (Vec<Node>, Vec<usize>) {
    let reach = 2.0 / path.len() as f64;
    let path = divided(path, 4);
    let measure = |node: Node| [0, 1].map(|k| node[k] + pair.edges[k].bend(node[k]));
    let (mut totals, mut before) = (vec![0.0], [0.0; 2]);
    for (i, now) in path[1..].iter().map(|&node| measure(node)).enumerate() {
        totals.push(totals[i] + (now[0] - before[0]).max(now[1] - before[1]));
        before = now;
    }
    let total_at = |node: Node| {
        let i = path.partition_point(|&other| progress(other) < progress(node));
        let i = i.clamp(1, path.len() - 1);
        let (from, to) = (progress(path[i - 1]), progress(path[i]));
        let ratio = if to > from { (progress(node) - from) / (to - from) } else { 0.0 };
        totals[i - 1] + (totals[i] - totals[i - 1]) * ratio
    };
    let node_with = |total: f64| {
        let i = totals.partition_point(|&other| other < total).clamp(1, path.len() - 1);
        node_at(&path, (i - 1) as f64 + (total - totals[i - 1]) / (totals[i] - totals[i - 1]))
    };

    let fixed = fixed(pair, &path, count - 2, reach);
    let marks: Vec<f64> = fixed.iter().map(|&node| total_at(node)).collect();
    let (spare, whole) = ((count - fixed.len()) as f64, marks[marks.len() - 1]);
    let spent = |i: usize| (spare * marks[i] / whole).round() as usize;
    let (mut nodes, mut shown) = (vec![fixed[0]], vec![0]);
    for i in 1..fixed.len() {
        let (from, to, gaps) = (fixed[i - 1], fixed[i], spent(i) - spent(i - 1) + 1);
        let share = (marks[i] - marks[i - 1]) / whole * (count - 1) as f64 / gaps as f64;
        let parts = ((share * parts as f64).round() as usize).max(1);
        shown.extend((1..=gaps).map(|gap| nodes.len() - 1 + gap * parts));
        nodes.extend((1..gaps * parts).map(|j| {
            let ratio = j as f64 / (gaps * parts) as f64;
            let node = node_with(marks[i - 1] + (marks[i] - marks[i - 1]) * ratio);
            [0, 1].map(|k| node[k].clamp(from[k], to[k]))
        }));
        nodes.push(to);
    }
    (nodes, shown)
}

/// The ends of the path, and between them at most `room` nodes where it passes a corner. Corners
/// of both edges that it passes within `reach` of each other are one fold, and share a node.
fn fixed(pair: &Pair, path: &[Node], room: usize, reach: f64) -> Vec<Node> {
    let mut corners = Vec::new();
    for (k, edge) in pair.edges.iter().enumerate() {
        corners.extend(edge.corners.iter().map(|corner| (k, corner)));
    }
    corners.sort_by(|a, b| b.1.angle.total_cmp(&a.1.angle));
    let mut nodes = vec![[0.0; 2], [1.0; 2]];
    for (k, corner) in corners {
        let at = nodes.partition_point(|node| node[k] < corner.along);
        if nodes.len() == room + 2 || nodes[at][k] == corner.along {
            continue;
        }
        let i = path.partition_point(|node| node[k] < corner.along).max(1);
        let ratio = (corner.along - path[i - 1][k]) / (path[i][k] - path[i - 1][k]);
        let other = between(path[i - 1], path[i], ratio)[1 - k];
        let other = pair.edges[1 - k].corner_near(other, reach).map_or(other, |near| near.along);
        let mut node = [corner.along; 2];
        node[1 - k] = other.clamp(nodes[at - 1][1 - k], nodes[at][1 - k]);
        nodes.insert(at, node);
    }
    nodes
}
