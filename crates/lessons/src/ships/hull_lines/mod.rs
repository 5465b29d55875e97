//! From a table of offsets to a lines plan and a displacement table.

mod cutting;
mod floating;
mod hulls;
mod plan;
mod questions;
mod sheet;
mod solid;

use crate::prelude::*;
use batten_geometry::Surface;
use batten_geometry::hull::{Hull, Hydrostatics, Mesh};
use batten_scene::number::{round_unit, snap};
use std::cell::OnceCell;

pub const LESSON: Lesson = Lesson {
    info: Info {
        id: "hull-lines",
        title: "Ship lines and hydrostatics",
        chapter: super::CHAPTER,
        summary: "Turn a table of offsets into a lines plan, then find what the hull displaces and how it floats.",
    },
    introduction: "A hull is drawn by slicing it three ways, into stations, waterlines and buttocks. \
        The same slices, added up by Simpson’s rule, tell how much it can carry and how firmly it stands upright.",
    prompts: &[
        Prompt {
            text: "Drag the waterline down until the stern is dry. Which way does the centre of buoyancy move?",
            preset: "cargo",
            phase: "volume",
        },
        Prompt {
            text: "At its design draft this hull displaces exactly $4 L B T / 9$. Try 5 stations, then 8. Why is the sum always right?",
            preset: "wigley",
            phase: "volume",
        },
        Prompt {
            text: "Double the beam. What happens to the volume, and what to BM?",
            preset: "wigley",
            phase: "waterplane",
        },
    ],
    cover: "overview",
    presets: hulls::presets,
    controls: hulls::controls,
    adapt: hulls::adapt,
    load: hulls::load,
    build: |inputs| Ok(Run::new(Ship::new(inputs)?)),
    variant: hulls::variant,
    goals: &[],
};

/// The three sets of cutting planes. Each is numbered by the axis that it is square to.
#[derive(Clone, Copy, PartialEq)]
enum Family {
    Stations,
    Buttocks,
    Waterlines,
}

impl Family {
    /// In the order in which they are cut.
    const ALL: [Self; 3] = [Self::Stations, Self::Waterlines, Self::Buttocks];

    fn name(self) -> &'static str {
        ["stations", "buttocks", "waterlines"][self as usize]
    }

    fn role(self) -> Role {
        [Role::Given, Role::Term(1), Role::Term(0)][self as usize]
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Move {
    Overview,
    Offsets,
    Sections,
    Surface,
    Planes(Family),
    Cut(Family, usize),
    /// Of one station.
    Area(usize),
    Multipliers,
    Volume,
    Lcb,
    Kb,
    Waterplane,
    Lcf,
    Bm,
    Block,
}

struct Ship {
    hull: Hull,
    surface: Surface,
    draft: f64,
    afloat: Hydrostatics,
    /// Sampled only for the steps that draw it.
    mesh: OnceCell<Option<Mesh>>,
    rough: bool,
}

impl Ship {
    fn new(inputs: &Inputs) -> Result<Self> {
        let (hull, draft) = (Hull::new(&hulls::stations(inputs)?)?, inputs.number("draft"));
        let (afloat, surface) = (hull.hydrostatics(draft)?, hull.surface()?);
        Ok(Self { hull, surface, draft, afloat, mesh: OnceCell::new(), rough: inputs.is_rough() })
    }

    fn mesh(&self) -> Option<&Mesh> {
        let (along, around) = if self.rough { (40, 24) } else { (80, 48) };
        self.mesh.get_or_init(|| Mesh::new(&self.surface, along, around).ok()).as_ref()
    }

    fn amidships(&self) -> f64 {
        self.hull.bounds().0.x.midpoint(self.hull.bounds().1.x)
    }

    /// Where the planes of a family are: at the stations, or at round numbers inside the hull.
    fn levels(&self, family: Family) -> Vec<f64> {
        let (low, high) =
            (self.hull.bounds().0[family as usize], self.hull.bounds().1[family as usize]);
        let unit = match family {
            Family::Stations => {
                return self.hull.sections().iter().map(|section| section.x()).collect();
            }
            Family::Buttocks => round_unit((high - low) / 8.5),
            Family::Waterlines => round_unit((high - low) / 10.5),
        };
        let levels = (1..=11).map(|k| snap(((low / unit).floor() + f64::from(k)) * unit, unit));
        levels.filter(|level| (low + unit / 10.0..high - unit / 10.0).contains(level)).collect()
    }

    /// The line in which a plane of the family cuts the hull, broken between its pieces.
    fn cut(&self, family: Family, level: f64) -> Vec<DVec3> {
        let pieces = match family {
            Family::Stations => {
                let section = self.hull.sections().iter().find(|section| section.x() == level);
                section.map(|section| vec![section.outline(if self.rough { 30 } else { 100 })])
            }
            Family::Buttocks => self.mesh().map(|mesh| mesh.buttock(level)),
            Family::Waterlines => self.mesh().map(|mesh| mesh.waterline(level)),
        };
        pieces.unwrap_or_default().join(&DVec3::NAN)
    }

    /// The first `count` cuts of a family, as one broken line.
    fn cuts(&self, family: Family, count: usize) -> Vec<DVec3> {
        let levels = self.levels(family).into_iter().take(count);
        levels.map(|level| self.cut(family, level)).collect::<Vec<_>>().join(&DVec3::NAN)
    }

    /// The deck edge, the end stations, and the profile where the hull leaves its centreplane.
    fn edges(&self) -> Vec<DVec3> {
        let Some(mesh) = self.mesh() else { return Vec::new() };
        let rows = mesh.rows();
        let mut lines = mesh.buttock(1e-3 * self.hull.bounds().1.y);
        lines.push(rows.iter().filter_map(|row| row.last().copied()).collect());
        // An end that is a plain stem is part of the profile, and the keel is if it has no width.
        let solid = |line: &[DVec3]| {
            let broad = |k: usize| {
                line[k.saturating_sub(1)..line.len().min(k + 2)].iter().any(|p| p.y > 0.0)
            };
            (0..line.len()).map(|k| if broad(k) { line[k] } else { DVec3::NAN }).collect()
        };
        let keel: Vec<DVec3> = rows.iter().map(|row| row[0]).collect();
        lines.extend([&rows[0], &rows[rows.len() - 1], &keel].map(|line| solid(line)));
        lines.join(&DVec3::NAN)
    }
}

const CODE: &[&str] = &[
    "pass a surface through the offsets",
    "cut it into stations, waterlines and buttocks",
    r#"for each station: $A_i ← 2 \int y \, "d" z$ up to the draft"#,
    "sum the $A_i$ and their moments: ∇, LCB, KB",
    "sum the breadths and their moments: $A_W$, LCF, BM",
];

impl Script for Ship {
    type Move = Move;

    fn outline(&self) -> Outline<Move> {
        let cuts = |family: Family| {
            let cuts = (0..self.levels(family).len()).map(move |k| Move::Cut(family, k));
            [Move::Planes(family)].into_iter().chain(cuts)
        };
        Outline::new()
            .phase("overview", "Overview", [Move::Overview])
            .phase("surface", "Surface", [Move::Offsets, Move::Sections, Move::Surface])
            .phase("stations", "Stations", cuts(Family::Stations))
            .phase("waterlines", "Waterlines", cuts(Family::Waterlines))
            .phase("buttocks", "Buttocks", cuts(Family::Buttocks))
            .phase("areas", "Areas", (0..self.hull.sections().len()).map(Move::Area))
            .phase("volume", "Volume", [Move::Multipliers, Move::Volume, Move::Lcb, Move::Kb])
            .phase("waterplane", "Waterplane", [Move::Waterplane, Move::Lcf, Move::Bm])
            .phase("results", "Results", [Move::Block])
    }

    fn step(&self, at: Move) -> Step {
        let (step, line) = match at {
            Move::Overview => (self.overview(), None),
            Move::Offsets | Move::Sections | Move::Surface => (self.lofting(at), Some(0)),
            Move::Planes(family) => (self.planes(family), Some(1)),
            Move::Cut(family, k) => (self.cutting(family, k), Some(1)),
            Move::Area(i) => (self.area(i), Some(2)),
            Move::Multipliers | Move::Volume | Move::Lcb | Move::Kb => (self.buoyancy(at), Some(3)),
            Move::Waterplane | Move::Lcf | Move::Bm => (self.flotation(at), Some(4)),
            Move::Block => (self.results(), None),
        };
        step.code(CODE, line)
    }

    fn questions(&self, at: Move) -> Vec<Question> {
        self.ask(at).into_iter().collect()
    }

    fn product(&self) -> Option<Data> {
        Some(Data::Surfaces(vec![self.surface.clone()]))
    }

    fn notes(&self) -> Vec<String> {
        let open = self.hull.sections().iter().position(|section| {
            section.top() < self.draft && section.offsets().last().is_some_and(|edge| edge.y > 0.0)
        });
        let note = |i| {
            format!(
                "The deck edge of station {i} is under water. The deck is taken to be level and watertight."
            )
        };
        open.map(note).into_iter().collect()
    }
}
