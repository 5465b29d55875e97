//! A spline for a traced directrix.

use super::{Alignment, Directrix, NormalTrace};
use crate::fit::LeastSquares;
use crate::{DVec3, KnotVector, Result, check, nodes};

const MOST_VERTICES: usize = 1000;
/// The samples of the trace in each span.
const SAMPLES: usize = 24;

/// Konesky's normal directrix for a row of rulings (§3.3): an exactly developable surface that
/// starts on the first ruling, is turned to end on the last, and lies near those between.
///
/// A cubic B-spline on the knots 0, 1, 2, … is fitted by least squares to even samples of the
/// trace, by length. Each end vertex then slides along its ruling until the curve is square to it,
/// by (F.18), and the last generator is aligned with every vertex fully mobile.
#[derive(Debug, Clone, PartialEq)]
pub struct DirectrixFit {
    least_squares: LeastSquares,
    alignment: Alignment,
}

impl DirectrixFit {
    /// Fits from 4 to 1,000 vertices.
    pub fn new(trace: &NormalTrace, vertices: usize) -> Result<Self> {
        check::at_most("the number of vertices", vertices, MOST_VERTICES)?;
        check::enough(vertices, 4)?;
        let (spans, last) = (vertices - 3, vertices - 1);
        let knots = KnotVector::clamped(3, vertices, 0.0, spans as f64)?;
        let [ts, lengths] =
            [spans as f64, trace.length()].map(|end| nodes::even(0.0, end, SAMPLES * spans + 1));
        let samples: Vec<DVec3> = lengths.into_iter().map(|length| trace.at(length)).collect();
        let least_squares = LeastSquares::new(&samples, &ts, &knots)?;

        let crossings = trace.crossings();
        let [start, target] = [0, crossings.len() - 1].map(|i| crossings[i].direction());
        let mut points = least_squares.curve().points().to_vec();
        for (end, next, g) in [(0, 1, start), (last, last - 1, target)] {
            points[end] = points[end] + g * g.dot(points[next] - points[end]);
        }
        let directrix = Directrix::b_spline(&points, knots.values())?;
        let alignment = Alignment::new(&directrix, start, target, &vec![1.0; vertices])?;
        Ok(Self { least_squares, alignment })
    }

    /// The fit before its ends are made square.
    pub fn least_squares(&self) -> &LeastSquares {
        &self.least_squares
    }

    /// The alignment, whose first surface has square ends and whose last is the result.
    pub fn alignment(&self) -> &Alignment {
        &self.alignment
    }
}
