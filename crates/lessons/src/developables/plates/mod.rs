//! From chines to flat plates: trimming, unrolling, and the layout of a whole hull.

mod figure;
mod flattening;
mod hulls;
mod piece;
mod questions;
mod trimming;
mod whole;

use crate::prelude::*;
use batten_formats::write::Unit;
use batten_geometry::developable::{Pattern, Plate, Plating, Unrolling};
use piece::Trimmed;
use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

pub const LESSON: Lesson = Lesson {
    info: Info {
        id: "plates",
        title: "Plates for a hull",
        chapter: super::CHAPTER,
        summary: "Trim each plate against its neighbours, unroll it flat, and cut out a whole hard-chine hull.",
    },
    introduction: "A hard-chine hull is built from flat sheet that is bent but never stretched. \
        To cut the sheet, find where each plate meets its neighbours, then unroll it. \
        The ⋯ menu saves the plates at true scale, and as a paper model to cut out and glue.",
    prompts: &[
        Prompt {
            text: "This plate lies a little off its chines. Where does its edge stray most, and why? Raise the guard to 12° and see which ends it holds.",
            preset: "misfit",
            phase: "trim",
        },
        Prompt {
            text: "Bring the base radius up towards the middle radius. What becomes of the sector?",
            preset: "cone",
            phase: "layout",
        },
        Prompt {
            text: "Two plates that share a chine have edges of different shapes. What must be the same? Save the paper model and find out.",
            preset: "boat",
            phase: "hull",
        },
    ],
    cover: "overview",
    presets: hulls::presets,
    controls: hulls::controls,
    adapt: hulls::adapt,
    load: hulls::load,
    build: |inputs| Ok(Run::new(Yard::new(inputs)?)),
    variant: hulls::variant,
    goals: &[],
};

#[derive(Clone, Copy, PartialEq)]
enum Move {
    Overview,
    Rulings,
    Blank,
    Neighbours,
    /// Of one bend line, at the first edge. The ends of the plate count as lines.
    Cut(usize),
    OtherEdge,
    Guard,
    /// Opens the bends up to this line; 0 lays the plate on the floor.
    Roll(usize),
    Layout,
    Sector,
    /// Takes this plate off the hull.
    Strip(usize),
    Seams,
}

struct Yard {
    plating: Rc<Plating>,
    /// The plate that is stepped through.
    index: usize,
    /// The points of its two chines, with their places in the input.
    handles: Vec<(usize, DVec3)>,
    cone: Option<([f64; 3], f64)>,
    unit: Unit,
    strips: usize,
    misfit: f64,
    guard: f64,
    rough: bool,
    trimmed: OnceCell<Result<Trimmed>>,
    /// Each plate, and the origin of its place on the floor.
    floor: OnceCell<Vec<(Unrolling, DVec3)>>,
}

/// Developing a plate is most of the work, and an edit changes two plates at most, so the last
/// full plating is kept. It changes no result.
fn plating(chines: Vec<Curve>, rough: bool) -> Result<Rc<Plating>> {
    thread_local!(static LAST: RefCell<Option<Rc<Plating>>> = const { RefCell::new(None) });
    let plating = match LAST.with_borrow(Clone::clone) {
        Some(last) if last.chines() == chines => last,
        Some(last) if rough => return Ok(Rc::new(last.sketched(chines)?)),
        Some(last) => Rc::new(last.with_chines(chines)?),
        None => Rc::new(Plating::new(chines)?),
    };
    LAST.set(Some(plating.clone()));
    Ok(plating)
}

fn rulings(plate: &Plate) -> Vec<[DVec3; 2]> {
    plate.rulings().iter().map(|ruling| ruling.ends).collect()
}

/// The mean length of the rulings.
fn width(plate: &Plate) -> f64 {
    rulings(plate).iter().map(|[a, b]| a.distance(*b)).sum::<f64>() / plate.rulings().len() as f64
}

impl Yard {
    fn new(inputs: &Inputs) -> Result<Self> {
        let (chines, ranges): (Vec<_>, Vec<_>) = hulls::chines(inputs)?.into_iter().unzip();
        let plating = plating(chines, inputs.is_rough())?;
        let index = inputs.whole("plate").clamp(1, plating.plates().len()) - 1;
        let misfit = inputs.number("misfit") / 100.0 * width(&plating.plates()[index]);
        let (guard, strips) = (inputs.number("guard"), inputs.text("strips").parse().unwrap_or(12));
        let points = ranges[index].clone().chain(ranges[index + 1].clone());
        let yard = Self {
            handles: points.map(|k| (k, inputs.points("chines").list[k])).collect(),
            cone: hulls::cone(inputs),
            unit: Unit::from_symbol(inputs.text("unit")).unwrap_or(Unit::Metres),
            trimmed: OnceCell::new(),
            floor: OnceCell::new(),
            rough: inputs.is_rough(),
            plating,
            index,
            strips,
            misfit,
            guard,
        };
        if !yard.rough {
            yard.piece()?;
        }
        Ok(yard)
    }

    fn plate(&self) -> &Plate {
        &self.plating.plates()[self.index]
    }

    /// The number of the ruling that is a bend line.
    fn ruling(&self, line: usize) -> usize {
        line * (self.plate().rulings().len() - 1) / self.strips
    }

    /// The largest warp of each plate that has to be forced, in words.
    fn warps(&self) -> Vec<String> {
        let warps = (1..).zip(self.plating.plates().iter().map(Plate::largest_warp));
        (warps.filter(|warp| warp.1 > Pattern::NOTICEABLE_WARP))
            .map(|(number, warp): (usize, _)| {
                format!("{}° in plate {number}", warp.round() as usize)
            })
            .collect()
    }

    /// A note if the sheer comes to a point at an end that lower chines stop short of.
    fn open_stem(&self) -> Option<String> {
        let plates = self.plating.plates();
        let beam = plates.iter().flat_map(rulings).map(|ends| ends[1].y).fold(0.0, f64::max);
        [0, self.plate().rulings().len() - 1].into_iter().find_map(|k| {
            let ends = |plate: &Plate| plate.rulings()[k].ends;
            let sheer = ends(plates.last()?)[1];
            let short = |plate: &Plate| {
                let end = ends(plate)[1];
                end.y > 0.1 * beam && (sheer.x - end.x).abs() > 0.5 * beam
            };
            let number = plates.iter().rposition(short).filter(|_| sheer.y < 0.03 * beam)? + 1;
            Some(format!(
                "The chine along the top of plate {number} stops short of the stem, which leaves the hull open there and twists the end of the plate above. Give each chine a last point on the stem."
            ))
        })
    }

    /// If the plate is part of a true cone: its smaller and larger radius, and its height.
    fn frustum(&self) -> Option<[f64; 3]> {
        let (radii, height) = self.cone?;
        let (a, b) = (radii[self.index], radii[self.index + 1]);
        (a != b).then_some([a.min(b), a.max(b), height])
    }
}

const CODE: &[&str] = &[
    "find the plate’s rulings, and extend them",
    "give each outer edge a phantom neighbour",
    "for each ruling $p + s g$, at each edge:",
    "  if it all but lies in the neighbour, keep its end",
    "  else $s ← (f - p) * n / (g * n)$",
    "open the bends, one after another",
    "do the same for every plate, and nest them",
];

impl Script for Yard {
    type Move = Move;

    fn outline(&self) -> Outline<Move> {
        let cuts = (0..=self.strips).map(Move::Cut).chain([Move::OtherEdge, Move::Guard]);
        let sector = self.frustum().map(|_| Move::Sector);
        let plates = (0..self.plating.plates().len()).map(Move::Strip);
        Outline::new()
            .phase("overview", "Overview", [Move::Overview])
            .phase("plate", "One plate", [Move::Rulings, Move::Blank, Move::Neighbours])
            .phase("trim", "Trim", cuts)
            .phase("unroll", "Unroll", (0..self.strips).map(Move::Roll))
            .phase("layout", "Layout", [Move::Layout].into_iter().chain(sector))
            .phase("hull", "Whole hull", plates.chain([Move::Seams]))
    }

    fn step(&self, at: Move) -> Step {
        let (step, line) = match at {
            Move::Overview => (self.overview(), None),
            Move::Rulings => (self.ruled(), Some(0)),
            Move::Strip(plate) => (self.stripping(plate, 1.0), Some(6)),
            Move::Seams => (self.seams(), Some(6)),
            // Only a rough run has not made sure that the plate can be trimmed.
            _ => self.piece().map_or_else(|_| (self.ruled(), None), |piece| piece.shown(at)),
        };
        step.code(CODE, line)
    }

    fn approach(&self, at: Move, t: f64) -> Option<Step> {
        match at {
            Move::Roll(line) => Some(self.piece().ok()?.rolling(line, t)),
            Move::Strip(plate) => Some(self.stripping(plate, t)),
            _ => None,
        }
    }

    fn questions(&self, at: Move) -> Vec<Question> {
        self.piece().map_or(Vec::new(), |piece| piece.ask(at))
    }

    fn product(&self) -> Option<Data> {
        let chines = self.plating.chines().to_vec();
        Some(Data::Plates { chines, unit: self.unit, strips: self.strips })
    }

    fn notes(&self) -> Vec<String> {
        let (warps, mut notes) = (self.warps(), Vec::new());
        if !warps.is_empty() {
            notes.push(format!(
                "No developable surface fits these chines throughout: the warp reaches {}, counting from the keel. The flat edges have the right lengths, but the sheet must be forced there.",
                warps.join(", ")
            ));
        }
        notes.extend(self.open_stem());
        notes
    }
}
