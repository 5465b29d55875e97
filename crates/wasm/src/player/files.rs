//! Geometry into and out of a lesson. The files themselves are read and written by the library.

use super::Player;
use crate::arguments::{Argument, Result};
use crate::{Failure, results, to_js};
use batten_formats::write::{self, Unit};
use batten_lessons::Data;
use batten_scene::Typesetter;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
impl Player {
    /// Starts the lesson on what a file holds.
    #[wasm_bindgen(unchecked_return_type = "{ Ok: string[] } | { Err: Refusal }")]
    pub fn load(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "Shapes")] shapes: &JsValue,
    ) -> Result<JsValue> {
        let shapes = Argument::new("shapes", shapes);
        let data = Data::from_shapes(shapes.shapes()?)
            .ok_or_else(|| Failure::new("bad-file", "there is no curve"))?;
        let unit = shapes.field("unit")?.value.as_string();
        let needs_unit = self.0.inputs().get("unit").is_some();
        to_js(&match (data, unit.as_deref().and_then(Unit::from_symbol)) {
            (Data::Polylines(lines), Some(unit)) if needs_unit => {
                self.0.load(&Data::Measured(lines, unit))
            }
            (data, _) => self.0.load(&data).map(|mut notes| {
                let doubt =
                    "The file states no unit. Check “Unit” before you save anything at true scale.";
                notes.extend(needs_unit.then(|| doubt.to_owned()));
                notes
            }),
        })
    }

    /// The curve, surface or plates that the lesson ends with, and whether it has the shape of a foil.
    #[wasm_bindgen(unchecked_return_type = "[Shapes | Plates, boolean] | undefined")]
    pub fn product(&self) -> Result<JsValue> {
        let is_foil = |data: &Data| matches!(data, Data::Curve(curve, _) if write::foil_outline(curve).is_some());
        match self.0.run().product() {
            Some(Data::Plates { chines, unit, strips }) => {
                let chines = chines.iter().map(|chine| results::Curve::new(chine, 3)).collect();
                to_js(&(
                    results::Plates { kind: "plates", chines, unit: unit.symbol(), strips },
                    false,
                ))
            }
            Some(data) => {
                let foil = is_foil(&data);
                to_js(&(results::Shapes::from(&data.into_shapes()), foil))
            }
            None => Ok(JsValue::UNDEFINED),
        }
    }

    /// The title of each table of this step, with the table as CSV.
    #[wasm_bindgen(js_name = tableFiles, unchecked_return_type = "[string, string][]")]
    pub fn table_files(&self) -> Result<JsValue> {
        let setter = Typesetter::new(6);
        to_js(
            &self
                .0
                .step()
                .tables
                .iter()
                .map(|table| (setter.plain(&table.title), write::csv(&setter.fields(table))))
                .collect::<Vec<_>>(),
        )
    }
}
