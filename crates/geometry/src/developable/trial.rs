//! A line between two edges, tried as a ruling.

use crate::shape::unit_tangent;
use crate::{Curve, DVec3, Result};

/// The angle in degrees, from −180 to 180, about the line `across`, from the plane that holds it
/// and the tangent `a` to the plane that holds it and the tangent `b`. Its size is the line's warp.
/// It is 0 if either plane is undefined.
///
/// ```
/// # use batten_geometry::{DVec3, developable::twist};
/// assert_eq!(twist(DVec3::X, DVec3::new(2.0, 0.0, -2.0), DVec3::Y), 45.0);
/// ```
pub fn twist(a: DVec3, b: DVec3, across: DVec3) -> f64 {
    unit_twist(unit(a), unit(b), unit(across))
}

/// The direction of a vector of any size, or zero.
pub(super) fn unit(vector: DVec3) -> DVec3 {
    (vector / vector.abs().max_element()).normalize_or_zero()
}

/// [`twist`], for vectors of length 1 or 0.
pub(super) fn unit_twist(a: DVec3, b: DVec3, across: DVec3) -> f64 {
    let (first, second) = (a.cross(across), b.cross(across));
    if first.length_squared().min(second.length_squared()) < 1e-18 {
        return 0.0;
    }
    let (sine, cosine) = (first.dot(b), first.dot(second));
    if sine.abs() < 0.02 * cosine {
        // Nearly every line that a search tries is this good, and the series is right to rounding.
        let (t, square) = (sine / cosine, (sine / cosine).powi(2));
        let series = 1.0 - square * (1.0 / 3.0 - square * (0.2 - square * (1.0 / 7.0)));
        return (-t * series).to_degrees();
    }
    (-sine).atan2(cosine).to_degrees()
}

/// The line from a(u) to b(v). It is a ruling of a developable surface if its twist is 0.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Trial {
    /// The parameter on the first edge.
    pub u: f64,
    /// The parameter on the second edge.
    pub v: f64,
    /// a(u) and b(v).
    pub ends: [DVec3; 2],
    /// The unit tangents there. An edge of no length has zero.
    pub tangents: [DVec3; 2],
    /// The [`twist`] in degrees.
    pub twist: f64,
}

impl Trial {
    /// Fails if a parameter is outside its edge's domain.
    pub fn new(a: &Curve, b: &Curve, u: f64, v: f64) -> Result<Self> {
        let ends = [a.point(u)?, b.point(v)?];
        let tangents = [unit_tangent(a, u), unit_tangent(b, v)].map(Result::unwrap_or_default);
        let mut trial = Self { u, v, ends, tangents, twist: 0.0 };
        trial.twist = twist(tangents[0], tangents[1], trial.across());
        Ok(trial)
    }

    /// b(v) − a(u), or zero if the ends differ only by rounding.
    pub fn across(&self) -> DVec3 {
        let [a, b] = self.ends;
        let noise = 64.0 * f64::EPSILON * a.abs().max_element();
        if (b - a).abs().max_element() <= noise { DVec3::ZERO } else { b - a }
    }

    /// The unit normals along a′ × r and b′ × r, where r is the line. Either may be zero.
    pub fn normals(&self) -> [DVec3; 2] {
        self.tangents.map(|tangent| unit(tangent.cross(self.across())))
    }
}
