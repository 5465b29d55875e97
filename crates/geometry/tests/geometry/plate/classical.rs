use super::*;
use batten_geometry::developable::{NolanSearch, TangentPlanes, Trial, march_rulings, twist};
use proptest::prelude::*;

/// Parabolas in the planes y = 0 and y = 4, whose slopes are equal where 1 − 2u = 2 (1 − 2v).
fn arches() -> (Curve, Curve) {
    let arch = |y: f64, height: f64| bezier(&[[0., y, 0.], [4., y, height], [8., y, 0.]]);
    (arch(0.0, 2.0), arch(4.0, 4.0))
}

#[test]
fn kilgores_plane_cuts_twice_and_touches_between() {
    let (a, b) = arches();
    let planes = TangentPlanes::new(&a, &b, 0.2).unwrap();
    let [touch] = planes.touches().unwrap()[..] else { panic!("not one ruling") };
    close(touch.v, 0.35, 1e-12);
    // Parallel chords of a parabola are halved by the point where their direction touches it.
    let [other] = planes.cuts(0.5).unwrap()[..] else { panic!("not one cut") };
    close(other, 0.2, 1e-12);
    let [p, q] = [0.5, other].map(|v| planes.seen(b.point(v).unwrap()));
    close(p.perp_dot(q), 0.0, 1e-10);
    assert_eq!(TangentPlanes::new(&b, &a, 0.1).unwrap().touches().unwrap(), []);
}

#[test]
fn nolans_search_finds_the_ruling_or_gives_up() {
    let (a, b) = arches();
    let search = NolanSearch::new(&a, &b, 0.2, 0.9).unwrap();
    close(search.ruling().unwrap().v, 0.35, 1e-7);
    close(search.trials()[0].twist.abs(), warp(&a, &b, 0.2, 0.9), 1e-10);
    let lost = NolanSearch::new(&b, &a, 0.1, 0.5).unwrap();
    assert_eq!((lost.ruling(), lost.trials().last().unwrap().v), (None, 0.0));
    assert_eq!(Trial::new(&a, &b, 0.5, 2.0).unwrap_err().code(), "outside-domain");
}

#[test]
fn the_march_keeps_to_true_rulings_with_its_directrix_square_to_them() {
    let (a, b) = arches();
    let strides = march_rulings(&a, &b, [0.0, 0.25], 0.5, 0.0, 100).unwrap();
    close(strides[0].rates[0], 4.0 / 3.0, 1e-12);
    close(strides.last().unwrap().line.u, 1.0, 1e-9);
    let directrix =
        |i: usize| strides[i].line.ends[0].lerp(strides[i].line.ends[1], strides[i].offset);
    for (i, stride) in strides.iter().enumerate().take(strides.len() - 2).skip(1) {
        close(stride.line.v, 0.25 + stride.line.u / 2.0, 1e-9);
        let heading = (directrix(i + 1) - directrix(i - 1)).normalize();
        close(heading.dot(stride.line.across().normalize()), 0.0, 1e-3);
    }
}

#[test]
fn a_cone_is_marched_at_any_size_between_domains_that_differ() {
    for size in [1e-40, 1.0, 1e40] {
        let (a, b) = (arc(2.0 * size, 0.0, [0.0, 2.0]), paced(&arc(size, size, [0.0, 2.0]), 2.0));
        for stride in march_rulings(&a, &b, [0.0, 3.0], 0.3, 0.01, 100).unwrap() {
            close(warp(&a, &b, stride.line.u, stride.line.v), 0.0, 1e-5);
            close(stride.offset, 0.3, 1e-6);
        }
    }
}

#[test]
fn a_nearly_flat_plate_fans_unless_there_is_a_tolerance() {
    let a = bezier(&[[0., 0., 0.], [4., 0., 1e-3], [8., 0., 0.]]);
    let b = bezier(&[[0., 2., 0.], [4., 2., 1e-5], [8., 2., 0.]]);
    let end =
        |flatness| *march_rulings(&a, &b, [0.0; 2], 0.5, flatness, 50).unwrap().last().unwrap();
    close(end(0.0).line.u, 0.01, 1e-4);
    close(end(0.01).line.u, 1.0, 1e-5);
    assert!(end(0.01).flat && !end(0.0).flat);
    assert_eq!(march_rulings(&a, &b, [0.0; 2], 0.5, -1.0, 50).unwrap_err().code(), "bad-march");
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn twist_is_the_turn_about_the_line(power in -6.0..2.25f64, lean in -3.0..3.0, size in scale()) {
        let degrees = 10f64.powf(power);
        let (sine, cosine) = degrees.to_radians().sin_cos();
        let found = twist(DVec3::X * size, DVec3::new(cosine, sine, lean), DVec3::Z / size);
        close(found, degrees, 1e-13 * degrees);
    }
}
