//! Konesky's differential form of Nolan's condition, (3.25) to (3.27).

use super::Trial;
use crate::{Curve, DVec3, Error, Result, check};

/// One ruling of a [`march_rulings`], and how fast it is moving.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Stride {
    /// The parameter of the march, which is 1 when both edges have been run through.
    pub t: f64,
    /// The ruling.
    pub line: Trial,
    /// The share of the way along the ruling at which the normal directrix crosses it.
    pub offset: f64,
    /// The two sides of (3.16) times the ruling's length, |n · a″| |r| / |n|² with n = a′ × r and
    /// the same for b: the radians that each end's tangent plane turns in a unit of its parameter.
    pub turning: [f64; 2],
    /// Whether the plate counts as flat here, so that the ruling is kept parallel to itself.
    pub flat: bool,
    /// The derivatives of u, v and the offset with respect to t.
    pub rates: [f64; 3],
}

struct March<'a> {
    edges: [&'a Curve; 2],
    flatness: f64,
}

impl March<'_> {
    /// The stride at `state`, which holds u, v and the offset.
    fn stride(&self, t: f64, state: DVec3) -> Result<Stride> {
        let domains = self.edges.map(Curve::domain);
        let at = [0, 1].map(|k| state[k].clamp(domains[k].0, domains[k].1));
        let line = Trial::new(self.edges[0], self.edges[1], at[0], at[1])?;
        let ranges = domains.map(|(start, end)| end - start);
        let scale = line.across().abs().max_element();
        let finite = |value: f64| if value.is_finite() { value } else { 0.0 };
        let across = line.across() / scale;
        let (mut turning, mut sweeps, mut slides) = ([0.0; 2], [0.0; 2], [0.0; 2]);
        for (k, edge) in self.edges.iter().enumerate() {
            let (first, second) = (edge.derivative(at[k], 1)?, edge.derivative(at[k], 2)?);
            let normal = (first / scale).cross(across);
            let out_of_plane = normal.dot(second / scale).abs() * across.length();
            turning[k] = finite(out_of_plane / normal.length_squared());
            sweeps[k] = finite(normal.length());
            slides[k] = finite((first / scale).dot(across) / across.length_squared());
        }
        // Rounding alone turns the tangent plane of a flat plate a little.
        let flat = (0..2).all(|k| turning[k] * ranges[k] <= self.flatness.max(1e-9));
        let [p, q] = [0, 1].map(|k| if flat { sweeps[k] } else { turning[k] } * ranges[k]);
        let share = if p + q > 0.0 { q / (p + q) } else { 0.5 };
        let (du, dv) = (2.0 * ranges[0] * share, 2.0 * ranges[1] * (1.0 - share));
        let slide = -((1.0 - state.z) * slides[0] * du + state.z * slides[1] * dv);
        Ok(Stride { t, line, offset: state.z, turning, flat, rates: [du, dv, slide] })
    }

    /// One step of the classical Runge–Kutta method.
    fn advance(&self, from: &Stride, step: f64) -> Result<Stride> {
        let state = DVec3::new(from.line.u, from.line.v, from.offset);
        let slope = |by: DVec3| self.stride(from.t, state + by).map(|at| DVec3::from(at.rates));
        let k1 = DVec3::from(from.rates);
        let k2 = slope(k1 * step / 2.0)?;
        let k3 = slope(k2 * step / 2.0)?;
        let k4 = slope(k3 * step)?;
        let next = state + (k1 + 2.0 * (k2 + k3) + k4) * step / 6.0;
        self.stride(from.t + step, check::representable("the offset of the directrix", next)?)
    }
}

/// Carries the ruling from a(`start[0]`) to b(`start[1]`) along the edges, in Runge–Kutta steps
/// of 1/`steps` in t, until an edge runs out. The normal directrix starts at `offset`.
///
/// The ends move so that the tangent planes at both turn equally fast, by (3.25), and so that the
/// shares of the two domains that they cover average t, by (3.26). Nothing corrects a warp that
/// the first ruling has. As in the thesis only the sizes of the turning count, so no end goes
/// back; but where one edge has no turning the other end stands still, and the rulings fan.
///
/// Where neither tangent plane would turn by more than `flatness` radians over its whole edge,
/// the ruling is kept parallel to itself instead.
pub fn march_rulings(
    a: &Curve,
    b: &Curve,
    start: [f64; 2],
    offset: f64,
    flatness: f64,
    steps: usize,
) -> Result<Vec<Stride>> {
    check::at_most("the number of steps", steps, 100_000)?;
    if steps == 0 || !offset.is_finite() || !(0.0..f64::INFINITY).contains(&flatness) {
        let message = format!(
            "a march needs at least 1 step, a finite offset and a flatness tolerance from 0 up, but has {steps}, {offset} and {flatness}"
        );
        return Err(Error::Method { code: "bad-march", message });
    }
    Trial::new(a, b, start[0], start[1])?;
    let march = March { edges: [a, b], flatness };
    let mut strides = vec![march.stride(0.0, DVec3::new(start[0], start[1], offset))?];
    for i in 0..steps {
        let Stride { line, rates, .. } = strides[i];
        let left = |edge: &Curve, at: f64, rate: f64| (edge.domain().1 - at) / rate;
        let (room, full) =
            (left(a, line.u, rates[0]).min(left(b, line.v, rates[1])), 1.0 / steps as f64);
        if room.is_nan() || room < 1e-6 * full {
            break;
        }
        strides.push(march.advance(&strides[i], full.min(room))?);
        if room < full {
            break;
        }
    }
    Ok(strides)
}
