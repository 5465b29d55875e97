//! The rulings between two edges: Kilgore's plane, Nolan's search, Konesky's march, and a matching.

mod chart;
mod classical;
mod figure;
mod matching;
mod questions;

use super::edges::{self, Edges};
use crate::prelude::*;
use batten_geometry::developable::{
    NolanSearch, Plate, Stride, TangentPlanes, Trial, march_rulings,
};
use std::cell::OnceCell;
use std::rc::Rc;

pub const LESSON: Lesson = Lesson {
    info: Info {
        id: "rulings",
        title: "Rulings between two edges",
        chapter: super::CHAPTER,
        summary: "Find the straight lines along which a flat plate bends to fit two chines, or learn that there are none.",
    },
    introduction: "Any two edges can be joined by straight lines, but a flat plate follows those lines only if one plane touches \
        it all along each. The angle between the tangent planes at a line’s two ends is its warp, and a true ruling has none.",
    prompts: &[
        Prompt {
            text: "This plate is flat to a ten-thousandth of its length. Lower the flatness tolerance until the rulings fan.",
            preset: "flat",
            phase: "flatness",
        },
        Prompt {
            text: "Raise the middle point of edge $b$ until the warp in the middle is gone. What shape must the edge have?",
            preset: "hollow",
            phase: "verdict",
        },
        Prompt {
            text: "No plate fits two skew lines. Move one end until one does. What do the lines then have in common?",
            preset: "skew",
            phase: "verdict",
        },
    ],
    cover: "overview",
    presets: || edges::presets(|inputs| with_settings(inputs, 0.6)),
    controls: |inputs| {
        let own = [
            Control::slider("u", "Place $u$ on edge $a$", 0.0..=1.0),
            Control::slider("flatness", "Flatness tolerance", 0.0..=0.1),
            Control::whole("rulings", "Rulings", 5..=101).rare(),
            Control::slider("offset", "Offset of the directrix", 0.0..=1.0).rare(),
        ];
        edges::controls(inputs, own)
    },
    adapt: edges::adapt,
    load: edges::load,
    build: |inputs| Ok(Run::new(Lofting::new(inputs)?)),
    variant,
    goals: &[],
};

fn with_settings(edges: Inputs, u: f64) -> Inputs {
    edges.with("u", u).with("flatness", 0.05).with("rulings", 31).with("offset", 0.5)
}

/// Two parabolas, whose tangents are in whole numbers at a quarter of the way from either end.
fn variant(random: &mut Random) -> Inputs {
    let (height, width) = (random.whole(1..=4), random.whole(4..=6));
    let top = [8.0, width + random.whole(-1..=1), height + random.whole(1..=2)];
    let a = [[0.0; 3], [8.0, 0.0, height], [16.0, 0.0, 0.0]];
    let b = [[0.0, width, 0.0], top, [16.0, width, 0.0]];
    with_settings(edges::inputs(&a, &b), random.pick(&[0.25, 0.75]))
}

/// Kilgore's plane is shown this many times before it touches.
const TURNS: usize = 3;
/// The march is shown in this many parts.
const LEGS: usize = 4;

#[derive(Clone, Copy, PartialEq)]
enum Move {
    Overview,
    Line,
    Normals,
    Angle,
    Equal,
    Tangent,
    /// Kilgore's plane, after this many turns.
    Turn(f64),
    Touch,
    Try(usize),
    Row,
    Turning,
    Rates,
    /// This share of the march.
    Leg(f64),
    Flatness,
    Chart,
    /// One of the plate's stages.
    Stage(usize),
    Verdict,
    Layout,
}

struct Lofting {
    edges: Edges,
    plate: Rc<Plate>,
    /// From a(u) to b(u), with the edges' derivatives there.
    line: Trial,
    derivatives: [DVec3; 2],
    planes: TangentPlanes,
    /// Every ruling from a(u), the nearest to `line` first.
    touches: Vec<Trial>,
    search: NolanSearch,
    flatness: f64,
    offset: f64,
    /// Without the flatness tolerance, and with it.
    marches: [OnceCell<Vec<Stride>>; 2],
    twists: OnceCell<chart::Twists>,
}

impl Lofting {
    fn new(inputs: &Inputs) -> Result<Self> {
        let (edges, u) = (Edges::read(inputs)?, inputs.number("u"));
        let (a, b) = (&edges.a, &edges.b);
        let (plate, planes) = (edges.plate(inputs.whole("rulings"))?, TangentPlanes::new(a, b, u)?);
        let mut touches = planes.touches()?;
        touches.sort_by(|p, q| (p.v - u).abs().total_cmp(&(q.v - u).abs()));
        Ok(Self {
            line: Trial::new(a, b, u, u)?,
            derivatives: [a.derivative(u, 1)?, b.derivative(u, 1)?],
            search: NolanSearch::new(a, b, u, u)?,
            flatness: inputs.number("flatness"),
            offset: inputs.number("offset"),
            marches: Default::default(),
            twists: OnceCell::new(),
            plate,
            planes,
            touches,
            edges,
        })
    }

    fn trial(&self, [u, v]: [f64; 2]) -> Option<Trial> {
        Trial::new(&self.edges.a, &self.edges.b, u, v).ok()
    }

    /// As many even parameters as the plate has rulings.
    fn even(&self) -> Vec<f64> {
        nodes::even(0.0, 1.0, self.plate.rulings().len())
    }

    fn equal_lines(&self) -> Vec<Trial> {
        self.even().into_iter().filter_map(|u| self.trial([u, u])).collect()
    }

    /// Nolan's rulings from even places, each sought from the last, and the places that have none.
    fn row(&self) -> (Vec<Trial>, Vec<DVec3>) {
        let (mut found, mut lost, mut lead) = (Vec::new(), Vec::new(), 0.0);
        for u in self.even() {
            let guess = (u + lead).clamp(0.0, 1.0);
            if let Ok(search) = NolanSearch::new(&self.edges.a, &self.edges.b, u, guess) {
                match search.ruling() {
                    Some(ruling) => {
                        lead = ruling.v - u;
                        found.push(ruling);
                    }
                    None => lost.push(search.trials()[0].ends[0]),
                }
            }
        }
        (found, lost)
    }

    /// The Runge–Kutta steps from one drawn ruling of the march to the next.
    fn substeps(&self) -> usize {
        if self.edges.rough { 1 } else { 4 }
    }

    fn march(&self, tolerant: bool) -> &[Stride] {
        self.marches[usize::from(tolerant)].get_or_init(|| {
            let flatness = if tolerant { self.flatness } else { 0.0 };
            let steps = self.substeps() * (self.plate.rulings().len() - 1);
            march_rulings(&self.edges.a, &self.edges.b, [0.0; 2], self.offset, flatness, steps)
                .unwrap_or_default()
        })
    }

    /// The strides that have been made by a move of the march.
    fn marched(&self, at: Move) -> &[Stride] {
        let all = self.march(at == Move::Flatness);
        let share = match at {
            Move::Leg(share) => share,
            Move::Flatness => 1.0,
            _ => 0.0,
        };
        &all[..((share * all.len() as f64).ceil() as usize).max(1).min(all.len())]
    }

    /// The line in Kilgore's plane after some turns, and where else that plane cuts edge b.
    fn turned(&self, turns: f64) -> (Trial, Option<Trial>) {
        let (u, goal) = (self.line.u, self.touches.first().map_or(0.5, |touch| touch.v));
        let room = (0.8 * goal.min(1.0 - goal)).max(0.15).copysign(0.5 - goal);
        let v = goal + room * (1.0 - turns / TURNS as f64);
        let cuts = self.planes.cuts(v).unwrap_or_default().into_iter();
        let other = cuts.min_by(|p, q| (p - goal).abs().total_cmp(&(q - goal).abs()));
        (self.trial([u, v]).unwrap_or(self.line), other.and_then(|v| self.trial([u, v])))
    }
}

impl Script for Lofting {
    type Move = Move;

    fn outline(&self) -> Outline<Move> {
        let turns = (0..TURNS).filter(|_| !self.touches.is_empty()).map(|k| Move::Turn(k as f64));
        let tries = (0..self.search.trials().len()).map(Move::Try);
        let legs = (1..=LEGS).map(|k| Move::Leg(k as f64 / LEGS as f64));
        let stages = (0..self.plate.stages().len()).map(Move::Stage);
        Outline::new()
            .phase("overview", "Plate", [Move::Overview])
            .phase("warp", "Warp", [Move::Line, Move::Normals, Move::Angle, Move::Equal])
            .phase(
                "kilgore",
                "Kilgore",
                [Move::Tangent].into_iter().chain(turns).chain([Move::Touch]),
            )
            .phase("nolan", "Nolan", tries.chain([Move::Row]))
            .phase("march", "Konesky", [Move::Turning, Move::Rates].into_iter().chain(legs))
            .phase("flatness", "Flatness", [Move::Flatness])
            .phase("matching", "Matching", [Move::Chart].into_iter().chain(stages))
            .phase("verdict", "Verdict", [Move::Verdict])
            .phase("layout", "Layout", [Move::Layout])
    }

    fn step(&self, at: Move) -> Step {
        let step = match at {
            // The text of these finds many rulings again.
            Move::Row | Move::Stage(_) | Move::Verdict if self.edges.rough => Step::default(),
            Move::Overview => self.overview(),
            Move::Line | Move::Normals | Move::Angle | Move::Equal => self.measuring(at),
            Move::Tangent | Move::Turn(_) | Move::Touch => self.kilgore(at),
            Move::Try(k) => self.nolan(k),
            Move::Row => self.nolan_row(),
            Move::Turning | Move::Rates | Move::Leg(_) | Move::Flatness => self.konesky(at),
            Move::Chart => matching::charting(),
            Move::Stage(k) => self.stage(k),
            Move::Verdict => self.verdict(),
            Move::Layout => self.layout(),
        };
        self.panels(at).into_iter().fold(step, Step::panel)
    }

    fn approach(&self, at: Move, t: f64) -> Option<Step> {
        match at {
            Move::Turn(turns) if turns > 0.0 => Some(self.step(Move::Turn(turns - 1.0 + t))),
            Move::Leg(share) => Some(self.step(Move::Leg(share - (1.0 - t) / LEGS as f64))),
            _ => None,
        }
    }

    fn questions(&self, at: Move) -> Vec<Question> {
        match at {
            Move::Normals => self.ask_normals(),
            Move::Angle => self.ask_warp().into_iter().collect(),
            Move::Try(k @ 2..=3) => self.ask_secant(k).into_iter().collect(),
            Move::Rates => self.ask_rates(),
            Move::Stage(0) => vec![self.ask_order()],
            _ => Vec::new(),
        }
    }
}
