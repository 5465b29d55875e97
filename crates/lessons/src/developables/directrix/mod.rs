//! A developable surface from one curve and one generator, and the alignment of its far end.

mod aligning;
mod carrying;
mod figure;
mod questions;
mod setup;

use crate::prelude::*;
use batten_geometry::developable::{Alignment, Generator, Transport};
use std::cell::OnceCell;

pub const LESSON: Lesson = Lesson {
    info: Info {
        id: "directrix",
        title: "A plate from a directrix",
        chapter: super::CHAPTER,
        summary: "Carry a straight line along a curve so that it sweeps a surface which unrolls flat.",
    },
    introduction: "A flat plate can be bent but not stretched, so it takes only developable shapes: straight lines, the generators, \
        along each of which the surface does not twist. Choose one curve square to them, the normal directrix, and the first generator. \
        Every other generator then follows from a differential equation.",
    prompts: &[
        Prompt {
            text: "This band comes round short of a half turn. Watch the passes close it, then set a mobility to 0: which vertices do the work?",
            preset: "moebius",
            phase: "align",
        },
        Prompt {
            text: "Narrow the plate until it clears its edge of regression. Then turn the first generator: which angle allows the widest plate?",
            preset: "fold",
            phase: "regression",
        },
        Prompt {
            text: "No small move can twist a flat plate. Drag one inner vertex a little off the line, and see what the alignment does then.",
            preset: "flat",
            phase: "align",
        },
    ],
    cover: "plate",
    presets: setup::presets,
    controls: setup::controls,
    adapt: setup::adapt,
    load: setup::load,
    build: |inputs| Ok(Run::new(Sweep::new(inputs)?)),
    variant: setup::variant,
    goals: &[],
};

#[derive(Clone, Copy, PartialEq)]
enum Move {
    Start,
    Twisted,
    Untwisted,
    Rule,
    FirstSlope,
    SecondSlope,
    /// One attempt at a Runge–Kutta step.
    Stride(usize),
    Carried,
    Meet,
    Edge,
    Gap,
    Sensitivity,
    Pass(usize),
    Outcome,
}

struct Sweep {
    /// The generator as it is carried at the student's tolerance.
    carried: Transport,
    tolerance: f64,
    alignment: Alignment,
    mobilities: Vec<f64>,
    /// How far the plate reaches to each side of the directrix.
    width: f64,
    tightest: OnceCell<Option<Generator>>,
    /// All that must be in view.
    hull: OnceCell<Vec<DVec3>>,
}

impl Sweep {
    fn new(inputs: &Inputs) -> Result<Self> {
        let width = inputs.number("width");
        if width <= 0.0 {
            return Err(Problem::new("The half-width of the plate must be more than 0."));
        }
        let directrix = setup::directrix(inputs)?;
        let [first, last] = directrix.end_tangents();
        let start = setup::generator(first, inputs.number("start"));
        let target = setup::generator(last, inputs.number("end"));
        let tolerance = 1.0 / 10f64.powi(inputs.whole("accuracy") as i32);
        let mobilities = inputs.numbers("mobilities").to_vec();
        Ok(Self {
            carried: Transport::new(&directrix, start, tolerance)?,
            alignment: Alignment::new(&directrix, start, target, &mobilities)?,
            tolerance,
            mobilities,
            width,
            tightest: OnceCell::new(),
            hull: OnceCell::new(),
        })
    }

    /// The surface on the student's own vertices, carried as finely as the library does.
    fn surface(&self) -> &Transport {
        &self.alignment.surfaces()[0]
    }

    fn tightest(&self) -> Option<Generator> {
        *self.tightest.get_or_init(|| self.surface().tightest())
    }

    /// The gap after this many passes, in radians.
    fn gap(&self, passes: usize) -> f64 {
        let gap = self.alignment.gap(&self.alignment.surfaces()[passes]);
        crate::kit::spline::tidy(gap, 100.0)
    }

    /// A step with its figure a share `t` of the way from the one before.
    fn drawn(&self, at: Move, t: f64) -> Step {
        let step = match at {
            Move::Start => self.start(),
            Move::Twisted => self.twisted(),
            Move::Untwisted => carrying::untwisted(),
            Move::Rule => carrying::rule(),
            Move::FirstSlope => self.first_slope(),
            Move::SecondSlope => self.second_slope(),
            Move::Stride(i) => self.stride(i),
            Move::Carried => self.arrival(),
            Move::Meet => self.meet(),
            Move::Edge => self.edge(),
            Move::Gap => self.opening_gap(),
            Move::Sensitivity => self.sensitivity(),
            Move::Pass(i) => self.pass(i),
            Move::Outcome => self.outcome(),
        };
        step.panel(self.panel(at, t))
    }
}

impl Script for Sweep {
    type Move = Move;

    fn outline(&self) -> Outline<Move> {
        let strides = (0..self.carried.steps().len()).map(Move::Stride);
        let passes = self.alignment.passes().len();
        let corrections = (passes > 0)
            .then_some(Move::Sensitivity)
            .into_iter()
            .chain((0..passes).map(Move::Pass));
        Outline::new()
            .phase("plate", "Plate", [Move::Start])
            .phase("ruled", "Ruled or developable", [Move::Twisted, Move::Untwisted, Move::Rule])
            .phase(
                "carry",
                "Carry",
                [Move::FirstSlope, Move::SecondSlope]
                    .into_iter()
                    .chain(strides)
                    .chain([Move::Carried]),
            )
            .phase("regression", "Edge of regression", [Move::Meet, Move::Edge])
            .phase(
                "align",
                "Align",
                [Move::Gap].into_iter().chain(corrections).chain([Move::Outcome]),
            )
    }

    fn step(&self, at: Move) -> Step {
        self.drawn(at, 1.0)
    }

    fn approach(&self, at: Move, t: f64) -> Option<Step> {
        matches!(at, Move::Untwisted | Move::Stride(_)).then(|| self.drawn(at, t))
    }

    fn questions(&self, at: Move) -> Vec<Question> {
        match at {
            Move::Untwisted => vec![self.ask_direction()],
            Move::FirstSlope => vec![self.ask_first_slope()],
            Move::SecondSlope => self.ask_second_slope(),
            Move::Stride(0) => vec![self.ask_whole_step()],
            Move::Stride(1) => vec![self.ask_length()],
            Move::Meet => self.ask_regression().into_iter().collect(),
            Move::Gap => self.ask_gap().into_iter().collect(),
            Move::Pass(0) => self.ask_pass(),
            _ => Vec::new(),
        }
    }

    fn product(&self) -> Option<Data> {
        Some(Data::Curve(self.alignment.surface().directrix().curve().ok()?, 3))
    }
}
