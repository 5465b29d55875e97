//! Kilgore's way to a ruling: turn a plane about one edge's tangent until it touches the other.

use super::Trial;
use super::trial::unit;
use crate::{Curve, DVec2, DVec3, Result, nodes};

/// The planes that hold the tangent of edge a at one point, and how they meet edge b.
///
/// Seen along that tangent, every such plane is a line through the origin. One that cuts b twice
/// can be turned until the two cuts merge; it then touches both edges, along a ruling.
#[derive(Debug, Clone, PartialEq)]
pub struct TangentPlanes {
    a: Curve,
    b: Curve,
    u: f64,
    origin: DVec3,
    axes: [DVec3; 2],
    samples: Vec<f64>,
}

impl TangentPlanes {
    /// The planes at a(`u`). Edge b is searched in about 64 parts, or two for each of its pieces;
    /// a pair of cuts or touches within one part is missed.
    pub fn new(a: &Curve, b: &Curve, u: f64) -> Result<Self> {
        let breaks = b.knots().breaks();
        let samples = nodes::refine(&breaks, (64 / (breaks.len() - 1)).max(2));
        let middle = Trial::new(a, b, u, samples[samples.len() / 2])?;
        let tangent = middle.tangents[0].normalize_or(DVec3::X);
        let up = middle.normals()[0].normalize_or(tangent.any_orthonormal_vector());
        let axes = [up.cross(tangent), up];
        Ok(Self { a: a.clone(), b: b.clone(), u, origin: middle.ends[0], axes, samples })
    }

    /// A point as it is seen along the tangent, with the middle of edge b on the +x axis.
    pub fn seen(&self, point: DVec3) -> DVec2 {
        DVec2::from(self.axes.map(|axis| axis.dot(point - self.origin)))
    }

    /// The other parameters at which edge b passes through the plane that holds b(`v`).
    pub fn cuts(&self, v: f64) -> Result<Vec<f64>> {
        let normal = Trial::new(&self.a, &self.b, self.u, v)?.normals()[0];
        let (start, end) = self.b.domain();
        // Dividing out the known cut leaves the others, however near to it they are.
        self.roots(|w| match (w - v) / (end - start) {
            0.0 => Ok(normal.dot(unit(self.b.derivative(w, 1)?))),
            apart => Ok(normal.dot(unit(self.b.point(w)? - self.origin)) / apart),
        })
    }

    /// Every ruling from a(u): the lines along which a plane touches edge b. There may be none, or
    /// several. If both edges lie in one plane no line is singled out, and none is returned.
    pub fn touches(&self) -> Result<Vec<Trial>> {
        let trial = |v: f64| Trial::new(&self.a, &self.b, self.u, v);
        let found = self.roots(|v| Ok(trial(v)?.twist.to_radians().sin()))?;
        let mut touches = found.into_iter().map(trial).collect::<Result<Vec<_>>>()?;
        touches.retain(|touch| touch.twist.abs() < 1e-3);
        Ok(touches)
    }

    /// Where a function of about unit size changes sign along edge b, or starts or ends at zero.
    fn roots(&self, f: impl Fn(f64) -> Result<f64>) -> Result<Vec<f64>> {
        let mut signed = Vec::new();
        for &v in &self.samples {
            signed.extend(Some((v, f(v)?)).filter(|(_, value)| value.abs() > 1e-10));
        }
        let (start, end) = self.b.domain();
        let mut roots = Vec::new();
        roots.extend(signed.first().filter(|first| first.0 > start).map(|_| start));
        for pair in signed.windows(2).filter(|pair| pair[0].1 * pair[1].1 < 0.0) {
            let (mut low, mut high) = (pair[0].0, pair[1].0);
            for _ in 0..44 {
                let middle = low.midpoint(high);
                if f(middle)? * pair[0].1 > 0.0 { low = middle } else { high = middle }
            }
            roots.push(low.midpoint(high));
        }
        roots.extend(signed.last().filter(|last| last.0 < end).map(|_| end));
        Ok(roots)
    }
}
