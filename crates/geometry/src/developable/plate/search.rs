//! The order-preserving matching of two edges that costs least.
//!
//! A matching is a path across the unit square of [`Node`]s that never goes back in either
//! share. Dynamic programming finds the best one on a grid, and then again and again in a
//! corridor about the last path, which narrows while the nodes are doubled.

use super::edge::Place;
use super::pair::{Line, Node, Pair, between, node_at, progress};

/// The weight of |warp| beside warp², in degrees. Unlike the square, it still pulls when the warp
/// is nearly 0, so that a true ruling is found exactly in spite of the price on unsteadiness.
const PULL: f64 = 0.2;

/// What a matching pays for: warp² + `PULL` |warp| + `steadiness` (lean + fan²), summed along it.
/// The fan is 0 where both edges advance alike, and ±1 where one stands still.
#[derive(Clone, Copy)]
pub(super) struct Price {
    steadiness: f64,
}

impl Price {
    /// Worth about 0.01° of warp, so that it decides only where the plate is flat.
    pub const LEAST: Self = Self { steadiness: 0.002 };

    /// The price for a plate that has this mean warp whatever is done. Edges that are so far from
    /// fitting a developable surface say little about its rulings, and swinging them about to
    /// save a part of that warp would only follow the errors in the data.
    pub fn allowing_for(warp: f64) -> Self {
        Self { steadiness: Self::LEAST.steadiness + (30.0 * (warp - 0.001)).clamp(0.0, 0.3) }
    }

    fn of_line(self, line: Line) -> f64 {
        line.twist.abs() * (line.twist.abs() + PULL) + self.steadiness * line.lean
    }

    fn of_step(self, from: Node, to: Node) -> f64 {
        let (a, b) = (to[0] - from[0], to[1] - from[1]);
        if a < 0.0 || b < 0.0 {
            return f64::INFINITY;
        }
        self.steadiness * (a - b) * (a - b) / (2.0 * (a + b) + f64::MIN_POSITIVE)
    }
}

/// The ends of this many even intervals on each edge.
pub(super) fn samples(pair: &Pair, count: usize) -> [Vec<Place>; 2] {
    [0, 1].map(|k| (0..=count).map(|i| pair.edges[k].at(i as f64 / count as f64)).collect())
}

/// The lines from each sample of one edge to each sample of the other.
pub(super) struct Grid {
    side: usize,
    lines: Vec<Line>,
}

/// The cheapest path through a [`Grid`].
pub(super) struct Route {
    pub path: Vec<Node>,
    pub cost: f64,
    /// Its mean warp, without that of the fans that join the edges' ends.
    pub inner_warp: f64,
}

impl Grid {
    /// A line stands for all those up to half a cell away, and is given the least of their warps,
    /// so that a true ruling between two lines is not charged for the grid's coarseness.
    pub fn new(pair: &Pair, a: &[Place], b: &[Place]) -> Self {
        let side = a.len();
        let lines: Vec<Line> = a.iter().flat_map(|a| b.iter().map(|b| pair.line(a, b))).collect();
        let eased = |(cell, &line): (usize, &Line)| {
            let mut least = line.twist.abs();
            if Self::is_inner(cell, side) {
                for near in [cell - side, cell - 1, cell + 1, cell + side] {
                    let other = lines[near].twist;
                    if (other - line.twist).abs() < 90.0 {
                        least = least.min((line.twist + other) / 2.0 * line.twist.signum());
                    }
                }
            }
            Line { twist: least.max(0.0), ..line }
        };
        Self { side, lines: lines.iter().enumerate().map(eased).collect() }
    }

    fn is_inner(cell: usize, side: usize) -> bool {
        [cell / side, cell % side].iter().all(|i| (1..side - 1).contains(i))
    }

    pub fn cheapest(&self, price: Price) -> Route {
        let (side, lines) = (self.side, &self.lines);
        let step = 1.0 / (side - 1) as f64;
        let fanning = price.of_step([0.0; 2], [step, 0.0]);
        let mut best = vec![(0.0, 0); lines.len()];
        for cell in 1..lines.len() {
            let (up, right) = (cell >= side, cell % side > 0);
            let both = price.of_line(lines[cell]) * step;
            let one = both / 2.0 + fanning;
            best[cell].0 = f64::INFINITY;
            for (back, allowed, cost) in
                [(side + 1, up && right, both), (side, up, one), (1, right, one)]
            {
                if allowed && best[cell - back].0 + cost < best[cell].0 {
                    best[cell] = (best[cell - back].0 + cost, cell - back);
                }
            }
        }
        let last = lines.len() - 1;
        let cells: Vec<usize> =
            std::iter::successors(Some(last), |&cell| (cell > 0).then(|| best[cell].1)).collect();
        let node = |cell: &usize| [cell / side, cell % side].map(|i| i as f64 * step);
        let inner = cells.iter().filter(|&&cell| Self::is_inner(cell, side));
        Route {
            path: cells.iter().rev().map(node).collect(),
            cost: best[last].0,
            inner_warp: inner.map(|&cell| lines[cell].twist).sum::<f64>() / cells.len() as f64,
        }
    }
}

/// The same path, with nodes at even steps of progress.
pub(super) fn evened(path: &[Node], intervals: usize) -> Vec<Node> {
    let node = |i: usize| {
        let wanted = i as f64 / intervals as f64;
        let next = path.partition_point(|&node| progress(node) < wanted).clamp(1, path.len() - 1);
        let (from, to) = (progress(path[next - 1]), progress(path[next]));
        between(path[next - 1], path[next], (wanted - from) / (to - from))
    };
    (0..intervals).map(node).chain([[1.0; 2]]).collect()
}

/// The same path, with each interval cut into `parts`.
pub(super) fn divided(path: &[Node], parts: usize) -> Vec<Node> {
    (0..=(path.len() - 1) * parts).map(|i| node_at(path, i as f64 / parts as f64)).collect()
}

/// A place that a node might move to, and the cost of its line.
#[derive(Clone, Copy)]
struct Choice {
    node: Node,
    cost: f64,
}

/// Improves a path. Each node may stay, or swing by a step either way; the best of all those
/// paths is taken until none is better or the `passes` are used up, and the step is quartered, from
/// `widest` to `finest`. An end of a ruling that is `held` stays where it is.
pub(super) fn refine(
    pair: &Pair,
    path: &mut [Node],
    held: &dyn Fn(usize, usize) -> bool,
    [widest, finest]: [f64; 2],
    passes: usize,
    price: Price,
) {
    let last = path.len() - 1;
    let weights: Vec<f64> = (0..=last)
        .map(|i| (progress(path[(i + 1).min(last)]) - progress(path[i.max(1) - 1])) / 2.0)
        .collect();
    let choice = |i: usize, node: Node| Choice {
        node,
        cost: weights[i] * price.of_line(pair.line_at(node)),
    };
    let mut choices: Vec<[Choice; 3]> = (0..=last).map(|i| [choice(i, path[i]); 3]).collect();
    let mut step = widest;
    while step >= finest {
        let mut stale = vec![true; last + 1];
        for _ in 0..passes {
            for i in (1..last).filter(|&i| stale[i]) {
                let known = choices[i];
                let swung = |by: f64| swung(pair, path[i], by, [held(i, 0), held(i, 1)]);
                choices[i] = [path[i], swung(step), swung(-step)].map(|node| {
                    known
                        .into_iter()
                        .find(|old| old.node == node)
                        .unwrap_or_else(|| choice(i, node))
                });
            }
            for (i, pick) in cheapest(&choices, price).into_iter().enumerate() {
                stale[i] = path[i] != choices[i][pick].node;
                path[i] = choices[i][pick].node;
            }
            if !stale.contains(&true) {
                break;
            }
        }
        step /= 4.0;
    }
}

/// A node with one end moved on and the other back, stopping at a corner or an end that is near.
/// Its progress stays the same, or nodes could leave the warped parts of the plate unmeasured.
fn swung(pair: &Pair, [a, b]: Node, by: f64, held: [bool; 2]) -> Node {
    let corner = |k: usize, along: f64| pair.edges[k].corner_near(along, by.abs() / 2.0);
    let [to_a, to_b] = match (held, corner(0, a + by), corner(1, b - by)) {
        ([true, true], ..) => [a, b],
        ([true, _], ..) => [a, b - by],
        ([_, true], ..) => [a + by, b],
        (_, Some(corner), _) => [corner.along, b - (corner.along - a)],
        (_, _, Some(corner)) => [a - (corner.along - b), corner.along],
        _ => {
            let by = by.min(1.0 - a).min(b).max(-a).max(b - 1.0);
            [a + by, b - by]
        }
    };
    [to_a.clamp(0.0, 1.0), to_b.clamp(0.0, 1.0)]
}

/// Which choice each node takes on the cheapest path. A node moves only for a gain above rounding.
fn cheapest(choices: &[[Choice; 3]], price: Price) -> Vec<usize> {
    const RELUCTANCE: [f64; 3] = [0.0, 1e-17, 1e-17];
    let mut totals = [0.0; 3];
    let mut sources = vec![[0; 3]; choices.len()];
    for i in 1..choices.len() {
        let mut next = [f64::INFINITY; 3];
        for (to, choice) in choices[i].iter().enumerate() {
            for (from, before) in choices[i - 1].iter().enumerate() {
                let total = totals[from] + price.of_step(before.node, choice.node);
                if total < next[to] {
                    (next[to], sources[i][to]) = (total, from);
                }
            }
            next[to] += choice.cost + RELUCTANCE[to];
        }
        // Only differences matter, and they keep their digits if the totals stay small.
        totals = next.map(|total| total - next[0]);
    }
    let mut picks = vec![0; choices.len()];
    for i in (1..choices.len()).rev() {
        picks[i - 1] = sources[i][picks[i]];
    }
    picks
}
