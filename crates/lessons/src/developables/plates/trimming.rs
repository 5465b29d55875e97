//! One plate, and how its neighbours cut it.

use super::figure::{self, label_place, role, solid};
use super::piece::Piece;
use super::{rulings, width};
use crate::prelude::*;
use batten_geometry::developable::Cut;

const SIDES: [&str; 2] = ["lower", "upper"];
/// How far a blank reaches past each chine, as a share of the plate's width.
const OVERHANG: f64 = 0.3;

impl Piece<'_> {
    pub(super) fn is_phantom(&self, side: usize) -> bool {
        self.index == [0, self.plating.plates().len() - 1][side]
    }

    /// The edge that is cut ruling by ruling: one with a real neighbour, if there is one.
    pub(super) fn first_side(&self) -> usize {
        usize::from(!self.is_phantom(1))
    }

    pub(super) fn cut(&self, line: usize) -> &Cut {
        &self.trimming.cuts[self.first_side()][self.ruling(line)]
    }

    /// The point p of a bend line, and its unit vector g towards the first edge.
    pub(super) fn ray(&self, line: usize) -> (DVec3, DVec3) {
        let ends = self.trimming.blank[self.ruling(line)];
        let p = ends[0].midpoint(ends[1]);
        (p, (ends[self.first_side()] - p).normalize_or_zero())
    }

    fn neighbour_name(&self, side: usize) -> String {
        match self.is_phantom(side) {
            true => format!("the {} phantom", SIDES[side]),
            false => format!("plate {}", self.index + 2 * side),
        }
    }

    fn neighbour_role(&self, side: usize) -> Role {
        if self.is_phantom(side) { Role::Construction } else { role(self.index + 2 * side - 1) }
    }

    /// The rulings of a neighbour. A phantom is drawn on both sides of the plate.
    fn neighbour(&self, side: usize) -> Vec<[DVec3; 2]> {
        let shares = if self.is_phantom(side) { [0.2, -0.45] } else { [0.0, 1.0] };
        let rulings = self.trimming.neighbours[side].rulings().into_iter();
        rulings.map(|[a, b]| shares.map(|share| a.lerp(b, share))).collect()
    }

    /// How far a cut is from its chine, along the ruling.
    fn stray(&self, side: usize, k: usize) -> f64 {
        let stray = self.trimming.cuts[side][k].point.distance(self.trimming.blank[k][side]);
        if stray > 1e-6 * self.trimming.cuts[side][k].distance.abs() { stray } else { 0.0 }
    }

    /// The plate with so many rulings cut at its first edge, and at the other.
    fn partly_cut(&self, counts: [usize; 2]) -> Vec<[DVec3; 2]> {
        let (blank, overhang) = (&self.trimming.blank, OVERHANG * width(self.plate()));
        let ruling = |k: usize| {
            // At a tip the ruling has no direction of its own.
            let inner = blank[k.clamp(1, blank.len() - 2)];
            [0, 1].map(|side| match k < counts[usize::from(side != self.first_side())] {
                true => self.trimming.rulings[k][side],
                false => {
                    let own = (blank[k][side] - blank[k][1 - side]).try_normalize();
                    let out = own.unwrap_or((inner[side] - inner[1 - side]).normalize_or_zero());
                    blank[k][side] + overhang * out
                }
            })
        };
        (0..blank.len()).map(ruling).collect()
    }

    /// The plate between its neighbours, with their seams as far as they have been cut.
    fn between_neighbours(&self, counts: [usize; 2], phantoms: bool) -> Panel {
        let neighbours = [0, 1].map(|side| self.neighbour(side));
        let mut panel = solid(&[&self.partly_cut([0, 0]), &neighbours[0], &neighbours[1]]);
        let plate = self.partly_cut(counts);
        self.add_plate(&mut panel, &plate);
        if counts == [0, 0] {
            panel.add(Mark::text(
                "name",
                label_place(1, &plate),
                format!("plate {}", self.index + 1),
                Role::Given,
            ));
        }
        for side in (0..2).filter(|&side| phantoms || !self.is_phantom(side)) {
            let (rulings, role) = (&neighbours[side], self.neighbour_role(side));
            let name = self.neighbour_name(side).replace("the ", "");
            panel.add(self.surface(SIDES[side], rulings, role).faint_if(!self.is_phantom(side)));
            let place = rulings[rulings.len() * (1 + 2 * side) / 4][1];
            panel
                .add(Mark::text(format!("name{side}"), place, name, Role::Construction).tone(role));
            let count = counts[usize::from(side != self.first_side())];
            if count > 0 {
                let seam = (0..plate.len()).map(|k| plate[k.min(count - 1)][side]).collect();
                panel.add(Mark::line(format!("seam{side}"), seam, Role::Given).traced());
            }
        }
        panel
    }

    pub(super) fn blank(&self) -> Step {
        let caption = match self.misfit > 0.0 {
            true => format!(
                "The surface has no edges of its own, for its rulings go on past the chines. This one lies {} {} outside them, as a fitted surface might.",
                about(self.misfit),
                self.unit.symbol()
            ),
            false => "The surface has no edges of its own, for its rulings go on past the chines. Its edges will be where it passes through its neighbours.".to_owned(),
        };
        (Step::new(caption).formula("r(t, s) = p(t) + s g(t)"))
            .panel(self.between_neighbours([0, 0], false))
            .panel(self.section_panel())
    }

    pub(super) fn neighbours(&self) -> Step {
        let count = self.plating.plates().len();
        let caption = format!(
            "It is cut by {} and {}. An outer edge has no neighbour, so a phantom surface is stood square to it, and the hull needs {} surfaces in all.",
            self.neighbour_name(0),
            self.neighbour_name(1),
            count + 2
        );
        let mut section = self.section_panel();
        let (first, last) =
            (rulings(&self.plating.plates()[0]), rulings(&self.plating.plates()[count - 1]));
        for (side, rulings) in [first, last].iter().enumerate() {
            let ends = rulings[rulings.len() / 2].map(|point| xy(point.y, point.z));
            let across = 0.4 * DVec3::Z.cross(ends[1] - ends[0]);
            let line = vec![ends[side] - across, ends[side] + across];
            let mark = Mark::line(SIDES[side], line.clone(), Role::Active);
            section = section.showing(line).with(mark.legend_if(side == 0, "phantoms"));
        }
        Step::new(caption).panel(self.between_neighbours([0, 0], true)).panel(section)
    }

    fn cuts_table(&self, side: usize, lines: usize) -> Table {
        let row = |line: usize| {
            let k = self.ruling(line);
            let cut = &self.trimming.cuts[side][k];
            let last = match cut.guarded {
                true => Cell::prose("guarded"),
                false => Cell::number(self.stray(side, k)),
            };
            let cells = [
                Cell::number(cut.angle),
                cut.predicted.map_or(Cell::blank(), Cell::number),
                Cell::number(cut.distance).tie(format!("s{line}")),
                last,
            ];
            [Cell::index(line)]
                .into_iter()
                .chain(cells.map(|cell| cell.once(line < lines)))
                .collect()
        };
        let headings = ["line", "angle, °", "predicted", "$s$", "off the chine"];
        Table::new(format!("Cuts at the {} edge", SIDES[side]), headings)
            .rows((0..=self.strips).map(row))
    }

    /// The plane that holds a ruling and its neighbour's normal.
    fn cut_panel(&self, line: usize) -> Panel {
        let (cut, side, size) = (self.cut(line), self.first_side(), width(self.plate()));
        let (end, (sin, cos)) = (xy(cut.distance, 0.0), cut.angle.to_radians().sin_cos());
        let (along, p) = (0.6 * size * xy(cos, sin), DVec3::ZERO);
        let ruling = vec![xy(-0.5 * size, 0.0), end + xy(OVERHANG * size, 0.0)];
        let plane =
            Mark::line("plane", vec![end - 0.4 * along, end + along], Role::Reference).weight(1.5);
        let normal = end + 0.3 * size * xy(-sin, cos);
        Panel::new(Space::Plane)
            .axes("$s$", "")
            .without_y_ticks()
            .showing([ruling[0], ruling[1], end - 0.4 * along, end + along, normal])
            .with(
                Mark::line("ruling", ruling, Role::Term(0)).tone(role(self.index)).legend("ruling"),
            )
            .with(plane.tone(self.neighbour_role(side)).legend("neighbour’s tangent plane"))
            .with(Mark::arrow("g", p, xy(0.25 * size, 0.0), Role::Given).label("$g$"))
            .with(Mark::arrow("n", end, normal, Role::Given).label("$n$"))
            .with(Mark::point("p", p, Role::Given).label("$p$"))
            .with(Mark::point("cut", end, Role::Active).tie(format!("s{line}")).label("$r$"))
    }

    pub(super) fn cutting(&self, line: usize) -> Step {
        let (cut, side, (p, g), id) =
            (self.cut(line), self.first_side(), self.ray(line), format!("s{line}"));
        let (name, angle) = (self.neighbour_name(side), about(cut.angle));
        let step = match (cut.guarded, cut.predicted) {
            (true, _) if cut.distance < 1e-6 * width(self.plate()) => Step::new(format!(
                "At line {line} the plate comes to a point, so there is nothing to cut."
            )),
            (true, _) => Step::new(format!(
                "Line {line} meets {name} at only {angle}°. Dividing by so small a $g * n$ cannot be trusted, so the line keeps its designed end."
            )),
            (false, predicted) => {
                let caption = match predicted {
                    Some(_) => format!(
                        "March on to line {line}. The rate of change of $s$ predicts its end, and the tangent plane of {name} corrects that."
                    ),
                    None => format!(
                        "Line {line} starts from its middle $p$ and ends in the tangent plane of {name}. That plane has the normal $n$, and holds the neighbour’s whole ruling, with its point $f$."
                    ),
                };
                let rate = predicted.map(|_| r"s' = -\frac[(p' + s g') * n][g * n]".to_owned());
                let plane = format!(
                    r"s = \frac[(f - p) * n][g * n] = \frac[{}][{}] = {}",
                    num((cut.ruling[1] - p).dot(cut.normal)),
                    num(g.dot(cut.normal)),
                    tie(&id, &num(cut.distance))
                );
                rate.into_iter().chain([plane]).fold(Step::new(caption), Step::formula)
            }
        };
        let panel = (self.between_neighbours([self.ruling(line) + 1, 0], true))
            .with(Mark::line("across", cut.ruling.to_vec(), Role::Reference))
            .with(Mark::point("f", cut.ruling[1], Role::Reference).weight(0.7).label("$f$"))
            .with(Mark::line("ray", vec![p, cut.point], Role::Active))
            .with(Mark::point("p", p, Role::Given).weight(0.7).label("$p$"))
            .with(Mark::point("cut", cut.point, Role::Active).tie(&id).label("$r$"));
        (step.panel(panel).panel(self.cut_panel(line)))
            .table(self.cuts_table(side, line + 1))
            .tint(id, Role::Active)
    }

    /// The angle at which each ruling meets each neighbour.
    fn angles_panel(&self) -> Panel {
        let mut panel = (Panel::new(Space::Graph).axes("line", "°").counting())
            .title("Angle of each cut")
            .showing([xy(0.0, 0.0), xy(self.strips as f64, self.guard)])
            .with(Mark::horizontal("guard", self.guard, Role::Reference).legend("guard"));
        for (side, cuts) in self.trimming.cuts.iter().enumerate() {
            let lines = nodes::even(0.0, self.strips as f64, cuts.len());
            let point = |(line, cut): (f64, &Cut)| {
                xy(line, if cut.angle > 0.0 { cut.angle } else { f64::NAN })
            };
            let points: Vec<DVec3> = lines.into_iter().zip(cuts).map(point).collect();
            let mark = Mark::line(SIDES[side], points.clone(), Role::Term(0)).label(SIDES[side]);
            panel = panel.showing(points).with(mark.tone(self.neighbour_role(side)));
        }
        panel
    }

    pub(super) fn other_edge(&self) -> Step {
        let side = 1 - self.first_side();
        let caption = format!(
            "Cut the {} edge against {} in the same way. Each edge now lies in both of its surfaces, so the seam has no gap.",
            SIDES[side],
            self.neighbour_name(side)
        );
        (Step::new(caption).panel(self.between_neighbours([usize::MAX; 2], true)))
            .panel(self.angles_panel())
            .table(self.cuts_table(side, usize::MAX))
    }

    pub(super) fn guarding(&self) -> Step {
        let Self { trimming, .. } = self;
        let cuts = || (0..2).flat_map(|side| (0..trimming.blank.len()).map(move |k| (side, k)));
        let guarded: Vec<DVec3> = (trimming.cuts.iter().flatten())
            .filter(|cut| cut.guarded && cut.distance > 1e-6 * width(self.plate()))
            .map(|cut| cut.point)
            .collect();
        let stray = |(side, k): &(usize, usize)| self.stray(*side, *k);
        let worst =
            cuts().max_by(|a, b| stray(a).total_cmp(&stray(b))).filter(|at| stray(at) > 0.0);
        let mut panel = self.between_neighbours([usize::MAX; 2], true);
        let finding = match worst {
            Some((side, k)) => {
                let cut = &trimming.cuts[side][k];
                let design = figure::outline(&trimming.blank);
                panel.add(Mark::line("design", design, Role::Reference).legend("designed edge"));
                panel.add(Mark::point("worst", cut.point, Role::Error).label("furthest"));
                format!(
                    "the edge strays by up to {} {}, where the angle is {}°",
                    about(self.stray(side, k)),
                    self.unit.symbol(),
                    about(cut.angle)
                )
            }
            None => "no cut strays from its chine".to_owned(),
        };
        let caption = format!(
            "Where two plates are nearly coplanar, a small misfit $δ$ moves their intersection a long way. Here the guard holds {} of the {} ends, and {finding}.",
            guarded.len(),
            cuts().count()
        );
        if !guarded.is_empty() {
            panel.add(Mark::dots("guarded", guarded, Role::Active).weight(0.5).legend("guarded"));
        }
        (Step::new(caption).formula(r#"Δs ≈ \frac[δ][\tan("angle")]"#))
            .panel(panel)
            .panel(self.angles_panel())
            .table(self.cuts_table(self.first_side(), usize::MAX))
    }
}
