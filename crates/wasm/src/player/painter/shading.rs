//! Copies shaded surfaces into a figure, at a resolution that the machine can keep up with.
//!
//! With a graphics card the copy is all but free. Without one it waits for every pixel.

use super::renderer;
use batten_scene::Rect;
use batten_scene::drawing::Shaded;
use glam::DVec2;
use js_sys::Date;
use std::cell::Cell;
use wasm_bindgen::JsValue;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

/// After two copies running that take longer than this many milliseconds, motion is shaded coarsely.
const SLOW: f64 = 4.0;
/// The most pixels in a coarse picture.
const COARSE: f64 = 50_000.0;

thread_local!(static SLOW_COPIES: Cell<u8> = const { Cell::new(0) });

/// Paints on a canvas with `ratio` pixels to a CSS pixel. Returns false if WebGL cannot do it.
pub(super) fn paint(
    canvas: &HtmlCanvasElement,
    context: &CanvasRenderingContext2d,
    ratio: DVec2,
    shaded: &Shaded,
    palette: &[String],
    moving: bool,
) -> Result<bool, JsValue> {
    let bounds = shaded.bounds();
    let (first, last) = ((bounds.min * ratio).floor(), (bounds.max * ratio).ceil());
    if !first.cmplt(last).all() {
        return Ok(true);
    }
    let (window, full) = (Rect { min: first / ratio, max: last / ratio }, last - first);
    let coarse = moving && SLOW_COPIES.get() >= 2;
    // The scale goes in halves, so that it seldom changes from one frame to the next.
    let shrink = if coarse { (2.0 * (full.x * full.y / COARSE).sqrt()).ceil() / 2.0 } else { 1.0 };
    let pixels = (full / shrink.max(1.0)).ceil();
    let Some(picture) = renderer::render(canvas, window, pixels, shaded, palette) else {
        return Ok(false);
    };
    let start = Date::now();
    context.set_global_alpha(1.0);
    context.draw_image_with_html_canvas_element_and_sw_and_sh_and_dx_and_dy_and_dw_and_dh(
        &picture,
        0.0,
        f64::from(picture.height()) - pixels.y,
        pixels.x,
        pixels.y,
        window.min.x,
        window.min.y,
        window.size().x,
        window.size().y,
    )?;
    // A small picture is quick on any machine, and so says nothing.
    if !coarse && full.x * full.y > COARSE {
        let slow = Date::now() - start > SLOW;
        SLOW_COPIES.set(if slow { SLOW_COPIES.get().saturating_add(1) } else { 0 });
    }
    Ok(true)
}
