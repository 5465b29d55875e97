//! De Boor's algorithm in double-double arithmetic, which has about 32 digits.

use batten_geometry::Curve;
use batten_geometry::bezier::binomial;
use std::ops::{Add, Div, Mul, Sub};

/// The sum of a number and a much smaller one.
#[derive(Clone, Copy)]
pub struct Wide(pub f64, f64);

fn wide(value: f64) -> Wide {
    Wide(value, 0.0)
}

/// Knuth's sum with its rounding error.
fn two_sum(a: f64, b: f64) -> Wide {
    let sum = a + b;
    let part = sum - a;
    Wide(sum, (a - (sum - part)) + (b - part))
}

impl Add for Wide {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        let Wide(sum, error) = two_sum(self.0, other.0);
        two_sum(sum, error + self.1 + other.1)
    }
}

impl Sub for Wide {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self.add(Wide(-other.0, -other.1))
    }
}

impl Mul for Wide {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        let product = self.0 * other.0;
        two_sum(product, self.0.mul_add(other.0, -product) + self.0 * other.1 + self.1 * other.0)
    }
}

impl Div for Wide {
    type Output = Self;
    fn div(self, other: Self) -> Self {
        let quotient = self.0 / other.0;
        two_sum(quotient, (self - other * wide(quotient)).0 / other.0)
    }
}

impl Wide {
    pub fn distance(self, value: f64) -> f64 {
        (self - wide(value)).0.abs()
    }
}

/// A derivative of the spline whose coefficient i is `coefficient(i)`.
fn spline(curve: &Curve, coefficient: impl Fn(usize) -> Wide, u: f64, order: usize) -> Wide {
    let (degree, span) = (curve.degree(), curve.knots().span(u).unwrap());
    if order > degree {
        return wide(0.0);
    }
    let mut row: Vec<Wide> = (span - degree..=span).map(coefficient).collect();
    for p in (1..=degree).rev() {
        for j in 0..p {
            let [from, to] = [j + 1 + span - p, j + 1 + span].map(|i| curve.knots().values()[i]);
            let slope = (row[j + 1] - row[j]) / two_sum(to, -from);
            row[j] = match degree - p < order {
                true => slope * wide(p as f64),
                false => row[j] + slope * two_sum(u, -from),
            };
        }
    }
    row[0]
}

/// The x of a derivative of the curve.
pub fn x(curve: &Curve, u: f64, order: usize) -> Wide {
    let x = |i: usize| wide(curve.points()[i].x);
    let Some(weights) = curve.weights() else { return spline(curve, x, u, order) };
    let w: Vec<Wide> = (0..=order).map(|k| spline(curve, |i| wide(weights[i]), u, k)).collect();
    let mut found: Vec<Wide> = Vec::new();
    for k in 0..=order {
        let top = spline(curve, |i| x(i) * wide(weights[i]), u, k);
        let rest = (1..=k).fold(top, |rest, i| rest - wide(binomial(k, i)) * w[i] * found[k - i]);
        found.push(rest / w[0]);
    }
    found[order]
}
