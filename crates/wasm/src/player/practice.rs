//! Answering questions.

use super::Player;
use crate::{Failure, to_js};
use batten_lessons::exercise::Event;
use glam::DVec2;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
impl Player {
    #[wasm_bindgen(js_name = practiceView, unchecked_return_type = "PracticeView | undefined")]
    pub fn practice_view(&self) -> Result<JsValue, Failure> {
        to_js(&self.0.practice_view())
    }

    #[wasm_bindgen(js_name = isPractising)]
    pub fn is_practising(&self) -> bool {
        self.0.attempt().is_some()
    }

    pub fn answer(&mut self, fields: Vec<String>) {
        self.0.answer(&fields);
    }

    pub fn hint(&mut self) {
        self.0.respond(Event::Hint);
    }

    pub fn reveal(&mut self) {
        self.0.respond(Event::Reveal);
    }

    pub fn place(&mut self, x: f64, y: f64) {
        self.0.place(DVec2::new(x, y));
    }

    /// The student's work on an exercise of a sheet.
    pub fn work(&self) -> String {
        self.0.attempt().map_or(String::new(), |attempt| attempt.work(false))
    }

    #[wasm_bindgen(js_name = inputFields)]
    pub fn input_fields(&self) -> String {
        self.0.input_fields()
    }
}
