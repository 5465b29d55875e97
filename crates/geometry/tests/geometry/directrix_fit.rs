use crate::support::*;
use batten_geometry::developable::{
    AlignmentEnd, Directrix, DirectrixFit, DirectrixSearch, EdgeGauge, NormalTrace, Simplex,
    SimplexAction, Transport,
};
use batten_geometry::{Curve, DVec3, nodes};
use proptest::prelude::*;

/// The parabola y = x²/2 as a cubic, on x = −1…2.
const PARABOLA: [(f64, f64); 4] = [(-1.0, 0.5), (0.0, -0.5), (1.0, 0.0), (2.0, 2.0)];

fn swept(vertices: &[DVec3], start: DVec3) -> Transport {
    let directrix = Directrix::b_spline(vertices, &[0., 0., 0., 0., 1., 1., 1., 1.]).unwrap();
    Transport::new(&directrix, start, 1e-11).unwrap()
}

fn line(from: DVec3, to: DVec3) -> Curve {
    Curve::bezier(vec![from, to]).unwrap()
}

/// A point of a helix, by length, and its unit tangent.
fn helix(s: f64) -> (DVec3, DVec3) {
    let (sin, cos) = (0.8 * s).sin_cos();
    (DVec3::new(cos, sin, 0.6 * s), DVec3::new(-0.8 * sin, 0.8 * cos, 0.6))
}

/// Rulings of the helix's tangent surface, from 1 to 3 along each tangent.
fn tangents(length: f64, count: usize) -> Vec<[DVec3; 2]> {
    let ruling = |(point, tangent): (DVec3, DVec3)| [point + tangent, point + tangent * 3.0];
    nodes::even(0.0, length, count).into_iter().map(helix).map(ruling).collect()
}

#[test]
fn the_trace_on_a_tangent_surface_is_the_involute() {
    // The involute that starts 3 along the tangent is 3 − s along it later, and has a cusp at 3.
    let error = |count| {
        let trace = NormalTrace::new(&tangents(1.5, count), 1.0).unwrap();
        assert_eq!(trace.cusp(), None);
        (trace.crossings()[count - 1].offset - 0.25).abs()
    };
    assert!(error(101) < 1e-5);
    close(error(51) / error(101), 4.0, 0.01);
    let far = NormalTrace::new(&tangents(4.0, 101), 1.0).unwrap();
    near(far.cusp().unwrap().point, helix(3.0).0, 1e-3);
}

#[test]
fn the_trace_on_a_cone_keeps_its_distance_from_the_apex() {
    let ruling = |x: f64| [0.5, 1.0].map(|share| DVec3::new(x, 4.0, x * x / 2.0) * share);
    let rulings: Vec<_> = nodes::even(0.0, 3.0, 9).into_iter().map(ruling).collect();
    for crossing in NormalTrace::new(&rulings, 0.5).unwrap().crossings() {
        close(crossing.point.length(), 3.0, 1e-14);
    }
}

#[test]
fn rulings_that_cannot_be_traced_are_named() {
    let message =
        |rulings: &[[DVec3; 2]], offset| NormalTrace::new(rulings, offset).unwrap_err().to_string();
    let fan = [0.0, 0.2, 0.4].map(|x| [DVec3::ZERO, xy(x, 1.0)]);
    assert!(message(&fan, 0.0).contains("where all the rulings meet"));
    assert!(message(&[], 0.5).contains("not two rulings"));
    assert!(message(&[fan[0], [xy(1.0, 1.0), DVec3::X]], 0.5).contains("ruling 1 is turned"));
    assert!(message(&fan, f64::NAN).contains("offset"));
    let pointed = [fan[0], [DVec3::X, xy(1.0, 0.5)], [xy(2.0, 0.0); 2]];
    assert_eq!(NormalTrace::new(&pointed, 0.5).unwrap().crossings().len(), 2);
}

#[test]
fn a_fit_ends_on_the_end_rulings_and_nears_the_true_surface() {
    let rulings = tangents(1.5, 401);
    let trace = NormalTrace::new(&rulings, 1.0).unwrap();
    let edge = |k: usize| {
        let points: Vec<DVec3> = rulings.iter().map(|ruling| ruling[k]).collect();
        batten_geometry::developable::chine_curve(&points).unwrap()
    };
    let gauge = EdgeGauge::new(&edge(0), &edge(1)).unwrap();
    let rms = [5, 8, 16].map(|vertices| {
        let fit = DirectrixFit::new(&trace, vertices).unwrap();
        assert_eq!(fit.alignment().end(), AlignmentEnd::Aligned);
        let surface = fit.alignment().surface();
        near(surface.first().direction, helix(0.0).1, 1e-12);
        near(surface.last().direction, helix(1.5).1, 1e-8);
        near((surface.first().point - helix(0.0).0).cross(helix(0.0).1), DVec3::ZERO, 1e-12);
        near((surface.last().point - helix(1.5).0).cross(helix(1.5).1), DVec3::ZERO, 1e-12);
        gauge.measure(surface).rms
    });
    assert!(rms[0] > 3.0 * rms[1] && rms[1] > 3.0 * rms[2] && rms[2] < 1e-4, "{rms:?}");
}

#[test]
fn the_distance_from_a_plane_has_its_closed_form() {
    let flat = swept(&plane(&[(0., 0.), (1., 0.), (3., 0.), (4., 0.)]), DVec3::Y);
    // One edge is 0.5 under the plane and overhangs it. The other rises from 0 to 3 along 5.
    let a = line(DVec3::new(0.0, -1.0, -0.5), DVec3::new(6.0, -1.0, -0.5));
    let b = line(DVec3::new(0.0, 2.0, 0.0), DVec3::new(4.0, 2.0, 3.0));
    let distance = EdgeGauge::new(&a, &b).unwrap().measure(&flat);
    close(distance.integral, 0.25 * 6.0 + 9.0 * 5.0 / 3.0, 1e-12);
    close(distance.rms, 1.5f64.sqrt(), 1e-12);
    close(distance.worst().unwrap().distance, 3.0, 1e-12);
    assert!(distance.feet.iter().flatten().all(|foot| foot.beyond == (foot.point.x > 4.0)));
    let dot = line(DVec3::X, DVec3::X);
    assert_eq!(EdgeGauge::new(&dot, &dot).unwrap_err().code(), "no-plate");
}

#[test]
fn every_point_of_a_fine_gauge_counts() {
    let flat = swept(&plane(&[(0., 0.), (1., 0.), (3., 0.), (4., 0.)]), DVec3::Y);
    let a = line(DVec3::new(0.0, -1.0, 0.0), DVec3::new(4.0, -1.0, 0.0));
    let b = line(DVec3::new(0.0, 2.0, 0.0), DVec3::new(4.0, 2.0, 3.0));
    let distance = EdgeGauge::fine(&a, &b).unwrap().measure(&flat);
    close(distance.integral, 9.0 * 5.0 / 3.0, 1e-12);
    close(distance.rms, (15.0f64 / 9.0).sqrt(), 1e-12);
    assert_eq!(distance.feet[1].len(), 385);
}

#[test]
fn a_plate_folds_once_it_is_as_wide_as_the_least_radius_of_curvature() {
    // The parabola's normals first meet at (0, 1), which is 1 from its vertex.
    let inward = |x: f64| xy(-x, 1.0).normalize();
    let surface = swept(&plane(&PARABOLA), inward(-1.0));
    let fold = |width: f64| {
        let ruling = |x: f64| [-0.5, width].map(|r| xy(x, x * x / 2.0) + inward(x) * r);
        let rulings: Vec<_> = nodes::even(-1.0, 2.0, 61).into_iter().map(ruling).collect();
        NormalTrace::new(&rulings, 0.5 / (0.5 + width)).unwrap().fold(&surface)
    };
    assert_eq!(fold(0.8), None);
    // The evolute is 27 x² = 8 (y − 1)³.
    let at = fold(1.2).unwrap();
    close(27.0 * at.x * at.x, 8.0 * (at.y - 1.0).powi(3), 1e-8);
}

#[test]
fn the_simplex_moves_as_scipy_moves_it() {
    let mut calls = 0;
    let mut valley = |p: &[f64]| {
        calls += 1;
        (1.0 - p[0]).powi(2) + 4.0 * (p[1] - p[0] * p[0]).powi(2)
    };
    let corners = vec![vec![-1.5, 0.5], vec![-2.0, 1.5], vec![-1.0, 1.5]];
    let mut simplex = Simplex::new(corners, &mut valley).unwrap();
    let actions: Vec<_> = (0..12).map(|_| simplex.advance(&mut valley).action).collect();
    let found: Vec<_> = simplex.corners().iter().map(|corner| corner.point.clone()).collect();
    assert_eq!(
        found,
        [[1.017578125, 1.05078125], [0.92138671875, 0.8701171875], [0.9921875, 0.921875]]
    );
    assert_eq!(calls, 28);
    use SimplexAction::*;
    assert_eq!(actions[..4], [Expand, Reflect, Shrink, Contract]);
}

#[test]
fn a_simplex_avoids_undefined_values_and_refuses_to_be_flat() {
    let mut f = |x: &[f64]| x[0] - x[0].ln();
    let mut simplex = Simplex::new(vec![vec![9.0], vec![4.0]], &mut f).unwrap();
    (0..60).for_each(|_| drop(simplex.advance(&mut f)));
    close(simplex.corners()[0].point[0], 1.0, 1e-6);
    let code = |corners| Simplex::new(corners, &mut |_| 0.0).unwrap_err().code();
    assert_eq!(code(vec![vec![0.0, 0.0], vec![1.0, 1.0], vec![2.0, 2.0]]), "flat-simplex");
    assert_eq!(code(vec![vec![0.0, 0.0], vec![1.0, 1.0]]), "length-mismatch");
}

#[test]
fn the_search_finds_a_cylinder_again() {
    let edge = |z: f64| Curve::bezier(PARABOLA.map(|(x, y)| DVec3::new(x, y, z)).to_vec()).unwrap();
    let gauge = EdgeGauge::new(&edge(-1.0), &edge(1.0)).unwrap();
    let mut vertices = plane(&PARABOLA);
    vertices[1] = vertices[0].lerp(vertices[1], 0.7);
    let start = swept(&vertices, DVec3::Z);
    assert!(gauge.measure(&start).rms > 0.01);
    let mut search = DirectrixSearch::new(&start, &gauge, 0.1).unwrap();
    (0..300).for_each(|_| drop(search.advance()));
    assert!(gauge.measure(&search.surface()).rms < 1e-4);
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn a_point_is_found_at_the_height_where_it_was_put(
        x in -0.9..1.9f64, r in -0.5..0.5f64, l in -0.3..0.3f64, size in scale(),
    ) {
        // The surface of constant slope on the parabola.
        let inward = |x: f64| xy(-x, 1.0).normalize();
        let surface = swept(&PARABOLA.map(|(x, y)| xy(x, y) * size), inward(-1.0) * 0.6 + DVec3::Z * 0.8);
        let (g, normal) = (inward(x) * 0.6 + DVec3::Z * 0.8, DVec3::Z * 0.6 - inward(x) * 0.8);
        let point = (xy(x, x * x / 2.0) + g * r + normal * l) * size;
        let edge = line(surface.first().point, point);
        let distance = EdgeGauge::new(&edge, &edge).unwrap().measure(&surface);
        close(distance.feet[0].last().unwrap().distance, l * size, 1e-9 * size);
    }
}
