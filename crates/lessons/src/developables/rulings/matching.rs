//! What is said of the matching with the least warp, and of the plate that it gives.

use super::Lofting;
use super::classical::{crossings, degrees, largest_warp};
use crate::developables::edges::GRADES;
use crate::prelude::*;
use batten_geometry::developable::{Trial, Warped};

const CODE: &[&str] = &[
    "find the warp of every line in a grid of $u$ and $v$",
    "find the cheapest path that never goes back",
    "swing the rulings while that pays; double them",
    "report the warp that is left",
    "lay the strips flat, one after another",
];
/// The most stretches of warp that are listed.
const LISTED: usize = 8;

pub(super) fn charting() -> Step {
    Step::new(
        "Now choose all the rulings at once. Each point of this chart is a line from $a(u)$ to $b(v)$, and a plate is a path across it from corner to corner.",
    )
    .code(CODE, 0)
}

impl Lofting {
    pub(super) fn stage_lines(&self, k: usize) -> Vec<Trial> {
        self.plate.stages()[k].iter().filter_map(|&node| self.trial(node)).collect()
    }

    pub(super) fn overview(&self) -> Step {
        let caption = match self.plate.largest_warp() {
            warp if warp < GRADES[0] => {
                "A flat plate that is bent along these straight lines fits both edges. Drag a point of an edge, and watch the rulings move and warp.".to_owned()
            }
            warp => format!(
                "These are the lines along which a flat plate comes nearest to fitting both edges. The worst has a warp of {}.",
                degrees(warp)
            ),
        };
        Step::new(caption).formula(r#""a true ruling:" \quad \det(a', b', b - a) = 0"#)
    }

    pub(super) fn stage(&self, k: usize) -> Step {
        let row = |i: usize| {
            let lines = if i <= k { self.stage_lines(i) } else { Vec::new() };
            let squares: f64 = lines.iter().map(|line| line.twist * line.twist).sum();
            let rms = Cell::brief((squares / lines.len().max(1) as f64).sqrt());
            let name = if i == 0 { "Grid".to_owned() } else { format!("Round {i}") };
            let count = Cell::index(self.plate.stages()[i].len());
            vec![Cell::prose(name), count.once(i <= k), rms.once(i <= k)]
        };
        let table = Table::new("The matching so far", ["Stage", "Rulings", "RMS warp in degrees"])
            .rows((0..self.plate.stages().len()).map(row));
        let step = match k {
            0 => Step::new(
                "Rulings do not cross if the path only goes up and to the right. The cheapest way to a point then comes from one of three neighbours, so one sweep finds the best path.",
            )
            .formula(r#"C_[i,j] = \min(C_[i-1,j], C_[i,j-1], C_[i-1,j-1]) + "cost""#),
            1 => Step::new(
                "The grid is coarse, so free the rulings from it. Each may stay or swing a little either way; the same sweep picks the best of all those paths, and the swing shrinks.",
            ),
            _ => Step::new(
                "Put a new ruling between each two, and swing them all again. Leaning and fanning have a price too, which keeps the rulings steady where the plate is flat.",
            ),
        };
        step.formula(r#""cost" = φ^2 + 0.2 |φ| + λ ("lean" + "fan"^2)"#)
            .code(CODE, 1 + usize::from(k > 0))
            .table(table)
    }

    pub(super) fn verdict(&self) -> Step {
        let mut stretches = self.plate.warped(GRADES[0]);
        stretches.sort_by(|p, q| q.worst.warp.total_cmp(&p.worst.warp));
        let at_an_end = |stretch: &Warped| {
            let (first, last) = (stretch.first, stretch.last);
            (first.u + first.v == 0.0 && last.u.min(last.v) < 0.01)
                || (last.u + last.v == 2.0 && first.u.max(first.v) > 0.99)
        };
        let caption = match stretches.first() {
            None => format!(
                "No ruling is warped by as much as {}, and none cross. A flat plate can be bent to fit these edges.",
                degrees(GRADES[0])
            ),
            Some(worst) if stretches.iter().all(at_an_end) => format!(
                "The plate is developable except where it ends off a true ruling. There the rulings fan from a corner, with a warp of up to {}.",
                degrees(worst.worst.warp)
            ),
            Some(Warped { worst, .. }) => format!(
                "No smooth developable surface fits these edges. The warp reaches {} at $u = {}$, so the plate must stretch or an edge must move.",
                degrees(worst.warp),
                num((worst.u * 100.0).round() / 100.0)
            ),
        };
        let mut step = Step::new(caption).code(CODE, 3);
        if !stretches.is_empty() {
            let row = |(i, Warped { first, last, worst, .. }): (usize, &Warped)| {
                let cells = [first.u, last.u, first.v, last.v, worst.warp].map(Cell::brief);
                [Cell::index(i + 1)].into_iter().chain(cells).collect()
            };
            let headings = ["", "From $u$", "To $u$", "From $v$", "To $v$", "Warp"];
            let table = Table::new("The worst stretches, with their warp in degrees", headings);
            step = step.table(table.rows(stretches.iter().take(LISTED).enumerate().map(row)));
        }
        step.table(self.comparison())
    }

    fn comparison(&self) -> Table {
        let (found, lost) = self.row();
        let march = self.march(true);
        let reached = march.last().map_or(0.0, |last| last.line.u.min(last.line.v));
        let searched = found.len() as f64 / (found.len() + lost.len()).max(1) as f64;
        let marched = largest_warp(march.iter().map(|stride| &stride.line));
        let rows = [
            ("Equal parameters", largest_warp(&self.equal_lines()), 1.0, 0),
            ("Nolan", largest_warp(&found), searched, crossings(&found)),
            ("Konesky", marched, reached, 0),
            ("Matching", self.plate.largest_warp(), 1.0, 0),
        ];
        let row = |(name, warp, share, crossed): (&str, f64, f64, usize)| {
            let covered = Cell::prose(format!("{}%", (100.0 * share).round()));
            vec![Cell::prose(name), Cell::prose(degrees(warp)), covered, Cell::index(crossed)]
        };
        Table::new("The methods compared", ["Method", "Largest warp", "Covered", "Crossings"])
            .rows(rows.map(row))
    }

    pub(super) fn layout(&self) -> Step {
        let (solid, flat) = (self.plate.edge_lengths(), self.plate.flat_edge_lengths());
        let row = |k: usize| {
            vec![Cell::prose(["$a$", "$b$"][k]), Cell::number(solid[k]), Cell::number(flat[k])]
        };
        let outcome = match () {
            _ if self.plate.overlaps() => {
                "This layout covers a part of itself, so it cannot be cut from one sheet."
            }
            _ if self.plate.largest_warp() < GRADES[1] => "This is the shape to cut.",
            _ => {
                "Where the rulings are warped, a plate of this shape will have to be forced into place."
            }
        };
        Step::new(format!(
            "Lay the thin strips between the rulings side by side, so that every ruling and both edges keep their lengths. {outcome}"
        ))
        .formula(format!(r#""area" = {}"#, num(self.plate.area())))
        .code(CODE, 4)
        .table(Table::new("Lengths", ["Edge", "In space", "Laid flat"]).rows([row(0), row(1)]))
    }
}
