//! The questions of one exercise, what the student did about each, and the credit for it.
//!
//! Only the student's actions are stored. Replaying them gives everything else, so a mark can
//! always be recomputed.

use super::Exercise;
use super::judge::{Judgement, Margin, judge};
use crate::Run;
use crate::input::Points;
use crate::problem::{Problem, Result};
use crate::question::{Form, Question};
use batten_formats::number::{self, excerpt};
use batten_geometry::DVec3;
use batten_scene::markup::tuple;
use batten_scene::number::exact;

/// Past this many questions in one phase, its remaining steps are simply shown.
const MOST_IN_A_PHASE: usize = 24;
/// What each hint costs, as a share of a question's credit.
const HINT_COST: f64 = 0.1;
/// A placed point may be off by this share of the figure's size.
const PLACING_MARGIN: f64 = 0.03;

/// Something that a student does about a question.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Event {
    Typed(DVec3),
    Placed(DVec3),
    Hint,
    /// Gives up, and is shown the worked step.
    Reveal,
    /// A wrong answer whose value was dropped to save room. A later answer followed it.
    Dropped,
}

impl Event {
    /// Answers are kept to 8 digits, and judged as kept.
    fn rounded(self) -> Self {
        let round = |point: DVec3| {
            point.map(|value| {
                format!("{value:.7e}")
                    .parse()
                    .ok()
                    .filter(|value: &f64| value.is_finite())
                    .unwrap_or(value)
            })
        };
        match self {
            Self::Typed(point) => Self::Typed(round(point)),
            Self::Placed(point) => Self::Placed(round(point)),
            other => other,
        }
    }

    fn value(self) -> Option<DVec3> {
        if let Self::Typed(point) | Self::Placed(point) = self { Some(point) } else { None }
    }

    fn text(self, dimension: usize) -> String {
        let numbers = |point: DVec3| {
            (0..dimension).map(|axis| exact(point[axis])).collect::<Vec<_>>().join(",")
        };
        match self {
            Self::Typed(point) => numbers(point),
            Self::Placed(point) => format!("p{}", numbers(point)),
            Self::Hint => "h".to_owned(),
            Self::Reveal => "w".to_owned(),
            Self::Dropped => "x".to_owned(),
        }
    }

    fn parse(text: &str, dimension: usize) -> Option<Self> {
        let point = |text: &str| {
            let numbers: Vec<f64> =
                text.split(',').map(|number| number::parse(number).ok()).collect::<Option<_>>()?;
            (numbers.len() == dimension).then(|| Points::padded(&numbers))
        };
        match text {
            "h" => Some(Self::Hint),
            "w" => Some(Self::Reveal),
            "x" => Some(Self::Dropped),
            _ => text
                .strip_prefix('p')
                .map_or_else(|| point(text).map(Self::Typed), |rest| point(rest).map(Self::Placed)),
        }
    }
}

pub(crate) struct Entry {
    /// The step that the question comes before.
    pub step: usize,
    pub question: Question,
    /// How far off a placed point may be; 0 if it has to be typed.
    pub placing: f64,
    pub attempts: u32,
    pub wrong: u32,
    pub hints: usize,
    /// From 0 to 1, once the question is over.
    pub credit: Option<f64>,
    events: Vec<Event>,
}

impl Entry {
    pub fn dimension(&self) -> usize {
        if let Form::Numbers(dimension) = self.question.form { dimension } else { 1 }
    }

    /// The right answer, as prose.
    pub fn solution(&self) -> String {
        match &self.question.form {
            Form::Choice(options) => options[self.question.right.x as usize].clone(),
            Form::Numbers(dimension) => format!("${}$", tuple(self.question.right, *dimension)),
        }
    }

    /// The same within a sentence.
    fn quoted_solution(&self) -> String {
        match self.question.form {
            Form::Choice(_) => format!("“{}”", self.solution().trim_end_matches('.')),
            Form::Numbers(_) => self.solution(),
        }
    }
}

/// What the student is told after an answer.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Feedback {
    /// `None` if the answer was not judged.
    pub right: Option<bool>,
    pub prose: String,
}

pub(crate) struct Quiz {
    pub entries: Vec<Entry>,
    tolerance: f64,
}

impl Quiz {
    pub fn new(exercise: &Exercise, run: &Run) -> Self {
        let chosen = |id: &String| exercise.questions.as_ref().is_none_or(|ids| ids.contains(id));
        let mut reach = None;
        let mut entries = Vec::new();
        for phase in run.phases() {
            let all = (phase.start..=phase.last()).flat_map(|step| {
                run.questions(step).into_iter().map(move |question| (step, question))
            });
            for (step, question) in all
                .take(MOST_IN_A_PHASE)
                .filter(|(_, question)| chosen(&phase.id) || chosen(&question.id))
            {
                let size = || {
                    run.step(step)
                        .figure()
                        .first()
                        .map_or(0.0, |main| (main.extent().1 - main.extent().0).max_element())
                };
                let placing = if question.placeable && exercise.placing {
                    PLACING_MARGIN * *reach.get_or_insert_with(size)
                } else {
                    0.0
                };
                // A choice must not be winnable by elimination.
                let attempts = if let Form::Choice(options) = &question.form {
                    exercise.attempts.min(options.len() as u32 - 1)
                } else {
                    exercise.attempts
                };
                entries.push(Entry {
                    step,
                    question,
                    placing,
                    attempts,
                    wrong: 0,
                    hints: 0,
                    credit: None,
                    events: Vec::new(),
                });
            }
        }
        Self { entries, tolerance: exercise.tolerance }
    }

    /// The place of the first question that is not over.
    pub fn open(&self) -> Option<usize> {
        self.entries.iter().position(|entry| entry.credit.is_none())
    }

    /// Whether the student has done anything yet.
    pub fn begun(&self) -> bool {
        self.entries.iter().any(|entry| !entry.events.is_empty())
    }

    /// The student's last value for an earlier question.
    fn carried(&self, id: &str) -> Option<DVec3> {
        let entry =
            self.entries.iter().find(|entry| entry.question.id == id && entry.credit.is_some())?;
        entry.events.iter().rev().find_map(|event| event.value())
    }

    /// Records an event. One that comes after the question is over counts for nothing.
    pub fn act(&mut self, index: usize, event: Event) -> Option<Feedback> {
        let (entry, event) = (&self.entries[index], event.rounded());
        if entry.credit.is_some()
            || (event == Event::Hint && entry.hints == entry.question.hints.len())
        {
            return None;
        }
        let margin = Margin {
            relative: self.tolerance,
            placed: if matches!(event, Event::Placed(_)) { entry.placing } else { 0.0 },
        };
        let judgement = event
            .value()
            .map(|answer| judge(&entry.question, answer, margin, &|id| self.carried(id)));
        let entry = &mut self.entries[index];
        entry.events.push(event);
        let earned = (1.0
            - f64::from(entry.wrong) / f64::from(entry.attempts)
            - HINT_COST * entry.hints as f64)
            .max(0.0);
        let (right, prose) = match (event, judgement) {
            (Event::Hint, _) => {
                entry.hints += 1;
                return None;
            }
            (Event::Reveal, _) => (None, format!("The answer is {}.", entry.quoted_solution())),
            (_, Some(Judgement::Right)) => (Some(true), format!("Right: {}.", entry.solution())),
            (_, Some(Judgement::Follows)) => (
                Some(true),
                format!(
                    "That follows from your earlier answers, so it counts. The true value is {}.",
                    entry.solution()
                ),
            ),
            (_, wrong) => {
                entry.wrong += 1;
                let cause =
                    if let Some(Judgement::Wrong(cause)) = wrong { cause } else { String::new() };
                let ending = if entry.wrong < entry.attempts {
                    "Try again.".to_owned()
                } else {
                    format!("The answer is {}.", entry.quoted_solution())
                };
                (Some(false), format!("Not right. {cause} {ending}").replace("  ", " "))
            }
        };
        entry.credit = match right {
            Some(true) => Some(earned),
            Some(false) if entry.wrong < entry.attempts => None,
            _ => Some(0.0),
        };
        Some(Feedback { right, prose })
    }

    /// Feedback that stays on view beside a later question says which one it is about. While that
    /// holds the worked step back, the formula stands in for it.
    pub fn in_context(&self, index: usize, Feedback { right, prose }: Feedback) -> Feedback {
        let Some(next) = self.open().filter(|&next| next != index) else {
            return Feedback { right, prose };
        };
        let entry = &self.entries[index];
        let held_back = right != Some(true) && self.entries[next].step == entry.step;
        let formula = entry.question.hints.last().filter(|_| held_back).map_or("", String::as_str);
        let prose = format!("Question {}. {prose} {formula}", index + 1).trim_end().to_owned();
        Feedback { right, prose }
    }

    /// `ID/EVENT/EVENT;ID/…`. The `compact` form keeps only the last value of each question, and
    /// earns the same marks.
    pub fn text(&self, compact: bool) -> String {
        let line = |entry: &Entry| {
            let last = entry.events.iter().rposition(|event| event.value().is_some());
            let kept = |(i, &event): (usize, &Event)| {
                if compact && event.value().is_some() && Some(i) != last {
                    Event::Dropped
                } else {
                    event
                }
            };
            let events = entry
                .events
                .iter()
                .enumerate()
                .map(kept)
                .map(|event| event.text(entry.dimension()));
            [entry.question.id.clone()].into_iter().chain(events).collect::<Vec<_>>().join("/")
        };
        self.entries
            .iter()
            .filter(|entry| !entry.events.is_empty())
            .map(line)
            .collect::<Vec<_>>()
            .join(";")
    }

    pub fn replay(&mut self, text: &str) -> Result<()> {
        for line in text.split(';').filter(|line| !line.is_empty()) {
            let (id, events) = line.split_once('/').unwrap_or((line, ""));
            let index = self.entries.iter().position(|entry| entry.question.id == id);
            let index = index.ok_or_else(|| {
                Problem::new(format!(
                    "There is an answer to “{}”, which is not a question of this exercise.",
                    excerpt(id)
                ))
            })?;
            // The student went on, so a question that a changed setting has left open is over.
            for entry in self.entries[..index].iter_mut().filter(|entry| entry.wrong > 0) {
                entry.credit.get_or_insert(0.0);
            }
            for text in events.split('/') {
                let event = Event::parse(text, self.entries[index].dimension());
                self.act(
                    index,
                    event.ok_or_else(|| {
                        Problem::new(format!(
                            "The answer “{}” to “{}” cannot be read.",
                            excerpt(text),
                            excerpt(id)
                        ))
                    })?,
                );
            }
        }
        Ok(())
    }
}
