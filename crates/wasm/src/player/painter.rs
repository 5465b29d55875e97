//! Copies a drawing to a 2-D canvas.

mod shading;

use batten_scene::Ink;
use batten_scene::drawing::{Drawing, FONT, Item, Paint, Run, Shaded, Text};
use glam::DVec2;
use std::f64::consts::TAU;
use wasm_bindgen::prelude::*;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

struct Painter<'a> {
    canvas: &'a HtmlCanvasElement,
    /// The size of the drawing, in CSS pixels.
    size: DVec2,
    context: CanvasRenderingContext2d,
    palette: &'a [String],
}

/// Paints the whole canvas, which is given `ratio` pixels for each CSS pixel of the drawing.
/// `palette` holds a CSS colour for each of [`Ink::NAMES`].
pub fn paint(
    canvas: &HtmlCanvasElement,
    drawing: &Drawing,
    palette: &[String],
    ratio: f64,
) -> Result<(), JsValue> {
    let pixels = (drawing.size * ratio).round();
    if (canvas.width(), canvas.height()) != (pixels.x as u32, pixels.y as u32) {
        canvas.set_width(pixels.x as u32);
        canvas.set_height(pixels.y as u32);
    }
    let context =
        canvas.get_context("2d")?.ok_or_else(|| JsError::new("this browser gave no 2-D canvas"))?;
    let painter =
        Painter { canvas, size: drawing.size, context: context.unchecked_into(), palette };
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
    context.set_fill_style_str(&painter.colour(Ink::PAPER));
    context.fill_rect(0.0, 0.0, drawing.size.x, drawing.size.y);
    context.set_line_cap("round");
    context.set_line_join("round");
    drawing.items.iter().try_for_each(|item| painter.item(item))
}

impl Painter<'_> {
    fn colour(&self, ink: Ink) -> String {
        ink.css(self.palette)
    }

    fn item(&self, item: &Item) -> Result<(), JsValue> {
        self.context.begin_path();
        match item {
            Item::Path { points, closed, paint } => {
                points.iter().for_each(|point| self.context.line_to(point.x, point.y));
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
        let Some(picture) = shading::render(self.canvas, self.size, shaded, self.palette) else {
            return shaded.line_drawing().iter().try_for_each(|item| self.item(item));
        };
        let (width, height) = (f64::from(self.canvas.width()), f64::from(self.canvas.height()));
        self.context.set_global_alpha(1.0);
        self.context.draw_image_with_html_canvas_element_and_sw_and_sh_and_dx_and_dy_and_dw_and_dh(
            &picture,
            0.0,
            f64::from(picture.height()) - height,
            width,
            height,
            0.0,
            0.0,
            self.size.x,
            self.size.y,
        )
    }

    fn finish(&self, paint: &Paint) -> Result<(), JsValue> {
        let context = &self.context;
        context.set_global_alpha(paint.opacity);
        if let Some(ink) = paint.fill {
            context.set_fill_style_str(&self.colour(ink));
            context.fill();
        }
        if let Some(ink) = paint.stroke {
            context.set_stroke_style_str(&self.colour(ink));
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
            context.set_font(&format!(
                "{}{:.1}px {FONT}",
                if run.italic { "italic " } else { "" },
                text.size * run.level.scale()
            ))
        };
        let (offsets, width) = text.offsets(|run| {
            choose(run);
            context.measure_text(&run.text).map_or(0.0, |metrics| metrics.width())
        });
        context.set_global_alpha(text.opacity);
        context.set_fill_style_str(&self.colour(text.ink));
        context.set_stroke_style_str(&self.colour(Ink::PAPER));
        context.set_line_width(3.0);
        // All the halos go down first, so that none covers a neighbouring run.
        for draw in [CanvasRenderingContext2d::stroke_text, CanvasRenderingContext2d::fill_text] {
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
