mod exact;

use crate::support::*;
use batten_geometry::{Curve, DVec3, KnotVector, MAX_DEGREE, Surface, nodes};
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

fn flat(points: &[DVec3], dimension: usize) -> Vec<f64> {
    points.iter().flat_map(|point| point.to_array().into_iter().take(dimension)).collect()
}

/// Clamped or not, rational or not, with multiple knots and tiny spans, and with knots and points
/// that may be far from the origin.
fn awkward(degree: usize) -> impl Strategy<Value = Curve> {
    let count = degree + 4;
    let gap = prop_oneof![1 => Just(0.0), 1 => 1e-9..1e-8, 4 => 0.1..2.0];
    let far = || prop_oneof![2 => Just(0.0), 1 => Just(1e6)];
    let weights = prop::option::of(prop::collection::vec(0.1..10.0, count));
    let knots = (prop::collection::vec(gap, count + degree + 1), far(), any::<bool>());
    (knots, unit_points(count), far(), scale(), weights).prop_filter_map(
        "valid knots",
        move |((gaps, start, clamped), points, offset, size, weights)| {
            let knot = |i: usize| {
                let i = if clamped { i.clamp(degree, count) } else { i };
                start + gaps[..i].iter().sum::<f64>()
            };
            let points = points.iter().map(|&point| (point + offset) * size).collect();
            let curve = Curve::new(degree, (0..gaps.len()).map(knot).collect(), points).ok()?;
            weights.map_or(Ok(curve.clone()), |weights| curve.with_weights(weights)).ok()
        },
    )
}

/// On each span, the worst error of sampling over the worst of de Boor's algorithm. An error counts
/// as no less than one rounding of the largest value.
fn error_ratios(curve: &Curve, order: usize, count: usize) -> Vec<f64> {
    let ratio = |ends: &[f64]| {
        let mut us = nodes::even(ends[0], ends[1], count);
        us[count - 1] = ends[1].next_down();
        us.retain(|&u| u < ends[1]);
        let exact: Vec<_> = us.iter().map(|&u| exact::x(curve, u, order)).collect();
        let size = exact.iter().fold(f64::MIN_POSITIVE, |most, value| most.max(value.0.abs()));
        let worst = |found: Vec<f64>| {
            let errors = exact.iter().zip(found).map(|(value, found)| value.distance(found));
            errors.fold(f64::EPSILON * size, f64::max)
        };
        worst(curve.sample(&us, order, 1).unwrap())
            / worst(flat(&curve.evaluate(&us, order).unwrap(), 1))
    };
    curve.knots().breaks().windows(2).map(ratio).collect()
}

#[test]
fn sampling_is_as_accurate_as_de_boor_at_every_degree() {
    const KINDS: [&str; 3] = ["points", "derivatives", "rational derivatives"];
    let mut runner = TestRunner::new(seeded());
    for (degrees, curves) in [(1..=3, 300), (4..=9, 60), (10..=30, 4), (31..=MAX_DEGREE, 1)] {
        let mut ratios = KINDS.map(|_| Vec::new());
        for degree in degrees.clone().flat_map(|degree| vec![degree; curves]) {
            let case = (awkward(degree), 1..4usize).new_tree(&mut runner).unwrap();
            let (curve, order) = case.current();
            ratios[0].extend(error_ratios(&curve, 0, 12));
            let kind = if curve.weights().is_some() { 2 } else { 1 };
            ratios[kind].extend(error_ratios(&curve, order, 6));
        }
        for (what, ratios) in KINDS.into_iter().zip(ratios) {
            let logarithms = ratios.iter().map(|ratio| ratio.ln());
            let mean = (logarithms.sum::<f64>() / ratios.len() as f64).exp();
            let worst = ratios.iter().copied().fold(0.0, f64::max);
            let report = format!("degrees {degrees:?}, {what}: mean {mean:.2}, worst {worst:.1}");
            println!("{report}");
            // The worst ratios are on spans where de Boor's roundings happen to cancel.
            assert!(mean < 1.05 && worst < 32.0, "{report}");
        }
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn parameters_may_come_in_any_order(
        (curve, size) in curve(),
        fractions in prop::collection::vec(0.0..=1.0, 0..40),
        order in 0..9usize,
        dimension in 1..4usize,
    ) {
        let mut us: Vec<f64> = fractions.iter().map(|&f| parameter(&curve, f)).collect();
        us.extend(curve.knots().breaks().iter().rev());
        us.extend(curve.knots().breaks());
        let found = curve.sample(&us, order, dimension).unwrap();
        let alone = us.iter().flat_map(|&u| curve.sample(&[u], order, dimension).unwrap());
        prop_assert_eq!(&found, &alone.collect::<Vec<_>>());

        let expected = flat(&curve.evaluate(&us, order).unwrap(), dimension);
        let largest = expected.iter().fold(size, |most, value| most.max(value.abs()));
        prop_assert_eq!(found.len(), expected.len());
        for (found, expected) in found.into_iter().zip(expected) {
            close(found, expected, 1e-11 * largest);
        }
    }

    #[test]
    fn a_surface_is_sampled_to_the_last_digit_of_its_grid(
        (across, _) in curve(),
        (along, _) in curve(),
        fractions in prop::collection::vec(0.0..=1.0, 0..9),
        dimension in 1..4usize,
    ) {
        let row = |&a: &DVec3| along.points().iter().map(|&b| a + b).collect();
        let net = across.points().iter().map(row).collect();
        let mut surface = Surface::new(across.knots().clone(), along.knots().clone(), net).unwrap();
        if let Some(weights) = along.weights() {
            surface = surface.with_weights(vec![weights.to_vec(); across.points().len()]).unwrap();
        }
        let [us, vs] = [(&across, 0), (&along, 1)].map(|(curve, skipped)| {
            fractions.iter().skip(skipped).map(|&f| parameter(curve, f)).collect::<Vec<_>>()
        });
        let expected = flat(&surface.grid(&us, &vs).unwrap(), dimension);
        prop_assert_eq!(surface.sample(&us, &vs, dimension).unwrap(), expected);
    }
}

/// x = u, by the linear precision of B-splines.
fn ruler(degree: usize, count: usize, size: f64) -> Curve {
    let knots = KnotVector::clamped(degree, count, 0.0, 1.0).unwrap();
    let points = knots.greville().iter().map(|&x| xy(x * size, 0.1)).collect();
    Curve::new(degree, knots.values().to_vec(), points).unwrap()
}

#[test]
fn a_curve_with_more_pieces_than_are_kept_can_be_crossed_back_and_forth() {
    let us: Vec<f64> = (0..60_000).map(|i| (f64::from(i) * 0.618_033_988_75).fract()).collect();
    for (x, u) in ruler(3, 50_000, 1.0).sample(&us, 0, 1).unwrap().into_iter().zip(us) {
        close(x, u, 1e-15);
    }
}

#[test]
fn the_ends_are_exact_and_huge_coordinates_do_not_overflow() {
    for (degree, size) in [(3, 0.7), (3, 1.7e308), (MAX_DEGREE, 0.7), (MAX_DEGREE, 1e300)] {
        let found = ruler(degree, degree + 3, size).sample(&[0.0, 1.0, 0.45], 0, 2).unwrap();
        assert_eq!(found[..4], [0.0, 0.1, size, 0.1]);
        close(found[4] / size, 0.45, 1e-14);
    }
}

#[test]
fn failures_name_their_cause() {
    let curve = ruler(3, 9, 1.0);
    let steep = Curve::bezier(vec![xy(-1e308, 0.0), xy(1e308, 0.0)]).unwrap();
    for (curve, us, order, dimension, expected) in [
        (&curve, &[0.5, 1.5][..], 0, 2, "the parameter 1.5 is outside the domain, 0 to 1"),
        (&curve, &[-1.0, 0.5, f64::NAN], 0, 2, "parameter 2 is NaN, which is not a finite number"),
        (&curve, &[0.5], 101, 2, "the order of the derivative is 101, but the limit is 100"),
        (&curve, &[0.5], 0, 4, "the dimension is 4, but must be 1, 2 or 3"),
        (&steep, &[0.5], 1, 1, "the value of the curve overflows"),
    ] {
        let message = curve.sample(us, order, dimension).unwrap_err().to_string();
        assert!(message.starts_with(expected), "{message}");
    }
    let line = KnotVector::clamped(1, 2, 0.0, 1.0).unwrap();
    let heavy = Surface::new(line.clone(), line, vec![vec![DVec3::splat(1e308); 2]; 2]).unwrap();
    assert_eq!(heavy.sample(&[0.5], &[0.5], 3), Ok(vec![1e308; 3]));
    let heavy = heavy.with_weights(vec![vec![4.0; 2]; 2]).unwrap();
    assert_eq!(heavy.sample(&[0.5], &[0.5], 3).unwrap_err().code(), "overflow");
}
