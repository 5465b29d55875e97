//! The plate, its generators and its directrix.

use super::{Move, Sweep};
use crate::prelude::*;
use batten_geometry::developable::{Generator, Transport};
use std::f64::consts::PI;

/// The places across the plate, in half-widths, at which it is sampled and its normals are drawn.
const ACROSS: [f64; 5] = [-1.0, -0.5, 0.0, 0.5, 1.0];
const ROWS: usize = 97;
/// Every so-manyth row is drawn as a generator.
const RULED: usize = 4;

/// The generators of a surface from its start to `t`.
fn generators(surface: &Transport, t: f64, count: usize) -> Vec<Generator> {
    nodes::even(0.0, t, count).into_iter().map(|t| surface.generator(t)).collect()
}

/// Separate straight lines as one broken line.
fn segments(ends: impl IntoIterator<Item = [DVec3; 2]>) -> Vec<DVec3> {
    ends.into_iter().flat_map(|[from, to]| [from, to, DVec3::NAN]).collect()
}

/// The vertices' arrows are scaled so that the longest has this length.
fn add_arrows(panel: &mut Panel, vertices: &[DVec3], vectors: &[DVec3], longest: f64) {
    let scale = longest / vectors.iter().map(|vector| vector.length()).fold(1e-300, f64::max);
    for (i, (&vertex, &vector)) in vertices.iter().zip(vectors).enumerate() {
        if vector.length() * scale > 0.04 * longest {
            let arrow = Mark::arrow(format!("w{i}"), vertex, vertex + vector * scale, Role::Active);
            panel.add(arrow.out_of([vertex]).label(format!("$w_{i}$")));
        }
    }
}

impl Sweep {
    fn end(&self) -> f64 {
        self.surface().last().t
    }

    /// A length for arrows, in proportion to the figure.
    fn reach(&self) -> f64 {
        0.16 * Points { dimension: 3, list: self.surface().directrix().vertices().to_vec() }.size()
    }

    /// The length of an arrow along a generator, which stands clear of the plate.
    fn arm(&self) -> f64 {
        self.width + 0.5 * self.reach()
    }

    fn line(&self, at: &Generator) -> [DVec3; 2] {
        [-self.width, self.width].map(|r| at.point + at.direction * r)
    }

    /// A point at `r` along a generator and the normal there, if the generators are turned about
    /// the directrix at an even rate, by `twist` radians from end to end.
    fn twisted_at(&self, at: &Generator, twist: f64, r: f64) -> (DVec3, DVec3) {
        let (tangent, rate) = (at.velocity.normalize(), twist / self.end());
        let (sin, cos) = (rate * (at.t - self.end() / 2.0)).sin_cos();
        let direction = at.direction * cos + at.normal() * sin;
        let along =
            at.velocity * (1.0 - r * at.acceleration.dot(direction) / at.velocity.length_squared());
        let normal = (along + tangent.cross(direction) * (r * rate)).cross(direction);
        (at.point + direction * r, normal.normalize_or_zero())
    }

    /// The generator on which the normals are compared.
    fn middle(&self) -> Generator {
        self.surface().generator(self.end() / 2.0)
    }

    /// The angle in degrees between the normals at the two ends of the twisted middle generator.
    pub(super) fn warp(&self) -> f64 {
        let [a, b] = [-self.width, self.width].map(|r| self.twisted_at(&self.middle(), PI, r).1);
        a.cross(b).length().atan2(a.dot(b)).to_degrees()
    }

    fn plate(&self, surface: &Transport, to: f64, twist: f64) -> Mark {
        let rows = generators(surface, to, ROWS);
        let grid =
            rows.iter().flat_map(|at| ACROSS.map(|r| self.twisted_at(at, twist, r * self.width)));
        let (points, normals) = grid.unzip();
        Mark::surface("plate", points, ACROSS.len(), Role::Result).normals(normals).wires(0, 0)
    }

    /// Adds the whole plate, ruled with its generators.
    fn add_plate(&self, panel: &mut Panel, surface: &Transport, twist: f64, faint: bool) {
        let plate = self.plate(surface, self.end(), twist);
        let rows = plate.points.chunks(ACROSS.len()).step_by(RULED);
        let lines = segments(rows.map(|row| [row[0], row[ACROSS.len() - 1]]));
        panel.add(Mark::line("generators", lines, Role::Result).weight(0.3).faint_if(faint));
        panel.add(plate.faint_if(faint));
    }

    fn view(&self) -> Panel {
        let hull = self.hull.get_or_init(|| {
            let mut hull = Vec::new();
            for surface in [self.surface(), self.alignment.surface()] {
                hull.extend(surface.directrix().vertices());
                hull.extend(
                    generators(surface, self.end(), 25).iter().flat_map(|at| self.line(at)),
                );
                hull.extend(
                    [surface.first(), surface.last()]
                        .map(|at| at.point + at.direction * self.arm()),
                );
            }
            hull
        });
        Panel::new(Space::Solid).hugging(hull.clone())
    }

    fn arrow(&self, id: &str, at: &Generator, direction: DVec3, role: Role) -> Mark {
        Mark::arrow(id, at.point, at.point + direction * self.arm(), role)
    }

    /// The student's polygon, whose vertices can be dragged at every step.
    fn add_polygon(&self, panel: &mut Panel, role: Role, named: bool) {
        let vertices = self.surface().directrix().vertices();
        let name = if role == Role::Ghost { "first polygon" } else { "polygon" };
        panel.add(Mark::line("polygon", vertices.to_vec(), role).weight(0.75).legend(name));
        for (i, &vertex) in vertices.iter().enumerate() {
            let mark = Mark::point(format!("p{i}"), vertex, role);
            panel.add(
                mark.grip(Grip::new("points", i, Motion::Free))
                    .label_if(named && vertices.len() <= CROWD, format!("$P_{i}$")),
            );
        }
    }

    pub(super) fn panel(&self, at: Move, t: f64) -> Panel {
        let passes = match at {
            Move::Pass(i) => i + 1,
            Move::Outcome => self.alignment.passes().len(),
            _ => 0,
        };
        let (surface, mut panel) = (&self.alignment.surfaces()[passes], self.view());
        let (first, last) = (surface.first(), surface.last());
        let path = generators(surface, self.end(), 2 * ROWS).iter().map(|at| at.point).collect();
        panel.add(Mark::line("directrix", path, Role::Result).legend("directrix"));
        let role = if passes > 0 { Role::Ghost } else { Role::Polygon };
        self.add_polygon(&mut panel, role, at == Move::Start);
        match at {
            Move::Twisted => self.add_normals(&mut panel, PI),
            Move::Untwisted => self.add_normals(&mut panel, PI * (1.0 - t)),
            Move::Rule => {
                self.add_plate(&mut panel, surface, 0.0, true);
                self.add_frame(&mut panel, &self.middle());
            }
            Move::FirstSlope | Move::SecondSlope => self.add_slopes(&mut panel, at),
            Move::Stride(i) => self.add_stride(&mut panel, i, t),
            Move::Meet | Move::Edge => {
                self.add_plate(&mut panel, surface, 0.0, true);
                self.add_regression(&mut panel, at);
            }
            _ => {
                self.add_plate(
                    &mut panel,
                    surface,
                    0.0,
                    matches!(at, Move::Gap | Move::Sensitivity),
                );
                panel.add(self.arrow("g0", &first, first.direction, Role::Given).label("$g_0$"));
                panel.add(self.arrow("g", &last, last.direction, Role::Term(0)).label("$g$"));
            }
        }
        if matches!(at, Move::Gap | Move::Sensitivity | Move::Pass(_) | Move::Outcome) {
            let wanted = self.arrow("wanted", &last, self.alignment.target(), Role::Reference);
            panel.add(
                wanted
                    .weight(1.4)
                    .legend("generator wanted")
                    .label_if(self.gap(passes).abs() > 0.1, "$G$"),
            );
        }
        let vertices = surface.directrix().vertices();
        if at == Move::Sensitivity {
            add_arrows(&mut panel, vertices, &self.alignment.passes()[0].directions, self.reach());
        } else if passes > 0 {
            let before = self.surface().directrix().vertices().to_vec();
            let moved = Mark::line("moved", vertices.to_vec(), Role::Active).weight(0.5);
            panel.add(moved.out_of(before.clone()).legend("moved polygon"));
            panel.add(Mark::dots("vertices", vertices.to_vec(), Role::Active).out_of(before));
        }
        panel
    }

    fn add_normals(&self, panel: &mut Panel, twist: f64) {
        let middle = self.middle();
        self.add_plate(panel, self.surface(), twist, false);
        panel.add(Mark::line("ruling", self.line(&middle).to_vec(), Role::Term(0)).weight(1.4));
        // The side that the opening view looks at.
        let side = middle.normal().dot(DVec3::new(-0.5, -0.75, 0.45)).signum();
        for (k, r) in ACROSS.into_iter().enumerate() {
            let (point, normal) = self.twisted_at(&middle, twist, r * self.width);
            let head = point + normal * (1.3 * side * self.reach());
            let arrow = Mark::arrow(format!("n{k}"), point, head, Role::Active).weight(0.75);
            panel.add(arrow.tie("warp").legend_if(k == 0, "normals"));
        }
    }

    fn add_frame(&self, panel: &mut Panel, at: &Generator) {
        panel.add(self.arrow("g", at, at.direction, Role::Term(0)).label("$g$"));
        panel.add(self.arrow("v", at, at.velocity.normalize(), Role::Term(1)).label("$p'$"));
        if let Some(bend) = at.acceleration.try_normalize() {
            panel.add(self.arrow("a", at, bend, Role::Term(2)).label("$p″$"));
        }
    }

    fn add_slopes(&self, panel: &mut Panel, at: Move) {
        let stride = &self.carried.steps()[0];
        let (from, h) = (stride.from, stride.length);
        panel.add(Mark::line("done", self.line(&from).to_vec(), Role::Result).weight(0.6));
        match at {
            Move::FirstSlope => self.add_frame(panel, &from),
            _ => panel.add(self.arrow("g", &from, from.direction, Role::Term(0)).label("$g$")),
        }
        // A slope is drawn as the change that it would make to the arrow in half a step.
        let mut add = |id: &str, tip: DVec3, slope: DVec3, label: &str| {
            let head = tip + slope * (self.arm() * h / 2.0);
            if slope != DVec3::ZERO {
                panel.add(Mark::arrow(id, tip, head, Role::Active).label(label).out_of([tip]));
            }
        };
        add("k1", from.point + from.direction * self.arm(), stride.slopes[0], "$k_1$");
        if at == Move::SecondSlope {
            let (middle, trial) = self.trial();
            add("k2", middle.point + trial * self.arm(), stride.slopes[1], "$k_2$");
            panel.add(self.arrow("trial", &middle, trial, Role::Term(3)).label("$g_m$"));
        }
    }

    /// The plate as far as it has been carried, ruled where the steps ended.
    fn add_stride(&self, panel: &mut Panel, i: usize, t: f64) {
        let strides = self.carried.steps();
        let (stride, role) =
            (&strides[i], if strides[i].to.is_some() { Role::Active } else { Role::Error });
        let reached = stride.from.t + stride.length * t;
        let laid = if stride.to.is_some() { reached } else { stride.from.t };
        if laid > 0.0 {
            panel.add(self.plate(self.surface(), laid, 0.0));
        }
        let done = strides[..i].iter().filter_map(|stride| stride.to).chain([strides[0].from]);
        let done = Mark::line("done", segments(done.map(|at| self.line(&at))), Role::Result);
        panel.add(done.weight(0.6));
        let along = nodes::even(stride.from.t, reached, 25);
        let path = along.into_iter().map(|t| self.surface().generator(t).point).collect();
        let name = if stride.to.is_some() { "step taken" } else { "step refused" };
        panel.add(Mark::line("stride", path, role).weight(1.6).legend(name));
        let tip = self.surface().generator(reached);
        let line = self.line(&tip).to_vec();
        panel.add(match stride.to {
            Some(_) => Mark::line("new", line, role),
            None => Mark::line("new", line, Role::Ghost).tone(role).weight(1.5),
        });
        let from = &stride.from;
        panel.add(self.arrow("g", from, from.direction, Role::Term(0)).label("$g$"));
    }

    fn add_regression(&self, panel: &mut Panel, at: Move) {
        let Some((tightest, r)) = self.tightest().and_then(|at| Some((at, at.regression()?)))
        else {
            return;
        };
        // Further off than this, the edge is out of sight.
        let far = 12.0 * self.reach() + self.width;
        let near = |at: &Generator| at.regression().filter(|r| r.abs() < far);
        let ray = |at: &Generator, r: f64| [at.point, at.point + at.direction * r];
        if at == Move::Meet {
            let fan = (-3..=3)
                .map(|k| self.surface().generator(tightest.t + f64::from(k) * self.end() / 48.0));
            let rays = segments(fan.map(|at| ray(&at, (1.25 * r).clamp(-far, far))));
            panel.add(Mark::line("rays", rays, Role::Construction).legend("generators, extended"));
        } else {
            let rows = generators(self.surface(), self.end(), 4 * ROWS - 3);
            let rays = rows.iter().step_by(2 * RULED).filter_map(|at| Some(ray(at, near(at)?)));
            panel.add(Mark::line("all-rays", segments(rays), Role::Construction).faint());
            let edge = |limit: f64| {
                let mut points = Vec::new();
                for pair in rows.windows(2) {
                    let ends = near(&pair[0]).zip(near(&pair[1]));
                    match ends.filter(|(a, b)| a * b > 0.0 && a.abs().min(b.abs()) <= limit) {
                        Some((a, b)) => points.extend([ray(&pair[0], a)[1], ray(&pair[1], b)[1]]),
                        None => points.push(DVec3::NAN),
                    }
                }
                points.dedup();
                points
            };
            panel.add(Mark::line("edge", edge(far), Role::Term(3)).legend("edge of regression"));
            if r.abs() <= self.width {
                let fold = Mark::line("fold", edge(self.width), Role::Error).weight(2.2);
                panel.add(fold.legend("within the plate"));
            }
        }
        let ends = ray(&tightest, r);
        panel.add(Mark::line("r", ends.to_vec(), Role::Active).label("$r$"));
        panel.add(Mark::point("meeting", ends[1], Role::Active).tie("r"));
    }
}
