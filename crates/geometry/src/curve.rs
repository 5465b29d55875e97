//! B-spline and NURBS curves, and their evaluation.

use crate::bezier::binomial;
use crate::{DVec3, KnotVector, MAX_DEGREE, Result, Triangle, check, triangle};
use glam::DVec4;

/// C(u) = Σ wᵢ Nᵢ(u) dᵢ / Σ wᵢ Nᵢ(u), where every weight is 1 unless weights are given.
#[derive(Debug, Clone, PartialEq)]
pub struct Curve {
    knots: KnotVector,
    points: Vec<DVec3>,
    weights: Option<Vec<f64>>,
}

impl Curve {
    /// A polynomial B-spline. See [`KnotVector::new`] for what the knots must satisfy.
    pub fn new(degree: usize, knots: Vec<f64>, points: Vec<DVec3>) -> Result<Self> {
        let knots = KnotVector::new(degree, knots, points.len())?;
        check::points(&points, degree + 1)?;
        Ok(Self { knots, points, weights: None })
    }

    /// The Bézier curve of these control points, on 0…1.
    pub fn bezier(points: Vec<DVec3>) -> Result<Self> {
        check::enough(points.len(), 2)?;
        Self::new(
            points.len() - 1,
            [vec![0.0; points.len()], vec![1.0; points.len()]].concat(),
            points,
        )
    }

    /// The rational curve with these positive weights, one for each control point.
    pub fn with_weights(self, weights: Vec<f64>) -> Result<Self> {
        check::weights(&weights, self.points.len())?;
        Ok(Self { weights: Some(weights), ..self })
    }

    /// The degree of each polynomial piece.
    pub fn degree(&self) -> usize {
        self.knots.degree()
    }

    /// The knot vector.
    pub fn knots(&self) -> &KnotVector {
        &self.knots
    }

    /// The control points, not multiplied by their weights.
    pub fn points(&self) -> &[DVec3] {
        &self.points
    }

    /// The weights of a rational curve.
    pub fn weights(&self) -> Option<&[f64]> {
        self.weights.as_deref()
    }

    /// The first and last parameter.
    pub fn domain(&self) -> (f64, f64) {
        self.knots.domain()
    }

    /// The point at `u`, which must be in the domain.
    pub fn point(&self, u: f64) -> Result<DVec3> {
        self.derivative(u, 0)
    }

    /// The derivative of this `order` at `u`; order 0 is the point. At a knot it is the
    /// derivative from the right, and at the end of the domain from the left.
    pub fn derivative(&self, u: f64, order: usize) -> Result<DVec3> {
        check::at_most("the order of the derivative", order, MAX_DEGREE)?;
        check::finite("parameter", &[u])?;
        self.value(u, order)
    }

    /// [`derivative`](Self::derivative) at many parameters, in any order, each by de Boor's
    /// algorithm. [`sample`](Self::sample) is quicker where a span has several.
    pub fn evaluate(&self, us: &[f64], order: usize) -> Result<Vec<DVec3>> {
        check::at_most("the order of the derivative", order, MAX_DEGREE)?;
        check::finite("parameter", us)?;
        let mut values = Vec::with_capacity(us.len());
        for &u in us {
            values.push(self.value(u, order)?);
        }
        Ok(values)
    }

    fn value(&self, u: f64, order: usize) -> Result<DVec3> {
        // Searches call this very often, so the usual degrees stay off the heap.
        let (span, mut short, mut long) = (self.knots.span(u)?, [DVec4::ZERO; 6], Vec::new());
        let row = short.get_mut(..=self.degree()).unwrap_or_else(|| {
            long.resize(self.degree() + 1, DVec4::ZERO);
            &mut long
        });
        let value = match self.weights {
            None => self.homogeneous_derivative(span, u, order, row).truncate(),
            Some(_) => self.rational_derivative(order, &mut Vec::new(), |k| {
                self.homogeneous_derivative(span, u, k, row)
            }),
        };
        check::representable("the value of the curve", value)
    }

    /// De Boor's algorithm at `u`, with every intermediate point. For a rational curve the points
    /// are projected, and the ratios are those of the blends in homogeneous space.
    pub fn de_boor(&self, u: f64) -> Result<Triangle> {
        let span = self.knots.span(u)?;
        let first = span - self.degree();
        let mut row: Vec<DVec4> = (first..=span).map(|i| self.homogeneous(i)).collect();
        let mut net = Triangle::new(first, &self.points[first..=span]);
        self.reduce(span, u, &mut row, |level, ratio, point| {
            net.push(level, ratio, self.project(point))
        });
        check::representable("the value of the curve", net.apex())?;
        Ok(net)
    }

    pub(crate) fn homogeneous(&self, i: usize) -> DVec4 {
        let weight = self.weights.as_ref().map_or(1.0, |weights| weights[i]);
        (self.points[i] * weight).extend(weight)
    }

    pub(crate) fn project(&self, point: DVec4) -> DVec3 {
        if self.weights.is_some() { point.truncate() / point.w } else { point.truncate() }
    }

    /// De Boor's algorithm on the last `row.len()` coefficients that act on `span`.
    fn reduce(
        &self,
        span: usize,
        u: f64,
        row: &mut [DVec4],
        record: impl FnMut(usize, f64, DVec4),
    ) -> DVec4 {
        let first = span + 1 - row.len();
        triangle::reduce(
            row,
            |level, j| self.knots.ratio(u, first + level + j, span + 1 + j),
            record,
        )
    }

    /// Turns the p + 1 coefficients that act on `span` into those of a derivative, which are then
    /// the first p + 1 − `order`.
    pub(crate) fn difference(&self, span: usize, order: usize, row: &mut [DVec4]) {
        let (degree, t) = (self.degree(), self.knots.values());
        for p in (degree + 1 - order..=degree).rev() {
            for j in 0..p {
                row[j] = (row[j + 1] - row[j]) * p as f64 / (t[span + 1 + j] - t[span + 1 + j - p]);
            }
        }
    }

    /// A derivative is a spline of lower degree.
    fn homogeneous_derivative(
        &self,
        span: usize,
        u: f64,
        order: usize,
        row: &mut [DVec4],
    ) -> DVec4 {
        if order > self.degree() {
            return DVec4::ZERO;
        }
        for (i, coefficient) in (span - self.degree()..).zip(&mut *row) {
            *coefficient = self.homogeneous(i);
        }
        self.difference(span, order, row);
        self.reduce(span, u, &mut row[..=self.degree() - order], |_, _, _| ())
    }

    /// Leibniz's rule on A = w C, solved for each derivative of C in turn. `homogeneous` is asked
    /// for the derivatives of (A, w) from order 0 up. `lower` collects those of C and of w.
    pub(crate) fn rational_derivative(
        &self,
        order: usize,
        lower: &mut Vec<(DVec3, f64)>,
        mut homogeneous: impl FnMut(usize) -> DVec4,
    ) -> DVec3 {
        lower.clear();
        for k in 0..=order {
            let a = homogeneous(k);
            lower.push((a.truncate(), a.w));
            let known: DVec3 = (1..=k.min(self.degree()))
                .map(|i| lower[k - i].0 * (binomial(k, i) * lower[i].1))
                .sum();
            lower[k].0 = (a.truncate() - known) / lower[0].1;
        }
        lower[order].0
    }
}
