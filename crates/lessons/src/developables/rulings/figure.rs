//! The plate in space and laid flat, and which panels each move shows.

use super::{Lofting, Move};
use crate::developables::edges::{GRADES, add_rulings, add_warp_key};
use crate::kit::figure::thinned;
use crate::prelude::*;
use batten_geometry::developable::Trial;

impl Lofting {
    /// The lines between the edges that a move is about.
    fn lines(&self, at: Move) -> Vec<Trial> {
        match at {
            Move::Tangent | Move::Chart => Vec::new(),
            Move::Line | Move::Normals | Move::Angle => vec![self.line],
            Move::Equal => self.equal_lines(),
            Move::Turn(turns) => {
                let (line, other) = self.turned(turns);
                [line].into_iter().chain(other).collect()
            }
            Move::Touch => self.touches.iter().take(1).copied().collect(),
            Move::Try(k) => vec![self.search.trials()[k]],
            Move::Row => self.row().0,
            Move::Turning | Move::Rates | Move::Leg(_) | Move::Flatness => {
                thinned(self.marched(at), self.substeps()).map(|stride| stride.line).collect()
            }
            Move::Stage(k) => self.stage_lines(k),
            Move::Overview | Move::Verdict | Move::Layout => {
                let rulings = self.plate.rulings().iter();
                rulings.filter_map(|ruling| self.trial([ruling.u, ruling.v])).collect()
            }
        }
    }

    pub(super) fn panels(&self, at: Move) -> [Panel; 3] {
        let lines = self.lines(at);
        let beside = match at {
            Move::Overview => self.flat(false),
            Move::Line | Move::Normals | Move::Angle => self.along_line(at),
            Move::Tangent | Move::Turn(_) | Move::Touch => self.along_tangent(&lines),
            Move::Try(k) => self.search_graph(k),
            Move::Row => self.search_graph(self.search.trials().len() - 1),
            Move::Turning | Move::Rates | Move::Leg(_) | Move::Flatness => self.turning_graph(at),
            Move::Equal | Move::Chart | Move::Stage(_) | Move::Verdict | Move::Layout => {
                self.warp_graph(&lines)
            }
        };
        match at {
            Move::Chart | Move::Stage(0) => {
                [self.chart(at, &lines, true), self.solid(at, &lines), beside]
            }
            Move::Layout => [self.flat(true), self.solid(at, &lines), beside],
            _ => [self.solid(at, &lines), self.chart(at, &lines, false), beside],
        }
    }

    fn solid(&self, at: Move, lines: &[Trial]) -> Panel {
        let mut panel = self.edges.solid();
        let small = matches!(at, Move::Chart | Move::Stage(0) | Move::Layout);
        match at {
            Move::Line
            | Move::Normals
            | Move::Angle
            | Move::Try(_)
            | Move::Turning
            | Move::Rates => lines.iter().for_each(|line| self.add_trial(&mut panel, at, line)),
            Move::Tangent | Move::Turn(_) | Move::Touch => self.add_plane(&mut panel, at, lines),
            _ => {
                if lines.len() > 1 && at != Move::Row {
                    let ends = lines.iter().flat_map(|line| line.ends).collect();
                    panel.add(Mark::surface("plate", ends, 2, Role::Result).wires(0, 0).faint());
                }
                add_rulings(&mut panel, lines.iter().map(|line| (line.ends, line.twist)));
                if !small {
                    add_warp_key(&mut panel);
                }
            }
        }
        match at {
            Move::Row => {
                let lost = self.row().1;
                let any = !lost.is_empty();
                panel.add(Mark::dots("lost", lost, Role::Error).legend_if(any, "no ruling"));
            }
            Move::Leg(_) | Move::Flatness => {
                let strides = self.marched(at).iter();
                let points = strides.map(|at| at.line.ends[0].lerp(at.line.ends[1], at.offset));
                panel.add(
                    Mark::line("directrix", points.collect(), Role::Term(3)).legend("directrix"),
                );
            }
            Move::Verdict => {
                let worst = self.plate.warped(GRADES[0]).into_iter().map(|stretch| stretch.worst);
                if let Some(worst) = worst.max_by(|p, q| p.warp.total_cmp(&q.warp)) {
                    let middle = worst.ends[0].midpoint(worst.ends[1]);
                    let label = super::classical::degrees(worst.warp);
                    panel.add(Mark::point("worst", middle, Role::Error).label(label));
                }
            }
            _ => {}
        }
        self.edges.add_to(&mut panel);
        if small {
            panel.marks.retain(|mark| mark.grip.is_none());
        }
        panel
    }

    /// A length for arrows, in proportion to the figure.
    fn reach(&self) -> f64 {
        0.17 * self.edges.size()
    }

    fn add_trial(&self, panel: &mut Panel, at: Move, line: &Trial) {
        if let Move::Try(k) = at {
            let earlier = self.search.trials()[..k].iter();
            let ends = earlier.flat_map(|line| [line.ends[0], line.ends[1], DVec3::NAN]);
            panel.add(Mark::line("earlier", ends.collect(), Role::Ghost));
        }
        panel.add(Mark::line("r", line.ends.to_vec(), Role::Active).label("$r$"));
        for (k, &end) in line.ends.iter().enumerate() {
            let arrow = |id: &str, direction: DVec3, label: &str| {
                let head = end + direction * self.reach();
                Mark::arrow(id, end, head, Role::Term(k)).label(label).out_of([end])
            };
            if matches!(at, Move::Line | Move::Normals | Move::Angle) {
                panel.add(arrow(["t1", "t2"][k], line.tangents[k], ["$a'$", "$b'$"][k]));
            }
            if at != Move::Line {
                let normal = line.normals()[k];
                let [along, across] = [normal.cross(line.across()), line.across()]
                    .map(|side| side.normalize_or_zero() * self.reach() / 2.0);
                let corners = [-along - across, -along + across, along - across, along + across];
                let corners = corners.map(|corner| end + corner).to_vec();
                panel.add(Mark::surface(format!("plane{k}"), corners, 2, Role::Term(k)).faint());
                panel.add(arrow(["n1", "n2"][k], normal, ["$n_1$", "$n_2$"][k]));
            }
        }
    }

    /// Kilgore's plane through the first of `lines`, wide enough to hold them all.
    fn add_plane(&self, panel: &mut Panel, at: Move, lines: &[Trial]) {
        let (start, tangent, reach) = (self.line.ends[0], self.line.tangents[0], self.reach());
        if let Some(first) = lines.first() {
            let (mut low, mut high, mut out) = (0.0f64, 0.0f64, DVec3::ZERO);
            for across in lines.iter().map(Trial::across) {
                let along = across.dot(tangent);
                (low, high) = (low.min(along), high.max(along));
                let square = across - tangent * along;
                out = if square.length() > out.length() { square } else { out };
            }
            let sides = [low - reach, high + reach].map(|along| start + tangent * along);
            let corners = sides.into_iter().flat_map(|side| [side, side + out * 1.15]).collect();
            panel.add(Mark::surface("plane", corners, 2, Role::Active).faint());
            let cuts = lines.iter().map(|line| line.ends[1]).collect();
            if at == Move::Touch {
                panel.add(Mark::line("r", first.ends.to_vec(), Role::Active).label("ruling"));
            }
            panel.add(Mark::dots("cuts", cuts, Role::Active));
        }
        let hinge = vec![start - tangent * 1.5 * reach, start + tangent * 1.5 * reach];
        panel.add(Mark::line("hinge", hinge, Role::Term(0)).legend("tangent"));
        panel.add(Mark::point("start", start, Role::Term(0)).label("$a(u)$"));
    }

    fn flat(&self, main: bool) -> Panel {
        let edges = self.plate.flat_edges().map(|edge| {
            thinned(edge, edge.len() / 200 + 1).map(|point| point.extend(0.0)).collect::<Vec<_>>()
        });
        let outline: Vec<DVec3> = edges[0].iter().chain(edges[1].iter().rev()).copied().collect();
        let mut panel = Panel::new(Space::Plane).axes("", "").showing(outline.iter().copied());
        panel.add(Mark::area("sheet", outline, Role::Result).faint());
        let rulings = self.plate.rulings().iter();
        add_rulings(
            &mut panel,
            rulings.map(|line| (line.flat.map(|end| end.extend(0.0)), line.warp)),
        );
        for (id, edge) in ["a", "b"].into_iter().zip(edges) {
            panel.add(Mark::line(id, edge, Role::Given).label_if(main, format!("${id}$")));
        }
        if !main {
            return panel.title("Laid flat");
        }
        add_warp_key(&mut panel);
        panel
    }
}
