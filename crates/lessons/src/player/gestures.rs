//! Changes to the inputs, made on the figure.

use super::Player;
use crate::input::{Kind, Points, Value};
use batten_geometry::{DVec2, DVec3};
use batten_scene::markup::{num, tuple};
use batten_scene::number::{round_unit, snap};
use batten_scene::{Grip, Handle, Motion, Space, Typesetter};

/// A knot that comes this many pixels near another joins it.
const MAGNET: f64 = 7.0;

pub(super) struct Drag {
    handle: Handle,
    from: DVec2,
    /// The input when the drag began. Every move starts from it, so rounding does not build up.
    start: Value,
    magnet: f64,
}

impl Drag {
    /// The input with the handle moved by `pixels`, and the handle's index in it.
    fn moved(&self, pixels: DVec2, kind: &Kind, knots: &[f64]) -> (Value, usize) {
        let Grip { mut index, motion, .. } = self.handle.grip;
        let (shift, resolution) = (self.handle.shift(pixels), self.handle.resolution());
        // Values are no finer than the pixels that chose them, which keeps formulas short.
        let along = |start: f64, axis: usize| {
            if shift[axis] == 0.0 {
                start
            } else {
                snap(start + shift[axis], round_unit(resolution[axis]))
            }
        };
        let axis = usize::from(motion == Motion::Vertical);
        let attracted = |value: f64, others: &[f64]| {
            let nearest = others
                .iter()
                .copied()
                .min_by(|a, b| (a - value).abs().total_cmp(&(b - value).abs()));
            nearest
                .filter(|other| (other - value).abs() <= self.magnet * resolution[axis])
                .unwrap_or(value)
        };
        let mut value = self.start.clone();
        match (&mut value, kind) {
            (Value::Number(number), Kind::Slider { range, open: false, whole }) => {
                let moved = attracted(along(*number, axis), knots);
                *number = if *whole { moved.round() } else { moved }
                    .max(*range.start())
                    .min(*range.end());
            }
            (Value::Number(number), _) => *number = along(*number, axis),
            (Value::Numbers(values), Kind::Numbers { knots: true })
                if index < values.len() && values.len() > 2 =>
            {
                let old = values.remove(index);
                let (first, last) = (values[0], values[values.len() - 1]);
                let margin = round_unit(resolution[axis]);
                let inner: Vec<f64> =
                    values.iter().copied().filter(|&knot| first < knot && knot < last).collect();
                let new = attracted(
                    along(old, axis)
                        .max(snap(first + margin, margin))
                        .min(snap(last - margin, margin)),
                    &inner,
                );
                index = values
                    .partition_point(|&knot| if new < old { knot <= new } else { knot < new });
                values.insert(index, new);
            }
            (Value::Numbers(values), _) if index < values.len() => {
                values[index] = along(values[index], axis)
            }
            (Value::Points(points), _) if index < points.list.len() => {
                let point = &mut points.list[index];
                match motion {
                    Motion::Free => (0..points.dimension)
                        .for_each(|axis| point[axis] = along(point[axis], axis)),
                    Motion::Horizontal => point.x = along(point.x, 0),
                    Motion::Vertical => {
                        point[points.dimension.min(2) - 1] =
                            along(point[points.dimension.min(2) - 1], 1)
                    }
                }
            }
            _ => {}
        }
        (value, index)
    }
}

impl Player {
    /// Picks up the handle within `reach` of a pixel, and says whether there was one.
    pub fn grab(&mut self, pixel: DVec2, reach: f64) -> bool {
        let handle = self.stage.handle_at(pixel, reach);
        self.stage.select(handle.as_ref().map(|handle| handle.grip));
        self.hold(handle, pixel, MAGNET);
        self.drag.is_some()
    }

    fn hold(&mut self, handle: Option<Handle>, from: DVec2, magnet: f64) {
        self.drag = handle.and_then(|handle| {
            Some(Drag { start: self.inputs().get(handle.grip.key)?.clone(), handle, from, magnet })
        });
        if self.drag.is_some() {
            self.stage.freeze();
        }
    }

    pub fn drag_to(&mut self, pixel: DVec2) {
        let Some(drag) = self.drag.take() else { return };
        let knots = self
            .controls()
            .into_iter()
            .find(|control| control.kind == Kind::Numbers { knots: true });
        let knots = knots.map_or(Vec::new(), |control| self.inputs().numbers(control.key).to_vec());
        let mut grip = drag.handle.grip;
        self.edit(grip.key, true, |value, kind| {
            (*value, grip.index) = drag.moved(pixel - drag.from, kind, &knots);
            Ok(())
        });
        self.stage.select(Some(grip));
        self.drag = Some(drag);
    }

    pub fn release(&mut self) {
        if self.drag.take().is_some() {
            self.end_gesture();
            self.stage.thaw();
        }
    }

    /// Moves the selected handle by `pixels`, and says whether there was one.
    pub fn nudge(&mut self, pixels: DVec2) -> bool {
        // The magnet is weaker than the step, so that a knot can be nudged off its neighbour.
        self.hold(self.stage.selected(), DVec2::ZERO, 0.6 * pixels.length());
        let held = self.drag.is_some();
        self.drag_to(pixels);
        self.release();
        held
    }

    /// Selects the handle `offset` places on from the selected one.
    pub fn select_next(&mut self, offset: isize) {
        let mut grips: Vec<Grip> = Vec::new();
        for handle in self.stage.handles() {
            if !grips.iter().any(|grip| grip.same_input(&handle.grip)) {
                grips.push(handle.grip);
            }
        }
        let current = self
            .stage
            .selected()
            .and_then(|handle| grips.iter().position(|grip| grip.same_input(&handle.grip)));
        let next = current.map_or(offset.min(0), |current| current as isize + offset);
        self.stage
            .select(grips.get(next.rem_euclid(grips.len().max(1) as isize) as usize).copied());
    }

    /// The figure in plain words. Three digits are enough to place things by ear.
    pub fn figure_description(&self) -> String {
        let (figure, setter) = (self.figure_of(&self.step), Typesetter::new(3));
        figure.iter().map(|panel| setter.plain(&panel.description()) + " ").collect()
    }

    /// The selected handle and its value, in words.
    pub fn selection(&self) -> Option<String> {
        let Grip { key, index, .. } = self.stage.selected()?.grip;
        let value = match self.inputs().get(key)? {
            Value::Number(value) => num(*value),
            Value::Numbers(values) => format!("number {index} is {}", num(*values.get(index)?)),
            Value::Points(points) => {
                format!("point {index} is at {}", tuple(*points.list.get(index)?, points.dimension))
            }
            Value::Switch(_) | Value::Text(_) => return None,
        };
        Some(Typesetter::new(self.digits).plain(&format!("{}: {value}", self.control(key)?.label)))
    }

    /// The list and the row of the selected handle, if it is a point that could be deleted.
    pub(super) fn selected_point(&self) -> Option<(&'static str, usize)> {
        let Grip { key, index, .. } = self.stage.selected()?.grip;
        (self.main_points() == Some(key)).then_some((key, index))
    }

    pub fn remove_selected(&mut self) {
        if let Some((key, row)) = self.selected_point() {
            self.remove_point(key, row);
        }
    }

    /// The key of the list that new points go to.
    pub(super) fn main_points(&self) -> Option<&'static str> {
        self.controls()
            .into_iter()
            .find(|control| matches!(control.kind, Kind::Points { .. }))
            .filter(|control| matches!(&control.kind, Kind::Points { counts, .. } if counts.start() < counts.end()))
            .map(|control| control.key)
            .filter(|key| !self.is_locked(key))
    }

    /// The point of the main panel under a pixel, no finer than a pixel.
    pub fn round_point_at(&self, pixel: DVec2) -> Option<DVec3> {
        let (point, resolution) = self.stage.point_at(pixel)?;
        Some(DVec3::from([0, 1, 2].map(|axis| snap(point[axis], round_unit(resolution[axis])))))
    }

    /// Adds a point under a pixel, between the neighbours that suit it; without a pixel, at the end.
    pub fn add_point_at(&mut self, pixel: Option<DVec2>) {
        let Some(key) = self.main_points() else { return };
        let Some(pixel) = pixel else { return self.add_point(key) };
        let Some(point) = self.round_point_at(pixel).filter(|_| !self.is_placing()) else { return };
        let handles: Vec<Handle> =
            self.stage.handles().into_iter().filter(|handle| handle.grip.key == key).collect();
        // A step that does not show the points has no place for a new one.
        let Some(motion) = handles.first().map(|handle| handle.grip.motion) else { return };
        let on_left = handles
            .iter()
            .filter(|handle| handle.pixel.x < pixel.x)
            .map(|handle| handle.grip.index + 1)
            .max()
            .unwrap_or(0);
        let graph = self.stage.space() == Some(Space::Graph);
        self.stage.freeze();
        self.insert_point(key, |points| match motion {
            Motion::Horizontal if points.dimension == 1 => (points.list.len(), DVec3::X * point.x),
            Motion::Vertical if points.dimension == 1 => {
                (on_left.min(points.list.len()), DVec3::X * point.y)
            }
            _ => {
                let point = Points::padded(&point.to_array()[..points.dimension]);
                (
                    if graph { on_left.min(points.list.len()) } else { points.best_place(point) },
                    point,
                )
            }
        });
        self.stage.thaw();
    }
}
