//! Polynomial, Bézier and B-spline algorithms that return their constructions as data.
//!
//! Points are [`DVec3`]; plane curves leave `z` at zero. Knot vectors hold
//! `points + degree + 1` values and are never sorted or rescaled. Every constructor validates
//! its input once, and the value is immutable afterwards.
//!
//! ```
//! use batten_geometry::{DVec3, Ends, Interpolation, Parameters};
//!
//! let points = [DVec3::ZERO, DVec3::new(1.0, 1.0, 0.0), DVec3::new(2.0, 0.0, 0.0)];
//! let fit = Interpolation::new(&points, &Parameters::Chord, Ends::Bessel)?;
//! assert!(fit.curve().point(0.5)?.distance(points[1]) < 1e-15);
//! # Ok::<(), batten_geometry::Error>(())
//! ```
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
