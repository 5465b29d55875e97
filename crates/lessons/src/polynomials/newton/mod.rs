//! Newton's divided differences: the table, nested evaluation, and one more point.

mod questions;
mod steps;

use crate::kit::numbers::extent;
use crate::prelude::*;
use batten_geometry::functions::Newton;

pub const LESSON: Lesson = Lesson {
    info: Info {
        id: "newton",
        title: "Newton’s divided differences",
        chapter: super::CHAPTER,
        summary: "Fill in a table of slopes of slopes, and read off a polynomial that grows by one term for each point.",
    },
    introduction: "Newton builds the polynomial through the points one term at a time, and each term picks up one more point without disturbing the earlier ones. \
        The coefficients come from a table of differences, so another point costs one more diagonal and not a fresh start.",
    prompts: &[
        Prompt {
            text: "Drag the last point, and then the first. Which entries of the table does each of them change?",
            preset: "four",
            phase: "table",
        },
        Prompt {
            text: "These points lie on $y = x^2$. Why is the new coefficient 0? Drag the new point off the parabola.",
            preset: "square",
            phase: "add",
        },
        Prompt {
            text: "These are the points of the first example in another order. Is the polynomial the same? Which coefficient is?",
            preset: "shuffled",
            phase: "terms",
        },
    ],
    cover: "terms",
    presets,
    controls,
    adapt: |_, _, _| (),
    load,
    build: |inputs| Ok(Run::new(Differences::new(inputs)?)),
    variant,
    goals: &[],
};

fn controls(inputs: &Inputs) -> Vec<Control> {
    let (low, high) = extent(&["points", "extra"].map(|key| inputs.points(key).column(0)).concat());
    vec![
        Control::open_slider("x", "Evaluate at $x$", low..=high),
        Control::points("points", "Base points", "p", 2..=11, 2..=2),
        Control::points("extra", "The point to add", "e", 1..=1, 2..=2),
    ]
}

/// The last point of a file is the one that is added, if the others can spare it.
fn load(data: &Data, lesson: &Lesson, base: &Inputs) -> Result<Inputs> {
    let inputs = load_points(data, lesson, base)?;
    let mut points = inputs.points("points").clone();
    let extra = if points.list.len() > 2 { points.list.pop() } else { None };
    let extra = Points { list: vec![extra.unwrap_or_else(|| points.next())], ..points };
    let (low, high) = extent(&points.column(0));
    Ok(inputs.with("points", points).with("extra", extra).with("x", low.midpoint(high)))
}

/// The last of the points is the one that is added.
fn inputs(xs: &[f64], ys: &[f64], x: f64) -> Inputs {
    let last = xs.len() - 1;
    Inputs::default()
        .with("points", Points::zip(&xs[..last], ys))
        .with("extra", Points::of([[xs[last], ys[last]]]))
        .with("x", x)
}

fn presets() -> Vec<Preset> {
    let logarithms = [2.0, 4.0, 5.0, 7.0, 3.0];
    vec![
        Preset::new(
            "four",
            "Four points, then a fifth",
            inputs(&[0.0, 1.0, 3.0, 4.0, 2.0], &[2.0, 3.0, 2.0, 3.0, 3.5], 2.5),
        ),
        Preset::new(
            "logarithm",
            "Kerwin’s logarithm",
            inputs(&logarithms, &logarithms.map(f64::ln), 6.0),
        ),
        Preset::new(
            "square",
            "Kerwin’s parabola",
            inputs(&[1.0, 2.0, 3.0, 4.0], &[1.0, 4.0, 9.0, 16.0], 1.5),
        ),
        Preset::new(
            "shuffled",
            "Points out of order",
            inputs(&[3.0, 0.0, 4.0, 1.0, 2.0], &[2.0, 2.0, 3.0, 3.0, 3.5], 2.5),
        ),
    ]
}

/// With whole coefficients and whole x, every entry of the table is whole.
fn variant(random: &mut Random) -> Inputs {
    let start = random.whole(-2..=1);
    let offsets =
        random.pick(&[[0, 1, 3, 4], [0, 2, 3, 5], [0, 1, 3, 5], [0, 3, 4, 1], [0, 1, 4, 3]]);
    let xs = offsets.map(|offset| start + f64::from(offset));
    let d = [
        random.whole(1..=6),
        random.pick(&[-3.0, -2.0, 2.0, 3.0, 4.0]),
        random.pick(&[-2.0, -1.0, 1.0, 2.0]),
        random.pick(&[-1.0, 1.0]),
    ];
    let ys = xs.map(|x| (0..4).rev().fold(0.0, |inner, k| d[k] + (x - xs[k]) * inner));
    inputs(&xs, &ys, start + if offsets[1] == 2 { 4.0 } else { 2.0 })
}

#[derive(Clone, Copy)]
enum Move {
    Points,
    /// The difference of points `i` to `i + k`.
    Entry {
        i: usize,
        k: usize,
    },
    Term(usize),
    Nest(usize),
    Arrival,
    Update,
}

struct Differences {
    /// Through the base points.
    polynomial: Newton,
    /// Through the added point too.
    extended: Newton,
    x: f64,
    /// The brackets of `polynomial` at `x`.
    nested: Vec<f64>,
    /// Where the graphs are sampled: the same at every step, so that they morph.
    samples: Vec<f64>,
}

impl Differences {
    fn new(inputs: &Inputs) -> Result<Self> {
        let (points, extra, x) =
            (inputs.points("points"), inputs.points("extra").list[0], inputs.number("x"));
        let polynomial = Newton::new(&points.column(0), &points.column(1))?;
        let extended = polynomial.clone().with_point(extra.x, extra.y).map_err(|error| {
            Problem::from(error).within(&format!("The point to add is point {}", points.list.len()))
        })?;
        if !(extended.value(x) - polynomial.value(x)).is_finite() {
            return Err(Problem::new("The polynomial is too large to compute at this x."));
        }
        let (low, high) = extent(&[extended.xs(), &[x]].concat());
        let margin = 0.1 * (high - low);
        let samples = nodes::even(low - margin, high + margin, 241);
        Ok(Self { nested: polynomial.nested(x), polynomial, extended, x, samples })
    }

    /// The number of base points, which is also the index of the added one.
    fn count(&self) -> usize {
        self.nested.len()
    }

    fn entry(&self, i: usize, k: usize) -> f64 {
        self.extended.differences()[k][i]
    }

    /// The factors of the added term at `x`.
    fn factors(&self) -> impl Iterator<Item = f64> {
        self.polynomial.xs().iter().map(|node| self.x - node)
    }
}

/// The id of an entry of the table. One of column 0 is the y of a point.
fn entry_id(i: usize, k: usize) -> String {
    if k == 0 { format!("p{i}") } else { format!("d{i}_{k}") }
}

fn entry_name(i: usize, k: usize) -> String {
    if k == 0 { format!("y_{i}") } else { format!("d_[{i},{k}]") }
}

impl Script for Differences {
    type Move = Move;

    fn outline(&self) -> Outline<Move> {
        let n = self.count();
        let diagonal = (1..=n).map(|k| Move::Entry { i: n - k, k });
        Outline::new()
            .phase("points", "Points", [Move::Points])
            .phase(
                "table",
                "Table",
                (1..n).flat_map(|k| (0..n - k).map(move |i| Move::Entry { i, k })),
            )
            .phase("terms", "Terms", (0..n).map(Move::Term))
            .phase("nested", "Nested evaluation", (0..n).rev().map(Move::Nest))
            .phase(
                "add",
                "Add a point",
                [Move::Arrival].into_iter().chain(diagonal).chain([Move::Update]),
            )
    }

    fn step(&self, at: Move) -> Step {
        match at {
            Move::Points => self.points(),
            Move::Entry { i, k } => self.difference(i, k),
            Move::Term(k) => self.term(k),
            Move::Nest(k) => self.nest(k),
            Move::Arrival => self.arrival(),
            Move::Update => self.update(),
        }
    }

    fn questions(&self, at: Move) -> Vec<Question> {
        match at {
            Move::Entry { i, k } => vec![self.ask_entry(i, k)],
            Move::Nest(k) if k + 1 < self.count() => vec![self.ask_bracket(k)],
            Move::Update => vec![self.ask_update()],
            _ => Vec::new(),
        }
    }

    fn product(&self) -> Option<Data> {
        self.extended.to_curve().ok().map(|curve| Data::Curve(curve, 2))
    }
}
