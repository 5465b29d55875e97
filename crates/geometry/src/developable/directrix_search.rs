//! Konesky's refinement of a directrix by the downhill simplex.

use super::alignment::keeps_ends;
use super::transport::FINE;
use super::{EdgeGauge, Simplex, SimplexMove, Transport};
use crate::{DVec3, Error, Result};

/// Moves the vertices of a directrix to lessen the distance (4.23) from two edges, one move of a
/// [`Simplex`] at a time.
///
/// The first generator and both end tangents are kept: at each end the last two vertices slide
/// together along the generator, and the inner of them along the tangent. With three coordinates
/// for each other vertex, n vertices have 3n − 8 variables. Nothing holds the last generator, so
/// the search can undo an alignment.
#[derive(Debug, Clone, PartialEq)]
pub struct DirectrixSearch {
    start: Transport,
    gauge: EdgeGauge,
    simplex: Simplex,
}

/// The surface for these values of the variables, if there is one.
fn surface_at(start: &Transport, x: &[f64]) -> Option<Transport> {
    let (directrix, generators) = (start.directrix(), [start.first(), start.last()]);
    let (mut vertices, tangents) = (directrix.vertices().to_vec(), directrix.end_tangents());
    let last = vertices.len() - 1;
    for (k, (end, next)) in [(0, 1), (last, last - 1)].into_iter().enumerate() {
        let slide = generators[k].direction * x[2 * k];
        vertices[end] += slide;
        vertices[next] += slide + tangents[k] * x[2 * k + 1];
    }
    for (vertex, change) in vertices[2..].iter_mut().zip(x[4..].chunks(3)) {
        *vertex += DVec3::from_slice(change);
    }
    let moved = directrix.moved(vertices).ok().filter(|moved| keeps_ends(moved, tangents))?;
    Transport::new(&moved, generators[0].direction, FINE).ok()
}

fn cost(start: &Transport, gauge: &EdgeGauge, x: &[f64]) -> f64 {
    surface_at(start, x).map_or(f64::INFINITY, |surface| gauge.measure(&surface).integral)
}

impl DirectrixSearch {
    /// The first simplex has `start` for one corner, and for each other one variable is changed by
    /// the length `reach`.
    pub fn new(start: &Transport, gauge: &EdgeGauge, reach: f64) -> Result<Self> {
        if !(reach.is_normal() && reach > 0.0) {
            let message = format!("the first simplex has the size {reach}, which must be positive");
            return Err(Error::Method { code: "flat-simplex", message });
        }
        let count = 3 * start.directrix().vertices().len() - 8;
        let corner = |i: usize| (1..=count).map(|k| if k == i { reach } else { 0.0 }).collect();
        let simplex =
            Simplex::new((0..=count).map(corner).collect(), &mut |x| cost(start, gauge, x))?;
        Ok(Self { start: start.clone(), gauge: gauge.clone(), simplex })
    }

    /// Makes one move.
    pub fn advance(&mut self) -> SimplexMove {
        self.simplex.advance(&mut |x| cost(&self.start, &self.gauge, x))
    }

    /// The simplex, whose values are the integral (4.23).
    pub fn simplex(&self) -> &Simplex {
        &self.simplex
    }

    /// Whether there is no use in going on: the corners' values agree to eight digits, or the best
    /// distance is only rounding.
    pub fn has_settled(&self) -> bool {
        let corners = self.simplex.corners();
        let (best, worst) = (corners[0].value, corners[corners.len() - 1].value);
        worst - best <= 1e-8 * best || best <= 1e-22 * self.gauge.length().powi(3)
    }

    /// The best surface so far.
    pub fn surface(&self) -> Transport {
        surface_at(&self.start, &self.simplex.corners()[0].point)
            .unwrap_or_else(|| self.start.clone())
    }
}
