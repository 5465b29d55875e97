//! Flat pieces packed one above another.

use crate::{DVec2, Error, Result, check};

/// The columns in which the top of the pile is kept.
const COLUMNS: usize = 240;

/// Packs closed outlines, in order and without turning them, on boards of this `size`. Each drops
/// as low as it can, so that curved plates lie inside one another, but stays `gap` from the rest.
///
/// Returns the board that each is on, and the shift that puts it between (0, 0) and `size`. The
/// height may be infinite.
pub fn nest(outlines: &[Vec<DVec2>], size: DVec2, gap: f64) -> Result<Vec<(usize, DVec2)>> {
    check::finite("the width or the gap, number", &[size.x, gap])?;
    let pitch = size.x / COLUMNS as f64;
    let margin = ((gap / pitch).ceil() as usize).min(COLUMNS);
    let (mut boards, mut places) = (Vec::<Vec<f64>>::new(), Vec::new());
    for (index, outline) in outlines.iter().enumerate() {
        let low = outline.iter().copied().fold(DVec2::MAX, DVec2::min);
        let extent = outline.iter().copied().fold(DVec2::MIN, DVec2::max) - low;
        let sound = pitch > 0.0 && outline.iter().all(|point| point.is_finite());
        if !(sound && extent.cmpge(DVec2::ZERO).all() && extent.cmple(size).all()) {
            let message = format!("piece {index} does not fit on a board {} by {}", size.x, size.y);
            return Err(Error::Method { code: "no-room", message });
        }
        let profile = profile(outline, low, pitch);
        let last = (((size.x - extent.x) / pitch) as usize).min(COLUMNS + 1 - profile.len());
        let lowest = |pile: &[f64]| {
            let rest = |start: usize| {
                let rises = profile.iter().zip(&pile[start..]).map(|(span, top)| top - span.0);
                (start, rises.fold(0.0, higher))
            };
            let best = (0..=last).map(rest).min_by(|a, b| a.1.total_cmp(&b.1));
            best.filter(|best| best.1 + extent.y <= size.y)
        };
        let found = boards.iter().enumerate().find_map(|(k, pile)| Some((k, lowest(pile)?)));
        let (board, (start, rise)) = found.unwrap_or_else(|| {
            boards.push(vec![0.0; COLUMNS + 1]);
            (boards.len() - 1, (0, 0.0))
        });
        for (column, span) in (start..).zip(&profile) {
            let beside = column.saturating_sub(margin)..=(column + margin).min(COLUMNS);
            boards[board][beside]
                .iter_mut()
                .for_each(|top| *top = higher(*top, rise + span.1 + gap));
        }
        places.push((board, DVec2::new(start as f64 * pitch, rise) - low));
    }
    Ok(places)
}

/// `f64::max` for the inner loops, where in WebAssembly that would be a call.
fn higher(a: f64, b: f64) -> f64 {
    if b > a { b } else { a }
}

/// The bottom and the top of an outline in each column, measured from its corner `low`.
fn profile(outline: &[DVec2], low: DVec2, pitch: f64) -> Vec<(f64, f64)> {
    let mut spans = Vec::new();
    for (&a, &b) in outline.iter().zip(outline.iter().cycle().skip(1)) {
        let (a, b) = if a.x <= b.x { (a - low, b - low) } else { (b - low, a - low) };
        let [first, last] = [a, b].map(|end| ((end.x / pitch) as usize).min(COLUMNS));
        spans.resize(spans.len().max(last + 1), (f64::MAX, f64::MIN));
        let at = |column: usize| a.y + (b.y - a.y) * (column as f64 * pitch - a.x) / (b.x - a.x);
        for (column, span) in spans.iter_mut().enumerate().take(last + 1).skip(first) {
            let enters = if column == first { a.y } else { at(column) };
            let leaves = if column == last { b.y } else { at(column + 1) };
            *span = (span.0.min(enters.min(leaves)), span.1.max(enters.max(leaves)));
        }
    }
    spans
}
