//! Practice, goals, sheets and marks.

use crate::support::*;
use batten_lessons::exercise::{Attempt, Event, Exercise, Sheet};
use batten_lessons::player::Player;
use glam::DVec3;
use std::collections::BTreeSet;

/// At u = 1/4 the triangle is (1, 1.5), (5, 4.5), and then (2, 2.25).
const PARABOLA: &str = "lesson=de-casteljau&example=parabola&mode=practise";

fn say(player: &mut Player, fields: &[&str]) -> String {
    player.go(player.reach(), false);
    player.answer(&fields.iter().map(|&field| field.to_owned()).collect::<Vec<_>>());
    player.practice_view().unwrap().feedback_html
}

fn credits(player: &Player) -> Vec<f64> {
    player.practice_view().unwrap().credits.into_iter().flatten().collect()
}

#[test]
fn a_step_is_hidden_until_it_has_been_given() {
    let mut player = open(&format!("{PARABOLA}&step=5"));
    assert_eq!(player.index(), 0);
    assert!(say(&mut player, &["1", "3/2"]).starts_with("Question 1. Right"));
    assert_eq!((player.index(), player.reach()), (1, 1));
}

#[test]
fn an_unreadable_answer_costs_no_attempt() {
    let mut player = open(PARABOLA);
    for _ in 0..5 {
        assert!(say(&mut player, &["<b>one", ""]).contains("“&lt;b&gt;one” is not a number"));
    }
    say(&mut player, &["1,0", "15e−1"]);
    assert_eq!(credits(&player), [1.0]);
}

#[test]
fn a_comma_may_group_thousands_or_mark_decimals() {
    for end in ["5224", "5.224"] {
        let link = format!("lesson=de-casteljau&points=0,0;{end},4&u=0.25&mode=practise");
        assert!(say(&mut open(&link), &["1,306", "1"]).contains("Right"), "{end}");
    }
}

#[test]
fn more_attempts_after_hand_in_cost_nothing() {
    // The second question is right, and the third follows from the last try at the first.
    let work = "answers=b1_1/7,7/9,9/9,8;b2_1/5,4.5;b2_2/8,7.125";
    for attempts in [3, 4] {
        let exercise = Exercise {
            inputs: Some("points=0,0;4,6;8,0&u=0.25".to_owned()),
            questions: Some(vec!["triangle".to_owned()]),
            marks: 9.0,
            attempts,
            ..Exercise::new("de-casteljau")
        };
        let score = Attempt::new(&exercise, "", work).unwrap().score();
        assert_eq!((score.score, score.answered), (6.0, 3));
    }
}

#[test]
fn the_usual_slips_are_recognised() {
    assert!(say(&mut open(PARABOLA), &["3", "4.5"]).contains("are swapped"));
    assert!(say(&mut open(PARABOLA), &["1", "-1.5"]).contains("check the sign"));
    assert!(say(&mut open(PARABOLA), &["1", "1.52"]).contains("more digits"));
    assert!(say(&mut open(PARABOLA), &["1", "7"]).contains("is off"));
    let mut boor = open("lesson=de-boor&example=lee&mode=practise&answers=span/2;points/0");
    // (2 − 1) / (4 − 1) is the span's own interval, where the ratio needs 0 to 4.
    assert!(say(&mut boor, &["1/3"]).contains("wrong knot interval"));
}

#[test]
fn attempts_and_hints_cost_credit() {
    let mut player = open(PARABOLA);
    say(&mut player, &["9", "9"]);
    player.respond(Event::Hint);
    say(&mut player, &["1", "1.5"]);
    (0..9).for_each(|_| player.respond(Event::Hint));
    assert!(!player.practice_view().unwrap().question.unwrap().more_hints);
    player.respond(Event::Reveal);
    all_close(&credits(&player), &[2.0 / 3.0 - 0.1, 0.0], 1e-15);
    assert_eq!(player.index(), 2);
}

#[test]
fn a_wrong_value_is_penalised_once() {
    let after_a_mistake = || {
        let mut player = open(PARABOLA);
        (0..3).for_each(|_| drop(say(&mut player, &["3", "4.5"])));
        say(&mut player, &["5", "4.5"]);
        player
    };
    // ¾ (3, 4.5) + ¼ (5, 4.5) follows from the mistake; (2, 2.25) is the true value.
    for (answer, credit) in
        [(["3.5", "4.5"], Some(1.0)), (["2", "2.25"], Some(1.0)), (["4", "4.5"], None)]
    {
        let mut player = after_a_mistake();
        say(&mut player, &answer);
        assert_eq!(
            player.practice_view().unwrap().credits[..3],
            [Some(0.0), Some(1.0), credit],
            "{answer:?}"
        );
    }
}

#[test]
fn a_placed_point_has_a_wider_margin_than_a_typed_one() {
    let mut player = open(PARABOLA);
    assert!(say(&mut player, &["1.1", "1.4"]).starts_with("Not right"));
    let pixel = player.stage().pixel_of(DVec3::new(1.1, 1.4, 0.0)).unwrap();
    player.place(pixel);
    let placed = player.practice_view().unwrap().question.unwrap().placed;
    assert!(say(&mut player, &[&placed[0], &placed[1]]).starts_with("Question 1. Right"));
}

#[test]
fn the_first_answer_locks_the_inputs_and_a_link_keeps_the_answers() {
    let mut player = open(PARABOLA);
    assert!(player.set("u", "0.5", false));
    say(&mut player, &["2", "3"]);
    player.undo();
    player.choose_preset("arch");
    assert!(!player.set("u", "0.1", false) && player.stage().handles().is_empty());
    let reopened = open(&player.link());
    assert_eq!(
        (credits(&reopened), reopened.inputs().number("u"), reopened.index()),
        (vec![1.0], 0.5, 1)
    );
}

#[test]
fn the_model_answer_earns_full_marks_for_a_thousand_seeds() {
    for lesson in lessons() {
        for goal in
            [None].into_iter().chain(lesson.goals.iter().map(|goal| Some(goal.id.to_owned())))
        {
            let exercise = Exercise { goal, ..Exercise::new(lesson.info.id) };
            let mut seen = BTreeSet::new();
            for seed in (0..1000).map(|seed: u32| seed.to_string()) {
                if exercise.goal.is_none() && !seen.insert(format!("{:?}", lesson.variant(&seed))) {
                    continue;
                }
                let place = format!("{} {:?} with seed {seed}", lesson.info.id, exercise.goal);
                let mut attempt = Attempt::new(&exercise, &seed, "").unwrap();
                assert_eq!((attempt.score().score, attempt.score().answered), (0.0, 0), "{place}");
                if exercise.goal.is_some() {
                    attempt.solve().unwrap();
                }
                // Rounded as the question says that it may be.
                while let Some(right) = attempt.right_answer() {
                    attempt.act(Event::Typed(
                        right.map(|value| format!("{value:.2e}").parse().unwrap()),
                    ));
                }
                assert_eq!(
                    Attempt::new(&exercise, &seed, &attempt.work(true)).unwrap().score().score,
                    10.0,
                    "{place}"
                );
            }
        }
    }
}

#[test]
fn goals_are_marked_on_the_result() {
    let score = |player: &Player| player.practice_view().unwrap().score.score;
    let mut player = open("lesson=de-boor&goal=corner&seed=1");
    assert!(!player.set_coordinate("points", 3, 1, "0"));
    let mut reached = 0;
    for inner in ["2 2 3 4", "2 2 2 2", "2 2 2 4", "1 3 3 3"] {
        let mut fresh = open("lesson=de-boor&goal=corner&seed=1");
        fresh.set("knots", &format!("0 0 0 0 {inner} 5 5 5 5"), false);
        assert_eq!(score(&open(&fresh.link())), score(&fresh));
        reached += usize::from(score(&fresh) == 10.0);
    }
    assert_eq!(reached, 1);

    let chebyshev: Vec<String> =
        batten_geometry::nodes::chebyshev(-1.0, 1.0, 20).iter().map(f64::to_string).collect();
    let too_many = open(&format!("lesson=blow-up&goal=tame&nodes={}", chebyshev.join(";")));
    assert!(
        score(&too_many) == 0.0
            && too_many.practice_view().unwrap().feedback_html.contains("no more than 9")
    );
}

fn homework() -> Sheet {
    let file = r#"{"format": "batten-sheet", "version": 1, "title": "Homework", "exercises": [
        {"lesson": "de-casteljau", "inputs": "points=0,0;4,6;8,0&u=0.25", "questions": ["triangle"], "attempts": 2, "marks": 6, "unlocked": ["u"]},
        {"lesson": "lagrange"}, {"lesson": "lagrange", "questions": []}]}"#;
    serde_json::from_str(file).unwrap()
}

#[test]
fn marks_are_recomputed_from_the_answers() {
    let sheet = homework();
    sheet.check().unwrap();
    let mut submission = sheet.blank_submission("A. Student", "s1");
    submission.work[0] = "answers=b1_1/1,1.5;b2_1/0,0/5,4.5;b2_2/9,9/9,9/2,2.25".to_owned();
    let marks = sheet.mark(&submission).unwrap();
    assert_eq!(
        marks.exercises.iter().map(|score| (score.score, score.max)).collect::<Vec<_>>(),
        [(3.0, 6.0), (0.0, 10.0), (0.0, 0.0)]
    );
    assert_eq!(sheet.mark(&sheet.compact(&submission).unwrap()).unwrap(), marks);

    for (work, cause) in [
        ("points=0,0;1,1;2,0", "“points”, which is locked"),
        ("answers=b9_9/1,1", "not a question of this exercise"),
        ("answers=b1_1/NaN,1", "cannot be read"),
        ("u=7", "outside the range"),
    ] {
        submission.work[0] = work.to_owned();
        assert!(sheet.mark(&submission).unwrap_err().to_string().contains(cause), "{work}");
    }
    let other = Sheet::new("Other", vec![Exercise::new("de-boor")]);
    assert!(other.mark(&submission).unwrap_err().to_string().contains("work on “Homework”"));
}

#[test]
fn a_lesson_set_twice_gives_two_problems() {
    let inputs = |index: usize| {
        Player::assigned(homework().attempt(index, "s1", "").unwrap()).unwrap().inputs().clone()
    };
    assert_eq!(inputs(1), batten_lessons::find("lagrange").unwrap().variant("S1"));
    assert_ne!(inputs(1), inputs(2));
}

#[test]
fn a_faulty_sheet_names_the_exercise_and_the_cause() {
    let fault = |edit: fn(&mut Sheet)| {
        let mut sheet = homework();
        edit(&mut sheet);
        sheet.check().unwrap_err().to_string()
    };
    assert!(fault(|sheet| sheet.version = 2).contains("newer release"));
    assert!(
        fault(|sheet| sheet.exercises[1].lesson = "spline".into())
            .starts_with("Exercise 2: There is no lesson “spline”")
    );
    assert!(fault(|sheet| sheet.exercises[0].attempts = 0).contains("attempts"));
    assert!(fault(|sheet| sheet.exercises[0].tolerance = f64::NAN).contains("tolerance"));
    assert!(
        fault(|sheet| sheet.exercises[0].questions = Some(vec!["square".into()]))
            .contains("“square”")
    );
    assert!(
        fault(|sheet| sheet.exercises[0].inputs = Some("points=1,1".into()))
            .contains("too few points")
    );
}

#[test]
fn every_exercise_prints() {
    for lesson in lessons() {
        for goal in
            [None].into_iter().chain(lesson.goals.iter().map(|goal| Some(goal.id.to_owned())))
        {
            let printed =
                Attempt::new(&Exercise { goal, ..Exercise::new(lesson.info.id) }, "7", "")
                    .unwrap()
                    .printed(&[])
                    .unwrap();
            assert!(
                !printed.questions_html.is_empty()
                    && roxmltree::Document::parse(&printed.figure_svg).is_ok()
            );
            let pairs =
                printed.questions_html.iter().flat_map(|(question, answer)| [question, answer]);
            pairs.for_each(|html| check_html(html, lesson.info.id));
        }
    }
}

#[test]
fn a_count_is_asked_for_as_a_whole_number_and_must_be_exact() {
    // 22 points and 6 vertices leave 16 equations over.
    let mut player = open("lesson=least-squares&example=bow&mode=practise");
    player.go(player.reach(), false);
    assert_eq!(player.practice_view().unwrap().question.unwrap().precision, "Give a whole number.");
    let feedback = say(&mut player, &["16.05"]);
    assert_eq!(feedback, "Not right. Try again.");
    assert!(say(&mut player, &["16"]).contains("Right"));
}

#[test]
fn a_worksheet_states_an_earlier_answer_only_if_it_does_not_ask_for_it() {
    // “volume” also names a phase, in which that question comes second.
    for (lesson, earlier, place, later) in [
        ("newton", "a0", 0, "updated"),
        ("curvature", "kappa", 0, "fit"),
        ("hull-lines", "volume", 1, "bm"),
        ("cubic-spline", "D0", 0, "c0"),
        ("cubic-spline", "r2", 0, "l2"),
        ("cubic-spline", "r2", 0, "z2"),
    ] {
        let print = |ids: &[&str]| {
            let questions = Some(ids.iter().map(|&id| id.to_owned()).collect());
            let exercise = Exercise { questions, ..Exercise::new(lesson) };
            Attempt::new(&exercise, "20261234", "").unwrap().printed(&[]).unwrap().questions_html
        };
        let (both, alone) = (print(&[earlier, later]), print(&[later]));
        // Subscripts are digits too, so count how often the answer's digits appear.
        let digits = |html: &str| -> String {
            let words = html.split('<').filter_map(|part| Some(part.split_once('>')?.1));
            let text: String = [html.split('<').next().unwrap()].into_iter().chain(words).collect();
            text.chars().filter(char::is_ascii_digit).collect()
        };
        let count = |html: &str| digits(html).matches(&digits(&both[place].1)).count();
        let prompt = &both.last().unwrap().0;
        assert!(count(prompt) < count(&alone[0].0), "{lesson}: {prompt}");
    }
}
