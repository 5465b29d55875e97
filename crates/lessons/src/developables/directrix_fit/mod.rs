//! A normal directrix fitted to two edges, and its refinement by the downhill simplex.

mod figure;
mod fitting;
mod questions;
mod refining;
mod valley;
mod verdict;

use super::edges::{self, Edges};
use crate::prelude::*;
use crate::script::Progress;
use batten_geometry::developable::{
    Crossing, DirectrixFit, EdgeDistance, EdgeGauge, NormalTrace, Transport, march_rulings,
};
use refining::Refining;
use std::cell::OnceCell;
use valley::Valley;

pub const LESSON: Lesson = Lesson {
    info: Info {
        id: "directrix-fit",
        title: "Fitting a directrix to two edges",
        chapter: super::CHAPTER,
        summary: "Find a smooth, exactly developable plate near two edges, and see whether a search brings it nearer.",
    },
    introduction: "A designer draws a plate’s edges, not its directrix. Konesky traces a curve square to the rulings between the edges and fits a spline \
        to it, which gives a smooth surface that is exactly developable but only near the edges. He then tried to bring it nearer with the downhill simplex, \
        and advised against it: judge for yourself.",
    prompts: &[
        Prompt {
            text: "On a bow the trace leaves the plate and curls where the rulings crowd. Move the offset, or add vertices: which does more for the distance?",
            preset: "bow",
            phase: "measure",
        },
        Prompt {
            text: "Drag the corners of the first triangle. Can you make it expand twice running, or never shrink?",
            preset: "side",
            phase: "simplex",
        },
        Prompt {
            text: "No developable surface holds two skew lines. The search lowers its measure all the same: what does that do to the plate?",
            preset: "skew",
            phase: "refine",
        },
    ],
    cover: "plate",
    presets,
    controls,
    adapt: edges::adapt,
    load: edges::load,
    build: |inputs| Ok(Run::new(Fitting::new(inputs)?)),
    variant,
    goals: &[],
};

/// The gaps between the rulings that the directrix is traced across.
const GAPS: usize = 96;
/// The trace is shown in this many steps.
const LEGS: usize = 4;

fn complete(edges: Inputs) -> Inputs {
    edges
        .with("offset", 0.5)
        .with("vertices", 6)
        .with("rulings", "matching")
        .with("flatness", 0.01)
        .with("moves", 1000)
        .with("reach", 2.0)
        .with("triangle", Points::of([[-1.5, 0.5], [-2.0, 1.5], [-1.0, 1.5]]))
}

fn presets() -> Vec<Preset> {
    let side = edges::inputs(
        &[[0.0, 0.0, 0.0], [3.0, -1.5, 0.0], [6.5, -1.3, 0.3], [10.0, 1.0, 1.0]],
        &[[1.5, 2.4, 3.6], [3.6, 1.3, 3.6], [6.1, 1.5, 3.8], [8.5, 3.1, 4.3]],
    );
    let mut presets = edges::presets(complete);
    presets.insert(
        0,
        Preset::new("side", "The side of a deckhouse", complete(side).with("moves", 250)),
    );
    presets
}

/// Two arches on whole points, and a first triangle on whole points.
fn variant(random: &mut Random) -> Inputs {
    let (rise, width) = (random.pick(&[2.0, 3.0]), random.pick(&[4.0, 8.0]));
    let a = [[0.0, 0.0, 0.0], [6.0, 0.0, rise], [12.0, 0.0, 0.0]];
    let b = [[2.0, width, 2.0], [6.0, width, 4.0], [10.0, width, 2.0]];
    let (x, y) = (random.pick(&[-1.0, 0.0]), random.pick(&[-1.0, 2.0]));
    let third = random.pick(&[[x, y + 1.0], [x - 1.0, y + 1.0]]);
    complete(edges::inputs(&a, &b))
        .with("offset", random.pick(&[0.25, 0.75]))
        .with("vertices", 5)
        .with("rulings", "march")
        .with("triangle", Points::of([[x, y], [x + 1.0, y], third]))
}

fn controls(inputs: &Inputs) -> Vec<Control> {
    const RULINGS: &[(&str, &str)] =
        &[("matching", "Least warp"), ("march", "Konesky’s equations")];
    let mut own = vec![
        Control::slider("offset", "Offset $α$ on the first ruling", 0.0..=1.0),
        Control::whole("vertices", "Vertices", 4..=10),
        Control::choice("rulings", "Rulings by", RULINGS),
    ];
    if inputs.text("rulings") == "march" {
        own.push(Control::open_slider("flatness", "Flatness tolerance", 0.0..=0.2));
    }
    own.extend([
        Control::whole("moves", "Most moves of the simplex", 1..=20_000),
        Control::slider("reach", "First simplex, % of the directrix", 0.1..=50.0).rare(),
    ]);
    let mut controls = edges::controls(inputs, own);
    controls.push(Control::points("triangle", "First triangle", "Q", 3..=3, 2..=2));
    controls
}

#[derive(Clone, Copy, PartialEq)]
enum Move {
    Start,
    Rulings,
    /// The trace as far as this crossing.
    Cross(usize),
    Fit,
    Square,
    /// The surface after this many passes of the alignment.
    Align(usize),
    Foot,
    Integral,
    /// The triangle after this many moves.
    Crawl(usize),
    Variables,
    Search,
    Verdict,
}

struct Fitting {
    edges: Edges,
    /// Whether the rulings are from Konesky's equations.
    marched: bool,
    trace: NormalTrace,
    fit: DirectrixFit,
    /// The samples that the search sees.
    coarse: EdgeGauge,
    /// The finer ones by which every surface is judged.
    gauge: EdgeGauge,
    distance: OnceCell<EdgeDistance>,
    valley: Valley,
    refining: Refining,
}

impl Fitting {
    fn new(inputs: &Inputs) -> Result<Self> {
        let (edges, offset) = (Edges::read(inputs)?, inputs.number("offset"));
        let marched = inputs.text("rulings") == "march";
        let rulings: Vec<[DVec3; 2]> = if marched {
            let flatness = inputs.number("flatness");
            let strides = march_rulings(&edges.a, &edges.b, [0.0; 2], offset, flatness, GAPS)?;
            strides.iter().map(|stride| stride.line.ends).collect()
        } else {
            let plate = edges.plate(GAPS + 1)?;
            plate.rulings().iter().map(|ruling| ruling.ends).collect()
        };
        let trace = NormalTrace::new(&rulings, offset)?;
        let reach = inputs.number("reach") / 100.0 * trace.length();
        let coarse = EdgeGauge::new(&edges.a, &edges.b)?;
        Ok(Self {
            fit: DirectrixFit::new(&trace, inputs.whole("vertices"))?,
            gauge: if edges.rough { coarse.clone() } else { EdgeGauge::fine(&edges.a, &edges.b)? },
            coarse,
            distance: OnceCell::new(),
            valley: Valley::new(&inputs.points("triangle").list)?,
            refining: Refining::new(inputs.whole("moves"), reach),
            edges,
            marched,
            trace,
        })
    }

    /// The fitted and aligned surface.
    fn surface(&self) -> &Transport {
        self.fit.alignment().surface()
    }

    fn distance(&self) -> &EdgeDistance {
        self.distance.get_or_init(|| self.gauge.measure(self.surface()))
    }

    /// A distance, or 0 if it is only the error of the arithmetic.
    fn tidy(&self, distance: f64) -> f64 {
        if distance.abs() < 1e-11 * self.gauge.length() { 0.0 } else { distance }
    }

    /// The angle in degrees from a surface's last generator to the last ruling, which is 0 once
    /// the alignment would count it as closed.
    fn gap(&self, surface: &Transport) -> f64 {
        crate::kit::spline::tidy(self.fit.alignment().gap(surface), 1e5).abs().to_degrees()
    }

    /// The parameter of the fitted curve that stands for a crossing.
    fn parameter(&self, crossing: &Crossing) -> f64 {
        crossing.length / self.trace.length() * self.surface().last().t
    }

    /// The crossings at which the steps of the trace end, after the first.
    fn legs(&self) -> Vec<usize> {
        let last = self.trace.crossings().len() - 1;
        let mut legs: Vec<usize> = (1..=LEGS).map(|k| (k * last).div_ceil(LEGS)).collect();
        legs.dedup();
        legs
    }
}

impl Script for Fitting {
    type Move = Move;

    fn outline(&self) -> Outline<Move> {
        let crossings = self.legs().into_iter().map(Move::Cross);
        Outline::new()
            .phase("plate", "Plate", [Move::Start])
            .phase("trace", "Trace", [Move::Rulings, Move::Cross(0)].into_iter().chain(crossings))
            .phase("fit", "Fit", [Move::Fit, Move::Square])
            .phase("align", "Align", (0..=self.fit.alignment().passes().len()).map(Move::Align))
            .phase("measure", "Measure", [Move::Foot, Move::Integral])
            .phase("simplex", "Simplex in 2-D", (0..=valley::MOVES).map(Move::Crawl))
            .phase("refine", "Refine", [Move::Variables, Move::Search, Move::Verdict])
    }

    fn step(&self, at: Move) -> Step {
        let step = match at {
            Move::Crawl(moves) => return self.valley.step(moves),
            Move::Start => self.start(),
            Move::Rulings => self.rulings(),
            Move::Cross(k) => self.cross(k),
            Move::Fit => self.fitted(),
            Move::Square => self.squared(),
            Move::Align(passes) => self.aligned(passes),
            Move::Foot => self.foot(),
            Move::Integral => self.integral(),
            Move::Variables => self.variables(),
            Move::Search => self.search(),
            Move::Verdict => self.verdict(),
        };
        step.panel(self.solid(at)).panel(self.plot(at))
    }

    fn questions(&self, at: Move) -> Vec<Question> {
        match at {
            Move::Cross(0) => vec![self.ask_start()],
            Move::Cross(k) if k == self.legs()[0] => vec![self.ask_offset(k)],
            Move::Square => vec![self.ask_slide()],
            Move::Foot => self.ask_distance().into_iter().collect(),
            Move::Crawl(moves @ 1..=2) => self.valley.questions(moves),
            _ => Vec::new(),
        }
    }

    fn progress(&self, at: Move) -> Option<Progress> {
        matches!(at, Move::Search | Move::Verdict).then(|| self.refining.progress())
    }

    fn advance(&mut self) {
        self.refining.advance(self.fit.alignment().surface(), &self.coarse);
    }

    fn product(&self) -> Option<Data> {
        Some(Data::Curve(self.refined().directrix().curve().ok()?, 3))
    }

    fn notes(&self) -> Vec<String> {
        let cusp = "The trace meets the edge of regression and turns back, so no smooth directrix can follow it closely. Try another offset.";
        let fold = "Before any search, the fitted surface reaches its edge of regression between the edges, so the plate folds there.";
        let cusp = self.trace.cusp().map(|_| cusp);
        let fold = self.trace.fold(self.surface()).map(|_| fold);
        cusp.into_iter().chain(fold).map(str::to_owned).collect()
    }
}
