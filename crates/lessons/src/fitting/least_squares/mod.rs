//! Fewer vertices than points: least squares, parameter correction and new knots.

mod examples;
mod figure;
mod improving;
mod linear;
mod questions;

use super::parts::{longest, merge_notes};
use crate::prelude::*;
use batten_geometry::Parameters;
use batten_geometry::fit::{Action, Approximation, Goal, Stage};
use batten_scene::number::{round_unit, snap};

pub const LESSON: Lesson = Lesson {
    info: Info {
        id: "least-squares",
        title: "Least squares",
        chapter: super::CHAPTER,
        summary: "Many points, few vertices: normal equations, parameter correction, and knots added where the error is largest.",
    },
    introduction: "Measured points are many and never exact, so a curve should pass near them with few vertices. \
        Least squares finds the best ones; better parameters and more knots then bring the curve within a tolerance.",
    prompts: &[
        Prompt {
            text: "Divide the tolerance by ten. How many more vertices does the foil need, and where do their knots go?",
            preset: "foil",
            phase: "result",
        },
        Prompt {
            text: "These points are measured to about 0.03. Ask for a tolerance of 0.005. The residuals shrink, but is the curve better?",
            preset: "noisy",
            phase: "result",
        },
        Prompt {
            text: "This section has a chine. How does a smooth spline manage to turn the corner?",
            preset: "chine",
            phase: "result",
        },
    ],
    cover: "solve",
    presets: examples::presets,
    controls,
    adapt,
    load,
    build: |inputs| Ok(Run::new(Fitting::new(inputs)?)),
    variant: examples::variant,
    goals: &[],
};

const PARAMETERS: &[(&str, &str)] =
    &[("centripetal", "Centripetal"), ("chord", "Chord length"), ("uniform", "Uniform")];
/// The Gauss–Newton steps on the first knots that are shown singly. The rest are shown as one.
const SINGLE_STEPS: usize = 3;

fn controls(_: &Inputs) -> Vec<Control> {
    vec![
        Control::number("tolerance", "Tolerance (0 for none)"),
        Control::whole("first", "First vertices", 2..=40),
        Control::whole("vertices", "Most vertices", 2..=40),
        Control::whole("degree", "Degree", 1..=5).rare(),
        Control::choice("parameters", "First parameters", PARAMETERS).rare(),
        Control::points("points", "Data points", "p", 3..=1000, 2..=3),
    ]
}

/// Keeps degree < first ≤ vertices, by moving those that were not edited.
fn adapt(inputs: &mut Inputs, _: &Inputs, key: &str) {
    let [degree, first, vertices] = ["degree", "first", "vertices"].map(|key| inputs.number(key));
    if key == "vertices" && degree < vertices && vertices < first {
        inputs.set("first", vertices);
    }
    if key == "degree" && first <= degree && degree <= 5.0 {
        inputs.set("first", degree + 1.0);
    }
    if matches!(key, "degree" | "first") && (vertices..=40.0).contains(&inputs.number("first")) {
        inputs.set("vertices", inputs.number("first"));
    }
}

/// A file brings its own units, so it gets a tolerance to suit its size.
fn load(data: &Data, lesson: &Lesson, base: &Inputs) -> Result<Inputs> {
    let inputs = load_points(data, lesson, base)?;
    let tolerance = round_unit(inputs.points("points").size().max(1e-100) / 6000.0);
    let vertices = inputs.number("vertices").max(24.0);
    Ok(inputs.with("tolerance", snap(tolerance, tolerance)).with("vertices", vertices))
}

#[derive(Clone, Copy)]
enum Move {
    Data,
    Parameters,
    Equations,
    /// The normal equation of this vertex.
    Normal(usize),
    Solve,
    Residuals,
    /// One correction of the slanting point's parameter.
    Foot,
    /// From the first of these stages to the second.
    Stage(usize, usize),
    Result,
}

struct Fitting {
    fit: Approximation,
    goal: Goal,
    dimension: usize,
    /// The point whose first residual has most length along the curve.
    slanting: usize,
}

impl Fitting {
    fn new(inputs: &Inputs) -> Result<Self> {
        let (points, tolerance) = (inputs.points("points"), inputs.number("tolerance"));
        let degree = inputs.whole("degree");
        let mut goal = Goal::new(inputs.whole("vertices").min(points.list.len().max(degree + 1)));
        goal.degree = degree;
        goal.tolerance = (tolerance != 0.0).then_some(tolerance);
        goal.first_vertices = Some(inputs.whole("first"));
        goal.parameters = match inputs.text("parameters") {
            "chord" => Parameters::Chord,
            "uniform" => Parameters::Uniform,
            _ => Parameters::Centripetal,
        };
        let fit = Approximation::new(&points.list, &goal)?;
        let Stage { curve, parameters, residuals, .. } = &fit.stages()[0];
        let tangents = curve.evaluate(parameters, 1)?.into_iter().map(DVec3::normalize_or_zero);
        let along: Vec<DVec3> = tangents.zip(residuals).map(|(t, &r)| t * t.dot(r)).collect();
        let slanting = longest(&along).0.max(1).min(along.len() - 1);
        Ok(Self { fit, goal, dimension: points.dimension, slanting })
    }

    fn points(&self) -> &[DVec3] {
        self.fit.data().points()
    }

    fn stage(&self, k: usize) -> &Stage {
        &self.fit.stages()[k]
    }

    fn last(&self) -> usize {
        self.fit.stages().len() - 1
    }

    /// The stages after the first that get a step: a run of Gauss–Newton steps is shown by its last.
    fn shown(&self) -> impl Iterator<Item = usize> {
        let refit = |k: usize| k <= self.last() && self.stage(k).action == Action::Refit;
        let single = move |k: usize| k < 2 + SINGLE_STEPS && (2..=k).all(refit);
        (1..=self.last()).filter(move |&k| !(refit(k) && refit(k + 1)) || single(k))
    }
}

impl Script for Fitting {
    type Move = Move;

    fn outline(&self) -> Outline<Move> {
        let count = self.stage(0).curve.points().len();
        let (mut phases, mut before) = ([Vec::new(), Vec::new(), Vec::new()], 0);
        for k in self.shown() {
            let grown = self.stage(k).curve.points().len() > count;
            if k == 1 {
                phases[0].push(Move::Foot);
            }
            phases[usize::from(k > 1) + usize::from(grown)].push(Move::Stage(before, k));
            before = k;
        }
        let [correction, refit, knots] = phases;
        Outline::new()
            .phase("data", "Data", [Move::Data])
            .phase("equations", "Equations", [Move::Parameters, Move::Equations])
            .phase("normal", "Normal equations", (1..count - 1).map(Move::Normal))
            .phase("solve", "Solve", [Move::Solve, Move::Residuals])
            .phase("correction", "Correction", correction)
            .phase("refit", "Refit", refit)
            .phase("knots", "New knots", knots)
            .phase("result", "Result", [Move::Result])
    }

    fn step(&self, at: Move) -> Step {
        match at {
            Move::Data => self.data(),
            Move::Parameters => self.parameters(),
            Move::Equations => self.equations(),
            Move::Normal(j) => self.normal(j),
            Move::Solve => self.solve(),
            Move::Residuals => self.residuals(),
            Move::Foot => self.foot(),
            Move::Stage(before, k) => self.advance(before, k),
            Move::Result => self.result(),
        }
    }

    fn questions(&self, at: Move) -> Vec<Question> {
        match at {
            Move::Equations => vec![self.ask_surplus()],
            Move::Normal(j @ 1..=2) => self.ask_normal(j),
            Move::Solve => self.ask_vertex().into_iter().collect(),
            Move::Residuals => vec![self.ask_residual()],
            Move::Foot => self.ask_correction().into_iter().collect(),
            Move::Stage(_, k) => self.ask_insertion(k).into_iter().collect(),
            _ => Vec::new(),
        }
    }

    fn product(&self) -> Option<Data> {
        Some(Data::Curve(self.stage(self.last()).curve.clone(), self.dimension))
    }

    fn notes(&self) -> Vec<String> {
        merge_notes(self.fit.data())
    }
}
