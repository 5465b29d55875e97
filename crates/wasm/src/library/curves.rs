//! Polynomials and splines.

use super::arrays;
use crate::arguments::{Argument, Result};
use batten_geometry::{Ends, Interpolation, Lagrange, Parameters};
use js_sys::Float64Array;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub fn polynomial(xs: &JsValue, ys: &JsValue, at: &JsValue) -> Result<Vec<f64>> {
    let polynomial =
        Lagrange::new(&Argument::new("xs", xs).numbers()?, &Argument::new("ys", ys).numbers()?)?;
    Ok(polynomial.evaluate(&Argument::new("at", at).numbers()?)?)
}

#[wasm_bindgen]
pub fn evaluate(curve: &JsValue, us: &JsValue, derivative: &JsValue) -> Result<Float64Array> {
    let (curve, dimension) = Argument::new("curve", curve).curve()?;
    let values = curve.sample(
        &Argument::new("us", us).numbers()?,
        Argument::new("derivative", derivative).whole()?,
        dimension,
    )?;
    Ok(values[..].into())
}

#[wasm_bindgen(js_name = insertKnot, unchecked_return_type = "Curve")]
pub fn insert_knot(curve: &JsValue, u: &JsValue, times: &JsValue) -> Result<JsValue> {
    let (curve, dimension) = Argument::new("curve", curve).curve()?;
    let refined = curve
        .insert_knot(Argument::new("u", u).number()?, Argument::new("times", times).whole()?)?;
    Ok(arrays::curve(&refined, dimension))
}

#[wasm_bindgen(unchecked_return_type = "Curve")]
pub fn interpolate(points: &JsValue, options: &JsValue) -> Result<JsValue> {
    let ((points, dimension), options) =
        (Argument::new("points", points).points()?, Argument::new("options", options));
    let parameters = options
        .field("parameters")?
        .given()
        .map_or(Ok(Parameters::Chord), |given| parameters(&given))?;
    let ends =
        options.field("ends")?.given().map_or(Ok(Ends::Bessel), |given| ends(&given, dimension))?;
    Ok(arrays::curve(Interpolation::new(&points, &parameters, ends)?.curve(), dimension))
}

fn parameters(given: &Argument) -> Result<Parameters> {
    match given.value.as_string().as_deref() {
        Some("chord") => Ok(Parameters::Chord),
        Some("centripetal") => Ok(Parameters::Centripetal),
        Some("uniform") => Ok(Parameters::Uniform),
        None if given.value.is_object() => Ok(Parameters::Given(given.numbers()?)),
        _ => Err(given.mismatch(r#""chord", "centripetal", "uniform" or an array of numbers"#)),
    }
}

fn ends(given: &Argument, dimension: usize) -> Result<Ends> {
    let tangent = |key: &str| given.field(key)?.point(&mut Some(dimension));
    match given.value.as_string().as_deref() {
        Some("bessel") => Ok(Ends::Bessel),
        Some("natural") => Ok(Ends::Natural),
        Some("not-a-knot") => Ok(Ends::NotAKnot),
        Some("periodic") => Ok(Ends::Periodic),
        None if js_sys::Array::is_array(&given.value) && given.field("length")?.whole()? == 2 => {
            Ok(Ends::Tangents { start: tangent("0")?, end: tangent("1")? })
        }
        None if given.value.is_object() => {
            Ok(Ends::Tangents { start: tangent("start")?, end: tangent("end")? })
        }
        _ => {
            Err(given
                .mismatch(r#""bessel", "natural", "not-a-knot", "periodic" or { start, end }"#))
        }
    }
}
