//! The way from a stub in the cut module to the page's loader. `crates/xtask/src/split` cuts it.

use js_sys::Function;
use std::cell::OnceCell;
use wasm_bindgen::prelude::*;

thread_local! {
    static LOADER: OnceCell<Function> = const { OnceCell::new() };
}

/// `loader` must have started the part with the given number by the time that it returns.
#[wasm_bindgen(js_name = loadPartsWith)]
pub fn load_parts_with(
    #[wasm_bindgen(unchecked_param_type = "(part: number, core: WebAssembly.Exports) => void")]
    loader: Function,
) {
    LOADER.with(|held| drop(held.set(loader)));
}

#[wasm_bindgen(js_name = needPart)]
pub fn need_part(part: u32) {
    let load =
        |loader: &Function| loader.call2(&JsValue::NULL, &part.into(), &wasm_bindgen::exports());
    if let Some(Err(error)) = LOADER.with(|held| held.get().map(load)) {
        wasm_bindgen::throw_val(error);
    }
}
