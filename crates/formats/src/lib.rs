//! Bytes and typed text to geometry, and back. `docs/formats.md` gives each format and limit.

mod error;
pub mod formula;
pub mod number;
mod read;
pub mod write;
#[cfg(feature = "xlsx")]
pub mod xlsx;

pub use error::ReadError;
pub use read::{MAX_BYTES, MAX_POINTS, read};

use batten_geometry::{Curve, DVec3, Surface};

/// What a file holds. `dimension` is the number of coordinates that it gave each point.
#[derive(Debug, Clone, PartialEq)]
pub enum Shapes {
    Points {
        points: Vec<DVec3>,
        dimension: usize,
    },
    /// From the tail over the upper side to the nose, and back along the lower side.
    Foil {
        name: String,
        points: Vec<DVec3>,
    },
    Polylines {
        polylines: Vec<Vec<DVec3>>,
        dimension: usize,
    },
    Curves {
        curves: Vec<Curve>,
        dimension: usize,
    },
    Surfaces(Vec<Surface>),
}

#[derive(Debug, Clone, PartialEq)]
pub struct Contents {
    pub shapes: Shapes,
    /// A sentence for each thing that was skipped, merged, reordered or rescaled.
    pub notes: Vec<String>,
    /// The unit of the lengths, if the file says.
    pub unit: Option<write::Unit>,
}

/// Runs the Rust examples of the manual. The geometry crate cannot, as it is packaged without them.
#[cfg(doctest)]
#[doc = include_str!("../../../docs/library.md")]
struct Manual;
