use crate::support::*;
use batten_lessons::player::Player;
use glam::DVec2;

const LESSON: &str = "lesson=directrix-fit";

/// The player at the verdict, with the search run to its end.
fn finished(fields: &str) -> Player {
    let mut player = open(&format!("{LESSON}&{fields}&step=last"));
    while player.advance() {}
    player.catch_up();
    player
}

#[test]
fn the_triangle_ends_where_scipy_leaves_it() {
    let last = end_of(LESSON, "simplex");
    all_close(&column(&last, "x"), &[1.017578125, 0.92138671875, 0.9921875], 0.0);
    all_close(&column(&last, "y"), &[1.05078125, 0.8701171875, 0.921875], 0.0);
}

#[test]
fn the_trace_agrees_with_koneskys_equation_for_the_offset() {
    use batten_geometry::developable::{chine_curve, march_rulings};
    let link = format!("{LESSON}&rulings=march&offset=0.3&flatness=0.01");
    let player = open(&link);
    let [a, b] = ["a", "b"].map(|key| chine_curve(&player.inputs().points(key).list).unwrap());
    let marched = march_rulings(&a, &b, [0.0; 2], 0.3, 0.01, 96).unwrap();
    let traced = column(&end_of(&link, "trace"), "α");
    all_close(&[traced[0], traced[4]], &[0.3, marched[marched.len() - 1].offset], 1e-3);
}

#[test]
fn the_verdict_starts_with_what_became_of_the_plate() {
    const SPOILED: &str = "It lowered its own measure but";
    for (fields, verdict) in [
        ("example=side", "It helped"),
        ("moves=150", "It helped"),
        ("moves=1&reach=50", "It made no real difference"),
        ("example=skew", SPOILED),
        ("example=bow", SPOILED),
        // The first leg of the polygon shrinks to nothing, which creases the end of the plate.
        ("vertices=5&moves=1000", SPOILED),
    ] {
        let mut player = finished(fields);
        let said = text(player.step());
        let [rms, largest, gaps] =
            ["RMS", "Largest", "End gap in degrees"].map(|name| column(player.step(), name));
        assert!(said.starts_with(verdict), "{fields}: {said}");
        assert_eq!(said.contains("folds at"), verdict == SPOILED, "{fields}: {said}");
        if verdict == "It helped" {
            assert!(rms[1] < 0.9 * rms[0] && largest[1] < largest[0] && gaps[1] < 5.0, "{said}");
        }
        for step in [player.index(), player.index() - 1] {
            player.go(step, true);
            check_shown(&mut player, fields);
        }
    }
}

#[test]
fn a_fit_that_folds_is_noted_before_any_search() {
    for (example, folds) in [("side", false), ("cone", false), ("bow", true)] {
        let player = open(&format!("{LESSON}&example={example}"));
        let noted = player.run().notes().iter().any(|note| note.contains("the plate folds"));
        assert_eq!(noted, folds, "{example}");
    }
}

#[test]
fn a_flat_plate_between_straight_edges_leaves_nothing_to_gain() {
    for rulings in ["matching", "march"] {
        let mut player = finished(&format!("a=0,0,0;8,0,2&b=0,3,1;8,3,3&rulings={rulings}"));
        assert!(text(player.step()).contains("nothing to gain"), "{}", text(player.step()));
        all_close(&column(player.step(), "Largest"), &[0.0; 2], 0.0);
        for step in 0..=player.run().last() {
            player.go(step, true);
            check_shown(&mut player, rulings);
        }
    }
}

#[test]
fn a_long_run_waits_for_its_step_and_for_a_drag_and_gives_one_result() {
    let mut player = open(&format!("{LESSON}&moves=40"));
    assert!(player.work_view().is_none() && !player.advance());
    player.go(usize::MAX, false);
    assert!((0..10).all(|_| player.advance()));

    player.set_cancelled(true);
    assert!(!player.advance());
    assert!(text(player.step()).contains("too early to say"));
    player.set_cancelled(false);

    player.draw(1.0);
    let handle: DVec2 = player.stage().handles()[0].pixel;
    assert!(player.grab(handle, 1.0) && !player.advance());
    player.release();

    while player.advance() {
        player.catch_up();
    }
    assert_eq!(player.step().tables, finished("moves=40").step().tables);
    assert_eq!(player.work_view().map(|work| work.done), Some(40));

    player.set_cancelled(true);
    player.set("offset", "0.4", false);
    assert_eq!(player.work_view().map(|work| (work.done, work.cancelled)), Some((0, false)));
}

#[test]
fn every_plate_of_a_real_hull_is_fitted() {
    let Some(chines) = sample("hulls/chines.txt") else { return };
    let mut player = open(LESSON);
    player.load(&chines).unwrap();
    for plate in 1..=6 {
        player.set("plate", &plate.to_string(), false);
        assert_eq!(player.problem(), None, "plate {plate}");
        let measured = player.run().step(player.run().phase("measure").unwrap().last());
        let (rms, size) = (column(&measured, "RMS"), player.inputs().points("a").size());
        println!("plate {plate}, {size} long: RMS {rms:?}");
        assert!(rms[1] < 0.01 * size, "plate {plate}: {rms:?}");
    }
}
