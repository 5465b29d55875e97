//! Geometry and tables as the files that other tools take. Except in drawings to print,
//! numbers keep every digit.

mod csv;
mod dxf;
mod geomdl;
mod obj;
mod plates;
mod selig;

pub use csv::csv;
pub use dxf::dxf;
pub use geomdl::{curves_json, surfaces_json};
pub use obj::obj;
pub use plates::{Unit, paper_model, plates_dxf, plates_svg};
pub use selig::{foil_outline, selig};
