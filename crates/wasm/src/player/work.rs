//! Long computations, run in slices.

use super::Player;
use crate::{Failure, to_js};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
impl Player {
    #[wasm_bindgen(js_name = workView, unchecked_return_type = "WorkView | undefined")]
    pub fn work_view(&self) -> Result<JsValue, Failure> {
        to_js(&self.0.work_view())
    }

    /// Does one unit, and says whether there was one to do.
    pub fn advance(&mut self) -> bool {
        self.0.advance()
    }

    #[wasm_bindgen(js_name = catchUp)]
    pub fn catch_up(&mut self) {
        self.0.catch_up();
    }

    #[wasm_bindgen(js_name = setCancelled)]
    pub fn set_cancelled(&mut self, cancelled: bool) {
        self.0.set_cancelled(cancelled);
    }
}
