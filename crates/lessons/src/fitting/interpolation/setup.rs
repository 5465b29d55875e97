//! The steps from the data to the system of equations.

use super::TermProject;
use crate::kit::numbers::listed;
use crate::prelude::*;
use batten_geometry::{Ends, Lagrange, Parameters};

const CODE: &[&str] = &[
    "measure a step $s_i$ from each point to the next",
    "add them up and scale to $u_0 = 0, …, u_m = 1$",
    "use the $u_i$ as knots, with each end four times",
    "choose a condition for each end",
    r"for each inner point, $α_i d_i + β_i d_[i+1] + γ_i d_[i+2] = p_i$",
    "solve for the control points $d_i$",
];

/// Up to this size the system is shown as a full matrix.
const FULL_MATRIX: usize = 9;

impl TermProject {
    pub(super) fn data(&self) -> Step {
        let m = self.m();
        Step::new(format!("We want a smooth cubic B-spline $r(u)$ through these {} points. It will have {m} pieces and {} control points, which are the unknowns.", self.given, m + 3))
            .formula(r"r(u_i) = \sum_j N_j(u_i) \, d_j = p_i")
            .code(CODE, None)
            .table(self.data_table(0, false))
            .panel(self.data_panel(true, &[]))
            .panel(self.parameter_panel(m + 1, None, true))
    }

    fn with_chords(&self, mut panel: Panel, count: usize) -> Panel {
        let points = self.fit.points();
        panel.add(
            Mark::line(
                "chords",
                (0..points.len()).map(|i| points[i.min(count)]).collect(),
                Role::Construction,
            )
            .legend("chords"),
        );
        panel
    }

    pub(super) fn chord(&self, i: usize) -> Step {
        let (points, id) = (self.fit.points(), format!("s{i}"));
        let (from, to, name) =
            (self.point_name(i - 1), self.point_name(i), tie(&id, &format!("s_{i}")));
        let squares: Vec<String> = (0..self.dimension)
            .map(|axis| format!("{}^2", operand((points[i] - points[i - 1])[axis])))
            .collect();
        let (reason, formula) = match self.kind {
            Parameters::Uniform => (
                "Uniform parameters give every piece the same time, however far it has to go",
                format!("{name} = 1"),
            ),
            Parameters::Centripetal => (
                "Centripetal parameters take the square root of each distance, which slows the curve for tight turns",
                format!(
                    r"{name} = \sqrt[|{to} - {from}|] = ({})^[1/4] = {}",
                    squares.join("+"),
                    tie(&id, &num(self.steps[i - 1]))
                ),
            ),
            _ => (
                "Chord-length parameters give each piece time in proportion to its distance, so the speed is nearly even",
                format!(
                    r"{name} = |{to} - {from}| = \sqrt[{}] = {}",
                    squares.join("+"),
                    tie(&id, &num(self.steps[i - 1]))
                ),
            ),
        };
        let opening =
            if i == 1 { format!("Think of $u$ as time. {reason}. ") } else { String::new() };
        let mut panel = self.with_chords(self.data_panel(false, &[i - 1, i]), i);
        panel.add(
            Mark::line(&id, vec![points[i - 1], points[i]], Role::Active)
                .out_of([points[i - 1]])
                .label(format!("$s_{i}$")),
        );
        Step::new(format!("{opening}The step from ${from}$ to ${to}$ is ${name}$."))
            .formula(formula)
            .tint(id, Role::Active)
            .tint(self.point_id(i - 1), Role::Term(0))
            .tint(self.point_id(i), Role::Term(1))
            .code(CODE, 0)
            .table(self.data_table(i, false))
            .panel(panel)
            .panel(self.parameter_panel(i + 1, Some(i), false))
    }

    pub(super) fn parameters(&self) -> Step {
        let (m, total) = (self.m(), self.steps.iter().sum::<f64>());
        // The last inner point is the one that is asked for.
        let i = (m - 1).max(1);
        let (id, behind) = (self.point_id(i), self.steps[..i].iter().sum::<f64>());
        Step::new(format!("The steps add up to {}. Each point’s parameter is the share of that which lies behind it.", num(total)))
            .formula(r"u_i = \frac[s_1 + … + s_i][s_1 + … + s_m]")
            .formula(format!(r"{} = \frac[{}][{}] = {}", tie(&id, &format!("u_{i}")), num(behind), num(total), tie(&id, &num(self.fit.parameters()[i]))))
            .tint(id, Role::Active)
            .code(CODE, 1)
            .table(self.data_table(m, true))
            .panel(self.with_chords(self.data_panel(false, &[i]), m))
            .panel(self.parameter_panel(m + 1, None, false))
    }

    fn gap_table(&self) -> Table {
        let t = self.fit.curve().knots().values();
        let row = |j: usize| {
            vec![
                Cell::index(j),
                Cell::number(t[j + 1]),
                Cell::number(t[j + 2]),
                Cell::number(self.gap(j)).tie(format!("gap{j}")),
            ]
        };
        Table::new("Knot gaps", ["$j$", "from", "to", "$Δ_j$"]).rows((0..self.m() + 4).map(row))
    }

    pub(super) fn knots(&self) -> Step {
        let (m, t) = (self.m(), self.fit.curve().knots().values());
        let knots = if m <= CROWD {
            listed(t)
        } else {
            format!(r"{}, \, …, \, {}", listed(&t[..6]), listed(&t[m + 1..]))
        };
        Step::new(format!("The parameters become the knots, so that the pieces meet at the data points. That makes {} control points for {} data points: two more conditions are needed.", m + 3, m + 1))
            .formula(format!("t = {knots}"))
            .formula(r"Δ_0 = Δ_1 = 0, \quad Δ_[i+2] = u_[i+1] - u_i")
            .code(CODE, 2)
            .table(self.gap_table())
            .panel(self.data_panel(false, &[]))
            .panel(self.parameter_panel(m + 1, None, true))
    }

    /// The three points at one end, from the outermost in, and the two gaps between them.
    pub(super) fn end_indices(&self, last: bool) -> ([usize; 3], [usize; 2]) {
        let m = self.m();
        if last { ([m, m - 1, m.saturating_sub(2)], [m + 1, m]) } else { ([0, 1, 2], [2, 3]) }
    }

    /// Bessel's parabola through the three points at one end.
    fn parabola(&self, indices: [usize; 3]) -> Option<Vec<DVec3>> {
        let us = indices.map(|i| self.fit.parameters()[i]);
        let weights = Lagrange::new(&us, &[0.0; 3]).ok()?;
        let point = |u: f64| {
            weights.cardinals(u).zip(indices).map(|(weight, i)| self.fit.points()[i] * weight).sum()
        };
        Some(nodes::even(us[0], us[2], 48).into_iter().map(point).collect())
    }

    pub(super) fn end(&self, last: bool) -> Step {
        let (m, side, (points, gaps)) = (self.m(), usize::from(last), self.end_indices(last));
        let (id, place) = (format!("t{side}"), if last { "last" } else { "first" });
        let name = tie(&id, &format!("T_{side}"));
        let value = self
            .fit
            .tangents()
            .map_or(String::new(), |tangents| tie(&id, &column(tangents[side], self.dimension)));
        let [outer, inner] = gaps.map(|j| tie(&format!("gap{j}"), &format!("Δ_{j}")));
        let [a, b, c] = if last { [m + 2, m + 1, m] } else { [0, 1, 2] };
        let mut panel = self.data_panel(false, &points);
        let mut step = match self.ends {
            Ends::Natural => Step::new(format!("A natural end is free, like a batten past its last weight: the second derivative is zero at the {place} point."))
                .formula(format!(r"r″({side}) = 0"))
                .formula(format!(r"d_{a} - (1 + k) \, d_{b} + k \, d_{c} = 0"))
                .formula(format!(r"k = \frac[{outer}][{outer} + {inner}] = {}", num(self.gap(gaps[0]) / (self.gap(gaps[0]) + self.gap(gaps[1]))))),
            Ends::Tangents { .. } => Step::new(format!("The tangent ${name}$ at the {place} point is given. Drag its handle to steer the curve.")).formula(format!("{name} = {value}")),
            Ends::Periodic => Step::new(match last {
                false => "A closed curve must leave its first point as it arrives, bending equally. One tangent does that; a smaller cyclic system, solved first, finds it.",
                true => "The curve comes back to its first point with the same tangent, so the seam cannot be seen.",
            })
            .formula(r"r'(0) = r'(1), \quad r″(0) = r″(1)")
            .formula(format!("{name} = {value}")),
            _ if m == 1 => Step::new("With only two points there is no bend to follow, so the tangent is the chord.").formula(format!("{name} = p_1 - p_0 = {value}")),
            Ends::NotAKnot if m > 2 => Step::new(format!("Not-a-knot makes the two {place} pieces one cubic, so the third derivative does not jump between them. A system in the slopes, solved first, gives the tangent that does it."))
                .formula(format!(r"r‴(u_{j}^-) = r‴(u_{j}^+)", j = points[1]))
                .formula(format!("{name} = {value}")),
            _ => {
                let [p, q, r] = points.map(|i| self.point_name(i));
                let (near, far) = if last { (format!("{p} - {q}"), format!("{q} - {r}")) } else { (format!("{q} - {p}"), format!("{r} - {q}")) };
                panel.marks.extend(self.parabola(points).map(|line| Mark::line(format!("parabola{side}"), line, Role::Reference).tone(Role::Active).weight(1.4).traced().legend("parabola")));
                let step = Step::new(format!("Bessel’s condition passes a parabola through the {place} three points, and borrows its tangent ${name}$."))
                    .formula(format!(r"{name} = (1 + k) \frac[{near}][{outer}] - k \frac[{far}][{inner}] = {value}"))
                    .formula(format!(r"k = \frac[{outer}][{outer} + {inner}] = {}", num(self.gap(gaps[0]) / (self.gap(gaps[0]) + self.gap(gaps[1])))));
                points.into_iter().enumerate().fold(step, |step, (k, i)| step.tint(self.point_id(i), Role::Term(k)))
            }
        };
        if self.fit.tangents().is_some() {
            (0..=side).for_each(|side| self.add_tangent(&mut panel, side == 1));
            step = step.formula(format!(
                r"\frac[3][{outer}] (d_{} - d_{}) = {name}",
                a.max(b),
                a.min(b)
            ));
        }
        step.tint(id, Role::Term(3))
            .tint(format!("gap{}", gaps[0]), Role::Active)
            .code(CODE, 3)
            .table(self.gap_table())
            .panel(panel)
            .panel(self.parameter_panel(m + 1, Some(points[0]), true))
    }

    /// The name of a row's right-hand side, and the id that it is tied to.
    pub(super) fn right_side(&self, row: usize) -> (String, String) {
        let m = self.m();
        match row {
            _ if (row == 1 || row == m + 1) && self.ends == Ends::Natural => {
                ("0".to_owned(), format!("t{}", usize::from(row > 1)))
            }
            _ if row == 1 || row == m + 1 => {
                (format!("T_{}", usize::from(row > 1)), format!("t{}", usize::from(row > 1)))
            }
            _ => {
                let i = row.saturating_sub(1).min(m);
                (format!("p_{i}"), self.point_id(i))
            }
        }
    }

    /// The matrix, with the equations of the first `known` inner points.
    fn matrix_table(&self, known: usize) -> Table {
        let (rows, size) = (self.fit.system().rows(), self.m() + 3);
        let entry = |row: usize, column: usize| {
            let value = [rows[row].lower, rows[row].diagonal, rows[row].upper]
                .get((column + 1).wrapping_sub(row))
                .copied();
            let cell = value.filter(|&value| value != 0.0).map_or(
                Cell::blank(),
                if size <= FULL_MATRIX { Cell::brief } else { Cell::number },
            );
            let cell = if row == known + 1 && row < size - 2 {
                cell.tie(format!("d{column}"))
            } else {
                cell
            };
            if value.is_some() { cell.once(row <= known + 1 || row >= size - 2) } else { cell }
        };
        let side = |row: usize| {
            Cell::prose(format!("${}$", self.right_side(row).0)).tie(self.right_side(row).1)
        };
        if size <= FULL_MATRIX {
            let headings =
                ["=".to_owned()].into_iter().chain((0..size).map(|j| format!("$d_{j}$")));
            return Table::new("The equations", headings).rows((0..size).map(|row| {
                [side(row)].into_iter().chain((0..size).map(|column| entry(row, column))).collect()
            }));
        }
        let band = |row: usize| {
            vec![
                Cell::index(row),
                if row == 0 { Cell::blank() } else { entry(row, row - 1) },
                entry(row, row),
                entry(row, row + 1),
                side(row),
            ]
        };
        Table::new("The equations", ["row $i$", "$d_[i-1]$", "$d_i$", "$d_[i+1]$", "="])
            .rows((0..size).map(band))
    }

    pub(super) fn row(&self, i: usize) -> Step {
        let (row, u) = (self.fit.system().rows()[i + 1], self.fit.parameters()[i]);
        let weights = [row.lower, row.diagonal, row.upper];
        let tied = |k: usize, math: &str| tie(&format!("d{}", i + k), math);
        let [a, b, c, d] = [0, 1, 2, 3].map(|k| format!("Δ_{}", i + k));
        let mut lower = self
            .parameter_panel(self.m() + 1, Some(i), true)
            .with(Mark::vertical("cursor", u, Role::Guide).tone(Role::Active));
        let mut step = Step::new(format!(
            "At $u_{i}$ only three basis functions are not zero. Their heights there say how ${}$ is made from three control points.",
            self.point_name(i)
        ));
        let terms: Vec<String> =
            (0..3).map(|k| tied(k, &format!(r"{} \, d_{}", num(weights[k]), i + k))).collect();
        for (k, letter) in ["α", "β", "γ"].into_iter().enumerate() {
            lower.add(
                Mark::point(format!("weight{k}"), xy(u, weights[k]), Role::Term(k))
                    .tie(format!("d{}", i + k))
                    .label(format!("${letter}$")),
            );
            step = step.tint(format!("d{}", i + k), Role::Term(k));
        }
        step.formula(format!("{} = {}", terms.join("+"), self.point_name(i)))
            .formula(format!(
                r"{} = \frac[{c}^2][({a} + {b} + {c}) ({b} + {c})]",
                tied(0, &format!("α_{i}"))
            ))
            .formula(format!(
                r"{} = \frac[{b}^2][({b} + {c} + {d}) ({b} + {c})]",
                tied(2, &format!("γ_{i}"))
            ))
            .formula(format!("{} = 1 - α_{i} - γ_{i}", tied(1, &format!("β_{i}"))))
            .tint(self.point_id(i), Role::Active)
            .code(CODE, 4)
            .table(self.matrix_table(i))
            .panel(self.data_panel(false, &[i]))
            .panel(lower)
    }

    pub(super) fn system(&self) -> Step {
        let size = self.m() + 3;
        Step::new(format!("With the end points and the end conditions there are {size} equations. Each has at most three neighbouring unknowns, so the matrix is tridiagonal, and the work grows only in proportion to its size."))
            .formula(r"a_i \, d_[i-1] + b_i \, d_i + c_i \, d_[i+1] = r_i")
            .code(CODE, 5)
            .table(self.matrix_table(size))
            .panel(self.data_panel(false, &[]))
            .panel(self.parameter_panel(self.m() + 1, None, true))
    }
}
