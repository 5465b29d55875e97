use super::*;
use batten_geometry::developable::{Plating, sketch_plate};
use proptest::prelude::*;

proptest! {
    #![proptest_config(ProptestConfig { cases: 24, ..seeded() })]

    /// The lessons colour a ruling as true up to 0.1°.
    #[test]
    fn a_sketch_of_a_cone_is_sound_and_all_but_true(
        top in 0.2..1.8,
        height in 0.5..3.0,
        angle in 0.5..2.8,
        pace in 0.4..2.5,
    ) {
        let (a, b) = (arc(2.0, 0.0, [0.0, angle]), paced(&arc(top, height, [0.0, angle]), pace));
        for ruling in checked(sketch_plate(&a, &b, 100).unwrap(), &a, &b).rulings() {
            close(warp(&a, &b, ruling.u, ruling.v), 0.0, 0.1);
        }
    }
}

#[test]
fn a_sketch_finds_rulings_that_lean() {
    let a = bezier(&[[0., 0., 0.], [3., 0., 3.], [7., 0., 3.], [10., 0., 0.]]);
    let direction = DVec3::new(2.0, 1.0, 0.0);
    let rows = a.points().iter().zip([1.0, 3.0, 2.0, 1.5]).map(|(&p, far)| p + direction * far);
    let b = Curve::bezier(rows.collect()).unwrap();
    for ruling in checked(sketch_plate(&a, &b, 100).unwrap(), &a, &b).rulings() {
        close(warp(&a, &b, ruling.u, ruling.v), 0.0, 0.1);
    }
}

#[test]
fn a_sketch_refuses_what_a_plate_refuses() {
    let a = arc(2.0, 0.0, [0.0, 2.0]);
    let crossing = bezier(&[[2.5, 0.5, 0.], [0., 1.5, 0.]]);
    for (b, code) in [(arc(1.0, 1.0, [2.0, 0.0]), "opposite-edges"), (crossing, "edges-cross")] {
        assert_eq!(sketch_plate(&a, &b, 30).unwrap_err().code(), code);
    }
}

#[test]
fn a_sketched_plating_keeps_the_plates_whose_chines_are_the_same() {
    let chines =
        |top: f64| [(1.0, 0.0), (2.0, 1.0), (top, 2.0)].map(|(r, z)| arc(r, z, [2.5, 0.5]));
    let full = Plating::new(chines(2.5).to_vec()).unwrap();
    let sketch = full.sketched(chines(3.0).to_vec()).unwrap();
    assert_eq!(sketch.plates()[0], full.plates()[0]);
    // Two radians of a frustum with radii 2 and 3, whose slant height is √2.
    close(sketch.plates()[1].area(), 5.0 * 2f64.sqrt(), 1e-3);
}
