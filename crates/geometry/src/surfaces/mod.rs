//! Evaluating, refining and measuring surfaces.

mod curvature;
pub(crate) mod evaluation;
mod local;
mod refinement;
mod section;

pub use curvature::Curvature;
pub use local::SurfacePoint;
