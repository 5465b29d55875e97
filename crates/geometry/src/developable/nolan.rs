//! Nolan's way to a ruling: slide one end until the normals at both ends are parallel.

use super::Trial;
use crate::{Curve, Result};

/// The search for the ruling from one point of edge a, by the secant method on the twist.
///
/// It knows nothing of the neighbouring rulings, so a row of such searches may cross.
#[derive(Debug, Clone, PartialEq)]
pub struct NolanSearch {
    trials: Vec<Trial>,
}

impl NolanSearch {
    /// The twist, in degrees, below which the normals count as parallel.
    pub const TOLERANCE: f64 = 1e-6;
    const MOST_TRIALS: usize = 12;

    /// Searches from a(`u`), first at b(`guess`) and then a tenth of the domain nearer its middle.
    /// It gives up after 12 trials, or when it is led off the same end of edge b again.
    pub fn new(a: &Curve, b: &Curve, u: f64, guess: f64) -> Result<Self> {
        let (start, end) = b.domain();
        let mut trials = vec![Trial::new(a, b, u, guess)?];
        while trials.len() < Self::MOST_TRIALS {
            let v = match trials[..] {
                [.., last] if last.twist.abs() < Self::TOLERANCE => break,
                [.., before, last] => {
                    last.v - last.twist * (last.v - before.v) / (last.twist - before.twist)
                }
                _ => guess + ((end - start) / 10.0).copysign(start.midpoint(end) - guess),
            };
            let within = v.clamp(start, end);
            if !v.is_finite() || trials.iter().any(|trial| trial.v == within) {
                break;
            }
            trials.push(Trial::new(a, b, u, within)?);
        }
        Ok(Self { trials })
    }

    /// Every line that was tried, in order.
    pub fn trials(&self) -> &[Trial] {
        &self.trials
    }

    /// The ruling, if one was found.
    pub fn ruling(&self) -> Option<Trial> {
        self.trials.last().copied().filter(|last| last.twist.abs() < Self::TOLERANCE)
    }
}
