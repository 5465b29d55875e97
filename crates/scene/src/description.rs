//! A figure in words, for those who cannot see it.

use crate::markup::{num, tuple};
use crate::{Mark, Panel, Shape, Space};

/// More named things than this in one panel are counted instead of listed.
const MOST_LISTED: usize = 14;

impl Panel {
    /// Prose that says what kind of picture this is, what it spans and what is in it.
    pub fn description(&self) -> String {
        let (kind, dimension) = match self.space {
            Space::Plane => ("Drawing", 2),
            Space::Solid => ("3-D view", 3),
            Space::Graph => ("Graph", 2),
            Space::LogGraph | Space::LogLog => ("Logarithmic graph", 2),
            Space::Strip => ("Number line", 1),
        };
        let mut words = kind.to_owned();
        if let Some(title) = &self.title {
            words += &format!(" “{title}”");
        }
        let (low, high) = self.extent();
        for axis in 0..dimension {
            let name = match self.axis_names.get(axis) {
                Some(name) if !name.is_empty() => name,
                _ => ["$x$", "$y$", self.upright_name][axis],
            };
            words += &format!(", {name} from {} to {}", num(low[axis]), num(high[axis]));
        }

        let (mut named, mut others) = (Vec::new(), 0);
        for mark in &self.marks {
            match mark.in_words(dimension) {
                Some(words) if named.contains(&words) => {}
                Some(words) if named.len() < MOST_LISTED => named.push(words),
                _ => others += 1,
            }
        }
        if others > 0 {
            let kind = if named.is_empty() { "" } else { " other" };
            let noun = if others == 1 { "mark" } else { "marks" };
            named.push(format!("{others}{kind} {noun}"));
        }
        words
            + &if named.is_empty() { ", empty.".into() } else { format!(": {}.", named.join("; ")) }
    }
}

impl Mark {
    fn in_words(&self, dimension: usize) -> Option<String> {
        let name = self.label.as_ref().or(self.legend.as_ref())?;
        let place = match (self.shape, &self.points[..]) {
            (Shape::Point, &[at]) if at.is_finite() => tuple(at, dimension),
            (Shape::Knot | Shape::Vertical, &[at]) => num(at.x),
            _ => return Some(name.clone()),
        };
        Some(format!("{name} at {place}"))
    }
}
