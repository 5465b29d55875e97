//! The functions of `geometry.js`. Their types and documentation are in `web/src/library/`.

pub(crate) mod arrays;
pub mod curves;
pub mod files;
pub mod fit;
pub mod hull;
pub mod plate;
pub mod surfaces;
