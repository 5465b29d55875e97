//! Grids, round ticks and their numbers.

use crate::camera::Projection;
use crate::drawing::{Drawing, Level, Paint, Run, Text};
use crate::markup::num;
use crate::number::{exact, round_unit, snap};
use crate::{Ink, Panel, Rect, Space, clip, runs};
use glam::{DVec2, DVec3};

const TICK_SIZE: f64 = 12.5;
const NAME_SIZE: f64 = 15.0;

/// Multiples of a round unit of at least `least`, between `low` and `high`.
pub(crate) fn ticks(low: f64, high: f64, least: f64) -> Vec<f64> {
    let unit = round_unit(least);
    let first = (low / unit).ceil();
    (0..64)
        .map(|i| (first + f64::from(i)) * unit)
        .take_while(|&tick| tick <= high)
        .map(|tick| snap(tick, unit))
        .collect()
}

fn tick_runs(value: f64, logarithmic: bool) -> Vec<Run> {
    match logarithmic {
        true if value.fract() != 0.0 => runs::with_digits(&num(10f64.powf(value)), 2),
        true if !(-1.0..=2.0).contains(&value) => runs::prose(&format!("$10^[{value}]$")),
        true => runs::prose(&num(10f64.powf(value))),
        false if value != 0.0 && value.abs() >= 1e6 => {
            let power = value.abs().log10().floor();
            runs::with_digits(&format!("${}[×]10^[{power}]$", num(value / 10f64.powf(power))), 12)
        }
        // Most ticks are short decimals, which need neither rounding nor markup.
        false if (value * 1e4).round() / 1e4 == value => {
            vec![Run { text: exact(value).replace('-', "−"), italic: false, level: Level::Base }]
        }
        false => runs::with_digits(&num(value), 13),
    }
}

/// Draws the axes, and returns the boxes of the text that labels must keep clear of.
pub(crate) fn draw(panel: &Panel, view: &Projection, outer: &Rect, out: &mut Drawing) -> Vec<Rect> {
    let mut texts = match panel.space {
        Space::Solid => floor(panel, view, out),
        _ => flat(panel, view, out),
    };
    // Where two numbers would collide, the earlier one stays.
    let mut taken: Vec<Rect> = Vec::new();
    for mut text in texts.drain(..) {
        let bounds = text.bounds();
        text.at.x += (outer.min.x + 1.0 - bounds.min.x).max(0.0)
            + (outer.max.x - 1.0 - bounds.max.x).min(0.0);
        let bounds = text.bounds();
        let gap = DVec2::new(4.0, 1.0);
        let room = Rect { min: bounds.min - gap, max: bounds.max + gap };
        if !taken.iter().any(|other| other.overlaps(&room)) {
            taken.push(bounds);
            out.text(text);
        }
    }
    taken
}

fn flat(panel: &Panel, view: &Projection, out: &mut Drawing) -> Vec<Text> {
    let (area, strip) = (view.area, panel.space == Space::Strip);
    let name = |axis: usize| Text::new(runs::prose(panel.axis_names[axis]), NAME_SIZE, Ink::MUTED);
    let mut texts = vec![
        name(0).at(area.max.x, area.max.y + 15.0, 1.0),
        name(1).at(area.min.x - 7.0, area.min.y + 6.0, 1.0),
    ];
    texts.retain(|text| !text.runs.is_empty());
    let spacing = match panel.space {
        Space::Plane => DVec2::splat(46.0),
        _ => DVec2::new(
            (area.size().x / 5.0).clamp(34.0, 56.0),
            (area.size().y / 5.0).clamp(19.0, 38.0),
        ),
    };
    for axis in 0..if strip || !panel.y_ticks { 1 } else { 2 } {
        let (logarithmic, low, high) =
            (panel.space.logarithmic()[axis], view.window.min[axis], view.window.max[axis]);
        let whole = (logarithmic && high - low > 1.2) || (axis == 0 && panel.whole_x);
        let least = (spacing * view.per_pixel())[axis].max(if whole { 1.0 } else { 0.0 });
        for tick in ticks(low, high, least) {
            let at = view.flat_to_pixel(DVec2::splat(tick));
            let text = Text::new(tick_runs(tick, logarithmic), TICK_SIZE, Ink::MUTED);
            let ends = match axis {
                0 if strip => [DVec2::new(at.x, area.max.y), DVec2::new(at.x, area.max.y + 4.0)],
                0 => [DVec2::new(at.x, area.min.y), DVec2::new(at.x, area.max.y)],
                _ => [DVec2::new(area.min.x, at.y), DVec2::new(area.max.x, at.y)],
            };
            let origin = strip || (tick == 0.0 && !logarithmic);
            out.line(
                ends.to_vec(),
                if origin {
                    Paint::stroke(Ink::MUTED, 1.0, 0.45)
                } else {
                    Paint::stroke(Ink::RULE, 1.0, 0.6)
                },
            );
            texts.push(if axis == 0 {
                text.at(at.x, area.max.y + 16.0, 0.5)
            } else {
                text.at(area.min.x - 6.0, at.y + 4.0, 1.0)
            });
        }
    }
    if strip {
        out.line(
            vec![DVec2::new(area.min.x, area.max.y), area.max],
            Paint::stroke(Ink::MUTED, 1.2, 1.0),
        );
    }
    texts
}

/// A grid under a solid, and an upright at one corner for z.
fn floor(panel: &Panel, view: &Projection, out: &mut Drawing) -> Vec<Text> {
    let (low, high, unit) = panel.grid();
    let mut line = |a: DVec3, b: DVec3, paint: Paint| {
        for piece in clip::line(&[view.pixel(a), view.pixel(b)], &view.area).pieces {
            out.line(piece, paint);
        }
    };
    let along = |point: DVec3, axis: usize, value: f64| {
        DVec3::select([0, 1, 2].map(|k| k == axis).into(), DVec3::splat(value), point)
    };
    let corners = [low, along(low, 0, high.x), along(low, 1, high.y), along(high, 2, low.z)];
    let centre = view.pixel(corners[1].midpoint(corners[2]));
    let extreme = |key: fn(DVec2) -> f64| {
        corners
            .into_iter()
            .max_by(|&a, &b| key(view.pixel(a)).total_cmp(&key(view.pixel(b))))
            .unwrap_or(low)
    };
    let (front, left) = (extreme(|pixel| pixel.y), extreme(|pixel| -pixel.x));

    let (mut names, mut numbers) = (Vec::new(), Vec::new());
    for (axis, anchor) in [front, front, left].into_iter().enumerate() {
        let (start, end) = (along(anchor, axis, low[axis]), along(anchor, axis, high[axis]));
        // An axis seen end-on has no room for its numbers.
        if view.pixel(start).distance(view.pixel(end)) < 4.0 {
            continue;
        }
        line(start, end, Paint::stroke(Ink::MUTED, 1.0, 0.6));
        let middle = view.pixel(start.midpoint(end));
        let outward = match middle - centre {
            _ if axis == 2 => DVec2::NEG_X,
            away if away.length() > 1.0 => away.normalize_or(DVec2::Y),
            _ => DVec2::Y,
        };
        let beside = |text: Text, pixel: DVec2| {
            view.area.grown(16.0).contains(pixel).then(|| text.at(pixel.x, pixel.y + 4.0, 0.5))
        };
        names.extend(beside(
            Text::new(runs::prose(["$x$", "$y$", panel.upright_name][axis]), NAME_SIZE, Ink::MUTED),
            if view.area.contains(middle) {
                (middle + outward * 42.0).clamp(view.area.min - 15.0, view.area.max + 15.0)
            } else {
                middle + outward * 42.0
            },
        ));
        for tick in ticks(low[axis] - unit / 2.0, high[axis] + unit / 2.0, unit) {
            if axis < 2 {
                line(
                    along(corners[0], axis, tick),
                    along(along(corners[0], 1 - axis, high[1 - axis]), axis, tick),
                    Paint::stroke(Ink::RULE, 1.0, 0.9),
                );
            }
            numbers.extend(beside(
                Text::new(tick_runs(tick, false), TICK_SIZE, Ink::MUTED),
                view.pixel(along(anchor, axis, tick)) + outward * 17.0,
            ));
        }
    }
    names.extend(numbers);
    names
}

#[cfg(test)]
mod tests {
    use super::ticks;

    #[test]
    fn ticks_are_round() {
        assert_eq!(ticks(-0.05, 0.75, 0.15), [0.0, 0.2, 0.4, 0.6]);
        assert_eq!(ticks(990.0, 2100.0, 300.0), [1000.0, 1500.0, 2000.0]);
    }
}
