//! A boat builder's table: station positions, then heights and widths for each named chine.

use super::Notes;
use super::cells::{Row, not_a_number};
use crate::Shapes;
use crate::error::{ReadError, Result};
use crate::number::excerpt;
use crate::write::Unit;
use batten_geometry::DVec3;
use std::collections::BTreeMap;

#[derive(Clone, Copy, PartialEq)]
enum Measure {
    Length,
    Height,
    Width,
}

fn measure(text: &str) -> Option<Measure> {
    let word = text.to_lowercase().replace([' ', '-', '_'], "");
    match word.trim_end_matches('s') {
        "length" | "station" | "position" => Some(Measure::Length),
        "height" => Some(Measure::Height),
        "width" | "breadth" | "halfbreadth" | "halfwidth" => Some(Measure::Width),
        _ => None,
    }
}

/// Feet, inches and eighths as feet. A closing + or − is a sixteenth more or less.
fn feet(text: &str) -> Option<f64> {
    let (text, sixteenth) = text
        .strip_suffix('+')
        .map(|rest| (rest, 0.5))
        .or(text.strip_suffix('-').map(|rest| (rest, -0.5)))
        .unwrap_or((text, 0.0));
    let parts: Vec<u16> =
        text.split(['-', '–', '−']).map(|part| part.trim().parse().ok()).collect::<Option<_>>()?;
    match parts[..] {
        [feet @ 0..1900, inches @ 0..12, eighths @ 0..8] => Some(
            (f64::from(feet) * 96.0 + f64::from(inches) * 8.0 + f64::from(eighths) + sixteenth)
                / 96.0,
        ),
        _ => None,
    }
}

/// The values of one row, `None` where the chine does not reach a station.
fn values(row: &Row) -> Result<Vec<Option<f64>>> {
    let value = |column: usize| match row.text(column) {
        "" | "x" | "X" | "-" | "–" | "—" => Ok(None),
        text => row.cells[column]
            .number
            .or_else(|| feet(text))
            .map(Some)
            .ok_or_else(|| not_a_number(row, column)),
    };
    (2..row.cells.len()).map(value).collect()
}

pub(super) fn read(all: &[Row], notes: &mut Notes) -> Result<Option<Shapes>> {
    let rows: Vec<&Row> = all.iter().filter(|row| !row.comment).collect();
    let opening = |wanted: Measure| {
        rows.iter().rposition(|row| row.cells.len() > 3 && measure(row.text(0)) == Some(wanted))
    };
    let (Some(start), Some(_), Some(_)) =
        (opening(Measure::Length), opening(Measure::Height), opening(Measure::Width))
    else {
        return Ok(None);
    };
    let xs = values(rows[start])?;

    let (mut heights, mut widths, mut skipped, mut current) =
        (Vec::new(), BTreeMap::new(), Vec::new(), None);
    for row in rows.iter().filter(|row| row.line != rows[start].line) {
        current = if row.text(0).is_empty() { current } else { measure(row.text(0)) };
        let name = row.text(1).to_lowercase();
        match current {
            Some(Measure::Height | Measure::Width) if row.cells.len() > xs.len() + 2 => {
                return Err(ReadError::broken(
                    row.line,
                    format!(
                        "the row has {} values, but there are {} stations",
                        row.cells.len() - 2,
                        xs.len()
                    ),
                ));
            }
            Some(Measure::Height) => heights.push((name, row)),
            Some(Measure::Width) if widths.insert(name.clone(), row).is_none() => {}
            Some(Measure::Width) => {
                return Err(ReadError::ambiguous(
                    row.line,
                    format!("“{}” has two rows of widths", excerpt(&name)),
                ));
            }
            _ if row.line > rows[start].line && row.cells.len() > 3 && values(row).is_ok() => {
                return Err(ReadError::broken(
                    row.line,
                    format!("“{}” is neither heights nor widths", excerpt(row.text(0))),
                ));
            }
            _ => skipped.push(row.line),
        }
    }

    let (mut chines, mut gaps) = (Vec::new(), Vec::new());
    for (name, row) in &heights {
        let widths = widths.remove(name).ok_or_else(|| {
            ReadError::broken(
                row.line,
                format!("“{}” has heights but no widths of its own", excerpt(name)),
            )
        })?;
        let chine: Vec<DVec3> = xs
            .iter()
            .zip(values(widths)?)
            .zip(values(row)?)
            .filter_map(|((&x, y), z)| Some(DVec3::new(x?, y?, z?)))
            .collect();
        if chine.is_empty() {
            return Err(ReadError::broken(
                row.line,
                format!("“{}” has no station with both a height and a width", excerpt(name)),
            ));
        }
        gaps.extend((chine.len() < xs.len()).then_some(row.line));
        chines.push(chine);
    }
    if let Some((name, row)) = widths.first_key_value() {
        return Err(ReadError::broken(
            row.line,
            format!("“{}” has widths but no heights", excerpt(name)),
        ));
    }

    let names: Vec<String> = heights.iter().take(20).map(|(name, _)| excerpt(name)).collect();
    notes.add(format!("The curves are, in order: {}.", names.join(", ")));
    notes.at_lines("Stations that a chine does not reach were left out of it", &gaps);
    notes.at_lines("Titles, headings and notes were skipped", &skipped);
    if rows.iter().flat_map(|row| &row.cells).any(|cell| feet(&cell.text).is_some()) {
        notes.unit = Some(Unit::Feet);
        notes.add("Feet, inches and eighths were converted to feet.");
    }
    turn_upright(
        &mut chines,
        &heights.iter().map(|(name, _)| name.as_str()).collect::<Vec<_>>(),
        notes,
    );
    Ok(Some(Shapes::Polylines { polylines: chines, dimension: 3 }))
}

/// A boat that is built upside down has its heights measured downwards, which puts its sheer
/// below all its other chines.
fn turn_upright(chines: &mut [Vec<DVec3>], names: &[&str], notes: &mut Notes) {
    let level =
        |chine: &Vec<DVec3>| chine.iter().map(|point| point.z).sum::<f64>() / chine.len() as f64;
    let Some(sheer) = names
        .iter()
        .position(|name| ["sheer", "gunwale", "deck"].iter().any(|word| name.contains(word)))
    else {
        return;
    };
    let lowest = level(&chines[sheer]);
    if chines.len() > 1
        && chines.iter().enumerate().all(|(i, chine)| i == sheer || level(chine) > lowest)
    {
        let base = chines.iter().flatten().map(|point| point.z).fold(f64::MIN, f64::max);
        chines.iter_mut().flatten().for_each(|point| point.z = base - point.z);
        notes.add("The heights run downward, so they were turned to run up from the lowest point of the boat.");
    }
}
