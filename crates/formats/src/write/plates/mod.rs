//! The plates of a hull: at true scale for cutting, and as a paper model.

mod model;
mod pdf;
mod plan;
mod svg;

pub(super) use plan::{Item, Layer};

use batten_geometry::Result;
use batten_geometry::developable::Pattern;

/// The unit of a hull's lengths.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Unit {
    Metres,
    Millimetres,
    Feet,
    Inches,
}

impl Unit {
    pub fn from_symbol(symbol: &str) -> Option<Self> {
        let all = [Self::Metres, Self::Millimetres, Self::Feet, Self::Inches];
        all.into_iter().find(|unit| unit.symbol() == symbol)
    }

    pub fn symbol(self) -> &'static str {
        ["m", "mm", "ft", "in"][self as usize]
    }

    fn millimetres(self) -> f64 {
        [1000.0, 1.0, 304.8, 25.4][self as usize]
    }
}

/// The pieces at true scale in the hull's own unit, with each outline a closed polyline.
pub fn plates_dxf(patterns: &[Pattern], unit: Unit) -> Result<String> {
    let code = [6, 4, 2, 1][unit as usize];
    Ok(super::dxf::plan(&plan::full_size(patterns, unit, 1.0)?.items, code))
}

/// The pieces at true scale, with the width and height in millimetres.
pub fn plates_svg(patterns: &[Pattern], unit: Unit) -> Result<String> {
    Ok(svg::svg(&plan::full_size(patterns, unit, unit.millimetres())?))
}

/// A PDF of the pieces at one round scale, with glue tabs, on pages that fit both A4 and Letter.
pub fn paper_model(patterns: &[Pattern], unit: Unit) -> Result<String> {
    Ok(pdf::pdf(&model::pages(patterns, unit)?))
}
