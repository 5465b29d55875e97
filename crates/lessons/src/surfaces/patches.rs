//! A surface that the student edits, which may be one of the many patches of a file.
//!
//! It is held in the inputs `points` (row by row), `columns`, `degree-u`, `degree-v`, `knots-u`,
//! `knots-v` and `weights`. Where there are several patches, `patches` holds them all, and `patch`
//! says which one is being edited, counting from 1. The point on it is `at-u` and `at-v`, since
//! links keep `v` for their version.

use crate::input::Kind;
use crate::prelude::*;
use batten_geometry::{KnotVector, Surface};
use batten_scene::number::{round_unit, snap};

const MAX_DEGREE: u32 = 7;
const MAX_POINTS: usize = 900;
const MAX_PATCHES: usize = 64;
/// Beyond this, or its reciprocal, the derivatives of a surface could overflow.
const EXTREME: f64 = 1e12;

/// The keys of the parameter, the degree and the knots in each direction.
pub const KEYS: [[&str; 3]; 2] = [["at-u", "degree-u", "knots-u"], ["at-v", "degree-v", "knots-v"]];

pub struct Patches {
    pub all: Vec<Surface>,
    pub chosen: usize,
    pub u: f64,
    pub v: f64,
    pub rough: bool,
}

/// The inputs for one surface and a point on it.
pub fn inputs(surface: &Surface, u: f64, v: f64) -> Inputs {
    let mut inputs = Inputs::default().with("at-u", u).with("at-v", v);
    store(&mut inputs, surface);
    inputs.with("patch", 1).with("patches", Vec::new())
}

fn store(inputs: &mut Inputs, surface: &Surface) {
    inputs.set("points", Points { dimension: 3, list: surface.points().concat() });
    inputs.set("columns", surface.knots_v().point_count() as f64);
    for ([_, degree, key], knots) in KEYS.into_iter().zip([surface.knots_u(), surface.knots_v()]) {
        inputs.set(degree, knots.degree() as f64);
        inputs.set(key, knots.values().to_vec());
    }
    inputs.set("weights", surface.weights().map_or(Vec::new(), <[_]>::concat));
}

/// The number of rows and of columns.
fn counts(inputs: &Inputs) -> [usize; 2] {
    let columns = inputs.whole("columns").max(1);
    [inputs.points("points").list.len() / columns, columns]
}

fn knot_vector(inputs: &Inputs, direction: usize) -> Result<KnotVector> {
    let ([_, degree, knots], place) = (KEYS[direction], ["In u", "In v"][direction]);
    let count = counts(inputs)[direction].min(MAX_POINTS);
    KnotVector::new(inputs.whole(degree), inputs.numbers(knots).to_vec(), count)
        .map_err(|error| Problem::from(error).within(place))
}

fn assemble(u: KnotVector, v: KnotVector, points: &[DVec3], weights: &[f64]) -> Result<Surface> {
    let crowded = |knots: &KnotVector| {
        knots.values().windows(2).any(|pair| pair[0] < pair[1] && pair[1] - pair[0] < 1e-30)
    };
    if crowded(&u) || crowded(&v) {
        return Err(Problem::new("Two knots are less than 1e-30 apart. Make them equal."));
    }
    let columns = v.point_count();
    let surface = Surface::new(u, v, points.chunks(columns).map(<[_]>::to_vec).collect())?;
    match weights.iter().position(|&weight| weight < 1.0 / EXTREME) {
        _ if weights.is_empty() => Ok(surface),
        _ if weights.len() != points.len() => Err(Problem::new(format!(
            "Weights: {} are given. Give one for each of the {} control points, or none.",
            weights.len(),
            points.len()
        ))),
        Some(k) => {
            Err(Problem::new(format!("Weights: number {k} must be positive, and at least 1e-12.")))
        }
        None => Ok(surface.with_weights(weights.chunks(columns).map(<[_]>::to_vec).collect())?),
    }
}

fn edited(inputs: &Inputs) -> Result<Surface> {
    let (points, [rows, columns]) = (&inputs.points("points").list, counts(inputs));
    if rows * columns != points.len() {
        return Err(Problem::new(format!(
            "{} control points do not make rows of {columns}.",
            points.len()
        )));
    }
    assemble(knot_vector(inputs, 0)?, knot_vector(inputs, 1)?, points, inputs.numbers("weights"))
}

/// For each patch: its degree, number of points and knots in u; the same in v; its points; the
/// number of its weights; and the weights.
fn pack(patches: &[Surface]) -> Vec<f64> {
    let mut numbers = Vec::new();
    for patch in patches {
        for knots in [patch.knots_u(), patch.knots_v()] {
            numbers.extend([knots.degree() as f64, knots.point_count() as f64]);
            numbers.extend(knots.values());
        }
        numbers.extend(patch.points().iter().flatten().flat_map(DVec3::to_array));
        let weights = patch.weights().map_or(Vec::new(), <[_]>::concat);
        numbers.push(weights.len() as f64);
        numbers.extend(weights);
    }
    numbers
}

fn unpack(mut rest: &[f64]) -> Option<Vec<Surface>> {
    fn whole(rest: &mut &[f64], most: usize) -> Option<usize> {
        Some(*rest.split_off_first()? as usize).filter(|&whole| whole <= most)
    }
    fn knots(rest: &mut &[f64]) -> Option<KnotVector> {
        let (degree, count) = (whole(rest, MAX_DEGREE as usize)?, whole(rest, MAX_POINTS)?);
        KnotVector::new(degree, rest.split_off(..count + degree + 1)?.to_vec(), count).ok()
    }
    if rest.iter().any(|number| number.abs() > EXTREME) {
        return None;
    }
    let mut patches = Vec::new();
    while !rest.is_empty() && patches.len() < MAX_PATCHES {
        let (u, v) = (knots(&mut rest)?, knots(&mut rest)?);
        let count = Some(u.point_count() * v.point_count()).filter(|&count| count <= MAX_POINTS)?;
        let points: Vec<DVec3> =
            rest.split_off(..3 * count)?.chunks(3).map(Points::padded).collect();
        let weighted = whole(&mut rest, count)?;
        patches.push(assemble(u, v, &points, rest.split_off(..weighted)?).ok()?);
    }
    rest.is_empty().then_some(patches)
}

/// The sliders for the point, then `own`, then the controls of the surface.
pub fn controls(inputs: &Inputs, own: impl IntoIterator<Item = Control>) -> Vec<Control> {
    let patches = unpack(inputs.numbers("patches")).map_or(0, |patches| patches.len() as u32);
    let mut controls = Vec::new();
    controls.extend((patches > 1).then(|| Control::whole("patch", "Patch", 1..=patches)));
    for (direction, label) in ["Parameter $u$", "Parameter $v$"].into_iter().enumerate() {
        let key = KEYS[direction][0];
        // While the knots are invalid the slider objects to nothing, so the message is about them.
        controls.push(match knot_vector(inputs, direction).map(|knots| knots.domain()) {
            Ok((start, end)) => Control::slider(key, label, start..=end),
            Err(_) => Control::open_slider(key, label, 0.0..=inputs.number(key).max(1.0)),
        });
    }
    controls.extend(own);
    let list = |key, label| Control::new(key, label, Kind::Numbers { knots: false }).rare();
    let count = inputs.points("points").list.len().clamp(4, MAX_POINTS);
    controls.extend([
        Control {
            across: Some(counts(inputs)[1].max(1)),
            ..Control::points("points", "Control net, row by row", "d", count..=count, 3..=3)
        },
        Control::whole("degree-u", "Degree in $u$", 1..=MAX_DEGREE).rare(),
        Control::whole("degree-v", "Degree in $v$", 1..=MAX_DEGREE).rare(),
        list("knots-u", "Knots in $u$"),
        list("knots-v", "Knots in $v$"),
        list("weights", "Weights"),
    ]);
    controls
}

/// Swaps in a newly chosen patch, gives a new degree even knots, and keeps the point in the domain.
pub fn adapt(inputs: &mut Inputs, before: &Inputs, key: &str) {
    let mut patches = unpack(inputs.numbers("patches")).unwrap_or_default();
    let place = |inputs: &Inputs| inputs.whole("patch").wrapping_sub(1);
    if key == "patch" && place(inputs) != place(before) {
        if let (Some(left), Ok(surface)) = (patches.get_mut(place(before)), edited(before)) {
            *left = surface;
            inputs.set("patches", pack(&patches));
        }
        if let Some(chosen) = patches.get(place(inputs)) {
            store(inputs, chosen);
        }
    }
    for (direction, [parameter, degree, knots]) in KEYS.into_iter().enumerate() {
        if key == degree {
            let (start, end) =
                knot_vector(before, direction).map_or((0.0, 1.0), |old| old.domain());
            if let Ok(even) =
                KnotVector::clamped(inputs.whole(degree), counts(inputs)[direction], start, end)
            {
                let unit = round_unit((end - start) / 1e4);
                let round = |&t: &f64| if start < t && t < end { snap(t, unit) } else { t };
                inputs.set(knots, even.values().iter().map(round).collect::<Vec<_>>());
            }
        }
        if let Ok((start, end)) = knot_vector(inputs, direction).map(|knots| knots.domain())
            && (key == degree || key == knots || key == "patch")
            && !(start..=end).contains(&inputs.number(parameter))
        {
            inputs.set(parameter, start.midpoint(end));
        }
    }
}

/// Takes the surfaces of a file, with the middle of the first as the point.
pub fn load(data: &Data, base: &Inputs) -> Result<Inputs> {
    let Data::Surfaces(patches) = data else { return Err(data.unwanted()) };
    let too_large = |patch: &Surface| {
        let (u, v) = (patch.knots_u(), patch.knots_v());
        u.point_count() * v.point_count() > MAX_POINTS
            || u.degree().max(v.degree()) > MAX_DEGREE as usize
    };
    if let Some(k) = patches.iter().position(too_large) {
        return Err(Problem::new(format!(
            "Surface {} is too large: this lesson takes up to {MAX_POINTS} control points and degree {MAX_DEGREE}.",
            k + 1
        )));
    }
    let Some(first) = patches.first().filter(|_| patches.len() <= MAX_PATCHES) else {
        return Err(Problem::new(format!(
            "There are {} surfaces, and this lesson takes from 1 to {MAX_PATCHES}.",
            patches.len()
        )));
    };
    let middle = |(start, end): (f64, f64)| start.midpoint(end);
    let mut inputs = base
        .clone()
        .with("at-u", middle(first.knots_u().domain()))
        .with("at-v", middle(first.knots_v().domain()));
    store(&mut inputs, first);
    Ok(inputs
        .with("patch", 1)
        .with("patches", if patches.len() > 1 { pack(patches) } else { Vec::new() }))
}

impl Patches {
    pub fn read(inputs: &Inputs) -> Result<Self> {
        let mut all = unpack(inputs.numbers("patches")).ok_or_else(|| {
            Problem::new(
                "The list of patches is damaged, or holds numbers that are too large or too small.",
            )
        })?;
        let chosen = inputs.whole("patch").clamp(1, all.len().max(1)) - 1;
        all.splice(chosen..(chosen + 1).min(all.len()), [edited(inputs)?]);
        Ok(Self {
            all,
            chosen,
            u: inputs.number("at-u"),
            v: inputs.number("at-v"),
            rough: inputs.is_rough(),
        })
    }

    pub fn surface(&self) -> &Surface {
        &self.all[self.chosen]
    }

    pub fn notes(&self) -> Vec<String> {
        let note = || {
            format!(
                "There are {} patches. The Patch slider chooses the one to work on.",
                self.all.len()
            )
        };
        (self.all.len() > 1).then(note).into_iter().collect()
    }
}

/// The longest side of the box round a surface's net.
pub fn size(surface: &Surface) -> f64 {
    Points { dimension: 3, list: surface.points().concat() }.size()
}
