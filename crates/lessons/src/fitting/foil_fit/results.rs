//! The vertices and the curve of each method, and how far each strays.

use super::slender::SLENDER;
use super::textbook::{AVERAGED, TEXTBOOK};
use super::{FoilFit, Method};
use crate::fitting::parts::{add_polygon, basis_over, longest, matrix_table, point_table};
use crate::kit::figure::trace;
use crate::prelude::*;
use batten_geometry::fit::Collocation;

/// How far a curve is from the section.
pub(super) struct Straying {
    /// The distance against the share of the parameter range.
    graph: Vec<DVec3>,
    /// From the farthest point of the curve to the section.
    worst: Vec<DVec3>,
    pub largest: f64,
}

impl Method {
    fn name(self) -> &'static str {
        ["textbook fit", "averaged-knot fit", "slender-body fit"][self as usize]
    }

    fn running(self, step: Step) -> Step {
        let code = [TEXTBOOK, AVERAGED, SLENDER][self as usize];
        step.code(code, code.len() - 1)
    }
}

impl FoilFit {
    pub(super) fn straying(&self, fit: &Collocation) -> Straying {
        let curve = fit.curve();
        let measure = |us: &[f64]| {
            let points = curve.evaluate(us, 0).unwrap_or_default();
            let feet = self.section.nearest(&points).unwrap_or_default();
            let gaps = feet.iter().zip(&points).map(|(&foot, &point)| foot - point).collect();
            (points, gaps)
        };
        // The distance has a hump between each two base points, so a few samples must go by those.
        let breaks = if self.rough { fit.parameters().to_vec() } else { curve.knots().breaks() };
        let (each, again) = if self.rough { (4, 5) } else { ((300 / breaks.len()).max(16), 41) };
        let us = nodes::refine(&breaks, each);
        let (_, gaps): (_, Vec<DVec3>) = measure(&us);
        let graph = us.iter().zip(&gaps).map(|(u, gap)| xy(u / curve.domain().1, gap.length()));
        // The peak lies between samples, so its neighbourhood is measured again.
        let i = longest(&gaps).0;
        let (points, peak) =
            measure(&nodes::even(us[i.max(1) - 1], us[(i + 1).min(us.len() - 1)], again));
        let (i, largest) = longest(&peak);
        let worst = points.get(i).zip(peak.get(i)).map(|(&point, &gap)| vec![point, point + gap]);
        Straying { graph: graph.collect(), worst: worst.unwrap_or_default(), largest }
    }

    fn distance_panel(&self, space: Space, low: f64, high: f64) -> Panel {
        Panel::new(space)
            .title(format!("Distance from the {}, from end to end", self.truth))
            .showing([xy(0.0, low), xy(1.0, high)])
    }

    /// The vertices of a method, and its curve too once that is `drawn`.
    pub(super) fn solved(&self, method: Method, drawn: bool) -> Step {
        let fit = match self.fit(method) {
            Ok(fit) => fit,
            Err(problem) => return self.failed(method, problem),
        };
        let (curve, mut panel) = (fit.curve(), self.whole_view());
        let labelled = !drawn && self.base.len() <= CROWD;
        add_polygon(&mut panel, curve.points(), 0..if labelled { CROWD } else { 0 });
        let table = point_table("Vertices $d_j$", 'd', &["$j$", "$ξ_j$", "$η_j$"], curve.points());
        if !drawn {
            let caption = match method {
                Method::Textbook => {
                    "The rows are as many as the vertices. One elimination solves them for two right-hand sides: the $x$ of the base points, and their $y$."
                }
                Method::Averaged => {
                    "Each basis function now peaks near a parameter of its own. The matrix is made again from them, and solved."
                }
                Method::Slender => {
                    "With every parameter known, the matrix is made and solved as before. The $ξ_j$ stay where they were put, so the vertices move only up and down."
                }
            };
            return method
                .running(Step::new(caption))
                .formula(r"\sum_j N_j(u_i) \, ξ_j = x_i")
                .formula(r"\sum_j N_j(u_i) \, η_j = y_i")
                .table(table)
                .panel(self.add_data(panel, &[]))
                .panel(basis_over(curve.knots(), fit.parameters()));
        }
        let Straying { graph, worst, largest } = self.straying(fit);
        panel.add(Mark::line("curve", trace(curve), Role::Result).traced().legend(method.name()));
        let step = Step::new(format!(
            "The curve passes through every base point, and strays up to ${}$ from the {}. {}",
            tie("worst", &about(largest)),
            self.truth,
            self.diagnosis(method, curve.points())
        ));
        let lower = self.distance_panel(Space::Graph, 0.0, largest);
        method
            .running(step.tint("worst", Role::Error))
            .table(table)
            .panel(self.add_data(panel, &[]).with(Mark::line("worst", worst, Role::Error)))
            .panel(lower.with(Mark::line("distance", graph, Role::Error).traced()))
    }

    fn diagnosis(&self, method: Method, vertices: &[DVec3]) -> &'static str {
        // How often a polygon changes from turning left to turning right.
        let swings = |points: &[DVec3]| {
            let turns = points.windows(3).map(|p| (p[1] - p[0]).cross(p[2] - p[1]).z > 0.0);
            turns.collect::<Vec<_>>().windows(2).filter(|pair| pair[0] != pair[1]).count()
        };
        match method {
            Method::Textbook if swings(vertices) > swings(&self.base) => {
                "The parameters do not suit the knots, so the polygon has to zigzag to reach the points."
            }
            Method::Textbook => "Its polygon is as fair as the points themselves.",
            Method::Averaged => {
                "Only the knots have changed: the parameters are still chord lengths."
            }
            Method::Slender => {
                "The knots are uniform, as in the textbook fit: only the parameters have changed."
            }
        }
    }

    fn failed(&self, method: Method, problem: &Problem) -> Step {
        let knots = if method == Method::Averaged { &self.averaged } else { &self.uniform };
        let (lead, table) = match method {
            Method::Slender => (
                "These base points do not suit the slender-body method.",
                self.data_table(0, false),
            ),
            _ => (
                "The matrix is singular.",
                matrix_table(knots, &self.parameters, usize::MAX, &|_, _| false),
            ),
        };
        method
            .running(Step::new(format!("{lead} {problem}")))
            .table(table)
            .panel(self.data_panel(&[]))
            .panel(basis_over(knots, &self.parameters))
    }

    pub(super) fn compare(&self) -> Step {
        let (mut panel, mut graphs) = (self.whole_view(), Vec::new());
        let mut table =
            Table::new(format!("Distance from the {}", self.truth), ["method", "largest"]);
        let (mut best, mut highest) = (("", f64::MAX), 0.0f64);
        for method in [Method::Textbook, Method::Averaged, Method::Slender] {
            let Ok(fit) = self.fit(method) else {
                table.rows.push(vec![Cell::prose(method.name()), Cell::prose("no fit")]);
                continue;
            };
            let role = [Role::Term(0), Role::Term(1), Role::Result][method as usize];
            let (id, straying) = (format!("fit{}", method as usize), self.straying(fit));
            panel.add(Mark::line(&id, trace(fit.curve()), role).legend(method.name()));
            table.rows.push(vec![
                Cell::prose(method.name()).tie(&id),
                Cell::brief(straying.largest).tie(&id),
            ]);
            if straying.largest < best.1 {
                best = (method.name(), straying.largest);
            }
            highest = highest.max(straying.largest);
            graphs.push((id, role, straying.graph));
        }
        // Each distance is 0 at the base points, which a logarithmic axis cannot show.
        let floor = (best.1.min(highest) / 100.0).max(1e-30);
        let mut lower = self.distance_panel(Space::LogGraph, floor, highest.max(10.0 * floor));
        let mut step = Step::new(format!(
            "Every curve here passes through the same points, and they differ only in parameters and knots. The nearest to the {} is the {}.",
            self.truth, best.0
        ));
        for (id, role, graph) in graphs {
            let raised = graph.into_iter().map(|point| point.with_y(point.y.max(floor)));
            lower.add(Mark::line(&id, raised.collect(), role).weight(0.7));
            step = step.tint(id, role);
        }
        step.table(table).panel(self.add_data(panel, &[])).panel(lower)
    }
}
