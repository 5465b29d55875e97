//! The three graphs that every step shows, and the batten that they start from.

use super::Batten;
use crate::kit::figure::glyph_weight;
use crate::kit::numbers::magnitude;
use crate::prelude::*;
use batten_geometry::functions::End;
use std::f64::consts::TAU;

pub const CODE: &[&str] = &[
    "for each gap, its width $h_j$ and its chord’s slope $D_j$",
    "for each inner point, equate the two slopes",
    "add one equation for each end",
    "eliminate downwards",
    "substitute upwards, for the $M_j$",
    "for each gap, the coefficients of its cubic",
    "for $S(x)$, find the gap and evaluate its cubic",
];

/// The half-width and the length of a duck, as shares of the view.
const DUCK: DVec3 = DVec3::new(0.016, 0.13, 0.0);

/// The panels of S, S′ and S″.
pub type Panels = [Panel; 3];

pub fn moment(j: usize) -> String {
    tie(&format!("M{j}"), &format!("M_{j}"))
}

impl Batten {
    /// The three graphs, faint beyond their first `pieces`.
    pub(super) fn panels(&self, pieces: usize) -> Panels {
        let graphs = &self.graphs;
        let main = self.base.panel(Space::Graph, &graphs[0]);
        let (low, high) = main.extent();
        let margin = DVec3::Y * 0.14 * (high.y - low.y);
        let under = |order: usize, title: &str| {
            Panel::new(Space::Graph)
                .linked()
                .title(title)
                .showing(graphs[order].iter().copied().chain([xy(low.x, 0.0)]))
        };
        let mut panels = [
            main.showing([low - margin, high + margin]),
            under(1, "Slope $S′$"),
            under(2, "Second derivative $S″$"),
        ];
        let weight = glyph_weight(self.base.last()).max(0.7);
        for (order, (panel, graph)) in panels.iter_mut().zip(graphs).enumerate() {
            let line = |id: &str, points: &[DVec3]| {
                Mark::line(id, points.to_vec(), Role::Result).weight(if order == 0 {
                    weight
                } else {
                    0.7
                })
            };
            panel.add(
                line("spline", graph)
                    .faint_if(pieces < self.base.last())
                    .legend_if(order == 0, "$S(x)$"),
            );
            if (1..self.base.last()).contains(&pieces) {
                panel.add(line("done", &graph[..=pieces * self.base.parts()]));
            }
        }
        panels
    }

    /// Ends a step with its line of code and its panels. Points in `named` are labelled in a crowd.
    pub(super) fn shown(
        &self,
        step: Step,
        line: impl Into<Option<usize>>,
        panels: Panels,
        named: &[usize],
    ) -> Step {
        let [main, first, second] = panels;
        step.code(CODE, line).panel(self.base.marked(main, named)).panel(first).panel(second)
    }

    /// Mⱼ on the graph of S″.
    pub(super) fn moment_mark(&self, j: usize, labelled: bool) -> Mark {
        let at = xy(self.base.points[j].x, self.spline.second_derivatives()[j]);
        Mark::point(format!("M{j}"), at, Role::Given)
            .weight(0.8 * glyph_weight(self.base.last()))
            .label_if(labelled, format!("$M_{j}$"))
    }

    /// The first `count` chords, with their slopes as levels on the graph of S′.
    pub(super) fn chord_panels(&self, count: usize, named: &[usize]) -> Panels {
        let (mut panels, points) = (self.panels(0), &self.base.points);
        for (j, &slope) in self.spline.chord_slopes().iter().enumerate().take(count) {
            let role = if named.contains(&j) { Role::Term(0) } else { Role::Construction };
            let level = vec![xy(points[j].x, slope), xy(points[j + 1].x, slope)];
            panels[0].add(Mark::line(format!("D{j}"), points[j..j + 2].to_vec(), role).traced());
            panels[1].add(
                Mark::line(format!("D{j}"), level, role)
                    .traced()
                    .label_if(named.contains(&j), format!("$D_{j}$")),
            );
        }
        panels
    }

    /// The upward force on the batten at each point, over its stiffness: the jump in S‴.
    fn forces(&self) -> Vec<f64> {
        let cubics = self.spline.coefficients();
        let third = |j: usize| cubics.get(j).map_or(0.0, |cubic| 6.0 * cubic[0]);
        let force = |j: usize| match self.joint(j).or(self.joint(0).filter(|_| j > 0)) {
            Some([before, after]) => third(after) - third(before),
            None => third(j) - third(j.wrapping_sub(1)),
        };
        let noise = 1e-12 * (0..cubics.len()).fold(0.0, |most: f64, j| most.max(third(j).abs()));
        (0..=cubics.len())
            .map(force)
            .map(|force| if force.abs() > noise { force } else { 0.0 })
            .collect()
    }

    /// The finished graphs, with a duck on the side from which each point is pushed.
    fn duck_panels(&self) -> Panels {
        let mut panels = self.panels(self.base.last());
        let (low, high) = panels[0].extent();
        let size = (high - low) * DUCK;
        let forces = self.forces();
        let first = forces.iter().position(|&force| force != 0.0);
        for (j, force) in forces.into_iter().enumerate() {
            if force != 0.0 && self.base.last() < 2 * CROWD {
                let drop = |turn: f64| {
                    xy(turn.sin() * (turn / 2.0).sin(), force.signum() * (turn.cos() - 1.0) / 2.0)
                };
                let outline: Vec<DVec3> = nodes::even(0.0, TAU, 33)
                    .into_iter()
                    .map(|turn| self.base.points[j] + size * drop(turn))
                    .collect();
                panels[0].add(
                    Mark::area(format!("duck{j}"), outline.clone(), Role::Construction)
                        .weight(2.5)
                        .legend_if(first == Some(j), "ducks"),
                );
                panels[0].add(Mark::line(format!("rim{j}"), outline, Role::Construction));
            }
        }
        panels
    }

    pub(super) fn ducks(&self) -> Step {
        let step = Step::new("The ducks push a thin batten through the points. Its slope $S′$ and its second derivative $S″$ run on past every duck without a jump.")
            .formula("S(x) = a_j (x - x_j)^3 + b_j (x - x_j)^2 + c_j (x - x_j) + d_j")
            .formula(r#""between " x_j " and " x_[j+1]"#);
        self.shown(step.table(self.chord_table(0)), None, self.duck_panels(), &[])
    }

    pub(super) fn moments(&self) -> Step {
        let (mut panels, forces) = (self.duck_panels(), self.forces());
        let (low, high) = panels[0].extent();
        let (height, most) = (high.y - low.y, magnitude(&forces));
        for (j, &force) in forces.iter().enumerate() {
            if force != 0.0 && forces.len() <= 2 * CROWD {
                let head = self.base.points[j] - DVec3::Y * DUCK.y * height * force.signum();
                let tail = head - DVec3::Y * 0.3 * height * force / most;
                let first = forces[..j].iter().all(|&force| force == 0.0);
                panels[0] = panels[0].clone().showing([tail]);
                panels[0].add(
                    Mark::arrow(format!("force{j}"), tail, head, Role::Active)
                        .weight(0.8)
                        .out_of([head])
                        .legend_if(first, "their forces"),
                );
            }
            panels[2].add(self.moment_mark(j, forces.len() <= CROWD));
        }
        let step = Step::new("A batten bends in proportion to the moment in it, which changes linearly from one duck’s force to the next. So $S″$ is a broken line, and its corners $M_j$ are all that we need to find.")
            .formula(r#""moment" = E I \, S″(x)"#)
            .formula("M_j = S″(x_j)");
        self.shown(step.table(self.chord_table(0)), None, panels, &[])
    }

    /// Shows on the graphs what is asked of point `j`.
    pub(super) fn add_condition(&self, panels: &mut Panels, j: usize) {
        let (point, id) = (self.base.points[j], format!("r{j}"));
        for &(i, _) in &self.spline.equations()[j].terms {
            if !panels[2].marks.iter().any(|mark| mark.id == format!("M{i}")) {
                panels[2].add(self.moment_mark(i, true));
            }
        }
        if self.joint(j).is_some() || matches!(self.end(j), Some(End::Slope(_))) {
            let slope = self.spline.derivative(point.x, 1);
            let (low, high) = panels[0].extent();
            let reach = xy(1.0, slope)
                * (0.07 * (high.x - low.x)).min(0.2 * (high.y - low.y) / slope.abs());
            panels[0].add(
                Mark::line(
                    "tangent",
                    vec![
                        point - reach * f64::from(j > 0),
                        point + reach * f64::from(j < self.base.last()),
                    ],
                    Role::Active,
                )
                .tie(&id),
            );
            panels[1].add(Mark::point("tangent", xy(point.x, slope), Role::Active).tie(id));
        } else if self.end(j) == Some(End::Extrapolated) {
            let line = [j, self.inwards(j)[1]].map(|i| self.moment_mark(i, false).points[0]);
            panels[2].add(Mark::line("straight", line.to_vec(), Role::Active));
        }
    }
}
