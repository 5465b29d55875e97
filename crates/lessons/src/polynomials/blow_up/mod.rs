//! More base points do not make a better polynomial, and what does.

mod fits;
mod goal;
mod questions;
mod steps;

use crate::kit::recent::Recent;
use crate::prelude::*;
use batten_scene::number::{round_unit, snap};
use fits::{Fit, Setting};
use std::cell::RefCell;
use std::f64::consts::PI;
use std::rc::Rc;

pub const LESSON: Lesson = Lesson {
    info: Info {
        id: "blow-up",
        title: "When polynomials blow up",
        chapter: super::CHAPTER,
        summary: "Add base points one at a time and watch the fit go wild. Then switch on the remedies.",
    },
    introduction: "More base points ought to give a better fit, and for a sine they do. For other harmless-looking curves the polynomial \
        passes through every point and swings ever more wildly between them.",
    prompts: &[
        Prompt {
            text: "Switch the spacing to Chebyshev. What happens to the error, and to the Lebesgue function?",
            preset: "runge",
            phase: "points",
        },
        Prompt {
            text: "The ellipse is steep on the left, yet the fit fails on the right. Rotate the axes, then try even spacing too.",
            preset: "ellipse",
            phase: "points",
        },
        Prompt {
            text: "Even the sine blows up in the end. Step back to find where its error stops falling. Why does it?",
            preset: "rounding",
            phase: "points",
        },
    ],
    cover: "overview",
    presets,
    controls,
    adapt,
    load: load_points,
    build: |inputs| Ok(Run::new(BlowUp::new(inputs)?)),
    variant,
    goals: &[goal::GOAL],
};

const SPACINGS: &[(&str, &str)] = &[
    ("even", "Even"),
    ("chebyshev", "Chebyshev"),
    ("angle", "Even in angle"),
    ("own", "Placed by hand"),
];
const MOST_BY_HAND: usize = 30;

fn controls(inputs: &Inputs) -> Vec<Control> {
    let mut controls = vec![
        Control::formula("f", "Function $f(x)$"),
        Control::choice("spacing", "Spacing", SPACINGS),
    ];
    controls.push(match inputs.text("spacing") {
        "own" => Control::abscissae("nodes", "Base points", 2..=MOST_BY_HAND),
        _ => Control::whole("count", "Points", 2..=100),
    });
    controls.extend([
        Control::switch("spline", "Spline through the same points"),
        Control::switch("rotate", "Rotate the axes"),
    ]);
    controls.extend(
        inputs.on("rotate").then(|| Control::slider("angle", "Angle in degrees", -80.0..=80.0)),
    );
    controls.extend([
        Control::number("from", "From $x$").rare(),
        Control::number("to", "To $x$").rare(),
        Control::switch("whole", "Show the whole swing").rare(),
    ]);
    controls
}

/// Points that are about to be placed by hand start where they were.
fn adapt(inputs: &mut Inputs, before: &Inputs, key: &str) {
    if key == "spacing"
        && inputs.text("spacing") == "own"
        && let Ok(setting) = Setting::read(before)
    {
        let unit = round_unit((setting.to - setting.from) / 2000.0);
        let xs = setting.nodes(setting.count.clamp(2, MOST_BY_HAND));
        inputs.set(
            "nodes",
            Points::of(xs.into_iter().map(|x| [snap(x, unit).max(setting.from).min(setting.to)])),
        );
    }
}

fn inputs(f: &str, from: f64, to: f64, count: i32, spacing: &str) -> Inputs {
    let function = Inputs::default().with("f", f).with("from", from).with("to", to);
    let points = function
        .with("spacing", spacing)
        .with("count", count)
        .with("nodes", Points::ordinates(&[from, to]));
    points.with("spline", false).with("rotate", false).with("angle", 45).with("whole", false)
}

fn presets() -> Vec<Preset> {
    vec![
        Preset::new("runge", "Runge’s function", inputs("1/(1 + 25x^2)", -1.0, 1.0, 11, "even")),
        Preset::new("sine", "Sine, which works", inputs("sin(x)", 0.0, PI, 16, "even")),
        Preset::new(
            "ellipse",
            "Quarter ellipse",
            inputs("0.1 sqrt(x(2 - x))", 0.0, 1.0, 9, "angle").with("whole", true),
        ),
        Preset::new("kink", "Kinked line", inputs("max(0, min(1, 4x - 1.5))", 0.0, 1.0, 9, "even")),
        Preset::new("rounding", "Sine at 100 points", inputs("sin(x)", 0.0, PI, 100, "even")),
    ]
}

fn variant(random: &mut Random) -> Inputs {
    let (height, sharpness) = (random.whole(1..=9), random.pick(&[4, 8, 12, 16, 20, 24, 36]));
    inputs(&format!("{height}/(1 + {sharpness}x^2)"), -1.0, 1.0, 7, "even")
}

#[derive(Clone, Copy)]
enum Move {
    Overview,
    /// The fit through this many points.
    Points(usize),
}

struct BlowUp {
    setting: Setting,
    /// For 2 points, 3 points and so on.
    fits: Vec<Rc<Fit>>,
    /// The errors without the remedies, when one is on.
    unremedied: Vec<f64>,
    whole_swing: bool,
}

impl BlowUp {
    fn new(inputs: &Inputs) -> Result<Self> {
        let setting = Setting::read(inputs)?;
        // Sliding the number of points adds fits, and changes none. Rough ones are kept apart.
        type Known = RefCell<(Vec<Rc<Fit>>, Vec<f64>)>;
        thread_local!(static KNOWN: [Recent<Inputs, Known>; 2] = const { [Recent::new(), Recent::new()] });
        let (key, kind) = (inputs.clone().with("count", 0), usize::from(setting.rough));
        let known = KNOWN.with(|known| known[kind].get(key, || Ok(Known::default())))?;
        let (fits, errors) = &mut *known.borrow_mut();
        for count in fits.len() + 2..=setting.count {
            fits.push(Rc::new(setting.fit(count)?));
        }
        if let Some(plain) = setting.unremedied() {
            errors.extend((errors.len() + 2..=setting.count).map_while(|count| plain.error(count)));
        }
        Ok(Self {
            fits: fits[..setting.count - 1].to_vec(),
            unremedied: errors.iter().copied().take(setting.count - 1).collect(),
            setting,
            whole_swing: inputs.on("whole"),
        })
    }

    fn fit(&self, count: usize) -> &Fit {
        &self.fits[count - 2]
    }
}

impl Script for BlowUp {
    type Move = Move;

    fn outline(&self) -> Outline<Move> {
        Outline::new().phase("overview", "Overview", [Move::Overview]).phase(
            "points",
            "Adding points",
            (2..=self.setting.count).map(Move::Points),
        )
    }

    fn step(&self, at: Move) -> Step {
        match at {
            Move::Overview => self.overview(),
            Move::Points(count) => self.points(count),
        }
    }

    fn questions(&self, at: Move) -> Vec<Question> {
        match at {
            Move::Points(count @ 3..=9) => {
                self.ask_node(count).into_iter().chain(self.ask_error(count)).collect()
            }
            _ => Vec::new(),
        }
    }
}
