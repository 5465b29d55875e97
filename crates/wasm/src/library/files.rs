//! Reading and writing files.

use crate::arguments::{Argument, Result};
use crate::{Failure, results, to_js};
use batten_formats::Shapes;
use batten_formats::write::{self, Unit};
use batten_geometry::DVec3;
use batten_geometry::developable::Plating;
use batten_scene::number::exact;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(js_name = largestFile)]
pub fn largest_file() -> usize {
    batten_formats::MAX_BYTES
}

#[wasm_bindgen(unchecked_return_type = "[Shapes, string[]]")]
pub fn read(bytes: &[u8], name: &str) -> Result<JsValue> {
    let contents = batten_formats::read(bytes, name)?;
    let mut shapes = results::Shapes::from(&contents.shapes);
    if let results::Shapes::Polylines { unit, .. } = &mut shapes {
        *unit = contents.unit.map(Unit::symbol);
    }
    to_js(&(shapes, contents.notes))
}

fn write_plates(hull: &Argument, format: &Argument) -> Result<String> {
    let writer = match format.value.as_string().as_deref() {
        Some("dxf") => write::plates_dxf,
        Some("svg") => write::plates_svg,
        Some("pdf") => write::paper_model,
        _ => return Err(format.mismatch(r#""dxf", "svg" or "pdf" for plates"#)),
    };
    let unit = hull.field("unit")?;
    let unit = (unit.value.as_string().as_deref().and_then(Unit::from_symbol))
        .ok_or_else(|| unit.mismatch(r#""m", "mm", "ft" or "in""#))?;
    let strips = hull.field("strips")?.given().map_or(Ok(12), |strips| strips.whole())?;
    let chines = (hull.field("chines")?.items("an array of curves")?)
        .map(|chine| Ok(chine.curve()?.0))
        .collect::<Result<_>>()?;
    Ok(writer(&Plating::new(chines)?.patterns(strips)?, unit)?)
}

#[wasm_bindgen]
pub fn write(shapes: &JsValue, format: &JsValue) -> Result<String> {
    let (shapes, format) = (Argument::new("shapes", shapes), Argument::new("format", format));
    if shapes.field("kind")?.value == "plates" {
        return write_plates(&shapes, &format);
    }
    let shapes = shapes.shapes()?;
    let lists = match &shapes {
        Shapes::Points { points, .. } | Shapes::Foil { points, .. } => std::slice::from_ref(points),
        Shapes::Polylines { polylines, .. } => polylines,
        Shapes::Curves { .. } | Shapes::Surfaces(_) => &[],
    };
    if let Some(point) = lists.iter().flatten().find(|point| !point.is_finite()) {
        return Err(Failure::new("not-finite", format!("the point {point} is not finite")));
    }
    match (&shapes, format.value.as_string().unwrap_or_default().as_str()) {
        (Shapes::Curves { curves, dimension }, "json") => {
            Ok(write::curves_json(curves, *dimension))
        }
        (Shapes::Curves { curves, .. }, "dxf") => Ok(write::dxf(curves)),
        (Shapes::Curves { curves, .. }, "selig") => {
            match curves.first().and_then(write::foil_outline) {
                Some(points) => Ok(write::selig("Fitted with Batten", &points)),
                None => Err(Failure::new(
                    "not-a-foil",
                    "the curve does not run in a plane from a tail on the right round a nose and back",
                )),
            }
        }
        (Shapes::Curves { .. }, _) => {
            Err(format.mismatch(r#""json", "dxf" or "selig" for curves"#))
        }
        (Shapes::Surfaces(surfaces), "json") => Ok(write::surfaces_json(surfaces)),
        (Shapes::Surfaces(surfaces), "obj") => Ok(write::obj(surfaces)?),
        (Shapes::Surfaces(_), _) => Err(format.mismatch(r#""json" or "obj" for surfaces"#)),
        (Shapes::Foil { name, points }, "selig") => Ok(write::selig(name, points)),
        (Shapes::Foil { .. }, "csv") => Ok(table(lists, 2)),
        (Shapes::Foil { .. }, _) => Err(format.mismatch(r#""selig" or "csv" for a foil"#)),
        (Shapes::Points { dimension, .. } | Shapes::Polylines { dimension, .. }, "csv") => {
            Ok(table(lists, *dimension))
        }
        _ => Err(format.mismatch(r#""csv" for points"#)),
    }
}

/// A row for each point, and an empty one between lists.
fn table(lists: &[Vec<DVec3>], dimension: usize) -> String {
    let row =
        |point: &DVec3| point.to_array()[..dimension].iter().map(|&value| exact(value)).collect();
    let mut rows = vec![["x", "y", "z"][..dimension].iter().map(|&name| name.to_owned()).collect()];
    for (index, list) in lists.iter().enumerate() {
        rows.extend((index > 0).then(|| vec![String::new(); dimension]));
        rows.extend(list.iter().map(row));
    }
    write::csv(&rows)
}
