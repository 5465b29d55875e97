//! How the last generator turns when a vertex of the directrix moves.

use super::directrix::{Directrix, Piece};
use crate::DVec3;

/// A piece that almost stops needs about 20 halvings at that place.
const HALVINGS: usize = 400;

impl Directrix {
    /// For each vertex, the gradient of θ, the angle by which the last generator turns about the
    /// directrix. For a coordinate a it is the integral of Konesky's (3.10),
    /// dθ/da = ∫ (p″ × p′)·∂p′/∂a / |p′|³ dt, and it is the same for every generator.
    pub fn sensitivities(&self) -> Vec<DVec3> {
        let mut gradients = vec![DVec3::ZERO; self.vertices().len()];
        for piece in &self.pieces {
            for (moment, weights) in moments(piece).into_iter().zip(&piece.weights[1..]) {
                for (gradient, &weight) in gradients[piece.first..].iter_mut().zip(weights) {
                    *gradient += moment * weight;
                }
            }
        }
        gradients
    }
}

/// The integrals of (p″ × p′) / |p′|³ times the derivatives of s, s² and s³, over intervals that
/// are halved until the halves agree with the whole.
fn moments(piece: &Piece) -> [DVec3; 3] {
    let straight = piece.local(0.5)[0].length().recip();
    let (mut total, mut halvings) = ([DVec3::ZERO; 3], 0);
    let mut open = vec![(0.0, 1.0, gauss(piece, 0.0, 1.0))];
    while let Some((from, to, whole)) = open.pop() {
        let middle = f64::midpoint(from, to);
        let (left, right) = (gauss(piece, from, middle), gauss(piece, middle, to));
        let allowed = 1e-10 * (left[0].length() + right[0].length()) + 1e-13 * straight;
        if halvings == HALVINGS || (0..3).all(|k| whole[k].distance(left[k] + right[k]) <= allowed)
        {
            total = [0, 1, 2].map(|k| total[k] + left[k] + right[k]);
        } else {
            halvings += 1;
            open.extend([(from, middle, left), (middle, to, right)]);
        }
    }
    total
}

/// The five-point Gauss–Legendre rule.
fn gauss(piece: &Piece, from: f64, to: f64) -> [DVec3; 3] {
    const RULE: [(f64, f64); 5] = [
        (-0.906_179_845_938_664, 0.236_926_885_056_189_08),
        (-0.538_469_310_105_683_1, 0.478_628_670_499_366_47),
        (0.0, 128.0 / 225.0),
        (0.538_469_310_105_683_1, 0.478_628_670_499_366_47),
        (0.906_179_845_938_664, 0.236_926_885_056_189_08),
    ];
    let half = (to - from) / 2.0;
    RULE.into_iter().fold([DVec3::ZERO; 3], |[a, b, c], (node, weight)| {
        let s = from + half * (1.0 + node);
        let [first, second] = piece.local(s);
        let term = second.cross(first) * (weight * half / first.length().powi(3));
        [a + term, b + term * (2.0 * s), c + term * (3.0 * s * s)]
    })
}
