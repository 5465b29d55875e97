//! The state behind one `<batten-lesson>`. The element forwards what the student does, and copies
//! the views that result into the page.

mod address;
mod document;
mod editing;
mod gestures;
mod practice;
pub mod view;
mod work;

use crate::problem::{Problem, Result};
use crate::{Lesson, Run};
use batten_scene::{Drawing, Panel, Stage, Step};
use document::Document;

const DEFAULT_DIGITS: usize = 6;

pub struct Player {
    document: Document,
    /// The number of the step on show, and the step itself.
    index: usize,
    step: Step,
    /// The step that the running transition left, if it was a neighbour.
    left: Option<usize>,
    stage: Stage,
    drag: Option<gestures::Drag>,
    /// Why the last request was not carried out. The next edit clears it.
    complaint: Option<Problem>,
    digits: usize,
    practice: Option<practice::Practice>,
}

impl Player {
    /// The lesson on its opening example.
    pub fn new(lesson: &'static Lesson) -> Result<Self> {
        let document = Document::new(lesson)?;
        let (step, stage) = (Step::default(), Stage::default());
        let mut player = Self {
            document,
            index: 0,
            step,
            left: None,
            stage,
            drag: None,
            complaint: None,
            digits: DEFAULT_DIGITS,
            practice: None,
        };
        player.show(0, false);
        Ok(player)
    }

    pub fn lesson(&self) -> &'static Lesson {
        self.document.lesson
    }

    /// The run of the last inputs that were good.
    pub fn run(&self) -> &Run {
        self.document.run()
    }

    pub fn index(&self) -> usize {
        self.index
    }

    pub fn step(&self) -> &Step {
        &self.step
    }

    pub fn stage(&mut self) -> &mut Stage {
        &mut self.stage
    }

    /// What is wrong at the moment, if anything.
    pub fn problem(&self) -> Option<&Problem> {
        self.complaint.as_ref().or(self.document.problem())
    }

    /// Goes to a step, or as near to it as there is one.
    pub fn go(&mut self, index: usize, animated: bool) {
        let from = self.index;
        self.show(index, animated);
        self.left = (animated && from.abs_diff(self.index) == 1).then_some(from);
    }

    fn show(&mut self, index: usize, animated: bool) {
        if let Some(practice) = self.practice.as_mut().filter(|_| self.document.problem().is_none())
        {
            practice.attempt.follow(self.document.inputs(), self.document.run());
        }
        self.index = index.min(self.reach());
        self.step = self.run().step(self.index);
        self.left = None;
        self.stage.hold_labels(self.document.is_in_gesture());
        self.stage.show(self.figure_of(&self.step), animated);
    }

    fn figure_of(&self, step: &Step) -> Vec<Panel> {
        match &self.practice {
            Some(practice) => practice.decorate(step.figure()),
            None => step.figure(),
        }
    }

    /// The figure once a share `progress` of the running transition's time has passed.
    pub fn draw(&mut self, progress: f64) -> Drawing {
        let t = self.stage.advance(progress);
        self.left = self.left.filter(|_| t < 1.0);
        let exact = self.left.and_then(|left| {
            if left < self.index {
                self.run().approach(self.index, t)
            } else {
                self.run().approach(left, 1.0 - t)
            }
        });
        self.stage.draw(exact.map(|step| self.figure_of(&step)))
    }

    /// Sets how many significant digits formulas and tables show.
    pub fn set_digits(&mut self, digits: usize) {
        self.digits = digits.clamp(2, 17);
    }
}
