//! A plate as flat triangles on hinges, which can be opened by any amount without stretching.

use crate::{DVec3, Error, Result, check};
use glam::{DAffine3, DMat3, DQuat};

/// A plate given by its rulings, each from its first edge to its second. The strip between two
/// rulings is a pair of rigid triangles, so every pose keeps every length exactly.
#[derive(Debug, Clone, PartialEq)]
pub struct Unrolling {
    /// The ends of the rulings in turn. Triangle j has the corners j, j + 1 and j + 2.
    corners: Vec<DVec3>,
    /// The rotation vector that turns triangle j into the plane of the one before.
    hinges: Vec<DVec3>,
    /// Takes the first triangle to its place in the flat layout.
    to_floor: DAffine3,
}

/// A ruling on which a plate is bent.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Bend {
    /// The number of the ruling.
    pub ruling: usize,
    /// How far the plate turns, in degrees, from half-way to the bend line before to half-way to
    /// the next. It is positive where the plate curls up from its flat layout.
    pub angle: f64,
    /// The width of that strip, square to the rulings at their middles.
    pub width: f64,
}

impl Bend {
    /// The mean principal curvature of the strip: its angle in radians over its width.
    pub fn curvature(&self) -> f64 {
        if self.width > 0.0 { self.angle.to_radians() / self.width } else { 0.0 }
    }
}

/// Unit vectors along the given ones. One that is mere rounding error repeats the one before.
fn directions(vectors: Vec<DVec3>) -> Option<Vec<DVec3>> {
    let least = 1e-9 * vectors.iter().map(|vector| vector.length()).fold(0.0, f64::max);
    let sound = |vector: &DVec3| vector.try_normalize().filter(|_| vector.length() > least);
    let mut last = vectors.iter().find_map(sound)?;
    let carry = |vector: &DVec3| {
        last = sound(vector).unwrap_or(last);
        last
    };
    Some(vectors.iter().map(carry).collect())
}

/// The angle about a unit `axis` from one vector to another.
fn turn(from: DVec3, to: DVec3, axis: DVec3) -> f64 {
    from.cross(to).dot(axis).atan2(from.dot(to))
}

impl Unrolling {
    /// Two or more rulings, in order. They may share an end, or have no length.
    pub fn new(rulings: &[[DVec3; 2]]) -> Result<Self> {
        check::enough(rulings.len(), 2)?;
        let corners = rulings.as_flattened().to_vec();
        check::finite_points("a coordinate of the end of ruling", &corners)?;
        let area = |(j, c): (usize, &[DVec3])| {
            (c[2] - c[0]).cross(c[1] - c[0]) * if j % 2 == 0 { 1.0 } else { -1.0 }
        };
        let normals = directions(corners.windows(3).enumerate().map(area).collect());
        let normals = normals.ok_or_else(|| Error::Method {
            code: "no-width",
            message: "the rulings enclose no area, so there is no plate to unroll".to_owned(),
        })?;
        let hinge = |j: usize| {
            let (own, before) = (normals[j], normals[j.saturating_sub(1)]);
            let axis = (corners[j + 1] - corners[j]).normalize_or(own.cross(before));
            axis.normalize_or_zero() * turn(own, before, axis.normalize_or_zero())
        };
        let hinges = (0..normals.len()).map(hinge).collect();
        let mut unrolling = Self { corners, hinges, to_floor: DAffine3::IDENTITY };

        let (flat, up) = (unrolling.opened(&|_| 1.0), normals[0]);
        let (start, last) = (flat[0].midpoint(flat[1]), flat.len() - 1);
        let chord = (flat[last - 1].midpoint(flat[last]) - start).reject_from_normalized(up);
        let along = chord.normalize_or(up.any_orthonormal_vector());
        unrolling.to_floor =
            DAffine3::from_mat3_translation(DMat3::from_cols(along, up.cross(along), up), start)
                .inverse();
        Ok(unrolling)
    }

    /// The corners with the hinges opened and the first triangle left where it is.
    fn opened(&self, share: &dyn Fn(f64) -> f64) -> Vec<DVec3> {
        let (mut points, mut rotation) = (self.corners[..2].to_vec(), DQuat::IDENTITY);
        for (j, &hinge) in self.hinges.iter().enumerate() {
            rotation *= DQuat::from_scaled_axis(hinge * share(j as f64 / 2.0));
            points.push(points[j] + rotation * (self.corners[j + 2] - self.corners[j]));
        }
        points
    }

    /// The rulings part-way to the flat layout.
    ///
    /// `opened` gives the share of its bend that each hinge has lost, from the hinge's place: k
    /// for ruling k, and k + ½ for the diagonal after it. The plate is then moved rigidly, a share
    /// `carried` of the way to where its first triangle lies in a layout that starts at `origin`.
    pub fn pose(
        &self,
        opened: &dyn Fn(f64) -> f64,
        carried: f64,
        origin: DVec3,
    ) -> Vec<[DVec3; 2]> {
        let points = self.opened(opened);
        let centre = points.iter().sum::<DVec3>() / points.len() as f64;
        let whole = DQuat::from_mat3(&self.to_floor.matrix3);
        let rotation = DQuat::from_scaled_axis(
            carried * if whole.w < 0.0 { -whole } else { whole }.to_scaled_axis(),
        );
        let place = centre.lerp(origin + self.to_floor.transform_point3(centre), carried);
        let moved = |point: DVec3| place + rotation * (point - centre);
        points.chunks(2).map(|ends| [moved(ends[0]), moved(ends[1])]).collect()
    }

    /// The flat layout, in z = 0. The middle of the first ruling is the origin, that of the last
    /// is on the x axis, and the second edge is on the left of the first.
    pub fn flat(&self) -> Vec<[DVec3; 2]> {
        let laid = |point: DVec3| self.to_floor.transform_point3(point).with_z(0.0);
        self.opened(&|_| 1.0).chunks(2).map(|ends| [laid(ends[0]), laid(ends[1])]).collect()
    }

    /// The inner bend lines that divide the rulings evenly among this many `strips`, or as many as
    /// there are.
    pub fn bends(&self, strips: usize) -> Vec<Bend> {
        let quads = || self.corners.windows(4).step_by(2);
        let normals = directions(quads().map(|c| (c[3] - c[0]).cross(c[1] - c[2])).collect());
        let axes = directions(self.corners.chunks(2).map(|c| c[1] - c[0]).collect());
        let Some((normals, axes)) = normals.zip(axes) else { return Vec::new() };
        let width = |(k, c): (usize, &[DVec3])| {
            let step = c[2].midpoint(c[3]) - c[0].midpoint(c[1]);
            step.cross((axes[k] + axes[k + 1]).normalize_or_zero()).length()
        };
        let widths: Vec<f64> = quads().enumerate().map(width).collect();
        let (count, strips) = (widths.len(), strips.clamp(1, widths.len()));
        let half = count as f64 / strips as f64 / 2.0;
        let bend = |line: usize| {
            let mut bend = Bend { ruling: line * count / strips, angle: 0.0, width: 0.0 };
            for k in 1..count {
                let share = (half + 0.5 - k.abs_diff(bend.ruling) as f64).min(1.0);
                if share > 0.0 {
                    bend.angle += share * turn(normals[k], normals[k - 1], axes[k]).to_degrees();
                    bend.width += share * widths[k - 1].midpoint(widths[k]);
                }
            }
            bend
        };
        (1..strips).map(bend).collect()
    }
}
