//! Points of a surface.

use crate::{DVec3, KnotVector, Result, Surface, check};
use glam::DVec4;

/// The most points in one grid, which keeps it far inside a 32-bit memory.
const LARGEST_GRID: usize = 10_000_000;

pub(super) fn check_grid(us: &[f64], vs: &[f64], limit: usize) -> Result<()> {
    check::finite("parameter u", us)?;
    check::finite("parameter v", vs)?;
    check::at_most("the number of points in the grid", us.len().saturating_mul(vs.len()), limit)
}

/// The number of points in a grid that may be evaluated.
pub(crate) fn grid_size(us: &[f64], vs: &[f64]) -> Result<usize> {
    check_grid(us, vs, LARGEST_GRID)?;
    Ok(us.len() * vs.len())
}

/// The basis functions that act at each of several parameters.
pub(crate) struct Bases {
    /// The index of the first, for each parameter.
    pub firsts: Vec<usize>,
    /// p + 1 values for each parameter.
    pub values: Vec<f64>,
}

impl Bases {
    fn new(knots: &KnotVector, parameters: &[f64]) -> Result<Self> {
        let count = parameters.len().saturating_mul(knots.degree() + 1);
        check::at_most("the number of basis values", count, 4 * LARGEST_GRID)?;
        let (mut firsts, mut values) = (Vec::new(), vec![0.0; count]);
        for (&parameter, basis) in parameters.iter().zip(values.chunks_mut(knots.degree() + 1)) {
            let span = knots.span(parameter)?;
            knots.basis_on(span, parameter, basis, |_| ());
            firsts.push(span - knots.degree());
        }
        Ok(Self { firsts, values })
    }
}

impl Surface {
    /// S(u, v) = Σ Σ wᵢⱼ Nᵢ(u) Nⱼ(v) dᵢⱼ / Σ Σ wᵢⱼ Nᵢ(u) Nⱼ(v). Both must be in their domains.
    pub fn point(&self, u: f64, v: f64) -> Result<DVec3> {
        Ok(self.grid(&[u], &[v])?[0])
    }

    /// The points of the grid `us` × `vs`, with v changing fastest.
    ///
    /// The basis is evaluated once for each parameter, and the net is reduced to a curve once for
    /// each u, so that a point costs little more than one of a curve.
    ///
    /// ```
    /// # use batten_geometry::{DVec3, KnotVector, Surface};
    /// let line = KnotVector::clamped(1, 2, 0.0, 1.0)?;
    /// let net = vec![vec![DVec3::ZERO, DVec3::Y], vec![DVec3::X, DVec3::ONE]];
    /// let saddle = Surface::new(line.clone(), line, net)?;
    /// assert_eq!(saddle.grid(&[0.5], &[0.0, 0.5])?[1], DVec3::new(0.5, 0.5, 0.25));
    /// # Ok::<(), batten_geometry::Error>(())
    /// ```
    pub fn grid(&self, us: &[f64], vs: &[f64]) -> Result<Vec<DVec3>> {
        let mut points = Vec::with_capacity(grid_size(us, vs)?);
        self.sweep(us, vs, |curve, in_v| {
            let bases = in_v.values.chunks(self.knots_v().degree() + 1);
            for (&first, basis) in in_v.firsts.iter().zip(bases) {
                let sum: DVec4 = curve[first..].iter().zip(basis).map(|(&c, &n)| c * n).sum();
                let point =
                    if self.weights().is_some() { sum.truncate() / sum.w } else { sum.truncate() };
                points.push(check::representable("the value of the surface", point)?);
            }
            Ok(())
        })?;
        Ok(points)
    }

    /// Calls `row` for each u in turn, with the homogeneous control points of the curve along v
    /// there, and with the basis at `vs`. Only the control points that `vs` need are set.
    pub(crate) fn sweep(
        &self,
        us: &[f64],
        vs: &[f64],
        mut row: impl FnMut(&[DVec4], &Bases) -> Result<()>,
    ) -> Result<()> {
        let (in_u, in_v) = (Bases::new(self.knots_u(), us)?, Bases::new(self.knots_v(), vs)?);
        let (p, q) = (self.knots_u().degree(), self.knots_v().degree());
        let mut curve = vec![DVec4::ZERO; self.knots_v().point_count()];
        let mut wanted = vec![false; curve.len()];
        in_v.firsts.iter().for_each(|&first| wanted[first..=first + q].fill(true));
        let wanted: Vec<usize> = (0..curve.len()).filter(|&j| wanted[j]).collect();

        for (&first, basis) in in_u.firsts.iter().zip(in_u.values.chunks(p + 1)) {
            for &j in &wanted {
                let term = |(i, &value): (usize, &f64)| {
                    self.points()[i][j].extend(1.0) * (value * self.weight(i, j))
                };
                curve[j] = (first..).zip(basis).map(term).sum();
            }
            row(&curve, &in_v)?;
        }
        Ok(())
    }
}
