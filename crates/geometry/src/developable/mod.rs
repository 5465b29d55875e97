//! Developable surfaces: plates that bend without stretching, after Konesky's thesis.

mod plate;

pub use plate::{Plate, Ruling, Warped, chine_curve, develop_plate};
