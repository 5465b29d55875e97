//! The polynomial through given base points.

use crate::{Error, Result, check};

/// Setting up takes time in proportion to the square of the count.
const MAX_POINTS: usize = 10_000;

/// p(x) = Σ yᵢ Lᵢ(x), where Lᵢ(x) = Π (x − xⱼ) / (xᵢ − xⱼ) over j ≠ i.
///
/// It is evaluated in the first barycentric form, Lᵢ(x) = ℓ(x) wᵢ / (x − xᵢ), which takes linear
/// time and is backward stable for any nodes, inside their range and outside it.
///
/// ```
/// # use batten_geometry::Lagrange;
/// let square = Lagrange::new(&[1.0, 2.0, 3.0], &[1.0, 4.0, 9.0])?;
/// assert_eq!(square.evaluate(&[1.5])?, [2.25]);
/// # Ok::<(), batten_geometry::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq)]
pub struct Lagrange {
    xs: Vec<f64>,
    ys: Vec<f64>,
    /// 1 / wᵢ = Π (xᵢ − xⱼ).
    denominators: Vec<Product>,
}

impl Lagrange {
    /// The polynomial through (xᵢ, yᵢ): 1 to 10,000 points, with distinct x in any order.
    pub fn new(xs: &[f64], ys: &[f64]) -> Result<Self> {
        check::enough(xs.len(), 1)?;
        check::at_most("the number of points", xs.len(), MAX_POINTS)?;
        check::length("y values, one for each x", ys.len(), xs.len())?;
        check::finite("the x of point", xs)?;
        check::finite("the y of point", ys)?;
        for (second, &x) in xs.iter().enumerate() {
            if let Some(first) = xs[..second].iter().position(|&other| other == x) {
                return Err(Error::EqualNodes { first, second, x });
            }
        }
        let denominator =
            |&x: &f64| Product::of(xs.iter().filter(|&&other| other != x).map(|other| x - other));
        Ok(Self {
            xs: xs.to_vec(),
            ys: ys.to_vec(),
            denominators: xs.iter().map(denominator).collect(),
        })
    }

    /// The x of each base point, in the order given.
    pub fn xs(&self) -> &[f64] {
        &self.xs
    }

    /// The y of each base point.
    pub fn ys(&self) -> &[f64] {
        &self.ys
    }

    /// p(x). It is not finite if `x` is not, or if it overflows;
    /// [`evaluate`](Self::evaluate) reports both as errors.
    pub fn value(&self, x: f64) -> f64 {
        self.cardinals(x).zip(&self.ys).map(|(cardinal, y)| cardinal * y).sum()
    }

    /// p(x) at each of `xs`.
    pub fn evaluate(&self, xs: &[f64]) -> Result<Vec<f64>> {
        check::finite("evaluation point", xs)?;
        let values: Vec<f64> = xs.iter().map(|&x| self.value(x)).collect();
        check::finite("value", &values)
            .map_err(|_| Error::Overflow { what: "the value of the polynomial" })?;
        Ok(values)
    }

    /// L₀(x), L₁(x), …, which add up to 1.
    pub fn cardinals(&self, x: f64) -> impl Iterator<Item = f64> {
        let on_node = self.xs.contains(&x);
        let all = Product::of(self.xs.iter().map(|node| x - node));
        self.xs.iter().zip(&self.denominators).map(move |(&node, denominator)| match on_node {
            true => f64::from(node == x),
            false => all.over(denominator.times(x - node)),
        })
    }

    /// The factors (x − xⱼ) / (xᵢ − xⱼ) of Lᵢ(x), each with its j. Empty if there is no point `i`.
    pub fn factors(&self, i: usize, x: f64) -> impl Iterator<Item = (usize, f64)> {
        let others = self.xs.iter().enumerate().filter(move |&(j, _)| j != i);
        others.filter_map(move |(j, node)| Some((j, (x - node) / (self.xs.get(i)? - node))))
    }

    /// The Lebesgue function Σ |Lᵢ(x)|: the most that errors in the y values are magnified at `x`.
    pub fn lebesgue(&self, x: f64) -> f64 {
        self.cardinals(x).map(f64::abs).sum()
    }
}

/// A product of many factors as `digits × SCALE^scales`, which neither overflows nor underflows.
#[derive(Debug, Clone, Copy, PartialEq)]
struct Product {
    digits: f64,
    scales: i32,
}

impl Product {
    /// 2²⁵⁶. Scaling by a power of two is exact.
    const SCALE: f64 = f64::from_bits((1023 + 256) << 52);

    fn of(factors: impl Iterator<Item = f64>) -> Self {
        factors.fold(Self { digits: 1.0, scales: 0 }, Self::times)
    }

    fn times(self, factor: f64) -> Self {
        let digits = self.digits * factor;
        if (1.0 / Self::SCALE..Self::SCALE).contains(&digits.abs()) {
            return Self { digits, ..self };
        }
        let factor = Self { digits: factor, scales: 0 }.normalised();
        Self { digits: self.digits * factor.digits, scales: self.scales + factor.scales }
            .normalised()
    }

    fn normalised(mut self) -> Self {
        while self.digits.abs() > Self::SCALE && self.digits.is_finite() {
            (self.digits, self.scales) = (self.digits / Self::SCALE, self.scales + 1);
        }
        while self.digits.abs() < 1.0 / Self::SCALE && self.digits != 0.0 {
            (self.digits, self.scales) = (self.digits * Self::SCALE, self.scales - 1);
        }
        self
    }

    fn over(self, divisor: Self) -> f64 {
        if self.scales == divisor.scales {
            return self.digits / divisor.digits;
        }
        // Eight scales reach beyond either end of the range of f64.
        let scales = (self.scales - divisor.scales).clamp(-8, 8);
        let step = if scales < 0 { 1.0 / Self::SCALE } else { Self::SCALE };
        (0..scales.abs()).fold(self.digits / divisor.digits, |value, _| value * step)
    }
}
