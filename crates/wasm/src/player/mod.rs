//! The player, for `<batten-lesson>`. It is not public: only the element calls it.

mod editing;
mod figure;
mod files;
pub mod painter;
mod parts;
mod practice;
mod sheets;
mod work;

use crate::{Failure, to_js};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub struct Player(batten_lessons::player::Player);

#[wasm_bindgen]
impl Player {
    #[wasm_bindgen(constructor)]
    pub fn new(link: &str) -> Result<Player, Failure> {
        Ok(Self(batten_lessons::player::Player::open(link)?))
    }

    pub fn link(&self) -> String {
        self.0.link()
    }

    pub fn index(&self) -> usize {
        self.0.index()
    }

    pub fn go(&mut self, index: f64, animated: bool) {
        self.0.go(index as usize, animated);
    }

    #[wasm_bindgen(js_name = lessonView, unchecked_return_type = "LessonView")]
    pub fn lesson_view(&self) -> Result<JsValue, Failure> {
        to_js(&self.0.lesson_view())
    }

    #[wasm_bindgen(js_name = stepView, unchecked_return_type = "StepView")]
    pub fn step_view(&self) -> Result<JsValue, Failure> {
        to_js(&self.0.step_view())
    }

    #[wasm_bindgen(js_name = tableViews, unchecked_return_type = "TableView[]")]
    pub fn table_views(&self) -> Result<JsValue, Failure> {
        to_js(&self.0.table_views())
    }

    #[wasm_bindgen(js_name = inputsView, unchecked_return_type = "InputsView")]
    pub fn inputs_view(&self) -> Result<JsValue, Failure> {
        to_js(&self.0.inputs_view())
    }

    #[wasm_bindgen(js_name = setDigits)]
    pub fn set_digits(&mut self, digits: usize) {
        self.0.set_digits(digits);
    }
}
