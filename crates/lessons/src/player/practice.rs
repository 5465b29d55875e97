//! A player whose student gives each step before it is shown.

use super::Player;
use super::view::views;
use crate::exercise::{Attempt, Event, Exercise, Feedback, Quiz, Score, Task};
use crate::input::Points;
use crate::input::link::Link;
use crate::problem::Result;
use crate::question::Form;
use batten_formats::number;
use batten_geometry::{DVec2, DVec3};
use batten_scene::markup::literal;
use batten_scene::number::exact;
use batten_scene::{Mark, Panel, Role, Typesetter};

pub(super) struct Practice {
    pub attempt: Attempt,
    /// Set by a teacher, and not started by the student from the lesson.
    pub assigned: bool,
    pub seed: String,
    feedback: Option<Feedback>,
    /// A point on the figure that has not been checked yet.
    placed: Option<DVec3>,
}

views! {
    pub struct PracticeView {
        pub assigned: bool,
        pub goal: Option<String>,
        /// The teacher's own words.
        pub prompt: String,
        /// What a goal asks for.
        pub goal_html: Option<String>,
        /// The open question, when the step before it is in view.
        pub question: Option<QuestionView>,
        pub feedback_html: String,
        pub right: Option<bool>,
        /// For each question, its credit once it is over.
        pub credits: Vec<Option<f64>>,
        pub score: Score,
    }

    pub struct QuestionView {
        pub id: String,
        pub prompt_html: String,
        /// How many numbers are wanted; 0 for a choice.
        pub fields: usize,
        /// What each of several numbers is called.
        pub names: Vec<String>,
        pub options_html: Vec<String>,
        pub precision: String,
        pub placeable: bool,
        /// The coordinates of the point that was placed.
        pub placed: Vec<String>,
        pub attempts_left: u32,
        pub hints_html: Vec<String>,
        pub more_hints: bool,
    }
}

impl Practice {
    fn quiz(&self) -> Option<&Quiz> {
        if let Task::Questions(quiz) = &self.attempt.task { Some(quiz) } else { None }
    }

    /// The step before the first open question.
    pub fn reach(&self) -> Option<usize> {
        let quiz = self.quiz()?;
        Some(quiz.entries[quiz.open()?].step - 1)
    }

    pub fn decorate(&self, figure: Vec<Panel>) -> Vec<Panel> {
        let mut figure = self.attempt.decorate(figure);
        if let Some((main, point)) = figure.first_mut().zip(self.placed) {
            main.add(Mark::point("answer", point, Role::Error).weight(1.4).label("your answer"));
        }
        figure
    }
}

impl Player {
    /// Opens an exercise that a teacher has set, where the student left it.
    pub fn assigned(attempt: Attempt) -> Result<Self> {
        let mut player = Self::new(attempt.lesson)?;
        player.begin(attempt, true, "");
        player.show(player.resting_step(), false);
        Ok(player)
    }

    /// Practice of the student's own: every question on the present inputs, or else a goal.
    #[inline(never)] // Practice is cut off here, and downloaded on demand.
    pub(super) fn practise(
        &mut self,
        goal: Option<String>,
        seed: &str,
        answers: &str,
    ) -> Result<()> {
        let (mut exercise, mut work) = (Exercise::new(self.lesson().info.id), Link::default());
        exercise.unlocked =
            self.inputs().entries().iter().map(|(key, _)| (*key).to_owned()).collect();
        (exercise.goal, exercise.inputs) = (goal, Some(self.input_fields()));
        work.push("answers", answers);
        self.begin(Attempt::new(&exercise, seed, &work.fields())?, false, seed);
        Ok(())
    }

    fn begin(&mut self, attempt: Attempt, assigned: bool, seed: &str) {
        self.document.start_from(attempt.inputs.clone());
        self.document.home = attempt.given.clone();
        self.practice = Some(Practice {
            attempt,
            assigned,
            seed: seed.to_owned(),
            feedback: None,
            placed: None,
        });
    }

    /// Where work on an exercise is taken up.
    pub(super) fn resting_step(&self) -> usize {
        match self.attempt().map(|attempt| &attempt.task) {
            Some(Task::Goal { challenge, .. }) => {
                self.run().phase(challenge.phase).map_or(0, |phase| phase.last())
            }
            Some(Task::Questions(quiz)) if quiz.begun() => self.reach(),
            _ => 0,
        }
    }

    pub fn attempt(&self) -> Option<&Attempt> {
        self.practice.as_ref().map(|practice| &practice.attempt)
    }

    /// The furthest step that may be seen now.
    pub fn reach(&self) -> usize {
        self.practice.as_ref().and_then(Practice::reach).unwrap_or(self.run().last())
    }

    pub(super) fn is_locked(&self, key: &str) -> bool {
        self.attempt().is_some_and(|attempt| !attempt.is_unlocked(key))
    }

    /// Whether an example or a file may replace all the inputs.
    pub(super) fn is_replaceable(&self) -> bool {
        self.practice.as_ref().is_none_or(|practice| {
            !practice.assigned && practice.quiz().is_some_and(|quiz| !quiz.begun())
        })
    }

    /// The place of the open question, if the step before it is in view.
    fn asking(&self) -> Option<(&Quiz, usize)> {
        let practice = self.practice.as_ref().filter(|practice| {
            practice.reach() == Some(self.index) && self.document.problem().is_none()
        })?;
        Some((practice.quiz()?, practice.quiz()?.open()?))
    }

    /// Does something about the open question. Once that is over, its step is shown.
    pub fn respond(&mut self, event: Event) {
        let Some((_, index)) = self.asking() else { return };
        if let Some(Practice {
            attempt: Attempt { task: Task::Questions(quiz), .. },
            feedback,
            placed,
            ..
        }) = &mut self.practice
        {
            *feedback = quiz.act(index, event).map(|feedback| quiz.in_context(index, feedback));
            *placed = placed.filter(|_| quiz.open() == Some(index));
        }
        self.complaint = None;
        // Undoing an edit now would change the problem under its answers.
        self.document.start_from(self.inputs().clone());
        self.go(self.index + 1, true);
    }

    /// Answers with typed numbers, or with the index of an option. Text that cannot be read costs
    /// no attempt.
    pub fn answer(&mut self, fields: &[String]) {
        let Some((quiz, index)) = self.asking() else { return };
        let (entry, placed) =
            (&quiz.entries[index], self.practice.as_ref().and_then(|practice| practice.placed));
        let field = |axis: usize| {
            let text = fields.get(axis).map_or("", String::as_str);
            Ok(number::parse_near(text, entry.question.right[axis])?)
        };
        let read = match (
            &entry.question.form,
            (0..entry.dimension()).map(field).collect::<Result<Vec<f64>>>(),
        ) {
            (Form::Choice(_), Err(_)) => Err("Choose one of the options first.".to_owned()),
            (_, Err(problem)) => Err(format!(
                "{} Write it like 0.375, 3/8 or 3.75e-1. This has cost no attempt.",
                literal(&problem.to_string())
            )),
            (_, Ok(numbers)) => Ok(Points::padded(&numbers)),
        };
        match (read, &mut self.practice) {
            (Ok(point), _) => self.respond(if placed == Some(point) {
                Event::Placed(point)
            } else {
                Event::Typed(point)
            }),
            (Err(prose), Some(practice)) => {
                practice.feedback = Some(Feedback { right: None, prose })
            }
            _ => {}
        }
    }

    /// Whether a tap on the figure places the answer.
    pub(super) fn is_placing(&self) -> bool {
        self.asking().is_some_and(|(quiz, index)| quiz.entries[index].placing > 0.0)
    }

    pub fn place(&mut self, pixel: DVec2) {
        let point = self.round_point_at(pixel).filter(|_| self.is_placing());
        if let Some((practice, point)) = self.practice.as_mut().zip(point) {
            practice.placed = Some(point);
            self.show(self.index, false);
        }
    }

    pub fn practice_view(&self) -> Option<PracticeView> {
        let (practice, setter) = (self.practice.as_ref()?, Typesetter::new(self.digits.max(6)));
        let Attempt { exercise, task, .. } = &practice.attempt;
        let (goal_html, feedback) = match task {
            Task::Goal { challenge, verdict, reached } => {
                let kept = if *reached && !verdict.reached {
                    " You reached the goal earlier, and that counts."
                } else {
                    ""
                };
                (
                    Some(setter.prose(&challenge.prompt)),
                    Some(Feedback {
                        right: reached.then_some(true),
                        prose: format!("{}{kept}", verdict.remark),
                    }),
                )
            }
            Task::Questions(_) => (None, practice.feedback.clone()),
        };
        let question = self.asking().map(|(quiz, index)| {
            let (entry, prose) = (&quiz.entries[index], |prose: &String| setter.prose(prose));
            let options =
                if let Form::Choice(options) = &entry.question.form { &options[..] } else { &[] };
            QuestionView {
                id: entry.question.id.clone(),
                prompt_html: prose(&entry.question.prompt),
                fields: if options.is_empty() { entry.dimension() } else { 0 },
                names: entry.question.names.map(String::from).to_vec(),
                options_html: options.iter().map(prose).collect(),
                precision: exercise.precision_of(&entry.question),
                placeable: entry.placing > 0.0,
                placed: practice
                    .placed
                    .into_iter()
                    .flat_map(|point| [exact(point.x), exact(point.y)])
                    .collect(),
                attempts_left: entry.attempts - entry.wrong,
                hints_html: entry.question.hints[..entry.hints].iter().map(prose).collect(),
                more_hints: entry.hints < entry.question.hints.len(),
            }
        });
        Some(PracticeView {
            assigned: practice.assigned,
            goal: exercise.goal.clone(),
            prompt: exercise.prompt.clone(),
            goal_html,
            question,
            feedback_html: feedback
                .as_ref()
                .map_or(String::new(), |feedback| setter.prose(&feedback.prose)),
            right: feedback.and_then(|feedback| feedback.right),
            credits: practice
                .quiz()
                .into_iter()
                .flat_map(|quiz| &quiz.entries)
                .map(|entry| entry.credit)
                .collect(),
            score: practice.attempt.score(),
        })
    }
}
