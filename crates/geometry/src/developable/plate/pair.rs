//! Two edges at a common scale, and the warp of a line between them.

use super::edge::{Edge, Place, TINY};
use crate::developable::trial::unit_twist;
use crate::{Curve, DVec3, Error, Result, blend};

/// A ruling, as the share of each edge's length that lies before it.
pub(super) type Node = [f64; 2];

/// The node that is `ratio` of the way from one to another. A shared end stays exactly shared.
pub(super) fn between(from: Node, to: Node, ratio: f64) -> Node {
    [0, 1].map(|k| (from[k] + (to[k] - from[k]) * ratio).min(to[k]))
}

/// The node at a fractional index of a path.
pub(super) fn node_at(path: &[Node], index: f64) -> Node {
    let i = index as usize;
    path.get(i + 1).map_or(path[path.len() - 1], |&next| between(path[i], next, index - i as f64))
}

/// The mean of a node's two shares, which grows from 0 to 1 along any matching.
pub(super) fn progress(node: Node) -> f64 {
    blend(node[0], node[1], 0.5)
}

/// The edges, moved to the origin and scaled to a size of 1.
pub(super) struct Pair {
    pub edges: [Edge; 2],
    pub origin: DVec3,
    pub size: f64,
    /// The distance, at this scale, below which two points are the same.
    pub noise: f64,
}

impl Pair {
    pub fn new(a: &Curve, b: &Curve) -> Result<Self> {
        let origin = a.points()[0];
        let reach = |point: &DVec3| (*point - origin).abs().max_element();
        let size = a.points().iter().chain(b.points()).map(reach).fold(f64::MIN_POSITIVE, f64::max);
        if !(size * size).is_finite() {
            return Err(Error::Overflow { what: "the area of the plate" });
        }
        let noise = (4.0 * f64::EPSILON * origin.abs().max_element() / size).max(1e-3 * TINY);
        let edge = |curve: &Curve, name: &str| {
            let points = curve.points().iter().map(|&point| (point - origin) / size).collect();
            let scaled = Curve::new(curve.degree(), curve.knots().values().to_vec(), points)?;
            match curve.weights() {
                Some(weights) => Edge::new(&scaled.with_weights(weights.to_vec())?, name, noise),
                None => Edge::new(&scaled, name, noise),
            }
        };
        let edges = [edge(a, "first")?, edge(b, "second")?];
        Ok(Self { edges, origin, size, noise: noise.max(TINY) })
    }

    pub fn places(&self, node: Node) -> [Place; 2] {
        [self.edges[0].at(node[0]), self.edges[1].at(node[1])]
    }

    /// The line between two places.
    pub fn line(&self, a: &Place, b: &Place) -> Line {
        let across = b.point - a.point;
        let length = across.length();
        if length <= self.noise {
            return Line { twist: 0.0, lean: 0.0 };
        }
        let across = across * length.recip();
        let lean = a.tangent.dot(across).powi(4) + b.tangent.dot(across).powi(4);
        let leaving = unit_twist(a.tangent, b.tangent, across);
        if a.before.is_none() && b.before.is_none() {
            return Line { twist: leaving, lean };
        }
        // A corner has every tangent between the one that arrives and the one that leaves.
        let (p, q) = (a.before.unwrap_or(a.tangent), b.before.unwrap_or(b.tangent));
        let others =
            [(p, q), (p, b.tangent), (a.tangent, q)].map(|(p, q)| unit_twist(p, q, across));
        let least = others.into_iter().fold(leaving, |least, other| match other {
            _ if other * least < 0.0 && (other - least).abs() < 179.0 => 0.0,
            _ if other.abs() < least.abs() => other,
            _ => least,
        });
        Line { twist: least, lean }
    }

    pub fn line_at(&self, node: Node) -> Line {
        let [a, b] = self.places(node);
        self.line(&a, &b)
    }
}

/// How well a line would serve as a ruling.
#[derive(Clone, Copy)]
pub(super) struct Line {
    /// The warp in degrees, with a sign.
    pub twist: f64,
    /// The sum of cos⁴ of its angles with the edges: 0 if it is square to both.
    pub lean: f64,
}
