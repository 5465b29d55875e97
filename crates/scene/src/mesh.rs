//! Surfaces laid out on the canvas, and the line drawing that stands in for their shading.

use crate::camera::Projection;
use crate::depth::Occluder;
use crate::drawing::{Drawing, Item, Paint};
use crate::{Finish, Ink, Mark, Rect, clip};
use glam::{DVec2, DVec3};

/// A cell with a corner further off than this many pixels is left out.
const FAR: f64 = 1e8;

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Vertex {
    /// In pixels: right, down, and towards the viewer.
    pub at: DVec3,
    /// Right, up, and towards the viewer. It is a unit vector, or zero where there is none.
    pub normal: DVec3,
    /// Rounds to the band that [`Finish::ink`] colours.
    pub level: f64,
}

/// One surface.
#[derive(Debug, Clone, PartialEq)]
pub struct Mesh {
    pub vertices: Vec<Vertex>,
    /// The four corners of each cell, in order round it.
    pub cells: Vec<[usize; 4]>,
    pub finish: Finish,
    pub opacity: f64,
    outline: Ink,
}

/// The surfaces of one panel, which hide one another.
#[derive(Debug, Clone, PartialEq)]
pub struct Shaded {
    /// Nothing is drawn outside it.
    pub area: Rect,
    pub meshes: Vec<Mesh>,
}

impl Mesh {
    pub(crate) fn new(mark: &Mark, view: &Projection) -> Option<Self> {
        let skin = mark.skin.as_deref()?;
        let vertex = |(k, &point): (usize, &DVec3)| {
            let normal = view.turned(skin.normal(&mark.points, k)).normalize_or_zero();
            Vertex { at: view.deep_pixel(point), normal, level: skin.level(k, normal) }
        };
        let vertices: Vec<Vertex> = mark.points.iter().enumerate().map(vertex).collect();
        let near: Vec<bool> = vertices.iter().map(|vertex| vertex.at.length() < FAR).collect();
        let n = skin.columns;
        let cells = (n..vertices.len())
            .filter(|k| k % n > 0)
            .map(|k| [k - n - 1, k - 1, k, k - n])
            .filter(|&[a, b, c, d]| near[a] && near[b] && near[c] && near[d]);
        Some(Self {
            cells: cells.collect(),
            vertices,
            finish: mark.finish(),
            opacity: mark.opacity,
            outline: mark.ink(),
        })
    }

    /// The greatest depth of any cell, towards the viewer or away.
    pub fn reach(&self) -> f64 {
        self.vertices
            .iter()
            .filter(|vertex| vertex.at.length() < FAR)
            .map(|vertex| vertex.at.z.abs())
            .fold(0.0, f64::max)
    }

    /// Whether it hides what lies behind it.
    pub fn is_opaque(&self) -> bool {
        self.opacity > 0.95
    }

    /// The rows and columns of its mark that are drawn as lines, each with whether it is an edge.
    pub(crate) fn wires(&self, mark: &Mark) -> Vec<(Vec<DVec3>, bool)> {
        let Some(skin) = &mark.skin else { return Vec::new() };
        let (counts, steps) =
            ([self.vertices.len() / skin.columns, skin.columns], [skin.columns, 1]);
        let mut wires = Vec::new();
        for (across, along) in [(0, 1), (1, 0)] {
            let at = |i: usize, j: usize| self.vertices[i * steps[across] + j * steps[along]].at;
            let last = counts[across].saturating_sub(1);
            // Where a surface closes on itself there is a seam, not an edge.
            let closed = last > 1
                && (0..counts[along])
                    .all(|j| at(0, j).distance(at(last, j)) <= 0.05 * at(0, j).distance(at(1, j)));
            for i in 0..counts[across] - usize::from(closed) {
                let edge = !closed && (i == 0 || i == last);
                if edge || i.checked_rem(skin.wires[across]) == Some(0) {
                    wires.push(((0..counts[along]).map(|j| at(i, j)).collect(), edge));
                }
            }
        }
        wires
    }

    /// Where each cell turns away from the viewer, as short lines.
    fn silhouette(&self) -> impl Iterator<Item = [DVec3; 2]> {
        self.cells.iter().filter_map(|cell| {
            let mut crossings = (0..4).filter_map(|side| {
                let (a, b) = (self.vertices[cell[side]], self.vertices[cell[(side + 1) % 4]]);
                // The offset keeps a surface that is seen edge-on from flickering with rounding.
                let (from, to) = (a.normal.z - 1e-9, b.normal.z - 1e-9);
                (from * to < 0.0 && a.normal.dot(b.normal) > 0.0)
                    .then(|| a.at.lerp(b.at, from / (from - to)))
            });
            Some([crossings.next()?, crossings.next()?])
        })
    }
}

impl Shaded {
    /// The part of the area that the surfaces may cover. It has no size if they cover none.
    pub fn bounds(&self) -> Rect {
        let (mut low, mut high) = (self.area.max, self.area.min);
        // A vertex that is not a number fails every comparison.
        for Vertex { at, .. } in self.meshes.iter().flat_map(|mesh| &mesh.vertices) {
            low.x = if at.x < low.x { at.x } else { low.x };
            low.y = if at.y < low.y { at.y } else { low.y };
            high.x = if at.x > high.x { at.x } else { high.x };
            high.y = if at.y > high.y { at.y } else { high.y };
        }
        let min = low.max(self.area.min);
        Rect { min, max: high.min(self.area.max).max(min) }
    }

    /// The surfaces without shading: their silhouettes, over flat fills where colour has a meaning.
    pub fn line_drawing(&self) -> Vec<Item> {
        let (mut out, occluder) = (Drawing::default(), Occluder::new(self));
        let mut cells: Vec<(&Mesh, &[usize; 4])> = Vec::new();
        for mesh in self.meshes.iter().filter(|mesh| !matches!(mesh.finish, Finish::Plain(_))) {
            let seen: Vec<bool> =
                mesh.vertices.iter().map(|vertex| !occluder.hides(vertex.at)).collect();
            cells.extend(
                mesh.cells
                    .iter()
                    .filter(|cell| cell.iter().any(|&k| seen[k]))
                    .map(|cell| (mesh, cell)),
            );
        }
        let depth = |(mesh, cell): &(&Mesh, &[usize; 4])| {
            mesh.vertices[cell[0]].at.z + mesh.vertices[cell[2]].at.z
        };
        cells.sort_unstable_by(|a, b| depth(a).total_cmp(&depth(b)));
        for (mesh, cell) in cells {
            self.fill(mesh, cell, &mut out);
        }

        for mesh in &self.meshes {
            let paint = Paint::stroke(mesh.outline, 1.1, mesh.opacity);
            for ends in mesh.silhouette().filter(|[a, b]| !occluder.hides(a.midpoint(*b))) {
                for piece in clip::line(&ends.map(DVec3::truncate), &self.area).pieces {
                    out.line(piece, paint);
                }
            }
        }
        out.items
    }

    /// Fills a cell, cut into its bands.
    fn fill(&self, mesh: &Mesh, cell: &[usize; 4], out: &mut Drawing) {
        let corners = cell.map(|k| mesh.vertices[k].at.with_z(mesh.vertices[k].level));
        let bands = corners.map(|corner| corner.z.round() as i32);
        let (low, high) = bands
            .iter()
            .fold((i32::MAX, i32::MIN), |(low, high), &band| (low.min(band), high.max(band)));
        for band in low..=high {
            let middle = f64::from(band);
            let part = beyond(&beyond(&corners, middle - 0.5, 1.0), middle + 0.5, -1.0);
            let part: Vec<DVec2> = part.into_iter().map(DVec3::truncate).collect();
            let (outline, ink) = (clip::polygon(&part, &self.area), mesh.finish.ink(band));
            if outline.len() > 2 {
                // A stroke of its own colour closes the hairline between neighbouring cells.
                out.polygon(
                    outline,
                    Paint { fill: Some(ink), ..Paint::stroke(ink, 0.7, mesh.opacity) },
                );
            }
        }
    }
}

/// The part of a polygon whose z is above `level`, or with a `side` of −1, below it.
fn beyond(polygon: &[DVec3], level: f64, side: f64) -> Vec<DVec3> {
    let keeps = |point: DVec3| (point.z - level) * side >= 0.0;
    let mut kept = Vec::new();
    for (k, &a) in polygon.iter().enumerate() {
        let b = polygon[(k + 1) % polygon.len()];
        kept.extend(keeps(a).then_some(a));
        kept.extend((keeps(a) != keeps(b)).then(|| a.lerp(b, (level - a.z) / (b.z - a.z))));
    }
    kept
}
