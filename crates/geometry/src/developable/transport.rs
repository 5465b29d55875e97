//! Dunwoody's construction: one generator, carried along a directrix, sweeps a developable surface.

use super::directrix::{Directrix, Piece};
use crate::{DVec3, Error, Result, check, extremum};

/// The tolerance at which the library's own constructions carry a generator.
pub(super) const FINE: f64 = 1e-11;
/// In one piece of the directrix.
const MOST_STEPS: usize = 5000;

/// A generator, with the directrix where it crosses.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Generator {
    /// The parameter of the directrix.
    pub t: f64,
    /// p(t).
    pub point: DVec3,
    /// p′(t).
    pub velocity: DVec3,
    /// p″(t).
    pub acceleration: DVec3,
    /// g(t), of unit length and square to p′.
    pub direction: DVec3,
}

impl Generator {
    fn new(piece: &Piece, t: f64, direction: DVec3) -> Self {
        let [point, velocity, acceleration] = piece.at(t);
        Self { t, point, velocity, acceleration, direction }
    }

    /// g′ = −(p″·g) p′ / (p′·p′), Konesky's (3.1).
    pub fn rate(&self) -> DVec3 {
        self.velocity * -self.turning()
    }

    /// The unit normal T × g, which the surface has all along the generator.
    pub fn normal(&self) -> DVec3 {
        self.velocity.cross(self.direction).normalize_or_zero()
    }

    /// The r at which p + r g lies on the edge of regression, (p′·p′) / (p″·g). There is none
    /// where neighbouring generators are parallel to rounding.
    pub fn regression(&self) -> Option<f64> {
        let noise = 1e-10 * self.acceleration.length() / self.velocity.length_squared();
        Some(self.turning().recip()).filter(|r| r.is_finite() && self.turning().abs() > noise)
    }

    /// The curvature of the directrix within the surface.
    fn turning(&self) -> f64 {
        self.acceleration.dot(self.direction) / self.velocity.length_squared()
    }
}

/// One attempt at a Runge–Kutta step, made once whole and once in two halves.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct TransportStep {
    /// Where it starts.
    pub from: Generator,
    /// The length that the last attempt's error suggested.
    pub proposed: f64,
    /// Its length h: the longest, up to `proposed`, that divides the way to the next joint.
    pub length: f64,
    /// k₁ to k₄ of the whole step.
    pub slopes: [DVec3; 4],
    /// g + h (k₁ + 2k₂ + 2k₃ + k₄) / 6.
    pub whole: DVec3,
    /// The result of two steps of h / 2.
    pub halves: DVec3,
    /// |halves − whole| / 15, the estimated error of the halves.
    pub error: f64,
    /// Where it ends, if the error is within the tolerance: the halves less their estimated
    /// error, made unit and square again.
    pub to: Option<Generator>,
}

/// The classical fourth-order step from `t` to `end`, with its slopes.
fn runge_kutta(piece: &Piece, t: f64, end: f64, g: DVec3) -> (DVec3, [DVec3; 4]) {
    let h = end - t;
    let [start, middle, end] = [t, t + h / 2.0, end].map(|t| Generator::new(piece, t, g));
    let k1 = start.rate();
    let k2 = Generator { direction: g + k1 * (h / 2.0), ..middle }.rate();
    let k3 = Generator { direction: g + k2 * (h / 2.0), ..middle }.rate();
    let k4 = Generator { direction: g + k3 * h, ..end }.rate();
    (g + (k1 + (k2 + k3) * 2.0 + k4) * (h / 6.0), [k1, k2, k3, k4])
}

/// The unit vector nearest to `direction` that is square to `tangent`, unless they are in line.
pub(super) fn squared_to(direction: DVec3, tangent: DVec3) -> Option<DVec3> {
    let (unit, tangent) = (direction.try_normalize()?, tangent.try_normalize()?);
    let across = unit - tangent * unit.dot(tangent);
    (across.length_squared() > 1e-12).then(|| across.normalize())
}

/// [`squared_to`] for a direction that the caller gave for one `end` of a directrix.
pub(super) fn end_generator(direction: DVec3, tangent: DVec3, end: &str) -> Result<DVec3> {
    check::finite("generator coordinate", &direction.to_array())?;
    squared_to(direction, tangent).ok_or_else(|| Error::Method {
        code: "bad-generator",
        message: format!("the {end} generator has no length, or lies along the directrix"),
    })
}

/// The developable surface p(t) + r g(t) whose generators are square to a directrix.
///
/// A generator keeps its length, stays square to the directrix and does not leave the tangent
/// plane, which leaves [one equation](Generator::rate) for it. That is integrated by fourth-order
/// Runge–Kutta with step doubling, in steps that never cross a joint.
///
/// ```
/// # use batten_geometry::{DVec3, developable::{Directrix, Transport}};
/// // A plane directrix keeps a generator that is square to its plane: the surface is a cylinder.
/// let vertices = [DVec3::ZERO, DVec3::X, DVec3::new(2.0, 1.0, 0.0), DVec3::new(2.0, 2.0, 0.0)];
/// let directrix = Directrix::b_spline(&vertices, &[0.0, 0.0, 0.0, 0.0, 1.0, 1.0, 1.0, 1.0])?;
/// assert_eq!(Transport::new(&directrix, DVec3::Z, 1e-9)?.last().direction, DVec3::Z);
/// # Ok::<(), batten_geometry::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq)]
pub struct Transport {
    directrix: Directrix,
    steps: Vec<TransportStep>,
    last: Generator,
}

impl Transport {
    /// Carries the part of `start` that is square to the directrix. `tolerance`, from 10⁻¹⁴ to
    /// 0.1, is the error allowed in one step, in radians.
    pub fn new(directrix: &Directrix, start: DVec3, tolerance: f64) -> Result<Self> {
        if !(1e-14..=0.1).contains(&tolerance) {
            let message = format!("the tolerance is {tolerance}, but must be from 1e-14 to 0.1");
            return Err(Error::Method { code: "bad-tolerance", message });
        }
        let first = &directrix.pieces[0];
        let start = end_generator(start, directrix.end_tangents()[0], "first")?;
        let mut at = Generator::new(first, first.start, start);
        let (mut steps, mut proposed) = (Vec::new(), first.end - first.start);
        for piece in &directrix.pieces {
            at = Generator::new(piece, piece.start, at.direction);
            let limit = steps.len() + MOST_STEPS;
            while at.t < piece.end {
                let step = attempt(piece, at, proposed, tolerance);
                if !(step.length > 0.0 && step.error.is_finite()) || steps.len() == limit {
                    let message = format!(
                        "the directrix turns too sharply at t = {:.3} for a generator to follow it",
                        at.t
                    );
                    return Err(Error::Method { code: "corner", message });
                }
                let growth = (0.9 * (tolerance / step.error).powf(0.2)).clamp(0.2, 4.0);
                (at, proposed) = (step.to.unwrap_or(at), step.length * growth);
                steps.push(step);
            }
        }
        Ok(Self { directrix: directrix.clone(), steps, last: at })
    }

    /// The directrix.
    pub fn directrix(&self) -> &Directrix {
        &self.directrix
    }

    /// Every step that was tried, in order. After one of length h, the next that is proposed is
    /// 0.9 h (tolerance / error)^⅕, kept between h / 5 and 4 h.
    pub fn steps(&self) -> &[TransportStep] {
        &self.steps
    }

    /// The generator at the start.
    pub fn first(&self) -> Generator {
        self.steps[0].from
    }

    /// The generator at the end.
    pub fn last(&self) -> Generator {
        self.last
    }

    /// The generator at `t`, by one more step from the last that was taken before it. A parameter
    /// beyond the domain gives the nearer end.
    pub fn generator(&self, t: f64) -> Generator {
        let from = match self.steps.partition_point(|step| step.from.t <= t) {
            0 => return self.first(),
            _ if t >= self.last.t => return self.last,
            after => self.steps[after - 1].from,
        };
        let piece = self.directrix.piece(t);
        let at = Generator::new(piece, t, runge_kutta(piece, from.t, t, from.direction).0);
        Generator { direction: squared_to(at.direction, at.velocity).unwrap_or(at.direction), ..at }
    }

    /// The generator on which the edge of regression comes nearest to the directrix, which limits
    /// the width of a plate. A cylinder has none.
    pub fn tightest(&self) -> Option<Generator> {
        let turning = |t: f64| self.generator(t).turning().abs();
        let (t, most) = extremum::largest(turning, &self.directrix.breaks(), 24)?;
        Some(self.generator(t))
            .filter(|at| at.regression().is_some() && most * self.directrix.polygon_length() > 1e-9)
    }
}

fn attempt(piece: &Piece, from: Generator, proposed: f64, tolerance: f64) -> TransportStep {
    let (t, g) = (from.t, from.direction);
    let parts = ((piece.end - t) / proposed).ceil();
    let end = if parts <= 1.0 { piece.end } else { t + (piece.end - t) / parts };
    let (whole, slopes) = runge_kutta(piece, t, end, g);
    let middle = t.midpoint(end);
    let halves = runge_kutta(piece, middle, end, runge_kutta(piece, t, middle, g).0).0;
    let error = halves.distance(whole) / 15.0;
    let at = Generator::new(piece, end, halves + (halves - whole) / 15.0);
    let to = squared_to(at.direction, at.velocity)
        .filter(|_| error <= tolerance)
        .map(|direction| Generator { direction, ..at });
    TransportStep { from, proposed, length: end - t, slopes, whole, halves, error, to }
}
