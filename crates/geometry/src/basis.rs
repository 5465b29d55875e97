//! B-spline basis functions, by the Cox–de Boor recurrence.

use crate::{KnotVector, Result};

impl KnotVector {
    /// The p + 1 basis functions that can be non-zero at `u`, with the index of the first.
    /// They are not negative and add up to 1.
    ///
    /// ```
    /// # use batten_geometry::KnotVector;
    /// let knots = KnotVector::clamped(2, 3, 0.0, 1.0)?;
    /// assert_eq!(knots.basis(0.5)?, (0, vec![0.25, 0.5, 0.25]));
    /// # Ok::<(), batten_geometry::Error>(())
    /// ```
    pub fn basis(&self, u: f64) -> Result<(usize, Vec<f64>)> {
        self.recur(u, |_| ())
    }

    /// The non-zero basis functions of every degree from 0 to p, with the span k. Level r holds
    /// Nₖ₋ᵣ … Nₖ of degree r.
    pub fn basis_levels(&self, u: f64) -> Result<(usize, Vec<Vec<f64>>)> {
        let mut levels = vec![vec![1.0]];
        let (first, _) = self.recur(u, |level| levels.push(level.to_vec()))?;
        Ok((first + self.degree(), levels))
    }

    fn recur(&self, u: f64, record: impl FnMut(&[f64])) -> Result<(usize, Vec<f64>)> {
        let (span, degree) = (self.span(u)?, self.degree());
        let mut values = vec![0.0; degree + 1];
        self.basis_on(span, u, &mut values, record);
        Ok((span - degree, values))
    }

    /// The recurrence, for a caller that knows the span and has p + 1 zeros to fill.
    pub(crate) fn basis_on(
        &self,
        span: usize,
        u: f64,
        values: &mut [f64],
        mut record: impl FnMut(&[f64]),
    ) {
        values[0] = 1.0;
        for level in 1..values.len() {
            // Each function of the degree below shares its value between two of this degree.
            for j in (0..level).rev() {
                let i = span + 1 + j - level;
                let ratio = self.ratio(u, i, i + level);
                values[j + 1] += ratio * values[j];
                values[j] *= 1.0 - ratio;
            }
            record(&values[..=level]);
        }
    }

    /// The value at `u` of basis function `index`, which is 0 outside its support.
    pub fn basis_function(&self, index: usize, u: f64) -> Result<f64> {
        let (first, values) = self.basis(u)?;
        Ok(index.checked_sub(first).and_then(|j| values.get(j)).copied().unwrap_or(0.0))
    }
}
