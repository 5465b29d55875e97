//! From a panel's coordinates to pixels, and back.

use crate::{Panel, Space};
use glam::{DMat3, DVec2, DVec3};
use std::f64::consts::{FRAC_PI_2, TAU};

/// An upright rectangle.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Rect {
    pub min: DVec2,
    pub max: DVec2,
}

impl Rect {
    pub fn new(left: f64, low: f64, right: f64, high: f64) -> Self {
        Self { min: DVec2::new(left, low), max: DVec2::new(right, high) }
    }

    pub(crate) fn around(centre: DVec2, size: DVec2) -> Self {
        Self { min: centre - size / 2.0, max: centre + size / 2.0 }
    }

    pub fn size(&self) -> DVec2 {
        self.max - self.min
    }

    pub fn centre(&self) -> DVec2 {
        self.min.midpoint(self.max)
    }

    pub(crate) fn grown(&self, margin: f64) -> Self {
        Self { min: self.min - margin, max: self.max + margin }
    }

    pub fn contains(&self, point: DVec2) -> bool {
        self.min.x <= point.x
            && point.x <= self.max.x
            && self.min.y <= point.y
            && point.y <= self.max.y
    }

    pub(crate) fn encloses(&self, other: &Self) -> bool {
        self.contains(other.min) && self.contains(other.max)
    }

    pub fn overlaps(&self, other: &Self) -> bool {
        self.min.cmplt(other.max).all() && other.min.cmplt(self.max).all()
    }

    /// Whether it has an area that f64 can divide into pixels.
    pub fn is_usable(&self) -> bool {
        let (size, reach) = (self.size(), self.min.abs().max(self.max.abs()));
        size.cmpgt((reach * 1e-12).max(DVec2::splat(1e-200))).all() && reach.max_element() < 1e200
    }

    pub(crate) fn lerp(&self, other: &Self, t: f64) -> Self {
        Self { min: self.min.lerp(other.min, t), max: self.max.lerp(other.max, t) }
    }
}

/// The direction from which a solid is seen, in radians.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Orbit {
    /// About the z axis; at 0 the x axis points right.
    pub turn: f64,
    /// Above the xy plane.
    pub tilt: f64,
}

impl Default for Orbit {
    fn default() -> Self {
        Self { turn: -0.6, tilt: 0.45 }
    }
}

impl Orbit {
    /// Along the y axis, with x to the right and z up.
    pub const FRONT: Self = Self { turn: 0.0, tilt: 0.0 };
    /// Along the x axis, with y to the right and z up.
    pub const SIDE: Self = Self { turn: -FRAC_PI_2, tilt: 0.0 };
    /// Down the z axis, with x to the right and y up.
    pub const TOP: Self = Self { turn: 0.0, tilt: FRAC_PI_2 };

    /// Takes a point to (right, up, towards the viewer).
    pub fn rotation(self) -> DMat3 {
        DMat3::from_rotation_x(self.tilt - FRAC_PI_2) * DMat3::from_rotation_z(self.turn)
    }
}

/// What a panel looks at: the window is in its flattened coordinates, which are logarithms on a
/// logarithmic axis and the projection of a solid.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Camera {
    pub window: Rect,
    pub orbit: Orbit,
}

impl Camera {
    /// The tightest view of all that the panel wants shown.
    pub(crate) fn tight(panel: &Panel, orbit: Orbit) -> Self {
        let (low, high) = if panel.space == Space::Solid {
            (panel.grid().0, panel.grid().1)
        } else {
            panel.extent()
        };
        let rotation = orbit.rotation();
        let corner = |k: usize| DVec3::select([k & 1 > 0, k & 2 > 0, k & 4 > 0].into(), high, low);
        // Of the top corners, a hugged solid needs only the end of its z axis, which is on the left.
        let across = |k: usize| (rotation * corner(k)).x;
        let leftmost = (4..8).min_by(|&a, &b| across(a).total_cmp(&across(b)));
        let boxed = (0..8).filter(|&k| k < 4 || panel.hull.is_empty() || Some(k) == leftmost);
        let corners = boxed.map(corner).chain(panel.hull.iter().copied()).map(|point| {
            flatten(panel.space, &rotation, point).clamp(DVec2::splat(-1e150), DVec2::splat(1e150))
        });
        let (min, max) = corners.fold((DVec2::MAX, DVec2::MIN), |(min, max), corner| {
            (min.min(corner), max.max(corner))
        });
        let (centre, size) = (min.midpoint(max), max - min);
        // An axis with no extent borrows one from the other axis or from its position.
        let borrowed = if panel.space.keeps_aspect() { size.max_element() * 0.1 } else { 0.0 };
        let extent = |size: f64, centre: f64| {
            [size, borrowed, centre.abs()]
                .into_iter()
                .find(|&size| size > (centre.abs() * 1e-10).max(1e-150))
                .unwrap_or(1.0)
        };
        Self {
            window: Rect::around(
                centre,
                DVec2::new(extent(size.x, centre.x), extent(size.y, centre.y)),
            ),
            orbit,
        }
    }

    pub(crate) fn lerp(&self, other: &Self, t: f64) -> Self {
        let mix = |a: f64, b: f64| a + (b - a) * t;
        // The short way round, however many times the reader has turned it.
        let laps = ((other.orbit.turn - self.orbit.turn) / TAU).round();
        let orbit = Orbit {
            turn: mix(self.orbit.turn + laps * TAU, other.orbit.turn),
            tilt: mix(self.orbit.tilt, other.orbit.tilt),
        };
        Self { window: self.window.lerp(&other.window, t), orbit }
    }
}

impl Space {
    pub(crate) fn keeps_aspect(self) -> bool {
        matches!(self, Self::Plane | Self::Solid)
    }

    /// Whether the x and the y axis are logarithmic.
    pub(crate) fn logarithmic(self) -> [bool; 2] {
        [self == Self::LogLog, matches!(self, Self::LogGraph | Self::LogLog)]
    }
}

fn flatten(space: Space, rotation: &DMat3, point: DVec3) -> DVec2 {
    // Zero and below go far under any window; NaN stays a gap in the line.
    let log = |value: f64| if value <= 0.0 { -330.0 } else { value.log10() };
    match space {
        Space::Solid => (*rotation * point).truncate(),
        Space::LogGraph => DVec2::new(point.x, log(point.y)),
        Space::LogLog => DVec2::new(log(point.x), log(point.y)),
        Space::Plane | Space::Graph | Space::Strip => point.truncate(),
    }
}

/// A camera applied to a rectangle of the canvas.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Projection {
    pub space: Space,
    /// In pixels, with y downward.
    pub area: Rect,
    /// All that is visible in the area, in flattened coordinates.
    pub window: Rect,
    rotation: DMat3,
    middle: f64,
}

impl Projection {
    /// The camera's window is inset from the edges of the area, to leave room for labels.
    pub fn new(space: Space, camera: &Camera, area: Rect) -> Self {
        let size = area.size();
        let inset = DVec2::new((size.x * 0.05).clamp(8.0, 30.0), (size.y * 0.085).clamp(6.0, 30.0));
        let mut per_pixel = camera.window.size() / (size - 2.0 * inset).max(DVec2::ONE);
        if space.keeps_aspect() {
            per_pixel = DVec2::splat(per_pixel.max_element());
        }
        let mut window = Rect::around(camera.window.centre(), per_pixel * size);
        if space == Space::Strip {
            (window.min.y, window.max.y) = (0.0, size.y);
        }
        Self { space, area, window, rotation: camera.orbit.rotation(), middle: 0.0 }
    }

    /// Flattened units in one pixel.
    pub fn per_pixel(&self) -> DVec2 {
        self.window.size() / self.area.size()
    }

    pub fn flatten(&self, point: DVec3) -> DVec2 {
        flatten(self.space, &self.rotation, point)
    }

    pub fn flat_to_pixel(&self, flat: DVec2) -> DVec2 {
        // Every point passes here, and a build for size does not inline the arithmetic of vectors.
        let Self { window, area, .. } = self;
        let x =
            (flat.x - window.min.x) / ((window.max.x - window.min.x) / (area.max.x - area.min.x));
        let y =
            (flat.y - window.min.y) / ((window.max.y - window.min.y) / (area.max.y - area.min.y));
        DVec2::new(area.min.x + x, area.max.y - y)
    }

    pub fn pixel_to_flat(&self, pixel: DVec2) -> DVec2 {
        self.window.min
            + DVec2::new(pixel.x - self.area.min.x, self.area.max.y - pixel.y) * self.per_pixel()
    }

    pub fn pixel(&self, point: DVec3) -> DVec2 {
        self.flat_to_pixel(self.flatten(point))
    }

    /// A vector of a solid as the viewer sees it: right, up and towards them.
    pub fn turned(&self, vector: DVec3) -> DVec3 {
        self.rotation * vector
    }

    /// The pixel of a point of a solid, and how many pixels nearer the viewer it is than `middle`.
    pub fn deep_pixel(&self, point: DVec3) -> DVec3 {
        let turned = self.turned(point);
        let scale = self.area.size().x / self.window.size().x;
        DVec3::new(
            self.area.min.x + (turned.x - self.window.min.x) * scale,
            self.area.max.y - (turned.y - self.window.min.y) * scale,
            (turned.z - self.middle) * scale,
        )
    }

    /// Measures depth from this point, which keeps it small for a solid far from the origin.
    pub fn about(self, middle: DVec3) -> Self {
        Self { middle: self.turned(middle).z, ..self }
    }

    /// The point under a pixel; in a solid, the one as far from the viewer as `near`.
    pub fn point(&self, pixel: DVec2, near: DVec3) -> DVec3 {
        let flat = self.pixel_to_flat(pixel);
        match self.space {
            Space::Solid => self.rotation.transpose() * flat.extend((self.rotation * near).z),
            Space::LogGraph => DVec3::new(flat.x, 10f64.powf(flat.y), 0.0),
            Space::LogLog => DVec3::new(10f64.powf(flat.x), 10f64.powf(flat.y), 0.0),
            Space::Plane | Space::Graph | Space::Strip => flat.extend(0.0),
        }
    }
}
