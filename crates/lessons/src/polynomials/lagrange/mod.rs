//! Lagrange interpolation, beside the simultaneous equations that it avoids.

mod equations;
mod questions;
mod steps;

use crate::kit::numbers::extent;
use crate::prelude::*;
use batten_geometry::Lagrange;

pub const LESSON: Lesson = Lesson {
    info: Info {
        id: "lagrange",
        title: "Lagrange interpolation",
        chapter: super::CHAPTER,
        summary: "Build the polynomial through given points from pieces that are 1 at one point and 0 at the rest.",
    },
    introduction: "Exactly one polynomial of degree $n - 1$ passes through $n$ points. Lagrange writes it down without solving anything: \
        make a polynomial for each point that is 1 there and 0 at all the others, scale each by its $y$, and add them up.",
    prompts: &[
        Prompt {
            text: "Drag a point straight up. Why do none of the $L_i$ change?",
            preset: "four",
            phase: "unity",
        },
        Prompt {
            text: "Slide two points close together in $x$. What happens to the curve between the others?",
            preset: "four",
            phase: "sum",
        },
        Prompt {
            text: "These points have years for $x$. How many digits do the equations lose, and does Lagrange’s formula lose them too?",
            preset: "years",
            phase: "vandermonde",
        },
    ],
    cover: "sum",
    presets,
    controls,
    adapt,
    load: load_points,
    build: |inputs| Ok(Run::new(Construction::new(inputs)?)),
    variant,
    goals: &[],
};

fn controls(inputs: &Inputs) -> Vec<Control> {
    let (low, high) = widened(&inputs.points("points").column(0), FAR);
    vec![
        Control::open_slider("x", "Evaluate at $x$", low..=high),
        Control::points("points", "Base points", "p", 2..=12, 2..=2),
    ]
}

/// Brings `x` along when the points are replaced by others far away.
fn adapt(inputs: &mut Inputs, _: &Inputs, key: &str) {
    let (low, high) = widened(&inputs.points("points").column(0), 4.0);
    if key == "points" && low < high && !(low..=high).contains(&inputs.number("x")) {
        inputs.set("x", low.midpoint(high));
    }
}

/// How far beyond the points the figure reaches, as a share of their range: usually, and when
/// extrapolating.
const NEAR: f64 = 0.06;
const FAR: f64 = 0.35;

fn widened(xs: &[f64], share: f64) -> (f64, f64) {
    let (low, high) = extent(xs);
    (low - share * (high - low), high + share * (high - low))
}

fn inputs(xs: &[f64], ys: &[f64], x: f64) -> Inputs {
    Inputs::default().with("points", Points::zip(xs, ys)).with("x", x)
}

fn presets() -> Vec<Preset> {
    vec![
        Preset::new(
            "four",
            "Four points",
            inputs(&[0.0, 1.0, 3.0, 4.0], &[1.5, 2.5, 0.5, 2.0], 1.5),
        ),
        Preset::new("kerwin", "Kerwin’s parabola", inputs(&[1.0, 2.0, 3.0], &[1.0, 4.0, 9.0], 1.5)),
        Preset::new(
            "five",
            "Five even points",
            inputs(&[0.0, 1.0, 2.0, 3.0, 4.0], &[0.5, 2.0, 1.5, 2.5, 1.0], 2.5),
        ),
        Preset::new(
            "years",
            "Far from the origin",
            inputs(&nodes::even(2020.0, 2025.0, 6), &[1.0, 1.6, 1.4, 2.2, 2.6, 2.4], 2022.5),
        ),
    ]
}

fn variant(random: &mut Random) -> Inputs {
    let gaps = random.pick(&[
        [0.0, 1.0, 4.0],
        [0.0, 3.0, 4.0],
        [0.0, 2.0, 4.0],
        [0.0, 1.0, 5.0],
        [0.0, 4.0, 5.0],
        [0.0, 2.0, 5.0],
    ]);
    let start = random.whole(-2..=3);
    let free: Vec<f64> = [1.0, 2.0, 3.0].into_iter().filter(|&x| x != gaps[1]).collect();
    inputs(&gaps.map(|gap| start + gap), &random.varied(3, 1..=6), start + random.pick(&free))
}

#[derive(Clone, Copy)]
enum Move {
    Points,
    /// Lᵢ gains its factor number `k`, from 0.
    Factor {
        i: usize,
        k: usize,
    },
    Unity,
    Scale(usize),
    Add(usize),
    Extrapolate,
    Equations,
    Cost,
}

struct Construction {
    polynomial: Lagrange,
    x: f64,
    /// Each Lᵢ at `x`.
    cardinals: Vec<f64>,
    /// Where the graphs are sampled: the same at every step, so that they morph.
    samples: Vec<f64>,
}

impl Construction {
    fn new(inputs: &Inputs) -> Result<Self> {
        let (points, x) = (inputs.points("points"), inputs.number("x"));
        let polynomial = Lagrange::new(&points.column(0), &points.column(1))?;
        polynomial.evaluate(&[x])?;
        let (low, high) = widened(&[polynomial.xs(), &[x]].concat(), FAR + 0.1);
        Ok(Self {
            cardinals: polynomial.cardinals(x).collect(),
            polynomial,
            x,
            samples: nodes::even(low, high, 361),
        })
    }

    fn count(&self) -> usize {
        self.cardinals.len()
    }

    fn term(&self, i: usize) -> f64 {
        self.polynomial.ys()[i] * self.cardinals[i]
    }
}

impl Script for Construction {
    type Move = Move;

    fn outline(&self) -> Outline<Move> {
        let n = self.count();
        Outline::new()
            .phase("points", "Points", [Move::Points])
            .phase(
                "factors",
                "Factors",
                (0..n).flat_map(|i| (0..n - 1).map(move |k| Move::Factor { i, k })),
            )
            .phase("unity", "Sum is 1", [Move::Unity])
            .phase("scale", "Scale", (0..n).map(Move::Scale))
            .phase("sum", "Add up", (1..n).map(Move::Add))
            .phase("extrapolation", "Extrapolation", [Move::Extrapolate])
            .phase("vandermonde", "Vandermonde", [Move::Equations, Move::Cost])
    }

    fn step(&self, at: Move) -> Step {
        match at {
            Move::Points => self.points(),
            Move::Factor { i, k } => self.factor(i, k),
            Move::Unity => self.unity(),
            Move::Scale(i) => self.scale(i),
            Move::Add(i) => self.add(i),
            Move::Extrapolate => self.extrapolate(),
            Move::Equations => self.equations(),
            Move::Cost => self.cost(),
        }
    }

    fn questions(&self, at: Move) -> Vec<Question> {
        match at {
            Move::Factor { i, k } => vec![self.ask_factor(i, k)],
            Move::Scale(i) => vec![self.ask_term(i)],
            Move::Add(i) if i + 1 == self.count() => vec![self.ask_value()],
            _ => Vec::new(),
        }
    }
}
