use crate::support::*;
use batten_formats::write;
use batten_geometry::developable::{Plating, Unrolling};
use batten_geometry::{DVec3, nodes};
use batten_lessons::Data;
use batten_lessons::player::Player;

/// 0.05 per cent.
const TOLERANCE: f64 = 5e-4;

fn length(points: &[DVec3]) -> f64 {
    points.windows(2).map(|ends| ends[0].distance(ends[1])).sum()
}

/// Checks the flat lengths against fine polylines on the chines, both as they are saved and as
/// they are animated. Returns the number of plates.
fn check_lengths(player: &Player, name: &str) -> usize {
    let Some(Data::Plates { chines, .. }) = player.run().product() else { panic!("no plates") };
    let plating = Plating::new(chines.clone()).unwrap();
    let (mut worst, mut below): (f64, Option<[f64; 2]>) = (0.0, None);
    let mut compare = |found: f64, expected: f64| worst = worst.max((found / expected - 1.0).abs());
    for (plate, pair) in plating.plates().iter().zip(chines.windows(2)) {
        let lines = plate.rulings();
        let ends: Vec<_> = lines.iter().map(|line| line.ends).collect();
        let rolled = Unrolling::new(&ends).unwrap().flat();
        let [lower, upper] = [0, 1].map(|k| {
            let saved: Vec<DVec3> = plate.flat_edges()[k].iter().map(|p| p.extend(0.0)).collect();
            let flat = [length(&saved), length(&rolled.iter().map(|r| r[k]).collect::<Vec<_>>())];
            let chine = length(&pair[k].evaluate(&nodes::even(0.0, 1.0, 5000), 0).unwrap());
            flat.iter().for_each(|&flat| compare(flat, chine));
            flat
        });
        below.replace(upper).into_iter().flatten().zip(lower).for_each(|(a, b)| compare(a, b));
        for (line, [a, b]) in lines.iter().zip(rolled) {
            let ruling = pair[0].point(line.u).unwrap().distance(pair[1].point(line.v).unwrap());
            if ruling > 1e-6 {
                compare(line.flat[0].distance(line.flat[1]), ruling);
                compare(a.distance(b), ruling);
            }
        }
    }
    println!("{name}: lengths within {:.4} %", 100.0 * worst);
    assert!(worst < TOLERANCE, "{name}: {worst}");
    let shown = column(&player.run().step(usize::MAX), "differ, %");
    all_close(&shown, &vec![0.0; chines.len() - 2], 100.0 * TOLERANCE);
    chines.len() - 1
}

#[test]
fn plates_of_the_examples_keep_their_lengths() {
    assert_eq!(check_lengths(&open("lesson=plates"), "boat"), 3);
    assert_eq!(check_lengths(&open("lesson=plates&example=cone"), "cone"), 2);
    all_close(&column(&end_of("lesson=plates", "overview"), "most warp, °"), &[0.0; 3], 2.0);
}

#[test]
fn plates_of_real_hulls_keep_their_lengths_and_are_trimmed_on_their_chines() {
    // The two small boats have a flat bottom besides the plates between their chines.
    for (name, count) in [("chines.txt", 6), ("Cartopper.csv", 3), ("SportDory.csv", 6)] {
        let Some(data) = sample(format!("hulls/{name}")) else { return };
        let mut player = open("lesson=plates");
        player.load(&data).unwrap();
        assert_eq!(check_lengths(&player, name), count);
        for plate in 1..=count {
            player.set("plate", &plate.to_string(), false);
            let trimmed = player.run().step(player.run().phase("trim").unwrap().last());
            assert!(
                text(&trimmed).contains("no cut strays"),
                "{name}, {plate}: {}",
                text(&trimmed)
            );
        }
        for phase in player.run().phases().to_vec() {
            player.go(phase.last() - phase.count / 2, false);
            player.go(phase.last(), true);
            check_shown(&mut player, name);
        }
    }
}

#[test]
fn plates_shows_a_cone_as_its_sector() {
    let last = end_of("lesson=plates&example=cone", "layout");
    assert!(text(&last).contains("8.33333") && text(&last).contains("108°"), "{}", text(&last));
    let marks = last.figure().swap_remove(0).marks;
    let points = |id: &str| &marks.iter().find(|mark| mark.id == id).unwrap().points;
    let radii: Vec<f64> = points("flat").iter().map(|p| p.distance(points("apex")[0])).collect();
    all_close(&radii[..194], &[[10.0 / 3.0; 97], [25.0 / 3.0; 97]].concat(), 1e-4);
    all_close(&column(&last, "angle, °"), &[24.0; 5], 0.01);
    all_close(&column(&last, "curvature"), &[0.8 / 3.5; 5], 1e-4);
    let pointed = end_of("lesson=plates&example=cone&base=0&waist=3", "layout");
    assert!(text(&pointed).contains("108°"));
}

#[test]
fn plates_guards_a_cut_between_nearly_coplanar_plates() {
    let strays = |guard: u32| {
        let link = format!("lesson=plates&example=cone&rim=7.8&misfit=1&guard={guard}");
        column(&end_of(&link, "trim"), "off the chine")
    };
    let angle = 0.75f64.atan() - 0.7f64.atan();
    all_close(&strays(1), &[0.05 / angle.tan(); 7], 1e-3);
    assert!(strays(3).is_empty());
}

#[test]
fn plates_keeps_its_chines_apart_as_points_come_and_go() {
    let mut player = open("lesson=plates");
    player.remove_point("chines", 12);
    assert_eq!(
        (player.problem(), player.inputs().numbers("counts")),
        (None, &[9.0, 8.0, 9.0, 9.0][..])
    );
    player.add_point("chines");
    assert_eq!(player.inputs().numbers("counts"), [9.0, 8.0, 9.0, 10.0]);
    assert!(problem("lesson=plates&counts=9,9,9,8").contains("add up to the 36 points"));
    assert!(problem("lesson=plates&counts=36").contains("needs 2 chines"));
    assert!(problem("lesson=plates&bottom=on").contains("no room for a flat bottom"));
    let Some(stations) = sample("hulls/round-hull-stations.txt") else { return };
    let refusal = player.load(&stations).unwrap_err();
    assert!(refusal.message.contains("needs chines") && refusal.offer.unwrap().id == "hull-lines");
}

#[test]
fn plates_says_when_a_plate_must_be_forced_and_when_a_chine_stops_short() {
    let sound = open("lesson=plates");
    assert!(sound.run().notes().is_empty() && text(sound.step()).contains("no stretching"));
    // The sheer comes to the centreplane at x = 10; the chine under it stops at x = 7.
    let chines = "0,0,0;3,0,0;7,0,0.2;0,1,0.3;3,1.2,0.3;7,0.8,0.5;0,1.5,1.5;5,1.7,1.5;10,0,2";
    let short = open(&format!("lesson=plates&chines={chines}&counts=3,3,3&plate=1"));
    let notes = short.run().notes().join(" ");
    assert!(notes.contains("° in plate 2") && notes.contains("plate 1 stops short"), "{notes}");
    assert!(text(short.step()).contains("forced"));

    let Some(Data::Plates { chines, unit, strips }) = short.run().product() else { panic!() };
    let patterns = Plating::new(chines).unwrap().patterns(strips).unwrap();
    for write in [write::plates_dxf, write::plates_svg, write::paper_model] {
        assert!(write(&patterns, unit).unwrap().contains("Warning: bending alone"));
    }
}

#[test]
fn plates_are_cut_along_outlines_without_repeated_corners() {
    let Some(Data::Plates { chines, .. }) = open("lesson=plates").run().product() else { panic!() };
    for pattern in Plating::new(chines).unwrap().patterns(12).unwrap() {
        let outline = pattern.outline();
        let mut sides = outline.iter().zip(outline.iter().cycle().skip(1));
        assert!(sides.all(|(a, b)| a.distance(*b) > 1e-8), "{}", pattern.name);
    }
}
