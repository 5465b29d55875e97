//! The panels of each move.

use super::{Evaluation, Move};
use crate::kit::figure::{add_cursor, glyph_weight, trace_at};
use crate::kit::knots::{basis_graphs, basis_panel};
use crate::prelude::*;
use crate::surfaces::figure::{Sheet, net_lines};
use crate::surfaces::patches::KEYS;
use batten_geometry::Surface;
use batten_geometry::surfaces::SurfacePoint;

fn curve_mark(id: impl Into<String>, curve: &Curve, role: Role) -> Mark {
    let breaks = curve.knots().breaks();
    Mark::line(id, trace_at(curve, &nodes::refine(&breaks, 64 / breaks.len() + 3)), role)
}

/// The outline of the part of a surface between the knots with these indices, in u and in v.
fn outline(surface: &Surface, knots: [(usize, usize); 2]) -> Vec<DVec3> {
    let [us, vs] =
        [(surface.knots_u(), knots[0]), (surface.knots_v(), knots[1])].map(|(all, (low, high))| {
            let (t, (start, end)) = (all.values(), all.domain());
            nodes::even(t[low].max(start), t[high].min(end), 49)
        });
    let sides = [(&us[..], &vs[..1]), (&us, &vs[48..]), (&us[..1], &vs), (&us[48..], &vs)];
    let side = |(us, vs)| surface.grid(us, vs).unwrap_or_default().into_iter().chain([DVec3::NAN]);
    sides.into_iter().flat_map(side).collect()
}

impl Evaluation {
    pub(super) fn basis(&self, direction: usize) -> Panel {
        let (knots, key) = (self.curves[direction].knots(), ["u", "v"][direction]);
        let (at, (start, end)) = ([self.patches.u, self.patches.v][direction], knots.domain());
        let mut panel =
            basis_panel(format!("Basis $N_{}({key})$", ["i", "j"][direction]), start, end);
        for (i, graph) in basis_graphs(knots, 0..knots.point_count()).into_iter().enumerate() {
            let mark =
                Mark::line(format!("N{i}"), graph, Role::Construction).tone(Role::Term(direction));
            panel
                .add(mark.tie(format!("N{key}{i}")).faint_if(!self.acting[direction].contains(&i)));
        }
        add_cursor(&mut panel, KEYS[direction][0], at);
        if let Some(handle) = panel.marks.last_mut() {
            handle.label = Some(format!("${key}$"));
        }
        panel
    }

    pub(super) fn solid(&self, at: Move) -> Panel {
        let mut panel = Panel::new(Space::Solid).hugging(self.patches.hull());
        // While the rows are at work the surface has yet to be made, and must not hide them.
        let building = matches!(at, Move::Row(_) | Move::OtherRows | Move::Column | Move::Point);
        let inside = at == Move::Offset && self.thickness < 0.0;
        let lifted = (at == Move::Lift).then(|| self.add_lift(&mut panel)).flatten();
        for (k, sheet) in self.sheets().iter().enumerate() {
            let chosen = k == self.patches.chosen;
            let mark =
                self.patches.patch_mark(k, lifted.as_ref().filter(|_| chosen).unwrap_or(sheet));
            panel.add(match chosen && building {
                true => mark.wires(0, 0).faint(),
                false => mark.faint_if(chosen && inside),
            });
        }
        self.add_net(&mut panel, at);
        self.add_work(&mut panel, at);
        if !matches!(
            at,
            Move::Row(_) | Move::OtherRows | Move::Column | Move::Edge | Move::Edges | Move::Lift
        ) {
            let role = if matches!(at, Move::Start | Move::Point | Move::Swap) {
                Role::Active
            } else {
                Role::Given
            };
            panel.add(Mark::point("S", self.at.point(), role).label("$S$"));
        }
        panel
    }

    fn add_net(&self, panel: &mut Panel, at: Move) {
        let (net, [rows, columns]) = (self.surface().points(), &self.acting);
        let (last_row, last_column) = (net.len() - 1, net[0].len() - 1);
        let strongest = if at == Move::Lift { self.strongest().0 } else { [0, 0] };
        let faint = !matches!(at, Move::Start | Move::Edge | Move::Edges | Move::Reach);
        self.patches.add_net(panel, faint, &|i, j, mark| {
            let (works, named) = match at {
                Move::Start => (true, (i == 0 || i == last_row) && (j == 0 || j == last_column)),
                Move::Row(row) => (i == row, i == row && columns.contains(&j)),
                Move::Edge => (j == 0, false),
                Move::Edges => (i == 0 || i == last_row || j == 0 || j == last_column, false),
                Move::Reach => (rows.contains(&i) && columns.contains(&j), false),
                Move::Lift => ([i, j] == strongest, [i, j] == strongest),
                _ => (false, false),
            };
            let mark = mark.faint_if(!works).label_if(named, format!("$d_[{i},{j}]$"));
            match at {
                Move::Row(_) if named => mark.tone(Role::Term(1)),
                Move::Reach | Move::Lift if works => mark.tone(Role::Term(2)),
                _ => mark,
            }
        });
    }

    /// Adds the control points of the curve in u, or in v, that are `known`.
    fn add_controls(&self, panel: &mut Panel, direction: usize, known: &dyn Fn(usize) -> bool) {
        let (letter, points) = (["c", "e"][direction], self.curves[direction].points());
        for (i, &point) in points.iter().enumerate().filter(|(i, _)| known(*i)) {
            let mark = Mark::point(format!("{letter}{i}"), point, Role::Term(direction));
            panel
                .add(mark.label_if(self.acting[direction].contains(&i), format!("${letter}_{i}$")));
        }
    }

    /// Adds the curve in u, or in v, through the point; `whole` adds its control polygon.
    fn add_curve(&self, panel: &mut Panel, direction: usize, whole: bool) {
        let (curve, role, name) =
            (&self.curves[direction], Role::Term(direction), ["u", "v"][direction]);
        let mark = curve_mark(format!("in-{name}"), curve, role).weight(1.4).traced();
        panel.add(mark.legend(format!("curve in ${name}$")));
        if whole {
            let polygon =
                Mark::line(format!("polygon-{name}"), curve.points().to_vec(), Role::Reference);
            panel.add(polygon.tone(role).traced());
            self.add_controls(panel, direction, &|_| true);
        }
    }

    fn add_rows(&self, panel: &mut Panel, current: Option<usize>, known: &dyn Fn(usize) -> bool) {
        for i in (0..self.surface().points().len()).filter(|&i| known(i)) {
            let Ok(row) = self.surface().row(i) else { continue };
            let mark = curve_mark(format!("row{i}"), &row, Role::Term(1)).traced();
            panel.add(if current == Some(i) {
                mark.weight(1.3).legend(format!("row {i}"))
            } else {
                mark.faint()
            });
            if current == Some(i) {
                panel.add(Mark::line(format!("legs{i}"), row.points().to_vec(), Role::Polygon));
            }
        }
    }

    /// Adds what the move makes.
    fn add_work(&self, panel: &mut Panel, at: Move) {
        let (surface, [rows, columns]) = (self.surface(), &self.acting);
        let ((u0, u1), (v0, v1)) = (surface.knots_u().domain(), surface.knots_v().domain());
        match at {
            Move::Start => (0..2).for_each(|direction| self.add_curve(panel, direction, false)),
            Move::Row(row) => {
                let known = |i: usize| (*rows.start()..=row).contains(&i);
                self.add_rows(panel, Some(row), &known);
                self.add_controls(panel, 0, &known);
            }
            Move::OtherRows => {
                self.add_rows(panel, None, &|_| true);
                self.add_controls(panel, 0, &|_| true);
            }
            Move::Column | Move::Point => {
                self.add_rows(panel, None, &|_| true);
                self.add_curve(panel, 0, true);
            }
            Move::Sweep => {
                for (k, v) in nodes::even(v0, v1, 17).into_iter().enumerate() {
                    let Ok(curve) = surface.u_curve(v) else { continue };
                    let origin = curve_mark("", &self.curves[0], Role::Guide).points;
                    panel.add(
                        curve_mark(format!("sweep{k}"), &curve, Role::Term(0))
                            .weight(0.6)
                            .out_of(origin),
                    );
                }
                self.add_curve(panel, 0, false);
            }
            Move::Swap => {
                (0..2).for_each(|direction| self.add_curve(panel, direction, direction == 1))
            }
            Move::Edge | Move::Edges => {
                let edges = [
                    surface.u_curve(v0),
                    surface.u_curve(v1),
                    surface.v_curve(u0),
                    surface.v_curve(u1),
                ];
                for (k, edge) in
                    edges.iter().flatten().enumerate().take(if at == Move::Edge { 1 } else { 4 })
                {
                    let role = Role::Term(k / 2);
                    panel.add(
                        Mark::line(format!("rim{k}"), edge.points().to_vec(), Role::Reference)
                            .tone(role),
                    );
                    let mark = curve_mark(format!("edge{k}"), edge, role).weight(1.6).traced();
                    panel.add(mark.legend_if(k % 2 == 0, ["edge in $u$", "edge in $v$"][k / 2]));
                }
            }
            Move::Reach => {
                let spans = [rows, columns].map(|acting| (*acting.end(), acting.end() + 1));
                panel.add(
                    Mark::line("span", outline(surface, spans), Role::Active).legend("this span"),
                );
            }
            Move::Lift => {}
            Move::Insert(direction) => self.add_refined(panel, direction),
            Move::Derivative(direction) => {
                self.add_curve(panel, direction, false);
                self.patches.add_frame(panel, &self.at, direction + 1);
            }
            Move::Normal => self.patches.add_frame(panel, &self.at, 3),
            Move::OffsetPoint | Move::Offset => self.add_offset(panel, at == Move::Offset),
        }
    }

    /// Adds the move of one control point along the axis nearest to the normal, and returns the
    /// surface that results.
    fn add_lift(&self, panel: &mut Panel) -> Option<Sheet> {
        let (surface, [i, j]) = (self.surface(), self.strongest().0);
        let axis = self.normal.abs().max_position();
        let shift = DVec3::AXES[axis] * self.lift().copysign(self.normal[axis]);
        let mut net = surface.points().to_vec();
        net[i][j] += shift;
        panel.add(
            Mark::arrow("lift", net[i][j] - shift, net[i][j], Role::Term(2))
                .out_of([net[i][j] - shift]),
        );
        let (in_u, in_v) = (surface.knots_u(), surface.knots_v());
        let moved = Surface::new(in_u.clone(), in_v.clone(), net).ok()?;
        let moved = match surface.weights() {
            Some(weights) => moved.with_weights(weights.to_vec()).ok()?,
            None => moved,
        };
        let support = outline(&moved, [(i, i + in_u.degree() + 1), (j, j + in_v.degree() + 1)]);
        panel.add(Mark::line("span", support, Role::Active).legend("all that moves"));
        panel.add(
            Mark::point("S", moved.point(self.patches.u, self.patches.v).ok()?, Role::Given)
                .label("$S$"),
        );
        Some(self.patches.sheet(&moved, false))
    }

    fn add_refined(&self, panel: &mut Panel, direction: usize) {
        let (knot, refined) = &self.refined[direction];
        let role = Role::Term(direction);
        let points = refined.points().concat();
        let net = Mark::line(format!("refined{direction}"), net_lines(refined), Role::Construction);
        panel.add(net.tone(role).legend("new net"));
        let weight = glyph_weight(points.len());
        panel.add(Mark::dots(format!("new{direction}"), points, role).weight(weight));
        if let Ok(line) =
            if direction == 0 { refined.v_curve(*knot) } else { refined.u_curve(*knot) }
        {
            panel.add(
                curve_mark(format!("knot{direction}"), &line, Role::Active)
                    .traced()
                    .legend("new knot"),
            );
        }
    }

    fn add_offset(&self, panel: &mut Panel, whole: bool) {
        let (from, to) = (self.at.point(), self.offset_at());
        panel.add(Mark::line("plate", vec![from, to], Role::Active).out_of([from]));
        panel.add(Mark::point("Q", to, Role::Active).label("$Q$").out_of([from]));
        if whole {
            let sheet = &self.sheets()[self.patches.chosen];
            let offset =
                sheet.mark("offset", self.thickness, Role::Term(1)).legend("offset surface");
            let origin = sheet.samples.iter().map(|at| at.point()).collect::<Vec<_>>();
            panel.add(offset.faint_if(self.thickness >= 0.0).out_of(origin));
            let strut = |at: &SurfacePoint| {
                [at.point(), at.offset(self.thickness).unwrap_or(DVec3::NAN), DVec3::NAN]
            };
            let struts = Mark::line(
                "struts",
                sheet.crossings().flat_map(strut).collect(),
                Role::Construction,
            );
            panel.add(struts.tone(Role::Term(1)));
        }
    }
}
