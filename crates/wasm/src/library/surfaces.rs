//! Surfaces.

use crate::arguments::{Argument, Result};
use js_sys::Float64Array;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(js_name = evaluateSurface)]
pub fn evaluate_surface(surface: &JsValue, us: &JsValue, vs: &JsValue) -> Result<Float64Array> {
    let given = Argument::new("surface", surface);
    let surface = given.surface()?;
    let mut dimension = None;
    for row in given.field("points")?.items("an array of rows of points")? {
        row.field("0")?.point(&mut dimension)?;
    }
    let (us, vs) = (Argument::new("us", us).numbers()?, Argument::new("vs", vs).numbers()?);
    Ok(surface.sample(&us, &vs, dimension.unwrap_or(3))?[..].into())
}
