//! Parts that several lessons share.

pub mod blend;
pub mod figure;
pub mod knots;
pub mod numbers;
pub mod recent;
pub mod spline;
pub mod triangle;
