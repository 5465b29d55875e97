//! The steps that build the curve: the matrix, the phantoms and the segments.

use super::Shaped;
use crate::kit::figure::{trace, trace_between};
use crate::kit::numbers::power_series;
use crate::kit::spline::tidy;
use crate::prelude::*;
use batten_geometry::shape::{Family, MatrixSpline, Phantoms};

const CODE: &[&str] = &[
    "fill in the matrix $M$ from the shape parameters",
    r"the weights $b_0, …, b_3$ are $\[t^3 \, \, t^2 \, \, t \, \, 1\] \, M$",
    "add a phantom point at each end",
    "for each segment $i$",
    r"  $Q_i (t) ← b_0 P_[i-1] + b_1 P_i + b_2 P_[i+1] + b_3 P_[i+2]$",
];

const CATMULL_ROM: &str = r"M = \mat[-β & 2 - β & β - 2 & β ; 2β & \quad β - 3 & \quad 3 - 2β & \quad [-β] ; -β & 0 & β & 0 ; 0 & 1 & 0 & 0]";
/// The columns of a Beta-spline's matrix, which is too wide to set as one.
const BETA: [&str; 4] = [
    r"δ \, b_0 = 2β_1^3 (1 - t)^3",
    r"δ \, b_1 = 2(β_2 + β_1^3 + β_1^2 + β_1) t^3 - 3(β_2 + 2β_1^3 + 2β_1^2) t^2 + 6(β_1^3 - β_1) t + β_2 + 4β_1^2 + 4β_1",
    r"δ \, b_2 = -2(β_2 + β_1^2 + β_1 + 1) t^3 + 3(β_2 + 2β_1^2) t^2 + 6β_1 t + 2",
    r"δ \, b_3 = 2t^3",
];

fn column_id(j: usize) -> String {
    format!("b{j}")
}

impl Shaped {
    /// Column `j` of the matrix before it is divided, from the top.
    pub(super) fn column(&self, j: usize) -> [f64; 4] {
        self.spline.matrix().map(|row| tidy(row[j], self.spline.divisor()))
    }

    fn matrix_table(&self) -> Table {
        let title = match self.family {
            Family::Beta { .. } => format!(r"$δ \, M$, with $δ = {}$", num(self.spline.divisor())),
            _ => "$M$".to_owned(),
        };
        let row = |(k, power): (usize, &str)| {
            let cells = (0..4).map(|j| Cell::number(self.column(j)[k]).tie(column_id(j)));
            [Cell::prose(power)].into_iter().chain(cells).collect()
        };
        Table::new(title, ["row", "$b_0$", "$b_1$", "$b_2$", "$b_3$"])
            .rows(["$t^3$", "$t^2$", "$t$", "$1$"].into_iter().enumerate().map(row))
    }

    /// A step before there is a curve, with the columns of the matrix in their colours.
    fn preparing(&self, step: Step, main: Panel) -> Step {
        let step = (0..4).fold(step, |step, j| step.tint(column_id(j), Role::Term(j)));
        step.panel(main.with(self.curve_mark().faint()))
            .panel(self.weight_panel(&column_id))
            .panel(self.speed_panel(None))
    }

    pub(super) fn start(&self) -> Step {
        let (caption, others) = match self.family {
            Family::Beta { bias, .. } => (
                "A Beta-spline passes near its points. Tension draws it towards the polygon, and bias slides each bend along it.",
                [0.0, 25.0].map(|tension| (Family::Beta { bias, tension }, "β_2", tension)),
            ),
            _ => (
                "A Catmull-Rom spline passes through its points. The parameter $β$, called the tension, sets how fast it goes through them: the smaller it is, the tighter the turns.",
                [0.1, 1.0].map(|tension| (Family::CatmullRom { tension }, "β", tension)),
            ),
        };
        let phantoms =
            if self.spline.reaches()[0] == 0.0 { Phantoms::Repeated } else { Phantoms::Reflected };
        let mut main = self.polygon(0);
        for (k, (family, name, value)) in
            others.into_iter().enumerate().filter(|other| other.1.0 != self.family)
        {
            if let Ok(other) = MatrixSpline::new(self.given(), family, phantoms) {
                let mark = Mark::line(format!("other{k}"), trace(other.curve()), Role::Term(k));
                main.add(mark.weight(0.7).legend(format!("${name} = {}$", num(value))));
            }
        }
        Step::new(caption)
            .formula(
                r"Q_i (t) = \mat[t^3 & t^2 & t & 1] \, M \mat[P_[i-1] ; P_i ; P_[i+1] ; P_[i+2]]",
            )
            .code(CODE, None)
            .panel(main.with(self.curve_mark().legend("this spline")))
            .panel(self.weight_panel(&column_id))
            .panel(self.speed_panel(None))
    }

    pub(super) fn matrix(&self) -> Step {
        let step = match self.family {
            Family::Beta { .. } => {
                let step = Step::new("Each column of the matrix holds the cubic that weights one of the four points. Dividing by $δ$ makes the weights add up to 1.")
                    .formula(format!("δ = β_2 + 2β_1^3 + 4β_1^2 + 4β_1 + 2 = {}", num(self.spline.divisor())));
                BETA.into_iter().fold(step, Step::formula)
            }
            _ => Step::new("Each column of the matrix holds the cubic that weights one of the four points. The last row starts the segment at $P_i$, and the row above gives it the velocity $β (P_[i+1] - P_[i-1])$.")
                .formula(CATMULL_ROM),
        };
        self.preparing(step.code(CODE, 0).table(self.matrix_table()), self.polygon(0))
    }

    pub(super) fn blending(&self) -> Step {
        let weights = self.weights();
        let remark = match weights.iter().any(|&weight| weight < 0.0) {
            true => {
                "They add up to 1, but some are negative, so the curve can swing outside its points."
            }
            false => {
                "They add up to 1 and none is negative, so this point of the curve lies among its four points."
            }
        };
        let mut step = Step::new(format!(
            "Put $t = {}$ into each column to get four weights, which serve every segment. {remark}",
            num(self.t)
        ));
        for (j, weight) in weights.into_iter().enumerate() {
            let mut powers = self.column(j);
            powers.reverse();
            let cubic = match (power_series(&powers, "t"), self.spline.divisor()) {
                (cubic, 1.0) => cubic,
                (cubic, divisor) => format!(r"\frac[{cubic}][{}]", num(divisor)),
            };
            let [name, value] =
                [format!("b_{j}"), num(weight)].map(|math| tie(&column_id(j), &math));
            step = step.formula(format!("{name} = {cubic} = {value}"));
        }
        self.preparing(step.code(CODE, 1).table(self.matrix_table()), self.polygon(0))
    }

    /// The places among all the points of a phantom, its end point and that point's neighbour.
    pub(super) fn end(&self, end: usize) -> [usize; 3] {
        let last = self.segments() + 2;
        if end == 0 { [0, 1, 2] } else { [last, last - 1, last - 2] }
    }

    /// How a reflected phantom is made.
    pub(super) fn reflection(&self, end: usize) -> String {
        let [_, outer, inner] = self.end(end).map(|k| self.point(k).1);
        match (self.family, end) {
            (Family::Beta { .. }, 0) => format!("{outer} + ({outer} - {inner}) / β_1^3"),
            (Family::Beta { .. }, _) => format!("{outer} + β_1^3 ({outer} - {inner})"),
            _ => format!("2{outer} - {inner}"),
        }
    }

    pub(super) fn phantom(&self, end: usize) -> Step {
        let ([k, outer, _], repeated) = (self.end(end), self.spline.reaches()[end] == 0.0);
        let ((id, name), outer) = (self.point(k), self.point(outer).1);
        let need =
            ["The first segment needs a point before", "The last segment needs a point after"][end];
        let remedy = match (repeated, self.family) {
            (true, Family::Beta { .. }) => {
                "Using the end point twice is simple, but the curve stops short of it."
            }
            (true, _) => {
                "Using the end point twice will do, as this curve passes through it anyway."
            }
            (false, Family::Beta { .. }) => {
                "Extend the leg just so far that the phantom and the inner neighbour cancel, and the curve reaches the end point."
            }
            (false, _) => {
                "Reflect the neighbour in the end point, as if the polygon went straight on."
            }
        };
        let rule = if repeated { outer.clone() } else { self.reflection(end) };
        let value = column(self.tidy(self.spline.points()[k]), 2);
        let step = Step::new(format!("{need} ${outer}$, so we make up a phantom. {remedy}"))
            .formula(format!("{} = {rule} = {}", tie(&id, &name), tie(&id, &value)))
            .tint(id, Role::Active);
        self.preparing(step.code(CODE, 2), self.polygon(end + 1))
    }

    pub(super) fn on_segment(&self, i: usize) -> DVec3 {
        self.pieces[i].point(i as f64 + self.t).unwrap_or_default()
    }

    pub(super) fn segment(&self, i: usize) -> Step {
        let (points, weights) = (&self.spline.points()[i..i + 4], self.weights());
        let name = |j: usize| tie(&self.point(i + j).0, &self.point(i + j).1);
        let term = |j: usize| {
            tie(&self.point(i + j).0, &format!("{} {}", operand(weights[j]), column(points[j], 2)))
        };
        let powers = self.spline.coefficients()[i].iter().zip(["t^3", "t^2", "t", ""]);
        let cubic: Vec<String> =
            powers.map(|(&c, power)| format!("{} {power}", column(self.tidy(c), 2))).collect();
        let at = self.on_segment(i);
        let step = Step::new(format!(
            "Segment {i} is made from ${}$, ${}$, ${}$ and ${}$. No other point has any effect on it.",
            name(0),
            name(1),
            name(2),
            name(3)
        ))
        .formula(format!("Q_{i} (t) = {}", cubic.join("+")))
        .formula(format!("Q_{i} ({}) = {} = {}", num(self.t), [0, 1, 2, 3].map(term).join("+"), tie("at", &column(self.tidy(at), 2))))
        .tint("at", Role::Active);
        let step = (0..4).fold(step, |step, j| step.tint(self.point(i + j).0, Role::Term(j)));

        let mut main = self.polygon(2).with(self.curve_mark().faint());
        for k in i.saturating_sub(40)..=i {
            let part = trace_between(&self.pieces[k], k as f64, k as f64 + 1.0);
            main.add(
                Mark::line(
                    format!("segment{k}"),
                    part,
                    if k == i { Role::Active } else { Role::Result },
                )
                .traced(),
            );
        }
        main.add(Mark::point("at", at, Role::Active).label(format!("$Q_{i}$")));
        step.code(CODE, 4)
            .panel(main)
            .panel(self.weight_panel(&|j| self.point(i + j).0))
            .panel(self.speed_panel(Some(i as f64 + self.t)))
    }
}
