//! The student's inputs, their history, and the last run that succeeded.

use crate::input::Inputs;
use crate::problem::{Problem, Result};
use crate::{Lesson, Run};

const HISTORY: usize = 200;

pub(super) struct Document {
    pub lesson: &'static Lesson,
    /// As the student left them, valid or not.
    inputs: Inputs,
    run: Run,
    /// Whether the student has stopped the long computation of this run.
    pub cancelled: bool,
    problem: Option<Problem>,
    earlier: Vec<Inputs>,
    later: Vec<Inputs>,
    /// Whether the running gesture has already made its entry in the history.
    in_gesture: bool,
    /// Whether edits are run roughly, for the figure alone.
    hurried: bool,
    /// The last rough run that succeeded, with its inputs. It stands in for `run` while hurried.
    sketch: Option<(Inputs, Run)>,
    /// What "reset" returns to.
    pub home: Inputs,
}

impl Document {
    pub fn new(lesson: &'static Lesson) -> Result<Self> {
        let inputs = lesson.opening();
        let run = lesson.run(&inputs)?;
        Ok(Self {
            lesson,
            home: inputs.clone(),
            inputs,
            run,
            cancelled: false,
            problem: None,
            earlier: Vec::new(),
            later: Vec::new(),
            in_gesture: false,
            hurried: false,
            sketch: None,
        })
    }

    pub fn inputs(&self) -> &Inputs {
        &self.inputs
    }

    pub fn run(&self) -> &Run {
        self.sketch.as_ref().map_or(&self.run, |(_, run)| run)
    }

    /// Does one unit of the run's long computation.
    pub fn advance(&mut self) {
        self.run.advance();
    }

    /// Why the inputs cannot be run, if they cannot.
    pub fn problem(&self) -> Option<&Problem> {
        self.problem.as_ref()
    }

    pub fn can_undo(&self) -> bool {
        !self.earlier.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.later.is_empty()
    }

    /// Takes new inputs. Edits that are `continuous` are undone together, until the gesture ends.
    pub fn edit(&mut self, inputs: Inputs, continuous: bool) {
        if inputs == self.inputs {
            return;
        }
        let merged = continuous && self.in_gesture;
        let before = self.replace(inputs);
        if !merged {
            self.earlier.drain(..self.earlier.len().saturating_sub(HISTORY - 1));
            self.earlier.push(before);
        }
        self.later.clear();
        self.in_gesture = continuous;
    }

    pub fn is_in_gesture(&self) -> bool {
        self.in_gesture
    }

    pub fn end_gesture(&mut self) {
        self.in_gesture = false;
    }

    pub fn is_hurried(&self) -> bool {
        self.hurried
    }

    pub fn hurry(&mut self) {
        self.hurried = true;
    }

    /// Runs in full what has been run roughly. The gesture goes on.
    pub fn settle(&mut self) {
        self.hurried = false;
        if let Some((drawn, _)) = self.sketch.take().filter(|(drawn, _)| *drawn != self.inputs)
            && let Ok(run) = self.lesson.run(&drawn)
        {
            self.run = run;
        }
        self.rerun();
    }

    /// Takes new inputs as the place where history starts and "reset" returns to.
    pub fn start_from(&mut self, inputs: Inputs) {
        if inputs != self.inputs {
            self.replace(inputs.clone());
        }
        (self.home, self.earlier, self.later, self.in_gesture) =
            (inputs, Vec::new(), Vec::new(), false);
    }

    pub fn undo(&mut self) {
        if let Some(inputs) = self.earlier.pop() {
            let undone = self.replace(inputs);
            self.later.push(undone);
        }
    }

    pub fn redo(&mut self) {
        if let Some(inputs) = self.later.pop() {
            let before = self.replace(inputs);
            self.earlier.push(before);
        }
    }

    /// Returns the inputs before.
    fn replace(&mut self, inputs: Inputs) -> Inputs {
        let before = std::mem::replace(&mut self.inputs, inputs);
        self.in_gesture = false;
        self.rerun();
        before
    }

    fn rerun(&mut self) {
        self.problem = if self.hurried {
            let run = self.lesson.run(&self.inputs.rough());
            run.map(|run| self.sketch = Some((self.inputs.clone(), run))).err()
        } else {
            self.lesson.run(&self.inputs).map(|run| self.run = run).err()
        };
        self.cancelled &= self.problem.is_some();
    }
}
