//! The inputs: hulls that are generated, typed in, or read from a file.

use crate::kit::numbers::extent;
use crate::prelude::*;
use batten_geometry::hull::Hull;
use batten_scene::number::{round_unit, snap};

const HULLS: &[(&str, &str)] =
    &[("wigley", "Wigley"), ("cargo", "Cargo ship"), ("own", "Own offsets")];
/// A longer list of offsets is not offered for editing.
const MOST_TYPED: usize = 400;
const MOST_OFFSETS: usize = 40_000;
const MOST_STATIONS: usize = 250;
/// The height of a generated hull's deck, in design drafts.
const DECK: f64 = 1.5;

fn is_own(inputs: &Inputs) -> bool {
    inputs.text("hull") == "own"
}

/// The lowest and the highest z.
fn heights(inputs: &Inputs) -> (f64, f64) {
    match is_own(inputs) {
        true => extent(&inputs.points("offsets").column(2)),
        false => extent(&[0.0, DECK * inputs.number("design")]),
    }
}

pub(super) fn controls(inputs: &Inputs) -> Vec<Control> {
    let (keel, deck) = heights(inputs);
    let unit = round_unit((deck - keel).max(1e-100) / 100.0);
    let mut controls = vec![
        Control::open_slider("draft", "Draft $T$", snap(keel + unit, unit).min(deck)..=deck),
        Control::choice("hull", "Hull", HULLS),
    ];
    if !is_own(inputs) {
        controls.extend([
            Control::whole("stations", "Stations", 5..=21),
            Control::slider("beam", "Beam $B$", 2.0..=50.0),
            Control::slider("length", "Length $L$", 20.0..=300.0).rare(),
            Control::slider("design", "Design draft", 1.0..=20.0).rare(),
        ]);
    } else if inputs.points("offsets").list.len() <= MOST_TYPED {
        let label = "Offsets, station by station from keel to deck";
        controls.push(Control::points("offsets", label, "P", 4..=MOST_TYPED, 3..=3).rare());
    }
    controls
}

/// Offsets of one's own start as those of the hull before, and the draft keeps to its hull.
pub(super) fn adapt(inputs: &mut Inputs, before: &Inputs, key: &str) {
    match (key, is_own(before), is_own(inputs)) {
        ("hull", false, true) => {
            let valid = controls(before).iter().all(|control| control.check(before).is_ok());
            if valid && let Ok(stations) = stations(before) {
                let rounded = |point: &DVec3| point.to_array().map(|value| snap(value, 1e-4));
                inputs.set("offsets", Points::of(stations.iter().flatten().map(rounded)));
            }
        }
        ("hull", true, false) | ("design", ..) => inputs.set("draft", inputs.number("design")),
        _ => {}
    }
}

pub(super) fn load(data: &Data, _: &Lesson, base: &Inputs) -> Result<Inputs> {
    let list = match data {
        Data::Polylines(lines) => {
            let hull = Hull::new(lines)?;
            hull.sections().iter().flat_map(|section| section.offsets()).copied().collect()
        }
        Data::Points(points) if points.dimension == 3 => {
            if 2 * points.list.chunk_by(|a, b| a.x == b.x).count() > points.list.len() + 1 {
                return Err(Problem::new(
                    "These points run along the hull, as a chine does. This lesson needs stations: several points at each x.",
                ));
            }
            points.list.clone()
        }
        _ => return Err(data.unwanted()),
    };
    let inputs = base.clone().with("hull", "own").with("offsets", Points { dimension: 3, list });
    let (keel, deck) = heights(&inputs);
    let draft = snap(keel + (deck - keel) / DECK, round_unit((deck - keel) / 100.0));
    Ok(inputs.with("draft", draft))
}

/// The offsets, a list for each station.
pub(super) fn stations(inputs: &Inputs) -> Result<Vec<Vec<DVec3>>> {
    if is_own(inputs) {
        let list = &inputs.points("offsets").list;
        let stations: Vec<Vec<DVec3>> =
            list.chunk_by(|a, b| a.x == b.x).map(<[DVec3]>::to_vec).collect();
        if list.len() > MOST_OFFSETS || stations.len() > MOST_STATIONS {
            return Err(Problem::new(format!(
                "The hull has {} offsets on {} stations; this lesson takes at most {MOST_OFFSETS} on {MOST_STATIONS}.",
                list.len(),
                stations.len()
            )));
        }
        return Ok(stations);
    }
    let size =
        DVec3::new(inputs.number("length"), inputs.number("beam") / 2.0, inputs.number("design"));
    let section = if inputs.text("hull") == "wigley" { wigley } else { cargo };
    let last = inputs.whole("stations") - 1;
    let station = |i: usize| {
        let x = size.x * i as f64 / last as f64;
        let section = section(i as f64 / last as f64);
        section.into_iter().map(|(y, z)| DVec3::new(x, y * size.y, z * size.z)).collect()
    };
    Ok((0..=last).map(station).collect())
}

/// Half-breadths and heights, in half-beams and design drafts, a share `t` of the way from the
/// stern. Wigley's hull is a parabola both ways, with upright sides above the water.
fn wigley(t: f64) -> Vec<(f64, f64)> {
    let point = |z: f64| (4.0 * t * (1.0 - t) * (1.0 - (1.0 - z).max(0.0).powi(2)), z);
    nodes::even(0.0, DECK, 7).into_iter().map(point).collect()
}

/// A parallel middle body with a flat bottom, which narrows to V-shaped sections at a plumb stem,
/// and rises to a shallow transom.
fn cargo(t: f64) -> Vec<(f64, f64)> {
    let (aft, fore) = ((1.0 - t / 0.4).max(0.0), ((t - 0.6) / 0.4).max(0.0));
    let breadth = (1.0 - 0.3 * aft.powi(3) - fore.powi(3)).max(0.0);
    let keel = 0.85 * (1.0 - t / 0.3).max(0.0).powi(2) + 0.3 * ((t - 0.8) / 0.2).max(0.0).powi(2);
    let fullness = 1.0 - 0.75 * aft.powf(1.5) - fore.powf(1.5);
    let (flat, power) = (0.25 * fullness, 1.4 + 0.9 * fullness);
    let point = |s: f64| {
        let (inboard, up) =
            ((1.0 - s / (1.0 - flat)).max(0.0), ((s - flat) / (1.0 - flat)).max(0.0));
        let height = up.powf(power);
        (breadth * (1.0 - inboard.powf(power)), keel * (1.0 - height) + DECK * height)
    };
    nodes::even(0.0, 1.0, 17).into_iter().map(point).collect()
}

/// Five sections, each 1.6 times its `size` in half-breadth at a draft of 6. They are parabolas,
/// except for a V at the station `vee`, which moves the LCB away from the LCF.
fn by_hand(spacing: f64, sizes: [f64; 5], vee: Option<usize>) -> Inputs {
    let (parabola, straight) =
        ([0.0, 7.0, 12.0, 15.0, 16.0, 16.0], [0.0, 4.0, 8.0, 12.0, 16.0, 16.0]);
    let point = |n: usize| {
        let tenths = if vee == Some(n / 6) { straight } else { parabola };
        [spacing * (n / 6) as f64, sizes[n / 6] * tenths[n % 6] / 10.0, 1.5 * (n % 6) as f64]
    };
    let own = Inputs::default().with("hull", "own").with("offsets", Points::of((0..30).map(point)));
    own.with("draft", 6)
        .with("stations", 11)
        .with("length", 100)
        .with("beam", 10)
        .with("design", 6.25)
}

pub(super) fn presets() -> Vec<Preset> {
    let small = by_hand(15.0, [2.0, 4.0, 5.0, 4.0, 0.0], None);
    let cargo = small.clone().with("hull", "cargo").with("stations", 21).with("length", 120);
    vec![
        Preset::new(
            "wigley",
            "Wigley hull",
            small.clone().with("hull", "wigley").with("draft", 6.25),
        ),
        Preset::new(
            "cargo",
            "Cargo ship",
            cargo.with("beam", 20).with("design", 7).with("draft", 7),
        ),
        Preset::new("small", "Five stations, by hand", small),
    ]
}

pub(super) fn variant(random: &mut Random) -> Inputs {
    let sizes = [random.whole(0..=2), random.whole(3..=5), 5.0, random.whole(2..=4), 0.0];
    by_hand(3.0 * random.whole(3..=6), sizes, Some(3))
}
