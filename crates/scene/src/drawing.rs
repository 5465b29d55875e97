//! A figure laid out in CSS pixels, ready to be copied to a canvas or to SVG.

use crate::{Ink, Rect};
use glam::DVec2;

pub use crate::mesh::{Mesh, Shaded, Vertex};

/// The fonts of text in figures. The first two are shipped with the site.
pub const FONT: &str =
    "'Batten Text', 'Batten Math', 'STIX Two Text', Cambria, 'Times New Roman', serif";

#[derive(Debug, Clone, PartialEq, Default)]
pub struct Drawing {
    pub size: DVec2,
    /// From back to front. Every coordinate of a path, circle or text is finite and near the canvas.
    pub items: Vec<Item>,
}

#[derive(Debug, Clone, PartialEq)]
pub enum Item {
    Path { points: Vec<DVec2>, closed: bool, paint: Paint },
    Circle { centre: DVec2, radius: f64, paint: Paint },
    Text(Text),
    Surfaces(Shaded),
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Paint {
    pub fill: Option<Ink>,
    pub stroke: Option<Ink>,
    pub width: f64,
    pub dash: &'static [f64],
    pub opacity: f64,
}

impl Paint {
    pub fn stroke(ink: Ink, width: f64, opacity: f64) -> Self {
        Self { fill: None, stroke: Some(ink), width, dash: &[], opacity }
    }

    pub fn fill(ink: Ink, opacity: f64) -> Self {
        Self { fill: Some(ink), stroke: None, width: 0.0, dash: &[], opacity }
    }
}

/// Where a run sits. A run `Above` straight after one `Below` is stacked over it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Level {
    Base,
    Below,
    Above,
}

impl Level {
    /// The size of the run, as a share of the text's.
    pub fn scale(self) -> f64 {
        if self == Self::Base { 1.0 } else { 0.72 }
    }

    /// How far the run's baseline is lowered, in ems.
    pub fn drop(self) -> f64 {
        match self {
            Self::Base => 0.0,
            Self::Below => 0.26,
            Self::Above => -0.42,
        }
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct Run {
    pub text: String,
    pub italic: bool,
    pub level: Level,
}

/// One line of text.
#[derive(Debug, Clone, PartialEq)]
pub struct Text {
    /// On the baseline.
    pub at: DVec2,
    /// The share of the text's width that lies left of `at`: 0, ½ or 1.
    pub align: f64,
    pub size: f64,
    pub runs: Vec<Run>,
    pub ink: Ink,
    pub opacity: f64,
    /// Whether it needs a halo of paper to read over lines.
    pub halo: bool,
}

impl Text {
    pub(crate) fn new(runs: Vec<Run>, size: f64, ink: Ink) -> Self {
        Self { at: DVec2::ZERO, align: 0.0, size, runs, ink, opacity: 1.0, halo: false }
    }

    pub(crate) fn at(self, x: f64, y: f64, align: f64) -> Self {
        Self { at: DVec2::new(x, y), align, ..self }
    }

    /// Where each run starts, from the left of the text, and the width of the whole.
    pub fn offsets(&self, mut measure: impl FnMut(&Run) -> f64) -> (Vec<f64>, f64) {
        let (mut base_end, mut pen, mut right, mut last) = (0.0, 0.0, 0f64, Level::Base);
        let place = |run: &Run| {
            let start = match run.level {
                Level::Base => right,
                level if level == last => pen,
                Level::Below => base_end,
                Level::Above => base_end + 0.05 * self.size,
            };
            (pen, last) = (start + measure(run), run.level);
            right = right.max(pen);
            if run.level == Level::Base {
                base_end = pen;
            }
            start
        };
        (self.runs.iter().map(place).collect(), right)
    }

    /// The width, guessed without a font at hand.
    pub fn width(&self) -> f64 {
        self.offsets(|run| crate::runs::guess_width(run) * self.size).1
    }

    /// The box that the text roughly fills.
    pub fn bounds(&self) -> Rect {
        let (width, at) = (self.width(), self.at);
        Rect::new(
            at.x - self.align * width,
            at.y - 0.85 * self.size,
            at.x + (1.0 - self.align) * width,
            at.y + 0.3 * self.size,
        )
    }
}

impl Drawing {
    pub(crate) fn line(&mut self, points: Vec<DVec2>, paint: Paint) {
        self.items.push(Item::Path { points, closed: false, paint });
    }

    pub(crate) fn polygon(&mut self, points: Vec<DVec2>, paint: Paint) {
        self.items.push(Item::Path { points, closed: true, paint });
    }

    pub(crate) fn circle(&mut self, centre: DVec2, radius: f64, paint: Paint) {
        self.items.push(Item::Circle { centre, radius, paint });
    }

    /// Makes the paths and circles from item `first` on more transparent.
    pub(crate) fn fade_from(&mut self, first: usize, share: f64) {
        for item in &mut self.items[first..] {
            if let Item::Path { paint, .. } | Item::Circle { paint, .. } = item {
                paint.opacity *= share;
            }
        }
    }

    pub(crate) fn text(&mut self, text: Text) {
        self.items.push(Item::Text(text));
    }
}
