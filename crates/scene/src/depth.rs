//! Finds what the surfaces of a panel hide. Lines and points are tested here, not in a depth
//! buffer, so that they look the same on the canvas, without WebGL and in SVG.

use crate::Rect;
use crate::drawing::Shaded;
use glam::{DVec2, DVec3};

/// The side of the squares by which triangles are looked up, in pixels.
const BIN: f64 = 8.0;
/// The link after the last of a list.
const END: u32 = u32::MAX;
/// Lines are tested at this spacing, in pixels, or less often if that would be more than `TESTS`.
const STRIDE: f64 = 6.0;
const TESTS: usize = 20_000;
/// Where a line goes in or out of hiding, the stride is halved this many times.
const HALVINGS: usize = 4;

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
    /// For each bin, the first link of its list.
    bins: Vec<u32>,
    /// A facet, and the next link of its list.
    links: Vec<[u32; 2]>,
}

// This is the inner loop of a 3-D frame. It works on coordinates one by one, since a build for size
// inlines neither the arithmetic of vectors nor `f64::min`.
impl Occluder {
    pub fn new(shaded: &Shaded) -> Self {
        let area = shaded.area;
        let [columns, rows] = (area.size() / BIN).to_array().map(|count| count as usize + 1);
        let (facets, bins, links) = Default::default();
        let mut occluder = Self { area, columns, facets, bins, links };
        for mesh in shaded.meshes.iter().filter(|mesh| mesh.is_opaque()) {
            occluder.bins.resize(columns * rows, END);
            for &[a, b, c, d] in &mesh.cells {
                let (a, b, c, d) =
                    (&mesh.vertices[a], &mesh.vertices[b], &mesh.vertices[c], &mesh.vertices[d]);
                // A chord of length l, along which the normal turns by θ, sags by lθ/8.
                let sag = (a.at.distance(c.at) * a.normal.distance(c.normal))
                    .max(b.at.distance(d.at) * b.normal.distance(d.normal))
                    / 8.0;
                occluder.add(&a.at, &b.at, &c.at, 0.3 + 2.0 * sag);
                occluder.add(&a.at, &c.at, &d.at, 0.3 + 2.0 * sag);
            }
        }
        occluder
    }

    fn add(&mut self, a: &DVec3, b: &DVec3, c: &DVec3, tolerance: f64) {
        let (px, py, pz) = (b.x - a.x, b.y - a.y, b.z - a.z);
        let (qx, qy, qz) = (c.x - a.x, c.y - a.y, c.z - a.z);
        let area = px * qy - py * qx;
        if area.abs() < 1e-6 {
            return;
        }
        let (s, t) = (DVec2::new(qy / area, -qx / area), DVec2::new(-py / area, px / area));
        let slope = DVec2::new(s.x * pz + t.x * qz, s.y * pz + t.y * qz);
        // The tolerance is square to the triangle, and so is deeper where that is steep.
        let slack = tolerance * (1.0 + slope.x * slope.x + slope.y * slope.y).sqrt();
        self.list(self.facets.len() as u32, a, b, c);
        self.facets.push(Facet { corner: *a, gradients: [s, t, slope], slack });
    }

    /// Puts a facet in the bins that it crosses. Those of a long sliver are few of those in its box.
    fn list(&mut self, facet: u32, a: &DVec3, b: &DVec3, c: &DVec3) {
        let (a, b) = if a.y <= b.y { (a, b) } else { (b, a) };
        let (b, low) = if b.y <= c.y { (b, c) } else { (c, b) };
        let (top, middle) = if a.y <= b.y { (a, b) } else { (b, a) };
        let Rect { min, max } = self.area;
        if low.y < min.y || top.y > max.y {
            return;
        }
        let x_at = |from: &DVec3, to: &DVec3, y: f64| match to.y - from.y {
            0.0 => from.x,
            height => from.x + (to.x - from.x) * ((y - from.y) / height),
        };
        let (mut row, mut y) = (((top.y - min.y) / BIN) as usize, top.y);
        // The ends of the triangle's cut along the top of the row. Its tip will do for the first.
        let mut above = [top.x; 2];
        while (row + 1) * self.columns <= self.bins.len() {
            let floor = min.y + (row + 1) as f64 * BIN;
            let below = match () {
                _ if floor >= low.y => [low.x; 2],
                _ if floor < middle.y => [x_at(top, low, floor), x_at(top, middle, floor)],
                _ => [x_at(top, low, floor), x_at(middle, low, floor)],
            };
            let bend = if y <= middle.y && middle.y <= floor { middle.x } else { above[0] };
            let (mut left, mut right) = (bend, bend);
            for &x in &[above[0], above[1], below[0], below[1]] {
                (left, right) =
                    (if x < left { x } else { left }, if x > right { x } else { right });
            }
            let mut column = ((left - min.x) / BIN) as usize;
            while column < self.columns && min.x + column as f64 * BIN <= right {
                let first = &mut self.bins[row * self.columns + column];
                let next = std::mem::replace(first, self.links.len() as u32);
                self.links.push([facet, next]);
                column += 1;
            }
            if floor > low.y {
                return;
            }
            (row, y, above) = (row + 1, floor, below);
        }
    }

    /// Whether a surface lies in front of this point, given as a vertex's position is.
    pub fn hides(&self, at: DVec3) -> bool {
        let Rect { min, max } = &self.area;
        let inside = min.x <= at.x && at.x <= max.x && min.y <= at.y && at.y <= max.y;
        if self.facets.is_empty() || !inside {
            return false;
        }
        let (column, row) = (((at.x - min.x) / BIN) as usize, ((at.y - min.y) / BIN) as usize);
        let (facets, links) = (&self.facets[..], &self.links[..]);
        let mut link = self.bins[row * self.columns + column];
        while link != END {
            let [facet, next] = links[link as usize];
            let Facet { corner, gradients: [s, t, slope], slack } = &facets[facet as usize];
            let (x, y) = (at.x - corner.x, at.y - corner.y);
            let (s, t) = (s.x * x + s.y * y, t.x * x + t.y * y);
            // Without short cuts, which the processor would mostly guess wrong.
            if (s >= -1e-9)
                & (t >= -1e-9)
                & (s + t <= 1.0 + 1e-9)
                & (corner.z + slope.x * x + slope.y * y > at.z + slack)
            {
                return true;
            }
            link = next;
        }
        false
    }

    /// A polyline in stretches, each with whether it is hidden. It is broken at any point that is
    /// not finite.
    pub fn split(&self, line: &[DVec3]) -> Vec<(Vec<DVec2>, bool)> {
        let mut stretches = Vec::new();
        for run in line.split(|point| !(point.x + point.y).is_finite()).filter(|run| run.len() > 1)
        {
            self.split_run(&Run::new(run), &mut stretches);
        }
        stretches
    }

    fn split_run(&self, run: &Run, stretches: &mut Vec<(Vec<DVec2>, bool)>) {
        let length = run.lengths[run.lengths.len() - 1];
        let tests =
            if self.facets.is_empty() { 0 } else { ((length / STRIDE) as usize).min(TESTS) };
        let stride = length / (tests + 1) as f64;
        let (mut segment, mut start, mut last) = (0, (0, run.points[0]), stride / 2.0);
        let mut hidden = self.hides(run.at(last, &mut segment));
        for _ in 0..tests {
            let (mut low, mut high) = (last, last + stride);
            last = high;
            if self.hides(run.at(high, &mut segment)) == hidden {
                continue;
            }
            for _ in 0..HALVINGS {
                let middle = low.midpoint(high);
                let same = self.hides(run.at(middle, &mut segment)) == hidden;
                *if same { &mut low } else { &mut high } = middle;
            }
            let point = run.at(low.midpoint(high), &mut segment);
            stretches.push((run.between(start, (segment, point)), hidden));
            (start, hidden) = ((segment, point), !hidden);
        }
        let end = (run.points.len() - 2, run.points[run.points.len() - 1]);
        stretches.push((run.between(start, end), hidden));
    }
}

/// An unbroken polyline, with its length on the canvas up to each point.
struct Run<'a> {
    points: &'a [DVec3],
    lengths: Vec<f64>,
}

impl<'a> Run<'a> {
    fn new(points: &'a [DVec3]) -> Self {
        let mut lengths = vec![0.0; points.len()];
        for k in 1..points.len() {
            let (x, y) = (points[k].x - points[k - 1].x, points[k].y - points[k - 1].y);
            lengths[k] = lengths[k - 1] + (x * x + y * y).sqrt();
        }
        Self { points, lengths }
    }

    /// The point at a length. The search moves `segment` to the one that holds it.
    fn at(&self, length: f64, segment: &mut usize) -> DVec3 {
        let (lengths, mut k) = (&self.lengths[..], *segment);
        while k + 2 < lengths.len() && lengths[k + 1] < length {
            k += 1;
        }
        while k > 0 && lengths[k] > length {
            k -= 1;
        }
        *segment = k;
        let (a, b) = (&self.points[k], &self.points[k + 1]);
        let t = (length - lengths[k]) / (lengths[k + 1] - lengths[k] + f64::MIN_POSITIVE);
        DVec3::new(a.x + (b.x - a.x) * t, a.y + (b.y - a.y) * t, a.z + (b.z - a.z) * t)
    }

    /// The part from one point to another, each given with its segment.
    fn between(&self, from: (usize, DVec3), to: (usize, DVec3)) -> Vec<DVec2> {
        let inner = self.points.get(from.0 + 1..=to.0).unwrap_or_default();
        let mut part = Vec::with_capacity(inner.len() + 2);
        for point in [&[from.1], inner, &[to.1]].into_iter().flatten() {
            part.push(DVec2::new(point.x, point.y));
        }
        part
    }
}
