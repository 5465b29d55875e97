//! The inputs: examples, controls, and the directrix and generators that they stand for.

use crate::input::Kind;
use crate::kit::spline::tidy_point;
use crate::prelude::*;
use batten_geometry::KnotVector;
use batten_geometry::developable::Directrix;
use batten_geometry::shape::Family;

const FAMILIES: &[(&str, &str)] =
    &[("b-spline", "B-spline"), ("beta", "Beta-spline"), ("catmull-rom", "Catmull-Rom")];

/// The end vertices are fixed, and the others are free.
fn mobilities(count: usize) -> Vec<f64> {
    (0..count).map(|i| f64::from(0 < i && i + 1 < count)).collect()
}

fn example(vertices: &[[f64; 3]], start: f64, end: f64, width: f64) -> Inputs {
    Inputs::default()
        .with("points", Points::of(vertices.iter().copied()))
        .with("family", "b-spline")
        .with("beta", 0.5)
        .with("beta1", 1.0)
        .with("beta2", 4.0)
        .with("start", start)
        .with("end", end)
        .with("width", width)
        .with("accuracy", 4)
        .with("mobilities", mobilities(vertices.len()))
}

pub fn presets() -> Vec<Preset> {
    let strake = [
        [0.0, 0.0, 0.0],
        [1.0, 0.0, 0.0],
        [2.0, 1.0, 0.3],
        [2.5, 2.0, 1.2],
        [3.0, 3.0, 1.0],
        [4.0, 3.0, 1.0],
    ];
    let wave = [
        [0.0, 0.0, 0.0],
        [1.5, -1.5, 0.0],
        [4.0, -1.5, 1.2],
        [5.0, 2.5, 1.5],
        [8.0, 3.0, 1.0],
        [9.5, 1.5, 1.0],
    ];
    let band = [
        [0.0, 0.0, -4.0],
        [4.5, 0.0, -4.0],
        [4.5, 3.5, 0.0],
        [-0.5, 3.5, 0.0],
        [0.5, -3.5, 0.0],
        [-4.5, -3.5, 0.0],
        [-4.5, 0.0, -4.0],
        [0.0, 0.0, -4.0],
    ];
    let arch =
        [[0.0, 0.0, 0.0], [1.0, 0.0, 2.0], [3.0, 0.5, 4.0], [5.0, 1.5, 2.0], [6.0, 1.5, 0.0]];
    let line = [0.0, 2.0, 4.0, 6.0, 8.0].map(|x| [x, 0.0, 0.0]);
    vec![
        Preset::new("wave", "A curling plate", example(&wave, 0.0, -10.0, 1.0)),
        Preset::new("moebius", "A Möbius strip", example(&band, 90.0, -90.0, 1.0)),
        Preset::new("fold", "Too wide a plate", example(&arch, 30.0, 30.0, 2.6)),
        Preset::new("flat", "A flat plate", example(&line, 0.0, 20.0, 1.0)),
        Preset::new("strake", "A short strake", example(&strake, 0.0, 0.0, 0.5)),
        Preset::new(
            "through",
            "Through its vertices",
            example(&wave, 0.0, -10.0, 0.7).with("family", "catmull-rom"),
        ),
    ]
}

/// A directrix that sets off along x with its generator along z, on whole vertices.
pub fn variant(random: &mut Random) -> Inputs {
    let (y, z) = (random.pick(&[-2.0, 2.0, 3.0]), random.pick(&[-2.0, -1.0, 1.0, 2.0]));
    let (side, rise) = (random.pick(&[2.0, 4.0]), random.pick(&[-2.0, 3.0]));
    let vertices = [[0.0; 3], [2.0, 0.0, 0.0], [4.0, y, z], [6.0, side, rise], [8.0, side, rise]];
    example(&vertices, 0.0, random.pick(&[-15.0, 20.0]), 1.0).with("accuracy", 3)
}

pub fn controls(inputs: &Inputs) -> Vec<Control> {
    let mut controls = vec![
        Control::slider("start", "First generator, degrees from upright", -180.0..=180.0),
        Control::slider("end", "Last generator wanted, in degrees", -180.0..=180.0),
        Control::open_slider("width", "Half-width of the plate", 0.1..=4.0),
        Control::choice("family", "Directrix", FAMILIES),
    ];
    match inputs.text("family") {
        "beta" => controls.extend([
            Control::slider("beta1", "Bias $β_1$", 0.25..=4.0),
            Control::slider("beta2", "Tension $β_2$", 0.0..=30.0),
        ]),
        "catmull-rom" => controls.push(Control::slider("beta", "Tension $β$", 0.1..=1.5)),
        _ => {}
    }
    controls.extend([
        Control::new("mobilities", "Mobilities", Kind::Numbers { knots: false }),
        Control::whole("accuracy", "Decimal places in a step", 2..=8).rare(),
        Control::points("points", "Vertices", "P", 4..=20, 2..=3),
    ]);
    controls
}

/// Mobilities stay with their vertices, and a new vertex is free.
pub fn adapt(inputs: &mut Inputs, before: &Inputs, key: &str) {
    let (new, old) = (&inputs.points("points").list, &before.points("points").list);
    if key == "points" && new.len() != old.len() {
        let place = new.iter().zip(old).take_while(|(a, b)| a == b).count();
        let mut kept = before.numbers("mobilities").to_vec();
        match kept.len() == old.len() && 0 < place && place < new.len().min(old.len()) {
            true if new.len() == old.len() + 1 => kept.insert(place, 1.0),
            true if new.len() + 1 == old.len() => drop(kept.remove(place)),
            _ => kept = mobilities(new.len()),
        }
        inputs.set("mobilities", kept);
    }
}

fn even_knots(count: usize) -> Result<KnotVector> {
    Ok(KnotVector::clamped(3, count, 0.0, count.saturating_sub(3) as f64)?)
}

/// Takes points as vertices, and a curve if its vertices give the same curve here.
pub fn load(data: &Data, lesson: &Lesson, base: &Inputs) -> Result<Inputs> {
    let Data::Curve(curve, dimension) = data else { return load_points(data, lesson, base) };
    let ((start, end), count) = (curve.domain(), curve.points().len());
    let matches = |even: KnotVector| {
        let mut pairs = curve.knots().values().iter().zip(even.values());
        pairs.all(|(knot, even)| {
            ((knot - start) / (end - start) * (count - 3) as f64 - even).abs() < 1e-9
        })
    };
    if curve.degree() != 3 || curve.weights().is_some() || !matches(even_knots(count)?) {
        return Err(Problem::new(
            "This lesson takes only a cubic curve without weights, on even knots that are clamped at both ends.",
        ));
    }
    let points = Points { dimension: *dimension, list: curve.points().to_vec() };
    load_points(&Data::Points(points), lesson, &base.clone().with("family", "b-spline"))
}

pub fn directrix(inputs: &Inputs) -> Result<Directrix> {
    let vertices = &inputs.points("points").list;
    Ok(match inputs.text("family") {
        "beta" => Directrix::matrix_spline(
            vertices,
            Family::Beta { bias: inputs.number("beta1"), tension: inputs.number("beta2") },
        ),
        "catmull-rom" => Directrix::matrix_spline(
            vertices,
            Family::CatmullRom { tension: inputs.number("beta") },
        ),
        _ => Directrix::b_spline(vertices, even_knots(vertices.len())?.values()),
    }?)
}

/// The direction square to a unit tangent that is turned about it by `degrees` from the most
/// upright one, or from x if the tangent itself is upright.
pub fn generator(tangent: DVec3, degrees: f64) -> DVec3 {
    let side = tangent.cross(if tangent.truncate().length() < 1e-9 { DVec3::X } else { DVec3::Z });
    let (side, (sin, cos)) = (side.normalize_or_zero(), degrees.to_radians().sin_cos());
    tidy_point(side.cross(tangent) * cos + side * sin, 1.0)
}
