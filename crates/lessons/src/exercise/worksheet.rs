//! An exercise as a teacher sees it: its questions to choose from, and its form on paper.

use super::{Attempt, Exercise, Quiz, Task};
use crate::input::{Inputs, Kind, Value};
use crate::kit::numbers::list;
use crate::player::view::{Entry, TableView, views};
use crate::problem::Result;
use crate::question::{Form, Question};
use batten_geometry::DVec2;
use batten_scene::markup::{literal, num, tuple};
use batten_scene::{Stage, Typesetter, svg};

views! {
    /// A phase, with the id and the HTML of each of its questions.
    pub struct Topic {
        pub phase: Entry,
        pub questions: Vec<(String, String)>,
    }

    pub struct Printed {
        pub title: String,
        pub prompt: String,
        pub marks: f64,
        /// The caption and the inputs.
        pub given_html: Vec<String>,
        pub figure_svg: String,
        pub tables: Vec<TableView>,
        /// Each question with its answer.
        pub questions_html: Vec<(String, String)>,
        pub precision: String,
    }
}

impl Exercise {
    /// Says how accurate the answer to this question must be.
    pub(crate) fn precision_of(&self, question: &Question) -> String {
        if question.whole { "Give a whole number.".to_owned() } else { self.precision() }
    }

    /// Says how accurate typed answers must be, other than counts.
    fn precision(&self) -> String {
        let digits = (1.0 - (2.0 * self.tolerance).log10() - 1e-9).ceil();
        Typesetter::new(3).plain(&format!(
            "Give {} significant digits or more (within {} %).",
            num(digits),
            num(100.0 * self.tolerance)
        ))
    }
}

impl Attempt {
    /// Every question that could be asked on this problem.
    pub fn topics(&self) -> Result<Vec<Topic>> {
        let (run, setter) = (self.lesson.run(&self.inputs)?, Typesetter::new(4));
        let quiz = Quiz::new(&Exercise { questions: None, ..self.exercise.clone() }, &run);
        let topic = |entries: &[super::quiz::Entry]| {
            let phase = run.phase_of(entries[0].step);
            let questions = entries
                .iter()
                .map(|entry| (entry.question.id.clone(), setter.prose(&entry.question.prompt)))
                .collect();
            Topic { phase: Entry::new(&phase.id, &phase.title), questions }
        };
        Ok(quiz
            .entries
            .chunk_by(|a, b| run.phase_of(a.step) == run.phase_of(b.step))
            .map(topic)
            .collect())
    }

    /// The inputs that have a control, or only the one with this key, each as prose.
    fn stated(&self, inputs: &Inputs, only: Option<&str>) -> Vec<String> {
        let controls = self
            .lesson
            .controls(inputs)
            .into_iter()
            .filter(|control| only.is_none_or(|key| key == control.key));
        let state = |control: crate::input::Control| {
            let value = match (inputs.get(control.key)?, &control.kind) {
                (Value::Switch(false), _) => return None,
                (Value::Numbers(values), _) if values.is_empty() => return None,
                (Value::Points(points), _) => points
                    .list
                    .iter()
                    .map(|&point| tuple(point, points.dimension))
                    .collect::<Vec<_>>()
                    .join(", "),
                (Value::Numbers(values), _) => list(values),
                (Value::Number(value), _) => num(*value),
                (Value::Text(id), Kind::Choice(options)) => {
                    options.iter().find(|option| option.0 == id)?.1.to_owned()
                }
                (other, _) => literal(&other.text()),
            };
            Some(format!("{}: {value}", control.label))
        };
        controls.filter_map(state).collect()
    }

    /// The exercise for a worksheet, with the step before its first question. `palette` holds the
    /// colours of the figure.
    pub fn printed(&self, palette: &[String]) -> Result<Printed> {
        let (run, setter) = (self.lesson.run(&self.inputs)?, Typesetter::new(6));
        let (index, questions) = match &self.task {
            Task::Goal { challenge, .. } => {
                let solution = format!(
                    "For example: {}",
                    self.stated(&challenge.solution, Some(challenge.key)).concat()
                );
                (
                    run.phase(challenge.phase).map_or(0, |phase| phase.last()),
                    vec![(setter.prose(&challenge.prompt), setter.prose(&solution))],
                )
            }
            Task::Questions(quiz) => {
                let asked = |id: &str| quiz.entries.iter().any(|entry| entry.question.id == id);
                let question = |entry: &super::quiz::Entry| {
                    let mut html = setter.prose(entry.question.printed_prompt(asked));
                    if let Form::Choice(options) = &entry.question.form {
                        for option in options {
                            html += &format!(
                                " <span class=\"option\">☐\u{a0}{}</span>",
                                setter.prose(option)
                            );
                        }
                    }
                    (html, setter.prose(&entry.solution()))
                };
                (
                    quiz.entries.first().map_or(0, |entry| entry.step - 1),
                    quiz.entries.iter().map(question).collect(),
                )
            }
        };
        let (step, mut stage) = (run.step(index), Stage::default());
        stage.show(self.decorate(step.figure()), false);
        let given = [step.caption.clone()].into_iter().chain(self.stated(&self.inputs, None));
        let is_rounded = |entry: &super::quiz::Entry| {
            matches!(entry.question.form, Form::Numbers(_)) && !entry.question.whole
        };
        Ok(Printed {
            title: self.lesson.info.title.to_owned(),
            prompt: self.exercise.prompt.clone(),
            marks: self.score().max,
            given_html: given.map(|prose| setter.prose(&prose)).collect(),
            figure_svg: svg::document(
                &stage.still(DVec2::new(640.0, 300.0 + 0.8 * stage.extra_height())),
                palette,
                &setter.plain(&step.caption),
            ),
            tables: step.tables.iter().map(|table| TableView::new(table, &setter)).collect(),
            questions_html: questions,
            precision: match &self.task {
                Task::Questions(quiz) if quiz.entries.iter().any(is_rounded) => {
                    self.exercise.precision()
                }
                _ => String::new(),
            },
        })
    }

    /// A step's figure with the goal's target on it, and no handles on what is locked.
    pub(crate) fn decorate(
        &self,
        mut figure: Vec<batten_scene::Panel>,
    ) -> Vec<batten_scene::Panel> {
        for mark in figure.iter_mut().flat_map(|panel| &mut panel.marks) {
            mark.grip = mark.grip.filter(|grip| self.is_unlocked(grip.key));
        }
        if let (Task::Goal { challenge, .. }, Some(main)) = (&self.task, figure.first_mut()) {
            *main = challenge.target.iter().fold(main.clone(), |main, mark| {
                main.showing(mark.points.clone()).with(mark.clone())
            });
        }
        figure
    }
}
