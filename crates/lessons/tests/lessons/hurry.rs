//! Drags that are too slow to run in full, and so are run roughly until the pointer rests.

use crate::support::*;
use batten_lessons::input::Kind;
use batten_lessons::player::Player;
use batten_scene::Panel;
use glam::DVec2;

/// Gaps in lines are NaN, so steps are compared as text. Another thread remembers nothing of a drag.
#[track_caller]
fn assert_as_opened(player: &Player, link: String) {
    let (shown, place) = (format!("{:?}", player.step()), link.clone());
    let afresh = std::thread::spawn(move || format!("{:?}", open(&link).step()));
    assert!(shown == afresh.join().unwrap(), "{place}");
}

/// Drags the first point, or else the first slider to its ends and back.
fn drag(player: &mut Player) {
    if let Some(handle) = player.stage().handles().first() {
        player.grab(handle.pixel, 1.0);
        return (1..=2).for_each(|k| player.drag_to(handle.pixel + DVec2::splat(f64::from(k))));
    }
    let controls = player.lesson().controls(player.inputs());
    let slider = controls.iter().find_map(|control| match &control.kind {
        Kind::Slider { range, .. } => Some((control.key, range)),
        _ => None,
    });
    if let Some((key, range)) = slider {
        for value in [*range.start(), *range.end(), player.inputs().number(key)] {
            player.set(key, &value.to_string(), true);
        }
    }
}

fn ids(figure: &[Panel]) -> Vec<Vec<&str>> {
    figure.iter().map(|panel| panel.marks.iter().map(|mark| &mark.id[..]).collect()).collect()
}

#[test]
fn a_hurried_drag_draws_the_same_things_and_settles_on_what_its_link_shows() {
    for lesson in lessons() {
        let id = lesson.info.id;
        for phase in open(&format!("lesson={id}")).run().phases() {
            for step in [phase.start, phase.last()] {
                let link = format!("lesson={id}&step={step}");
                let mut player = open(&link);
                player.hurry();
                drag(&mut player);
                check_figure(&mut player, &link);
                let rough = player.step().figure();
                player.settle();
                assert_eq!(ids(&rough), ids(&player.step().figure()), "{link}");
                if player.problem().is_none() {
                    assert_as_opened(&player, player.link());
                }
            }
        }
    }
}

#[test]
fn a_drag_with_rests_is_undone_at_once() {
    let mut player = open("lesson=rulings");
    let (before, from) = (player.inputs().clone(), player.stage().handles()[1].pixel);
    player.grab(from, 1.0);
    for k in 1..=3 {
        player.hurry();
        player.drag_to(from + DVec2::Y * f64::from(5 * k));
        player.settle();
    }
    player.release();
    assert_ne!(player.inputs(), &before);
    player.undo();
    assert_eq!((player.inputs(), player.inputs_view().can_undo), (&before, false));
}

#[test]
fn a_drag_that_ends_on_bad_input_settles_on_the_last_that_was_good() {
    let mut player = open("lesson=blow-up&rotate=on&angle=0");
    player.hurry();
    player.set("angle", "5", true);
    player.set("angle", "80", true);
    player.settle();
    assert!(player.problem().unwrap().to_string().contains("doubles back"));
    assert_as_opened(&player, "lesson=blow-up&rotate=on&angle=5".to_owned());
}
