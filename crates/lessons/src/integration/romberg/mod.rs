//! Romberg's table, cell by cell.

mod figure;
mod questions;
mod steps;

use super::integrand::Integrand;
use crate::prelude::*;
use batten_geometry::integration::Romberg;
use std::f64::consts::PI;

pub const LESSON: Lesson = Lesson {
    info: Info {
        id: "romberg",
        title: "Romberg integration",
        chapter: super::CHAPTER,
        summary: "Halve the spacing, then cancel the error of the trapezoidal rule one power at a time.",
    },
    introduction: "The trapezoidal rule is crude, but its error is predictable: halve the spacing and a quarter is left. \
        So two crude answers combine into a good one, and two good ones into a better, until the answers stop changing.",
    prompts: &[
        Prompt {
            text: "The test is passed and the answer is twice too large. Raise the least number of rows until it is right. Can you then fool it again?",
            preset: "fooled",
            phase: "result",
        },
        Prompt {
            text: "Compare the second column with Simpson’s rule on the same samples. Then ask for 14 digits: how many more samples does that cost?",
            preset: "kerwin",
            phase: "table",
        },
        Prompt {
            text: "Here extrapolation hardly helps. Move the start from 0 to 0.25. What was wrong at 0?",
            preset: "root",
            phase: "result",
        },
    ],
    cover: "overview",
    presets,
    controls,
    adapt,
    load: |data, _, _| Err(data.unwanted()),
    build: |inputs| Ok(Run::new(Extrapolation::new(inputs)?)),
    variant,
    goals: &[],
};

fn controls(_: &Inputs) -> Vec<Control> {
    let mut controls = Integrand::controls();
    controls.extend([
        Control::whole("accuracy", "Digits wanted", 1..=14),
        Control::whole("least", "Fewest rows before stopping", 2..=11),
        Control::whole("most", "Most rows", 2..=11).rare(),
    ]);
    controls
}

/// The two limits on the rows push each other along.
fn adapt(inputs: &mut Inputs, _: &Inputs, key: &str) {
    let (least, most) = (inputs.number("least"), inputs.number("most"));
    match key {
        "least" if least > most && least <= 11.0 => inputs.set("most", least),
        "most" if least > most && most >= 2.0 => inputs.set("least", most),
        _ => {}
    }
}

fn inputs(f: &str, to: f64, accuracy: i32, least: i32, most: i32) -> Inputs {
    Integrand::inputs(f, 0.0, to).with("accuracy", accuracy).with("least", least).with("most", most)
}

fn presets() -> Vec<Preset> {
    vec![
        Preset::new("hump", "A hump", inputs("1 + 4x exp(-x)", 4.0, 4, 5, 8)),
        Preset::new("kerwin", "Kerwin’s sine", inputs("sin(x)", 1.0, 10, 5, 8)),
        Preset::new("wave", "A wave, with a guard", inputs("cos(4x)^2", PI, 6, 5, 11)),
        Preset::new("fooled", "A wave that fools it", inputs("cos(4x)^2", PI, 6, 2, 11)),
        Preset::new("root", "A square root", inputs("sqrt(x)", 1.0, 6, 5, 7)),
    ]
}

/// Three rows, with samples at whole numbers, integrate a quartic exactly.
fn variant(random: &mut Random) -> Inputs {
    let f = format!("{} + {}x^2 + x^4", random.whole(1..=9), random.whole(2..=6));
    let from = random.pick(&[-2.0, -1.0, 0.0]);
    inputs(&f, from + 4.0, 3, 3, 4).with("from", from)
}

#[derive(Clone, Copy)]
enum Move {
    Overview,
    /// Entry k of level n: the trapezoidal rule for k = 0, and otherwise an extrapolation.
    Entry(usize, usize),
    Test(usize),
    Result,
}

struct Extrapolation {
    f: Integrand,
    table: Romberg,
    least: usize,
}

/// The id of entry `k` of level `n`.
fn id(n: usize, k: usize) -> String {
    format!("A{}-{}", n - k, k + 1)
}

/// Its name in Kerwin's notation, where each level is a rising diagonal of the table.
fn name(n: usize, k: usize) -> String {
    format!("A_[{},{}]", n - k, k + 1)
}

impl Extrapolation {
    fn new(inputs: &Inputs) -> Result<Self> {
        let (f, least) = (Integrand::read(inputs)?, inputs.whole("least"));
        let tolerance = 1.0 / 10u64.pow(inputs.whole("accuracy") as u32) as f64;
        let table =
            Romberg::new(|x| f.at(x), f.from, f.to, tolerance, least..=inputs.whole("most"))?;
        Ok(Self { f, table, least })
    }

    fn last(&self) -> usize {
        self.table.levels().len() - 1
    }

    fn entry(&self, n: usize, k: usize) -> f64 {
        self.table.levels()[n][k]
    }

    fn spacing(&self, n: usize) -> f64 {
        (self.f.to - self.f.from) / f64::from(1 << n)
    }

    fn test(&self, n: usize) -> (f64, f64) {
        self.table.test(n).unwrap_or_default()
    }

    /// The area of the box round the samples, against which rounding is measured.
    fn magnitude(&self) -> f64 {
        let samples = self.table.samples().iter().flatten();
        self.spacing(0) * samples.fold(0.0, |most, sample| sample.y.abs().max(most))
    }
}

const CODE: &[&str] = &[
    "$A_[0,1] ←$ one trapezoid",
    "for $n = 1, 2, …$",
    "  halve $h$, and sample the midpoints",
    r#"  $A_[n,1] ← A_[n-1,1] / 2 + h \sum y_"new"$"#,
    "  extrapolate up the diagonal to $A_[0,n+1]$",
    "  stop if $A_[0,n+1] ≈ A_[0,n]$",
];

impl Script for Extrapolation {
    type Move = Move;

    fn outline(&self) -> Outline<Move> {
        let level = |n: usize| {
            (0..=n).map(move |k| Move::Entry(n, k)).chain((n > 0).then_some(Move::Test(n)))
        };
        Outline::new()
            .phase("overview", "Overview", [Move::Overview])
            .phase("table", "The table", (0..=self.last()).flat_map(level))
            .phase("result", "Result", [Move::Result])
    }

    fn step(&self, at: Move) -> Step {
        match at {
            Move::Overview => self.overview().code(CODE, None),
            Move::Entry(0, _) => self.trapezoids(0).code(CODE, 0),
            Move::Entry(n, 0) => self.trapezoids(n).code(CODE, 3),
            Move::Entry(n, k) => self.extrapolate(n, k).code(CODE, 4),
            Move::Test(n) => self.stopping_test(n).code(CODE, 5),
            Move::Result => self.result().code(CODE, None),
        }
    }

    fn questions(&self, at: Move) -> Vec<Question> {
        match at {
            Move::Entry(n @ 0..=2, 0) => vec![self.ask_trapezoids(n)],
            Move::Entry(3, 0) => vec![questions::ask_new_samples(3)],
            Move::Entry(n @ 1..=3, k) => self.ask_extrapolation(n, k).into_iter().collect(),
            Move::Test(n) if n >= 2 => vec![self.ask_stop(n)],
            _ => Vec::new(),
        }
    }

    fn notes(&self) -> Vec<String> {
        self.f.notes()
    }
}
