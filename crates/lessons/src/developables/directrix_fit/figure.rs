//! The plate between its edges, and the graph under it.

use super::{Fitting, Move};
use crate::kit::figure::thinned;
use crate::prelude::*;
use batten_geometry::developable::{Crossing, EdgeDistance, Transport};

/// Every so-manyth ruling is drawn.
const RULED: usize = 4;
/// The most points in the graph of the search.
const PLOTTED: usize = 250;

/// A logarithmic graph of values that fall, no lower than `floor`, of which `shown` are known.
pub(super) fn falling(mut values: Vec<DVec3>, shown: usize, floor: f64) -> Panel {
    values.iter_mut().for_each(|value| value.y = value.y.max(floor));
    let mut panel = Panel::new(Space::LogGraph).counting().showing(values.clone());
    panel = panel.showing(values.first().map(|first| first.with_x(1.0)));
    values.truncate(shown);
    panel.marks.extend(values.last().map(|&last| Mark::point("best", last, Role::Active)));
    panel.with(Mark::line("falling", values, Role::Result).weight(0.7))
}

impl Fitting {
    /// The surface, cut off abreast of the ends of the rulings.
    fn plate(&self, surface: &Transport) -> Mark {
        let row = |crossing: &Crossing| {
            let at = surface.generator(self.parameter(crossing));
            crossing.ends.map(|end| {
                (at.point + (end - at.point).project_onto_normalized(at.direction), at.normal())
            })
        };
        let skip = if self.edges.rough { RULED } else { 1 };
        let (points, normals) = thinned(self.trace.crossings(), skip).flat_map(row).unzip();
        Mark::surface("plate", points, 2, Role::Result).normals(normals).wires(RULED / skip, 0)
    }

    fn add_rulings(&self, panel: &mut Panel, faint: bool) {
        let drawn = thinned(self.trace.crossings(), RULED);
        let lines = drawn.flat_map(|crossing| [crossing.ends[0], crossing.ends[1], DVec3::NAN]);
        let lines = Mark::line("rulings", lines.collect(), Role::Construction);
        panel.add(lines.faint_if(faint).legend("rulings"));
    }

    fn add_trace(&self, panel: &mut Panel, to: usize, role: Role) {
        let points = self.trace.crossings()[..=to].iter().map(|crossing| crossing.point);
        let line = Mark::line(format!("trace{to}"), points.collect(), role);
        panel.add(line.legend("trace"));
    }

    fn add_spline(&self, panel: &mut Panel, curve: &Curve, named: bool) {
        panel.add(
            Mark::line("directrix", self.edges.trace(curve), Role::Result).legend("directrix"),
        );
        panel.add(Mark::line("polygon", curve.points().to_vec(), Role::Polygon).weight(0.75));
        for (i, &vertex) in curve.points().iter().enumerate() {
            let mark = Mark::point(format!("c{i}"), vertex, Role::Polygon).weight(0.8);
            panel.add(mark.label_if(named, format!("$C_{i}$")));
        }
    }

    fn add_directrix(&self, panel: &mut Panel, surface: &Transport, named: bool) {
        if let Ok(curve) = surface.directrix().curve() {
            self.add_spline(panel, &curve, named);
        }
    }

    /// An arrow for each way in which the search can move the vertices.
    fn add_variables(&self, panel: &mut Panel) {
        let (surface, length) = (self.surface(), 0.08 * self.edges.size());
        let (vertices, [first, last]) =
            (surface.directrix().vertices(), surface.directrix().end_tangents());
        let n = vertices.len() - 1;
        let ends = [
            (0, surface.first().direction),
            (1, first),
            (n - 1, -last),
            (n, surface.last().direction),
        ];
        let inner = (2..n - 1).flat_map(|i| DVec3::AXES.map(|axis| (i, axis)));
        for (k, (i, way)) in ends.into_iter().chain(inner).enumerate() {
            let arrow = Mark::arrow(
                format!("way{k}"),
                vertices[i],
                vertices[i] + way * length,
                Role::Active,
            );
            panel.add(arrow.weight(0.7).out_of([vertices[i]]));
        }
    }

    pub(super) fn solid(&self, at: Move) -> Panel {
        let (crossings, surfaces) = (self.trace.crossings(), self.fit.alignment().surfaces());
        let last = crossings.len() - 1;
        let mut panel = self.edges.solid().hugging(self.surface().directrix().vertices().to_vec());
        match at {
            Move::Rulings => self.add_rulings(&mut panel, false),
            Move::Cross(k) => {
                let Crossing { ends, point, .. } = crossings[k];
                self.add_rulings(&mut panel, false);
                self.add_trace(&mut panel, k, Role::Result);
                panel.add(Mark::line("ruling", ends.to_vec(), Role::Term(0)));
                panel.add(Mark::text("from", ends[0], "$A$", Role::Term(0)));
                panel.add(Mark::text("to", ends[1], "$B$", Role::Term(0)));
                panel.add(Mark::point("crossing", point, Role::Active).label("$p$"));
            }
            Move::Fit | Move::Square => {
                self.add_rulings(&mut panel, true);
                self.add_trace(&mut panel, last, Role::Reference);
                match at {
                    Move::Fit => {
                        self.add_spline(&mut panel, self.fit.least_squares().curve(), true)
                    }
                    _ => self.add_directrix(&mut panel, &surfaces[0], true),
                }
            }
            _ => {
                let surface = match at {
                    Move::Align(passes) => &surfaces[passes],
                    Move::Search | Move::Verdict => self.refined(),
                    _ => self.surface(),
                };
                panel.add(self.plate(surface).faint_if(matches!(at, Move::Foot | Move::Variables)));
                self.add_directrix(&mut panel, surface, false);
                self.add_detail(&mut panel, surface, at);
            }
        }
        self.edges.add_to(&mut panel);
        panel
    }

    fn add_detail(&self, panel: &mut Panel, surface: &Transport, at: Move) {
        match (at, self.trace.crossings().last()) {
            (Move::Align(_), Some(ruling)) => {
                let (end, length) = (surface.last(), 0.25 * self.edges.size());
                let arrow = |id, way: DVec3, role| {
                    Mark::arrow(id, end.point, end.point + way * length, role)
                };
                panel.add(
                    arrow("wanted", ruling.direction(), Role::Reference).legend("last ruling"),
                );
                panel.add(arrow("g", end.direction, Role::Active).label("$g$"));
            }
            (Move::Foot, _) => {
                let Some(foot) = self.distance().worst() else { return };
                let (at, normal) = (foot.generator, foot.generator.normal());
                let path = vec![at.point, foot.point - normal * foot.distance, foot.point];
                let tip = at.point + normal * (0.12 * self.edges.size());
                panel.add(Mark::line("drop", path, Role::Active).weight(0.8));
                panel.add(Mark::arrow("normal", at.point, tip, Role::Term(0)).label("$N$"));
                panel.add(Mark::point("abreast", at.point, Role::Term(0)).label("$p$"));
                panel.add(Mark::point("worst", foot.point, Role::Active).label("$E$"));
            }
            (Move::Variables, _) => self.add_variables(panel),
            (Move::Search | Move::Verdict, _) => {
                let before = self.surface().directrix().vertices().to_vec();
                panel.add(Mark::line("before", before, Role::Ghost).legend("polygon before"));
                let fold = self.trace.fold(surface);
                panel
                    .marks
                    .extend(fold.map(|at| Mark::point("fold", at, Role::Error).legend("fold")));
            }
            _ => {}
        }
    }

    /// Adds the graphs of l along both edges, against the length along them.
    fn with_distances(&self, mut panel: Panel, distance: &EdgeDistance, past: bool) -> Panel {
        let worst = distance.worst().filter(|_| !past);
        for (k, (feet, name)) in distance.feet.iter().zip(["a", "b"]).enumerate() {
            let mut along = 0.0;
            let mut points = Vec::new();
            for (i, foot) in feet.iter().enumerate() {
                along += foot.point.distance(feet[i.saturating_sub(1)].point);
                points.push(xy(along, self.tidy(foot.distance)));
                if worst.is_some_and(|worst| std::ptr::eq(worst, foot)) {
                    panel.add(Mark::point("worst", points[i], Role::Active).weight(0.8));
                }
            }
            panel = panel.showing(points.clone());
            panel.add(match past {
                true => Mark::line(format!("was-{name}"), points, Role::Ghost)
                    .legend_if(k == 0, "before"),
                false => {
                    Mark::line(format!("l-{name}"), points, [Role::Result, Role::Reference][k])
                        .legend(format!("${name}$"))
                }
            });
        }
        panel
    }

    /// The graph under the plate.
    pub(super) fn plot(&self, at: Move) -> Panel {
        let crossings = self.trace.crossings();
        let by_ruling = |values: Vec<f64>| -> Vec<DVec3> {
            values.into_iter().zip(0..).map(|(value, i)| xy(f64::from(i), value)).collect()
        };
        let distances = Panel::new(Space::Graph).title("Distance of each edge").axes("$s$", "$l$");
        match at {
            Move::Rulings | Move::Cross(_) => {
                let mut offsets =
                    by_ruling(crossings.iter().map(|crossing| crossing.offset).collect());
                let panel =
                    Panel::new(Space::Graph).title("Offset of the trace").axes("ruling", "$α$");
                let mut panel =
                    panel.counting().showing(offsets.clone()).showing([xy(0.0, 0.0), xy(0.0, 1.0)]);
                panel.add(Mark::horizontal("edge-a", 0.0, Role::Guide));
                panel.add(Mark::horizontal("edge-b", 1.0, Role::Guide));
                if let Move::Cross(k) = at {
                    offsets.truncate(k + 1);
                    panel.add(Mark::point("crossing", offsets[k], Role::Active));
                    panel.add(Mark::line("offsets", offsets, Role::Result).weight(0.7));
                }
                panel
            }
            Move::Fit | Move::Square => {
                let residuals = by_ruling(self.residuals());
                let panel = Panel::new(Space::Graph)
                    .title("Distance of the fit from the trace")
                    .axes("ruling", "");
                panel.counting().showing(residuals.clone()).with(Mark::line(
                    "residuals",
                    residuals,
                    Role::Error,
                ))
            }
            Move::Align(passes) => {
                let gaps = self.fit.alignment().surfaces().iter().map(|surface| self.gap(surface));
                falling(by_ruling(gaps.collect()), passes + 1, 1e-10)
                    .title("Gap at the end, in degrees")
                    .axes("pass", "")
            }
            Move::Search => {
                let (moves, length) = (&self.refining.moves, self.coarse.length());
                let [first, _] = self.sampled();
                let kept = (0..moves.len())
                    .step_by(moves.len() / PLOTTED + 1)
                    .chain(moves.len().checked_sub(1));
                let falls = kept.map(|i| xy((i + 1) as f64, (moves[i].1 / length).sqrt()));
                let values: Vec<DVec3> = [xy(0.0, first)].into_iter().chain(falls).collect();
                let far = xy(self.refining.most as f64, (first / 2.0).max(1e-11 * length));
                falling(values, usize::MAX, 1e-11 * length)
                    .showing([far])
                    .title("Sampled RMS distance")
                    .axes("move", "")
            }
            Move::Verdict => {
                let before = self.with_distances(distances, self.distance(), true);
                self.with_distances(before, self.refined_distance(), false)
            }
            _ => self.with_distances(distances, self.distance(), false),
        }
    }
}
