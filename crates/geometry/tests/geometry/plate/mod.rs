//! Rulings between two edges. The surfaces are exact, so their rulings are known in closed form.

mod awkward;
mod classical;
mod exact;
mod sketch;

use crate::support::*;
use batten_geometry::developable::{Plate, develop_plate};
use batten_geometry::shape::arc_length;
use batten_geometry::{Curve, DVec3};

fn points(rows: &[[f64; 3]]) -> Vec<DVec3> {
    rows.iter().copied().map(DVec3::from).collect()
}

fn bezier(rows: &[[f64; 3]]) -> Curve {
    Curve::bezier(points(rows)).unwrap()
}

fn polyline(rows: &[[f64; 3]]) -> Curve {
    let last = rows.len() - 1;
    let knots = [0].into_iter().chain(0..=last).chain([last]).map(|knot| knot as f64);
    Curve::new(1, knots.collect(), points(rows)).unwrap()
}

/// The same shape as a Bézier curve on 3…8, with a parameter that runs unevenly.
fn paced(curve: &Curve, pace: f64) -> Curve {
    let count = curve.points().len();
    let weight = |i: usize| curve.weights().map_or(1.0, |all| all[i]) * pace.powi(i as i32);
    let knots = [vec![3.0; count], vec![8.0; count]].concat();
    let moved = Curve::new(count - 1, knots, curve.points().to_vec()).unwrap();
    moved.with_weights((0..count).map(weight).collect()).unwrap()
}

/// A level arc about the z axis, between angles less than half a turn apart.
fn arc(radius: f64, z: f64, [from, to]: [f64; 2]) -> Curve {
    let weight = ((to - from) / 2.0).cos();
    let at = |angle: f64, radius: f64| [radius * angle.cos(), radius * angle.sin(), z];
    let rows = [at(from, radius), at(from.midpoint(to), radius / weight), at(to, radius)];
    bezier(&rows).with_weights(vec![1.0, weight, 1.0]).unwrap()
}

fn circle(radius: f64, z: f64) -> Curve {
    let knots = vec![0., 0., 0., 1., 1., 2., 2., 3., 3., 4., 4., 4.];
    let points = SQUARE.map(|(x, y)| DVec3::new(radius * x, radius * y, z));
    let weights = (0..9).map(|i| if i % 2 == 0 { 1.0 } else { 0.5f64.sqrt() });
    Curve::new(2, knots, points.to_vec()).unwrap().with_weights(weights.collect()).unwrap()
}

/// The warp from the definition, with nothing of the plate but u and v.
fn warp(a: &Curve, b: &Curve, u: f64, v: f64) -> f64 {
    let across = (b.point(v).unwrap() - a.point(u).unwrap()).normalize_or_zero();
    let normal =
        |edge: &Curve, at| edge.derivative(at, 1).unwrap().cross(across).normalize_or_zero();
    let (p, q) = (normal(a, u), normal(b, v));
    if p.dot(q) == 0.0 && p.cross(q) == DVec3::ZERO {
        return 0.0;
    }
    p.cross(q).length().atan2(p.dot(q)).to_degrees()
}

/// A plate of 100 rulings, with all that must hold of any: its rulings run in order from end to
/// end, it keeps its lengths, and no part of its layout is turned over.
#[track_caller]
fn sound(a: &Curve, b: &Curve) -> Plate {
    checked(develop_plate(a, b, 100).unwrap(), a, b)
}

#[track_caller]
fn checked(plate: Plate, a: &Curve, b: &Curve) -> Plate {
    let rulings = plate.rulings();
    assert_eq!(rulings.len(), 100);
    assert_eq!(
        [(rulings[0].u, rulings[99].u), (rulings[0].v, rulings[99].v)],
        [a.domain(), b.domain()]
    );
    assert!(rulings.windows(2).all(|pair| pair[0].u <= pair[1].u && pair[0].v <= pair[1].v));
    let lengths = [a, b].map(|edge| arc_length(edge).unwrap());
    let size = lengths[0] + lengths[1];
    for ruling in rulings {
        near(ruling.ends[0], a.point(ruling.u).unwrap(), 1e-7 * size);
        near(ruling.ends[1], b.point(ruling.v).unwrap(), 1e-7 * size);
        let [p, q] = ruling.ends;
        close(ruling.flat[0].distance(ruling.flat[1]), p.distance(q), 1e-7 * size);
        assert!(ruling.warp <= plate.largest_warp());
    }
    for (k, length) in lengths.into_iter().enumerate() {
        let chords = rulings.windows(2).map(|pair| pair[0].flat[k].distance(pair[1].flat[k]));
        close(chords.sum(), length, 5e-4 * length);
        close(plate.flat_edge_lengths()[k], length, 5e-5 * length);
        close(plate.edge_lengths()[k], length, 1e-7 * length);
    }
    let [first, second] = plate.flat_edges();
    for i in 1..first.len() {
        let area = (second[i] - first[i - 1]).perp_dot(second[i - 1] - first[i]);
        assert!(area >= -1e-12 * size * size, "strip {i} is turned over");
    }
    plate
}

/// [`sound`], and every ruling is true.
#[track_caller]
fn developable(a: &Curve, b: &Curve) -> Plate {
    let plate = sound(a, b);
    for ruling in plate.rulings() {
        close(warp(a, b, ruling.u, ruling.v), 0.0, 0.002);
    }
    assert_eq!(plate.warped(0.002), []);
    plate
}
