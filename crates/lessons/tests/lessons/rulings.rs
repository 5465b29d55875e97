//! The lesson on rulings, and the plates of real hulls.

use crate::support::*;
use batten_geometry::developable::{Plate, chine_curve, develop_plate};
use batten_lessons::Data;
use batten_lessons::player::Player;

/// Parabolas of heights 2 and 4, whose slopes are equal where 1 − 2u = 2 (1 − 2v).
const ARCHES: &str = "lesson=rulings&a=0,0,0;8,0,2;16,0,0&b=0,4,0;8,4,4;16,4,0&u=0.25";

#[track_caller]
fn says(link: &str, phase: &str, words: &str) {
    let text = text(&end_of(link, phase));
    assert!(text.contains(words), "no “{words}” in “{text}”");
}

#[test]
fn the_answers_for_two_parabolas_are_those_worked_by_hand() {
    let player = open(ARCHES);
    let questions: Vec<_> =
        (0..=player.run().last()).flat_map(|i| player.run().questions(i)).collect();
    let answer = |id: &str| questions.iter().find(|question| question.id == id).unwrap().right;
    // r = (0, 4, 1.5), a′ = (16, 0, 4) and b′ = (16, 0, 8).
    all_close(&answer("n1").to_array(), &[-16.0, -24.0, 64.0], 1e-12);
    all_close(&answer("n2").to_array(), &[-32.0, -24.0, 64.0], 1e-12);
    let warp = (5184.0 / (4928.0f64 * 5696.0).sqrt()).acos().to_degrees();
    all_close(&[answer("warp").x], &[warp], 1e-10);
    // At the first ends, P = 256 × 4 / 5120 and Q = 512 × 4 / 8192, each times 4.
    all_close(&[answer("du").x, answer("dv").x], &[10.0 / 9.0, 8.0 / 9.0], 1e-12);
    says(ARCHES, "kilgore", "0.375");
    let before_row = player.run().step(player.run().phase("nolan").unwrap().last() - 1);
    all_close(&[*column(&before_row, "v").last().unwrap()], &[0.375], 1e-7);
}

#[test]
fn each_example_gets_its_verdict() {
    for (example, phase, words) in [
        ("bow", "verdict", "can be bent to fit"),
        ("cone", "march", "run out together"),
        ("pointed", "verdict", "except where it ends"),
        ("flat", "march", "still bare"),
        ("flat", "flatness", "100% of this march"),
        ("hollow", "nolan", "crosses the one before"),
        ("hollow", "verdict", "No smooth developable surface"),
        ("skew", "kilgore", "No true ruling"),
    ] {
        says(&format!("lesson=rulings&example={example}"), phase, words);
    }
    assert!(problem("lesson=rulings&a=0,0,0;4,0,0&b=4,1,0;0,1,0").contains("opposite directions"));
}

#[test]
fn any_plate_of_a_file_can_be_chosen_and_kept_in_a_link() {
    let chine = |y: f64, xs: [f64; 3]| xs.map(|x| [x, y, y * y].into()).to_vec();
    let lines = vec![chine(0.0, [0., 1., 2.]), chine(1.0, [2., 1., 0.]), chine(2.0, [0., 3., 5.])];
    let mut player = open("lesson=rulings");
    player.load(&Data::Polylines(lines.clone())).unwrap();
    assert!(player.set("plate", "2", false));
    let again = Player::open(&player.link()).unwrap();
    assert_eq!(again.inputs().points("a").list, chine(1.0, [0., 1., 2.]));
    assert_eq!((&again.inputs().points("b").list, again.problem()), (&lines[2], None));
    assert!(
        player
            .load(&Data::Polylines(lines[..1].to_vec()))
            .unwrap_err()
            .message
            .contains("two edges")
    );
}

#[test]
fn real_hulls_open_at_every_plate() {
    for (file, plates) in [("chines.txt", 6), ("Cartopper.csv", 2), ("SportDory.csv", 5)] {
        let Some(data) = sample(format!("hulls/{file}")) else { return };
        let mut player = open("lesson=rulings&step=last");
        player.load(&data).unwrap();
        for plate in 1..=plates {
            player.set("plate", &plate.to_string(), false);
            assert_eq!(player.problem(), None, "{file}, plate {plate}");
            check_shown(&mut player, file);
        }
    }
    let stations = sample("hulls/round-hull-stations.txt").unwrap();
    assert!(open("lesson=rulings").load(&stations).is_err());
}

#[test]
fn six_plates_of_a_real_hull_are_nearly_developable_and_fit_each_other() {
    let Some(Data::Polylines(chines)) = sample("hulls/chines.txt") else { return };
    let edges: Vec<_> = chines.iter().map(|chine| chine_curve(chine).unwrap()).collect();
    let plates: Vec<Plate> =
        edges.windows(2).map(|pair| develop_plate(&pair[0], &pair[1], 100).unwrap()).collect();
    assert_eq!(plates.len(), 6);
    for (i, plate) in plates.iter().enumerate() {
        let pairs = || plate.rulings().windows(2);
        assert!(pairs().all(|pair| pair[0].u <= pair[1].u && pair[0].v <= pair[1].v));
        let errors = [0, 1].map(|k| {
            let flat: f64 = pairs().map(|pair| pair[0].flat[k].distance(pair[1].flat[k])).sum();
            (flat / batten_geometry::shape::arc_length(&edges[i + k]).unwrap() - 1.0).abs()
        });
        println!(
            "RMS {:.3}°, largest {:.2}°, length errors {errors:?}",
            plate.rms_warp(),
            plate.largest_warp()
        );
        assert!(plate.rms_warp() <= 0.25 && errors.iter().all(|&error| error < 1e-5));
    }
}
