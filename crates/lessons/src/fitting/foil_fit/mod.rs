//! Kerwin §9: a cubic B-spline with one vertex for each base point, by three methods.

mod figure;
mod questions;
mod results;
mod slender;
mod textbook;

use super::parts::merge_notes;
use crate::prelude::*;
use batten_geometry::fit::{Collocation, Section, SlenderFit, averaged_knots, naca_four_digit};
use batten_geometry::{KnotVector, Parameters};

pub const LESSON: Lesson = Lesson {
    info: Info {
        id: "foil-fit",
        title: "The whale and the foil",
        chapter: super::CHAPTER,
        summary: "The textbook fit passes every point of a foil and draws a whale. Averaged knots and the slender-body method cure it.",
    },
    introduction: "Give each base point a parameter, and the vertices of a B-spline through them follow from linear equations. \
        But the equations say nothing about the curve between the points: that depends on how the parameters suit the knots. \
        Choose any NACA four-digit section, or open a foil of your own.",
    prompts: &[
        Prompt {
            text: "Do more base points tame the whale? Try 16, 20 and 30; then go back to 12 and make the section thinner.",
            preset: "whale",
            phase: "textbook",
        },
        Prompt {
            text: "The same method suits a sine wave. Compare its matrix with the whale’s: where do the large entries lie?",
            preset: "sine",
            phase: "matrix",
        },
        Prompt {
            text: "How few base points does the slender-body method need to stay within a thousandth of the chord? Does camber change that?",
            preset: "cambered",
            phase: "compare",
        },
    ],
    cover: "textbook",
    presets,
    controls,
    adapt,
    load,
    build: |inputs| Ok(Run::new(FoilFit::new(inputs)?)),
    variant,
    goals: &[],
};

const SHAPES: &[(&str, &str)] =
    &[("naca", "NACA section"), ("sine", "Sine"), ("points", "Your points")];

fn controls(inputs: &Inputs) -> Vec<Control> {
    let mut controls = vec![
        Control::choice("shape", "Shape", SHAPES),
        Control::whole("count", "Base points", 5..=30),
    ];
    match inputs.text("shape") {
        "naca" => controls.extend([
            Control::whole("camber", "Camber, %", 0..=9),
            Control::whole("position", "Place of the camber, tenths", 0..=9),
            Control::whole("thickness", "Thickness, %", 1..=99),
        ]),
        "points" => controls.push(Control::points("points", "Points", "p", 4..=1000, 2..=2)),
        _ => {}
    }
    controls
}

/// Camber needs a place.
fn adapt(inputs: &mut Inputs, _: &Inputs, key: &str) {
    if key == "camber" && inputs.number("camber") > 0.0 && inputs.number("position") == 0.0 {
        inputs.set("position", 4);
    }
}

fn load(data: &Data, lesson: &Lesson, base: &Inputs) -> Result<Inputs> {
    load_points(data, lesson, &base.clone().with("shape", "points"))
}

fn inputs(shape: &str, count: i32, [camber, position, thickness]: [i32; 3]) -> Inputs {
    let strut = Points::zip(
        &[20., 17., 11., 5., 1., 0., 1., 5., 11., 17., 20.],
        &[0., 0.9, 2.4, 2.8, 1.5, 0., -1.5, -2.8, -2.4, -0.9, 0.],
    );
    Inputs::default()
        .with("shape", shape)
        .with("count", count)
        .with("camber", camber)
        .with("position", position)
        .with("thickness", thickness)
        .with("points", strut)
}

fn presets() -> Vec<Preset> {
    vec![
        Preset::new("whale", "Whale: NACA 0024", inputs("naca", 12, [0, 0, 24])),
        Preset::new("sine", "A sine wave", inputs("sine", 7, [0, 0, 24])),
        Preset::new("cambered", "NACA 4412", inputs("naca", 12, [4, 4, 12])),
        Preset::new("strut", "A strut to drag", inputs("points", 12, [0, 0, 24])),
    ]
}

/// A strut of seven points whose chords are whole, and add up to a multiple of 10 on each side.
fn variant(random: &mut Random) -> Inputs {
    // The height, then the run and the chord of the slopes at the tail and at the nose.
    let [height, tail, tail_chord, nose, nose_chord] = random.pick(&[
        [3, 4, 5, 4, 5],
        [5, 12, 13, 12, 13],
        [6, 8, 10, 8, 10],
        [8, 15, 17, 6, 10],
        [12, 16, 20, 9, 15],
        [12, 16, 20, 16, 20],
        [12, 35, 37, 16, 20],
        [15, 20, 25, 8, 17],
    ]);
    let slopes = tail_chord + nose_chord;
    let middle = (slopes / 10 + random.pick(&[2, 3])) * 10 - slopes;
    let front = random.whole(0..=5);
    let xs = [nose + middle + tail, nose + middle, nose, 0].map(|x| front + f64::from(x));
    let h = f64::from(height);
    let strut = Points::zip(&[0, 1, 2, 3, 2, 1, 0].map(|i| xs[i]), &[0., h, h, 0., -h, -h, 0.]);
    inputs("points", 7, [0, 0, 24]).with("points", strut)
}

#[derive(Clone, Copy, PartialEq)]
enum Method {
    Textbook,
    Averaged,
    Slender,
}

#[derive(Clone, Copy)]
enum Move {
    Data,
    /// From point i − 1 to point i.
    Chord(usize),
    Parameters,
    Row(usize),
    /// The averaged knot of this index.
    Knot(usize),
    Vertices(Method),
    /// The curve of a method, or why it has none.
    Outcome(Method),
    /// This placing of the slender fit's vertices.
    Nose(usize),
    /// For this point, this guess of Newton's method.
    Guess(usize, usize),
    Compare,
}

struct FoilFit {
    section: Section,
    /// What the section is called in a caption.
    truth: &'static str,
    space: Space,
    base: Vec<DVec3>,
    /// Whether the base points are the student's own, and not taken from the section.
    own: bool,
    chords: Vec<f64>,
    parameters: Vec<f64>,
    uniform: KnotVector,
    averaged: KnotVector,
    /// On the uniform knots, and on the averaged ones.
    fits: [Result<Collocation>; 2],
    slender: Result<SlenderFit>,
    /// The x of the leading edge.
    nose: f64,
    rough: bool,
}

impl FoilFit {
    fn new(inputs: &Inputs) -> Result<Self> {
        let (shape, count) = (inputs.text("shape"), inputs.whole("count"));
        // Enough rows for the spline through them to be the true shape, with every base point of a
        // sine or of a symmetric section among them.
        let side: usize = if inputs.is_rough() { 30 } else { 100 };
        let rows = 2 * (count - 1) * side.div_ceil(count - 1) + 1;
        let section = Section::new(&match shape {
            "naca" => {
                let [camber, place, thickness] =
                    ["camber", "position", "thickness"].map(|key| inputs.number(key));
                naca_four_digit(camber / 100.0, place / 10.0, thickness / 100.0, rows)?
            }
            "sine" => {
                graph(&nodes::even(0.0, 180.0, rows), |x| x.min(180.0 - x).to_radians().sin())
            }
            _ => inputs.points("points").list.clone(),
        })?;
        let own = section.data().points().len() <= count;
        let base =
            if own { section.data().points().to_vec() } else { section.base_points(count)? };
        let nose = match base.len() % 2 {
            0 => section.nose(),
            _ => base.iter().map(|point| point.x).fold(f64::MAX, f64::min),
        };

        let end = (base.len() - 3) as f64;
        let parameters: Vec<f64> =
            Parameters::Chord.assign(&base)?.iter().map(|u| u * end).collect();
        let uniform = KnotVector::clamped(3, base.len(), 0.0, end)?;
        let averaged = averaged_knots(&parameters, 3, base.len())?;
        Ok(Self {
            truth: match shape {
                "sine" => "sine wave",
                _ if own => "centripetal spline",
                _ => "true section",
            },
            space: if shape == "sine" { Space::Graph } else { Space::Plane },
            chords: Parameters::Chord.steps(&base),
            fits: [&uniform, &averaged]
                .map(|knots| Ok(Collocation::new(&base, &parameters, knots)?)),
            slender: SlenderFit::new(&base, nose).map_err(Problem::from),
            rough: inputs.is_rough(),
            section,
            base,
            own,
            parameters,
            uniform,
            averaged,
            nose,
        })
    }

    fn fit(&self, method: Method) -> std::result::Result<&Collocation, &Problem> {
        match method {
            Method::Slender => self.slender.as_ref().map(SlenderFit::collocation),
            _ => self.fits[method as usize].as_ref(),
        }
    }
}

/// The point whose parameter is found first, guess by guess: one by the nose, where x(u) bends most.
fn first_sought(fit: &SlenderFit) -> usize {
    fit.nose_vertices().end.saturating_sub(2).clamp(1, fit.guesses().len() - 2)
}

impl Script for FoilFit {
    type Move = Move;

    fn outline(&self) -> Outline<Move> {
        let n = self.base.len();
        let ending = |method: Method| {
            self.fit(method)
                .map(|_| Move::Vertices(method))
                .into_iter()
                .chain([Move::Outcome(method)])
        };
        let (mut nose, mut newton) = (Vec::new(), Vec::new());
        if let Ok(fit) = &self.slender {
            nose.extend((0..fit.nose_rounds().len()).map(Move::Nose));
            let (first, last) = (first_sought(fit), |i: usize| fit.guesses()[i].len() - 1);
            newton.extend((0..last(first).min(4)).map(|k| Move::Guess(first, k)));
            let rest = (1..n - 1).filter(|&i| i != first);
            newton.extend([first].into_iter().chain(rest).map(|i| Move::Guess(i, last(i))));
        }
        Outline::new()
            .phase("data", "Data", [Move::Data])
            .phase("parameters", "Parameters", (1..n).map(Move::Chord).chain([Move::Parameters]))
            .phase("matrix", "Matrix", (0..n).map(Move::Row))
            .phase("textbook", "Textbook fit", ending(Method::Textbook))
            .phase(
                "averaged",
                "Averaged knots",
                (4..n).map(Move::Knot).chain(ending(Method::Averaged)),
            )
            .phase("nose", "Nose", nose)
            .phase("newton", "Newton", newton)
            .phase("slender", "Slender fit", ending(Method::Slender))
            .phase("compare", "Compare", [Move::Compare])
    }

    fn step(&self, at: Move) -> Step {
        match (at, &self.slender) {
            (Move::Data, _) => self.data(),
            (Move::Chord(i), _) => self.chord(i),
            (Move::Parameters, _) => self.scaled(),
            (Move::Row(i), _) => self.row(i),
            (Move::Knot(j), _) => self.knot(j),
            (Move::Vertices(method), _) => self.solved(method, false),
            (Move::Outcome(method), _) => self.solved(method, true),
            (Move::Nose(round), Ok(fit)) => self.placing(fit, round),
            (Move::Guess(i, k), Ok(fit)) => self.guess(fit, i, k),
            _ => self.compare(),
        }
    }

    fn questions(&self, at: Move) -> Vec<Question> {
        match (at, &self.slender) {
            (Move::Chord(i @ 1..=3), _) => vec![self.ask_chord(i)],
            (Move::Parameters, _) => vec![self.ask_parameter()],
            (Move::Row(i @ 1..=2), _) => self.ask_row(i),
            (Move::Knot(j @ 4..=6), _) => vec![self.ask_knot(j)],
            (Move::Nose(1), Ok(fit)) => vec![self.ask_nose(fit)],
            (Move::Guess(i, k @ 1..), Ok(fit)) if i <= 2 || i == first_sought(fit) => {
                self.ask_guess(fit, i, k).into_iter().collect()
            }
            _ => Vec::new(),
        }
    }

    fn product(&self) -> Option<Data> {
        let fit = self.fit(Method::Slender).or(self.fit(Method::Averaged)).ok()?;
        Some(Data::Curve(fit.curve().clone(), 2))
    }

    fn notes(&self) -> Vec<String> {
        merge_notes(self.section.data())
    }
}
