//! Marks for graphs, curves and polygons.

use crate::prelude::*;

/// With more points than this, only those that a step works on are labelled.
pub const CROWD: usize = 12;

pub fn xy(x: f64, y: f64) -> DVec3 {
    DVec3::new(x, y, 0.0)
}

/// The graph of `f` at these x.
pub fn graph(xs: &[f64], f: impl Fn(f64) -> f64) -> Vec<DVec3> {
    xs.iter().map(|&x| xy(x, f(x))).collect()
}

/// Parameters at which a curve looks smooth, with every knot among them. Where the curve may jump,
/// a NaN breaks the line.
pub fn samples(curve: &Curve) -> Vec<f64> {
    let breaks = curve.knots().breaks();
    let parts = (360 / breaks.len()).clamp(6, 160);
    let mut us = Vec::new();
    for (i, u) in nodes::refine(&breaks, parts).into_iter().enumerate() {
        let inner_knot = i > 0 && i % parts == 0 && u < curve.domain().1;
        if inner_knot && curve.knots().multiplicity(u) > curve.degree() {
            us.extend([u.next_down(), f64::NAN]);
        }
        us.push(u);
    }
    us
}

/// The curve at these parameters. One that cannot be evaluated leaves a gap.
pub fn trace_at(curve: &Curve, us: &[f64]) -> Vec<DVec3> {
    curve
        .evaluate(us, 0)
        .unwrap_or_else(|_| us.iter().map(|&u| curve.point(u).unwrap_or(DVec3::NAN)).collect())
}

pub fn trace(curve: &Curve) -> Vec<DVec3> {
    trace_at(curve, &samples(curve))
}

/// The part of a curve between two parameters.
pub fn trace_between(curve: &Curve, from: f64, to: f64) -> Vec<DVec3> {
    trace_at(curve, &nodes::even(from, to, 96))
}

/// Every so-manyth item, from the first, and the last.
pub fn thinned<T>(items: &[T], stride: usize) -> impl Iterator<Item = &T> {
    items[..items.len().saturating_sub(1)].iter().step_by(stride.max(1)).chain(items.last())
}

/// Glyphs shrink as they multiply.
pub fn glyph_weight(count: usize) -> f64 {
    match count {
        0..=30 => 1.0,
        31..=80 => 0.7,
        _ => 0.5,
    }
}

/// The grip on point `index` of a list: an ordinate moves up and down, any other point freely.
pub fn point_grip(key: &'static str, index: usize, dimension: usize) -> Grip {
    Grip::new(key, index, if dimension == 1 { Motion::Vertical } else { Motion::Free })
}

/// In a solid, lines from the points down to its floor, which show their depth.
pub fn add_plumb_lines(panel: &mut Panel, points: &[DVec3]) {
    if panel.space == Space::Solid && points.len() <= 40 {
        let floor = panel.floor();
        let lines = points.iter().flat_map(|&point| [point, point.with_z(floor), DVec3::NAN]);
        panel.add(Mark::line("plumb", lines.collect(), Role::Guide));
    }
}

/// Adds an upright at the input `key`, with a handle at its foot.
pub fn add_cursor(panel: &mut Panel, key: &'static str, at: f64) {
    panel.add(Mark::vertical("cursor", at, Role::Guide).tone(Role::Active));
    panel.add(
        Mark::point(key, xy(at, 0.0), Role::Active)
            .grip(Grip::new(key, 0, Motion::Horizontal))
            .label(format!("${key}$")),
    );
}

/// The outline of the area between a graph and the x axis.
pub fn under(curve: &[DVec3]) -> Vec<DVec3> {
    let feet = [curve.last(), curve.first()].into_iter().flatten().map(|end| end.with_y(0.0));
    curve.iter().copied().chain(feet).collect()
}

/// One broken line that joins each point to the x axis.
pub fn uprights(points: &[DVec3]) -> Vec<DVec3> {
    points.iter().flat_map(|&point| [point.with_y(0.0), point, DVec3::NAN]).collect()
}
