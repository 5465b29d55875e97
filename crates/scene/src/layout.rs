//! Shares the canvas among the panels of a figure.

use crate::{Panel, Rect, Shape, Space};
use glam::DVec2;

const LEFT: f64 = 42.0;
const RIGHT: f64 = 10.0;
const TICK_ROW: f64 = 22.0;
pub(crate) const HEADER_ROW: f64 = 20.0;
const PLOT_HEIGHT: f64 = 150.0;
/// Below this width the main panel's key gets a second row.
const NARROW: f64 = 520.0;
/// The width of a large phone held upright.
const PHONE: f64 = 440.0;
/// The extra margin of a wider 3-D figure, down which the page may put the buttons of its views.
const VIEW_BUTTONS: f64 = 46.0;

/// A panel's place: the plotting `area`, and the `outer` box that adds its header and ticks.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Place {
    pub outer: Rect,
    pub area: Rect,
}

/// The knots in the tallest stack of a strip, less one.
pub(crate) fn tallest_stack(panel: &Panel) -> f64 {
    panel
        .marks
        .iter()
        .filter(|mark| mark.shape == Shape::Knot)
        .map(|mark| mark.points[0].y)
        .fold(0.0, f64::max)
}

/// The panels after the first, as rows with their heights. Free-standing plots pair up.
fn rows(panels: &[Panel]) -> Vec<(usize, f64)> {
    let free = |panel: &Panel| panel.space != Space::Strip && !panel.linked;
    let mut rows = Vec::new();
    for run in panels.get(1..).unwrap_or_default().chunk_by(|a, b| free(a) && free(b)) {
        let height = if run[0].space == Space::Strip { 92.0 } else { PLOT_HEIGHT };
        rows.extend(run.chunks(2).map(|row| (row.len(), height)));
    }
    rows
}

/// The height that the panels under the main one would like.
pub(crate) fn extra_height(panels: &[Panel]) -> f64 {
    rows(panels).iter().map(|row| row.1).sum()
}

pub(crate) fn places(panels: &[Panel], size: DVec2) -> Vec<Place> {
    let place = |outer: Rect, header_rows: f64| {
        let min = outer.min + DVec2::new(LEFT, 6.0 + header_rows * HEADER_ROW);
        Place {
            outer,
            area: Rect { min, max: (outer.max - DVec2::new(RIGHT, TICK_ROW)).max(min + 8.0) },
        }
    };
    let extra = extra_height(panels);
    let squeeze = (0.55 * size.y / extra.max(1.0)).min(1.0);
    let mut top = size.y - extra * squeeze;
    let mut places =
        vec![place(Rect::new(0.0, 0.0, size.x, top), if size.x < NARROW { 2.0 } else { 1.0 })];
    if size.x > PHONE && panels.first().is_some_and(|panel| panel.space == Space::Solid) {
        places[0].area.min.x += VIEW_BUTTONS;
    }
    for (count, height) in rows(panels) {
        let (width, bottom) = (size.x / count as f64, top + height * squeeze);
        places.extend(
            (0..count).map(|i| {
                place(Rect::new(i as f64 * width, top, (i + 1) as f64 * width, bottom), 1.0)
            }),
        );
        top = bottom;
    }
    places
}
