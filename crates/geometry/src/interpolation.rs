//! The cubic B-spline through given points, by the method of Lee's term project.

use crate::{Curve, DVec3, Ends, KnotVector, Parameters, Result, Row, TridiagonalLu, check};

/// A C² cubic through points p₀ … pₘ, with a knot at each parameter, and how it was found.
///
/// The m + 3 control points solve a tridiagonal system whose rows are, in order: p₀, the start
/// condition, αᵢ dᵢ + βᵢ dᵢ₊₁ + γᵢ dᵢ₊₂ = pᵢ for each inner point, the end condition, and pₘ.
/// Time and memory grow in proportion to m.
#[derive(Debug, Clone, PartialEq)]
pub struct Interpolation {
    points: Vec<DVec3>,
    parameters: Vec<f64>,
    tangents: Option<[DVec3; 2]>,
    system: TridiagonalLu,
    right: Vec<DVec3>,
    forward: Vec<DVec3>,
    curve: Curve,
}

impl Interpolation {
    /// Fits two or more points. A periodic fit needs three, and returns to the first point unless
    /// the last already equals it; given parameters then include one for that return.
    pub fn new(points: &[DVec3], parameters: &Parameters, ends: Ends) -> Result<Self> {
        check::points(points, 2)?;
        let points = if ends == Ends::Periodic { closed(points)? } else { points.to_vec() };
        let parameters = parameters.assign(&points)?;
        let last = points.len() - 1;
        let knots = [&[parameters[0]; 3], &parameters[..], &[parameters[last]; 3]].concat();
        let knots = KnotVector::new(3, knots, last + 3)?;
        let tangents = ends.tangents(&points, &parameters)?;

        let [start, end] = end_rows(knots.values(), tangents);
        let pinned = Row::new(0.0, 1.0, 0.0);
        let mut equations = vec![(pinned, points[0]), start];
        for i in 1..last {
            // At a simple knot the fourth basis function is 0; the others are Lee's α, β and γ.
            let mut basis = [0.0; 4];
            knots.basis_on(i + 3, parameters[i], &mut basis, |_| ());
            equations.push((Row::new(basis[0], basis[1], basis[2]), points[i]));
        }
        equations.extend([end, (pinned, points[last])]);

        let (rows, right): (Vec<Row>, Vec<DVec3>) = equations.into_iter().unzip();
        let system = TridiagonalLu::new(rows)?;
        let forward = system.forward(&right)?;
        let curve = Curve::new(3, knots.values().to_vec(), system.backward(&forward)?)?;
        Ok(Self { points, parameters, tangents, system, right, forward, curve })
    }

    /// The points passed, which for a periodic fit end with the first again.
    pub fn points(&self) -> &[DVec3] {
        &self.points
    }

    /// The parameter of each point.
    pub fn parameters(&self) -> &[f64] {
        &self.parameters
    }

    /// The derivatives imposed at the start and the end. Natural ends impose none.
    pub fn tangents(&self) -> Option<[DVec3; 2]> {
        self.tangents
    }

    /// The matrix and its factors.
    pub fn system(&self) -> &TridiagonalLu {
        &self.system
    }

    /// The right-hand side of each row.
    pub fn right_sides(&self) -> &[DVec3] {
        &self.right
    }

    /// The result of forward substitution.
    pub fn forward(&self) -> &[DVec3] {
        &self.forward
    }

    /// The fitted curve, with clamped knots.
    pub fn curve(&self) -> &Curve {
        &self.curve
    }
}

/// The points of a loop, ending exactly on the first. A last point that misses it only by
/// rounding, as (cos 2π, sin 2π) does, counts as the first.
fn closed(points: &[DVec3]) -> Result<Vec<DVec3>> {
    let size = points.iter().map(|point| point.abs().max_element()).fold(0.0, f64::max);
    let gap = (points[points.len() - 1] - points[0]).abs().max_element();
    let distinct = points.len() - usize::from(gap <= 8.0 * f64::EPSILON * size);
    check::enough(distinct, 3)?;
    Ok([&points[..distinct], &points[..1]].concat())
}

/// The second and the second-last equation.
fn end_rows(t: &[f64], tangents: Option<[DVec3; 2]>) -> [(Row, DVec3); 2] {
    let end = t.len() - 4;
    let (first, last) = (t[4] - t[3], t[end] - t[end - 1]);
    let unbent = |ratio: f64| Row::new(1.0, -1.0 - ratio, ratio);
    match tangents {
        Some([start, finish]) => [
            (Row::new(-3.0 / first, 3.0 / first, 0.0), start),
            (Row::new(0.0, -3.0 / last, 3.0 / last), finish),
        ],
        None => [
            (unbent(first / (t[5] - t[3])), DVec3::ZERO),
            (unbent(last / (t[end] - t[end - 2])).mirrored(), DVec3::ZERO),
        ],
    }
}
