//! Many points of a curve.

use super::pieces::{Pieces, bernstein};
use super::{flat, point};
use crate::{Curve, DVec3, MAX_DEGREE, Result, check};
use glam::DVec4;

/// The parameters that remain, the room for their values, and the span of the first.
struct Run<'a> {
    us: &'a [f64],
    values: &'a mut [[f64; 3]],
    from: f64,
    to: f64,
}

/// How many values were written, and whether they are sure to be finite.
type Filled = (usize, bool);

impl Run<'_> {
    /// Writes values until a parameter leaves the span. `value` takes the fraction of the span.
    #[inline(always)]
    fn fill(&mut self, mut value: impl FnMut(f64) -> DVec3) -> Filled {
        let Self { us, from, to, .. } = *self;
        let values = &mut self.values[..us.len()];
        // A sum is not finite if any term is not, and is cheaper than a test of each.
        let (mut count, mut sum) = (0, 0.0);
        while count < us.len() {
            let found = value((us[count] - from) / (to - from));
            values[count] = found.to_array();
            sum += found.element_sum();
            count += 1;
            // One branch, not two, which parameters in random order would make unpredictable.
            if us.get(count).is_some_and(|&next| !((from <= next) & (next < to))) {
                break;
            }
        }
        (count, sum.is_finite())
    }

    /// With the number of coefficients known, the inner loop is unrolled.
    #[inline(never)]
    fn short<const COUNT: usize, const RATIONAL: bool>(&mut self, piece: &[DVec4]) -> Filled {
        let piece: [DVec4; COUNT] = std::array::from_fn(|i| piece[i]);
        self.fill(|s| point::<RATIONAL>(bernstein(&piece, s)))
    }

    #[inline(never)]
    fn long<const RATIONAL: bool>(&mut self, piece: &[DVec4]) -> Filled {
        self.fill(|s| point::<RATIONAL>(bernstein(piece, s)))
    }

    fn direct<const RATIONAL: bool>(&mut self, piece: &[DVec4]) -> Filled {
        match piece.len() {
            3 => self.short::<3, RATIONAL>(piece),
            4 => self.short::<4, RATIONAL>(piece),
            _ => self.long::<RATIONAL>(piece),
        }
    }

    #[inline(never)]
    fn rational_derivative(
        &mut self,
        piece: &[DVec4],
        curve: &Curve,
        order: usize,
        lower: &mut Vec<(DVec3, f64)>,
    ) -> Filled {
        self.fill(|s| {
            let mut rest = piece;
            curve.rational_derivative(order, lower, |k| {
                let own;
                (own, rest) = rest.split_at((curve.degree() + 1).saturating_sub(k));
                bernstein(own, s)
            })
        })
    }

    /// Near the end of the range of `f64`, a sum can overflow where de Boor's algorithm does not.
    #[cold]
    fn mend(&mut self, count: usize, curve: &Curve, order: usize) -> Result<()> {
        for (&u, value) in self.us.iter().zip(&mut self.values[..count]) {
            if !DVec3::from(*value).is_finite() {
                *value = curve.derivative(u, order)?.to_array();
            }
        }
        Ok(())
    }
}

impl Curve {
    /// What [`evaluate`](Self::evaluate) gives, up to rounding, as a flat list of the first
    /// `dimension` coordinates (1, 2 or 3) of each value: x₀, y₀, x₁, y₁, …
    ///
    /// Each span is put into Bézier form once, by convex combinations, so that a point then costs
    /// p steps instead of p² / 2 and is as accurate as by de Boor's algorithm. The parameters may
    /// be in any order, and no value depends on the others asked for.
    ///
    /// ```
    /// # use batten_geometry::{Curve, DVec3};
    /// let arch = Curve::bezier(vec![DVec3::ZERO, DVec3::new(1.0, 2.0, 0.0), DVec3::X * 2.0])?;
    /// assert_eq!(arch.sample(&[0.5, 1.0], 0, 2)?, [1.0, 1.0, 2.0, 0.0]);
    /// # Ok::<(), batten_geometry::Error>(())
    /// ```
    pub fn sample(&self, us: &[f64], order: usize, dimension: usize) -> Result<Vec<f64>> {
        check::at_most("the order of the derivative", order, MAX_DEGREE)?;
        // A parameter that is not finite is in no span, so it need be looked for only on failure.
        flat(us.len(), dimension, |values| self.sample_into(values, us, order))
            .or_else(|error| check::finite("parameter", us).and(Err(error)))
    }

    fn sample_into(&self, values: &mut [[f64; 3]], us: &[f64], order: usize) -> Result<()> {
        let (t, degree) = (self.knots().values(), self.degree());
        let ((start, end), rational) = (self.domain(), self.weights().is_some());
        let inner = &t[degree + 1..self.points().len()];
        let mut pieces = Pieces::new(self, if rational { 0 } else { order }..order + 1, us.len());
        let (mut done, mut lower) = (0, Vec::new());
        while let Some(&u) = us.get(done) {
            let span = match (start..end).contains(&u) {
                true => degree + inner.partition_point(|&knot| knot <= u),
                false => self.knots().span(u)?,
            };
            let (piece, from, to) = (pieces.on(span), t[span], t[span + 1]);
            let mut run = Run { us: &us[done..], values: &mut values[done..], from, to };
            let (count, finite) = match (rational, order) {
                (false, _) => run.direct::<false>(piece),
                (true, 0) => run.direct::<true>(piece),
                (true, _) => run.rational_derivative(piece, self, order, &mut lower),
            };
            if !finite {
                run.mend(count, self, order)?;
            }
            done += count;
        }
        Ok(())
    }
}
