//! The foot of the perpendicular from a point to a polynomial B-spline.

use super::merge::bounds;
use crate::{Curve, DVec3, Result, check, nodes};
use std::cell::RefCell;

/// The highest degree of a [`Site`], which keeps its basis functions off the heap.
pub(super) const HIGHEST_DEGREE: usize = 15;

/// How far to [slide](Site::slide): well enough for the next round of a fit, or until the distance
/// is right to rounding.
pub(super) const ROUGHLY: (usize, f64) = (4, 0.02);
pub(super) const FULLY: (usize, f64) = (40, 1e-8);

/// The change of `u` that would bring C(u) to the foot of the perpendicular from `point` if the
/// curve were its own tangent: (p − C)·C′ / |C′|². It is 0 where the curve has no tangent.
pub fn parameter_correction(curve: &Curve, u: f64, point: DVec3) -> Result<f64> {
    check::points(&[point], 1)?;
    Ok(along(point - curve.point(u)?, curve.derivative(u, 1)?))
}

/// The multiple of `direction` that is nearest to `vector`.
pub(super) fn along(vector: DVec3, direction: DVec3) -> f64 {
    let share = vector.dot(direction) / direction.length_squared();
    if share.is_finite() { share } else { 0.0 }
}

/// A curve at one parameter. A fit visits very many, so all that it needs comes from one pass.
#[derive(Clone, Copy)]
pub(super) struct Site {
    pub u: f64,
    pub span: usize,
    pub basis: [f64; HIGHEST_DEGREE + 1],
    pub point: DVec3,
    pub tangent: DVec3,
}

impl Site {
    /// `u` is in the domain. The search for its span walks from the span `near`.
    pub fn new(curve: &Curve, u: f64, near: usize) -> Self {
        // Most fits are cubic, and knowing that lets the compiler unroll the recurrence.
        match curve.degree() {
            3 => Self::of_degree(3, curve, u, near),
            p => Self::of_degree(p, curve, u, near),
        }
    }

    #[inline(always)]
    fn of_degree(p: usize, curve: &Curve, u: f64, near: usize) -> Self {
        let (t, d) = (curve.knots().values(), curve.points());
        let mut span = near.max(p);
        while span > p && u < t[span] {
            span -= 1;
        }
        while u >= t[span + 1] && t[span + 1] < t[d.len()] {
            span += 1;
        }
        let (mut basis, mut point, mut tangent) =
            ([0.0; HIGHEST_DEGREE + 1], DVec3::ZERO, DVec3::ZERO);
        basis[0] = 1.0;
        for level in 1..p + 1 {
            let mut carried = 0.0;
            for (j, value) in basis[..level].iter_mut().enumerate() {
                let (low, high) = (t[span + 1 + j - level], t[span + 1 + j]);
                let share = *value / (high - low);
                (*value, carried) = (carried + share * (high - u), share * (u - low));
                if level == p {
                    let (from, to) = (d[span - p + j], d[span - p + j + 1]);
                    point += from * (share * (high - u)) + to * carried;
                    tangent += (to - from) * share;
                }
            }
            basis[level] = carried;
        }
        Self { u, span, basis, point, tangent: tangent * p as f64 }
    }

    /// Slides to the nearest foot, by at most `steps` corrections, none of which moves further
    /// from the point or goes more than a span. Once two have been made, their secant allows for
    /// the curvature. It stops when the residual's component along the tangent is less than
    /// `skew` times its length.
    pub fn slide(mut self, curve: &Curve, point: DVec3, (steps, skew): (usize, f64)) -> Self {
        let ((start, end), t) = (curve.domain(), curve.knots().values());
        let mut correction = along(point - self.point, self.tangent);
        let mut step = correction;
        for _ in 0..steps {
            let miss = self.point.distance_squared(point);
            if (self.tangent * correction).length_squared() <= miss * skew * skew {
                break;
            }
            let width = t[self.span + 1] - t[self.span];
            let u = (self.u + step.clamp(-width, width)).clamp(start, end);
            if u == self.u {
                break;
            }
            let next = Self::new(curve, u, self.span);
            if next.point.distance_squared(point) < miss {
                let left = along(point - next.point, next.tangent);
                let gain = (u - self.u) / (correction - left);
                step = if gain > 0.0 && gain < 1e3 { left * gain } else { left };
                (self, correction) = (next, left);
            } else {
                step = (u - self.u) / 3.0;
            }
        }
        self
    }
}

/// Finds the nearest point of a whole curve.
pub(super) struct Finder<'a> {
    curve: &'a Curve,
    /// For each span, the box around its control points.
    boxes: Vec<(DVec3, DVec3)>,
    /// Samples of the spans last searched, by their spans. The next point mostly needs the same.
    sampled: [RefCell<(usize, Vec<Site>)>; 8],
}

impl<'a> Finder<'a> {
    pub fn new(curve: &'a Curve) -> Self {
        let boxes = curve.points().windows(curve.degree() + 1).map(bounds).collect();
        Self { curve, boxes, sampled: Default::default() }
    }

    /// The nearest point to `point`, or the first one found within the distance `enough`. Spans
    /// that cannot hold a nearer point than `known` are passed over.
    pub fn nearest(&self, point: DVec3, known: Site, enough: f64) -> Site {
        let (p, t) = (self.curve.degree(), self.curve.knots().values());
        let miss = |site: &Site| site.point.distance_squared(point);
        let mut best = known.slide(self.curve, point, FULLY);
        for (span, &(low, high)) in (p..).zip(&self.boxes) {
            if miss(&best) <= enough * enough {
                break;
            }
            if point.clamp(low, high).distance_squared(point) >= miss(&best) {
                continue;
            }
            let (known, sites) = &mut *self.sampled[span % self.sampled.len()].borrow_mut();
            if sites.is_empty() || *known != span {
                let us = nodes::even(t[span], t[span + 1], 3 * p + 1);
                (*known, *sites) =
                    (span, us.iter().map(|&u| Site::new(self.curve, u, span)).collect());
            }
            for (i, site) in sites.iter().enumerate() {
                let around = &sites[i.saturating_sub(1)..sites.len().min(i + 2)];
                if around.iter().all(|other| miss(other) >= miss(site)) {
                    let foot = site.slide(self.curve, point, FULLY);
                    best = if miss(&foot) < miss(&best) { foot } else { best };
                }
            }
        }
        best
    }
}
