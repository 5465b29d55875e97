//! How far two edges lie from a developable surface.

use super::{Directrix, Generator, Transport};
use crate::integration::Rule;
use crate::{Curve, DVec3, Error, Result, nodes};

/// About how many panels an edge is integrated in, with three Gauss points in each.
const PANELS: usize = 24;
/// The same for a fine gauge, with Simpson's rule in each.
const FINE_PANELS: usize = 192;
const NEWTON_STEPS: usize = 40;

#[derive(Debug, Clone, Copy, PartialEq)]
struct Site {
    point: DVec3,
    /// The length of edge that it stands for.
    weight: f64,
}

/// A point of an edge, and the foot of its perpendicular on a surface.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct EdgeFoot {
    /// The point of the edge.
    pub point: DVec3,
    /// The generator on which the foot lies.
    pub generator: Generator,
    /// l, the distance from the surface, positive along its normal.
    pub distance: f64,
    /// Whether the point lies past an end of the surface, where Konesky's method finds no foot
    /// (his figure 4.3). It is then measured from the tangent plane at that end.
    pub beyond: bool,
}

/// What an [`EdgeGauge`] finds.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct EdgeDistance {
    /// The feet in order along each edge, from end to end.
    pub feet: [Vec<EdgeFoot>; 2],
    /// ∫ l² ds along both edges, Konesky's (4.23).
    pub integral: f64,
    /// The root of the mean of l².
    pub rms: f64,
}

impl EdgeDistance {
    /// The foot with the largest distance.
    pub fn worst(&self) -> Option<&EdgeFoot> {
        self.feet.iter().flatten().max_by(|a, b| a.distance.abs().total_cmp(&b.distance.abs()))
    }
}

/// Two edges, sampled once so that many surfaces can be measured against them.
///
/// A generator and the normal span the plane that is square to the directrix, so the foot of a
/// point q is on the generator where (q − p)·p′ = 0. Konesky follows that place along an edge by
/// the differential equation (4.16); here Newton's method finds it from the one before.
#[derive(Debug, Clone, PartialEq)]
pub struct EdgeGauge {
    sites: [Vec<Site>; 2],
    length: f64,
}

impl EdgeGauge {
    /// The edges should run the same way as the directrices that will be measured.
    ///
    /// This gauge is quick, with 72 or more Gauss points on each edge. A search can learn to hide
    /// an error between them or past the last, so check its result with [`EdgeGauge::fine`].
    pub fn new(a: &Curve, b: &Curve) -> Result<Self> {
        Self::with_sites([gauss_sites(a)?, gauss_sites(b)?])
    }

    /// A gauge with 385 or more points on each edge, all of which count in the integral, the two
    /// ends included.
    pub fn fine(a: &Curve, b: &Curve) -> Result<Self> {
        Self::with_sites([simpson_sites(a)?, simpson_sites(b)?])
    }

    fn with_sites(sites: [Vec<Site>; 2]) -> Result<Self> {
        let length: f64 = sites.iter().flatten().map(|site| site.weight).sum();
        if !length.is_normal() {
            let message = format!("the edges are {length} long, so no distance can be averaged");
            return Err(Error::Method { code: "no-plate", message });
        }
        Ok(Self { sites, length })
    }

    /// The length of the two edges together.
    pub fn length(&self) -> f64 {
        self.length
    }

    /// Drops a perpendicular from each sample onto the surface.
    pub fn measure(&self, surface: &Transport) -> EdgeDistance {
        let mut integral = 0.0;
        let feet = self.sites.each_ref().map(|sites| {
            let mut t = surface.first().t;
            let drop = |site: &Site| {
                let foot = foot(surface, site.point, t);
                (t, integral) = (foot.generator.t, integral + site.weight * foot.distance.powi(2));
                foot
            };
            sites.iter().map(drop).collect()
        });
        EdgeDistance { feet, integral, rms: (integral / self.length).sqrt() }
    }
}

/// The ends of at least `count` panels, which keep to the spans of an edge unless it has very many.
fn panels(edge: &Curve, count: usize) -> Vec<f64> {
    let (breaks, (start, end)) = (edge.knots().breaks(), edge.domain());
    match breaks.len() - 1 {
        spans if spans <= 2 * count => nodes::refine(&breaks, count.div_ceil(spans)),
        _ => nodes::even(start, end, 2 * count + 1),
    }
}

/// The Gauss points of an edge, between its two ends, which have no weight.
fn gauss_sites(edge: &Curve) -> Result<Vec<Site>> {
    let (rule, panels, (start, end)) = (Rule::gauss(3)?, panels(edge, PANELS), edge.domain());
    let (mut us, mut weights) = (vec![start], vec![0.0]);
    for panel in panels.windows(2) {
        let (middle, half) = (panel[0].midpoint(panel[1]), (panel[1] - panel[0]) / 2.0);
        us.extend(rule.nodes().iter().map(|node| (middle + half * node).clamp(start, end)));
        weights.extend(rule.weights().iter().map(|weight| half * weight));
    }
    us.push(end);
    weights.push(0.0);
    sites(edge, &us, weights)
}

fn simpson_sites(edge: &Curve) -> Result<Vec<Site>> {
    let (mut us, mut weights) = (vec![edge.domain().0], vec![0.0]);
    for (i, panel) in panels(edge, FINE_PANELS).windows(2).enumerate() {
        let sixth = (panel[1] - panel[0]) / 6.0;
        weights[2 * i] += sixth;
        us.extend([panel[0].midpoint(panel[1]), panel[1]]);
        weights.extend([4.0 * sixth, sixth]);
    }
    sites(edge, &us, weights)
}

/// The points at these parameters, with their weights turned from parameter to length.
fn sites(edge: &Curve, us: &[f64], weights: Vec<f64>) -> Result<Vec<Site>> {
    let samples = edge.evaluate(us, 0)?.into_iter().zip(edge.evaluate(us, 1)?).zip(weights);
    Ok(samples
        .map(|((point, speed), weight)| Site { point, weight: weight * speed.length() })
        .collect())
}

/// Slides from `t` towards the nearest point of the directrix, by at most half a piece at a time.
fn slide(directrix: &Directrix, point: DVec3, mut t: f64) -> f64 {
    let (start, end) = directrix.domain();
    for _ in 0..NEWTON_STEPS {
        let piece = directrix.piece(t);
        let ([p, velocity, acceleration], half) = (piece.at(t), (piece.end - piece.start) / 2.0);
        let speed = velocity.length_squared();
        let slope = (speed - (point - p).dot(acceleration)).max(0.05 * speed);
        let step = ((point - p).dot(velocity) / slope).clamp(-half, half);
        let before = t;
        t = (t + step).clamp(start, end);
        if (t - before).abs() <= 1e-7 * half {
            break;
        }
    }
    t
}

fn foot(surface: &Transport, point: DVec3, near: f64) -> EdgeFoot {
    let directrix = surface.directrix();
    let generator = surface.generator(slide(directrix, point, near));
    let away = point - generator.point;
    let (height, along) = (away.dot(generator.normal()), away.dot(generator.velocity.normalize()));
    let at_end = [surface.first().t, surface.last().t].contains(&generator.t);
    // If Newton's method has not settled, what is left along the directrix counts as distance.
    let distance = if at_end { height } else { height.hypot(along).copysign(height) };
    let beyond = at_end && along.abs() > 1e-6 * directrix.polygon_length();
    EdgeFoot { point, generator, distance, beyond }
}
