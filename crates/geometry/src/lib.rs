#![doc = include_str!("../README.md")]
#![warn(missing_docs)]

mod basis;
pub mod bezier;
mod check;
mod curve;
mod dense;
pub mod developable;
mod ends;
mod error;
pub mod extremum;
pub mod fit;
pub mod functions;
pub mod hull;
mod insertion;
pub mod integration;
mod interpolation;
mod knots;
mod lagrange;
pub mod nodes;
mod parameters;
mod sampling;
pub mod shape;
mod surface;
pub mod surfaces;
mod triangle;
mod tridiagonal;
mod vandermonde;

pub use curve::Curve;
pub use ends::Ends;
pub use error::{Error, Result};
pub use glam::{DVec2, DVec3};
pub use insertion::Insertion;
pub use interpolation::Interpolation;
pub use knots::{KnotVector, MAX_DEGREE, Probe};
pub use lagrange::Lagrange;
pub use parameters::Parameters;
pub use surface::Surface;
pub use triangle::{Triangle, blend};
pub use tridiagonal::{Row, TridiagonalLu};
pub use vandermonde::Vandermonde;
