//! The steps of the first, linear, fit.

use super::Fitting;
use super::figure::CODE;
use crate::fitting::parts::{add_column, basis_over, matrix_table};
use crate::kit::numbers::listed;
use crate::prelude::*;
use batten_geometry::Parameters;

impl Fitting {
    pub(super) fn first_basis(&self) -> Panel {
        basis_over(self.stage(0).curve.knots(), &self.stage(0).parameters)
    }

    /// The points that basis function `j` of the first fit reaches, each with its value there.
    pub(super) fn reach(&self, j: usize) -> Vec<(usize, f64)> {
        let stage = self.stage(0);
        let values = stage.parameters.iter().map(|&u| stage.curve.knots().basis_function(j, u));
        values.flatten().enumerate().filter(|term| term.1 > 0.0).collect()
    }

    pub(super) fn data(&self) -> Step {
        let (count, vertices) = (self.points().len(), self.stage(self.last()).curve.points().len());
        Step::new(format!(
            "A B-spline with {vertices} vertices passes within about {} of all these {count} points. We build it up from a first fit with {}.",
            about(self.fit.max_distance()),
            self.stage(0).curve.points().len()
        ))
        .formula(r#""minimise" \quad S = \sum_i |p_i - C(u_i)|^2"#)
        .code(CODE, None)
        .table(self.table_of("Data points $p_i$", 'p', self.points()))
        .panel(self.add_data(self.curve_panel(self.last(), false), None))
        .panel(self.error_panel(self.last()))
    }

    pub(super) fn parameters(&self) -> Step {
        let stage = self.stage(0);
        let (rule, formula) = match self.goal.parameters {
            Parameters::Chord => {
                ("in proportion to the chords", r"u_[i+1] - u_i ∝ |p_[i+1] - p_i|")
            }
            Parameters::Uniform => ("that are all equal", r#"u_[i+1] - u_i = "constant""#),
            _ => (
                "in proportion to the square roots of the chords",
                r"u_[i+1] - u_i ∝ \sqrt[|p_[i+1] - p_i|]",
            ),
        };
        let mut table = self.table_of("Data points and parameters", 'p', self.points());
        add_column(&mut table, "$u_i$", &|i| {
            Cell::number(stage.parameters[i]).tie(format!("p{i}"))
        });
        let mut step = Step::new(format!(
            "The first guess at the parameters takes steps {rule}. The knots are placed so that every basis function has points of its own."
        ))
        .formula(formula);
        let breaks = stage.curve.knots().breaks();
        if breaks.len() <= 5 {
            step = step.formula(format!(r#""knots at" \quad {}"#, listed(&breaks)));
        }
        step.code(CODE, 0)
            .table(table)
            .panel(self.add_data(self.view(), None))
            .panel(self.first_basis())
    }

    pub(super) fn equations(&self) -> Step {
        let stage = self.stage(0);
        let (rows, columns) = (self.points().len() - 2, stage.curve.points().len() - 2);
        let verdict = if rows > columns {
            "No curve need satisfy them all, so we make the sum of the squared misses least."
        } else {
            "They are as many, so the least sum of squared misses is 0."
        };
        Step::new(format!("With the end vertices on the end points, the other points give {rows} equations, for {columns} unknown {}. {verdict}", if columns == 1 { "vertex" } else { "vertices" }))
            .formula(r"\sum_j N_j(u_i) \, d_j ≈ p_i")
            .formula(r"S = \sum_i |p_i - C(u_i)|^2")
            .code(CODE, 1)
            .table(matrix_table(stage.curve.knots(), &stage.parameters, usize::MAX, &|_, _| true))
            .panel(self.add_data(self.view(), None))
            .panel(self.first_basis())
    }

    pub(super) fn normal(&self, j: usize) -> Step {
        let (first, curve, id) = (self.fit.first(), &self.stage(0).curve, format!("d{j}"));
        let (degree, count, reach) = (curve.degree(), curve.points().len(), self.reach(j));
        let (mut panel, mut lower) = (self.view(), self.first_basis());
        let heights = reach.iter().map(|&(i, value)| xy(self.stage(0).parameters[i], value));
        lower.add(Mark::dots(format!("heights{j}"), heights.collect(), Role::Active).weight(0.6));
        let right = self.tidy(first.right_sides()[j]);
        let centre = right / reach.iter().map(|term| term.1).sum::<f64>();
        let spokes = reach.iter().flat_map(|&(i, _)| [self.points()[i], centre, DVec3::NAN]);
        panel.add(
            Mark::line(format!("spokes{j}"), spokes.collect(), Role::Guide).tone(Role::Active),
        );
        panel.add(
            Mark::point("centre", centre, Role::Active).legend(format!("mean weighted by $N_{j}$")),
        );

        // Only the upper half of the band is listed: the matrix is symmetric.
        let line = |row: usize| {
            let entry = |k: usize| {
                if k < count { Cell::brief(first.normal(row, k)) } else { Cell::blank() }
            };
            let right = Cell::point(self.tidy(first.right_sides()[row]), self.dimension);
            let right = if row == 0 { Cell::blank() } else { right };
            let cells = (row..=row + degree).map(entry).chain([right]);
            let cells = cells.map(|cell| cell.tie(format!("d{row}")).once(row <= j));
            [Cell::index(row)].into_iter().chain(cells).collect()
        };
        let mut table = Table::new("The band of $M$, which is symmetric", ["$j$", "$M_[j,j]$"]);
        table
            .headings
            .extend((1..=degree).map(|k| format!("$M_[j,j+{k}]$")).chain(["$b_j$".to_owned()]));
        Step::new(format!(
            "$S$ is least when no move of ${}$ can lower it. Then the residuals of the {} points that $N_{j}$ reaches, weighted by it, add up to zero.",
            tie(&id, &format!("d_{j}")),
            reach.len()
        ))
        .formula(format!(r"\sum_k M_[{j},k] \, d_k = b_{j}, \quad M_[{j},k] = \sum_i N_{j}(u_i) \, N_k(u_i)"))
        .formula(format!(r"b_{j} = \sum_i N_{j}(u_i) \, p_i = {}", tie(&id, &column(right, self.dimension))))
        .tint(id, Role::Active)
        .code(CODE, 1)
        .table(table.rows((0..count - 1).map(line)))
        .panel(self.add_data(panel, None))
        .panel(lower)
    }

    pub(super) fn solve(&self) -> Step {
        Step::new("There is one normal equation for each unknown vertex, and each holds only its neighbours. Elimination along that band gives the best curve for these parameters and knots.")
            .formula(r"M \, d = b")
            .code(CODE, 2)
            .table(self.vertex_table(0))
            .panel(self.add_data(self.curve_panel(0, false), None))
            .panel(self.first_basis())
    }

    /// The parameter and the residual of each point at stage `k`.
    pub(super) fn residual_table(&self, k: usize) -> Table {
        let stage = self.stage(k);
        let line = |(i, (&u, &residual)): (usize, (&f64, &DVec3))| {
            let residual = self.tidy(residual);
            let cells = [
                Cell::number(u),
                Cell::point(residual, self.dimension),
                Cell::number(residual.length()),
            ];
            [Cell::index(i)]
                .into_iter()
                .chain(cells.map(|cell| cell.tie(format!("p{i}"))))
                .collect()
        };
        Table::new("Residuals", ["$i$", "$u_i$", "$r_i$", "$|r_i|$"])
            .rows(stage.parameters.iter().zip(&stage.residuals).enumerate().map(line))
    }

    pub(super) fn residuals(&self) -> Step {
        let (i, residuals) = (self.slanting, &self.stage(0).residuals);
        let id = format!("p{i}");
        Step::new(format!(
            "Each residual runs from the curve, at a point’s parameter, to the point. One that slants, as at ${}$, overstates the point’s distance from the curve.",
            tie(&id, &format!("p_{i}"))
        ))
        .formula(format!("r_{i} = p_{i} - C(u_{i}) = {}", tie(&id, &column(self.tidy(residuals[i]), self.dimension))))
        .formula(format!(r"S = \sum_i |r_i|^2 = {}", num(self.squares(0))))
        .tint(id, Role::Active)
        .code(CODE, 2)
        .table(self.residual_table(0))
        .panel(self.add_data(self.curve_panel(0, true), Some(i)))
        .panel(self.error_panel(0))
    }
}
