//! The steps of the hydrostatic calculation.

use super::plan::{both_sides, draft_handle, end_on};
use super::{Move, Ship};
use crate::kit::figure::{glyph_weight, under};
use crate::kit::numbers::extent;
use crate::prelude::*;
use batten_geometry::hull::Ordinate;
use batten_geometry::integration::Quadrature;

impl Ship {
    pub(super) fn ordinate(&self, station: usize) -> Option<&Ordinate> {
        self.afloat.ordinates.iter().find(|row| row.station == Some(station))
    }

    /// A curve through values along the ship: Simpson's parabolas, kept from straying beyond their
    /// own three points.
    pub(super) fn faired(&self, points: Vec<DVec3>) -> Vec<DVec3> {
        let list = Points { dimension: 2, list: points };
        let Ok(sum) = Quadrature::of_table(&list.column(0), &list.column(1), 3) else {
            return list.list;
        };
        let arcs = sum.strips().iter().flat_map(|strip| {
            let (low, high) = extent(&sum.ys()[strip.samples()]);
            let ts = nodes::refine(strip.rule().nodes(), 8).into_iter();
            ts.map(move |t| strip.point(t)).map(move |p| xy(p.x, p.y.max(low).min(1.02 * high)))
        });
        arcs.collect()
    }

    /// A quantity at the stations before `count`, and once they are all there, its curve.
    fn curve_panel(&self, title: &str, value: fn(&Ordinate) -> f64, count: usize) -> Panel {
        let (low, high) = self.hull.bounds();
        let points: Vec<DVec3> =
            self.afloat.ordinates.iter().map(|row| xy(row.x, value(row))).collect();
        let mut panel = Panel::new(Space::Graph).title(title).axes("$x$", "");
        panel = panel.showing([xy(low.x, 0.0), xy(high.x, 0.0)]).showing(points.iter().copied());
        if count >= self.hull.sections().len() {
            let curve = self.faired(points.clone());
            panel.add(Mark::area("under", under(&curve), Role::Result).tie("sum"));
            panel.add(Mark::line("curve", curve, Role::Result).weight(0.7).traced());
        }
        for (i, section) in self.hull.sections().iter().enumerate().take(count) {
            let top = xy(section.x(), self.ordinate(i).map_or(0.0, value));
            let mark = Mark::point(format!("A{i}"), top, Role::Given).out_of([top.with_y(0.0)]);
            panel.add(mark.weight(0.7 * glyph_weight(points.len())));
        }
        panel
    }

    pub(super) fn areas_panel(&self, count: usize) -> Panel {
        self.curve_panel("Sectional-area curve", |row| row.area, count)
    }

    /// The half-breadths of a station up to the draft, and their spacing, if Simpson's rule on them
    /// gives its area.
    pub(super) fn simpson_offsets(&self, station: usize) -> Option<(Vec<f64>, f64)> {
        let offsets = self.hull.sections()[station].offsets();
        let wet = Points::of(offsets.iter().take_while(|p| p.z <= self.draft).map(|p| [p.z, p.y]));
        let (area, zs) = (self.ordinate(station)?.area, wet.column(0));
        let sum = Quadrature::of_table(&zs, &wet.column(1), 3).ok().filter(|_| zs.len() == 5)?;
        let gap = zs[1] - zs[0];
        let even = zs.windows(2).all(|pair| (pair[1] - pair[0] - gap).abs() < 1e-12 * gap);
        (even && (2.0 * sum.area() - area).abs() < 1e-12 * area).then(|| (wet.column(1), gap))
    }

    pub(super) fn area(&self, i: usize) -> Step {
        let (sections, id) = (self.hull.sections(), format!("A{i}"));
        let area = self.ordinate(i).map(|row| row.area);
        let remark = match area {
            _ if i + 1 == sections.len() => {
                "That completes the sectional-area curve, which shows how the volume is spread along the ship."
            }
            None => "It is clear of the water at this draft.",
            Some(0.0) => "It has no breadth under water.",
            _ => {
                "That is twice the area between the centreline and the section, up to the waterline."
            }
        };
        let mut step = Step::new(format!(
            "Station {i} has an immersed area of {}. {remark}",
            num(area.unwrap_or(0.0))
        ))
        .formula(format!(
            r#"{} = 2 \int_0^T y \, "d" z = {}"#,
            tie(&id, &format!("A_{i}")),
            num(area.unwrap_or(0.0))
        ));
        if let Some((ys, gap)) = self.simpson_offsets(i) {
            let terms = ["", "4 *", "2 *", "4 *", ""]
                .iter()
                .zip(ys)
                .map(|(times, y)| format!("{times} {}", num(y)));
            step = step.formula(format!(
                r"A_{i} = 2 * \frac[{}][3] ({})",
                num(gap),
                terms.collect::<Vec<_>>().join(" + ")
            ));
        }
        let outline: Vec<DVec3> =
            both_sides(&sections[i].outline(200)).into_iter().map(end_on).collect();
        let wet = outline.iter().map(|point| point.with_y(point.y.min(self.draft))).collect();
        let handle = xy(1.15 * self.hull.bounds().1.y, self.draft);
        let body = self
            .body_plan(usize::MAX)
            .showing([handle.with_y(self.hull.bounds().0.z) * xy(-1.0, 1.0), handle])
            .with(Mark::area("wet", wet, Role::Active).weight(1.5).tie(&id).legend("immersed area"))
            .with(
                Mark::horizontal("level", self.draft, Role::Result).weight(0.6).legend("waterline"),
            )
            .with(Mark::line("section", outline, Role::Active))
            .with(draft_handle(handle));
        let row = |j: usize| {
            let area = Cell::number(self.ordinate(j).map_or(0.0, |row| row.area));
            vec![
                Cell::index(j),
                Cell::number(sections[j].x()),
                area.tie(format!("A{j}")).once(j <= i),
            ]
        };
        step.panel(body)
            .panel(self.areas_panel(i + 1))
            .table(
                Table::new("Sections", ["station", "$x$", "area"])
                    .rows((0..sections.len()).map(row)),
            )
            .tint(id, Role::Active)
    }

    /// Whether the multipliers are 1, 4, 2, … 4, 1.
    pub(super) fn is_plain(&self) -> bool {
        let multipliers = self.sheet(|row| row.area).multipliers;
        let plain =
            |i: usize| if i == 0 || i + 1 == multipliers.len() { 1.0 } else { [2.0, 4.0][i % 2] };
        multipliers.iter().enumerate().all(|(i, multiplier)| (multiplier - plain(i)).abs() < 1e-9)
    }

    /// An integral along the ship, from the sum of its products.
    fn integral(&self, name: &str, sum: f64, value: f64) -> String {
        format!(
            r"{name} = \frac[h][3] Σ = \frac[{}][3] * {} = {}",
            num(self.spacing()),
            tie("sum", &num(sum)),
            num(value)
        )
    }

    /// The x of a centroid, from the sums of the moments and the products.
    fn centre(&self, name: &str, value: fn(&Ordinate) -> f64, x: f64) -> String {
        let sheet = self.sheet(value);
        let (moment, sum) = (tie("moment", &num(sheet.moment())), tie("sum", &num(sheet.sum())));
        let x = if sheet.moment() == 0.0 { self.amidships() } else { x };
        format!(
            r#""{name}" = {} + {} * \frac[{moment}][{sum}] = {}"#,
            num(self.amidships()),
            num(self.spacing()),
            num(x)
        )
    }

    /// Adds a point of the centreplane to the sheer plan and the body plan.
    fn add_centre(&self, panel: &mut Panel, name: &str, z: f64, role: Role) {
        let (plan, point) = (self.plan(), DVec3::new(self.afloat.lcb, 0.0, z));
        panel.add(Mark::point(format!("body-{name}"), plan.in_body(point), role).label(name));
        if z <= self.hull.bounds().1.z {
            panel.add(Mark::point(format!("sheer-{name}"), plan.in_sheer(point), role).label(name));
        }
    }

    fn add_flotation(&self, panel: &mut Panel, role: Role) {
        panel.add(
            Mark::point("F", self.plan().in_half_breadth(xy(self.afloat.lcf, 0.0)), role)
                .label("F"),
        );
    }

    pub(super) fn buoyancy(&self, at: Move) -> Step {
        let (afloat, areas) = (&self.afloat, self.sheet(|row| row.area));
        let (mut plan, mut curve) =
            (self.floating_plan(false), self.areas_panel(usize::MAX).linked());
        let table = |filled: usize| self.sheet_table("Displacement", "area", &areas, filled);
        let step = match at {
            Move::Multipliers => Step::new(if self.is_plain() {
                "Simpson’s rule fits a parabola to each three areas, with the multipliers 1, 4, 1. Where two parabolas meet, their 1s add up to 2."
            } else if afloat.ordinates.iter().any(|row| row.station.is_none()) {
                "Simpson’s multipliers, SM, cover the wet stations. Where the keel leaves the water between two stations, the wedge gets a short panel of its own."
            } else {
                "These stations do not pair off into equal intervals, so the multipliers, SM, are not all 1, 4, 2, 4, 1. Each is the weight of its station, in thirds of the mean spacing $h$."
            })
            .formula(format!("h = {}", num(self.spacing())))
            .table(table(1)),
            Move::Volume => Step::new("The displaced volume is the area under the sectional-area curve. Multiply each area by its multiplier, and add up the products.")
                .formula(self.integral("∇", areas.sum(), afloat.volume))
                .table(table(2)),
            Move::Lcb => {
                plan.add(Mark::line("lcb", [0.0, 1.0].map(|k| xy(afloat.lcb, self.draft - k * afloat.immersed_depth)).to_vec(), Role::Active));
                curve.add(Mark::vertical("lcb", afloat.lcb, Role::Active).legend("LCB"));
                Step::new("Buoyancy acts through the centroid of the volume. To find it along the ship, give each product a lever: its distance from amidships, in spacings.")
                    .formula(self.centre("LCB", |row| row.area, afloat.lcb))
                    .table(table(4))
            }
            _ => {
                let moments = self.sheet(|row| row.moment);
                self.add_centre(&mut plan, "B", afloat.kb, Role::Active);
                Step::new("For the height of the centre of buoyancy B, add up the moments of the sections about the baseline in the same way.")
                    .formula(r#"M_i = 2 \int_0^T z \, y \, "d" z"#)
                    .formula(format!(r#""KB" = \frac[{}][{}] = {}"#, tie("sum", &num(moments.sum())), num(areas.sum()), num(afloat.kb)))
                    .table(self.sheet_table("Moments about the baseline", "$M$", &moments, 2))
            }
        };
        step.panel(plan).panel(curve).tint("sum", Role::Result)
    }

    pub(super) fn flotation(&self, at: Move) -> Step {
        let (afloat, breadths) = (&self.afloat, self.sheet(|row| row.breadth));
        let mut plan = self.floating_plan(true);
        let mut curve = self.curve_panel("Breadth at the waterline", |row| row.breadth, usize::MAX);
        let table = |filled: usize| self.sheet_table("Waterplane", "breadth", &breadths, filled);
        let step = match at {
            Move::Waterplane => Step::new("The same multipliers, on the breadths at the waterline, give the area of the waterplane. It is the volume gained for each unit that the ship sinks.")
                .formula(self.integral("A_W", breadths.sum(), afloat.waterplane_area))
                .table(table(2)),
            Move::Lcf => {
                self.add_flotation(&mut plan, Role::Active);
                curve.add(Mark::vertical("lcf", afloat.lcf, Role::Active).legend("LCF"));
                Step::new("The centroid of the waterplane is the centre of flotation F. When a load moves fore or aft, the ship trims about it.")
                    .formula(self.centre("LCF", |row| row.breadth, afloat.lcf))
                    .table(table(4))
            }
            _ => {
                let cubes = self.sheet(|row| row.inertia);
                self.add_centres(&mut plan, Role::Active);
                curve = self.curve_panel("$2 y^3 / 3$ at the waterline", |row| row.inertia, usize::MAX);
                Step::new("When the ship heels a little, B swings about the metacentre M, and the ship rights herself if her centre of gravity is below M. Its height above B depends on the cubes of the half-breadths.")
                    .formula(self.integral("I", cubes.sum(), afloat.inertia))
                    .formula(format!(r#""BM" = \frac[I][∇] = \frac[{}][{}] = {}"#, num(afloat.inertia), num(afloat.volume), num(afloat.bm)))
                    .table(self.sheet_table("Second moment about the centreline", "$2 y^3 / 3$", &cubes, 2))
            }
        };
        step.panel(plan).panel(curve.linked()).tint("sum", Role::Result)
    }

    fn add_centres(&self, panel: &mut Panel, metacentre: Role) {
        self.add_centre(panel, "B", self.afloat.kb, Role::Term(0));
        self.add_centre(panel, "M", self.afloat.kb + self.afloat.bm, metacentre);
        self.add_flotation(panel, Role::Term(1));
    }

    pub(super) fn results(&self) -> Step {
        let afloat = &self.afloat;
        let mut plan = self.floating_plan(false);
        self.add_centres(&mut plan, Role::Term(2));
        let (length, beam, depth) =
            (afloat.waterline_length, afloat.waterline_beam, afloat.immersed_depth);
        let stern = afloat
            .ordinates
            .windows(2)
            .find(|pair| pair[0].breadth + pair[1].breadth > 0.0)
            .map_or(0.0, |pair| pair[0].x);
        let block = [(0.0, 0.0), (0.0, 1.0), (1.0, 1.0), (1.0, 0.0)]
            .map(|(x, y)| xy(stern + x * length, y * beam * depth));
        let curve = self.areas_panel(usize::MAX).linked().showing(block);
        let results = [
            ("volume ∇", afloat.volume),
            ("LCB", afloat.lcb),
            ("KB", afloat.kb),
            ("waterplane $A_W$", afloat.waterplane_area),
            ("LCF", afloat.lcf),
            ("BM", afloat.bm),
            ("$C_B$", afloat.block_coefficient),
        ];
        Step::new("The block coefficient is the share that the hull fills of the box round its waterplane, down to the keel. A frigate has about 0.5, and a tanker over 0.8.")
            .formula(format!(
                r"C_B = \frac[∇][L \, B \, T] = \frac[{}][{} * {} * {}] = {}",
                num(afloat.volume), num(length), num(beam), num(depth), num(afloat.block_coefficient)
            ))
            .panel(plan)
            .panel(curve.with(Mark::line("block", block.to_vec(), Role::Reference).legend("the box")))
            .table(Table::new(format!("At a draft of {}", num(self.draft)), ["", "value"]).rows(results.map(|(name, value)| vec![Cell::prose(name), Cell::number(value)])))
    }
}
