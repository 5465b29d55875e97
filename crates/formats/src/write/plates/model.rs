//! The pages of a paper model. Lengths are in millimetres on the paper.

use super::Unit;
use super::plan::{Layer, Page, Placing, bounds, short, warning};
use batten_geometry::developable::{Pattern, nest};
use batten_geometry::{DVec2, Result};
use std::collections::BTreeMap;

/// As long as Letter and as wide as A4, so that it prints on either without scaling.
const PAGE: DVec2 = DVec2::new(279.0, 210.0);
const MARGIN: f64 = 10.0;
/// What is left for the pieces, under the heading.
const BOARD: DVec2 = DVec2::new(259.0, 168.0);
const TAB_HEIGHT: f64 = 4.0;
/// Tabs are this short so that they can follow a curved seam.
const TAB_LENGTH: f64 = 12.0;
/// A piece narrower than this would tear at a tab.
const NARROWEST: f64 = 1.5;
const INSTRUCTIONS: [&str; 3] = [
    "Print at actual size on thin card. Cut along the solid lines, score the dashed ones, and fold the grey tabs back. The printed side is the outside.",
    "Curl each plate gently along its dotted lines. Glue each tab behind the edge that has the same number, so that the marks a, b and c meet.",
    "Start at the keel with plates 1P and 1S (port and starboard), work upwards on both sides, and close the ends last.",
];

/// A piece's outline with its tabs, each of which starts and ends on the edge that it folds on.
struct Cutout {
    outline: Vec<DVec2>,
    /// The stretch of edge under each tab, and the tab's two outer corners.
    tabs: Vec<(Vec<DVec2>, [DVec2; 2])>,
}

/// A polyline cut into `count` stretches of this `length`.
fn stretches(points: &[DVec2], count: usize, length: f64) -> Vec<Vec<DVec2>> {
    let (mut all, mut current, mut left) = (Vec::new(), vec![points[0]], length);
    for ends in points.windows(2) {
        let mut from = ends[0];
        while from.distance(ends[1]) > left && all.len() + 1 < count {
            from = from.move_towards(ends[1], left);
            current.push(from);
            all.push(std::mem::replace(&mut current, vec![from]));
            left = length;
        }
        left -= from.distance(ends[1]);
        current.push(ends[1]);
    }
    all.push(current);
    all
}

fn contains(outline: &[DVec2], point: DVec2) -> bool {
    let crosses = |(a, b): &(&DVec2, &DVec2)| {
        (a.y > point.y) != (b.y > point.y)
            && point.x < a.x + (b.x - a.x) * (point.y - a.y) / (b.y - a.y)
    };
    outline.iter().zip(outline.iter().cycle().skip(1)).filter(crosses).count() % 2 == 1
}

/// The outer corners of the tab on stretch `k` of the `count` in an edge.
fn tab(base: &[DVec2], k: usize, count: usize) -> [DVec2; 2] {
    let (from, to) = (base[0], base[base.len() - 1]);
    let (along, chord) = (to - from).normalize_and_length();
    let bulge = base.iter().map(|&point| (point - from).perp_dot(along)).fold(0.0, f64::max);
    let height = TAB_HEIGHT.min(0.45 * chord);
    // The plate behind may taper to a point, so a long seam's outer tabs taper too.
    let inset = |outer: usize| if k == outer && count > 2 { 0.7 * chord } else { 0.6 * height };
    let out = -along.perp() * (height + bulge);
    [from + out + along * inset(0), to + out - along * inset(count - 1)]
}

/// The first edge of a seam gets the tabs, except where its piece is too narrow to hold one.
fn cutouts(patterns: &[&Pattern], scale: f64) -> Vec<Cutout> {
    // For each seam that has been met, which of its stretches still need a tab, last first.
    let mut wanting: BTreeMap<usize, Vec<bool>> = BTreeMap::new();
    let cutout = |pattern: &&Pattern| {
        let (mut cutout, piece) =
            (Cutout { outline: Vec::new(), tabs: Vec::new() }, pattern.outline());
        for edge in &pattern.edges {
            let points: Vec<DVec2> = edge.points.iter().map(|&point| point * scale).collect();
            let Some(seam) = edge.seam else {
                cutout.outline.extend(&points[1..]);
                continue;
            };
            let length: f64 = points.windows(2).map(|ends| ends[0].distance(ends[1])).sum();
            let count = (length / TAB_LENGTH).round().clamp(1.0, 200.0) as usize;
            let wanted = wanting.entry(seam).or_insert_with(|| vec![true; count]);
            let count = wanted.len();
            for (k, base) in
                stretches(&points, count, length / count as f64).into_iter().enumerate()
            {
                let (from, to) = (base[0], base[base.len() - 1]);
                let inside = from.midpoint(to) + NARROWEST * (to - from).normalize_or_zero().perp();
                if wanted[k] && contains(&piece, inside / scale) {
                    let corners = tab(&base, k, count);
                    cutout.outline.extend([corners[0], corners[1], to]);
                    cutout.tabs.push((base, corners));
                    wanted[k] = false;
                } else {
                    cutout.outline.extend(&base[1..]);
                }
            }
            wanted.reverse();
        }
        cutout
    };
    patterns.iter().map(cutout).collect()
}

/// The smallest round number that is at least `least`.
fn round_up(least: f64, mantissas: &[f64]) -> f64 {
    let power = 10f64.powf(least.log10().floor());
    mantissas.iter().map(|m| m * power).find(|&round| round >= least).unwrap_or(10.0 * power)
}

fn heading(page: &mut Page, title: String, scale: f64, unit: Unit) {
    let top = PAGE.y - MARGIN;
    page.text(DVec2::new(MARGIN, top - 3.5), 3.2, title);
    for (row, line) in (0..).zip(INSTRUCTIONS) {
        page.text(DVec2::new(MARGIN, top - 10.0 - 3.8 * f64::from(row)), 2.0, line);
    }
    let length = round_up(30.0 / scale, &[1.0, 2.0, 5.0]);
    let right = PAGE.x - MARGIN;
    let (left, low) = (right - length * scale, top - 5.5);
    let bar = [(left, low + 1.5), (left, low), (right, low), (right, low + 1.5)];
    page.path(Layer::Mark, bar.map(DVec2::from).to_vec(), false);
    let text = format!("{} {} = {} mm here", short(length), unit.symbol(), short(length * scale));
    page.label(DVec2::new(left.midpoint(right), top - 2.5), 1.9, &text);
}

pub fn pages(patterns: &[Pattern], unit: Unit) -> Result<Vec<Page>> {
    let warning = warning(patterns);
    let room = BOARD - 3.0 * TAB_HEIGHT;
    let needs = patterns.iter().map(|pattern| (bounds(&pattern.outline()).1 / room).max_element());
    let least = needs.fold(0.0, f64::max) * unit.millimetres();
    let ratio = round_up(least, &[1.0, 1.2, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 7.5]);
    let scale = unit.millimetres() / ratio;
    // Small pieces go first, as nothing is packed underneath what has been placed.
    let small = |pattern: &&Pattern| bounds(&pattern.outline()).1.x * scale < BOARD.x / 3.0;
    let (small, large): (Vec<&Pattern>, Vec<&Pattern>) = patterns.iter().partition(small);
    let patterns = [small, large].concat();
    let cutouts = cutouts(&patterns, scale);
    let outlines: Vec<Vec<DVec2>> = cutouts.iter().map(|cutout| cutout.outline.clone()).collect();
    let places = nest(&outlines, BOARD, 2.5)?;

    let count = places.iter().map(|place| place.0 + 1).max().unwrap_or(1);
    let blank = |number: usize| {
        let mut page = Page { size: PAGE, pen: 0.2, items: Vec::new() };
        let title = format!("Paper hull, scale 1:{}, sheet {number} of {count}", short(ratio));
        heading(&mut page, title, scale, unit);
        if let Some(warning) = &warning {
            page.text(DVec2::new(MARGIN, PAGE.y - MARGIN - 21.4), 2.0, warning);
        }
        page
    };
    let mut pages: Vec<Page> = (1..=count).map(blank).collect();
    for ((pattern, cutout), (board, shift)) in patterns.iter().zip(cutouts).zip(places) {
        let (page, shift) = (&mut pages[board], shift + MARGIN);
        let placed =
            |points: &[DVec2]| -> Vec<DVec2> { points.iter().map(|&p| p + shift).collect() };
        for (base, [first, second]) in cutout.tabs {
            page.path(Layer::Tab, placed(&[&base[..], &[second, first]].concat()), true);
            page.path(Layer::Fold, placed(&base), false);
        }
        page.annotate(pattern, Placing { scale, shift }, 1.5, false);
        page.path(Layer::Cut, placed(&cutout.outline), true);
    }
    Ok(pages)
}
