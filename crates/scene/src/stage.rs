//! The figure on show: its camera, its motion from the last one, and what lies under the pointer.

use crate::camera::Projection;
use crate::plot::{Focus, Plot, Slots};
use crate::{Camera, Drawing, Grip, Orbit, Panel, Rect, Shape, Space, layout, tween};
use glam::{DVec2, DVec3};
use std::borrow::Cow;

/// Panels with their cameras and the places of their labels.
#[derive(Debug, Clone, Default)]
struct Frame {
    panels: Vec<Panel>,
    cameras: Vec<Camera>,
    slots: Vec<Slots>,
}

impl Frame {
    fn plots(&self, size: DVec2) -> Vec<Plot<'_>> {
        let places = self.panels.iter().zip(&self.cameras).zip(layout::places(&self.panels, size));
        places
            .map(|((panel, camera), place)| Plot::new(panel, camera, place.area, place.outer))
            .collect()
    }

    fn spaces(&self) -> Vec<Space> {
        self.panels.iter().map(|panel| panel.space).collect()
    }
}

/// Who decides what the main panel looks at.
#[derive(Debug, Clone, Copy, Default)]
enum Aim {
    /// The lesson does.
    #[default]
    Fitted,
    /// It stays put while a point is dragged.
    Frozen(Camera),
    /// It stays put after a drag, for as long as it still suits the figure.
    Kept(Camera),
    /// The reader has panned, zoomed or turned it.
    Chosen(Camera),
}

/// A mark that can be dragged, as it is on the canvas.
#[derive(Debug, Clone)]
pub struct Handle {
    pub grip: Grip,
    pub pixel: DVec2,
    view: Projection,
}

impl Handle {
    /// How much the value changes when the handle moves by `pixels`.
    pub fn shift(&self, pixels: DVec2) -> DVec3 {
        let at = |pixel: DVec2| self.view.point(pixel, DVec3::ZERO);
        let shift = (at(self.pixel + pixels) - at(self.pixel)) / self.grip.scale;
        // In a standard view of a solid, the coordinate that is seen end-on must not change at all.
        let noise = if self.view.space == Space::Solid { 1e-12 * shift.length() } else { 0.0 };
        shift.map(|part| if part.abs() < noise { 0.0 } else { part })
    }

    /// The change in each coordinate of the value that one pixel stands for.
    pub fn resolution(&self) -> DVec3 {
        let per_pixel = self.view.per_pixel() / self.grip.scale.abs();
        per_pixel.extend(per_pixel.x)
    }
}

#[derive(Debug, Clone)]
pub struct Stage {
    size: DVec2,
    frame: Frame,
    /// Where the running transition started.
    previous: Option<Frame>,
    progress: f64,
    aim: Aim,
    focus: Focus,
    labels_held: bool,
}

impl Default for Stage {
    fn default() -> Self {
        Self {
            size: DVec2::new(720.0, 480.0),
            frame: Frame::default(),
            previous: None,
            progress: 1.0,
            aim: Aim::Fitted,
            focus: Focus::default(),
            labels_held: false,
        }
    }
}

impl Stage {
    /// Sets the size of the canvas in CSS pixels.
    pub fn resize(&mut self, size: DVec2) {
        self.size = size.max(DVec2::splat(100.0)).min(DVec2::splat(8192.0));
        self.aim_cameras();
        self.arrange_labels();
    }

    /// The height that the panels under the main one would like.
    pub fn extra_height(&self) -> f64 {
        layout::extra_height(&self.frame.panels)
    }

    /// Puts a figure on show, at once or as the end of a transition from what is drawn now.
    pub fn show(&mut self, panels: Vec<Panel>, animated: bool) {
        let previous = animated.then(|| self.current().into_owned());
        if panels.first().map(|panel| panel.space) != self.space() && self.space().is_some() {
            self.aim = Aim::Fitted;
        }
        let steady = self.labels_held && labelled(&panels) == labelled(&self.frame.panels);
        self.frame.panels = panels;
        self.aim_cameras();
        if !steady {
            self.arrange_labels();
        }
        self.previous = previous.filter(|previous| previous.spaces() == self.frame.spaces());
        self.progress = 0.0;
    }

    /// Lets labels keep their sides from one figure to the next. During a drag that is steadier, as
    /// well as quicker.
    pub fn hold_labels(&mut self, held: bool) {
        self.labels_held = held;
    }

    /// Moves the transition on to a share of its time, from 0 to 1. Returns the share of its way.
    pub fn advance(&mut self, progress: f64) -> f64 {
        self.progress = if progress < 1.0 { tween::ease(progress.max(0.0)) } else { 1.0 };
        if self.progress == 1.0 {
            self.previous = None;
        }
        self.progress
    }

    fn aim_cameras(&mut self) {
        let Some(main) = self.frame.panels.first() else { return };
        let tight = Camera::tight(main, Orbit::default());
        if let Aim::Kept(kept) = self.aim {
            let visible = Projection::new(
                main.space,
                &kept,
                layout::places(&self.frame.panels, self.size)[0].area,
            )
            .window;
            let filled = tight.window.size() / visible.size();
            let filled =
                if main.space.keeps_aspect() { filled.max_element() } else { filled.min_element() };
            if !visible.encloses(&tight.window) || filled < 0.4 {
                self.aim = Aim::Fitted;
            }
        }
        let lead = match self.aim {
            Aim::Fitted => tight,
            Aim::Frozen(camera) | Aim::Kept(camera) | Aim::Chosen(camera) => camera,
        };
        let follow = |panel: &Panel| {
            let mut camera = Camera::tight(panel, lead.orbit);
            if panel.linked {
                (camera.window.min.x, camera.window.max.x) = (lead.window.min.x, lead.window.max.x);
            }
            camera
        };
        self.frame.cameras =
            [lead].into_iter().chain(self.frame.panels[1..].iter().map(follow)).collect();
    }

    fn arrange_labels(&mut self) {
        self.frame.slots = self.frame.plots(self.size).iter().map(Plot::arrange_labels).collect();
    }

    fn current(&self) -> Cow<'_, Frame> {
        let Some(previous) = &self.previous else { return Cow::Borrowed(&self.frame) };
        let (frame, t) = (&self.frame, self.progress);
        // The first slot of a mark counts.
        let slots =
            |(old, new): (&Slots, &Slots)| [&new[..], if t < 0.5 { old } else { &[] }].concat();
        Cow::Owned(Frame {
            panels: previous
                .panels
                .iter()
                .zip(&frame.panels)
                .map(|(from, to)| tween::panel(from, to, t))
                .collect(),
            cameras: previous
                .cameras
                .iter()
                .zip(&frame.cameras)
                .map(|(from, to)| from.lerp(to, t))
                .collect(),
            slots: previous.slots.iter().zip(&frame.slots).map(slots).collect(),
        })
    }

    /// Lays out the present moment. A lesson that knows the true figure at this moment of a
    /// transition passes it as `exact`, and it is drawn instead of the tween.
    pub fn draw(&self, exact: Option<Vec<Panel>>) -> Drawing {
        let mut frame = self.current();
        if let Some(panels) = exact.filter(|panels| panels.len() == frame.panels.len()) {
            frame.to_mut().panels = panels;
        }
        let mut drawing = Drawing { size: self.size, items: Vec::new() };
        for (plot, slots) in frame.plots(self.size).iter().zip(&frame.slots) {
            plot.draw(slots, &self.focus, &mut drawing);
        }
        drawing
    }

    /// The figure as it comes to rest, at another size and with nothing highlighted.
    pub fn still(&self, size: DVec2) -> Drawing {
        let mut copy = Self { previous: None, focus: Focus::default(), ..self.clone() };
        copy.resize(size);
        copy.draw(None)
    }

    /// The space of the main panel.
    pub fn space(&self) -> Option<Space> {
        self.frame.panels.first().map(|panel| panel.space)
    }

    /// Highlights the marks tied to `id`.
    pub fn light(&mut self, id: Option<String>) {
        self.focus.lit = id;
    }

    pub fn select(&mut self, grip: Option<Grip>) {
        self.focus.selected = grip;
    }

    /// The selected handle, if it is in view.
    pub fn selected(&self) -> Option<Handle> {
        let selected = self.focus.selected?;
        self.handles().into_iter().find(|handle| handle.grip.same_input(&selected))
    }

    /// Every handle in view, in the order that the lesson drew them.
    pub fn handles(&self) -> Vec<Handle> {
        let mut handles = Vec::new();
        for plot in self.frame.plots(self.size) {
            handles.extend(plot.panel.marks.iter().filter_map(|mark| {
                Some(Handle { grip: mark.grip?, pixel: plot.anchor(mark)?, view: plot.view })
            }));
        }
        handles
    }

    /// The nearest handle within `reach` pixels.
    pub fn handle_at(&self, pixel: DVec2, reach: f64) -> Option<Handle> {
        let distance = |handle: &Handle| handle.pixel.distance(pixel);
        self.handles()
            .into_iter()
            .rev()
            .filter(|handle| distance(handle) <= reach)
            .min_by(|a, b| distance(a).total_cmp(&distance(b)))
    }

    /// The tie of the point, or failing that the tied line, within `reach` pixels.
    pub fn tie_at(&self, pixel: DVec2, reach: f64) -> Option<String> {
        let mut nearest = (2.0 * reach, None);
        for plot in self.frame.plots(self.size).iter().filter(|plot| plot.outer.contains(pixel)) {
            for mark in &plot.panel.marks {
                let distance = match mark.shape {
                    Shape::Point | Shape::Knot if mark.points.len() == 1 => {
                        plot.anchor(mark).map(|at| at.distance(pixel)).filter(|&d| d <= reach)
                    }
                    Shape::Line | Shape::Arrow if mark.tie.is_some() || mark.tone.is_some() => plot
                        .path(mark)
                        .windows(2)
                        .map(|pair| reach + 2.0 * distance_to_segment(pixel, pair[0], pair[1]))
                        .reduce(f64::min),
                    _ => None,
                };
                if let Some(distance) = distance.filter(|&distance| distance <= nearest.0) {
                    nearest = (distance, Some(mark.tie_id().to_owned()));
                }
            }
        }
        nearest.1
    }

    fn main_view(&self) -> Option<(Projection, Camera, DVec3)> {
        let plots = self.frame.plots(self.size);
        let (low, high) = plots.first()?.panel.extent();
        Some((plots[0].view, self.frame.cameras[0], low.midpoint(high)))
    }

    /// The point of the main panel under a pixel, and the size of a pixel there.
    pub fn point_at(&self, pixel: DVec2) -> Option<(DVec3, DVec3)> {
        let (view, _, centre) = self.main_view().filter(|(view, ..)| view.area.contains(pixel))?;
        Some((view.point(pixel, centre), view.per_pixel().extend(view.per_pixel().x)))
    }

    /// Where a point of the main panel is on the canvas.
    pub fn pixel_of(&self, point: DVec3) -> Option<DVec2> {
        Some(self.main_view()?.0.pixel(point))
    }

    /// Holds the camera still until [`thaw`](Self::thaw), so that a drag does not chase it.
    pub fn freeze(&mut self) {
        if let (Aim::Fitted | Aim::Kept(_), Some(&camera)) = (self.aim, self.frame.cameras.first())
        {
            self.aim = Aim::Frozen(camera);
        }
    }

    pub fn thaw(&mut self) {
        if let Aim::Frozen(camera) = self.aim {
            self.aim = Aim::Kept(camera);
            self.show(self.frame.panels.clone(), true);
        }
    }

    /// The camera that the reader chose, if they have.
    pub fn camera(&self) -> Option<Camera> {
        if let Aim::Chosen(camera) = self.aim { Some(camera) } else { None }
    }

    /// Chooses the camera, or with `None` glides back to the lesson's own view.
    pub fn set_camera(&mut self, camera: Option<Camera>) {
        match camera {
            Some(camera) if !camera.window.is_usable() => return,
            Some(camera) => self.aim = Aim::Chosen(camera),
            None => self.aim = Aim::Fitted,
        }
        self.show(self.frame.panels.clone(), camera.is_none());
    }

    /// Glides to a view of the whole of a solid from this direction.
    pub fn look_from(&mut self, orbit: Orbit) {
        if let Some(main) = self.frame.panels.first().filter(|main| main.space == Space::Solid) {
            self.aim = Aim::Chosen(Camera::tight(main, orbit));
            self.show(self.frame.panels.clone(), true);
        }
    }

    pub fn pan(&mut self, pixels: DVec2) {
        let Some((view, camera, _)) = self.main_view() else { return };
        let shift = pixels * DVec2::new(-1.0, 1.0) * view.per_pixel();
        self.set_camera(Some(Camera {
            window: Rect::around(camera.window.centre() + shift, camera.window.size()),
            ..camera
        }));
    }

    /// Magnifies by `factor`, about a pixel or else the middle.
    pub fn zoom(&mut self, factor: f64, about: Option<DVec2>) {
        let Some((view, camera, _)) = self.main_view() else { return };
        let fixed = about.map_or(camera.window.centre(), |pixel| view.pixel_to_flat(pixel));
        let window = Rect::around(
            fixed + (camera.window.centre() - fixed) / factor,
            camera.window.size() / factor,
        );
        self.set_camera(Some(Camera { window, ..camera }));
    }

    /// Turns a solid about its middle, as if its front were dragged by `pixels`.
    pub fn orbit(&mut self, pixels: DVec2) {
        const RADIANS_PER_PIXEL: f64 = 0.008;
        let Some((view, camera, centre)) =
            self.main_view().filter(|(view, ..)| view.space == Space::Solid)
        else {
            return;
        };
        let upright = std::f64::consts::FRAC_PI_2;
        let orbit = Orbit {
            turn: camera.orbit.turn + pixels.x * RADIANS_PER_PIXEL,
            tilt: (camera.orbit.tilt + pixels.y * RADIANS_PER_PIXEL).clamp(-upright, upright),
        };
        let shift = (orbit.rotation() * centre).truncate() - view.flatten(centre);
        self.set_camera(Some(Camera {
            window: Rect::around(camera.window.centre() + shift, camera.window.size()),
            orbit,
        }));
    }
}

/// The ids of the marks that have labels, panel by panel.
fn labelled(panels: &[Panel]) -> Vec<&str> {
    let mut ids = Vec::new();
    for panel in panels {
        ids.push("");
        ids.extend(panel.marks.iter().filter(|mark| mark.label.is_some()).map(|mark| &mark.id[..]));
    }
    ids
}

fn distance_to_segment(point: DVec2, a: DVec2, b: DVec2) -> f64 {
    let share =
        ((point - a).dot(b - a) / a.distance_squared(b).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
    point.distance(a.lerp(b, share))
}
