//! The polynomial pieces of a curve in Bernstein form, each made when it is first wanted.

use crate::{Curve, DVec3, KnotVector};
use glam::DVec4;
use std::ops::Range;

/// About the most coefficients that are kept, however long the curve.
const KEPT: usize = 1 << 16;

/// Σ cᵢ sⁱ (1 − s)ⁿ⁻ⁱ by nested multiplication. For s in 0…1 no factor is negative, so it is as
/// stable as de Casteljau's algorithm, in n steps instead of n² / 2. It is exact at both ends.
#[inline(always)]
pub(super) fn bernstein(coefficients: &[DVec4], s: f64) -> DVec4 {
    let Some((&first, others)) = coefficients.split_first() else { return DVec4::ZERO };
    let (mut sum, mut power, rest) = (first, 1.0, 1.0 - s);
    for &coefficient in others {
        power *= s;
        sum = sum * rest + coefficient * power;
    }
    if others.len() <= 3 {
        return sum;
    }
    // The basis adds up to (s + rest)ⁿ, which magnifies the rounding of `rest` n times.
    sum + sum * (((1.0 - rest) - s) * others.len() as f64)
}

/// Each piece has a slot, which it shares with others if the curve is long.
pub(super) struct Pieces<'a> {
    curve: &'a Curve,
    orders: Range<usize>,
    /// The factor of each coefficient of a piece.
    binomials: Vec<f64>,
    /// The span that each slot holds. There is no span 0.
    spans: Vec<usize>,
    coefficients: Vec<DVec4>,
    row: Vec<DVec4>,
    net: Vec<Compensated>,
}

impl<'a> Pieces<'a> {
    /// For these `orders` of derivative, at as many as `visits` spans.
    pub fn new(curve: &'a Curve, orders: Range<usize>, visits: usize) -> Self {
        let degree = curve.degree();
        let orders = orders.start..orders.end.min(degree + 1);
        let mut binomials = Vec::new();
        for n in orders.clone().map(|order| degree - order) {
            // Whole numbers, because from degree 57 they do not fit in an f64.
            let mut binomial = 1u128;
            for i in 0..=n as u128 {
                binomials.push(binomial as f64);
                binomial = binomial * (n as u128 - i) / (i + 1);
            }
        }
        let wanted = visits.min(curve.points().len() - degree);
        let slots = wanted.min(KEPT / binomials.len().max(1)).next_power_of_two();
        let coefficients = vec![DVec4::ZERO; slots * binomials.len()];
        let spans = vec![0; slots];
        Self { curve, orders, binomials, spans, coefficients, row: Vec::new(), net: Vec::new() }
    }

    /// What [`bernstein`] takes on `span`: p + 1 − k homogeneous coefficients for each order k.
    #[inline]
    pub fn on(&mut self, span: usize) -> &[DVec4] {
        let (slot, size) = (span & (self.spans.len() - 1), self.binomials.len());
        if self.spans[slot] != span {
            self.spans[slot] = span;
            self.make(span, slot * size);
        }
        &self.coefficients[slot * size..][..size]
    }

    #[inline(never)]
    fn make(&mut self, span: usize, start: usize) {
        let (curve, acting) = (self.curve, span - self.curve.degree()..=span);
        // Leibniz's rule loses the digits of a rational curve's distance from the origin, on which
        // its derivatives do not depend.
        let origin = match curve.weights().is_some() && self.orders.len() > 1 {
            true => nearest_to_origin(&curve.points()[acting.clone()]),
            false => DVec3::ZERO,
        };
        let mut at = 0;
        for order in self.orders.clone() {
            self.row.clear();
            self.row.extend(acting.clone().map(|i| {
                (curve.points()[i] - origin).extend(1.0) * curve.weights().map_or(1.0, |all| all[i])
            }));
            // Differencing the Bézier points instead would lose digits on a short span.
            curve.difference(span, order, &mut self.row);
            self.row.truncate(curve.degree() + 1 - order);
            self.net.clear();
            self.net.extend(self.row.iter().map(|&point| (point, DVec4::ZERO)));
            to_bezier(curve.knots(), span, &mut self.net);
            for &(point, _) in &self.net {
                self.coefficients[start + at] = point * self.binomials[at];
                at += 1;
            }
        }
    }
}

/// The point of the bounding box from which no coordinate of any point is larger than it was.
fn nearest_to_origin(points: &[DVec3]) -> DVec3 {
    let widen = |(low, high): (DVec3, DVec3), &point| (low.min(point), high.max(point));
    let (low, high) = points.iter().fold((points[0], points[0]), widen);
    DVec3::ZERO.clamp(low, high)
}

/// A value, and what rounding has taken from it.
type Compensated = (DVec4, DVec4);

/// A blend as a step from the nearer end, added as in Kahan's summation. On a short span a point
/// takes p nearly equal steps, whose rounding errors would otherwise add up.
#[inline(never)]
fn blend(a: &Compensated, b: &Compensated, ratio: f64) -> Compensated {
    let (near, far, ratio) = if ratio <= 0.5 { (a, b, ratio) } else { (b, a, 1.0 - ratio) };
    let step = ((far.0 - near.0) + (far.1 - near.1)) * ratio + near.1;
    let sum = near.0 + step;
    (sum, step - (sum - near.0))
}

/// Turns the B-spline coefficients that act on `span` into its Bézier points, by inserting the
/// knot at each end until it is fully multiple. Every blend is convex.
fn to_bezier(knots: &KnotVector, span: usize, row: &mut [Compensated]) {
    let (from, to, n) = (knots.values()[span], knots.values()[span + 1], row.len() - 1);
    for level in 1..n {
        for j in 0..n - level {
            let ratio = knots.ratio(from, span + level + j - n, span + 1 + j);
            row[j] = blend(&row[j], &row[j + 1], ratio);
        }
    }
    for level in 1..n {
        for j in (level + 1..=n).rev() {
            row[j] = blend(&row[j - 1], &row[j], knots.ratio(to, span, span + 1 + j - level));
        }
    }
}
