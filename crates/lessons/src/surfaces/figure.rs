//! Marks for surfaces and their nets.

use super::patches::{Patches, size};
use crate::kit::figure::glyph_weight;
use crate::kit::recent::Recent;
use crate::prelude::*;
use batten_geometry::surfaces::SurfacePoint;
use batten_geometry::{KnotVector, Surface};
use std::rc::Rc;

/// The cells across a lone surface. Patches share them out.
const CELLS: f64 = 48.0;

/// A surface on a grid that is fine enough to look smooth.
pub struct Sheet {
    pub samples: Vec<SurfacePoint>,
    columns: usize,
    wires: [usize; 2],
}

/// Parameters across about this many cells, or fewer if `rough`, and how many lie between
/// the lines that are drawn.
fn parameters(knots: &KnotVector, cells: f64, rough: bool, apart: bool) -> (Vec<f64>, usize) {
    let breaks = knots.breaks();
    let wires = (cells as usize / 6 / (breaks.len() - 1)).max(1);
    let stride = (cells / (wires * (breaks.len() - 1)) as f64).ceil() as usize;
    // Maps and stripes show up a coarse grid more than plain shading does.
    let stride = if rough { stride.div_ceil(if apart { 2 } else { 3 }) } else { stride };
    let within = |span: &[f64]| {
        let inset = 1e-4 * (span[1] - span[0]);
        nodes::even(span[0] + inset, span[1] - inset, wires * stride + 1)
    };
    match apart {
        true => (breaks.windows(2).flat_map(within).collect(), 0),
        false => (nodes::refine(&breaks, wires * stride), stride),
    }
}

impl Sheet {
    /// About this many `cells` across. With its spans `apart`, each is sampled just inside its own edges,
    /// which keeps a jump in curvature sharp and steers clear of poles.
    fn new(surface: &Surface, cells: f64, rough: bool, apart: bool) -> Self {
        let (us, rows) = parameters(surface.knots_u(), cells, rough, apart);
        let (vs, columns) = parameters(surface.knots_v(), cells, rough, apart);
        let samples = surface.survey(&us, &vs).unwrap_or_default();
        Self { samples, columns: vs.len(), wires: [rows, columns] }
    }

    /// The surface, or its offset by a distance that is not zero.
    pub fn mark(&self, id: impl Into<String>, offset: f64, role: Role) -> Mark {
        let point = |at: &SurfacePoint| match offset {
            0.0 => at.point(),
            _ => at.offset(offset).unwrap_or(DVec3::NAN),
        };
        Mark::surface(id, self.samples.iter().map(point).collect(), self.columns, role)
            .normals(self.samples.iter().map(|at| at.normal().unwrap_or(DVec3::NAN)).collect())
            .wires(self.wires[0], self.wires[1])
    }

    /// The samples at which the drawn lines cross.
    pub fn crossings(&self) -> impl Iterator<Item = &SurfacePoint> {
        let rows = self.samples.chunks(self.columns).step_by(self.wires[0].max(1));
        rows.flat_map(|row| row.iter().step_by(self.wires[1].max(1)))
    }
}

/// The id of the control point in row `i` and column `j`.
pub fn point_id(surface: &Surface, i: usize, j: usize) -> String {
    format!("p{}", i * surface.knots_v().point_count() + j)
}

/// Every row and column of a net, as one broken line.
pub fn net_lines(surface: &Surface) -> Vec<DVec3> {
    let mut lines = Vec::new();
    for line in surface.points().iter().chain(surface.transposed().points()) {
        lines.extend(line.iter().chain(&[DVec3::NAN]));
    }
    lines
}

impl Patches {
    /// A surface that is drawn as one of the patches.
    pub fn sheet(&self, surface: &Surface, apart: bool) -> Sheet {
        Sheet::new(surface, (CELLS / (self.all.len() as f64).powf(0.4)).round(), self.rough, apart)
    }

    /// They are kept while only the point on the surface moves.
    pub fn sheets(&self, apart: bool) -> Rc<Vec<Sheet>> {
        type Kept = Recent<(Vec<Surface>, bool), Vec<Sheet>>;
        thread_local!(static KEPT: [Kept; 2] = const { [Recent::new(), Recent::new()] });
        let sample = || Ok(self.all.iter().map(|patch| self.sheet(patch, apart)).collect());
        let key = (self.all.clone(), self.rough);
        KEPT.with(|kept| kept[usize::from(apart)].get(key, sample)).unwrap_or_default()
    }

    /// The control points of every patch.
    pub fn hull(&self) -> Vec<DVec3> {
        self.all.iter().flat_map(|patch| patch.points().concat()).collect()
    }

    /// A length for arrows and the like, in proportion to the whole figure.
    pub fn reach(&self) -> f64 {
        0.2 * Points { dimension: 3, list: self.hull() }.size().min(2.0 * size(self.surface()))
    }

    /// The mark of patch `k`, which is grey unless it is the chosen one.
    pub fn patch_mark(&self, k: usize, sheet: &Sheet) -> Mark {
        sheet.mark(
            format!("patch{k}"),
            0.0,
            if k == self.chosen { Role::Result } else { Role::Ghost },
        )
    }

    /// Adds the chosen patch's net, with each draggable point passed through `style`.
    pub fn add_net(
        &self,
        panel: &mut Panel,
        faint: bool,
        style: &dyn Fn(usize, usize, Mark) -> Mark,
    ) {
        let surface = self.surface();
        let (points, columns) = (surface.points().concat(), surface.knots_v().point_count());
        let net = Mark::line("net", net_lines(surface), Role::Polygon).weight(0.75);
        panel.add(net.legend("control net").faint_if(faint));
        let weight = glyph_weight(points.len() * if self.all.len() > 1 { 2 } else { 1 });
        for (k, &point) in points.iter().enumerate() {
            let mark = Mark::point(format!("p{k}"), point, Role::Polygon).weight(weight);
            panel.add(style(
                k / columns,
                k % columns,
                mark.grip(Grip::new("points", k, Motion::Free)),
            ));
        }
    }

    /// Adds arrows for the first `count` of Sᵤ, Sᵥ and n. The derivatives share a scale.
    pub fn add_frame(&self, panel: &mut Panel, at: &SurfacePoint, count: usize) {
        let ([su, sv], reach) = (at.first_derivatives(), self.reach());
        let scale = (1.3 * reach / su.length().max(sv.length())).min(1.0);
        let arrows = [
            ("Su", "$S_u$", su * scale, Role::Term(0)),
            ("Sv", "$S_v$", sv * scale, Role::Term(1)),
            ("n", "$n$", at.normal().unwrap_or_default() * reach, Role::Active),
        ];
        for (id, label, vector, role) in arrows.into_iter().take(count) {
            panel.add(
                Mark::arrow(id, at.point(), at.point() + vector, role)
                    .label(label)
                    .out_of([at.point()]),
            );
        }
    }
}
