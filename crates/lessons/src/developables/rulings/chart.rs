//! The chart of all lines between the edges, and the small graphs beside it.

use super::{Lofting, Move};
use crate::developables::edges::{GRADE_NAMES, grade, look};
use crate::prelude::*;
use batten_geometry::developable::{Stride, Trial, twist};

/// The signed warp of the lines between even parameters, with v running fastest.
pub(super) struct Twists {
    side: usize,
    values: Vec<f64>,
}

impl Twists {
    fn new(lofting: &Lofting, side: usize) -> Self {
        let at = |u: f64| lofting.trial([u, u]).unwrap_or(lofting.line);
        let lines: Vec<Trial> = nodes::even(0.0, 1.0, side).into_iter().map(at).collect();
        let between =
            |p: &Trial, q: &Trial| twist(p.tangents[0], q.tangents[1], q.ends[1] - p.ends[0]);
        let values = lines.iter().flat_map(|p| lines.iter().map(move |q| between(p, q)));
        Self { side, values: values.collect() }
    }

    fn place(&self, cell: usize) -> DVec3 {
        xy((cell / self.side) as f64, (cell % self.side) as f64) / (self.side - 1) as f64
    }

    /// Where the warp changes sign through 0, as a broken line.
    fn zeros(&self) -> Vec<DVec3> {
        let crossing = |(from, to): (usize, usize)| {
            let (p, q) = (self.values[from], self.values[to]);
            let ratio = (p / (p - q)).clamp(0.0, 1.0);
            ((p > 1e-9) != (q > 1e-9) && (p - q).abs() < 90.0)
                .then(|| self.place(from).lerp(self.place(to), ratio))
        };
        let (mut line, side) = (Vec::new(), self.side);
        for cell in (0..side * (side - 1)).filter(|cell| cell % side + 1 < side) {
            let ring = [cell, cell + 1, cell + side + 1, cell + side];
            let above = |k: usize| self.values[ring[k]] > 1e-9;
            if above(0) == above(1) && above(1) == above(2) && above(2) == above(3) {
                continue;
            }
            let found: Vec<DVec3> =
                (0..4).filter_map(|k| crossing((ring[k], ring[(k + 1) % 4]))).collect();
            line.extend(found.chunks_exact(2).flat_map(|ends| [ends[0], ends[1], DVec3::NAN]));
        }
        line
    }
}

fn path(lines: &[Trial]) -> Vec<DVec3> {
    lines.iter().map(|line| xy(line.u, line.v)).collect()
}

impl Lofting {
    /// The lines of a move as points (u, v). Before there are any, it shows the warp of all lines.
    pub(super) fn chart(&self, at: Move, lines: &[Trial], main: bool) -> Panel {
        let side = if self.edges.rough && at != Move::Chart { 21 } else { 41 };
        let twists = self.twists.get_or_init(|| Twists::new(self, side));
        let mut panel =
            Panel::new(Space::Graph).axes("$u$", "$v$").showing([xy(0.0, 0.0), xy(1.0, 1.0)]);
        for (k, name) in GRADE_NAMES.into_iter().enumerate().filter(|_| at == Move::Chart) {
            let cells = (0..twists.values.len()).filter(|&cell| grade(twists.values[cell]) == k);
            let glyph = [Role::Construction, Role::Active, Role::Polygon, Role::Guide][k];
            let places = cells.map(|cell| twists.place(cell)).collect();
            let dots = Mark::dots(format!("grade{k}"), places, glyph);
            panel.add(
                dots.tone(look(k).0).weight([0.9, 0.55, 0.4, 0.5][k]).faint_if(k > 1).legend(name),
            );
        }
        let zeros = Mark::line("zeros", twists.zeros(), Role::Construction).legend("no warp");
        panel.add(if main { zeros.tone(Role::Result).weight(1.6) } else { zeros });
        match at {
            Move::Chart | Move::Tangent => {}
            Move::Row => panel.add(Mark::dots("found", path(lines), Role::Result).weight(0.5)),
            Move::Line
            | Move::Normals
            | Move::Angle
            | Move::Turn(_)
            | Move::Touch
            | Move::Try(_) => {
                let grip = Grip::new("u", 0, Motion::Horizontal);
                panel.add(Mark::vertical("u", self.line.u, Role::Guide));
                panel.marks.extend(
                    path(lines).first().map(|&at| Mark::point("r", at, Role::Active).grip(grip)),
                );
            }
            _ => {
                let mark = Mark::line("path", path(lines), Role::Result).legend("rulings");
                panel.add(if main { mark.tone(Role::Given).traced() } else { mark.weight(0.8) });
            }
        }
        panel
    }

    pub(super) fn warp_graph(&self, lines: &[Trial]) -> Panel {
        let points: Vec<DVec3> =
            lines.iter().map(|line| xy(line.u.midpoint(line.v), line.twist.abs())).collect();
        Panel::new(Space::Graph)
            .title("Warp in degrees")
            .axes("$(u + v) / 2$", "")
            .showing(points.iter().copied().chain([xy(0.0, 0.0), xy(1.0, 0.2)]))
            .with(Mark::line("warp", points, Role::Result).weight(0.8))
    }

    /// The two tangent planes, edge on.
    pub(super) fn along_line(&self, at: Move) -> Panel {
        let mut panel = Panel::new(Space::Plane)
            .title("Seen along $r$")
            .axes("", "")
            .showing([xy(-1.1, -0.4), xy(1.1, 1.1)]);
        for (k, side) in [1.0, -1.0].into_iter().enumerate().filter(|_| self.has_normals()) {
            let (sine, cosine) = (side * self.line.twist / 2.0).to_radians().sin_cos();
            let (plane, role) = (xy(cosine, sine), Role::Term(k));
            panel.add(Mark::line(["t1", "t2"][k], vec![-plane, plane], role));
            if at != Move::Line {
                let normal = Mark::arrow(["n1", "n2"][k], DVec3::ZERO, xy(-sine, cosine), role);
                panel.add(normal.label(["$n_1$", "$n_2$"][k]));
            }
        }
        panel.with(Mark::point("r", DVec3::ZERO, Role::Active))
    }

    /// Edge b and Kilgore's plane, edge on, with the heights stretched to fill the panel.
    pub(super) fn along_tangent(&self, lines: &[Trial]) -> Panel {
        let seen = |point: DVec3| self.planes.seen(point).extend(0.0);
        let edge: Vec<DVec3> = self.edges.trace(&self.edges.b).into_iter().map(seen).collect();
        let least = xy(0.0, 1e-6 * self.edges.size());
        let mut panel = Panel::new(Space::Graph)
            .title("Seen along the tangent")
            .showing(edge.iter().copied().chain([least, -least]))
            .with(Mark::line("b", edge, Role::Given).label("$b$"));
        let cuts: Vec<DVec3> = lines.iter().map(|line| seen(line.ends[1])).collect();
        if let Some(&cut) = cuts.first() {
            let plane = Mark::line("plane", vec![DVec3::ZERO, cut * 50.0], Role::Construction);
            panel.add(plane.tone(Role::Active).weight(1.5));
        }
        panel
            .with(Mark::dots("cuts", cuts, Role::Active))
            .with(Mark::point("t1", DVec3::ZERO, Role::Term(0)).label("$a(u)$"))
    }

    /// The warp of the lines from a(u), with Nolan's trials up to the `k`-th.
    pub(super) fn search_graph(&self, k: usize) -> Panel {
        let at = |line: &Trial| xy(line.v, line.twist);
        let lines =
            nodes::even(0.0, 1.0, 61).into_iter().filter_map(|v| self.trial([self.line.u, v]));
        let curve: Vec<DVec3> = lines.map(|line| at(&line)).collect();
        let tried: Vec<DVec3> = self.search.trials()[..=k].iter().map(at).collect();
        let mut panel = Panel::new(Space::Graph)
            .title("Warp $φ$ in degrees")
            .axes("$v$", "")
            .showing(curve.iter().copied().chain([xy(0.0, -1e-3), xy(1.0, 1e-3)]))
            .with(Mark::horizontal("zero", 0.0, Role::Guide))
            .with(Mark::line("twist", curve, Role::Given));
        if let [.., before, last, next] = tried[..] {
            let reached = before.lerp(last, (next.x - before.x) / (last.x - before.x));
            let secant = vec![before, last, reached];
            panel.add(Mark::line("secant", secant, Role::Construction).tone(Role::Active));
        }
        panel.with(Mark::dots("tried", tried[..k].to_vec(), Role::Construction)).with(Mark::point(
            "r",
            tried[k],
            Role::Active,
        ))
    }

    pub(super) fn turning_graph(&self, at: Move) -> Panel {
        let rates = |strides: &[Stride], k: usize| -> Vec<DVec3> {
            strides.iter().map(|stride| xy(stride.t, stride.turning[k])).collect()
        };
        let (all, tolerant) = (self.march(at == Move::Flatness), at == Move::Flatness);
        // Near a tip the rates grow without bound, so the ends do not set the scale.
        let inner = &all[all.len() / 10..all.len() - all.len() / 10];
        let top = xy(1.0, if tolerant { self.flatness.max(1e-6) } else { 1e-6 });
        let mut panel = Panel::new(Space::Graph)
            .title("Turning")
            .axes("$t$", "")
            .showing([rates(inner, 0), rates(inner, 1), vec![DVec3::ZERO, top]].concat());
        for (k, id) in ["P", "Q"].into_iter().enumerate() {
            let points = rates(self.marched(at), k);
            let now =
                points.last().map(|&now| Mark::point(format!("{id}-now"), now, Role::Term(k)));
            let line = Mark::line(id, points, [Role::Given, Role::Reference][k]);
            panel.add(line.weight(1.3).legend(format!("${id}$")));
            panel.marks.extend(now.filter(|_| !tolerant));
        }
        if tolerant {
            panel.add(Mark::horizontal("flatness", self.flatness, Role::Guide).label("tolerance"));
        }
        panel
    }
}
