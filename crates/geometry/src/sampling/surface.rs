//! Many points of a surface.

use super::{flat, point};
use crate::surfaces::evaluation::{Bases, grid_size};
use crate::{Result, Surface, check};
use glam::DVec4;

/// One row of the grid, where `count` basis functions act at each point. A `CUBIC` has its inner
/// loop unrolled.
#[inline(never)]
fn row<const CUBIC: bool, const RATIONAL: bool>(
    points: &mut [[f64; 3]],
    curve: &[DVec4],
    in_v: &Bases,
    count: usize,
) -> Result<()> {
    let count = if CUBIC { 4 } else { count };
    let bases = in_v.firsts.iter().zip(in_v.values.chunks_exact(count));
    // A sum is not finite if any term is not, and is cheaper than a test of each.
    let mut total = 0.0;
    for (place, (&first, basis)) in points.iter_mut().zip(bases) {
        let (acting, basis) = (&curve[first..][..count], &basis[..count]);
        let sum = (1..count).fold(acting[0] * basis[0], |sum, j| sum + acting[j] * basis[j]);
        let found = point::<RATIONAL>(sum);
        *place = found.to_array();
        total += found.element_sum();
    }
    if !total.is_finite() {
        for &found in &*points {
            check::representable("the value of the surface", found.into())?;
        }
    }
    Ok(())
}

impl Surface {
    /// What [`grid`](Self::grid) gives, as a flat list of the first `dimension` coordinates
    /// (1, 2 or 3) of each point: x₀, y₀, z₀, x₁, y₁, z₁, …
    ///
    /// ```
    /// # use batten_geometry::{DVec3, KnotVector, Surface};
    /// let line = KnotVector::clamped(1, 2, 0.0, 1.0)?;
    /// let net = vec![vec![DVec3::ZERO, DVec3::Y], vec![DVec3::X, DVec3::ONE]];
    /// let saddle = Surface::new(line.clone(), line, net)?;
    /// assert_eq!(saddle.sample(&[0.5], &[0.0, 0.5], 3)?, [0.5, 0.0, 0.0, 0.5, 0.5, 0.25]);
    /// # Ok::<(), batten_geometry::Error>(())
    /// ```
    pub fn sample(&self, us: &[f64], vs: &[f64], dimension: usize) -> Result<Vec<f64>> {
        let count = self.knots_v().degree() + 1;
        let row = match (count, self.weights()) {
            (4, None) => row::<true, false>,
            (4, Some(_)) => row::<true, true>,
            (_, None) => row::<false, false>,
            (_, Some(_)) => row::<false, true>,
        };
        flat(grid_size(us, vs)?, dimension, |points| {
            let mut done = 0;
            self.sweep(us, vs, |curve, in_v| {
                done += vs.len();
                row(&mut points[done - vs.len()..done], curve, in_v, count)
            })
        })
    }
}
