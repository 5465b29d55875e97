//! A B-spline surface as a curve of curves, and its normal.

mod figure;
mod normal;
mod questions;
mod steps;

use super::figure::Sheet;
use super::patches::{self, Patches};
use super::shapes;
use crate::prelude::*;
use batten_geometry::surfaces::SurfacePoint;
use batten_geometry::{KnotVector, Surface};
use batten_scene::number::round_unit;
use std::cell::OnceCell;
use std::ops::RangeInclusive;
use std::rc::Rc;

pub const LESSON: Lesson = Lesson {
    info: Info {
        id: "surface",
        title: "B-spline surfaces",
        chapter: super::CHAPTER,
        summary: "Evaluate each row of a net, then the column that they make, and find the normal there.",
    },
    introduction: "A B-spline surface is a curve of curves. Each row of its control net is a curve in $v$; their points at one $v$ are \
        the control points of a curve in $u$, which lies in the surface. Drag the background to turn the figure.",
    prompts: &[
        Prompt {
            text: "Drag one of the four inner control points. Why does no edge of the surface move?",
            preset: "four-by-four",
            phase: "edges",
        },
        Prompt {
            text: "Slide $u$ and $v$. How many spans can one control point reach, in the middle and at a corner?",
            preset: "nine-by-nine",
            phase: "control",
        },
        Prompt {
            text: "Make the plate thickness negative, and then less than $-1$. What becomes of the inner surface?",
            preset: "torus",
            phase: "offset",
        },
    ],
    cover: "net",
    presets,
    controls: |inputs| {
        let most = round_unit(inputs.points("points").size().max(1e-100) / 6.0);
        patches::controls(
            inputs,
            [Control::open_slider("thickness", "Plate thickness $t$", -most..=most)],
        )
    },
    adapt: patches::adapt,
    load: |data, _, base| {
        let inputs = patches::load(data, base)?;
        let thickness = round_unit(inputs.points("points").size().max(1e-100) / 30.0);
        Ok(inputs.with("thickness", thickness))
    },
    build: |inputs| Ok(Run::new(Evaluation::new(inputs)?)),
    variant,
    goals: &[],
};

fn example(surface: &Surface, u: f64, v: f64, thickness: f64) -> Inputs {
    patches::inputs(surface, u, v).with("thickness", thickness)
}

fn presets() -> Vec<Preset> {
    vec![
        Preset::new("four-by-four", "A 4 × 4 net", example(&shapes::four_by_four(), 0.6, 0.4, 0.8)),
        Preset::new("nine-by-nine", "A 9 × 9 net", example(&shapes::nine_by_nine(), 2.8, 3.2, 1.0)),
        Preset::new("blade", "A propeller blade", example(&shapes::blade(), 1.4, 0.6, 0.5)),
        Preset::new("torus", "An exact torus", example(&shapes::torus(), 2.4, 1.6, 0.4)),
    ]
}

fn variant(random: &mut Random) -> Inputs {
    let (u, v) = random.pick(&[(0.5, 0.25), (0.25, 0.5), (0.5, 0.75), (0.75, 0.5)]);
    let heights = random.varied(9, 0..=6);
    let surface =
        shapes::net(2, [3, 3], &|i, j| [4.0 * i as f64, 4.0 * j as f64, heights[3 * i + j]]);
    example(&surface, u, v, random.pick(&[0.5, 1.0, 2.0]))
}

#[derive(Clone, Copy, PartialEq)]
enum Move {
    Start,
    Edge,
    Edges,
    Row(usize),
    /// The rows that do not act at this u.
    OtherRows,
    Column,
    Point,
    Sweep,
    Swap,
    Reach,
    Lift,
    /// A knot goes in: in u, then in v.
    Insert(usize),
    /// The derivative in u, then in v.
    Derivative(usize),
    Normal,
    OffsetPoint,
    Offset,
}

struct Evaluation {
    patches: Patches,
    /// The curve in u and the curve in v through the point.
    curves: [Curve; 2],
    /// The rows, and the columns, that act at the point.
    acting: [RangeInclusive<usize>; 2],
    at: SurfacePoint,
    normal: DVec3,
    thickness: f64,
    /// Each knot that is inserted, with the surface that results.
    refined: [(f64, Surface); 2],
    sheets: OnceCell<Rc<Vec<Sheet>>>,
}

/// The share of each control point that acts in a curve's point, or in a derivative: the value of
/// the curve whose ordinate there is 1, and elsewhere 0.
fn shares(curve: &Curve, acting: RangeInclusive<usize>, at: f64, order: usize) -> Vec<f64> {
    let share = |i: usize| -> batten_geometry::Result<f64> {
        let mut points = vec![DVec3::ZERO; curve.points().len()];
        points[i].x = 1.0;
        let unit = Curve::new(curve.degree(), curve.knots().values().to_vec(), points)?;
        let unit = match curve.weights() {
            Some(weights) => unit.with_weights(weights.to_vec())?,
            None => unit,
        };
        Ok(unit.derivative(at, order)?.x)
    };
    acting.map(|i| share(i).unwrap_or(0.0)).collect()
}

/// The parameter itself, or the middle of its span if it is a knot already.
fn new_knot(knots: &KnotVector, at: f64) -> Result<f64> {
    let (k, t) = (knots.span(at)?, knots.values());
    Ok(if knots.multiplicity(at) == 0 { at } else { t[k].midpoint(t[k + 1]) })
}

impl Evaluation {
    fn new(inputs: &Inputs) -> Result<Self> {
        let patches = Patches::read(inputs)?;
        let (surface, u, v) = (patches.surface(), patches.u, patches.v);
        let (in_u, in_v, at) = (surface.knots_u(), surface.knots_v(), surface.at(u, v)?);
        let (k, l, new_u, new_v) =
            (in_u.span(u)?, in_v.span(v)?, new_knot(in_u, u)?, new_knot(in_v, v)?);
        let once = surface.insert_knot_u(new_u)?;
        let twice = once.insert_knot_v(new_v)?;
        Ok(Self {
            curves: [surface.u_curve(v)?, surface.v_curve(u)?],
            acting: [k - in_u.degree()..=k, l - in_v.degree()..=l],
            normal: at.normal()?,
            at,
            thickness: inputs.number("thickness"),
            refined: [(new_u, once), (new_v, twice)],
            sheets: OnceCell::new(),
            patches,
        })
    }

    fn surface(&self) -> &Surface {
        self.patches.surface()
    }

    fn sheets(&self) -> &[Sheet] {
        self.sheets.get_or_init(|| self.patches.sheets(false))
    }

    /// The shares of the points of row `i` that act at v.
    fn row_shares(&self, i: usize) -> Vec<f64> {
        let row = self.surface().row(i);
        row.map_or(Vec::new(), |row| shares(&row, self.acting[1].clone(), self.patches.v, 0))
    }

    /// The shares of the control points of the curve in u, or in v, in its point or derivative.
    fn curve_shares(&self, direction: usize, order: usize) -> Vec<f64> {
        let at = [self.patches.u, self.patches.v][direction];
        shares(&self.curves[direction], self.acting[direction].clone(), at, order)
    }

    /// The control point with the largest share in the point: its row and column, the row's share
    /// in the column, and its own in the row.
    fn strongest(&self) -> ([usize; 2], [f64; 2]) {
        let mut best = ([0, 0], [0.0, 0.0]);
        for (i, of_row) in self.acting[0].clone().zip(self.curve_shares(0, 0)) {
            for (j, in_row) in self.acting[1].clone().zip(self.row_shares(i)) {
                if of_row * in_row > best.1[0] * best.1[1] {
                    best = ([i, j], [of_row, in_row]);
                }
            }
        }
        best
    }

    /// The round distance by which that control point is moved.
    fn lift(&self) -> f64 {
        round_unit(0.7 * self.patches.reach())
    }

    /// Whether the surface ends on the outer rows and columns of its net.
    fn is_clamped(&self) -> bool {
        self.curves.iter().all(|curve| {
            let (start, end) = curve.domain();
            let t = curve.knots().values();
            t[1] == start && t[t.len() - 2] == end
        })
    }
}

impl Script for Evaluation {
    type Move = Move;

    fn outline(&self) -> Outline<Move> {
        let idle = self.acting[0].clone().count() < self.surface().points().len();
        let rows = self.acting[0].clone().map(Move::Row).chain(idle.then_some(Move::OtherRows));
        Outline::new()
            .phase("net", "Net", [Move::Start])
            .phase("rows", "Rows", rows)
            .phase("column", "Column", [Move::Column, Move::Point, Move::Sweep, Move::Swap])
            .phase("edges", "Edges", [Move::Edge, Move::Edges])
            .phase("control", "Local control", [Move::Reach, Move::Lift])
            .phase("insertion", "Knot insertion", [0, 1].map(Move::Insert))
            .phase("normal", "Normal", [Move::Derivative(0), Move::Derivative(1), Move::Normal])
            .phase("offset", "Offset", [Move::OffsetPoint, Move::Offset])
    }

    fn step(&self, at: Move) -> Step {
        let step = match at {
            Move::Start => self.start(),
            Move::Row(i) => self.row(i),
            Move::OtherRows => self.other_rows(),
            Move::Column => self.column(),
            Move::Point => self.point(),
            Move::Sweep => self.sweep(),
            Move::Swap => self.swap(),
            Move::Edge => self.edge(),
            Move::Edges => self.edges(),
            Move::Reach => self.reach(),
            Move::Lift => self.lifted(),
            Move::Insert(direction) => self.insertion(direction),
            Move::Derivative(direction) => self.derivative(direction),
            Move::Normal => self.unit_normal(),
            Move::OffsetPoint => self.offset_point(),
            Move::Offset => self.offset(),
        };
        step.panel(self.solid(at)).panel(self.basis(0)).panel(self.basis(1))
    }

    fn questions(&self, at: Move) -> Vec<Question> {
        match at {
            Move::Row(i) => vec![self.ask_row(i)],
            Move::Point => vec![self.ask_point()],
            Move::Edges if self.is_clamped() => vec![self.ask_edge()],
            Move::Reach => vec![self.ask_reach()],
            Move::Lift => vec![self.ask_lift()],
            Move::Insert(0) => vec![self.ask_insertion()],
            Move::Derivative(0) => vec![self.ask_derivative()],
            Move::Normal if self.at.is_regular() => self.ask_normal(),
            Move::OffsetPoint => vec![self.ask_offset()],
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
