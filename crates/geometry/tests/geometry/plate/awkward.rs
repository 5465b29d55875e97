use super::*;
use batten_geometry::developable::chine_curve;

#[test]
fn a_flat_plate_is_laid_out_as_it_lies_and_not_mirrored() {
    let a = bezier(&[[0., 0., 0.], [3., -2., 0.], [5., 3., 0.], [9., 0., 0.]]);
    let b = paced(&bezier(&[[0., 2., 0.], [4., 4., 0.], [9., 2., 0.]]), 3.0);
    for ruling in developable(&a, &b).rulings() {
        near(ruling.flat[0].extend(0.0), ruling.ends[0], 1e-9);
        near(ruling.flat[1].extend(0.0), ruling.ends[1], 1e-9);
    }
}

#[test]
fn errors_in_a_flat_plate_do_not_swing_its_rulings() {
    for error in [0.0, 1e-9, 1e-5, 1e-4, 1e-3] {
        let edge = |y: f64, errors: [f64; 6]| {
            let rows = (0..6).map(|i| DVec3::new(2.0 * i as f64, y, errors[i] * error));
            chine_curve(&rows.collect::<Vec<_>>()).unwrap()
        };
        let (a, b) = (edge(0.0, [0., 1., -1., 0., 1., 0.]), edge(2.0, [1., 0., 1., -1., -1., 0.]));
        for ruling in sound(&a, &b).rulings() {
            close(ruling.ends[0].x, ruling.ends[1].x, 0.4);
        }
    }
}

#[test]
fn edges_may_meet_at_one_end_or_both() {
    let a = bezier(&[[0., 0., 0.], [2., -1., 1.], [4., 0., 0.]]);
    developable(&a, &paced(&bezier(&[[0., 0., 0.], [2., 3., 1.], [4., 0., 0.]]), 2.0));
    developable(&bezier(&[[0., 1., 0.], [2., 1., 1.], [4., 0., 0.]]), &a);
    let triangle =
        developable(&bezier(&[[0.; 3], [4., 0., 0.]]), &bezier(&[[0.; 3], [1., 3., 4.]]));
    close(triangle.area(), 10.0, 1e-9);
}

#[test]
fn an_edge_may_be_the_apex_of_a_cone() {
    let (apex, base) = (chine_curve(&[DVec3::Z * 4.0; 3]).unwrap(), circle(3.0, 0.0));
    for (a, b) in [(&apex, &base), (&base, &apex)] {
        close(developable(a, b).area(), 15.0 * std::f64::consts::PI, 0.002);
    }
}

#[test]
fn a_fold_gets_a_ruling_of_its_own() {
    let a = polyline(&[[0., 0., 0.], [4., 0., 3.], [12., 0., -3.]]);
    let b = polyline(&[[-4., 2., -3.], [4., 2., 3.], [8., 2., 0.]]);
    let plate = sound(&a, &b);
    assert!(plate.rulings().iter().any(|ruling| (ruling.u, ruling.v) == (1.0, 1.0)));
    close(plate.largest_warp(), 0.0, 1e-9);
    close(plate.area(), 30.0, 1e-9);
}

#[test]
fn corners_and_stops_keep_their_lengths() {
    let arch = bezier(&[[0., 2., 0.], [2., 2., 2.], [5., 2., 0.]]);
    sound(
        &polyline(&[[0., 0., 0.], [2., 0., 1.], [2., 0., 1.], [3., 0., 1.], [5., 0., 0.]]),
        &arch,
    );
    sound(&bezier(&[[0.; 3], [0.; 3], [2., 0., 2.], [5., 0., 0.], [5., 0., 0.]]), &arch);
    sound(
        &bezier(&[[0.; 3], [2., 0., 2.], [5., 0., 0.]]).with_weights(vec![1., 300., 1.]).unwrap(),
        &arch,
    );
}

#[test]
fn skew_lines_are_warped_throughout() {
    let (a, b) = (bezier(&[[0.; 3], [5., 0., 0.]]), bezier(&[[0., 2., 0.], [5., 2., 2.]]));
    let plate = sound(&a, &b);
    for ruling in plate.rulings() {
        close(ruling.warp, warp(&a, &b, ruling.u, ruling.v), 1e-9);
    }
    let [stretch] = plate.warped(1.0)[..] else { panic!("not one stretch") };
    assert_eq!((stretch.first.u, stretch.last.u), (0.0, 1.0));
    close(stretch.worst.warp, 0.4f64.atan().to_degrees(), 0.01);
}

#[test]
fn a_layout_that_winds_more_than_once_overlaps() {
    let winding = |radius: f64, turns: f64| {
        let at = |i: i32| {
            let angle = turns * std::f64::consts::TAU * f64::from(i) / 40.0;
            DVec3::new(radius * angle.cos(), radius * angle.sin(), 0.02 * angle)
        };
        chine_curve(&(0..=40).map(at).collect::<Vec<_>>()).unwrap()
    };
    assert!(sound(&winding(2.0, 1.2), &winding(1.0, 1.2)).overlaps());
    assert!(!sound(&winding(2.0, 0.9), &winding(1.0, 0.9)).overlaps());
    assert!(!developable(&circle(2.0, 0.0), &circle(1.0, 0.0)).overlaps());
}

#[test]
fn edges_that_bound_no_plate_are_refused_with_the_cause() {
    let (line, bow) = (bezier(&[[0.; 3], [5., 0., 0.]]), arc(2.0, 0.0, [0.0, 2.0]));
    let point = bezier(&[[1.; 3]; 2]);
    let steps = points(&[[0., 1., 0.], [2., 1., 0.], [2., 2., 0.], [5., 2., 0.]]);
    let hook = bezier(&[[0., 1., 0.], [12., 1., 0.], [-7., 3., 0.], [5., 3., 0.]]);
    for (a, b, code, words) in [
        (&line, bezier(&[[5., 1., 0.], [0., 1., 0.]]), "opposite-edges", "reverse one"),
        (&bow, arc(1.0, 1.0, [2.0, 0.0]), "opposite-edges", "reverse one"),
        (&line, bezier(&[[0., 1., 1.], [5., -3., -3.]]), "edges-cross", "u = 0.25, v = 0.25"),
        (&bow, paced(&bow, 2.0), "no-plate", "coincide"),
        (&bow, arc(2.0, 0.0, [2.0, 0.0]), "no-plate", "coincide"),
        (&line, bezier(&[[7., 0., 0.], [9., 0., 0.]]), "no-plate", "one straight line"),
        (&point, point.clone(), "no-plate", "single points"),
        (&line, hook, "plate-folds", "doubles back"),
        (
            &line,
            Curve::new(1, vec![0., 0., 1., 1., 2., 2.], steps).unwrap(),
            "broken-edge",
            "second edge has a gap at the parameter 1",
        ),
        (&line, bezier(&[[0., 1e200, 0.], [1., 1e200, 0.]]), "overflow", "rescale"),
    ] {
        let error = develop_plate(a, &b, 100).unwrap_err();
        assert!(error.code() == code && error.to_string().contains(words), "{code}: {error}");
    }
    assert_eq!(develop_plate(&line, &bow, 1).unwrap_err().code(), "too-few-rulings");
}
