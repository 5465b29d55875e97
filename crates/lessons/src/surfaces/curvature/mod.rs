//! The curvature of a surface: normal sections, principal directions, and maps.

mod figure;
mod questions;
mod steps;

use super::figure::Sheet;
use super::patches::{self, Patches};
use super::shapes;
use crate::prelude::*;
use batten_geometry::Surface;
use batten_geometry::surfaces::{Curvature, SurfacePoint};
use std::cell::OnceCell;
use std::rc::Rc;

pub const LESSON: Lesson = Lesson {
    info: Info {
        id: "surface-curvature",
        title: "The curvature of a surface",
        chapter: super::CHAPTER,
        summary: "Turn a plane about the normal, find the principal curvatures, and map where a plate must stretch.",
    },
    introduction: "A surface has no single curvature: each plane through the normal cuts it in a curve that bends differently. The mean \
        of the two extremes is $H$, and their product is the Gaussian curvature $K$. A flat plate can be rolled into shape only where $K = 0$.",
    prompts: &[
        Prompt {
            text: "Slide $v$ from the outside of the ring, over the top, to the inside. Where does the graph only touch zero?",
            preset: "torus",
            phase: "principal",
        },
        Prompt {
            text: "A cone has $K = 0$ everywhere. Show its control net and drag one point: can it still be rolled from a plate?",
            preset: "cone",
            phase: "maps",
        },
        Prompt {
            text: "This nose has no crease. Turn it, and find from the stripes where its curvature jumps.",
            preset: "nose",
            phase: "zebra",
        },
    ],
    cover: "point",
    presets,
    controls: |inputs| {
        let own = [
            Control::slider("angle", "Angle $θ$ in degrees", 0.0..=180.0),
            Control::switch("net", "Show the control net"),
        ];
        patches::controls(inputs, own)
    },
    adapt: patches::adapt,
    load: |data, _, base| patches::load(data, base),
    build: |inputs| Ok(Run::new(Bending::new(inputs)?)),
    variant,
    goals: &[],
};

fn example(surface: &Surface, u: f64, v: f64, angle: f64) -> Inputs {
    patches::inputs(surface, u, v).with("angle", angle).with("net", false)
}

fn presets() -> Vec<Preset> {
    let preset =
        |id, title, surface: Surface, u, v| Preset::new(id, title, example(&surface, u, v, 40.0));
    vec![
        preset("torus", "A torus", shapes::torus(), 2.2, 1.6),
        preset("saddle", "A saddle", shapes::quadric([-0.25, 0.0, 0.25], [3.0, 3.0]), 0.5, 0.5),
        preset("sphere", "A sphere", shapes::sphere(), 2.0, 1.4),
        preset("cylinder", "A cylinder", shapes::revolved(&[(2.0, 0.0), (2.0, 5.0)]), 2.0, 0.5),
        preset("cone", "A cone", shapes::revolved(&[(4.0, 0.0), (1.0, 4.0)]), 2.0, 0.5),
        preset("nose", "A rounded nose", shapes::nose(), 2.0, 1.3),
        preset("blade", "A propeller blade", shapes::blade(), 1.4, 0.6),
    ]
}

/// The middle of a quadric whose principal curvatures are whole numbers of tenths.
fn variant(random: &mut Random) -> Inputs {
    let (half, twist) = random.pick(&[
        (3.0, 4.0),
        (4.0, 3.0),
        (-3.0, 4.0),
        (4.0, -3.0),
        (0.0, 2.0),
        (0.0, -3.0),
        (2.0, 0.0),
    ]);
    let mean = random.whole(-6..=6);
    let form = [mean + half, twist, mean - half].map(|tenths| tenths / 10.0);
    let halves = random.pick(&[[1.0, 1.0], [1.0, 2.0], [2.0, 1.0]]);
    example(&shapes::quadric(form, halves), 0.5, 0.5, random.pick(&[15.0, 45.0, 75.0, 135.0]))
}

/// The plane turns by this many degrees at a step, through half a turn.
const TURN: f64 = 30.0;
const TURNS: usize = 6;

#[derive(Clone, Copy, PartialEq)]
enum Move {
    Start,
    Frame,
    FirstForm,
    SecondForm,
    /// The section at this many degrees.
    Section(f64),
    Measures,
    Principal,
    Kind,
    Euler,
    MeanMap,
    GaussianMap,
    Zebra,
}

struct Bending {
    patches: Patches,
    at: SurfacePoint,
    curvature: Curvature,
    /// In degrees.
    angle: f64,
    net: bool,
    /// For plain shading, and with their spans apart for maps.
    sheets: [OnceCell<Rc<Vec<Sheet>>>; 2],
}

impl Bending {
    fn new(inputs: &Inputs) -> Result<Self> {
        let patches = Patches::read(inputs)?;
        let at = patches.surface().at(patches.u, patches.v)?;
        let (angle, net) = (inputs.number("angle"), inputs.on("net"));
        Ok(Self { curvature: at.curvature()?, at, patches, angle, net, sheets: Default::default() })
    }

    fn kappa(&self, degrees: f64) -> f64 {
        self.curvature.of_section(degrees.to_radians())
    }

    /// The angle of the largest curvature in degrees, or 0 where every angle has it.
    fn principal_angle(&self) -> f64 {
        self.curvature.principal_angle().map_or(0.0, |angle| angle.to_degrees() % 180.0)
    }

    /// The place of the point among [`steps::KINDS`].
    fn kind(&self) -> usize {
        match self.curvature.principal() {
            [0.0, 0.0] => 3,
            [0.0, _] | [_, 0.0] => 2,
            [most, least] => usize::from(most > 0.0 && least < 0.0),
        }
    }
}

impl Script for Bending {
    type Move = Move;

    fn outline(&self) -> Outline<Move> {
        Outline::new()
            .phase("point", "Surface", [Move::Start])
            .phase("forms", "Derivatives", [Move::Frame, Move::FirstForm, Move::SecondForm])
            .phase("sections", "Sections", (0..=TURNS).map(|k| Move::Section(TURN * k as f64)))
            .phase(
                "principal",
                "Principal curvatures",
                [Move::Measures, Move::Principal, Move::Kind, Move::Euler],
            )
            .phase("maps", "Maps", [Move::MeanMap, Move::GaussianMap])
            .phase("zebra", "Zebra stripes", [Move::Zebra])
    }

    fn step(&self, at: Move) -> Step {
        let step = match at {
            Move::Start => self.start(),
            Move::Frame => self.frame(),
            Move::FirstForm => self.first_form(),
            Move::SecondForm => self.second_form(),
            Move::Section(degrees) => self.section(degrees),
            Move::Measures => self.measures(),
            Move::Principal => self.principal(),
            Move::Kind => self.classified(),
            Move::Euler => self.euler(),
            Move::MeanMap => self.mean_map(),
            Move::GaussianMap => self.gaussian_map(),
            Move::Zebra => steps::zebra(),
        };
        self.panels(at).into_iter().fold(step, Step::panel)
    }

    fn approach(&self, at: Move, t: f64) -> Option<Step> {
        match at {
            Move::Section(degrees) if degrees > 0.0 => {
                Some(self.step(Move::Section(degrees - TURN * (1.0 - t))))
            }
            _ => None,
        }
    }

    fn questions(&self, at: Move) -> Vec<Question> {
        match at {
            Move::FirstForm => vec![self.ask_first_form()],
            Move::SecondForm => vec![self.ask_second_form()],
            Move::Section(0.0) => vec![self.ask_section()],
            Move::Measures => self.ask_measures(),
            Move::Principal => self.ask_principal(),
            Move::Kind => vec![self.ask_kind()],
            Move::Euler => self.ask_euler().into_iter().collect(),
            _ => Vec::new(),
        }
    }

    fn product(&self) -> Option<Data> {
        Some(Data::Surfaces(self.patches.all.clone()))
    }

    fn notes(&self) -> Vec<String> {
        self.patches.notes()
    }
}
