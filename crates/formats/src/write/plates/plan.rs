//! Lines and text on a page, whatever the format, and the pieces drawn at true scale.

use super::Unit;
use batten_geometry::developable::{Pattern, nest};
use batten_geometry::{DVec2, Result};

/// What a line or a text is for.
#[derive(Clone, Copy, PartialEq)]
pub enum Layer {
    /// The fill of a glue tab.
    Tab,
    Bend,
    /// Where a glue tab is folded.
    Fold,
    Mark,
    Cut,
    Label,
}

/// y runs up the page.
pub enum Item {
    Path {
        layer: Layer,
        points: Vec<DVec2>,
        closed: bool,
    },
    /// `at` is the left end of the baseline, and `height` that of a capital. The text is our own,
    /// in ASCII but for the degree sign.
    Text {
        at: DVec2,
        height: f64,
        text: String,
    },
}

pub struct Page {
    pub size: DVec2,
    /// The width of a cut line.
    pub pen: f64,
    pub items: Vec<Item>,
}

/// The size of a sans-serif font over the height of its capitals.
pub const FONT_SIZE: f64 = 1.4;

/// How a pattern is put on a page.
#[derive(Clone, Copy)]
pub struct Placing {
    pub scale: f64,
    pub shift: DVec2,
}

impl Placing {
    pub fn at(self, point: DVec2) -> DVec2 {
        point * self.scale + self.shift
    }
}

/// The lowest corner of the box round some points, and its size.
pub fn bounds(points: &[DVec2]) -> (DVec2, DVec2) {
    let low = points.iter().copied().fold(DVec2::MAX, DVec2::min);
    (low, points.iter().copied().fold(DVec2::MIN, DVec2::max) - low)
}

/// A length to three digits or so, without an exponent or trailing zeros.
pub fn short(value: f64) -> String {
    let decimals = (2.0 - value.log10().floor()).clamp(0.0, 20.0) as usize;
    format!("{value:.decimals$}").parse().unwrap_or(value).to_string()
}

/// Half the width and half the height of a text.
fn reach(text: &str, height: f64) -> DVec2 {
    DVec2::new(0.39 * text.chars().count() as f64, 0.5) * height
}

impl Page {
    pub fn path(&mut self, layer: Layer, points: Vec<DVec2>, closed: bool) {
        self.items.push(Item::Path { layer, points, closed });
    }

    pub fn text(&mut self, at: DVec2, height: f64, text: impl Into<String>) {
        self.items.push(Item::Text { at, height, text: text.into() });
    }

    /// Centres a text on a point.
    pub fn label(&mut self, centre: DVec2, height: f64, text: &str) {
        self.text(centre - reach(text, height), height, text);
    }

    /// Draws what lies inside a piece's outline: its bend lines, matching marks and name, and with
    /// `angles` the angle of each bend that has room for it.
    pub fn annotate(&mut self, pattern: &Pattern, placing: Placing, height: f64, angles: bool) {
        let mut labels: Vec<(DVec2, f64, String)> = Vec::new();
        let is_clear = |labels: &[(DVec2, f64, String)], centre: DVec2, half: DVec2| {
            labels.iter().all(|(other, size, text)| {
                (centre - *other).abs().cmpgt(half + reach(text, 1.2 * size)).any()
            })
        };
        // A label that would hit another moves on by `step`s, or else stays where it was to be.
        let mut add = |first: DVec2, step: DVec2, size: f64, text: String| {
            let mut places = (0..5).map(|k| first + f64::from(k) * step);
            let place = places.find(|&place| is_clear(&labels, place, reach(&text, size)));
            labels.push((place.unwrap_or(first), size, text));
        };
        for edge in &pattern.edges {
            let Some(seam) = edge.seam else { continue };
            for (&(point, inward), letter) in edge.marks.iter().zip('a'..) {
                let text = match edge.marks.len() {
                    1 => seam.to_string(),
                    _ => format!("{seam}{letter}"),
                };
                let (point, half) = (placing.at(point), reach(&text, height));
                self.path(Layer::Mark, vec![point, point + 0.7 * height * inward], false);
                add(
                    point + inward * (height + inward.abs().dot(half)),
                    inward * height,
                    height,
                    text,
                );
            }
        }
        let name = pattern.name.clone();
        let step = if name.len() > 3 { DVec2::Y } else { DVec2::X };
        add(placing.at(pattern.centre), step * height, 1.5 * height, name);
        for &(ends, angle) in &pattern.bends {
            let [a, b] = ends.map(|end| placing.at(end));
            self.path(Layer::Bend, vec![a, b], false);
            // Adding 0 turns −0 into 0.
            let text = format!("{:.1}°", (10.0 * angle).round() / 10.0 + 0.0);
            let (half, aside) = (reach(&text, 0.8 * height), (b - a).normalize_or_zero().perp());
            let beside = aside * (0.3 * height + aside.abs().dot(half));
            let clear = |centre: &DVec2| is_clear(&labels, *centre, half);
            let place =
                [beside, -beside].map(|shift| a.midpoint(b) + shift).into_iter().find(clear);
            let wanted = angles && a.distance(b) > 2.0 * height;
            labels.extend(place.filter(|_| wanted).map(|place| (place, 0.8 * height, text)));
        }
        labels.iter().for_each(|(centre, height, text)| self.label(*centre, *height, text));
    }
}

/// A sentence on the plates that will not take their shape by bending alone, if there are any.
pub fn warning(patterns: &[Pattern]) -> Option<String> {
    let warped = patterns.iter().filter(|pattern| pattern.warp > Pattern::NOTICEABLE_WARP);
    // The two sides are alike.
    let plates: Vec<String> = warped
        .filter_map(|pattern| {
            Some(format!("{} ({:.0}°)", pattern.name.strip_suffix('P')?, pattern.warp))
        })
        .collect();
    (!plates.is_empty()).then(|| {
        format!("Warning: bending alone will not shape these warped plates: {}.", plates.join(", "))
    })
}

/// Every piece on one page, with its lengths multiplied by `scale`.
pub fn full_size(patterns: &[Pattern], unit: Unit, scale: f64) -> Result<Page> {
    let outlines: Vec<Vec<DVec2>> = (patterns.iter())
        .map(|pattern| pattern.outline().into_iter().map(|point| point * scale).collect())
        .collect();
    let width = outlines.iter().map(|outline| bounds(outline).1.x).fold(0.0, f64::max);
    let (height, margin) = (width / 220.0, width / 40.0);
    let places = nest(&outlines, DVec2::new(width, f64::INFINITY), width / 80.0)?;
    let mut page = Page { size: DVec2::ZERO, pen: width / 2500.0, items: Vec::new() };
    let mut top: f64 = 0.0;
    for ((pattern, outline), (_, shift)) in patterns.iter().zip(outlines).zip(places) {
        let shift = shift + margin;
        let outline: Vec<DVec2> = outline.into_iter().map(|point| point + shift).collect();
        top = outline.iter().map(|point| point.y).fold(top, f64::max);
        page.path(Layer::Cut, outline, true);
        page.annotate(pattern, Placing { scale, shift }, height, true);
    }
    let title = format!(
        "Scale 1:1. The longest piece spans {} {}. Seen from outside the hull: a positive bend turns away from you. Marks with the same label meet.",
        short(width / scale),
        unit.symbol()
    );
    page.text(DVec2::new(margin, top + margin), 1.4 * height, title);
    if let Some(warning) = warning(patterns) {
        page.text(DVec2::new(margin, margin / 3.0), 1.4 * height, warning);
    }
    page.size = DVec2::new(width + 2.0 * margin, top + 2.0 * margin);
    page.size.y += 1.4 * height;
    Ok(page)
}
