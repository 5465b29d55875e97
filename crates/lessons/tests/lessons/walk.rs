//! What every lesson in the registry must do.

use crate::support::*;
use batten_lessons::input::{Kind, Value};
use batten_lessons::player::Player;
use batten_lessons::{LESSONS, Random};
use glam::DVec2;
use std::collections::BTreeSet;

/// Of a long run, the ends of every phase and a spread of steps between.
fn steps(player: &Player) -> Vec<usize> {
    let stride = player.run().last() / 50 + 1;
    player
        .run()
        .phases()
        .iter()
        .flat_map(|phase| (phase.start..phase.last()).step_by(stride).chain([phase.last()]))
        .collect()
}

#[test]
fn every_lesson_is_complete() {
    assert_eq!(
        LESSONS.iter().map(|lesson| lesson.info.id).collect::<BTreeSet<_>>().len(),
        LESSONS.len()
    );
    for lesson in lessons() {
        let (id, mut player) = (lesson.info.id, Player::new(lesson).unwrap());
        let view = player.lesson_view();
        [&view.introduction_html]
            .into_iter()
            .chain(&view.prompts_html)
            .for_each(|html| check_html(html, id));
        assert!((2..=3).contains(&lesson.prompts.len()), "{id}: two or three prompts");
        for (index, prompt) in lesson.prompts.iter().enumerate() {
            player.follow_prompt(index);
            assert_eq!(
                (player.problem(), player.run().phase_of(player.index()).id.as_str()),
                (None, prompt.phase),
                "{id}: prompt {index}"
            );
        }
        let keys = |inputs: &batten_lessons::input::Inputs| {
            inputs.entries().iter().map(|entry| entry.0).collect::<BTreeSet<_>>()
        };
        let opening = keys(&lesson.opening());
        assert!(
            ["v", "lesson", "example", "step", "view", "digits", "mode", "goal", "seed", "answers"]
                .iter()
                .all(|reserved| !opening.contains(reserved)),
            "{id}: a reserved key"
        );
        assert!(
            lesson.presets().iter().all(|preset| keys(&preset.inputs) == opening)
                && keys(&lesson.variant("1")) == opening,
            "{id}: an input is left out"
        );
        assert!(
            !lesson.thumbnail(DVec2::new(320.0, 170.0)).unwrap().items.is_empty(),
            "{id}: no picture"
        );
    }
}

#[test]
fn every_example_walks_to_its_end_and_back() {
    for lesson in lessons() {
        for preset in lesson.presets() {
            let link = format!("lesson={}&example={}", lesson.info.id, preset.id);
            let mut player = open(&link);
            let layout =
                |player: &Player| (player.step().figure().len(), player.step_view().extra_height);
            let first = layout(&player);
            for step in steps(&player).into_iter().chain([player.run().last().saturating_sub(1), 0])
            {
                player.go(step, true);
                check_shown(&mut player, &format!("{link}&step={step}"));
                assert_eq!(layout(&player), first, "{link}&step={step}: the panels change");
            }
            check_questions(player.run(), steps(&player).into_iter(), &link, true);
            assert_eq!(open(&player.link()).inputs(), &preset.inputs, "{link}: its link differs");
        }
    }
}

#[test]
fn a_thousand_variants_are_well_posed() {
    for lesson in lessons() {
        let mut different = BTreeSet::new();
        for seed in 0..1000 {
            let (inputs, place) =
                (lesson.variant(&seed.to_string()), format!("{} with seed {seed}", lesson.info.id));
            // Equal problems need checking only once.
            if different.insert(format!("{inputs:?}")) {
                let run =
                    lesson.run(&inputs).unwrap_or_else(|problem| panic!("{place}: {problem}"));
                assert!(
                    check_questions(&run, 0..=run.last(), &place, seed < 10) >= 3,
                    "{place}: too few questions"
                );
            }
        }
        assert!(
            different.len() >= 40,
            "{}: only {} different problems",
            lesson.info.id,
            different.len()
        );
    }
}

/// One edit of the kind that a careless or a curious student makes.
fn meddle(player: &mut Player, random: &mut Random) {
    let controls = player.lesson().controls(player.inputs());
    let control = &controls[random.whole(0..=controls.len() as i32 - 1) as usize];
    let (key, odd) = (
        control.key,
        random.pick(&[
            "0", "1", "-1", "2", "0.5", "3", "1e-9", "1e9", "-1e12", "1e300", "1e-300", "NaN", "",
        ]),
    );
    let handles = player.stage().handles();
    if random.whole(0..=2) == 0.0 && !handles.is_empty() {
        let mut any = || handles[random.whole(0..=handles.len() as i32 - 1) as usize].pixel;
        let (from, onto) = (any(), any());
        player.grab(from, 1.0);
        player.drag_to(
            onto + random.pick(&[DVec2::ZERO, DVec2::new(0.0, 90.0), DVec2::new(-3000.0, 40.0)]),
        );
        return player.release();
    }
    match (&control.kind, player.inputs().get(key).cloned()) {
        (Kind::Slider { range, .. }, _) => drop(player.set(
            key,
            random.pick(&[&range.start().to_string()[..], &range.end().to_string(), odd]),
            false,
        )),
        (Kind::Choice(options), _) => drop(player.set(key, random.pick(options).0, false)),
        (Kind::Switch, _) => drop(player.set(key, random.pick(&["on", "off"]), false)),
        (Kind::Formula, _) => drop(player.set(
            key,
            random.pick(&[
                "0",
                "1",
                "x",
                "1/x",
                "ln(x)",
                "tan(5x)",
                "|x|",
                "exp(90x)",
                "floor(3x)",
                "(",
            ]),
            false,
        )),
        (Kind::Numbers { .. }, Some(Value::Numbers(mut values))) if !values.is_empty() => {
            let at = random.whole(0..=values.len() as i32 - 1) as usize;
            values[at] = random.pick(&[
                values[at.saturating_sub(1)],
                values[at] + 1e-13,
                values[at] - 0.25,
                0.0,
            ]);
            values.truncate(values.len() - random.pick(&[0, 0, 0, 1]));
            player.set(key, &Value::Numbers(values).text(), false);
        }
        (Kind::Points { dimensions, .. }, Some(Value::Points(points))) => {
            let row = random.whole(0..=points.list.len().max(1) as i32 - 1) as usize;
            match random.whole(0..=5) as i32 {
                0 => player.add_point(key),
                1 => player.add_point_at(Some(DVec2::new(300.0, 150.0))),
                2 => player.remove_point(key, row),
                3 => (0..points.list.len().min(30)).for_each(|_| player.remove_point(key, 0)),
                4 => player
                    .set_dimension(key, random.pick(&[*dimensions.start(), *dimensions.end()])),
                _ => drop(player.set_coordinate(key, row, random.pick(&[0, 1]), odd)),
            }
        }
        _ => drop(player.set(key, odd, false)),
    }
}

#[test]
fn random_edits_never_break_a_lesson() {
    let rounds: usize = std::env::var("BATTEN_ROUNDS").map_or(40, |rounds| rounds.parse().unwrap());
    for lesson in lessons() {
        let (mut random, presets) = (Random::new(lesson.info.id, "edits"), lesson.presets());
        for round in 0..rounds {
            let mut player = open(&format!(
                "lesson={}&example={}",
                lesson.info.id,
                presets[round % presets.len()].id
            ));
            for _ in 0..4 {
                if round % 3 == 2 {
                    player.hurry();
                }
                meddle(&mut player, &mut random);
                let link = player.link();
                check_figure(&mut player, &link);
                player.settle();
                player.go(random.whole(0..=player.run().last() as i32) as usize, true);
                let link = player.link();
                check_shown(&mut player, &link);
                check_questions(player.run(), [player.index()].into_iter(), &link, true);
                player.inputs_view();
                if player.problem().is_some() && round % 2 == 0 {
                    player.undo();
                }
            }
        }
    }
}

#[test]
fn the_manual_lists_every_lesson_with_its_examples() {
    let manual = include_str!("../../../../docs/lessons.md");
    for lesson in lessons() {
        let examples: Vec<String> =
            lesson.presets().iter().map(|preset| format!("`{}`", preset.id)).collect();
        let listed = |line: &str| {
            line.starts_with(&format!("| `{}` |", lesson.info.id))
                && line.ends_with(&format!("| {} |", examples.join(" ")))
        };
        assert!(
            manual.lines().any(listed),
            "docs/lessons.md has no row for {} with {examples:?}",
            lesson.info.id
        );
    }
}
