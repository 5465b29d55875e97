//! Marks for plates, in space and flat.

use super::{Yard, rulings};
use crate::kit::figure::thinned;
use crate::prelude::*;

pub(super) type Rulings = [[DVec3; 2]];

pub(super) fn edge(rulings: &Rulings, side: usize) -> Vec<DVec3> {
    rulings.iter().map(|ends| ends[side]).collect()
}

/// Round the plate and back to the start.
pub(super) fn outline(rulings: &Rulings) -> Vec<DVec3> {
    let back = rulings.iter().rev().map(|ends| ends[1]);
    edge(rulings, 0).into_iter().chain(back).chain([rulings[0][0]]).collect()
}

/// Separate straight lines, as the points of one mark.
pub(super) fn segments(lines: impl IntoIterator<Item = [DVec3; 2]>) -> Vec<DVec3> {
    lines.into_iter().flat_map(|[a, b]| [a, b, DVec3::NAN]).collect()
}

/// Where a plate is labelled: neighbours get different places along their length.
pub(super) fn label_place(plate: usize, rulings: &Rulings) -> DVec3 {
    let [a, b] = rulings[rulings.len() * (7 + 4 * (plate % 3)) / 24];
    a.midpoint(b)
}

pub(super) fn mirrored(rulings: &Rulings) -> Vec<[DVec3; 2]> {
    rulings.iter().map(|ends| ends.map(|point| point.with_y(-point.y))).collect()
}

/// The colour of a plate.
pub(super) fn role(plate: usize) -> Role {
    [Role::Term(0), Role::Result, Role::Term(1), Role::Term(2), Role::Term(3)][plate % 5]
}

/// A solid that shows all of these plates.
pub(super) fn solid(plates: &[&Rulings]) -> Panel {
    let few = plates.iter().flat_map(|rulings| rulings.iter().step_by(4)).flatten();
    // Rounding error below zero would add a whole row to the grid.
    let noise = 1e-4 * few.clone().map(|point| point.length()).fold(0.0, f64::max);
    let tidy = |point: &DVec3| point.map(|value| if value.abs() < noise { 0.0 } else { value });
    Panel::new(Space::Solid).hugging(few.map(tidy).collect())
}

impl Yard {
    /// Enough of the rulings to draw, with the first and the last.
    fn drawn(&self, rulings: &Rulings) -> Vec<[DVec3; 2]> {
        thinned(rulings, if self.rough { rulings.len().div_ceil(25) } else { 1 }).copied().collect()
    }

    /// A shaded plate with only its outline drawn.
    pub(super) fn surface(&self, id: impl Into<String>, rulings: &Rulings, role: Role) -> Mark {
        Mark::surface(id, self.drawn(rulings).into_flattened(), 2, role).wires(0, 0)
    }

    /// The inner bend lines of a plate.
    pub(super) fn bend_lines(&self, id: impl Into<String>, rulings: &Rulings, role: Role) -> Mark {
        let lines = (1..self.strips).map(|line| rulings[self.ruling(line)]);
        Mark::line(id, segments(lines), Role::Construction).tone(role).weight(0.8)
    }

    /// Adds the chosen plate in some pose.
    pub(super) fn add_plate(&self, panel: &mut Panel, rulings: &Rulings) {
        let role = role(self.index);
        panel.add(self.surface("plate", rulings, role));
        panel.add(self.bend_lines("lines", rulings, role));
    }

    /// Every chine of both sides, and the ends of the plates.
    pub(super) fn wireframe(&self) -> Mark {
        let sides = self.plating.plates().iter().map(rulings).flat_map(|own| [mirrored(&own), own]);
        let lines: Vec<Vec<DVec3>> = sides.map(|rulings| outline(&self.drawn(&rulings))).collect();
        Mark::line("hull", lines.join(&DVec3::NAN), Role::Construction).weight(0.6)
    }

    /// A flat plate, with the first `count` of its rulings filled in.
    pub(super) fn flat_panel(&self, plate: usize, flat: &Rulings, count: usize) -> Panel {
        let role = role(plate);
        let done: Vec<[DVec3; 2]> =
            (0..flat.len()).map(|k| flat[k.min(count.max(1) - 1)]).collect();
        Panel::new(Space::Plane)
            .axes("", "")
            .title(format!("Plate {} laid flat, in {}", plate + 1, self.unit.symbol()))
            .showing(outline(flat))
            .with(Mark::area("flat", outline(&done), role).weight(1.5))
            .with(self.bend_lines("flat-lines", &done, role))
            .with(Mark::line("flat-outline", outline(&done), Role::Given).tone(role))
    }

    /// The chosen plate's half of the hull, seen from ahead.
    pub(super) fn section_panel(&self) -> Panel {
        let across = |rulings: Vec<[DVec3; 2]>| rulings[rulings.len() / 2].map(|p| xy(p.y, p.z));
        let mut panel =
            Panel::new(Space::Plane).axes("$y$", "$z$").title("The middle rulings, from ahead");
        for (i, [a, b]) in self.plating.plates().iter().map(rulings).map(across).enumerate() {
            let image = |point: DVec3| point.with_x(-point.x);
            let own = Mark::line(format!("section{i}"), vec![a, b], Role::Term(0)).tone(role(i));
            panel = (panel.showing([a, b, image(a), image(b)]))
                .with(Mark::line(format!("image{i}"), vec![image(a), image(b)], Role::Ghost))
                .with(
                    own.weight(if i == self.index { 2.0 } else { 0.8 }).label((i + 1).to_string()),
                );
        }
        panel
    }
}
