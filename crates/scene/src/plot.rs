//! Draws one panel: axes, key, marks and labels.

use crate::camera::Projection;
use crate::depth::Occluder;
use crate::drawing::{Drawing, Item, Mesh, Paint, Shaded, Text};
use crate::glyph::{arrowhead, draw_point, radius};
use crate::labels::{self, Obstacles, Slot};
use crate::layout;
use crate::{Camera, Grip, Ink, Mark, Orbit, Panel, Rect, Role, Shape, Space, axes, clip, runs};
use glam::{DVec2, DVec3};

const LABEL_SIZE: f64 = 16.0;
pub(crate) const KEY_SIZE: f64 = 14.0;
/// The share of its opacity that a line or point keeps behind a surface.
const BEHIND: f64 = 0.3;

/// The slot of each label, by the id of its mark.
pub(crate) type Slots = Vec<(String, Slot)>;

/// What the reader is pointing at.
#[derive(Debug, Clone, Default)]
pub(crate) struct Focus {
    pub lit: Option<String>,
    pub selected: Option<Grip>,
}

pub(crate) struct Plot<'a> {
    pub panel: &'a Panel,
    pub view: Projection,
    pub outer: Rect,
}

pub(crate) fn stroke(mark: &Mark) -> Paint {
    let style = mark.role.style();
    Paint {
        dash: style.dash,
        ..Paint::stroke(mark.ink(), style.width * mark.weight, style.opacity * mark.opacity)
    }
}

impl Panel {
    /// The marks alone, without axes, key or labels.
    pub fn sketch(&self, size: DVec2) -> Drawing {
        let outer = Rect { min: DVec2::ZERO, max: size };
        let camera = Camera::tight(self, Orbit::default());
        let mut drawing = Drawing { size, items: Vec::new() };
        Plot::new(self, &camera, outer.grown(-4.0), outer).draw_marks(
            &Slots::new(),
            &Focus::default(),
            &mut drawing,
        );
        drawing
    }
}

impl<'a> Plot<'a> {
    pub fn new(panel: &'a Panel, camera: &Camera, area: Rect, outer: Rect) -> Self {
        let view = Projection::new(panel.space, camera, area).about(panel.extent().0);
        Self { panel, view, outer }
    }

    /// Where a point of a mark is on the canvas.
    pub fn pixel(&self, mark: &Mark, point: DVec3) -> DVec2 {
        let (pixel, area) = (self.view.pixel(point), self.view.area);
        match mark.shape {
            Shape::Knot => {
                let pitch =
                    ((area.size().y - 12.0) / layout::tallest_stack(self.panel).max(1.0)).min(8.0);
                DVec2::new(pixel.x, area.max.y - 6.0 - pitch * point.y)
            }
            Shape::Vertical => DVec2::new(pixel.x, area.min.y + 6.0),
            Shape::Horizontal => DVec2::new(area.min.x + 0.75 * area.size().x, pixel.y),
            _ => pixel,
        }
    }

    /// The mark as one polyline on the canvas, not yet clipped.
    pub fn path(&self, mark: &Mark) -> Vec<DVec2> {
        let area = self.view.area;
        let pixels: Vec<DVec2> = mark.points.iter().map(|&point| self.pixel(mark, point)).collect();
        let upright = |x: f64| [DVec2::new(x, area.min.y), DVec2::new(x, area.max.y)];
        match mark.shape {
            Shape::Vertical => upright(pixels[0].x).to_vec(),
            Shape::Horizontal => {
                vec![DVec2::new(area.min.x, pixels[0].y), DVec2::new(area.max.x, pixels[0].y)]
            }
            Shape::Band => upright(pixels[0].x)
                .into_iter()
                .chain(upright(pixels[1].x).into_iter().rev())
                .collect(),
            _ => pixels,
        }
    }

    /// Where the mark is labelled and picked up, if that is in view.
    pub fn anchor(&self, mark: &Mark) -> Option<DVec2> {
        let count = mark.points.len();
        let point = match mark.shape {
            Shape::Arrow => *mark.points.last()?,
            _ => mark.points.get(count / 2)?.midpoint(mark.points[(count - 1) / 2]),
        };
        Some(self.pixel(mark, point)).filter(|&pixel| self.in_view(pixel))
    }

    fn in_view(&self, pixel: DVec2) -> bool {
        self.view.area.grown(3.0).contains(pixel)
    }

    fn label(mark: &Mark) -> Option<Text> {
        let ink = if mark.ink() == Ink::MUTED && mark.role == Role::Polygon {
            Ink::TEXT
        } else {
            mark.ink()
        };
        let size =
            if matches!(mark.role, Role::Guide | Role::Ghost) { KEY_SIZE } else { LABEL_SIZE };
        Some(Text {
            opacity: mark.opacity.sqrt(),
            halo: true,
            ..Text::new(runs::prose(mark.label.as_ref()?), size, ink)
        })
    }

    /// Chooses where the labels go. Those of this step's own marks choose first.
    pub fn arrange_labels(&self) -> Slots {
        if self.panel.marks.iter().all(|mark| mark.label.is_none()) {
            return Slots::new();
        }
        let taken = axes::draw(self.panel, &self.view, &self.outer, &mut Drawing::default());
        let area = self.view.area;
        let mut obstacles = Obstacles::new(
            Rect::new(area.min.x - 12.0, area.min.y - 4.0, self.outer.max.x, area.max.y + 20.0),
            taken,
        );
        for mark in &self.panel.marks {
            match mark.shape {
                Shape::Point | Shape::Knot => {
                    for pixel in self.path(mark).into_iter().filter(|&pixel| self.in_view(pixel)) {
                        obstacles.add_box(Rect::around(pixel, DVec2::splat(2.0 * radius(mark))));
                    }
                }
                Shape::Band | Shape::Area | Shape::Text | Shape::Surface => {}
                _ => clip::line(&self.path(mark), &area)
                    .pieces
                    .iter()
                    .for_each(|piece| obstacles.add_line(piece)),
            }
        }
        let rank = |mark: &Mark| match mark.tone.unwrap_or(mark.role) {
            Role::Active => 0,
            Role::Term(_) | Role::Result | Role::Error => 1,
            _ => 2,
        };
        let ranked = (0..3)
            .flat_map(|wanted| self.panel.marks.iter().filter(move |mark| rank(mark) == wanted));
        let mut slots = Slots::new();
        for mark in ranked {
            let places = if mark.centred { labels::CENTRED } else { labels::BESIDE };
            if let Some(slot) = Self::label(mark)
                .and_then(|text| obstacles.claim(&text, self.anchor(mark)?, radius(mark), places))
            {
                slots.push((mark.id.clone(), slot));
            }
        }
        slots
    }

    pub fn draw(&self, slots: &Slots, focus: &Focus, out: &mut Drawing) {
        axes::draw(self.panel, &self.view, &self.outer, out);
        self.draw_header(out);
        self.draw_marks(slots, focus, out);
    }

    /// Draws the surfaces with their wires, and returns what they hide, if there are any.
    #[inline(never)] // The 3-D code is cut off here, and downloaded on demand.
    fn draw_surfaces(&self, out: &mut Drawing) -> Option<Occluder> {
        let solid = self.panel.marks.iter().filter(|_| self.panel.space == Space::Solid);
        let (marks, meshes): (Vec<&Mark>, Vec<Mesh>) =
            solid.filter_map(|mark| Some((mark, Mesh::new(mark, &self.view)?))).unzip();
        if meshes.is_empty() {
            return None;
        }
        let shaded = Shaded { area: self.view.area, meshes };
        let (occluder, mut wires) = (Occluder::new(&shaded), Drawing::default());
        for (mark, mesh) in marks.into_iter().zip(&shaded.meshes) {
            for (wire, edge) in mesh.wires(mark) {
                let (width, opacity) = if edge { (1.1, 0.8) } else { (0.7, 0.45) };
                let paint = Paint::stroke(mark.ink(), width, opacity * mark.opacity);
                for (stretch, _) in occluder.split(&wire).into_iter().filter(|stretch| !stretch.1) {
                    for piece in clip::line(&stretch, &shaded.area).pieces {
                        wires.line(piece, paint);
                    }
                }
            }
        }
        out.items.push(Item::Surfaces(shaded));
        out.items.append(&mut wires.items);
        Some(occluder)
    }

    fn draw_marks(&self, slots: &Slots, focus: &Focus, out: &mut Drawing) {
        let skinned = self.panel.marks.iter().any(|mark| mark.skin.is_some());
        let occluder = if skinned { self.draw_surfaces(out) } else { None };
        let layer = |mark: &Mark| match mark.shape {
            Shape::Band | Shape::Area => 0,
            Shape::Point | Shape::Knot => {
                2 + usize::from(mark.tone.is_some() || mark.role == Role::Active)
            }
            _ => 1,
        };
        for mark in (0..4)
            .flat_map(|wanted| self.panel.marks.iter().filter(move |mark| layer(mark) == wanted))
        {
            let lit = focus.lit.as_deref() == Some(mark.tie_id());
            match mark.shape {
                Shape::Text | Shape::Surface => {}
                Shape::Band | Shape::Area => {
                    let opacity = mark.opacity * mark.weight * if lit { 0.28 } else { 0.13 };
                    out.polygon(
                        clip::polygon(&self.path(mark), &self.view.area),
                        Paint::fill(mark.ink(), opacity.min(1.0)),
                    );
                }
                Shape::Point | Shape::Knot => {
                    let selected = mark
                        .grip
                        .zip(focus.selected)
                        .is_some_and(|(grip, selected)| grip.same_input(&selected));
                    for &point in &mark.points {
                        let pixel = self.pixel(mark, point);
                        if self.in_view(pixel) {
                            let first = out.items.len();
                            draw_point(mark, pixel, lit, selected, out);
                            if !lit && !selected && self.is_hidden(point, occluder.as_ref()) {
                                out.fade_from(first, BEHIND.sqrt());
                            }
                        }
                    }
                }
                _ => self.draw_line(mark, lit, occluder.as_ref(), out),
            }
        }
        for mark in self.panel.marks.iter().filter(|mark| mark.label.is_some()) {
            if let Some(&(_, slot)) = slots.iter().find(|(id, _)| *id == mark.id)
                && let Some((anchor, text)) = self.anchor(mark).zip(Self::label(mark))
            {
                out.text(labels::placed(text, anchor, radius(mark), slot));
            }
        }
    }

    fn is_hidden(&self, point: DVec3, occluder: Option<&Occluder>) -> bool {
        occluder.is_some_and(|occluder| occluder.hides(self.view.deep_pixel(point)))
    }

    fn draw_line(&self, mark: &Mark, lit: bool, occluder: Option<&Occluder>, out: &mut Drawing) {
        let (path, paint) = (self.path(mark), stroke(mark));
        let clipped = clip::line(&path, &self.view.area);
        for piece in clipped.pieces.iter().filter(|_| lit) {
            out.line(piece.clone(), Paint::stroke(mark.ink(), paint.width + 7.0, 0.22));
        }
        match occluder.filter(|_| matches!(mark.shape, Shape::Line | Shape::Arrow)) {
            Some(occluder) => {
                let line: Vec<DVec3> =
                    mark.points.iter().map(|&point| self.view.deep_pixel(point)).collect();
                for (stretch, hidden) in occluder.split(&line) {
                    let opacity = paint.opacity * if hidden { BEHIND } else { 1.0 };
                    for piece in clip::line(&stretch, &self.view.area).pieces {
                        out.line(piece, Paint { opacity, ..paint });
                    }
                }
            }
            None => clipped.pieces.into_iter().for_each(|piece| out.line(piece, paint)),
        }
        let solid = Paint::fill(mark.ink(), paint.opacity);
        if mark.shape == Shape::Line && mark.role.marks_exits() {
            let mut last = DVec2::INFINITY;
            for (at, outward) in clipped.exits {
                if at.distance(last) > 9.0 {
                    out.polygon(
                        arrowhead(at + outward * 4.0, outward, 6.0 + paint.width * 1.5),
                        solid,
                    );
                    last = at;
                }
            }
        }
        if let (Shape::Arrow, &[.., before, tip]) = (mark.shape, &path[..])
            && self.in_view(tip)
        {
            let along = (tip - before).normalize_or_zero();
            out.polygon(arrowhead(tip + along * 2.0, along, 7.0 + paint.width * 2.0), solid);
            if self.is_hidden(mark.points[path.len() - 1], occluder) {
                out.fade_from(out.items.len() - 1, BEHIND.sqrt());
            }
        }
    }
}
