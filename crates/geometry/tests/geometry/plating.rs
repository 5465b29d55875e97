//! Trimming, unrolling and patterns, against the closed forms for cones, cylinders and boxes.

use crate::support::*;
use batten_geometry::developable::{Plating, Sheet, Unrolling, nest};
use batten_geometry::{Curve, DVec2, DVec3, nodes};
use proptest::prelude::*;
use std::f64::consts::PI;

fn semicircle(r: f64, z: f64) -> Curve {
    let corners = [(-r, 0.0), (-r, 2.0 * r), (r, 2.0 * r), (r, 0.0)];
    let curve = Curve::bezier(corners.map(|(x, y)| DVec3::new(x, y, z)).to_vec()).unwrap();
    curve.with_weights(vec![3.0, 1.0, 1.0, 3.0]).unwrap()
}

/// The lower cone has a slant of 5, and its apex is 10/3 from its lower edge.
fn cones(rim: f64) -> Plating {
    Plating::new(vec![semicircle(2.0, 0.0), semicircle(5.0, 4.0), semicircle(rim, 8.0)]).unwrap()
}

#[test]
fn a_plane_is_trimmed_to_an_ellipse_by_a_cylinder() {
    let generators: Vec<_> = nodes::even(0.0, 1.0, 20).into_iter().map(|u| (u, DVec3::Z)).collect();
    let cylinder = Sheet::new(&semicircle(1.0, 0.0), &generators).unwrap();
    let g = DVec3::new(0.0, 0.8, 0.6);
    let xs = nodes::even(-0.8, 0.8, 33);
    let rulings: Vec<_> = xs.iter().map(|&x| [DVec3::X * x, DVec3::X * x + g]).collect();
    for (k, (cut, x)) in cylinder.trim(&rulings, 3.0).unwrap().iter().zip(xs).enumerate() {
        let y = (1.0 - x * x).sqrt();
        near(cut.point, DVec3::new(x, y, 0.75 * y), 1e-9);
        close(cut.angle, (0.8 * y).asin().to_degrees(), 1e-4);
        assert_eq!(cut.predicted.is_some(), k > 0);
        close(cut.predicted.unwrap_or(cut.distance), cut.distance, 0.01);
    }
    assert_eq!(cylinder.trim(&rulings, -1.0).unwrap_err().code(), "bad-guard");
}

#[test]
fn a_misfit_moves_a_cut_by_its_cotangent_and_not_at_a_phantom() {
    let trimming = cones(5.0).trim(0, 0.3, 3.0).unwrap();
    for (lower, upper) in trimming.cuts[0].iter().zip(&trimming.cuts[1]) {
        assert!(!lower.guarded && !upper.guarded);
        close(lower.distance, 2.5, 1e-4);
        close(upper.distance, 2.5 - 0.3 / 0.75, 1e-4);
        close(upper.point.truncate().length(), 5.0, 1e-6);
    }
}

#[test]
fn the_guard_keeps_the_designed_edge_between_nearly_coplanar_plates() {
    // The second cone is in line with the first, and then 1.8° out of line.
    for (rim, guard, guarded) in [(8.0, 0.0, true), (7.8, 3.0, true), (7.8, 1.0, false)] {
        let trimming = cones(rim).trim(0, 0.02, guard).unwrap();
        for (cut, blank) in trimming.cuts[1].iter().zip(&trimming.blank) {
            assert_eq!((cut.guarded, cut.point == blank[1]), (guarded, guarded));
        }
    }
}

#[test]
fn a_cone_unrolls_to_its_sector() {
    let plating = cones(5.0);
    let rulings: Vec<_> = plating.plates()[0].rulings().iter().map(|line| line.ends).collect();
    let unrolling = Unrolling::new(&rulings).unwrap();
    let flat = unrolling.flat();
    let apex = flat[0][0].lerp(flat[0][1], -2.0 / 3.0);
    for [a, b] in &flat {
        close(a.distance(apex), 10.0 / 3.0, 1e-4);
        close(b.distance(apex), 25.0 / 3.0, 1e-4);
    }
    close((flat[0][1] - apex).angle_between(flat[96][1] - apex), 0.6 * PI, 1e-4);
    let bends = unrolling.bends(6);
    assert_eq!(bends.len(), 5);
    for bend in bends {
        close(bend.angle, 0.8 * 30.0, 0.01);
        close(bend.curvature(), 0.8 / 3.5, 1e-4);
    }
    // The plate is on the left of each edge: outside the lower one's circle, inside the upper's.
    // Interpolating generators h = π/96 apart changes the curvature by less than h²/8 = 1.3e-4.
    let [lower, upper] = plating.sheets(0).unwrap().map(|sheet| sheet.flat_edge().unwrap());
    for (edge, centre) in [(lower, -10.0 / 3.0), (upper, 25.0 / 3.0)] {
        let centre = DVec2::Y * centre;
        edge.iter()
            .for_each(|q| close(q.distance(centre), centre.length(), 2e-4 * centre.length()));
        close((-centre).angle_to(edge[96] - centre).abs(), 0.6 * PI, 4e-4);
    }
}

#[test]
fn a_punt_gets_both_sides_and_a_piece_across_each_open_end() {
    let chine = |y: f64, z: f64, bow: f64| {
        Curve::bezier(vec![DVec3::new(0.0, y, z), DVec3::new(bow, y / 2.0, z)]).unwrap()
    };
    let chines = vec![chine(0.0, 0.0, 8.0), chine(2.0, 0.0, 8.0), chine(2.0, 1.0, 8.0)];
    let patterns = Plating::new(chines).unwrap().patterns(4).unwrap();
    let names: Vec<&str> = patterns.iter().map(|pattern| pattern.name.as_str()).collect();
    assert_eq!(names, ["1P", "2P", "1S", "2S", "Transom", "Bow"]);
    let side = 65f64.sqrt();
    for (pattern, expected) in patterns.iter().zip([12.0, side, 12.0, side, 4.0, 2.0]) {
        let outline = pattern.outline();
        let twice = outline.iter().zip(outline.iter().cycle().skip(1)).map(|(a, b)| a.perp_dot(*b));
        close(twice.sum::<f64>() / 2.0, expected, 1e-9);
    }
    // One keel and two chines, and four edges at each end. Mates run opposite ways.
    let edges: Vec<_> = patterns.iter().flat_map(|pattern| &pattern.edges).collect();
    assert_eq!(edges.iter().filter_map(|edge| edge.seam).max(), Some(11));
    for seam in 1..=11 {
        let mates: Vec<_> = edges.iter().filter(|edge| edge.seam == Some(seam)).collect();
        let [a, b] = mates[..] else { panic!("seam {seam} has {} edges", mates.len()) };
        assert!(!a.marks.is_empty() && a.marks.len() == b.marks.len());
        for (own, other) in a.marks.iter().zip(&b.marks) {
            close(
                own.0.distance(a.points[0]),
                other.0.distance(b.points[b.points.len() - 1]),
                1e-9,
            );
            assert!((a.points[a.points.len() - 1] - a.points[0]).perp_dot(own.1) > 0.0);
        }
    }
}

#[test]
fn what_cannot_be_plated_is_named() {
    assert_eq!(Plating::new(vec![semicircle(1.0, 0.0)]).unwrap_err().code(), "too-few-chines");
    let repeated = vec![semicircle(1.0, 0.0), semicircle(1.0, 1.0), semicircle(1.0, 1.0)];
    assert!(Plating::new(repeated).unwrap_err().to_string().starts_with("in plate 2"));
    assert_eq!(Unrolling::new(&[[DVec3::X; 2]; 3]).unwrap_err().code(), "no-width");
    assert_eq!(
        nest(&[vec![DVec2::ZERO, DVec2::ONE]], DVec2::X, 0.0).unwrap_err().code(),
        "no-room"
    );
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn every_pose_keeps_every_length(
        points in unit_points(8..=16), size in scale(), front in 0.0..8.0f64, carried in 0.0..1.0, fan: bool,
    ) {
        let mut rulings: Vec<_> = points.chunks_exact(2).map(|p| [p[0] * size, p[1] * size]).collect();
        if fan {
            (rulings[0][0], rulings[2][1]) = (rulings[0][1], rulings[1][1]);
        }
        let unrolling = Unrolling::new(&rulings).unwrap();
        let partly = unrolling.pose(&|place| (front - place).clamp(0.0, 1.0), carried, DVec3::X * size);
        let (wholly, flat) = (unrolling.pose(&|_| 1.0, 1.0, DVec3::ZERO), unrolling.flat());
        for pose in [&partly, &flat] {
            for (old, new) in rulings.as_flattened().windows(3).zip(pose.as_flattened().windows(3)) {
                for (i, j) in [(0, 1), (1, 2), (0, 2)] {
                    close(new[i].distance(new[j]), old[i].distance(old[j]), 1e-10 * size);
                }
            }
        }
        for (a, b) in wholly.as_flattened().iter().zip(flat.as_flattened()) {
            near(*a, *b, 1e-7 * size);
        }
    }

    #[test]
    fn nested_pieces_stay_on_their_boards_and_apart(points in unit_points(9..=24)) {
        let outlines: Vec<Vec<DVec2>> =
            points.chunks_exact(3).map(|corners| corners.iter().map(|p| p.truncate()).collect()).collect();
        let size = DVec2::new(3.0, 2.5);
        let places = nest(&outlines, size, 0.1).unwrap();
        let samples = |k: usize| -> Vec<DVec2> {
            let [a, b, c] = [0, 1, 2].map(|i| outlines[k][i] + places[k].1);
            (0..121).map(|n| a.lerp(b, f64::from(n % 11) / 10.0).lerp(c, f64::from(n / 11) / 10.0)).collect()
        };
        for k in 0..outlines.len() {
            let own = samples(k);
            assert!(own.iter().all(|p| p.min_element() > -1e-12 && (size - *p).min_element() > -1e-12));
            for other in (0..k).filter(|&other| places[other].0 == places[k].0).flat_map(samples) {
                assert!(own.iter().all(|p| p.distance(other) > 0.1 - 1e-12));
            }
        }
    }
}
