use crate::support::*;
use batten_geometry::developable::{Alignment, AlignmentEnd, Directrix, Transport};
use batten_geometry::shape::Family;
use batten_geometry::{DVec3, KnotVector, nodes};
use proptest::prelude::*;

const STRAKE: [[f64; 3]; 6] =
    [[0., 0., 0.], [1., 0., 0.], [2., 1., 0.3], [2.5, 2., 1.2], [3., 3., 1.], [4., 3., 1.]];

fn b_spline(vertices: &[DVec3]) -> batten_geometry::Result<Directrix> {
    let knots = KnotVector::clamped(3, vertices.len(), 0.0, (vertices.len() - 3) as f64)?;
    Directrix::b_spline(vertices, knots.values())
}

fn of_family(family: usize, vertices: &[DVec3]) -> Directrix {
    match family {
        0 => b_spline(vertices),
        1 => Directrix::matrix_spline(vertices, Family::Beta { bias: 1.5, tension: 3.0 }),
        _ => Directrix::matrix_spline(vertices, Family::CatmullRom { tension: 0.5 }),
    }
    .unwrap()
}

/// The last generator without any differential equation: the least rotation from each of many
/// tangents to the next.
fn rolled(directrix: &Directrix, start: DVec3, parts: usize) -> DVec3 {
    let ts = nodes::refine(&directrix.breaks(), parts);
    let tangents = directrix.curve().unwrap().evaluate(&ts, 1).unwrap();
    tangents.windows(2).fold(start, |g, pair| {
        let (a, b) = (pair[0].normalize(), pair[1].normalize());
        g - (a + b) * (g.dot(b) / (1.0 + a.dot(b)))
    })
}

/// Vertices that keep advancing along x, so that no family stops.
fn wandering() -> impl Strategy<Value = Vec<DVec3>> {
    (unit_points(4..9), scale()).prop_map(|(points, size)| {
        (0..).zip(points).map(|(i, point)| (point + DVec3::X * f64::from(4 * i)) * size).collect()
    })
}

#[test]
fn a_generator_arrives_as_scipy_carries_it() {
    let directrix = b_spline(&STRAKE.map(DVec3::from)).unwrap();
    let expected = DVec3::new(0.0, 0.2563413291, 0.9665863247);
    near(Transport::new(&directrix, DVec3::Z, 1e-11).unwrap().last().direction, expected, 1e-10);
    close(directrix.sensitivities()[2].z, -0.278715, 5e-7);

    let rough = Transport::new(&directrix, DVec3::Z, 1e-5).unwrap();
    near(rough.last().direction, expected, 1e-4);
    assert!(rough.steps().iter().any(|step| step.to.is_none()));
    assert!(rough.steps().iter().all(|step| step.to.is_some() == (step.error <= 1e-5)));
}

#[test]
fn a_plane_directrix_keeps_the_slope_of_its_generator() {
    // The parabola y = x²/2 as a cubic, on x = −1…2. Its curvature is greatest, 1, at x = 0.
    let parabola = plane(&[(-1.0, 0.5), (0.0, -0.5), (1.0, 0.0), (2.0, 2.0)]);
    let generator = |x: f64| xy(-x, 1.0).normalize() * 0.6 + DVec3::Z * 0.8;
    let surface = Transport::new(&b_spline(&parabola).unwrap(), generator(-1.0), 1e-11).unwrap();
    for x in nodes::even(-1.0, 2.0, 14) {
        let at = surface.generator((x + 1.0) / 3.0);
        near(at.direction, generator(x), 1e-9);
        close(at.regression().unwrap(), (1.0 + x * x).powf(1.5) / 0.6, 1e-7);
    }
    let tightest = surface.tightest().unwrap();
    close(tightest.t, 1.0 / 3.0, 1e-5);
    close(tightest.regression().unwrap(), 1.0 / 0.6, 1e-9);
    let cylinder = Transport::new(surface.directrix(), DVec3::Z, 1e-9).unwrap();
    assert_eq!(cylinder.tightest(), None);
}

#[test]
fn a_flat_plate_is_left_alone_and_a_nearly_flat_one_stays_near() {
    let along = DVec3::new(0.3, 0.7, 0.0);
    let line = [0.0, 1.0, 2.5, 3.0, 4.0, 6.0].map(|k| DVec3::ONE + along * k);
    let turned = DVec3::Z + along.cross(DVec3::Z);
    for family in 0..3 {
        let straight = of_family(family, &line);
        let align = |target| Alignment::new(&straight, DVec3::Z, target, &[1.0; 6]).unwrap();
        for (target, end) in [(DVec3::Z, AlignmentEnd::Aligned), (turned, AlignmentEnd::Flat)] {
            let alignment = align(target);
            assert_eq!(alignment.end(), end);
            assert_eq!(alignment.surface().directrix().vertices(), line);
            near(alignment.surface().last().direction, DVec3::Z, 1e-14);
        }
        for power in 1..14 {
            let mut bent = line;
            bent[2].z += 0.1f64.powi(power);
            let alignment =
                Alignment::new(&of_family(family, &bent), DVec3::Z, turned, &[1.0; 6]).unwrap();
            let gaps: Vec<f64> =
                alignment.surfaces().iter().map(|surface| alignment.gap(surface).abs()).collect();
            assert!(gaps.is_sorted_by(|a, b| a > b), "{gaps:?}");
            for (new, old) in alignment.surface().directrix().vertices().iter().zip(line) {
                near(*new, old, 3.0 * along.length());
            }
        }
    }
}

#[test]
fn fixed_vertices_hold_the_gap_open() {
    let directrix = b_spline(&STRAKE.map(DVec3::from)).unwrap();
    let alignment = Alignment::new(&directrix, DVec3::Z, DVec3::Z, &[0.0; 6]).unwrap();
    assert_eq!((alignment.end(), alignment.passes().len()), (AlignmentEnd::Held, 0));
    close(alignment.gap(alignment.surface()), 0.2563413291f64.asin(), 1e-9);
}

#[test]
fn a_degenerate_directrix_is_refused_with_its_cause() {
    let message = |points: &[(f64, f64)]| b_spline(&plane(points)).unwrap_err().to_string();
    assert!(message(&[(1.0, 1.0); 4]).contains("coincide"));
    assert!(message(&[(0., 0.), (0., 0.), (1., 1.), (2., 0.)]).contains("back at t = 0.000"));
    assert!(message(&[(0., 0.), (1., 1.), (0., 1.), (1., 0.)]).contains("back at t = 0.500"));
    assert!(message(&[(0., 0.), (3., 0.), (-2., 0.), (1., 0.)]).contains("doubles back"));

    let zigzag: Vec<DVec3> = (0..7).map(|i| xy(f64::from(i), f64::from(i % 2))).collect();
    let code = |knots: &[f64]| Directrix::b_spline(&zigzag, knots).unwrap_err().code();
    assert_eq!(code(&[0., 0., 0., 0., 1., 1., 1., 2., 2., 2., 2.]), "corner");
    assert_eq!(code(&nodes::even(0.0, 10.0, 11)), "not-clamped");
    let polygon = Directrix::matrix_spline(&zigzag, Family::CatmullRom { tension: 0.0 });
    assert_eq!(polygon.unwrap_err().code(), "no-tangent");

    let good = b_spline(&STRAKE.map(DVec3::from)).unwrap();
    assert_eq!(Transport::new(&good, DVec3::X, 1e-6).unwrap_err().code(), "bad-generator");
    assert_eq!(Transport::new(&good, DVec3::Z, 0.0).unwrap_err().code(), "bad-tolerance");
    let align = |mobilities: &[f64]| Alignment::new(&good, DVec3::Z, DVec3::Z, mobilities);
    assert_eq!(align(&[2.0; 6]).unwrap_err().code(), "bad-mobility");
    assert_eq!(align(&[1.0; 5]).unwrap_err().code(), "length-mismatch");
}

#[test]
fn a_moebius_strip_closes() {
    let half = [[0.0, -4.0, 0.0], [4.5, -4.0, 0.0], [4.5, 0.0, -3.5], [-0.5, 0.0, -3.5]];
    let back = half.iter().rev().map(|&[x, y, z]| [-x, y, -z]);
    let band: Vec<DVec3> = half.into_iter().chain(back).map(DVec3::from).collect();
    let mobilities = [0., 1., 1., 1., 1., 1., 1., 0.];
    let alignment =
        Alignment::new(&b_spline(&band).unwrap(), DVec3::Z, -DVec3::Z, &mobilities).unwrap();
    let directrix = alignment.surface().directrix();
    assert!(alignment.gap(&alignment.surfaces()[0]).abs() > 0.4);
    assert_eq!([directrix.vertices()[0], directrix.vertices()[7]], [band[0]; 2]);
    assert_eq!(directrix.end_tangents(), [DVec3::X; 2]);
    near(rolled(directrix, DVec3::Z, 4000), -DVec3::Z, 1e-6);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 48, ..seeded() })]

    #[test]
    fn every_family_carries_as_least_rotations_do(vertices in wandering(), family in 0..3usize) {
        let directrix = of_family(family, &vertices);
        let surface = Transport::new(&directrix, DVec3::Z, 1e-10).unwrap();
        near(surface.last().direction, rolled(&directrix, surface.first().direction, 400), 1e-5);
        let size = vertices[0].distance(vertices[1]);
        near(surface.generator(0.7).point, directrix.curve().unwrap().point(0.7).unwrap(), 1e-13 * size);
    }

    #[test]
    fn sensitivities_are_finite_differences(
        vertices in wandering(), family in 0..3usize, i in 0..4usize, axis in 0..3usize,
    ) {
        let (directrix, size) = (of_family(family, &vertices), vertices[0].distance(vertices[1]));
        let surface = Transport::new(&directrix, DVec3::Z, 1e-12).unwrap();
        let turn = |by: f64| {
            let mut moved = vertices.clone();
            moved[i][axis] += by * size;
            let other = Transport::new(&of_family(family, &moved), surface.first().direction, 1e-12);
            other.unwrap().last().direction.dot(surface.last().normal())
        };
        close(directrix.sensitivities()[i][axis] * size, (turn(1e-5) - turn(-1e-5)) / 2e-5, 1e-6);
    }

    #[test]
    fn alignment_keeps_the_ends_and_the_fixed_vertices(vertices in wandering(), family in 0..3usize) {
        let directrix = of_family(family, &vertices);
        let last = Transport::new(&directrix, DVec3::Z, 1e-9).unwrap().last();
        let mut mobilities = vec![1.0; vertices.len()];
        mobilities[2] = 0.0;
        let target = last.direction + last.normal() * 0.01;
        let alignment = Alignment::new(&directrix, DVec3::Z, target, &mobilities).unwrap();
        let moved = alignment.surface().directrix();
        prop_assert_eq!(moved.vertices()[2], vertices[2]);
        for (new, old) in moved.end_tangents().into_iter().zip(directrix.end_tangents()) {
            near(new, old, 1e-12);
        }
        prop_assert!(vertices.len() < 6 || alignment.end() == AlignmentEnd::Aligned);
        if alignment.end() == AlignmentEnd::Aligned {
            near(alignment.surface().last().direction, target.normalize(), 1e-8);
        }
    }
}
