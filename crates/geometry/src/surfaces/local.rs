//! Partial derivatives, the normal and the offset at a point of a surface.

use super::evaluation::check_grid;
use crate::{DVec3, Error, KnotVector, Result, Surface, check};
use glam::DVec4;

/// A cross product below this share of its usual size counts as zero.
const SINGULAR: f64 = 1e-11;

/// A point of a surface with its derivatives. At a knot they are those of the span that starts
/// there, and at the end of a domain those of the last span.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct SurfacePoint {
    parameters: [f64; 2],
    point: DVec3,
    first: [DVec3; 2],
    second: [DVec3; 3],
    normal: Option<DVec3>,
    /// Whether the first derivatives span a plane.
    regular: bool,
    /// The extent of the control points that act here, and the lengths of the two spans.
    pub(super) size: f64,
    pub(super) spans: [f64; 2],
}

/// The basis functions that act at a parameter.
struct Basis {
    parameter: f64,
    first: usize,
    /// The value, first derivative and second derivative of each.
    orders: Vec<[f64; 3]>,
    span: f64,
    /// From the parameter to the further end of its span.
    inward: f64,
}

impl Basis {
    /// N′ᵢ of degree r is r Nᵢ / (tᵢ₊ᵣ − tᵢ) − r Nᵢ₊₁ / (tᵢ₊ᵣ₊₁ − tᵢ₊₁), with N of degree r − 1.
    fn new(knots: &KnotVector, parameter: f64) -> Result<Self> {
        let (k, t, p) = (knots.span(parameter)?, knots.values(), knots.degree());
        let mut orders = vec![[0.0; 3]; p + 1];
        let mut keep = |level: &[f64]| {
            let order = p + 1 - level.len();
            for (known, &value) in orders.iter_mut().zip(level).filter(|_| order < 3) {
                known[order] = value;
            }
        };
        keep(&[1.0]);
        knots.basis_on(k, parameter, &mut vec![0.0; p + 1], keep);
        let mut differentiate = |order: usize, r: usize| {
            for j in (0..r).rev() {
                let slope = r as f64 * orders[j][order] / (t[k + 1 + j] - t[k + 1 + j - r]);
                orders[j + 1][order] += slope;
                orders[j][order] = -slope;
            }
        };
        for order in 1..=p.min(2) {
            (p + 1 - order..=p).for_each(|r| differentiate(order, r));
        }
        let (back, on) = (t[k] - parameter, t[k + 1] - parameter);
        let inward = if on > -back { on } else { back };
        Ok(Self { parameter, first: k - p, orders, span: t[k + 1] - t[k], inward })
    }
}

impl Surface {
    /// The point at (`u`, `v`), with its derivatives.
    pub fn at(&self, u: f64, v: f64) -> Result<SurfacePoint> {
        check_grid(&[u], &[v], 1)?;
        let in_v = Basis::new(self.knots_v(), v)?;
        self.locate(&Basis::new(self.knots_u(), u)?, &in_v)
    }

    /// [`at`](Self::at) on the grid `us` × `vs`, with v changing fastest.
    pub fn survey(&self, us: &[f64], vs: &[f64]) -> Result<Vec<SurfacePoint>> {
        check_grid(us, vs, 1_000_000)?;
        let in_v = vs.iter().map(|&v| Basis::new(self.knots_v(), v)).collect::<Result<Vec<_>>>()?;
        let mut points = Vec::with_capacity(us.len() * vs.len());
        for &u in us {
            let in_u = Basis::new(self.knots_u(), u)?;
            for in_v in &in_v {
                points.push(self.locate(&in_u, in_v)?);
            }
        }
        Ok(points)
    }

    fn locate(&self, in_u: &Basis, in_v: &Basis) -> Result<SurfacePoint> {
        let mut point = self.differentiate(in_u, in_v)?;
        if !point.regular {
            point.normal = self.limiting_normal(&point, [in_u.inward, in_v.inward]);
        }
        Ok(point)
    }

    /// Leibniz's rule on A = w S, solved for each derivative of S in turn.
    fn differentiate(&self, in_u: &Basis, in_v: &Basis) -> Result<SurfacePoint> {
        // Measuring from a control point keeps the derivatives accurate far from the origin.
        let origin = self.points()[in_u.first][in_v.first];
        let ([mut a, mut au, mut av, mut auu, mut auv, mut avv], mut size) =
            ([DVec4::ZERO; 6], 0f64);
        for (i, &[n, n1, n2]) in (in_u.first..).zip(&in_u.orders) {
            let mut row = [DVec4::ZERO; 3];
            for (j, values) in (in_v.first..).zip(&in_v.orders) {
                let offset = self.points()[i][j] - origin;
                // In WebAssembly, `f64::max` is a call.
                let reach = offset.abs().max_element();
                size = if reach > size { reach } else { size };
                let control = offset.extend(1.0) * self.weight(i, j);
                for (sum, &value) in row.iter_mut().zip(values) {
                    *sum += control * value;
                }
            }
            (a, au, auu) = (a + row[0] * n, au + row[0] * n1, auu + row[0] * n2);
            (av, auv, avv) = (av + row[1] * n, auv + row[1] * n1, avv + row[2] * n);
        }
        let s = a.truncate() / a.w;
        let rest = |sum: DVec4, known: DVec3| {
            let derivative = (sum.truncate() - s * sum.w - known) / a.w;
            check::representable("a derivative of the surface", derivative)
        };
        let (su, sv) = (rest(au, DVec3::ZERO)?, rest(av, DVec3::ZERO)?);
        let second = [
            rest(auu, su * (2.0 * au.w))?,
            rest(auv, su * av.w + sv * au.w)?,
            rest(avv, sv * (2.0 * av.w))?,
        ];
        let normal = unit((su * in_u.span / size).cross(sv * in_v.span / size));
        Ok(SurfacePoint {
            parameters: [in_u.parameter, in_v.parameter],
            point: origin + s,
            first: [su, sv],
            second,
            normal,
            regular: normal.is_some(),
            size,
            spans: [in_u.span, in_v.span],
        })
    }

    /// Where Sᵤ × Sᵥ vanishes, the direction in which it starts to grow on the way `inward`.
    fn limiting_normal(&self, at: &SurfacePoint, inward: [f64; 2]) -> Option<DVec3> {
        let ([su, sv], [suu, suv, svv], [du, dv]) = (at.first, at.second, inward);
        let [a, b] = at.spans.map(|span| span / at.size);
        let growth =
            ((suu * du + suv * dv) * a).cross(sv * b) + (su * a).cross((suv * du + svv * dv) * b);
        // Several rows collapsed together flatten that too. Then the nearest regular point serves.
        let nearby = |share: f64| {
            let in_u = Basis::new(self.knots_u(), at.parameters[0] + share * du).ok()?;
            let in_v = Basis::new(self.knots_v(), at.parameters[1] + share * dv).ok()?;
            self.differentiate(&in_u, &in_v).ok()?.normal
        };
        unit(growth).or_else(|| [1e-4, 1e-3, 1e-2, 1e-1].into_iter().find_map(nearby))
    }
}

fn unit(cross: DVec3) -> Option<DVec3> {
    cross.try_normalize().filter(|_| cross.length() > SINGULAR)
}

impl SurfacePoint {
    /// S(u, v).
    pub fn point(&self) -> DVec3 {
        self.point
    }

    /// Sᵤ and Sᵥ.
    pub fn first_derivatives(&self) -> [DVec3; 2] {
        self.first
    }

    /// Sᵤᵤ, Sᵤᵥ and Sᵥᵥ.
    pub fn second_derivatives(&self) -> [DVec3; 3] {
        self.second
    }

    /// Whether Sᵤ and Sᵥ span a plane. They do not on an edge that is collapsed to a point.
    pub fn is_regular(&self) -> bool {
        self.regular
    }

    /// The unit vector along Sᵤ × Sᵥ, or where that vanishes, its limit from inside the span.
    /// It fails only where the surface has no area.
    pub fn normal(&self) -> Result<DVec3> {
        self.normal.ok_or_else(|| self.failure("no-normal", "has no area, and so no normal,"))
    }

    /// The point of the offset surface: `distance` along the normal.
    pub fn offset(&self, distance: f64) -> Result<DVec3> {
        check::finite("offset distance", &[distance])?;
        check::representable("the offset point", self.point + self.normal()? * distance)
    }

    pub(super) fn failure(&self, code: &'static str, fault: &str) -> Error {
        let [u, v] = self.parameters;
        Error::Method { code, message: format!("the surface {fault} at u = {u}, v = {v}") }
    }
}
