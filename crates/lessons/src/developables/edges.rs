//! A pair of edges that a student edits: its inputs, examples and marks.
//!
//! The inputs `a` and `b` are the points that the edges pass through. A file's chines are kept end
//! to end in `chines`, with their `counts`, and `plate` says which two are the edges.

use crate::kit::figure::{glyph_weight, trace, trace_between};
use crate::kit::recent::Recent;
use crate::prelude::*;
use batten_geometry::developable::{Plate, chine_curve, develop_plate, sketch_plate};
use std::rc::Rc;

const MOST_POINTS: usize = 200;
const MOST_CHINES: usize = 40;
const KEYS: [&str; 2] = ["a", "b"];

/// The inputs for the edges through these points.
pub fn inputs(a: &[[f64; 3]], b: &[[f64; 3]]) -> Inputs {
    Inputs::default()
        .with("a", Points::of(a.iter().copied()))
        .with("b", Points::of(b.iter().copied()))
        .with("chines", Points::of([[0.0; 2]; 0]))
        .with("counts", Vec::new())
        .with("plate", 1)
}

/// The examples, each given the lesson's own inputs by `complete`.
pub fn presets(complete: impl Fn(Inputs) -> Inputs) -> Vec<Preset> {
    let preset =
        |id, title, a: &[[f64; 3]], b: &[[f64; 3]]| Preset::new(id, title, complete(inputs(a, b)));
    let arc = [[-4.0, 3.0], [-3.0, 4.0], [0.0, 5.0], [3.0, 4.0], [4.0, 3.0]];
    vec![
        preset(
            "bow",
            "The bottom plate of a bow",
            &[
                [3., 0., 0.016],
                [3., 1.16, 0.08],
                [3., 2.56, 0.43],
                [3., 3.98, 1.08],
                [3., 5.88, 2.179],
            ],
            &[[0., 0., 1.], [0.2, 3., 1.2], [1., 5.8, 1.9], [2.3, 7.6, 3.1]],
        ),
        preset(
            "cone",
            "A cone",
            &arc.map(|[x, z]| [x, 0.0, z]),
            &arc.map(|[x, z]| [x / 2.0, 5.0, z / 2.0]),
        ),
        preset(
            "pointed",
            "Edges that meet at the stem",
            &[[0., 0., 0.3], [3., 0., 0.], [6., 0., 0.1], [8.2, 0., 0.7], [10., 0., 2.]],
            &[[0., 1.8, 0.7], [3.5, 2.2, 0.6], [7.3, 1.5, 1.1], [10., 0., 2.]],
        ),
        preset(
            "flat",
            "A nearly flat plate",
            &[[0., 0., 0.], [2.5, -0.3, 0.001], [5., -0.4, 0.], [7.5, -0.3, 0.001], [10., 0., 0.]],
            &[
                [0., 3., 0.],
                [2., 3.2, 0.],
                [4., 3.3, 0.001],
                [6., 3.3, -0.001],
                [8., 3.2, 0.],
                [10., 3., 0.],
            ],
        ),
        preset(
            "hollow",
            "A hollow in one edge",
            &[[0., 0., 0.], [2.7, 0., 1.], [5.3, 0., 1.], [8., 0., 0.]],
            &[[0., 3., 0.], [2., 3., 0.9], [4., 3., 0.7], [6., 3., 0.9], [8., 3., 0.]],
        ),
        preset(
            "skew",
            "Two skew lines",
            &[[0., 0., 0.], [8., 0., 1.]],
            &[[0., 3., 1.5], [8., 3., 0.]],
        ),
    ]
}

/// The chines of a file that has been opened.
fn chines(inputs: &Inputs) -> Vec<&[DVec3]> {
    let mut rest = &inputs.points("chines").list[..];
    let next = |&count: &f64| rest.split_off(..count as usize);
    inputs.numbers("counts").iter().map_while(next).collect()
}

/// The choice of a file's plate, the lesson's `own` controls, and then the points.
pub fn controls(inputs: &Inputs, own: impl IntoIterator<Item = Control>) -> Vec<Control> {
    let plates = chines(inputs).len().saturating_sub(1) as u32;
    let plate =
        (plates > 1).then(|| Control::whole("plate", "Plate, in the file’s order", 1..=plates));
    let lists = [
        Control::points("a", "Points on edge $a$", "A", 1..=MOST_POINTS, 3..=3),
        Control::points("b", "Points on edge $b$", "B", 1..=MOST_POINTS, 3..=3),
    ];
    plate.into_iter().chain(own).chain(lists).collect()
}

/// Takes the edges from the file when another of its plates is chosen.
pub fn adapt(inputs: &mut Inputs, _: &Inputs, key: &str) {
    let first = inputs.whole("plate").saturating_sub(1);
    if key == "plate"
        && let [a, b, ..] = chines(inputs).get(first..).unwrap_or_default()
    {
        for (key, list) in KEYS.into_iter().zip([a.to_vec(), b.to_vec()]) {
            inputs.set(key, Points { dimension: 3, list });
        }
    }
}

/// Opens a hull's chines at its first plate. A chine that is listed from the other end than the
/// one before it is turned round.
pub fn load(data: &Data, _: &Lesson, base: &Inputs) -> Result<Inputs> {
    let mut lines = match data {
        Data::Polylines(lines) if lines.len() > 1 => lines.clone(),
        Data::Surfaces(_) => return Err(data.unwanted()),
        _ => return Err(Problem::new("A plate needs two edges, and this is a single line.")),
    };
    if lines.len() > 3 && lines.iter().all(|line| line.iter().all(|point| point.x == line[0].x)) {
        return Err(Problem::new(
            "These lines run across the hull, as stations do. This lesson needs chines, which run along it.",
        ));
    }
    let longest = lines.iter().map(Vec::len).max().unwrap_or(0);
    if lines.len() > MOST_CHINES || longest > MOST_POINTS {
        return Err(Problem::new(format!(
            "There are {} chines of up to {longest} points; this lesson takes {MOST_CHINES} of up to {MOST_POINTS}.",
            lines.len()
        )));
    }
    let span = |line: &[DVec3]| line.last().map_or(DVec3::ZERO, |&last| last - line[0]);
    for i in 1..lines.len() {
        if span(&lines[i]).dot(span(&lines[i - 1])) < 0.0 {
            lines[i].reverse();
        }
    }
    let counts: Vec<f64> = lines.iter().map(|line| line.len() as f64).collect();
    let all = Points { dimension: 3, list: lines.concat() };
    let mut inputs = base.clone().with("chines", all).with("counts", counts).with("plate", 1);
    adapt(&mut inputs, base, "plate");
    Ok(inputs)
}

/// The two edges, each with parameters from 0 to 1.
pub struct Edges {
    pub a: Curve,
    pub b: Curve,
    points: [Vec<DVec3>; 2],
    pub rough: bool,
}

impl Edges {
    /// The plate between the edges, with this many rulings.
    pub fn plate(&self, rulings: usize) -> Result<Rc<Plate>> {
        thread_local!(static LAST: Recent<(Curve, Curve, usize), Plate> = const { Recent::new() });
        let key = (self.a.clone(), self.b.clone(), rulings);
        LAST.with(|last| match last.known(&key) {
            None if self.rough => Ok(Rc::new(sketch_plate(&self.a, &self.b, rulings)?)),
            _ => last.get(key, || Ok(develop_plate(&self.a, &self.b, rulings)?)),
        })
    }

    pub fn read(inputs: &Inputs) -> Result<Self> {
        let points = KEYS.map(|key| inputs.points(key).list.clone());
        let (a, b) = (chine_curve(&points[0])?, chine_curve(&points[1])?);
        Ok(Self { a, b, points, rough: inputs.is_rough() })
    }

    /// The longest side of the box around both edges' points.
    pub fn size(&self) -> f64 {
        Points { dimension: 3, list: self.points.concat() }.size()
    }

    /// A solid that fits both edges.
    pub fn solid(&self) -> Panel {
        Panel::new(Space::Solid).hugging(self.points.concat())
    }

    /// Points along an edge, or along a curve like it.
    pub fn trace(&self, curve: &Curve) -> Vec<DVec3> {
        let ((start, end), few) = (curve.domain(), curve.points().len() <= CROWD);
        if self.rough && few { trace_between(curve, start, end) } else { trace(curve) }
    }

    /// Adds the edges and their draggable points, which are best added last.
    pub fn add_to(&self, panel: &mut Panel) {
        for ((key, curve), points) in KEYS.into_iter().zip([&self.a, &self.b]).zip(&self.points) {
            panel.add(
                Mark::line(key, self.trace(curve), Role::Given)
                    .weight(1.3)
                    .label(format!("${key}$")),
            );
            for (i, &point) in points.iter().enumerate() {
                let mark = Mark::point(format!("{key}{i}"), point, Role::Given);
                let grip = Grip::new(key, i, Motion::Free);
                panel.add(mark.weight(glyph_weight(3 * points.len())).grip(grip));
            }
        }
    }
}

/// The warps, in degrees, that part the four grades. Below the first a ruling counts as true.
pub const GRADES: [f64; 3] = [0.1, 1.0, 5.0];

/// From 0 for a true ruling to 3 for a badly warped one.
pub fn grade(warp: f64) -> usize {
    GRADES.partition_point(|&limit| limit <= warp.abs())
}

/// The colour of a grade, and how bold it is drawn, which tells grades apart without colour.
pub fn look(grade: usize) -> (Role, f64) {
    [(Role::Result, 1.0), (Role::Term(2), 1.3), (Role::Active, 2.0), (Role::Error, 3.2)][grade]
}

fn graded_line(id: String, points: Vec<DVec3>, grade: usize) -> Mark {
    let role = if grade == 1 { Role::Reference } else { Role::Construction };
    Mark::line(id, points, role).tone(look(grade).0).weight(look(grade).1)
}

/// The key's words for each grade.
pub const GRADE_NAMES: [&str; 4] = ["warp under 0.1°", "to 1°", "to 5°", "more"];

/// Adds lines, each given by its ends and its warp in degrees.
pub fn add_rulings(panel: &mut Panel, rulings: impl IntoIterator<Item = ([DVec3; 2], f64)>) {
    for (i, (ends, warp)) in rulings.into_iter().enumerate() {
        panel.add(graded_line(format!("ruling{i}"), ends.to_vec(), grade(warp)));
    }
}

/// Adds the key to [`add_rulings`].
pub fn add_warp_key(panel: &mut Panel) {
    for (grade, name) in GRADE_NAMES.into_iter().enumerate() {
        panel.add(graded_line(format!("grade{grade}"), Vec::new(), grade).legend(name));
    }
}
