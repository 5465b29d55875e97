//! The steps from the equations to the cubics.

use super::Batten;
use super::figure::{Panels, moment};
use crate::kit::numbers::sum;
use crate::piecewise::base::add_x_cursor;
use crate::piecewise::working::shifted;
use crate::prelude::*;

impl Batten {
    /// A value of the solver, which for a periodic spline includes a multiple of M₀.
    fn amount(&self, value: DVec3) -> String {
        sum([(value.x, String::new()), (value.y, "M_0".to_owned())])
    }

    /// An [`amount`](Self::amount) that follows an operator.
    fn amount_operand(&self, value: DVec3) -> String {
        if value.y == 0.0 { operand(value.x) } else { format!("({})", self.amount(value)) }
    }

    fn amount_cell(&self, value: DVec3) -> Cell {
        if self.periodic() {
            Cell::prose(format!("${}$", self.amount(value)))
        } else {
            Cell::number(value.x)
        }
    }

    /// Row `j` of the tridiagonal system, in numbers.
    pub(super) fn band_row(&self, j: usize) -> String {
        let (i, row) = (self.row(j), self.spline.system().rows()[self.row(j)]);
        let terms = [(row.lower, j.saturating_sub(1)), (row.diagonal, j), (row.upper, j + 1)];
        format!(
            "{} = {}",
            sum(terms.map(|(factor, j)| (factor, moment(j)))),
            self.amount(self.spline.stages()[0][i])
        )
    }

    /// Row `j` after elimination.
    fn reduced_row(&self, j: usize) -> String {
        let terms =
            [(1.0, moment(j)), (self.spline.system().multipliers()[self.row(j)], moment(j + 1))];
        format!(
            "{} = {}",
            sum(terms),
            tie(&format!("z{j}"), &self.amount(self.spline.stages()[1][self.row(j)]))
        )
    }

    pub(super) fn eliminate(&self, j: usize) -> Step {
        let (system, [right, forward, _], i) =
            (self.spline.system(), self.spline.stages(), self.row(j));
        let (row, multipliers) = (system.rows()[i], system.multipliers());
        let pivot = tie(&format!("l{j}"), &num(system.pivots()[i]));
        let step = if i == 0 {
            let start = if self.periodic() {
                "Move $M_0$ to the right-hand sides, and the inner equations are tridiagonal."
            } else {
                "The system is tridiagonal, so one sweep down and one up will solve it."
            };
            Step::new(format!(
                "{start} Divide each row by its pivot $λ_j$, to leave $M_j + μ_j M_[j+1] = z_j$."
            ))
            .formula(self.band_row(j))
            .formula(format!("λ_{j} = {pivot}"))
        } else {
            let (above, lower) = (j - 1, operand(row.lower));
            let times =
                if row.lower == 1.0 { String::new() } else { format!("{} times ", num(row.lower)) };
            let caption = match row.lower {
                0.0 => format!(
                    "This row has no $M_{above}$ to remove, so just divide it by its pivot."
                ),
                _ => format!(
                    "Subtract {times}the reduced row above, which removes $M_{above}$, and divide by the pivot that is left."
                ),
            };
            Step::new(caption)
                .formula(self.band_row(j))
                .formula(format!(
                    "λ_{j} = {} - {lower} * {} = {pivot}",
                    num(row.diagonal),
                    tie(&format!("m{above}"), &operand(multipliers[i - 1]))
                ))
                .formula(format!(
                    r"z_{j} = \frac[{} - {lower} * {}][{pivot}]",
                    self.amount(right[i]),
                    tie(&format!("z{above}"), &self.amount_operand(forward[i - 1]))
                ))
                .tint(format!("m{above}"), Role::Term(0))
                .tint(format!("z{above}"), Role::Term(1))
        };
        let step =
            ["l", "m", "z"].iter().fold(step.formula(self.reduced_row(j)), |step, letter| {
                step.tint(format!("{letter}{j}"), Role::Active)
            });
        let mut panels = self.panels(0);
        let x = |j: usize| self.base.points[j].x;
        for panel in &mut panels {
            panel.add(Mark::band("swept", x(0), x(j), Role::Guide).weight(0.6));
        }
        for other in
            self.spline.unknowns().take(i + 1).rev().take(CROWD).filter(|_| !self.periodic())
        {
            let mark = Mark::point(
                format!("z{other}"),
                xy(x(other), forward[self.row(other)].x),
                Role::Reference,
            );
            panels[2].add(mark.label_if(other + 1 >= j, format!("$z_{other}$")));
        }
        let step =
            step.tint(self.base.id(j), Role::Active).table(self.solver_table(j + 1, |_| false));
        self.shown(step, 3, panels, &[j])
    }

    /// The rows that are reduced before point `reduced`, and the M that are `solved`.
    fn solver_table(&self, reduced: usize, solved: impl Fn(usize) -> bool) -> Table {
        let (system, [_, forward, solution]) = (self.spline.system(), self.spline.stages());
        let row = |j: usize| {
            let mut cells = vec![Cell::index(j), Cell::blank(), Cell::blank(), Cell::blank()];
            let mut found = Cell::number(self.spline.second_derivatives()[j]);
            if self.spline.unknowns().contains(&j) {
                let i = self.row(j);
                let values = [
                    Cell::number(system.pivots()[i]),
                    Cell::number(system.multipliers()[i]),
                    self.amount_cell(forward[i]),
                ];
                for ((cell, value), letter) in
                    cells[1..].iter_mut().zip(values).zip(["l", "m", "z"])
                {
                    *cell = value.tie(format!("{letter}{j}")).once(j < reduced);
                }
                if !solved(0) {
                    found = self.amount_cell(solution[i]);
                }
            }
            cells.push(found.tie(format!("M{j}")).once(solved(j)));
            cells
        };
        Table::new("The tridiagonal solve", ["$j$", "$λ_j$", "$μ_j$", "$z_j$", "$M_j$"])
            .rows((0..=self.base.last()).map(row))
    }

    /// Ends a step that finds the M of point `j`, after which those are known that are `solved`.
    fn solving(&self, step: Step, j: usize, solved: impl Fn(usize) -> bool) -> Step {
        let (mut panels, last) = (self.panels(0), self.base.last());
        if self.periodic() && !solved(0) {
            panels[2].add(Mark::vertical(format!("M{j}"), self.base.points[j].x, Role::Guide));
        } else {
            let marks: Vec<Mark> = (0..=last)
                .filter(|&i| solved(i))
                .map(|i| self.moment_mark(i, last < CROWD || i == j))
                .collect();
            panels[2].add(
                Mark::line(
                    "found",
                    marks.iter().map(|mark| mark.points[0]).collect(),
                    Role::Result,
                )
                .weight(0.7),
            );
            panels[2].marks.extend(marks);
        }
        let step = step.tint(format!("M{j}"), Role::Active).tint(self.base.id(j), Role::Active);
        self.shown(step.table(self.solver_table(last + 1, solved)), 4, panels, &[j])
    }

    pub(super) fn back(&self, j: usize) -> Step {
        let ([_, forward, solution], i, next) = (self.spline.stages(), self.row(j), j + 1);
        let (z, value) = (
            tie(&format!("z{j}"), &format!("z_{j}")),
            tie(&format!("M{j}"), &self.amount(solution[i])),
        );
        let step = match solution.get(i + 1) {
            None => Step::new(format!(
                "The last reduced row has no neighbour below it, so it gives ${}$ at once.",
                moment(j)
            ))
            .formula(format!("{} = {z} = {value}", moment(j))),
            Some(&after) => Step::new(format!(
                "With ${}$ known, the reduced row above it gives ${}$.",
                moment(next),
                moment(j)
            ))
            .formula(format!(
                "{} = {z} - μ_{j} {} = {} - {} * {} = {value}",
                moment(j),
                moment(next),
                tie(&format!("z{j}"), &self.amount(forward[i])),
                operand(self.spline.system().multipliers()[i]),
                tie(&format!("M{next}"), &self.amount_operand(after))
            ))
            .tint(format!("M{next}"), Role::Term(0)),
        };
        self.solving(step.tint(format!("z{j}"), Role::Term(1)), j, |other| {
            (j..self.spline.unknowns().end).contains(&other)
        })
    }

    pub(super) fn extrapolate(&self, j: usize) -> Step {
        let step = Step::new(format!(
            "The straight line through the two values next to it gives ${}$.",
            moment(j)
        ))
        .formula(format!(
            "{} = {}",
            self.extrapolation_formula(j),
            tie(&format!("M{j}"), &num(self.spline.second_derivatives()[j]))
        ));
        self.solving(step, j, |other| j > 0 || other < self.spline.unknowns().end)
    }

    pub(super) fn close(&self) -> Step {
        let (seam, solution) = (&self.spline.equations()[0], self.spline.stages()[2]);
        let known =
            |j: usize| if j == 0 { moment(0) } else { self.amount_operand(solution[j - 1]) };
        let terms: Vec<String> = seam
            .terms
            .iter()
            .map(|&(j, factor)| format!("{} * {}", num(factor), known(j)))
            .collect();
        let step = Step::new("Every inner $M$ is now known in terms of $M_0$. Put them into equation 0, and that fixes $M_0$ and with it all the rest.")
            .formula(format!("{} = {}", self.left_side(0), num(seam.right)))
            .formula(format!("{} = {}", terms.join("+"), num(seam.right)))
            .formula(format!("{} = {}", moment(0), tie("M0", &num(self.spline.second_derivatives()[0]))));
        self.solving(step, 0, |_| true)
    }

    /// The coefficients of the first `known` pieces.
    fn cubic_table(&self, known: usize) -> Table {
        let row = |(j, cubic): (usize, &[f64; 4])| {
            let cells = cubic.map(|value| Cell::number(value).tie(format!("g{j}")).once(j < known));
            [Cell::index(j)].into_iter().chain(cells).collect()
        };
        Table::new("The cubics", ["$j$", "$a_j$", "$b_j$", "$c_j$", "$d_j$"])
            .rows(self.spline.coefficients().iter().enumerate().map(row))
    }

    /// The graphs as far as `pieces`, with piece `j` picked out.
    fn piece_panels(&self, pieces: usize, j: usize) -> Panels {
        let (mut panels, parts) = (self.panels(pieces), self.base.parts());
        for (panel, graph) in panels.iter_mut().zip(&self.graphs) {
            panel.add(
                Mark::line(
                    format!("g{j}"),
                    graph[j * parts..=(j + 1) * parts].to_vec(),
                    Role::Active,
                )
                .weight(1.2)
                .traced(),
            );
        }
        panels
    }

    pub(super) fn piece(&self, j: usize) -> Step {
        let (id, next) = (format!("g{j}"), j + 1);
        let [a, b, c, d] = self.spline.coefficients()[j].map(|value| tie(&id, &num(value)));
        let (left, right) = (moment(j), moment(next));
        let mut panels = self.piece_panels(next, j);
        panels[2].marks.extend([j, next].map(|i| self.moment_mark(i, true)));
        let step = Step::new(format!("Between $p_{j}$ and $p_{next}$, the line from ${left}$ to ${right}$ gives $a_{j}$ and $b_{j}$. Then $c_{j}$ and $d_{j}$ make the cubic pass through both points."))
            .formula(format!(r"a_{j} = \frac[{right} - {left}][6 h_{j}] = {a} \quad b_{j} = \frac[{left}][2] = {b}"))
            .formula(format!(r"c_{j} = D_{j} - \frac[h_{j} (2 {left} + {right})][6] = {c} \quad d_{j} = y_{j} = {d}"))
            .tint(id, Role::Active)
            .tint(format!("M{j}"), Role::Term(0))
            .tint(format!("M{next}"), Role::Term(1));
        self.shown(
            step.table(self.cubic_table(next)).table(self.solver_table(usize::MAX, |_| true)),
            5,
            panels,
            &[j, next],
        )
    }

    pub(super) fn value(&self) -> Step {
        let (x, j, last) = (self.x, self.spline.locate(self.x), self.base.last());
        let (s, [a, b, c, d]) =
            (shifted("x", self.base.points[j].x), self.spline.coefficients()[j]);
        let mut panels = self.piece_panels(last, j);
        for (order, panel) in panels.iter_mut().enumerate() {
            panel.marks.extend(
                (order > 0).then(|| Mark::vertical("cursor", x, Role::Guide).tone(Role::Active)),
            );
            panel.add(Mark::point("value", xy(x, self.spline.derivative(x, order)), Role::Result));
        }
        add_x_cursor(&mut panels[0], x);
        let at = |order: usize| {
            format!(
                "S{}({}) = {}",
                ["", "′", "″"][order],
                num(x),
                tie("value", &num(self.spline.derivative(x, order)))
            )
        };
        let step = Step::new(format!("From now on a value is cheap. Find the gap that holds $x$, here from $p_{j}$ to $p_{}$, and evaluate its cubic.", j + 1))
            .formula(format!("{} = {}", tie(&format!("g{j}"), "S(x)"), sum([(a, format!("{s}^3")), (b, format!("{s}^2")), (c, s), (d, String::new())])))
            .formula(at(0))
            .formula(format!(r"{} \quad {}", at(1), at(2)))
            .tint(format!("g{j}"), Role::Active)
            .tint("value", Role::Result);
        self.shown(step.table(self.cubic_table(last)), 6, panels, &[j, j + 1])
    }
}
