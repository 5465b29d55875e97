//! The chosen plate, rolled out on the floor.

use super::figure::{Rulings, edge, segments, solid};
use super::piece::Piece;
use super::width;
use crate::prelude::*;
use batten_geometry::DVec2;

fn length(line: &[DVec3]) -> f64 {
    line.windows(2).map(|ends| ends[0].distance(ends[1])).sum()
}

impl Piece<'_> {
    /// The ruling up to which the plate is flat once the bend at `line` has been opened.
    fn front(&self, line: usize) -> f64 {
        match line {
            0 => 0.0,
            _ if line + 1 == self.strips => self.trimming.rulings.len() as f64,
            _ => (self.ruling(line) + self.ruling(line + 1)) as f64 / 2.0,
        }
    }

    /// The plate on its way to the floor under it, flat up to the ruling `front`.
    fn rolled(&self, front: f64, carried: f64) -> Vec<[DVec3; 2]> {
        let rulings = &self.trimming.rulings;
        let floor = solid(&[rulings]).extent().0.z.min(0.0);
        let [a, b] = rulings[0];
        let origin = a.midpoint(b).with_z(floor) + DVec3::X * a.distance(b) / 2.0;
        self.unrolling.pose(&|place| (front - place).clamp(0.0, 1.0), carried, origin)
    }

    fn bends_table(&self, known: usize) -> Table {
        let row = |(line, bend): (usize, &batten_geometry::developable::Bend)| {
            let [a, b] = self.trimming.rulings[bend.ruling];
            let cells = [
                Cell::number(a.distance(b)),
                Cell::number(bend.angle),
                Cell::number(bend.width),
                Cell::number(bend.curvature()).tie(format!("k{line}")),
            ];
            [Cell::index(line)]
                .into_iter()
                .chain(cells.map(|cell| cell.once(line <= known)))
                .collect()
        };
        let title = format!("Bend lines, with lengths in {}", self.unit.symbol());
        Table::new(title, ["line", "length", "angle, °", "strip width", "curvature"])
            .rows((1..).zip(self.bends).map(row))
    }

    fn add_numbers(&self, panel: &mut Panel, rulings: &Rulings) {
        for line in 1..self.strips {
            let end = rulings[self.ruling(line)][1];
            panel.add(Mark::text(format!("number{line}"), end, line.to_string(), Role::Guide));
        }
    }

    /// A share `t` of the way through opening the bend at `line`, or laying the plate down.
    pub(super) fn rolling(&self, line: usize, t: f64) -> Step {
        let before = self.front(line.saturating_sub(1));
        let front = before + t * (self.front(line) - before);
        let plate = self.rolled(front, if line == 0 { t } else { 1.0 });
        let [start, end, flat] =
            [before, self.front(line), f64::INFINITY].map(|front| self.rolled(front, 1.0));
        let mut panel = solid(&[&start, &end, &flat]);
        self.add_plate(&mut panel, &plate);
        self.add_numbers(&mut panel, &plate);
        panel.add(Mark::line("target", super::figure::outline(&flat), Role::Ghost));
        let mut below = self.flat_panel(self.index, &self.unrolling.flat(), front as usize + 1);
        let Some(bend) = line.checked_sub(1).map(|k| self.bends[k]) else {
            let caption = "Lay the trimmed plate on the floor, resting on its first ruling. It touches all along that line, because a developable surface has one tangent plane for each ruling.";
            return Step::new(caption).panel(panel).panel(below).table(self.bends_table(0));
        };
        let id = format!("k{line}");
        let active = |ends: [DVec3; 2]| Mark::line("bend", ends.to_vec(), Role::Active).tie(&id);
        panel.add(active(plate[bend.ruling]));
        below.add(active(self.unrolling.flat()[bend.ruling]));
        let caption = format!(
            "Roll on past line {line}, which takes out {}° of bend. The plate only turns about its rulings, so no length in it changes.",
            about(bend.angle.abs())
        );
        let curvature = format!(
            r"κ = \frac[θ][w] = \frac[{} * π / 180][{}] = {}",
            num(bend.angle),
            num(bend.width),
            tie(&id, &num(bend.curvature()))
        );
        (Step::new(caption).formula(curvature).panel(panel).panel(below))
            .table(self.bends_table(line))
            .tint(id, Role::Active)
    }

    /// The flat plate as the main panel, over a graph of its curvature.
    fn laid_out(&self, step: Step, flat: &Rulings, add: impl FnOnce(Panel) -> Panel) -> Step {
        let mut panel = self.flat_panel(self.index, flat, flat.len());
        self.add_numbers(&mut panel, flat);
        let points: Vec<DVec3> = (1..)
            .zip(self.bends)
            .map(|(line, bend)| xy(f64::from(line), bend.curvature()))
            .collect();
        let graph = (Panel::new(Space::Graph).axes("line", "$κ$").counting())
            .title("Curvature to bend it back to")
            .showing([DVec3::ZERO, xy(self.strips as f64, 1e-3 / width(self.plate()))])
            .showing(points.clone())
            .with(Mark::line("curvature", points.clone(), Role::Construction))
            .with(Mark::dots("curvatures", points, Role::Result).weight(0.7));
        step.panel(add(panel)).panel(graph)
    }

    /// The longer chine by Konesky's equation, set on the flat plate by its two ends.
    fn integrated(&self, flat: &Rulings) -> Option<(Vec<DVec3>, f64)> {
        let [lower, upper] = self.plate().edge_lengths();
        let side = usize::from(upper > lower);
        let mut points = self.plating.sheets(self.index).ok()?[side].flat_edge().ok()?;
        if side == 1 {
            points.iter_mut().for_each(|point| point.y = -point.y);
        }
        let (edge, last) = (edge(flat, side), flat.len() - 1);
        let turn = DVec2::from_angle(points[last].angle_to((edge[last] - edge[0]).truncate()));
        let points: Vec<DVec3> =
            points.iter().map(|&q| edge[0] + turn.rotate(q).extend(0.0)).collect();
        let miss = points.iter().zip(&edge).map(|(a, b)| a.distance(*b)).fold(0.0, f64::max);
        turn.is_finite().then_some((points, miss))
    }

    pub(super) fn layout(&self) -> Step {
        let (flat, solid) = (self.unrolling.flat(), &self.trimming.rulings);
        let integrated = self.integrated(&flat);
        let agreement = integrated.as_ref().map_or(String::new(), |(_, miss)| {
            format!(
                " Konesky’s equation draws the flat chine $q$ from just that, and it is within {} {} of the rolled edge.",
                about(*miss),
                self.unit.symbol()
            )
        });
        let caption = format!(
            "Unrolling keeps the speed of a curve $p$, and the part of its bending that lies in the plate, along the unit vector $g$ square to it.{agreement}"
        );
        let row = |name: &str, line: &dyn Fn(&Rulings) -> Vec<DVec3>| {
            let (bent, laid) = (length(&line(solid)), length(&line(&flat)));
            vec![Cell::prose(name), Cell::number(bent), Cell::number(laid)]
        };
        let lengths = Table::new("Lengths", ["", "bent", "flat"]).rows([
            row("lower edge", &|rulings| edge(rulings, 0)),
            row("upper edge", &|rulings| edge(rulings, 1)),
            row("middle ruling", &|rulings| rulings[rulings.len() / 2].to_vec()),
        ]);
        let step = (Step::new(caption))
            .formula(r#"q'' = \frac[p'' * p'][p' * p'] q' + (p'' * g_["bent"]) g_["flat"]"#)
            .table(self.bends_table(usize::MAX))
            .table(lengths);
        self.laid_out(step, &flat, |panel| match integrated {
            Some((points, _)) => {
                panel.with(Mark::line("q", points, Role::Reference).weight(1.6).legend("$q$"))
            }
            None => panel,
        })
    }

    pub(super) fn sector(&self) -> Step {
        let (flat, [small, large, height]) =
            (self.unrolling.flat(), self.frustum().unwrap_or([0.0, 1.0, 1.0]));
        let slant = (large - small).hypot(height);
        let (radius, angle) = (large * slant / (large - small), 180.0 * (large - small) / slant);
        let directions: Vec<DVec2> = flat.iter().map(|[a, b]| (*b - *a).truncate()).collect();
        let turns =
            directions.windows(2).map(|pair| pair[0].perp_dot(pair[1]).atan2(pair[0].dot(pair[1])));
        let caption = format!(
            "A cone’s rulings all pass through its apex, so it unrolls to part of a ring. The ends of the rolled plate are {}° apart, against the closed form below.",
            num(turns.sum::<f64>().abs().to_degrees())
        );
        let step = Step::new(caption)
            .formula(format!(
                r"l = \sqrt[{}^2 + {}^2] = {}",
                num(large - small),
                num(height),
                num(slant)
            ))
            .formula(format!(
                r"R = \frac[r l][Δr] = \frac[{} * {}][{}] = {}",
                num(large),
                num(slant),
                num(large - small),
                tie("radius", &num(radius))
            ))
            .formula(format!(r"φ = 180° \frac[r][R] = {}°", num(angle)))
            .table(self.bends_table(usize::MAX))
            .tint("radius", Role::Active);
        let outer = usize::from(length(&edge(&flat, 1)) > length(&edge(&flat, 0)));
        let [first, last] = [flat[0], flat[flat.len() - 1]];
        let apex = first[outer] + (first[1 - outer] - first[outer]).normalize_or_zero() * radius;
        self.laid_out(step, &flat, |panel| {
            // The apex of a cone that is nearly a cylinder is too far off to show.
            (panel.showing((radius < 6.0 * large.max(slant)).then_some(apex)))
                .with(Mark::line("sides", segments([[apex, last[outer]]]), Role::Reference))
                .with(Mark::line("radius", vec![apex, first[outer]], Role::Active).label("$R$"))
                .with(Mark::point("apex", apex, Role::Given).label("apex"))
        })
    }
}
