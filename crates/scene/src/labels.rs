//! Finds each label a place where it hits no other label, no point and as little line as it can.

use crate::Rect;
use crate::drawing::Text;
use glam::DVec2;
use std::ops::Range;

/// The side of a cell of the grid that records where lines run, in pixels.
const CELL: f64 = 5.0;

/// Directions from a mark to its label, the most natural first.
const DIRECTIONS: [(f64, f64); 8] = [
    (0.0, -1.0),
    (0.75, -0.75),
    (-0.75, -0.75),
    (1.0, 0.0),
    (-1.0, 0.0),
    (0.0, 1.0),
    (0.75, 0.75),
    (-0.75, 0.75),
];

/// Which of the candidate places a label took.
pub(crate) type Slot = usize;

/// Two rings round a mark, and then the mark itself.
pub(crate) const BESIDE: Range<Slot> = 0..2 * DIRECTIONS.len();
pub(crate) const CENTRED: Range<Slot> = BESIDE.end..BESIDE.end + 1;

/// What is already drawn in one panel.
pub(crate) struct Obstacles {
    bounds: Rect,
    columns: usize,
    inked: Vec<bool>,
    boxes: Vec<Rect>,
}

impl Obstacles {
    /// Labels stay within `bounds` and clear of `boxes`.
    pub fn new(bounds: Rect, boxes: Vec<Rect>) -> Self {
        let cells = bounds.size() / CELL + 1.0;
        Self {
            bounds,
            columns: cells.x as usize,
            inked: vec![false; cells.x as usize * cells.y as usize],
            boxes,
        }
    }

    fn cell(&self, pixel: DVec2) -> usize {
        let cell = (pixel.clamp(self.bounds.min, self.bounds.max) - self.bounds.min) / CELL;
        cell.y as usize * self.columns + cell.x as usize
    }

    pub fn add_line(&mut self, points: &[DVec2]) {
        for pair in points.windows(2) {
            let steps = (pair[0].distance(pair[1]) / CELL).ceil().max(1.0);
            for step in 0..=steps as usize {
                let cell = self.cell(pair[0].lerp(pair[1], step as f64 / steps));
                self.inked[cell] = true;
            }
        }
    }

    pub fn add_box(&mut self, bounds: Rect) {
        self.boxes.push(bounds);
    }

    fn ink_under(&self, bounds: &Rect) -> usize {
        let (first, last) = (self.cell(bounds.min), self.cell(bounds.max));
        let width = last % self.columns - first % self.columns;
        (first..=last)
            .step_by(self.columns)
            .flat_map(|start| &self.inked[start..=start + width])
            .filter(|&&inked| inked)
            .count()
    }

    /// Takes the best free one of `slots` for `text` beside a mark of this `radius`, if there is one.
    pub fn claim(
        &mut self,
        text: &Text,
        anchor: DVec2,
        radius: f64,
        slots: Range<Slot>,
    ) -> Option<Slot> {
        let (_, slot, bounds) = slots
            .map(|slot| (slot, placed(text.clone(), anchor, radius, slot).bounds()))
            .filter(|(_, bounds)| {
                self.bounds.encloses(bounds)
                    && !self.boxes.iter().any(|other| other.overlaps(bounds))
            })
            .map(|(slot, bounds)| {
                (6 * self.ink_under(&bounds) + slot + 12 * (slot / DIRECTIONS.len()), slot, bounds)
            })
            .min_by_key(|candidate| candidate.0)?;
        self.boxes.push(bounds.grown(1.0));
        Some(slot)
    }
}

/// `text` in one of the slots around `anchor`. The second ring of slots is further out.
pub(crate) fn placed(text: Text, anchor: DVec2, radius: f64, slot: Slot) -> Text {
    let direction = if CENTRED.contains(&slot) {
        DVec2::ZERO
    } else {
        DIRECTIONS[slot % DIRECTIONS.len()].into()
    };
    let edge = anchor + direction * (radius + 4.0 + 9.0 * (slot / DIRECTIONS.len()) as f64);
    let side = |value: f64| if value == 0.0 { 0.0 } else { value.signum() };
    let baseline = edge.y + (0.275 + 0.575 * side(direction.y)) * text.size;
    text.at(edge.x, baseline, 0.5 - 0.5 * side(direction.x))
}
