//! The steps from the base points to the matrix, and to better knots for it.

use super::{FoilFit, Method};
use crate::fitting::parts::{basis_over, matrix_table, parameter_panel};
use crate::kit::figure::trace;
use crate::prelude::*;

pub(super) const TEXTBOOK: &[&str] = &[
    "add up the chords to get each $s_i$",
    "scale the $s_i$ to the uniform knots, to get $u_i$",
    "for each base point $p_i$",
    "  row $i$ of the matrix is the $N_j(u_i)$",
    "solve for the vertices $d_j = (ξ_j, η_j)$",
];
pub(super) const AVERAGED: &[&str] = &[
    "keep the parameters $u_i$",
    "for each inner knot",
    "  $t_j ← (u_[j-3] + u_[j-2] + u_[j-1]) / 3$",
    "make the matrix again, and solve it",
];

impl FoilFit {
    pub(super) fn data(&self) -> Step {
        let (mut panel, n) = (self.whole_view(), self.base.len());
        let verdict = match self.fit(Method::Textbook) {
            Ok(fit) => {
                panel.add(
                    Mark::line("curve", trace(fit.curve()), Role::Result).legend("textbook fit"),
                );
                format!(
                    "The textbook method’s cubic B-spline passes through all {n} base points, and between them strays up to {} from the {}.",
                    about(self.straying(fit).largest),
                    self.truth
                )
            }
            Err(_) => format!(
                "The textbook method finds no cubic B-spline through these {n} base points."
            ),
        };
        Step::new(format!("{verdict} We follow its steps, then try two other ways."))
            .formula(format!(r"C(u) = \sum_[j=0]^{} N_j(u) \, d_j", n - 1))
            .code(TEXTBOOK, None)
            .table(self.data_table(0, false))
            .panel(self.add_data(panel, &[]))
            .panel(basis_over(&self.uniform, &[]))
    }

    fn chord_panel(&self, reached: usize, named: &[usize]) -> Panel {
        let walked = (0..self.base.len()).map(|i| self.base[i.min(reached)]).collect();
        self.data_panel(named).with(Mark::line("chords", walked, Role::Term(0)).legend("chords"))
    }

    pub(super) fn chord(&self, i: usize) -> Step {
        let (id, h, run) = (format!("s{i}"), i - 1, self.base[i] - self.base[i - 1]);
        let chord = Mark::line(&id, self.base[h..=i].to_vec(), Role::Active).traced();
        let lead = if i == 1 {
            "Each base point needs a parameter, and the textbook choice is distance along the chords. "
        } else {
            ""
        };
        Step::new(format!(
            "{lead}The chord from $p_{h}$ to $p_{i}$ brings the length so far to ${}$.",
            tie(&id, &format!("s_{i}"))
        ))
        .formula(format!(r"{} = s_{h} + \sqrt[Δx^2 + Δy^2]", tie(&id, &format!("s_{i}"))))
        .formula(format!(
            r"{} + \sqrt[{}^2 + {}^2] = {}",
            num(self.length(h)),
            operand(run.x),
            operand(run.y),
            tie(&id, &num(self.length(i)))
        ))
        .tint(id, Role::Active)
        .code(TEXTBOOK, 0)
        .table(self.data_table(i, false))
        .panel(self.chord_panel(i, &[h, i]).with(chord))
        .panel(basis_over(&self.uniform, &[]))
    }

    pub(super) fn scaled(&self) -> Step {
        let (n, last) = (self.base.len(), self.base.len() - 1);
        Step::new(format!(
            "The uniform knots of {n} cubic vertices run from 0 to {}, so the lengths are scaled to that. Where the points crowd, so do their parameters; the basis functions do not.",
            n - 3
        ))
        .formula(format!(r"u_i = {} \, \frac[s_i][s_{last}] = {} \, \frac[s_i][{}]", n - 3, n - 3, num(self.length(last))))
        .code(TEXTBOOK, 1)
        .table(self.data_table(last, true))
        .panel(self.chord_panel(last, &[]))
        .panel(basis_over(&self.uniform, &self.parameters))
    }

    pub(super) fn row(&self, i: usize) -> Step {
        let (u, point) = (self.parameters[i], tie(&format!("p{i}"), &format!("p_{i}")));
        let (first, values) = self.uniform.basis(u).unwrap_or_default();
        let mut lower = basis_over(&self.uniform, &self.parameters)
            .with(Mark::vertical("cursor", u, Role::Guide).tone(Role::Active));
        let mut step = Step::new(if i == 0 || i + 1 == self.base.len() {
            format!(
                "At an end only one basis function is not zero, so row {i} says that the end vertex is ${point}$ itself."
            )
        } else {
            format!(
                "The curve must be at ${point}$ when $u = {}$. The heights of the basis functions there make row {i}, and add up to 1.",
                num(u)
            )
        });
        let mut terms = Vec::new();
        for (j, value) in (first..).zip(values).filter(|term| term.1 != 0.0) {
            let id = format!("d{j}");
            terms.push(tie(&id, &format!(r"{} \, d_{j}", num(value))));
            lower.add(Mark::point(format!("height{j}"), xy(u, value), Role::Term(j)).tie(&id));
            step = step.tint(id, Role::Term(j));
        }
        step.formula(format!(r"{point} = \sum_j N_j(u_{i}) \, d_j"))
            .formula(format!("{point} = {}", terms.join(" + ")))
            .tint(format!("p{i}"), Role::Active)
            .code(TEXTBOOK, 3)
            .table(matrix_table(&self.uniform, &self.parameters, i + 1, &|row, _| row == i))
            .panel(self.data_panel(&[i]))
            .panel(lower)
    }

    pub(super) fn knot(&self, j: usize) -> Step {
        let (t, id, used) = (self.averaged.values(), format!("t{j}"), [j - 3, j - 2, j - 1]);
        let mut lower = parameter_panel("Parameters and knots", &self.uniform, &self.parameters);
        for (k, &old) in self.uniform.values().iter().enumerate().take(self.base.len()).skip(4) {
            let (at, role) = if k <= j { (t[k], Role::Polygon) } else { (old, Role::Ghost) };
            lower.add(Mark::vertical(format!("t{k}"), at, role).weight(if k == j {
                1.7
            } else {
                1.0
            }));
        }
        let terms = used.map(|i| tie(&format!("p{i}"), &format!("u_{i}"))).join(" + ");
        let values = used.map(|i| tie(&format!("p{i}"), &num(self.parameters[i]))).join(" + ");
        let lead = if j == 4 {
            "The first cure keeps the parameters and brings the knots to them. "
        } else {
            ""
        };
        let line = |k: usize| {
            let new = Cell::number(t[k]).tie(format!("t{k}")).once(k <= j);
            vec![Cell::index(k), Cell::number(self.uniform.values()[k]), new]
        };
        let name = tie(&id, &format!("t_{j}"));
        let step = Step::new(format!(
            "{lead}Knot ${name}$ moves to the mean of three neighbouring parameters."
        ))
        .formula(format!(r"{name} = \frac[{terms}][3]"))
        .formula(format!(r"\frac[{values}][3] = {}", tie(&id, &num(t[j]))))
        .tint(id, Role::Active)
        .code(AVERAGED, 2)
        .table(
            Table::new("Inner knots", ["$j$", "uniform", "averaged"])
                .rows((4..self.base.len()).map(line)),
        )
        .panel(self.data_panel(&used))
        .panel(lower);
        used.into_iter().fold(step, |step, i| step.tint(format!("p{i}"), Role::Term(i % 3)))
    }
}
