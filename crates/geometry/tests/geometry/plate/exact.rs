use super::*;
use proptest::prelude::*;

fn mapped(curve: &Curve, map: impl Fn(DVec3) -> DVec3) -> Curve {
    let points = curve.points().iter().copied().map(map).collect();
    let moved = Curve::new(curve.degree(), curve.knots().values().to_vec(), points).unwrap();
    curve.weights().map_or(moved.clone(), |weights| moved.with_weights(weights.to_vec()).unwrap())
}

/// The points at `along` times the derivative from the twisted cubic (3t, 3t², t³).
fn beside_cubic(along: f64) -> Curve {
    let cubic = points(&[[0., 0., 0.], [1., 0., 0.], [2., 1., 0.], [3., 3., 1.]]);
    let slopes = points(&[[3., 0., 0.], [3., 2., 0.], [3., 4., 1.], [3., 6., 3.]]);
    Curve::bezier(cubic.iter().zip(slopes).map(|(&point, slope)| point + slope * along).collect())
        .unwrap()
}

#[test]
fn a_cone_unrolls_to_its_sector() {
    let (a, b) = (circle(6.0, 0.0), circle(3.0, 4.0).insert_knot(0.3, 1).unwrap());
    let plate = developable(&a, &b);
    let [start, inner] = plate.rulings()[0].flat;
    let apex = 2.0 * inner - start;
    for ruling in &plate.rulings()[1..99] {
        let angle = ruling.ends[0].y.atan2(ruling.ends[0].x).rem_euclid(std::f64::consts::TAU);
        let outer = apex + (start - apex).rotate(batten_geometry::DVec2::from_angle(0.6 * angle));
        close(ruling.flat[0].distance(outer), 0.0, 5e-4);
        close(ruling.flat[1].distance(apex.midpoint(outer)), 0.0, 5e-4);
    }
    close(plate.area(), 45.0 * std::f64::consts::PI, 0.005);
    assert!(!plate.overlaps());
}

#[test]
fn a_tangent_surface_has_the_tangents_as_its_rulings() {
    for near_side in [0.2, 0.01] {
        let b = paced(&beside_cubic(1.0), 2.0).insert_knot(4.0, 2).unwrap();
        for ruling in developable(&beside_cubic(near_side), &b).rulings() {
            let tangent = DVec3::new(1.0, 2.0 * ruling.u, ruling.u.powi(2)).normalize();
            near((ruling.ends[1] - ruling.ends[0]).normalize(), tangent, 1e-4);
        }
    }
}

#[test]
fn a_tangent_surface_may_reach_its_edge_of_regression() {
    let plate = sound(&beside_cubic(0.0), &paced(&beside_cubic(1.0), 0.5));
    assert!(plate.largest_warp() < 0.01, "{}", plate.largest_warp());
}

#[test]
fn a_cylinder_with_an_inflection_keeps_its_direction() {
    let a = bezier(&[[0., 0., 0.], [3., 0., 3.], [7., 0., -3.], [10., 0., 0.]]);
    let direction = DVec3::new(2.0, 1.0, 0.0);
    let rows = a.points().iter().zip([1.0, 3.0, 2.0, 1.5]).map(|(&p, far)| p + direction * far);
    for ruling in developable(&a, &paced(&Curve::bezier(rows.collect()).unwrap(), 1.7)).rulings() {
        near((ruling.ends[1] - ruling.ends[0]).normalize(), direction.normalize(), 1e-3);
    }
}

#[test]
fn ends_that_lie_on_no_true_ruling_are_joined_by_fans() {
    let (a, b) = (arc(1.0, 0.0, [0.0, 2.0]), paced(&arc(1.0, 1.0, [0.3, 2.3]), 2.0));
    let plate = sound(&a, &b);
    let stretches = plate.warped(0.01);
    assert_eq!(stretches.len(), 2);
    assert_eq!((stretches[0].last.v, stretches[1].first.u), (3.0, 1.0));
    close(stretches[0].worst.warp, warp(&a, &b, 0.0, 3.0), 1e-9);
    for ruling in plate.rulings().iter().filter(|ruling| ruling.v > 3.001 && ruling.u < 0.999) {
        near(ruling.ends[1] - ruling.ends[0], DVec3::Z, 1e-5);
    }
}

#[test]
fn the_plate_is_the_same_however_many_rulings_are_asked_for() {
    let (a, b) = (arc(2.0, 0.0, [0.0, 2.0]), arc(1.0, 1.0, [0.1, 2.4]));
    let usual = sound(&a, &b);
    for count in [2, 3, 17, 2000] {
        let plate = develop_plate(&a, &b, count).unwrap();
        assert_eq!(plate.rulings().len(), count);
        close(plate.rms_warp(), usual.rms_warp(), 0.01 * usual.rms_warp());
        close(plate.rulings()[count - 1].flat[1].distance(usual.rulings()[99].flat[1]), 0.0, 1e-3);
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 24, ..seeded() })]

    /// Each control point of the second edge lies on the ray from an apex through one of the first,
    /// and its weight puts the whole curve on the cone.
    #[test]
    fn any_cone_at_any_size_and_place_is_found(
        wobbles in unit_points(4),
        shares in prop::array::uniform4(0.45..0.6),
        pace in 0.4..2.5,
        size in scale(),
        offset in -1e4..1e4,
    ) {
        let arch = points(&[[-3., 0., 0.], [-1., 0., 3.], [1., 0., 3.], [3., 0., 0.]]);
        let apex = DVec3::new(1.0, 9.0, -1.0);
        let outer: Vec<DVec3> = arch.iter().zip(wobbles).map(|(&p, wobble)| p + wobble * 0.6).collect();
        let inner = outer.iter().zip(shares).map(|(&point, share)| apex.lerp(point, share));
        let b = Curve::bezier(inner.collect()).unwrap().with_weights(shares.map(f64::recip).to_vec());
        let place = |point: DVec3| (point + offset) * size;
        let (a, b) = (mapped(&Curve::bezier(outer).unwrap(), place), mapped(&b.unwrap(), place));
        for ruling in developable(&a, &paced(&b, pace)).rulings() {
            let [p, q] = ruling.ends.map(|end| (end - place(apex)).normalize());
            near(p, q, 1e-4);
        }
    }

    #[test]
    fn any_two_curves_give_a_message_or_a_plate_in_order((a, size) in curve(), (b, other) in curve()) {
        let b = mapped(&b, |point| (point / other + DVec3::Z) * size);
        if let Ok(plate) = develop_plate(&a, &b, 40) {
            let rulings = plate.rulings();
            prop_assert_eq!(rulings.len(), 40);
            prop_assert!(rulings.windows(2).all(|pair| pair[0].u <= pair[1].u && pair[0].v <= pair[1].v));
            prop_assert!((0.0..=180.0).contains(&plate.rms_warp()));
            for (k, edge) in [&a, &b].into_iter().enumerate() {
                close(plate.flat_edge_lengths()[k] / arc_length(edge).unwrap(), 1.0, 5e-4);
            }
        }
    }
}
