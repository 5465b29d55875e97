use batten_lessons::player::Player;
use batten_lessons::question::Form;
use batten_lessons::{Data, LESSONS, Lesson, Run};
use batten_scene::drawing::Item;
use batten_scene::{Step, Typesetter};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

/// Every lesson, or those whose ids are in `BATTEN_LESSONS`, separated by commas.
pub fn lessons() -> impl Iterator<Item = &'static Lesson> {
    let chosen = std::env::var("BATTEN_LESSONS").ok();
    LESSONS.into_iter().filter(move |lesson| {
        chosen.as_ref().is_none_or(|ids| ids.split(',').any(|id| id == lesson.info.id))
    })
}

/// The folder of real sample files. Without it a test says that it was skipped.
pub fn samples() -> Option<PathBuf> {
    std::env::var("BATTEN_DATA")
        .inspect_err(|_| println!("skipped: BATTEN_DATA is not set"))
        .ok()
        .map(PathBuf::from)
}

/// A real file, by its path in that folder, as a lesson gets it.
pub fn sample(path: impl AsRef<Path>) -> Option<Data> {
    let bytes = std::fs::read(samples()?.join(path)).unwrap();
    Data::from_shapes(batten_formats::read(&bytes, "").unwrap().shapes)
}

/// The files of the airfoils in Selig's layout, in order of name.
pub fn selig_foils() -> BTreeSet<PathBuf> {
    let folder = samples().map(|data| std::fs::read_dir(data.join("airfoils/uiuc-selig")).unwrap());
    folder.into_iter().flatten().map(|entry| entry.unwrap().path()).collect()
}

/// A link that must open without complaint.
#[track_caller]
pub fn open(link: &str) -> Player {
    let player = Player::open(link).unwrap();
    assert_eq!(player.problem(), None, "{link}");
    player
}

/// The message that a link's inputs get.
#[track_caller]
pub fn problem(link: &str) -> String {
    Player::open(link).unwrap().problem().expect("a problem").to_string()
}

/// The last step of a phase.
#[track_caller]
pub fn end_of(link: &str, phase: &str) -> Step {
    let player = open(link);
    player.run().step(player.run().phase(phase).expect("the phase").last())
}

/// The caption and the formulas as plain text, to six digits.
pub fn text(step: &Step) -> String {
    let setter = Typesetter::new(6);
    [setter.plain(&step.caption)]
        .into_iter()
        .chain(step.formulas.iter().map(|formula| setter.plain(&format!("${formula}$"))))
        .collect::<Vec<_>>()
        .join("\n")
}

/// The numbers under a heading of the step's tables, as the CSV export has them.
#[track_caller]
pub fn column(step: &Step, heading: &str) -> Vec<f64> {
    let tables: Vec<_> =
        step.tables.iter().map(|table| Typesetter::new(17).fields(table)).collect();
    let found = tables
        .iter()
        .find_map(|fields| Some((fields, fields[0].iter().position(|name| name == heading)?)));
    let (fields, index) = found.unwrap_or_else(|| {
        panic!(
            "no column “{heading}” among {:?}",
            tables.iter().map(|fields| &fields[0]).collect::<Vec<_>>()
        )
    });
    fields[1..].iter().filter_map(|row| row[index].parse().ok()).collect()
}

#[track_caller]
pub fn all_close(found: &[f64], expected: &[f64], tolerance: f64) {
    let close = found.len() == expected.len()
        && found.iter().zip(expected).all(|(a, b)| (a - b).abs() <= tolerance);
    assert!(close, "{found:?} is not within {tolerance} of {expected:?}");
}

/// Markup that parses, and shows no undefined number and no raw notation.
#[track_caller]
pub fn check_html(html: &str, place: &str) {
    let xml = format!("<p>{}</p>", html.replace("<br>", " "));
    let document = roxmltree::Document::parse(&xml)
        .unwrap_or_else(|error| panic!("{place}: {error} in {html}"));
    let text: String = document
        .descendants()
        .filter(|node| node.is_text())
        .filter_map(|node| node.text())
        .collect();
    for fault in ["undefined", "NaN", "\\", "_", "^", "{", "\u{E000}"] {
        assert!(!text.contains(fault), "{place}: “{fault}” in “{text}”");
    }
}

/// All that must hold of whatever a player shows.
pub fn check_shown(player: &mut Player, place: &str) {
    let view = player.step_view();
    assert!(!view.caption.is_empty(), "{place}: no caption");
    assert!(
        view.line.is_none_or(|line| line < view.code_html.len()),
        "{place}: no such line of code"
    );
    for html in [&view.caption_html].into_iter().chain(&view.formulas_html).chain(&view.code_html) {
        check_html(html, place);
    }
    for table in player.table_views() {
        check_html(
            &[table.title_html, table.headings_html, table.rows_html.concat()].concat(),
            place,
        );
    }
    for table in &player.step().tables {
        assert!(
            table.rows.iter().all(|row| row.len() == table.headings.len()),
            "{place}: a ragged table"
        );
    }
    let description = player.figure_description();
    assert!(!description.contains(['\\', '$', '\u{E000}']), "{place}: markup in “{description}”");
    check_figure(player, place);
}

/// All that must hold of its figure, even in a hurried drag.
pub fn check_figure(player: &mut Player, place: &str) {
    let figure = player.step().figure();
    let controls = player.lesson().controls(player.inputs());
    for grip in figure.iter().flat_map(|panel| &panel.marks).filter_map(|mark| mark.grip) {
        let typed = controls.iter().any(|control| control.key == grip.key);
        assert!(typed || player.problem().is_some(), "{place}: {} can only be dragged", grip.key);
    }
    assert!(figure.first().is_some_and(|main| !main.marks.is_empty()), "{place}: a blank figure");
    for panel in &figure {
        let mut ids = BTreeSet::new();
        panel.marks.iter().for_each(|mark| {
            assert!(ids.insert(&mark.id), "{place}: two marks are called {}", mark.id)
        });
    }
    for progress in [0.4, 1.0] {
        for item in player.draw(progress).items {
            if let Item::Path { points, .. } = &item {
                assert!(points.iter().all(|point| point.is_finite()), "{place}: {item:?}");
            }
            if let Item::Text(text) = &item {
                assert!(
                    text.runs.iter().all(|run| !run.text.contains("undefined")),
                    "{place}: {item:?}"
                );
            }
        }
    }
}

/// Every question of these steps has one finite answer, and its rule leads to that answer.
/// Returns how many there are.
pub fn check_questions(
    run: &Run,
    steps: impl Iterator<Item = usize>,
    place: &str,
    with_text: bool,
) -> usize {
    let (mut ids, setter) = (BTreeSet::new(), Typesetter::new(6));
    assert!(run.questions(0).is_empty(), "{place}: a question before the first step");
    for question in steps.flat_map(|step| run.questions(step)) {
        let place = format!("{place}, question {}", question.id);
        assert!(
            question.id.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"_-".contains(&byte)),
            "{place}: an id that cannot be stored"
        );
        assert!(
            question.right.is_finite() && !question.hints.is_empty(),
            "{place}: no answer or no hint"
        );
        for followed in question.consequences(&|_| None) {
            let size = question.scale + question.right.length();
            assert!(
                followed.distance(question.right) <= 1e-7 * size + 1e-12,
                "{place}: the rule gives {followed}, not {}",
                question.right
            );
        }
        let options = if let Form::Choice(options) = &question.form { &options[..] } else { &[] };
        assert!(
            options.is_empty()
                || (options.len() > 1 && (question.right.x as usize) < options.len()),
            "{place}: a choice without one"
        );
        assert_eq!(
            options.iter().collect::<BTreeSet<_>>().len(),
            options.len(),
            "{place}: two options are the same"
        );
        if with_text {
            let slips = question.slips.iter().map(|slip| &slip.1);
            [&question.prompt]
                .into_iter()
                .chain(&question.hints)
                .chain(options)
                .chain(slips)
                .for_each(|prose| check_html(&setter.prose(prose), &place));
        }
        assert!(ids.insert(question.id), "{place}: asked twice");
    }
    ids.len()
}
