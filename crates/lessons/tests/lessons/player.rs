//! Editing, history, links and files.

use crate::support::*;
use batten_lessons::Data;
use batten_lessons::input::Points;
use batten_lessons::player::Player;
use glam::{DVec2, DVec3};

fn pixel_of(player: &mut Player, key: &str, index: usize) -> DVec2 {
    player
        .stage()
        .handles()
        .into_iter()
        .find(|handle| (handle.grip.key, handle.grip.index) == (key, index))
        .unwrap()
        .pixel
}

#[test]
fn a_drag_keeps_the_step_and_is_undone_at_once() {
    let mut player = open("lesson=de-casteljau&example=parabola&step=2");
    let (before, from, to) = (
        player.inputs().clone(),
        pixel_of(&mut player, "points", 1),
        player.stage().pixel_of(DVec3::new(3.0, 4.0, 0.0)).unwrap(),
    );
    assert!(player.grab(from, 5.0));
    (1..=10).for_each(|part| player.drag_to(from.lerp(to, f64::from(part) / 10.0)));
    player.release();
    assert_eq!(
        (player.index(), player.inputs().points("points").list[1]),
        (2, DVec3::new(3.0, 4.0, 0.0))
    );
    player.undo();
    assert_eq!((player.inputs(), player.inputs_view().can_undo), (&before, false));
    player.redo();
    assert_eq!(player.inputs().points("points").list[1].x, 3.0);
}

#[test]
fn a_dragged_knot_joins_its_neighbour_and_can_pass_it() {
    let mut player = open("lesson=de-boor");
    let (one, two, three) = (
        pixel_of(&mut player, "knots", 4),
        pixel_of(&mut player, "knots", 5),
        pixel_of(&mut player, "knots", 6),
    );
    player.grab(one, 5.0);
    player.drag_to(two - DVec2::X * 4.0);
    assert_eq!(player.inputs().numbers("knots")[4..8], [2.0, 2.0, 3.0, 4.0]);
    player.drag_to(two.midpoint(three));
    assert_eq!(player.inputs().numbers("knots")[4..8], [2.0, 2.5, 3.0, 4.0]);
}

#[test]
fn adding_a_control_point_adds_a_knot() {
    let mut player = open("lesson=de-boor&example=lee");
    player.add_point("points");
    assert_eq!((player.problem(), player.inputs().numbers("knots").len()), (None, 10));
}

#[test]
fn bad_input_keeps_the_last_good_figure_and_the_input() {
    let mut player = open("lesson=lagrange&example=kerwin&step=3");
    let good = player.step().clone();
    assert!(player.set_coordinate("points", 1, 0, "1"));
    assert!(player.problem().unwrap().to_string().contains("the same x"));
    assert_eq!((player.step(), player.inputs().points("points").list[1].x), (&good, 1.0));
    assert!(!player.set_coordinate("points", 1, 0, "NaN"));
    assert_eq!(
        player.problem().unwrap().to_string(),
        "Base points: point 1: “NaN” is not a number."
    );
    player.set_coordinate("points", 1, 0, "2,5");
    assert_eq!(player.problem(), None);
}

#[test]
fn a_link_restores_everything_exactly() {
    let mut player = open("lesson=blow-up");
    player.set("f", "1/3 + sin(x) & 100% #é", false);
    player.set("to", "1/3", false);
    player.stage().zoom(1.7, Some(DVec2::new(200.0, 90.0)));
    player.set_digits(12);
    player.go(4, false);
    let mut reopened = Player::open(&player.link()).unwrap();
    assert_eq!(
        (reopened.inputs(), reopened.index(), reopened.link()),
        (player.inputs(), 4, player.link())
    );
    assert_eq!(reopened.stage().camera(), player.stage().camera());
}

#[test]
fn a_broken_link_names_the_cause_and_keeps_the_rest() {
    let player = Player::open("v=1&lesson=de-casteljau&u=0.7&points=0,0;1,1;2").unwrap();
    assert!(player.problem().unwrap().to_string().contains("Point 2 should have 2 coordinates"));
    assert_eq!(player.inputs().number("u"), 0.7);
    assert!(problem("lesson=de-casteljau&step=-1").contains("“-1” is not a whole number"));
    assert!(problem("lesson=de-casteljau&colour=red").contains("“colour”"));
    let refusal = |link: &str| Player::open(link).err().unwrap().to_string();
    assert!(
        refusal("lesson=bezier")
            .starts_with("There is no lesson “bezier”. The lessons are: lagrange,")
    );
    assert!(refusal("v=2&lesson=lagrange").contains("newer release"));
}

#[test]
fn data_that_a_lesson_cannot_use_is_offered_to_one_that_can() {
    let mut rows: Vec<[f64; 3]> = (0..30).map(|i| [f64::from(i), f64::from(i % 4), 0.0]).collect();
    rows.insert(3, rows[3]);
    let (data, mut player) = (Data::Points(Points::of(rows)), open("lesson=lagrange"));
    assert_eq!(player.load(&data).unwrap_err().offer.unwrap().id, "interpolation");
    assert_eq!(player.inputs(), &player.lesson().opening());
    let mut fit = open("lesson=interpolation");
    assert!(fit.load(&data).unwrap()[0].contains("leaves 30 of 31"));
    assert_eq!(fit.inputs().points("points").dimension, 2);
}

#[test]
fn a_lesson_that_uses_part_of_a_file_says_so() {
    let outline = (0..=20)
        .map(|i| f64::from(i * 18).to_radians())
        .map(|a| [0.5 + 0.5 * a.cos(), 0.06 * a.sin()]);
    let notes = open("lesson=cubic-spline").load(&Data::Points(Points::of(outline))).unwrap();
    assert!(notes[0].contains("all 21 points, and keeps 11"), "{notes:?}");
}
