//! Nelder and Mead's downhill simplex.

use crate::dense::DenseLu;
use crate::{Error, Result, check};

/// A point at which the function has been evaluated.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct SimplexCorner {
    /// Its coordinates.
    pub point: Vec<f64>,
    /// The function there, with infinity for NaN.
    pub value: f64,
}

impl SimplexCorner {
    fn new(point: Vec<f64>, f: &mut dyn FnMut(&[f64]) -> f64) -> Self {
        let value = f(&point);
        Self { point, value: if value.is_nan() { f64::INFINITY } else { value } }
    }
}

/// What became of the worst corner W, whose reflection in the centroid C of the others is R.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum SimplexAction {
    /// It was replaced by R.
    Reflect,
    /// R was the best so far, and C + 2 (C − W) better still.
    Expand,
    /// R would have been the worst corner, and the point half-way from C to the better of R and W
    /// was good enough.
    Contract,
    /// That failed too, so every corner moved half-way to the best.
    Shrink,
}

/// One move of a [`Simplex`].
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct SimplexMove {
    /// What was done.
    pub action: SimplexAction,
    /// The mean of all corners but the worst.
    pub centroid: Vec<f64>,
    /// The reflection of the worst corner.
    pub reflected: SimplexCorner,
    /// The expansion or contraction, if one was tried.
    pub second: Option<SimplexCorner>,
}

/// n + 1 points that crawl towards a local minimum of a function of n variables, with no need of
/// its derivatives. The factors of reflection, expansion and contraction are 1, 2 and ½.
///
/// ```
/// # use batten_geometry::developable::Simplex;
/// let mut bowl = |x: &[f64]| (x[0] - 3.0).powi(2) + x[1].powi(2);
/// let mut simplex = Simplex::new(vec![vec![0.0, 0.0], vec![1.0, 0.0], vec![0.0, 1.0]], &mut bowl)?;
/// for _ in 0..60 {
///     simplex.advance(&mut bowl);
/// }
/// assert!(simplex.corners()[0].value < 1e-9);
/// # Ok::<(), batten_geometry::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq)]
pub struct Simplex {
    corners: Vec<SimplexCorner>,
}

/// The point a share `t` of the way from `from` to `to`.
fn along(from: &[f64], to: &[f64], t: f64) -> Vec<f64> {
    from.iter().zip(to).map(|(from, to)| from + t * (to - from)).collect()
}

impl Simplex {
    /// Evaluates `f` at n + 1 corners of n coordinates each, which must span all n directions.
    pub fn new(corners: Vec<Vec<f64>>, f: &mut dyn FnMut(&[f64]) -> f64) -> Result<Self> {
        check::enough(corners.len(), 2)?;
        for corner in &corners {
            check::length("coordinates in each corner", corner.len(), corners.len() - 1)?;
            check::finite("coordinate", corner)?;
        }
        let side = |corner: &Vec<f64>| corner.iter().zip(&corners[0]).map(|(a, b)| a - b).collect();
        DenseLu::new(corners[1..].iter().map(side).collect()).map_err(|_| Error::Method {
            code: "flat-simplex",
            message:
                "the corners of the simplex lie in one line or plane, which it could never leave"
                    .to_owned(),
        })?;
        let mut simplex = Self { corners: Vec::new() };
        corners.into_iter().for_each(|point| simplex.insert(SimplexCorner::new(point, f)));
        Ok(simplex)
    }

    /// Of equal corners, the newest counts as the worst.
    fn insert(&mut self, corner: SimplexCorner) {
        let place = self.corners.partition_point(|other| other.value <= corner.value);
        self.corners.insert(place, corner);
    }

    /// The corners, from best to worst.
    pub fn corners(&self) -> &[SimplexCorner] {
        &self.corners
    }

    /// Makes one move, with the same function as before. The best value never rises.
    pub fn advance(&mut self, f: &mut dyn FnMut(&[f64]) -> f64) -> SimplexMove {
        let n = self.corners.len() - 1;
        let worst = self.corners.remove(n);
        let mean =
            |k: usize| self.corners.iter().map(|corner| corner.point[k]).sum::<f64>() / n as f64;
        let centroid: Vec<f64> = (0..n).map(mean).collect();
        let mut probe = |t: f64| SimplexCorner::new(along(&centroid, &worst.point, t), f);
        let reflected = probe(-1.0);
        let (action, second) = if reflected.value < self.corners[0].value {
            let further = probe(-2.0);
            let better = further.value < reflected.value;
            (if better { SimplexAction::Expand } else { SimplexAction::Reflect }, Some(further))
        } else if reflected.value < self.corners[n - 1].value {
            (SimplexAction::Reflect, None)
        } else {
            let outside = reflected.value < worst.value;
            let nearer = probe(if outside { -0.5 } else { 0.5 });
            let better =
                if outside { nearer.value <= reflected.value } else { nearer.value < worst.value };
            (if better { SimplexAction::Contract } else { SimplexAction::Shrink }, Some(nearer))
        };
        match (action, &second) {
            (SimplexAction::Shrink, _) => {
                let (others, best) = (self.corners.split_off(1), self.corners[0].point.clone());
                for corner in others.iter().chain([&worst]) {
                    self.insert(SimplexCorner::new(along(&best, &corner.point, 0.5), f));
                }
            }
            (SimplexAction::Expand | SimplexAction::Contract, Some(new)) => {
                self.insert(new.clone())
            }
            _ => self.insert(reflected.clone()),
        }
        SimplexMove { action, centroid, reflected, second }
    }
}
