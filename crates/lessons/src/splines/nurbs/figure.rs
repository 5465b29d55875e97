//! The panels: the curve or its lifted form, the basis and the weights.

use super::Nurbs;
use crate::kit::figure::{add_cursor, samples, trace, uprights};
use crate::kit::knots::{basis_graphs, basis_panel};
use crate::prelude::*;
use batten_geometry::shape::Quotient;

impl Nurbs {
    /// The polygon and the curve. With `local`, the points that do not act at u fade.
    pub(super) fn main(&self, local: bool) -> Panel {
        let mut main = self.spline.panel();
        let (points, closed) = (self.points(), self.points().first() == self.points().last());
        self.spline.add_polygon(&mut main, Role::Polygon, |i, mark| {
            let acts = self.acting().contains(&i);
            let spare = points.len() > CROWD || (closed && i + 1 == points.len());
            mark.label_if(!spare || (local && acts), format!("$d_{i}$")).faint_if(local && !acts)
        });
        main.with(Mark::line("curve", trace(&self.spline.curve), Role::Result).legend("NURBS"))
    }

    pub(super) fn plain_mark(&self) -> Mark {
        Mark::line("plain", trace(&self.plain), Role::Reference).legend("all weights 1")
    }

    pub(super) fn point_mark(&self, at: DVec3) -> Mark {
        Mark::point("at", at, Role::Active).label("$r$")
    }

    /// The basis functions, and the rational ones of the control points before `known`.
    pub(super) fn functions(&self, known: usize) -> Panel {
        let (curve, (start, end)) = (&self.spline.curve, self.spline.curve.domain());
        let title = if known == 0 { "Basis $N_i$" } else { "Rational basis $R_i$" };
        let mut panel = basis_panel(title, start, end);
        let terms: Vec<(f64, Quotient)> = samples(curve)
            .into_iter()
            .filter_map(|u| Some((u, Quotient::new(curve, u).ok()?)))
            .collect();
        for (i, graph) in
            basis_graphs(curve.knots(), 0..self.points().len()).into_iter().enumerate()
        {
            let (acts, id) = (self.acting().contains(&i), format!("p{i}"));
            if i < known {
                let share = |(u, at): &(f64, Quotient)| {
                    Some(xy(*u, *at.shares.get(i.checked_sub(at.first)?)?))
                };
                let graph = terms.iter().filter_map(share).collect();
                panel.add(
                    Mark::line(format!("R{i}"), graph, Role::Construction)
                        .tie(id)
                        .faint_if(!acts)
                        .weight(1.5),
                );
            } else {
                let role = if known == 0 { Role::Construction } else { Role::Ghost };
                panel.add(Mark::line(format!("N{i}"), graph, role).tie(id).faint_if(!acts));
            }
        }
        add_cursor(&mut panel, "u", self.u);
        panel
    }

    /// A stem for each weight, to be dragged by its top.
    fn weight_panel(&self) -> Panel {
        let tops: Vec<DVec3> =
            self.weights.iter().enumerate().map(|(i, &w)| xy(i as f64, w)).collect();
        let mut panel = Panel::new(Space::Graph)
            .title("Weights $w_i$")
            .counting()
            .showing(tops.iter().map(|top| top.with_y(top.y * 1.25)).chain([DVec3::ZERO]));
        panel.add(Mark::line("stems", uprights(&tops), Role::Construction));
        for (i, top) in tops.into_iter().enumerate() {
            let grip = Grip::new("weights", i, Motion::Vertical);
            panel.add(
                Mark::point(format!("w{i}"), top, Role::Given).tie(format!("p{i}")).grip(grip),
            );
        }
        panel
    }

    pub(super) fn shown(&self, step: Step, main: Panel, graph: Panel) -> Step {
        step.panel(main).panel(graph).panel(self.weight_panel())
    }

    /// Homogeneous space after `stage` steps: the lifted polygon, its curve, and the rays. A curve
    /// in space would need four dimensions, so it is shown as it is.
    pub(super) fn homogeneous(&self, stage: usize) -> Panel {
        let Some(lifted) = &self.lifted else {
            return self.main(true).with(self.point_mark(self.terms.point));
        };
        let level = |points: &[DVec3]| points.iter().map(|p| p.with_z(1.0)).collect::<Vec<_>>();
        let (flat, raised) = (level(self.points()), lifted.points());
        let (low, high) = self.spline.panel().extent();
        let sheet = level(&[low, xy(high.x, low.y), high, xy(low.x, high.y)]);
        let mut main = Panel::new(Space::Solid)
            .upright("$w$")
            .showing(flat.iter().chain(raised).copied().chain([DVec3::ZERO]))
            .with(Mark::area("sheet", sheet, Role::Result).weight(0.6).legend("plane $w = 1$"))
            .with(Mark::line("flat", flat.clone(), Role::Ghost))
            .with(Mark::point("eye", DVec3::ZERO, Role::Given).label("$0$"));
        let ray = |a: DVec3, b: DVec3| [DVec3::ZERO, if a.z > b.z { a } else { b }, DVec3::NAN];
        if stage < 2 {
            let rays = flat.iter().zip(raised).flat_map(|(&a, &b)| ray(a, b));
            main.add(Mark::line("rays", rays.collect(), Role::Guide));
        }
        main.add(Mark::line("raised", raised.to_vec(), Role::Polygon).faint_if(stage == 2));
        for (i, (&below, &above)) in flat.iter().zip(raised).enumerate() {
            let id = format!("p{i}");
            let named = stage < 2 && self.acting().contains(&i);
            main.add(Mark::point(format!("flat{i}"), below, Role::Ghost));
            let mark = Mark::point(format!("D{i}"), above, Role::Polygon).tie(id);
            main.add(mark.label_if(named, format!("$D_{i}$")).faint_if(!named));
        }
        let (above, path) = (self.terms.numerator.with_z(self.terms.denominator), trace(lifted));
        if stage > 0 {
            main.add(
                Mark::line("lifted", path.clone(), Role::Given)
                    .legend("lifted curve")
                    .traced()
                    .weight(1.4),
            );
            main.add(Mark::point("above", above, Role::Active).label("$A$"));
        }
        if stage > 1 {
            let (shadow, at) = (level(&trace(&self.spline.curve)), self.terms.point.with_z(1.0));
            let cone = path.iter().zip(&shadow).step_by(8).flat_map(|(&a, &b)| ray(a, b));
            main.add(Mark::line("cone", cone.collect(), Role::Construction).faint());
            main.add(Mark::line("curve", shadow, Role::Result).legend("NURBS").out_of(path));
            main.add(Mark::line("ray", ray(at, above).to_vec(), Role::Active).weight(0.7));
            main.add(self.point_mark(at).out_of([above]));
        }
        main
    }
}
