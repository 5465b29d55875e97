//! What is said as the directrix is traced, fitted, aligned and measured.

use super::Fitting;
use crate::kit::spline::tidy_point;
use crate::prelude::*;
use batten_geometry::developable::{AlignmentEnd, Crossing, EdgeDistance, Transport};

pub(super) const CODE: &[&str] = &[
    "find the rulings between the edges",
    "from the offset, cross each ruling squarely",
    "fit a B-spline to that trace",
    "make its ends square to the end rulings",
    "align its last generator",
    "measure how far the edges are from it",
    "move the vertices to lessen that",
];

impl Fitting {
    /// A point of the plate, without the rounding error of its computation.
    pub(super) fn written(&self, point: DVec3) -> String {
        tuple(tidy_point(point, 100.0 * self.gauge.length()), 3)
    }

    pub(super) fn largest(&self, distance: &EdgeDistance) -> f64 {
        self.tidy(distance.worst().map_or(0.0, |foot| foot.distance.abs()))
    }

    /// How near each of these surfaces is to the edges and to the last ruling.
    pub(super) fn comparison(
        &self,
        title: &str,
        surfaces: &[(&str, &Transport, &EdgeDistance)],
    ) -> Table {
        let row = |&(name, surface, distance): &(&str, &Transport, &EdgeDistance)| {
            vec![
                Cell::prose(name),
                Cell::brief(self.tidy(distance.rms)),
                Cell::brief(self.largest(distance)),
                Cell::brief(self.gap(surface)),
                Cell::prose(if self.trace.fold(surface).is_some() { "yes" } else { "no" }),
            ]
        };
        Table::new(title, ["Surface", "RMS", "Largest", "End gap in degrees", "Folds"])
            .rows(surfaces.iter().map(row))
    }

    pub(super) fn start(&self) -> Step {
        Step::new(format!(
            "This plate is exactly developable, and comes from a directrix of only {} vertices. The edges $a$ and $b$ that it is meant to fit lie up to {} from it.",
            self.surface().directrix().vertices().len(),
            about(self.largest(self.distance()))
        ))
        .code(CODE, None)
    }

    pub(super) fn rulings(&self) -> Step {
        Step::new(match self.marched {
            true => "The start is a row of rulings from Konesky’s differential equations. They stop when either edge runs out, and may fan where the plate is nearly flat.",
            false => "The start is the row of rulings with the least warp. They join the two edges, but the surface through them need be neither smooth nor quite developable.",
        })
        .code(CODE, 0)
    }

    /// The sum of the unit directions of ruling `k` and the one before.
    pub(super) fn mean(&self, k: usize) -> DVec3 {
        let crossings = self.trace.crossings();
        tidy_point(crossings[k - 1].direction() + crossings[k].direction(), 100.0)
    }

    pub(super) fn cross(&self, k: usize) -> Step {
        let crossings = self.trace.crossings();
        let Crossing { ends: [a, b], offset, point, .. } = crossings[k];
        let step = if k == 0 {
            Step::new(format!(
                "The directrix can start anywhere on the first ruling, from $A$ to $B$. The offset $α = {}$ says how far along.",
                num(offset)
            ))
        } else {
            let outside = !(-1e-9..=1.0 + 1e-9).contains(&offset);
            Step::new(format!(
                "From the last point $q$, go square to $m$, the sum of this ruling’s unit direction and the last one’s. {}",
                if outside { "Here the trace has left the plate, and runs on the rulings’ extensions." } else { "The offset drifts as it must, to keep the trace square." }
            ))
            .formula(format!(
                r"α = \frac[(q - A) * m][(B - A) * m] = \frac[{}][{}] = {}",
                num(self.tidy((crossings[k - 1].point - a).dot(self.mean(k)))),
                num((b - a).dot(self.mean(k))),
                num(self.tidy(offset * self.gauge.length()) / self.gauge.length())
            ))
        };
        let row = |i: usize| {
            let cell = Cell::number(crossings[i].offset);
            vec![Cell::index(i), if i == k { cell.tie("crossing") } else { cell.once(i < k) }]
        };
        step.formula(format!(
            "{} = (1 - α) A + α B = {}",
            tie("crossing", "p"),
            self.written(point)
        ))
        .tint("crossing", Role::Active)
        .code(CODE, 1)
        .table(
            Table::new("The trace", ["Ruling", "$α$"])
                .rows([0].into_iter().chain(self.legs()).map(row)),
        )
    }

    /// How far each crossing is from its point on the least-squares curve.
    pub(super) fn residuals(&self) -> Vec<f64> {
        let curve = self.fit.least_squares().curve();
        let residual = |crossing: &Crossing| {
            curve
                .point(self.parameter(crossing))
                .map_or(0.0, |point| point.distance(crossing.point))
        };
        self.trace.crossings().iter().map(|crossing| self.tidy(residual(crossing))).collect()
    }

    fn vertices(&self, vertices: &[DVec3]) -> Table {
        let row = |(i, &vertex): (usize, &DVec3)| {
            let vertex = tidy_point(vertex, 100.0 * self.gauge.length());
            let cells = vertex.to_array().map(|value| Cell::number(value).tie(format!("c{i}")));
            [Cell::prose(format!("$C_{i}$"))].into_iter().chain(cells).collect()
        };
        Table::new("The vertices", ["", "$x$", "$y$", "$z$"])
            .rows(vertices.iter().enumerate().map(row))
    }

    pub(super) fn fitted(&self) -> Step {
        let vertices = self.fit.least_squares().curve().points();
        Step::new(format!(
            "Least squares fits a cubic B-spline of {} vertices to the trace $q(t)$, and smooths out its wobbles. The two are at most {} apart.",
            vertices.len(),
            about(self.residuals().into_iter().fold(0.0, f64::max))
        ))
        .formula(r"p(t) = \sum_j N_j (t) \, C_j")
        .formula(r"\sum_j C_j \int N_i N_j \, d t = \int N_i \, q \, d t")
        .code(CODE, 2)
        .table(self.vertices(vertices))
    }

    /// How far the first vertex slides along the first ruling, and that ruling's direction.
    pub(super) fn slide(&self) -> (f64, DVec3) {
        let (vertices, g) =
            (self.fit.least_squares().curve().points(), self.trace.crossings()[0].direction());
        (self.tidy(g.dot(vertices[1] - vertices[0])), tidy_point(g, 100.0))
    }

    pub(super) fn squared(&self) -> Step {
        let vertices = self.fit.alignment().surfaces()[0].directrix().vertices();
        Step::new("The fit does not leave the end rulings quite squarely, so they could not be generators. Each end vertex slides along its ruling $g$ until it is abreast of the next.")
            .formula(format!("s = (C_1 - C_0) * g = {}", num(self.slide().0)))
            .formula(format!(r"{} ← C_0 + s \, g = {}", tie("c0", "C_0"), self.written(vertices[0])))
            .tint("c0", Role::Active)
            .tint(format!("c{}", vertices.len() - 1), Role::Active)
            .code(CODE, 3)
            .table(self.vertices(vertices))
    }

    pub(super) fn aligned(&self, passes: usize) -> Step {
        let alignment = self.fit.alignment();
        let gap = |i: usize| self.gap(&alignment.surfaces()[i]);
        let news = match passes {
            0 => format!(
                "Carried along the spline, the first ruling sweeps an exactly developable surface. It arrives {}° from the last ruling.",
                about(gap(0))
            ),
            _ => format!(
                "The vertices move along their sensitivities, and the gap falls to {}°.",
                about(gap(passes))
            ),
        };
        let ending = match alignment.end() {
            _ if passes < alignment.passes().len() => "",
            AlignmentEnd::Aligned => " The ends are aligned.",
            AlignmentEnd::Flat => " The directrix is straight, so no small move can close that.",
            _ => " The alignment can close it no further; more vertices may help.",
        };
        let row = |i: usize| {
            let cell = Cell::number(gap(i));
            vec![Cell::index(i), if i == passes { cell.tie("g") } else { cell }]
        };
        Step::new(news + ending)
            .formula(match passes {
                0 => r"g' = -\frac[p″ * g][p' * p'] \, p'",
                _ => r"C_i ← C_i + \frac[θ][\sum d_j * w_j] \, w_i",
            })
            .formula(format!("|θ| = {}°", tie("g", &num(gap(passes)))))
            .tint("g", Role::Active)
            .code(CODE, 4)
            .table(
                Table::new("The gap at the end", ["Pass", "Degrees"]).rows((0..=passes).map(row)),
            )
    }

    pub(super) fn foot(&self) -> Step {
        let step = Step::new("An edge point $E$ is nearest to the generator where the plane square to the directrix passes through it. Its distance $l$ is along that generator’s normal; this is the largest.")
            .formula("(E - p) * p' = 0");
        let Some(foot) = self.distance().worst() else { return step };
        step.formula(format!(
            "N = T × g = {}",
            tuple(tidy_point(foot.generator.normal(), 100.0), 3)
        ))
        .formula(format!("{} = (E - p) * N = {}", tie("worst", "l"), num(self.tidy(foot.distance))))
        .tint("worst", Role::Active)
        .code(CODE, 5)
    }

    pub(super) fn integral(&self) -> Step {
        let (distance, unaligned) = (self.distance(), &self.fit.alignment().surfaces()[0]);
        let fitted = self.gauge.measure(unaligned);
        let remark = match distance.feet.iter().flatten().any(|foot| foot.beyond) {
            true => {
                "Part of an edge lies past an end of the surface, where Konesky’s method fails; here it is measured from the end’s tangent plane."
            }
            false if self.tidy(distance.rms) > 1.1 * fitted.rms => {
                "Aligning the end has cost some of the fit, as it moved the vertices without regard to the edges."
            }
            false => "Its root mean square is the typical gap that a welder would have to close.",
        };
        let rms = self.tidy(distance.rms);
        let (integral, length) =
            (num(if rms == 0.0 { 0.0 } else { distance.integral }), num(self.gauge.length()));
        Step::new(format!("The square of $l$, integrated along both edges, sums up the fit in one number. {remark}"))
            .formula(format!(r"F = \int_a l^2 \, d s + \int_b l^2 \, d s = {integral}"))
            .formula(format!(r#""RMS" = \sqrt[\frac[F]["length"]] = \sqrt[\frac[{integral}][{length}]] = {}"#, num(rms)))
            .code(CODE, 5)
            .table(self.comparison("Distance from the edges", &[
                ("fitted", unaligned, &fitted),
                ("aligned", self.surface(), distance),
            ]))
    }
}
