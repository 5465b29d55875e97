//! An algorithm's run as a sequence of steps.

use crate::Data;
use crate::question::Question;
use batten_scene::Step;
use std::cell::OnceCell;

/// A named run of steps.
#[derive(Debug, Clone, PartialEq, serde::Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Phase {
    /// Public: exercise files choose questions by it.
    pub id: String,
    pub title: String,
    pub start: usize,
    pub count: usize,
}

impl Phase {
    /// The number of the phase's last step.
    pub fn last(&self) -> usize {
        self.start + self.count - 1
    }
}

/// The moves of a script, in phases.
pub(crate) struct Outline<Move> {
    phases: Vec<Phase>,
    moves: Vec<Move>,
}

impl<Move> Outline<Move> {
    pub fn new() -> Self {
        Self { phases: Vec::new(), moves: Vec::new() }
    }

    /// Adds a phase, unless it has no moves.
    pub fn phase(mut self, id: &str, title: &str, moves: impl IntoIterator<Item = Move>) -> Self {
        let start = self.moves.len();
        self.moves.extend(moves);
        if self.moves.len() > start {
            self.phases.push(Phase {
                id: id.to_owned(),
                title: title.to_owned(),
                start,
                count: self.moves.len() - start,
            });
        }
        self
    }
}

/// How far a computation has got that is too long for `build`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Progress {
    /// Plain text that names it.
    pub title: &'static str,
    pub done: usize,
    /// It is over when this many units are done.
    pub total: usize,
}

/// An algorithm that has been run, and can describe any of its moves.
pub(crate) trait Script: 'static {
    /// Says which step is meant, such as "blend point 2 of level 1".
    type Move: Copy + 'static;

    /// Every move in order. The first shows the problem and has no question.
    fn outline(&self) -> Outline<Self::Move>;

    fn step(&self, at: Self::Move) -> Step;

    /// What a practising student is asked before this move is shown, with the one before in view.
    fn questions(&self, at: Self::Move) -> Vec<Question>;

    /// The true figure a share `t` of the way from the move before, where sliding marks along
    /// straight lines would be wrong.
    fn approach(&self, _at: Self::Move, _t: f64) -> Option<Step> {
        None
    }

    /// The long computation that this move shows, if any. Its step says truly how far that has
    /// got. Neither the outline nor any question may depend on it.
    fn progress(&self, _at: Self::Move) -> Option<Progress> {
        None
    }

    /// Does the next unit of that computation, in about a millisecond at most. What comes of it
    /// depends on the inputs and the number of units alone.
    fn advance(&mut self) {}

    /// The curve or surface that the run ends with, for saving as a file.
    fn product(&self) -> Option<Data> {
        None
    }

    /// Plain sentences on how the inputs were understood.
    fn notes(&self) -> Vec<String> {
        Vec::new()
    }
}

/// A script with its moves numbered.
trait Numbered {
    fn step(&self, index: usize) -> Step;
    fn questions(&self, index: usize) -> Vec<Question>;
    fn approach(&self, index: usize, t: f64) -> Option<Step>;
    fn progress(&self, index: usize) -> Option<Progress>;
    fn advance(&mut self);
    fn product(&self) -> Option<Data>;
    fn notes(&self) -> Vec<String>;
}

impl<S: Script> Numbered for (S, Vec<S::Move>) {
    fn step(&self, index: usize) -> Step {
        self.0.step(self.1[index])
    }

    fn questions(&self, index: usize) -> Vec<Question> {
        self.0.questions(self.1[index])
    }

    fn approach(&self, index: usize, t: f64) -> Option<Step> {
        self.0.approach(self.1[index], t)
    }

    fn progress(&self, index: usize) -> Option<Progress> {
        self.0.progress(self.1[index])
    }

    fn advance(&mut self) {
        self.0.advance();
    }

    fn product(&self) -> Option<Data> {
        self.0.product()
    }

    fn notes(&self) -> Vec<String> {
        self.0.notes()
    }
}

/// A lesson run on one set of inputs. Steps are numbered from 0 and drawn up only when asked for;
/// a number past the end means the last.
pub struct Run {
    script: Box<dyn Numbered>,
    phases: Vec<Phase>,
    notes: OnceCell<Vec<String>>,
}

impl Run {
    pub(crate) fn new(script: impl Script) -> Self {
        let Outline { phases, moves } = script.outline();
        Self { script: Box::new((script, moves)), phases, notes: OnceCell::new() }
    }

    pub fn phases(&self) -> &[Phase] {
        &self.phases
    }

    pub fn phase(&self, id: &str) -> Option<&Phase> {
        self.phases.iter().find(|phase| phase.id == id)
    }

    pub fn phase_of(&self, index: usize) -> &Phase {
        &self.phases[self.phases.partition_point(|phase| phase.start <= index) - 1]
    }

    pub fn last(&self) -> usize {
        self.phases.last().map_or(0, Phase::last)
    }

    pub fn notes(&self) -> &[String] {
        self.notes.get_or_init(|| self.script.notes())
    }

    pub fn step(&self, index: usize) -> Step {
        self.script.step(index.min(self.last()))
    }

    pub fn questions(&self, index: usize) -> Vec<Question> {
        self.script.questions(index.min(self.last()))
    }

    pub fn product(&self) -> Option<Data> {
        self.script.product()
    }

    pub(crate) fn progress(&self, index: usize) -> Option<Progress> {
        self.script.progress(index.min(self.last()))
    }

    pub(crate) fn advance(&mut self) {
        self.script.advance();
    }

    pub(crate) fn approach(&self, index: usize, t: f64) -> Option<Step> {
        self.script.approach(index.min(self.last()), t)
    }
}
