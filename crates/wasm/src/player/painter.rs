//! Copies a drawing to a 2-D canvas.

mod renderer;
mod shading;

use batten_scene::Ink;
use batten_scene::drawing::{Drawing, FONT, Item, Paint, Run, Shaded, Text};
use glam::DVec2;
use std::cell::Cell;
use std::f64::consts::TAU;
use wasm_bindgen::prelude::*;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

struct Painter<'a> {
    canvas: &'a HtmlCanvasElement,
    /// The size of the drawing, in CSS pixels.
    size: DVec2,
    moving: bool,
    context: CanvasRenderingContext2d,
    palette: &'a [String],
    /// What the context is set to. Setting any of these makes the browser parse CSS.
    fill: Cell<Option<Ink>>,
    stroke: Cell<Option<Ink>>,
    font: Cell<Option<(bool, f64)>>,
    align: Cell<&'static str>,
}

/// Points of a line that are nearer than this to the last one drawn are left out, in CSS pixels.
const FINEST: f64 = 0.7;

/// Paints the whole canvas, which is given `ratio` pixels for each CSS pixel of the drawing.
/// `palette` holds a CSS colour for each of [`Ink::NAMES`]. While a figure is `moving`, its
/// surfaces may be shaded coarsely.
pub fn paint(
    canvas: &HtmlCanvasElement,
    drawing: &Drawing,
    palette: &[String],
    ratio: f64,
    moving: bool,
) -> Result<(), JsValue> {
    let pixels = (drawing.size * ratio).round();
    if (canvas.width(), canvas.height()) != (pixels.x as u32, pixels.y as u32) {
        canvas.set_width(pixels.x as u32);
        canvas.set_height(pixels.y as u32);
    }
    let context =
        canvas.get_context("2d")?.ok_or_else(|| JsError::new("this browser gave no 2-D canvas"))?;
    let painter = Painter {
        canvas,
        size: drawing.size,
        moving,
        context: context.unchecked_into(),
        palette,
        fill: Cell::default(),
        stroke: Cell::default(),
        font: Cell::default(),
        align: Cell::default(),
    };
    let context = &painter.context;
    context.set_transform(
        pixels.x / drawing.size.x,
        0.0,
        0.0,
        pixels.y / drawing.size.y,
        0.0,
        0.0,
    )?;
    context.set_global_alpha(1.0);
    context.clear_rect(0.0, 0.0, drawing.size.x, drawing.size.y);
    painter.fill_with(Ink::PAPER);
    context.fill_rect(0.0, 0.0, drawing.size.x, drawing.size.y);
    context.set_line_cap("round");
    context.set_line_join("round");
    drawing.items.iter().try_for_each(|item| painter.item(item))
}

impl Painter<'_> {
    fn fill_with(&self, ink: Ink) {
        if self.fill.replace(Some(ink)) != Some(ink) {
            self.context.set_fill_style_str(&ink.css(self.palette));
        }
    }

    fn stroke_with(&self, ink: Ink) {
        if self.stroke.replace(Some(ink)) != Some(ink) {
            self.context.set_stroke_style_str(&ink.css(self.palette));
        }
    }

    fn trace(&self, points: &[DVec2]) {
        let mut pen = DVec2::INFINITY;
        for (index, &point) in points.iter().enumerate() {
            if (point.x - pen.x).abs() + (point.y - pen.y).abs() >= FINEST
                || index + 1 == points.len()
            {
                self.context.line_to(point.x, point.y);
                pen = point;
            }
        }
    }

    fn item(&self, item: &Item) -> Result<(), JsValue> {
        self.context.begin_path();
        match item {
            Item::Path { points, closed, paint } => {
                self.trace(points);
                if *closed {
                    self.context.close_path();
                }
                self.finish(paint)
            }
            Item::Circle { centre, radius, paint } => {
                self.context.arc(centre.x, centre.y, *radius, 0.0, TAU)?;
                self.finish(paint)
            }
            Item::Text(text) => self.text(text),
            Item::Surfaces(shaded) => self.surfaces(shaded),
        }
    }

    #[inline(never)] // The 3-D code is cut off here, and downloaded on demand.
    fn surfaces(&self, shaded: &Shaded) -> Result<(), JsValue> {
        let ratio = DVec2::new(self.canvas.width().into(), self.canvas.height().into()) / self.size;
        if shading::paint(self.canvas, &self.context, ratio, shaded, self.palette, self.moving)? {
            return Ok(());
        }
        shaded.line_drawing().iter().try_for_each(|item| self.item(item))
    }

    fn finish(&self, paint: &Paint) -> Result<(), JsValue> {
        let context = &self.context;
        context.set_global_alpha(paint.opacity);
        if let Some(ink) = paint.fill {
            self.fill_with(ink);
            context.fill();
        }
        if let Some(ink) = paint.stroke {
            self.stroke_with(ink);
            context.set_line_width(paint.width);
            if paint.dash.is_empty() {
                context.stroke();
            } else {
                context.set_line_dash(
                    &paint
                        .dash
                        .iter()
                        .map(|&length| JsValue::from(length))
                        .collect::<js_sys::Array>(),
                )?;
                context.stroke();
                context.set_line_dash(&js_sys::Array::new())?;
            }
        }
        Ok(())
    }

    fn text(&self, text: &Text) -> Result<(), JsValue> {
        let context = &self.context;
        let choose = |run: &Run| {
            let font @ (italic, size) = (run.italic, text.size * run.level.scale());
            if self.font.replace(Some(font)) != Some(font) {
                // Whole numbers are far quicker to write than fractions.
                let (style, tenths) =
                    (if italic { "italic " } else { "" }, (10.0 * size).round() as u32);
                context.set_font(&format!("{style}{}.{}px {FONT}", tenths / 10, tenths % 10));
            }
        };
        // The canvas can align a single run, which saves measuring it.
        let (align, (offsets, width)) = match text.runs[..] {
            [_] => (["left", "center", "right"][(text.align * 2.0) as usize], (vec![0.0], 0.0)),
            _ => (
                "left",
                text.offsets(|run| {
                    choose(run);
                    context.measure_text(&run.text).map_or(0.0, |metrics| metrics.width())
                }),
            ),
        };
        if self.align.replace(align) != align {
            context.set_text_align(align);
        }
        context.set_global_alpha(text.opacity);
        self.fill_with(text.ink);
        if text.halo {
            self.stroke_with(Ink::PAPER);
            context.set_line_width(3.0);
        }
        // All the halos go down first, so that none covers a neighbouring run.
        let passes = [CanvasRenderingContext2d::stroke_text, CanvasRenderingContext2d::fill_text];
        for draw in &passes[usize::from(!text.halo)..] {
            for (run, offset) in text.runs.iter().zip(&offsets) {
                choose(run);
                draw(
                    context,
                    &run.text,
                    text.at.x - text.align * width + offset,
                    text.at.y + run.level.drop() * text.size,
                )?;
            }
        }
        Ok(())
    }
}
