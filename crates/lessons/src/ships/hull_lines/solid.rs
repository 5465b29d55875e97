//! The hull in three dimensions.

use super::{Family, Move, Ship};
use crate::kit::figure::{glyph_weight, thinned};
use crate::prelude::*;

/// The most offsets on a station that a table has room for.
const TABULATED: usize = 20;

/// A broken line, and its image on the other side of the ship.
fn mirrored(line: Vec<DVec3>) -> Vec<DVec3> {
    let image = line.iter().map(|point| point.with_y(-point.y));
    image.chain([DVec3::NAN]).chain(line.iter().copied()).collect()
}

impl Ship {
    fn solid(&self) -> Panel {
        let (low, high) = self.hull.bounds();
        let deck = [low.x, high.x].map(|x| [-high.y, high.y].map(|y| DVec3::new(x, y, high.z)));
        Panel::new(Space::Solid).showing([low.with_y(-high.y), high]).hugging(deck.concat())
    }

    fn offsets_table(&self) -> Table {
        let sections = self.hull.sections();
        let first = sections[0].offsets();
        let heights = |offsets: &[DVec3]| offsets.iter().map(|point| point.z).collect::<Vec<f64>>();
        let listed = self.hull.is_table() && first.len() <= TABULATED;
        let level =
            listed && sections.iter().all(|section| heights(section.offsets()) == heights(first));
        let (title, headings): (_, Vec<String>) = match (level, listed) {
            (true, _) => {
                ("Half-breadths at each height $z$", first.iter().map(|p| num(p.z)).collect())
            }
            (_, true) => (
                "Half-breadth over height, at each offset",
                (0..first.len()).map(|j| j.to_string()).collect(),
            ),
            _ => ("Stations", ["offsets", "keel", "deck"].map(Into::into).to_vec()),
        };
        let row = |i: usize| {
            let (section, offsets) = (&sections[i], sections[i].offsets());
            let cells = match listed {
                true => offsets
                    .iter()
                    .map(|p| Cell::point(xy(p.y, p.z), if level { 1 } else { 2 }))
                    .collect(),
                false => vec![
                    Cell::index(offsets.len()),
                    Cell::number(section.keel()),
                    Cell::number(section.top()),
                ],
            };
            [vec![Cell::index(i), Cell::number(section.x())], cells].concat()
        };
        let headings = ["station".to_owned(), "$x$".to_owned()].into_iter().chain(headings);
        Table::new(title, headings).rows((0..sections.len()).map(row))
    }

    /// The offsets, then the sections through them, then the surface through those.
    pub(super) fn lofting(&self, at: Move) -> Step {
        let sections = self.hull.sections();
        let offsets: Vec<DVec3> =
            sections.iter().flat_map(|section| section.offsets()).copied().collect();
        let caption = match at {
            Move::Offsets => format!(
                "The hull starts as {} offsets on {} stations. Each gives a half-breadth $y$, out from the centreplane, at a height $z$.",
                offsets.len(),
                sections.len()
            ),
            Move::Sections => "Join the offsets of each station with arcs of parabolas. Flats stay flat and sharp corners stay sharp.".to_owned(),
            _ => format!(
                "Join {} from station to station with cubics that never overshoot. The result is one B-spline surface, and the other side is its mirror image.",
                if self.hull.is_table() { "matching offsets" } else { "points spaced evenly round each section" }
            ),
        };
        let mut panel = self.solid();
        if at != Move::Offsets {
            let lines = mirrored(self.cuts(Family::Stations, usize::MAX));
            panel.add(Mark::line("sections", lines, Role::Given).weight(0.6));
        }
        if at == Move::Surface {
            let grid = self.mesh().map_or(&[][..], |mesh| mesh.rows());
            let skip = if self.rough { 2 } else { 1 };
            let columns = grid.first().map_or(0, |row| thinned(row, skip).count());
            for (id, side) in [("port", 1.0), ("starboard", -1.0)] {
                let points = thinned(grid, skip).flat_map(|row| thinned(row, skip));
                let points = points.map(|point| point.with_y(side * point.y));
                panel.add(
                    Mark::surface(id, points.collect(), columns, Role::Result)
                        .wires(0, (columns / 12).max(1)),
                );
            }
        }
        // Thousands of glyphs would hide the shape, so a few stand for the rest.
        let few: Vec<DVec3> =
            offsets.iter().copied().step_by(offsets.len().div_ceil(900)).collect();
        let size = 0.8 * glyph_weight(few.len());
        let seen = few
            .iter()
            .map(|point| xy(if point.x < self.amidships() { -point.y } else { point.y }, point.z));
        let body = self
            .body_plan(if at == Move::Offsets { 0 } else { usize::MAX })
            .title("Seen from ahead");
        let body = body.with(Mark::dots("offsets", seen.collect(), Role::Given).weight(0.25));
        if at != Move::Surface || few.len() < 100 {
            panel.add(Mark::dots("offsets", few, Role::Given).weight(size));
        }
        Step::new(caption).panel(panel).panel(body).table(self.offsets_table())
    }

    /// The lines of one family on the hull, with one of its planes.
    pub(super) fn planes_panel(&self, family: Family) -> Panel {
        let lines = mirrored(self.cuts(family, usize::MAX));
        let mut panel = self
            .solid()
            .with(Mark::line("edges", mirrored(self.edges()), Role::Given).weight(0.7))
            .with(
                Mark::line(family.name(), lines, family.role()).weight(0.5).legend(family.name()),
            );
        let levels = self.levels(family);
        if let Some(&level) = levels.get(levels.len() / 2) {
            let (low, high) = panel.extent();
            let (axis, margin) = (family as usize, 0.03 * (high - low).max_element());
            let corner = |(first, second): (bool, bool)| {
                let mut picks = [first; 3];
                picks[(axis + 2) % 3] = second;
                let mut corner = DVec3::select(picks.into(), high + margin, low - margin);
                corner[axis] = level;
                corner
            };
            let corners = [(false, false), (true, false), (true, true), (false, true)].map(corner);
            let cut = self.cut(family, level);
            let cut = if family == Family::Buttocks { cut } else { mirrored(cut) };
            panel.add(
                Mark::area(format!("plane{axis}"), corners.to_vec(), Role::Active)
                    .legend("one plane"),
            );
            panel.add(Mark::line(format!("cut{axis}"), cut, Role::Active));
        }
        panel
    }
}
