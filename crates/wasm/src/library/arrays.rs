//! Whole arrays across the boundary in one call, by way of `arrays.js`. What is irregular gives
//! `None`, and is then read entry by entry so that the message can name the fault.

use crate::results;
use batten_geometry::{Curve, DVec3};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(module = "/src/library/arrays.js")]
extern "C" {
    pub(crate) fn numbers(list: &JsValue) -> Option<Vec<f64>>;

    fn coordinates(points: &JsValue, count: usize) -> Option<Vec<f64>>;

    #[wasm_bindgen(js_name = plainCurve)]
    fn plain_curve(
        degree: usize,
        knots: &[f64],
        coordinates: &[f64],
        dimension: usize,
        weights: Option<&[f64]>,
    ) -> JsValue;
}

/// The `count` points of an array, with their number of coordinates.
pub(crate) fn points(list: &JsValue, count: usize) -> Option<(Vec<DVec3>, usize)> {
    let flat = coordinates(list, count)?;
    let dimension = flat.len().checked_div(count)?;
    let point = |row: &[f64]| {
        let coordinate = |axis: usize| if axis < row.len() { row[axis] } else { 0.0 };
        DVec3::new(coordinate(0), coordinate(1), coordinate(2))
    };
    Some((flat.chunks_exact(dimension).map(point).collect(), dimension))
}

/// What [`results::Curve`] serialises to.
pub(crate) fn curve(curve: &Curve, dimension: usize) -> JsValue {
    let flat = results::flat(curve.points(), dimension);
    plain_curve(curve.degree(), curve.knots().values(), &flat, dimension, curve.weights())
}
