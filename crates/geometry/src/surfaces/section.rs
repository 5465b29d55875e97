//! The curve in which a plane through the normal cuts a surface.

use crate::{DVec2, DVec3, Result, Surface, check};

/// The steps taken on each side of the starting point.
const STEPS: usize = 32;
const CORRECTIONS: usize = 8;

/// A point, its height over the plane, the gradient of that, and the derivatives.
type Probe = (DVec3, f64, DVec2, [DVec3; 2]);

impl Surface {
    /// Points of the section by the plane through the normal at (`u`, `v`) and the
    /// [tangent](super::Curvature::tangent) at `angle`, in the direction of that tangent.
    ///
    /// It runs for a length of about `reach` each way, and stops early at an edge of the domain
    /// or where the plane touches the surface. Each step follows the tangent, and Newton's method
    /// then returns to the plane.
    pub fn normal_section(&self, u: f64, v: f64, angle: f64, reach: f64) -> Result<Vec<DVec3>> {
        check::finite("angle or reach", &[angle, reach])?;
        let start = self.at(u, v)?;
        let curvature = start.curvature()?;
        let facing = curvature.normal().cross(curvature.tangent(angle));
        let ((u0, u1), (v0, v1)) = (self.knots_u().domain(), self.knots_v().domain());
        let (low, high) = (DVec2::new(u0, v0), DVec2::new(u1, v1));
        let stride = reach.abs() / STEPS as f64;
        let probe = |at: DVec2| -> Option<Probe> {
            let here = self.at(at.x, at.y).ok()?;
            let [su, sv] = here.first_derivatives();
            let gradient = DVec2::new(su.dot(facing), sv.dot(facing));
            Some((here.point(), (here.point() - start.point()).dot(facing), gradient, [su, sv]))
        };
        let tolerance = 1e-9 * stride + 1e-14 * start.point().length();
        let advance = |(from, (before, _, gradient, [su, sv])): (DVec2, Probe), length: f64| {
            let way = DVec2::new(gradient.y, -gradient.x);
            let aim = from + way * (length / (su * way.x + sv * way.y).length());
            let mut at = aim.is_finite().then(|| aim.clamp(low, high))?;
            for _ in 0..CORRECTIONS {
                let here @ (point, height, gradient, [su, sv]) = probe(at)?;
                if height.abs() <= tolerance {
                    let moved = point.distance(before);
                    return (1e-3 * stride < moved && moved < 4.0 * stride).then_some((at, here));
                }
                // On an edge, only the other parameter may move.
                let free = at.cmpgt(low) & at.cmplt(high);
                let lengths = DVec2::new(su.length_squared(), sv.length_squared());
                let way = DVec2::select(free, gradient / lengths, DVec2::ZERO);
                let next = at - way * (height / way.dot(gradient));
                at = next.is_finite().then(|| next.clamp(low, high))?;
            }
            None
        };
        let side = |length: f64| {
            let first = probe(DVec2::new(u, v)).map(|here| (DVec2::new(u, v), here));
            let path = std::iter::successors(first, |&last| advance(last, length));
            path.take(STEPS + 1).map(|(_, (point, ..))| point).collect::<Vec<_>>()
        };
        let mut points = side(-stride);
        points.reverse();
        points.extend(&side(stride)[1..]);
        Ok(points)
    }
}
