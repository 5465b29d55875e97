//! The controls.

use super::Player;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
impl Player {
    pub fn set(&mut self, key: &str, text: &str, continuous: bool) -> bool {
        self.0.set(key, text, continuous)
    }

    #[wasm_bindgen(js_name = endGesture)]
    pub fn end_gesture(&mut self) {
        self.0.end_gesture();
    }

    pub fn hurry(&mut self) {
        self.0.hurry();
    }

    pub fn settle(&mut self) {
        self.0.settle();
    }

    #[wasm_bindgen(js_name = setCoordinate)]
    pub fn set_coordinate(&mut self, key: &str, row: usize, axis: usize, text: &str) -> bool {
        self.0.set_coordinate(key, row, axis, text)
    }

    #[wasm_bindgen(js_name = setDimension)]
    pub fn set_dimension(&mut self, key: &str, dimension: usize) {
        self.0.set_dimension(key, dimension);
    }

    #[wasm_bindgen(js_name = addPoint)]
    pub fn add_point(&mut self, key: &str) {
        self.0.add_point(key);
    }

    #[wasm_bindgen(js_name = removePoint)]
    pub fn remove_point(&mut self, key: &str, row: usize) {
        self.0.remove_point(key, row);
    }

    pub fn undo(&mut self) {
        self.0.undo();
    }

    pub fn redo(&mut self) {
        self.0.redo();
    }

    pub fn reset(&mut self) {
        self.0.reset();
    }

    #[wasm_bindgen(js_name = choosePreset)]
    pub fn choose_preset(&mut self, id: &str) {
        self.0.choose_preset(id);
    }

    #[wasm_bindgen(js_name = followPrompt)]
    pub fn follow_prompt(&mut self, index: usize) {
        self.0.follow_prompt(index);
    }
}
