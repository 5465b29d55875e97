//! Many points at once, as flat lists of coordinates.
//!
//! The loops here are specialised for the usual degrees, which makes their code large. Nothing
//! else in the crate calls them, so a program that does not sample does not carry them.

mod curve;
mod pieces;
mod surface;

use crate::{DVec3, Error, Result};
use glam::DVec4;

#[inline(always)]
fn point<const RATIONAL: bool>(homogeneous: DVec4) -> DVec3 {
    if RATIONAL { homogeneous.truncate() / homogeneous.w } else { homogeneous.truncate() }
}

/// The first `dimension` coordinates of each of the `count` points that `fill` writes.
fn flat(
    count: usize,
    dimension: usize,
    fill: impl FnOnce(&mut [[f64; 3]]) -> Result<()>,
) -> Result<Vec<f64>> {
    if !(1..=3).contains(&dimension) {
        let message = format!("the dimension is {dimension}, but must be 1, 2 or 3");
        return Err(Error::Method { code: "bad-dimension", message });
    }
    let mut points = vec![[0.0; 3]; count];
    fill(&mut points)?;
    Ok(match dimension {
        1 => points.iter().map(|&[x, _, _]| x).collect(),
        2 => points.iter().map(|&[x, y, _]| [x, y]).collect::<Vec<_>>().into_flattened(),
        _ => points.into_flattened(),
    })
}
