//! The figure: painting it, and what is done on it. Positions are in CSS pixels.

use super::{Player, painter};
use crate::Failure;
use batten_scene::{Ink, Orbit, svg};
use glam::DVec2;
use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

/// The colours that a palette lists, in order.
#[wasm_bindgen(js_name = inkNames)]
pub fn ink_names() -> Vec<String> {
    Ink::NAMES.map(str::to_owned).to_vec()
}

/// A small picture of a lesson, as SVG.
#[wasm_bindgen]
pub fn thumbnail(lesson: &str, palette: Vec<String>) -> Result<String, Failure> {
    let lesson = batten_lessons::find(lesson)?;
    Ok(svg::document(&lesson.thumbnail(DVec2::new(320.0, 170.0))?, &palette, lesson.info.title))
}

#[wasm_bindgen]
impl Player {
    pub fn resize(&mut self, width: f64, height: f64) {
        self.0.stage().resize(DVec2::new(width, height));
    }

    pub fn description(&self) -> String {
        self.0.figure_description()
    }

    /// Paints the moment at which a share `progress` of the running transition has passed.
    /// The figure is `moving` if another frame is about to follow.
    pub fn paint(
        &mut self,
        canvas: &HtmlCanvasElement,
        palette: Vec<String>,
        ratio: f64,
        progress: f64,
        moving: bool,
    ) -> Result<(), JsValue> {
        painter::paint(canvas, &self.0.draw(progress), &palette, ratio, moving)
    }

    /// Paints the step at rest and at any size, for a picture file.
    #[wasm_bindgen(js_name = paintStill)]
    pub fn paint_still(
        &mut self,
        canvas: &HtmlCanvasElement,
        palette: Vec<String>,
        ratio: f64,
        width: f64,
        height: f64,
    ) -> Result<(), JsValue> {
        let drawing = self.0.stage().still(DVec2::new(width, height));
        painter::paint(canvas, &drawing, &palette, ratio, false)
    }

    pub fn svg(&mut self, palette: Vec<String>, width: f64, height: f64) -> String {
        let caption = self.0.step_view().caption;
        svg::document(&self.0.stage().still(DVec2::new(width, height)), &palette, &caption)
    }

    #[wasm_bindgen(js_name = hasHandleAt)]
    pub fn has_handle_at(&mut self, x: f64, y: f64, reach: f64) -> bool {
        self.0.stage().handle_at(DVec2::new(x, y), reach).is_some()
    }

    #[wasm_bindgen(js_name = tieAt)]
    pub fn tie_at(&mut self, x: f64, y: f64, reach: f64) -> Option<String> {
        self.0.stage().tie_at(DVec2::new(x, y), reach)
    }

    pub fn light(&mut self, tie: Option<String>) {
        self.0.stage().light(tie);
    }

    pub fn grab(&mut self, x: f64, y: f64, reach: f64) -> bool {
        self.0.grab(DVec2::new(x, y), reach)
    }

    #[wasm_bindgen(js_name = dragTo)]
    pub fn drag_to(&mut self, x: f64, y: f64) {
        self.0.drag_to(DVec2::new(x, y));
    }

    pub fn release(&mut self) {
        self.0.release();
    }

    pub fn nudge(&mut self, x: f64, y: f64) -> bool {
        self.0.nudge(DVec2::new(x, y))
    }

    #[wasm_bindgen(js_name = selectNext)]
    pub fn select_next(&mut self, offset: isize) {
        self.0.select_next(offset);
    }

    pub fn deselect(&mut self) {
        self.0.stage().select(None);
    }

    pub fn selection(&self) -> Option<String> {
        self.0.selection()
    }

    #[wasm_bindgen(js_name = removeSelected)]
    pub fn remove_selected(&mut self) {
        self.0.remove_selected();
    }

    #[wasm_bindgen(js_name = addPointAt)]
    pub fn add_point_at(&mut self, x: Option<f64>, y: Option<f64>) {
        self.0.add_point_at(x.zip(y).map(DVec2::from));
    }

    pub fn pan(&mut self, x: f64, y: f64) {
        self.0.stage().pan(DVec2::new(x, y));
    }

    pub fn orbit(&mut self, x: f64, y: f64) {
        self.0.stage().orbit(DVec2::new(x, y));
    }

    pub fn zoom(&mut self, factor: f64, x: Option<f64>, y: Option<f64>) {
        self.0.stage().zoom(factor, x.zip(y).map(DVec2::from));
    }

    /// Glides to a standard view of a solid. Any other name than these gives the lesson's own.
    #[wasm_bindgen(js_name = lookFrom)]
    pub fn look_from(&mut self, view: &str) {
        let stage = self.0.stage();
        match view {
            "front" => stage.look_from(Orbit::FRONT),
            "side" => stage.look_from(Orbit::SIDE),
            "top" => stage.look_from(Orbit::TOP),
            _ => stage.set_camera(None),
        }
    }

    pub fn fit(&mut self) {
        self.0.stage().set_camera(None);
    }
}
