//! Catmull-Rom splines and Beta-splines, and the two kinds of continuity.

mod joints;
mod questions;
mod steps;

use super::quills::Quills;
use crate::kit::figure::{add_cursor, glyph_weight, point_grip, trace};
use crate::kit::spline::{reach, tidy, tidy_point};
use crate::prelude::*;
use batten_geometry::shape::{Family, Joint, MatrixSpline, Phantoms};

pub const LESSON: Lesson = Lesson {
    info: Info {
        id: "shape-splines",
        title: "Catmull-Rom and Beta-splines",
        chapter: super::CHAPTER,
        summary: "Shape a cubic spline with tension and bias, and tell parametric continuity from geometric.",
    },
    introduction: "One 4 × 4 matrix turns each run of four points into a cubic segment. A Catmull-Rom spline passes through the points \
        and a Beta-spline near them, and each has parameters that reshape the curve without moving a point.",
    prompts: &[
        Prompt {
            text: "Bring the tension down to 0. The derivatives still agree at every joint, so why are there corners?",
            preset: "catmull-rom",
            phase: "continuity",
        },
        Prompt {
            text: "Change the bias. The speed jumps at every joint: can you see any sign of that in the curve or its quills?",
            preset: "biased",
            phase: "continuity",
        },
        Prompt {
            text: "Repeat the end points instead of reflecting them. Where does the curve start now?",
            preset: "b-spline",
            phase: "segments",
        },
    ],
    cover: "segments",
    presets,
    controls,
    adapt: |_, _, _| (),
    load: load_points,
    build: |inputs| Ok(Run::new(Shaped::new(inputs)?)),
    variant,
    goals: &[],
};

fn controls(inputs: &Inputs) -> Vec<Control> {
    let families = &[("catmull-rom", "Catmull-Rom"), ("beta", "Beta-spline")];
    let mut controls = vec![Control::choice("family", "Spline", families)];
    if inputs.text("family") == "beta" {
        controls.push(Control::slider("beta1", "Bias $β_1$", 0.2..=5.0));
        controls.push(Control::slider("beta2", "Tension $β_2$", -5.0..=50.0));
    } else {
        controls.push(Control::slider("beta", "Tension $β$", 0.0..=2.0));
    }
    controls.extend([
        Control::choice(
            "phantoms",
            "Phantom points",
            &[("reflected", "Reflected"), ("repeated", "Repeated")],
        ),
        Control::slider("t", "Parameter $t$", 0.0..=1.0),
        Control::points("points", "Points", "P", 3..=400, 2..=2),
    ]);
    controls
}

fn catmull_rom(points: Points, tension: f64) -> Inputs {
    Inputs::default()
        .with("family", "catmull-rom")
        .with("beta", tension)
        .with("beta1", 1.0)
        .with("beta2", 0.0)
        .with("phantoms", "repeated")
        .with("t", 0.5)
        .with("points", points)
}

fn beta(points: Points, bias: f64, tension: f64) -> Inputs {
    let inputs = catmull_rom(points, 0.5).with("family", "beta").with("phantoms", "reflected");
    inputs.with("beta1", bias).with("beta2", tension)
}

fn presets() -> Vec<Preset> {
    let points = || Points::zip(&[0., 2., 6., 9., 13., 17.], &[1., 5., 6., 1., 4., 2.]);
    vec![
        Preset::new("catmull-rom", "Catmull-Rom, tension 0.5", catmull_rom(points(), 0.5)),
        Preset::new("slack", "Catmull-Rom, tension 1", catmull_rom(points(), 1.0)),
        Preset::new("taut", "Catmull-Rom, tension 0.1", catmull_rom(points(), 0.1)),
        Preset::new("b-spline", "Beta-spline as B-spline", beta(points(), 1.0, 0.0)),
        Preset::new("tense", "Beta-spline, tension 25", beta(points(), 1.0, 25.0)),
        Preset::new("loose", "Negative tension", beta(points(), 1.0, -0.05)),
        Preset::new("biased", "Beta-spline, bias 1.5", beta(points(), 1.5, 0.0)),
    ]
}

fn variant(random: &mut Random) -> Inputs {
    let points = Points::zip(&random.rising(4, 0.0, 2..=5), &random.varied(4, 0..=8));
    // Each Beta-spline has a divisor of 16, 20, 40 or 50.
    match random.pick(&[(0., 0.5), (0., 1.), (0., 0.25), (1., 4.), (1., 8.), (2., 8.), (2., -2.)]) {
        (0.0, tension) => catmull_rom(points, tension).with("phantoms", "reflected"),
        (bias, tension) => beta(points, bias, tension),
    }
}

#[derive(Clone, Copy)]
enum Move {
    Start,
    Matrix,
    Weights,
    /// The phantom at the start, 0, or at the end, 1.
    Phantom(usize),
    Segment(usize),
    /// The joint at the start of this segment.
    Joint(usize),
    Verdict,
}

struct Shaped {
    spline: MatrixSpline,
    family: Family,
    t: f64,
    size: f64,
    pieces: Vec<Curve>,
    quills: Quills,
}

impl Shaped {
    fn new(inputs: &Inputs) -> Result<Self> {
        let family = match inputs.text("family") {
            "beta" => {
                Family::Beta { bias: inputs.number("beta1"), tension: inputs.number("beta2") }
            }
            _ => Family::CatmullRom { tension: inputs.number("beta") },
        };
        let phantoms = if inputs.text("phantoms") == "repeated" {
            Phantoms::Repeated
        } else {
            Phantoms::Reflected
        };
        let (points, t) = (inputs.points("points"), inputs.number("t"));
        let size = points.size();
        if size < 1e-30 {
            return Err(Problem::new(
                "The points coincide, so there is no curve. Move them apart.",
            ));
        }
        let spline = MatrixSpline::new(&points.list, family, phantoms)?;
        let (pieces, quills) =
            (spline.curve().bezier_pieces()?, Quills::new(spline.curve(), size, 0.03)?);
        Ok(Self { spline, family, t, size, pieces, quills })
    }

    fn segments(&self) -> usize {
        self.pieces.len()
    }

    /// The points without the phantoms.
    fn given(&self) -> &[DVec3] {
        &self.spline.points()[1..self.segments() + 2]
    }

    /// The id and the name of a point, counted from the first phantom.
    fn point(&self, k: usize) -> (String, String) {
        match k {
            0 => ("before".to_owned(), "P_[-1]".to_owned()),
            _ if k == self.segments() + 2 => ("after".to_owned(), format!("P_{}", k - 1)),
            _ => (format!("p{}", k - 1), format!("P_{}", k - 1)),
        }
    }

    /// "name = value", as prose.
    fn stated(&self, k: usize) -> String {
        format!("${} = {}$", self.point(k).1, tuple(self.spline.points()[k], 2))
    }

    fn tidy(&self, vector: DVec3) -> DVec3 {
        tidy_point(vector, 8.0 * reach(self.spline.points()))
    }

    fn weights(&self) -> [f64; 4] {
        self.spline.weights(self.t).map(|weight| tidy(weight, 1.0))
    }

    fn joint(&self, i: usize) -> Option<Joint> {
        Joint::new(&self.pieces[i - 1], &self.pieces[i]).ok()
    }

    /// The polygon, with as many of the `phantoms` as are known.
    fn polygon(&self, phantoms: usize) -> Panel {
        let (all, given) = (self.spline.points(), self.given());
        let mut main = Panel::new(Space::Plane).showing(given.iter().copied());
        main.add(Mark::line("polygon", given.to_vec(), Role::Polygon).weight(0.8));
        for (k, end) in [(0, 1), (all.len() - 1, all.len() - 2)].into_iter().take(phantoms) {
            let (id, name) = self.point(k);
            if all[k].distance(all[end]) < 0.7 * self.size {
                main = main.showing([all[k]]);
            }
            main.add(
                Mark::line(format!("{id}-leg"), vec![all[end], all[k]], Role::Ghost)
                    .out_of([all[end]]),
            );
            main.add(
                Mark::point(id, all[k], Role::Reference)
                    .label(format!("${name}$"))
                    .out_of([all[end]]),
            );
        }
        for (i, &point) in given.iter().enumerate() {
            let mark =
                Mark::point(format!("p{i}"), point, Role::Polygon).grip(point_grip("points", i, 2));
            main.add(
                mark.label_if(given.len() <= CROWD, format!("$P_{i}$"))
                    .weight(glyph_weight(given.len())),
            );
        }
        main
    }

    fn curve_mark(&self) -> Mark {
        Mark::line("curve", trace(self.spline.curve()), Role::Result)
    }

    /// The four weights against t. `id` ties them to points or to the columns of the matrix.
    fn weight_panel(&self, id: &dyn Fn(usize) -> String) -> Panel {
        let mut panel = Panel::new(Space::Graph)
            .title("Weights")
            .axes("$t$", "")
            .showing([xy(0.0, 1.0), xy(1.0, 0.0)]);
        for j in 0..4 {
            let line = graph(&nodes::even(0.0, 1.0, 49), |t| self.spline.weights(t)[j]);
            panel = panel.showing(line.iter().copied());
            // The graphs meet in pairs at the middle, so each is named on its own side.
            let side = if j < 2 { &line[..17] } else { &line[32..] };
            let name = Mark::line(format!("name{j}"), side.to_vec(), Role::Term(j));
            panel.add(name.tie(id(j)).label(format!("$b_{j}$")));
            panel.add(Mark::line(format!("b{j}"), line, Role::Term(j)).tie(id(j)));
        }
        add_cursor(&mut panel, "t", self.t);
        panel
    }
}

impl Script for Shaped {
    type Move = Move;

    fn outline(&self) -> Outline<Move> {
        let joints = (1..self.segments()).map(Move::Joint).chain([Move::Verdict]);
        Outline::new()
            .phase("start", "Spline", [Move::Start])
            .phase("matrix", "Matrix", [Move::Matrix, Move::Weights])
            .phase("phantoms", "Phantom points", [0, 1].map(Move::Phantom))
            .phase("segments", "Segments", (0..self.segments()).map(Move::Segment))
            .phase("continuity", "Continuity", joints)
    }

    fn step(&self, at: Move) -> Step {
        match at {
            Move::Start => self.start(),
            Move::Matrix => self.matrix(),
            Move::Weights => self.blending(),
            Move::Phantom(end) => self.phantom(end),
            Move::Segment(i) => self.segment(i),
            Move::Joint(i) => self.at_joint(i),
            Move::Verdict => self.verdict(),
        }
    }

    fn questions(&self, at: Move) -> Vec<Question> {
        match at {
            Move::Weights => (0..4).map(|j| self.ask_weight(j)).collect(),
            Move::Phantom(end) => self.ask_phantom(end).into_iter().collect(),
            Move::Segment(i) if i < 3 => vec![self.ask_point(i)],
            Move::Joint(1) => self.ask_joint(),
            _ => Vec::new(),
        }
    }

    fn product(&self) -> Option<Data> {
        Some(Data::Curve(self.spline.curve().clone(), 2))
    }
}
