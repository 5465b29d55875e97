//! Finds what the surfaces of a panel hide. Lines and points are tested here, not in a depth
//! buffer, so that they look the same on the canvas, without WebGL and in SVG.

use crate::Rect;
use crate::drawing::Shaded;
use glam::{DVec2, DVec3};

/// The side of the squares by which triangles are looked up, in pixels.
const BIN: f64 = 12.0;
/// Lines are tested at this spacing, in pixels.
const STRIDE: f64 = 3.0;

/// A triangle, as linear functions of the offset from its first corner.
struct Facet {
    corner: DVec3,
    /// The gradients of the shares of the other two corners, and of the depth.
    gradients: [DVec2; 3],
    /// How far behind it a point may be, and still lie on the curved surface that it stands for.
    slack: f64,
}

pub(crate) struct Occluder {
    area: Rect,
    columns: usize,
    facets: Vec<Facet>,
    bins: Vec<Vec<u32>>,
}

impl Occluder {
    pub fn new(shaded: &Shaded) -> Self {
        let area = shaded.area;
        let [columns, rows] = (area.size() / BIN).to_array().map(|count| count as usize + 1);
        let mut occluder = Self { area, columns, facets: Vec::new(), bins: Vec::new() };
        for mesh in shaded.meshes.iter().filter(|mesh| mesh.is_opaque()) {
            occluder.bins.resize(columns * rows, Vec::new());
            for &[a, b, c, d] in &mesh.cells {
                let (a, b, c, d) =
                    (&mesh.vertices[a], &mesh.vertices[b], &mesh.vertices[c], &mesh.vertices[d]);
                // A chord of length l, along which the normal turns by θ, sags by lθ/8.
                let sag = (a.at.distance(c.at) * a.normal.distance(c.normal))
                    .max(b.at.distance(d.at) * b.normal.distance(d.normal))
                    / 8.0;
                occluder.add(a.at, b.at, c.at, 0.3 + 2.0 * sag);
                occluder.add(a.at, c.at, d.at, 0.3 + 2.0 * sag);
            }
        }
        occluder
    }

    fn bin(&self, x: f64, y: f64) -> (usize, usize) {
        let Rect { min, max } = self.area;
        (((x.min(max.x) - min.x) / BIN) as usize, ((y.min(max.y) - min.y) / BIN) as usize)
    }

    fn add(&mut self, a: DVec3, b: DVec3, c: DVec3, tolerance: f64) {
        let (p, q) = (b - a, c - a);
        let area = p.x * q.y - p.y * q.x;
        let (left, right) = (a.x.min(b.x).min(c.x), a.x.max(b.x).max(c.x));
        let (top, bottom) = (a.y.min(b.y).min(c.y), a.y.max(b.y).max(c.y));
        if area.abs() < 1e-6 || !Rect::new(left, top, right, bottom).overlaps(&self.area) {
            return;
        }
        let (s, t) = (DVec2::new(q.y / area, -q.x / area), DVec2::new(-p.y / area, p.x / area));
        let slope = DVec2::new(s.x * p.z + t.x * q.z, s.y * p.z + t.y * q.z);
        let (first, last) = (self.bin(left, top), self.bin(right, bottom));
        for row in first.1..last.1 + 1 {
            for column in first.0..last.0 + 1 {
                self.bins[row * self.columns + column].push(self.facets.len() as u32);
            }
        }
        // The tolerance is square to the triangle, and so is deeper where that is steep.
        let slack = tolerance * (1.0 + slope.length_squared()).sqrt();
        self.facets.push(Facet { corner: a, gradients: [s, t, slope], slack });
    }

    /// Whether a surface lies in front of this point, given as a vertex's position is.
    pub fn hides(&self, at: DVec3) -> bool {
        if self.facets.is_empty() || !self.area.contains(at.truncate()) {
            return false;
        }
        let (column, row) = self.bin(at.x, at.y);
        self.bins[row * self.columns + column].iter().any(|&index| {
            let Facet { corner, gradients: [s, t, slope], slack } = &self.facets[index as usize];
            let (x, y) = (at.x - corner.x, at.y - corner.y);
            let (s, t) = (s.x * x + s.y * y, t.x * x + t.y * y);
            s >= -1e-9
                && t >= -1e-9
                && s + t <= 1.0 + 1e-9
                && corner.z + slope.x * x + slope.y * y > at.z + slack
        })
    }

    /// A polyline in stretches, each with whether it is hidden.
    pub fn split(&self, line: &[DVec3]) -> Vec<(Vec<DVec2>, bool)> {
        let mut stretches: Vec<(Vec<DVec2>, bool)> = Vec::new();
        for pair in line.windows(2) {
            let (a, b) = (pair[0], pair[1]);
            let parts = (a.truncate().distance(b.truncate()) / STRIDE) as usize;
            let parts = parts.min(500) + 1;
            for part in 0..parts {
                let t = (part as f64 + 0.5) / parts as f64;
                let along = |a: f64, b: f64| a + (b - a) * t;
                let hidden =
                    self.hides(DVec3::new(along(a.x, b.x), along(a.y, b.y), along(a.z, b.z)));
                if stretches.last().is_none_or(|last| last.1 != hidden) {
                    let from = if part == 0 { a } else { a.lerp(b, part as f64 / parts as f64) };
                    if let Some((points, _)) = stretches.last_mut().filter(|_| part > 0) {
                        points.push(from.truncate());
                    }
                    stretches.push((vec![from.truncate()], hidden));
                }
            }
            if let Some((points, _)) = stretches.last_mut() {
                points.push(b.truncate());
            }
        }
        stretches
    }
}
