//! Changes to the inputs, made through the controls.

use super::Player;
use super::document::Document;
use crate::input::{Control, Inputs, Kind, Points, Value};
use crate::problem::{Problem, Result};
use crate::{Data, Refusal};
use batten_formats::number::{self, excerpt};
use batten_geometry::DVec3;

impl Player {
    pub fn inputs(&self) -> &Inputs {
        self.document.inputs()
    }

    pub(super) fn controls(&self) -> Vec<Control> {
        self.lesson().controls(self.inputs())
    }

    pub(super) fn control(&self, key: &str) -> Option<Control> {
        self.controls().into_iter().find(|control| control.key == key)
    }

    /// Changes the document and stays at the same place in the algorithm.
    pub(super) fn change(&mut self, animated: bool, change: impl FnOnce(&mut Document)) {
        let (phase, at_end) =
            (self.run().phase_of(self.index).clone(), self.index == self.run().last());
        self.complaint = None;
        change(&mut self.document);
        let index = match self.run().phase(&phase.id) {
            _ if at_end => self.run().last(),
            Some(new) if self.index == phase.last() => new.last(),
            Some(new) => (new.start + self.index - phase.start).min(new.last()),
            None => self.index,
        };
        self.show(index, animated);
    }

    /// Edits the input of one control. If the edit fails, the inputs stay as they are.
    pub(super) fn edit(
        &mut self,
        key: &str,
        continuous: bool,
        edit: impl FnOnce(&mut Value, &Kind) -> Result<()>,
    ) -> bool {
        let mut inputs = self.inputs().clone();
        let control = self.control(key).filter(|_| !self.is_locked(key));
        let Some((control, value)) = control.zip(inputs.get_mut(key)) else {
            return false;
        };
        if let Err(problem) = edit(value, &control.kind) {
            self.complaint = Some(problem.within(&control.name()));
            return false;
        }
        (self.lesson().adapt)(&mut inputs, self.inputs(), key);
        for (locked, value) in self.inputs().entries().iter().filter(|(key, _)| self.is_locked(key))
        {
            inputs.set(locked, value.clone());
        }
        self.change(!continuous, |document| document.edit(inputs, continuous));
        true
    }

    fn edit_points(
        &mut self,
        key: &str,
        edit: impl FnOnce(&mut Points, &Kind) -> Result<()>,
    ) -> bool {
        self.edit(key, false, |value, kind| {
            if let Value::Points(points) = value { edit(points, kind) } else { Ok(()) }
        })
    }

    /// Sets an input from typed text, and says whether the text could be read.
    pub fn set(&mut self, key: &str, text: &str, continuous: bool) -> bool {
        self.edit(key, continuous, |value, _| value.reread(text).map(|read| *value = read))
    }

    /// Ends a run of continuous edits, so that the next is undone separately.
    pub fn end_gesture(&mut self) {
        if self.document.is_in_gesture() {
            self.change(false, Document::end_gesture);
        }
    }

    /// Lets edits be worked out roughly, until [`settle`](Self::settle). Meanwhile the figure is
    /// fit to be shown, but no text or number is. Practice is never hurried.
    pub fn hurry(&mut self) {
        if self.practice.is_none() {
            self.document.hurry();
        }
    }

    /// Works out in full whatever was hurried.
    pub fn settle(&mut self) {
        if self.document.is_hurried() {
            self.change(false, Document::settle);
        }
    }

    /// Sets one coordinate from typed text, and says whether the text could be read.
    pub fn set_coordinate(&mut self, key: &str, row: usize, axis: usize, text: &str) -> bool {
        self.edit_points(key, |points, _| {
            let value = number::parse(text)
                .map_err(|error| Problem::from(error).within(&format!("point {row}")))?;
            if let Some(point) = points.list.get_mut(row).filter(|_| axis < points.dimension) {
                point[axis] = value;
            }
            Ok(())
        })
    }

    pub fn set_dimension(&mut self, key: &str, dimension: usize) {
        self.edit_points(key, |points, _| {
            *points = points.with_dimension(dimension.clamp(1, 3));
            Ok(())
        });
    }

    /// Adds a point after the last.
    pub fn add_point(&mut self, key: &str) {
        self.insert_point(key, |points| (points.list.len(), points.next()));
    }

    pub(super) fn insert_point(
        &mut self,
        key: &str,
        place: impl FnOnce(&Points) -> (usize, DVec3),
    ) {
        self.edit_points(key, |points, kind| match kind {
            Kind::Points { counts, .. } if points.list.len() >= *counts.end() => {
                Err(Problem::new(format!("this lesson takes at most {} points.", counts.end())))
            }
            _ => {
                let (index, point) = place(points);
                points.list.insert(index, point);
                Ok(())
            }
        });
    }

    pub fn remove_point(&mut self, key: &str, row: usize) {
        self.stage.select(None);
        self.edit_points(key, |points, kind| match kind {
            Kind::Points { counts, .. } if points.list.len() <= *counts.start() => {
                Err(Problem::new(format!(
                    "too few points would be left; this lesson needs at least {}.",
                    counts.start()
                )))
            }
            _ => {
                if row < points.list.len() {
                    points.list.remove(row);
                }
                Ok(())
            }
        });
    }

    pub fn undo(&mut self) {
        self.change(true, Document::undo);
    }

    pub fn redo(&mut self) {
        self.change(true, Document::redo);
    }

    /// Goes back to the inputs that were opened or last chosen, at the first step. It can be undone.
    pub fn reset(&mut self) {
        self.restart(self.document.home.clone());
    }

    pub(super) fn restart(&mut self, inputs: Inputs) {
        self.complaint = None;
        self.document.home = inputs.clone();
        self.document.edit(inputs, false);
        self.stage.select(None);
        self.stage.set_camera(None);
        self.show(self.resting_step(), true);
    }

    pub(super) fn preset(&self, id: &str) -> Result<Inputs> {
        let presets = self.lesson().presets();
        let ids: Vec<&str> = presets.iter().map(|preset| preset.id).collect();
        let found = presets.into_iter().find(|preset| preset.id == id).map(|preset| preset.inputs);
        found.ok_or_else(|| {
            Problem::new(format!(
                "There is no example “{}”. The examples are: {}.",
                excerpt(id),
                ids.join(", ")
            ))
        })
    }

    /// Starts the lesson on data from a file, or leaves everything as it is and says why not.
    /// Notes say whatever had to be changed to suit.
    pub fn load(&mut self, data: &Data) -> std::result::Result<Vec<String>, Refusal> {
        let (inputs, notes) = self.lesson().take(data, self.inputs())?;
        if self.is_replaceable() {
            self.restart(inputs);
        }
        Ok(notes)
    }

    pub fn choose_preset(&mut self, id: &str) {
        match self.preset(id) {
            _ if !self.is_replaceable() => {}
            Ok(inputs) => self.restart(inputs),
            Err(problem) => self.complaint = Some(problem),
        }
    }

    /// Sets the scene for one of the lesson's "try this" prompts.
    pub fn follow_prompt(&mut self, index: usize) {
        if let Some(prompt) = self.lesson().prompts.get(index) {
            self.choose_preset(prompt.preset);
            self.show(self.run().phase(prompt.phase).map_or(0, |phase| phase.last()), true);
        }
    }
}
