//! The inputs: a cone, or chines that are typed in or read from a file.

use crate::input::Kind;
use crate::prelude::*;
use batten_geometry::developable::chine_curve;

const SHAPES: &[(&str, &str)] = &[("chines", "Chines"), ("cone", "Two cones")];
const UNITS: &[(&str, &str)] =
    &[("m", "Metres"), ("mm", "Millimetres"), ("ft", "Feet"), ("in", "Inches")];
/// Each divides a plate's rulings evenly.
const STRIPS: &[(&str, &str)] = &[("6", "6"), ("8", "8"), ("12", "12"), ("16", "16"), ("24", "24")];
const MOST_POINTS: usize = 1000;

/// A 10 m inshore boat: keel, two chines and sheer, each from transom to stem. The lines were
/// faired so that every plate is developable, and the upper chine fades out towards the bow.
#[rustfmt::skip]
const BOAT: [[[f64; 3]; 9]; 4] = [
    [[0.28, 0.0, 0.4], [1.484, 0.0, 0.217], [2.646, 0.0, 0.09], [3.767, 0.0, 0.02], [4.848, 0.0, 0.012],
     [5.89, 0.0, 0.068], [6.894, 0.0, 0.191], [7.863, 0.0, 0.384], [8.8, 0.0, 0.65]],
    [[0.24, 0.866, 0.6], [1.705, 1.141, 0.439], [3.066, 1.298, 0.323], [4.317, 1.336, 0.252], [5.452, 1.26, 0.23],
     [6.468, 1.076, 0.258], [7.363, 0.795, 0.336], [8.139, 0.43, 0.467], [8.8, 0.0, 0.65]],
    [[0.16, 1.196, 1.0], [1.425, 1.473, 0.906], [2.681, 1.649, 0.838], [3.918, 1.712, 0.804], [5.125, 1.651, 0.814],
     [6.292, 1.458, 0.879], [7.407, 1.122, 1.008], [8.463, 0.637, 1.211], [9.45, 0.0, 1.495]],
    [[0.0, 1.353, 1.8], [1.272, 1.619, 1.655], [2.563, 1.798, 1.579], [3.863, 1.87, 1.576], [5.159, 1.817, 1.646],
     [6.437, 1.619, 1.787], [7.682, 1.26, 1.997], [8.876, 0.724, 2.27], [10.0, 0.0, 2.6]],
];

/// The radii of the three circles, from the lowest, and the height from each to the next.
pub(super) fn cone(inputs: &Inputs) -> Option<([f64; 3], f64)> {
    let radii = ["base", "waist", "rim"].map(|key| inputs.number(key));
    (inputs.text("shape") == "cone").then(|| (radii, inputs.number("height")))
}

fn plate_count(inputs: &Inputs) -> usize {
    match cone(inputs) {
        Some(_) => 2,
        None => (inputs.numbers("counts").len() + usize::from(inputs.on("bottom"))).max(2) - 1,
    }
}

pub(super) fn controls(inputs: &Inputs) -> Vec<Control> {
    let count = plate_count(inputs) as u32;
    let mut controls: Vec<Control> =
        (count > 1).then(|| Control::whole("plate", "Plate", 1..=count)).into_iter().collect();
    controls.extend([
        Control::slider("misfit", "Misfit, % of width", 0.0..=10.0),
        Control::slider("guard", "Guard, degrees", 0.0..=20.0),
    ]);
    controls.extend(match cone(inputs) {
        Some(_) => vec![
            Control::slider("base", "Base radius", 0.0..=20.0),
            Control::slider("waist", "Middle radius", 0.5..=20.0),
            Control::slider("rim", "Top radius", 0.0..=20.0),
            Control::slider("height", "Height of each", 1.0..=20.0).rare(),
        ],
        None => vec![
            Control::switch("bottom", "Add a flat bottom").rare(),
            Control::points("chines", "Chines, from keel to sheer", "P", 3..=MOST_POINTS, 3..=3)
                .rare(),
            Control::new("counts", "Points on each chine", Kind::Numbers { knots: false }).rare(),
        ],
    });
    controls.extend([
        Control::choice("unit", "Unit", UNITS),
        Control::choice("strips", "Strips in a plate", STRIPS).rare(),
        Control::choice("shape", "Hull", SHAPES).rare(),
    ]);
    controls
}

/// A point that is added joins the chine of the point before, and the chosen plate stays one that
/// exists.
pub(super) fn adapt(inputs: &mut Inputs, before: &Inputs, key: &str) {
    let (old, new) = (&before.points("chines").list, &inputs.points("chines").list);
    if key == "chines" && old.len().abs_diff(new.len()) == 1 {
        let added = new.len() > old.len();
        let same = old.iter().zip(new).take_while(|(a, b)| a == b).count();
        let mut left = (same + usize::from(!added)) as f64;
        let mut counts = inputs.numbers("counts").to_vec();
        let holds = |count: &&mut f64| {
            left -= **count;
            left <= 0.0
        };
        if let Some(count) = counts.iter_mut().find(holds) {
            *count += if added { 1.0 } else { -1.0 };
        }
        counts.retain(|&count| count != 0.0);
        inputs.set("counts", counts);
    }
    if key != "plate" {
        inputs.set("plate", inputs.number("plate").min(plate_count(inputs) as f64));
    }
}

/// The lines of a file in the order and direction that a plating needs.
pub(super) fn load(data: &Data, _: &Lesson, base: &Inputs) -> Result<Inputs> {
    let (mut lines, unit) = match data {
        Data::Polylines(lines) => (lines.clone(), base.text("unit")),
        Data::Measured(lines, unit) => (lines.clone(), unit.symbol()),
        _ => return Err(data.unwanted()),
    };
    lines.retain(|line| !line.is_empty());
    let run = |line: &[DVec3]| line[line.len() - 1] - line[0];
    if lines.iter().all(|line| run(line).x.abs() <= 0.1 * run(line).length()) {
        return Err(Problem::new(
            "These curves run across the hull, as stations do. This lesson needs chines, which run along x.",
        ));
    }
    let mean = |line: &[DVec3]| line.iter().sum::<DVec3>() / line.len() as f64;
    let side = lines.iter().map(|line| mean(line).y).sum::<f64>().signum();
    for line in &mut lines {
        line.iter_mut().for_each(|point| point.y = side * point.y + 0.0);
        if run(line).x < 0.0 {
            line.reverse();
        }
    }
    if mean(&lines[0]).z > mean(&lines[lines.len() - 1]).z {
        lines.reverse();
    }
    let list = lines.concat();
    let beam = list.iter().map(|point| point.y).fold(0.0, f64::max);
    let counts: Vec<f64> = lines.iter().map(|line| line.len() as f64).collect();
    let inputs = (base.clone().with("shape", "chines").with("unit", unit).with("counts", counts))
        .with("bottom", lines[0].iter().any(|point| point.y > 0.03 * beam))
        .with("chines", Points { dimension: 3, list });
    let middle = plate_count(&inputs).div_ceil(2);
    Ok(inputs.with("plate", middle as f64))
}

/// A chine, and which of the input's points it passes through.
pub(super) type Chine = (Curve, std::ops::Range<usize>);

pub(super) fn chines(inputs: &Inputs) -> Result<Vec<Chine>> {
    if let Some((radii, height)) = cone(inputs) {
        let semicircle = |k: usize| {
            let (r, z) = (radii[k], k as f64 * height);
            let corners = [(-r, 0.0), (-r, 2.0 * r), (r, 2.0 * r), (r, 0.0)];
            let curve = Curve::bezier(corners.map(|(x, y)| DVec3::new(x, y, z)).to_vec())?;
            Ok((curve.with_weights(vec![3.0, 1.0, 1.0, 3.0])?, 0..0))
        };
        return (0..3).map(semicircle).collect();
    }
    let (list, counts) = (&inputs.points("chines").list, inputs.numbers("counts"));
    let whole = counts.iter().all(|count| *count >= 1.0 && count.fract() == 0.0);
    if !whole || counts.iter().sum::<f64>() != list.len() as f64 {
        return Err(Problem::new(format!(
            "Points on each chine: these must be whole numbers from 1 up that add up to the {} points.",
            list.len()
        )));
    }
    let (mut chines, mut start) = (Vec::new(), 0);
    for &count in counts {
        let range = start..start + count as usize;
        start = range.end;
        chines.push((chine_curve(&list[range.clone()])?, range));
    }
    if inputs.on("bottom") {
        let lowest = &chines[0].0;
        if lowest.points().iter().all(|point| point.y == 0.0) {
            return Err(Problem::new(
                "The lowest chine is on the centreplane, which leaves no room for a flat bottom.",
            ));
        }
        let points = lowest.points().iter().map(|point| point.with_y(0.0)).collect();
        let keel = Curve::new(lowest.degree(), lowest.knots().values().to_vec(), points)?;
        chines.insert(0, (keel, 0..0));
    }
    Ok(chines)
}

fn boat() -> Inputs {
    let points = Points::of(BOAT.as_flattened().iter().copied());
    (Inputs::default().with("shape", "chines").with("chines", points).with("counts", [9.0; 4]))
        .with("bottom", false)
        .with("unit", "m")
        .with("plate", 3)
        .with("strips", "12")
        .with("misfit", 0)
        .with("guard", 3)
        .with("base", 2)
        .with("waist", 5)
        .with("rim", 6)
        .with("height", 4)
}

fn cones() -> Inputs {
    boat().with("shape", "cone").with("plate", 1).with("strips", "6")
}

pub(super) fn presets() -> Vec<Preset> {
    vec![
        Preset::new("boat", "Fishing boat", boat()),
        Preset::new("cone", "Cone", cones()),
        Preset::new(
            "misfit",
            "Fishing boat, with a misfit",
            boat().with("misfit", 4).with("guard", 0),
        ),
    ]
}

/// A cone whose slant is that of a 3, 4, 5 triangle, under a cylinder or its own mirror image.
pub(super) fn variant(random: &mut Random) -> Inputs {
    let (base, size) = (random.whole(1..=4), random.whole(1..=3));
    let (spread, height) = random.pick(&[(3.0, 4.0), (4.0, 3.0)]);
    let waist = base + size * spread;
    (cones().with("base", base).with("waist", waist).with("height", size * height))
        .with("rim", random.pick(&[base, waist]))
}
