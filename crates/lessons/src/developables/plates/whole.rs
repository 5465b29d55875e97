//! Every plate of the hull.

use super::figure::{edge, label_place, mirrored, outline, role, segments, solid};
use super::{Yard, rulings};
use crate::kit::figure::point_grip;
use crate::prelude::*;
use batten_geometry::DVec2;
use batten_geometry::developable::{Pattern, Unrolling, nest};

/// The shift of each outline that packs them all in one pile.
fn nested(outlines: &[Vec<DVec2>]) -> Vec<DVec3> {
    let span = |outline: &Vec<DVec2>| {
        let xs = || outline.iter().map(|point| point.x);
        xs().fold(f64::MIN, f64::max) - xs().fold(f64::MAX, f64::min)
    };
    let longest = outlines.iter().map(span).fold(0.0, f64::max);
    let places = nest(outlines, DVec2::new(longest, f64::INFINITY), longest / 60.0);
    places.unwrap_or_default().into_iter().map(|place| place.1.extend(0.0)).collect()
}

/// How much longer than `other` a length is, in per cent, to a millionth of one.
fn excess(length: f64, other: f64) -> Cell {
    let share = if other > 0.0 { length / other - 1.0 } else { 0.0 };
    Cell::number((1e8 * share).round() / 1e6 + 0.0)
}

impl Yard {
    /// All the rulings of one side.
    fn side(&self) -> Vec<[DVec3; 2]> {
        self.plating.plates().iter().flat_map(rulings).collect()
    }

    /// The plates lie side by side on the floor, in front of the hull.
    fn floor(&self) -> &[(Unrolling, DVec3)] {
        self.floor.get_or_init(|| {
            let plates = self.plating.plates().iter();
            let unrollings: Vec<Unrolling> =
                plates.map_while(|plate| Unrolling::new(&rulings(plate)).ok()).collect();
            let flat = |plate: &Unrolling| {
                outline(&plate.flat()).into_iter().map(DVec3::truncate).collect()
            };
            let outlines: Vec<Vec<DVec2>> = unrollings.iter().map(flat).collect();
            let shifts = nested(&outlines);
            let placed = outlines
                .iter()
                .zip(&shifts)
                .flat_map(|(all, shift)| all.iter().map(|&p| p + shift.truncate()));
            let pile = placed.fold(DVec2::ZERO, DVec2::max);
            let (low, high) = solid(&[&self.side()]).extent();
            let length = high.x - low.x;
            let overhang = if pile.x > 1.2 * length { (pile.x - length) / 2.0 } else { 0.0 };
            let corner = DVec3::new(low.x - overhang, -high.y - pile.y - 0.05 * length, low.z);
            unrollings
                .into_iter()
                .zip(shifts)
                .map(|(plate, shift)| (plate, corner + shift))
                .collect()
        })
    }

    /// The hull beside its flat plates. `gone` says how far each plate has come from the hull to
    /// the floor; with `whole` the hull keeps a copy.
    fn yard_panel(&self, gone: impl Fn(usize) -> f64, whole: bool) -> Panel {
        let side = self.side();
        let laid = |(plate, origin): &(Unrolling, DVec3)| plate.pose(&|_| 1.0, 1.0, *origin);
        let floor: Vec<[DVec3; 2]> = self.floor().iter().flat_map(laid).collect();
        let mut panel = solid(&[&side, &mirrored(&side), &floor]).with(self.wireframe());
        let (low, high) = panel.extent();
        for (i, plate) in self.plating.plates().iter().map(rulings).enumerate() {
            panel.add(self.surface(format!("near{i}"), &mirrored(&plate), role(i)));
            let t = gone(i);
            if whole || t == 0.0 {
                panel.add(self.surface(format!("far{i}"), &plate, role(i)));
            }
            let Some((unrolling, origin)) = self.floor().get(i).filter(|_| t > 0.0) else {
                continue;
            };
            // It is lifted over the near side on its way.
            let lift = DVec3::Z * 3.5 * (1.0 - t) * (high.z - low.z);
            let pose = unrolling.pose(&|_| t, t, *origin + lift);
            panel.add(self.surface(format!("laid{i}"), &pose, role(i)));
            panel.add(self.bend_lines(format!("lines{i}"), &pose, role(i)));
            panel.add(
                Mark::text(
                    format!("name{i}"),
                    label_place(i, &pose),
                    (i + 1).to_string(),
                    Role::Given,
                )
                .centred(),
            );
        }
        for k in [0, self.plate().rulings().len() - 1] {
            let plates = self.plating.plates();
            let ends = plates.iter().map(|plate| plate.rulings()[k].ends[1]);
            let ends = [plates[0].rulings()[k].ends[0]].into_iter().chain(ends);
            let across: Vec<[DVec3; 2]> = ends.map(|end| [end, end.with_y(-end.y)]).collect();
            if across.iter().any(|ends| ends[0].y > 0.0) {
                panel.add(self.surface(format!("end{k}"), &across, Role::Construction));
            }
        }
        panel
    }

    pub(super) fn plates_table(&self) -> Table {
        let plates = self.plating.plates();
        let degrees = |warp: f64| Cell::number((1e3 * warp).round() / 1e3);
        let row = |i: usize| {
            let warps = [plates[i].rms_warp(), plates[i].largest_warp()].map(degrees);
            [Cell::index(i + 1), Cell::number(plates[i].area())].into_iter().chain(warps).collect()
        };
        let area = format!("area, {}²", self.unit.symbol());
        Table::new("Plates of one side", ["plate", &area, "RMS warp, °", "most warp, °"])
            .rows((0..plates.len()).map(row))
    }

    fn flat_of(&self, plate: usize) -> Panel {
        let flat: Vec<[DVec3; 2]> = (self.plating.plates()[plate].rulings().iter())
            .map(|ruling| ruling.flat.map(|point| point.extend(0.0)))
            .collect();
        self.flat_panel(plate, &flat, flat.len())
    }

    pub(super) fn overview(&self) -> Step {
        let fit = match self.warps().is_empty() {
            true => "they meet edge to edge with no stretching",
            false => "they meet edge to edge only if they are also forced where they are warped",
        };
        let caption = format!(
            "Each side of this hull is made of the flat plates that lie beside it. Bent along the marked lines, {fit}."
        );
        (Step::new(caption).panel(self.yard_panel(|_| 1.0, true)))
            .panel(self.flat_of(self.index))
            .table(self.plates_table())
    }

    /// The chosen plate in its place on the hull, with the points of its chines.
    pub(super) fn ruled(&self) -> Step {
        let (all, own): (Vec<_>, _) =
            (self.plating.plates().iter().flat_map(rulings).collect(), rulings(self.plate()));
        let mut panel = solid(&[&all, &mirrored(&all)]).with(self.wireframe());
        self.add_plate(&mut panel, &own);
        let chines = [0, 1].map(|side| edge(&own, side)).join(&DVec3::NAN);
        panel.add(Mark::line("chines", chines, Role::Given));
        for &(k, point) in self.handles.iter().filter(|_| self.handles.len() <= 80) {
            let grip = point_grip("chines", k, 3);
            panel.add(Mark::point(format!("p{k}"), point, Role::Given).weight(0.7).grip(grip));
        }
        let caption = format!(
            "Plate {} spans two chines. Its rulings are the straight lines on which it bends, placed so that it twists as little as it can: at most {}°.",
            self.index + 1,
            num((100.0 * self.plate().largest_warp()).round() / 100.0)
        );
        Step::new(caption).panel(panel).panel(self.section_panel()).table(self.plates_table())
    }

    /// A share `t` of the way through taking a plate off the hull.
    pub(super) fn stripping(&self, plate: usize, t: f64) -> Step {
        let caption = format!(
            "Plate {} comes off the hull and opens flat, with an area of {} {}². It is cut to its chines{}.",
            plate + 1,
            about(self.plating.plates()[plate].area()),
            self.unit.symbol(),
            if self.misfit > 0.0 { ", with no misfit" } else { "" }
        );
        let gone = |i: usize| if i == plate { t } else { f64::from(u8::from(i < plate)) };
        (Step::new(caption).panel(self.yard_panel(gone, false)))
            .panel(self.flat_of(plate))
            .table(self.plates_table())
    }

    pub(super) fn seams(&self) -> Step {
        let plates = self.plating.plates();
        let patterns = self.plating.patterns(self.strips).unwrap_or_default();
        let outline = |pattern: &Pattern| match self.rough {
            true => pattern
                .edges
                .iter()
                .flat_map(|edge| edge.points.iter().step_by(12))
                .copied()
                .collect(),
            false => pattern.outline(),
        };
        let outlines: Vec<Vec<DVec2>> = patterns.iter().map(outline).collect();
        let mut panel = (Panel::new(Space::Plane).axes("", ""))
            .title(format!("Every piece, seen from outside, in {}", self.unit.symbol()));
        for (k, (pattern, shift)) in patterns.iter().zip(nested(&outlines)).enumerate() {
            let role =
                if k < 2 * plates.len() { role(k % plates.len()) } else { Role::Construction };
            let placed = |point: DVec2| point.extend(0.0) + shift;
            let points: Vec<DVec3> =
                outlines[k].iter().chain(outlines[k].first()).map(|&p| placed(p)).collect();
            // Neighbours in the pile are named at different places along their length.
            let line = pattern.bends.get(pattern.bends.len() * (1 + k % 3) / 4);
            let name_place = match line.filter(|_| k < 2 * plates.len()) {
                Some(([a, b], _)) => a.midpoint(*b),
                None => pattern.centre,
            };
            let bends = segments(pattern.bends.iter().map(|bend| bend.0.map(placed)));
            panel = (panel.showing(points.clone()))
                .with(Mark::area(format!("fill{k}"), points.clone(), role).weight(1.5))
                .with(Mark::line(format!("bends{k}"), bends, Role::Guide).tone(role))
                .with(Mark::line(format!("piece{k}"), points, Role::Given).tone(role).weight(0.8))
                .with(
                    Mark::text(format!("name{k}"), placed(name_place), &pattern.name, Role::Given)
                        .centred(),
                );
        }
        let row = |i: usize| {
            let (below, above) =
                (plates[i - 1].flat_edge_lengths()[1], plates[i].flat_edge_lengths()[0]);
            let lengths = [plates[i].edge_lengths()[0], below, above].map(Cell::number);
            let name = Cell::prose(format!("{i} and {}", i + 1));
            [name].into_iter().chain(lengths).chain([excess(above, below)]).collect()
        };
        let seams = Table::new(
            "Shared edges",
            ["plates", "chine", "flat, below", "flat, above", "differ, %"],
        )
        .rows((1..plates.len()).map(row));
        let caption = "Two plates that share a chine have flat edges of different shapes but the same length, and closing the gap between them bends the hull into shape. Save these pieces from the ⋯ menu, to cut or to print.";
        let tables = (plates.len() > 1).then_some(seams).into_iter().chain([self.plates_table()]);
        tables.fold(Step::new(caption).panel(panel).panel(self.section_panel()), Step::table)
    }
}
