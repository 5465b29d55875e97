//! Developable plates.

use crate::arguments::{Argument, Result};
use crate::to_js;
use batten_geometry::developable;
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

const USUAL_RULINGS: usize = 100;
/// The warp, in degrees, above which a stretch is reported, unless the caller gives another.
const USUAL_TOLERANCE: f64 = 0.1;

/// A straight line of a plate, from a(u) to b(v).
#[derive(Serialize, Tsify)]
pub struct Ruling {
    u: f64,
    v: f64,
    /// The angle between the surface's normals at the two ends, from 0 to 180 degrees.
    warp: f64,
    /// a(u) and b(v), with three coordinates.
    #[tsify(type = "[Point, Point]")]
    ends: [[f64; 3]; 2],
    /// The same two points in the flat layout, with two coordinates.
    #[tsify(type = "[Point, Point]")]
    flat: [[f64; 2]; 2],
}

impl From<&developable::Ruling> for Ruling {
    fn from(&developable::Ruling { u, v, warp, ends, flat, .. }: &developable::Ruling) -> Self {
        Self { u, v, warp, ends: ends.map(Into::into), flat: flat.map(Into::into) }
    }
}

/// A stretch of a plate that no smooth developable surface fits.
#[derive(Serialize, Tsify)]
pub struct Warped {
    /// Where it begins and ends on the first edge.
    u: [f64; 2],
    /// Where it begins and ends on the second edge.
    v: [f64; 2],
    /// Its most warped ruling.
    worst: Ruling,
}

/// The least warped ruled surface between two edges, and its flat layout.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Plate {
    /// From the edges' first ends to their last. Neither u nor v ever decreases.
    rulings: Vec<Ruling>,
    /// In degrees, along the whole length of the plate.
    rms_warp: f64,
    /// In degrees, also between the rulings returned.
    max_warp: f64,
    /// The stretches whose warp exceeds the tolerance. There are none if the plate is developable.
    warped: Vec<Warped>,
    /// The lines to cut along: both edges laid flat, finely, however few the rulings.
    #[tsify(type = "[Point[], Point[]]")]
    flat_edges: [Vec<[f64; 2]>; 2],
    /// The arc lengths of the edges in space.
    edge_lengths: [f64; 2],
    area: f64,
    /// Sentences on where the plate is warped, and on a layout that covers a part of itself.
    notes: Vec<String>,
}

fn notes(plate: &developable::Plate, warped: &[Warped]) -> Vec<String> {
    let worst =
        warped.iter().map(|stretch| &stretch.worst).max_by(|a, b| a.warp.total_cmp(&b.warp));
    let short = |value: f64| format!("{value:.3e}").parse().unwrap_or(value);
    let warp = worst.map(|worst| {
        let [warp, u, v] = [worst.warp, worst.u, worst.v].map(short);
        format!(
            "No smooth developable surface fits the whole of both edges: the warp reaches {warp}° at u = {u}, v = {v}."
        )
    });
    let overlap = "The layout covers a part of itself, so it cannot be cut from one sheet.";
    warp.into_iter().chain(plate.overlaps().then(|| overlap.to_owned())).collect()
}

#[wasm_bindgen(js_name = developPlate, unchecked_return_type = "Plate")]
pub fn develop_plate(a: &JsValue, b: &JsValue, options: &JsValue) -> Result<JsValue> {
    let (a, b) = (Argument::new("a", a).curve()?.0, Argument::new("b", b).curve()?.0);
    let options = Argument::new("options", options);
    let count =
        options.field("rulings")?.given().map_or(Ok(USUAL_RULINGS), |given| given.whole())?;
    let tolerance = options.field("tolerance")?.given().map_or(Ok(USUAL_TOLERANCE), |given| {
        let degrees = Some(given.number()?).filter(|degrees| *degrees >= 0.0);
        degrees.ok_or_else(|| given.mismatch("a number of degrees from 0 up"))
    })?;
    let plate = developable::develop_plate(&a, &b, count)?;
    let stretch = |found: &developable::Warped| Warped {
        u: [found.first.u, found.last.u],
        v: [found.first.v, found.last.v],
        worst: (&found.worst).into(),
    };
    let warped: Vec<Warped> = plate.warped(tolerance).iter().map(stretch).collect();
    to_js(&Plate {
        rulings: plate.rulings().iter().map(Ruling::from).collect(),
        rms_warp: plate.rms_warp(),
        max_warp: plate.largest_warp(),
        flat_edges: plate.flat_edges().map(|edge| edge.iter().map(|&point| point.into()).collect()),
        edge_lengths: plate.edge_lengths(),
        area: plate.area(),
        notes: notes(&plate, &warped),
        warped,
    })
}
