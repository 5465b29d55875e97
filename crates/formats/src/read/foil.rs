//! Airfoils, in Selig's layout (once round from the tail) and Lednicer's (each side from the nose).

use super::Notes;
use super::cells::{Row, not_a_number};
use crate::Shapes;
use crate::error::Result;
use crate::number::decimal;
use batten_geometry::DVec3;

/// Fewer points than this are not taken for a foil.
const FEWEST: usize = 7;

#[derive(Clone, Copy)]
struct Entry {
    line: usize,
    point: DVec3,
}

/// A row of two numbers. Old tables put some in brackets.
fn pair(row: &Row) -> Option<DVec3> {
    let bracketed = |text: &str| {
        decimal(text.strip_prefix('(')?.strip_suffix(')')?).filter(|value| value.is_finite())
    };
    match &row.cells[..] {
        [x, y] if !row.comment => {
            Some(DVec3::new(x.number?, y.number.or_else(|| bracketed(&y.text))?, 0.0))
        }
        _ => None,
    }
}

/// Old tables print dots for a station that has no ordinate.
fn is_dotted(row: &Row) -> bool {
    matches!(&row.cells[..], [x, y] if x.number.is_some() && y.text.chars().all(|c| ".…".contains(c)))
}

fn x_range(points: &[DVec3]) -> (f64, f64) {
    points
        .iter()
        .fold((f64::MAX, f64::MIN), |(low, high), point| (low.min(point.x), high.max(point.x)))
}

/// Whether points run from a tail on the right round a nose and back, at any size.
pub(crate) fn is_outline(points: &[DVec3]) -> bool {
    let (low, high) = x_range(points);
    let (chord, [first, .., last]) = (high - low, points) else { return false };
    let travelled: f64 = points.windows(2).map(|pair| (pair[1].x - pair[0].x).abs()).sum();
    let height = points.iter().map(|point| (point.y - first.y).abs()).fold(0.0, f64::max);
    points.len() >= FEWEST
        && first.x.min(last.x) > high - 0.25 * chord
        && travelled < 2.6 * chord
        && height < 0.48 * chord
}

/// Twice the area, positive if the points run anticlockwise.
pub(crate) fn signed_area(points: &[DVec3]) -> f64 {
    points.iter().zip(points.iter().cycle().skip(1)).map(|(a, b)| a.x * b.y - b.x * a.y).sum()
}

fn points(entries: &[Entry]) -> Vec<DVec3> {
    entries.iter().map(|entry| entry.point).collect()
}

/// Puts two sides that are listed one after the other into one run from the tail. Returns how many
/// points the first side had, if there were two.
fn join_sides(entries: &mut [Entry]) -> Option<usize> {
    let (low, high) = x_range(&points(entries));
    let share = |entry: &Entry| (entry.point.x - low) / (high - low);
    let from_nose = share(entries.first()?) < 0.1;
    let restarts = |pair: &[Entry]| {
        if from_nose {
            share(&pair[0]) > 0.75 && share(&pair[1]) < 0.25
        } else {
            share(&pair[0]) < 0.1 && share(&pair[1]) > 0.9
        }
    };
    let split = entries.windows(2).position(restarts)? + 1;
    if from_nose != (share(entries.last()?) > 0.5) {
        return None;
    }
    let (first, second) = entries.split_at_mut(split);
    (if from_nose { first } else { second }).reverse();
    Some(split)
}

pub(super) fn read(rows: &[Row], file_name: &str, notes: &mut Notes) -> Result<Option<Shapes>> {
    let Some(first) = rows.iter().position(|row| pair(row).is_some() || is_dotted(row)) else {
        return Ok(None);
    };
    let is_words = |row: &Row| {
        !row.comment
            && pair(row).is_none()
            && !is_dotted(row)
            && row.cells[0].number.is_none()
            && row.cells.last().is_some_and(|cell| cell.number.is_none() || row.cells.len() > 2)
    };
    let heads_columns = |row: &&Row| {
        row.cells.len() == 2
            && super::columns::names_axes(&[row.text(0).to_owned(), row.text(1).to_owned()])
    };
    if rows[..first]
        .iter()
        .filter(heads_columns)
        .any(|row| !row.text(0).to_lowercase().contains('x'))
    {
        return Ok(None);
    }
    let titles: Vec<&Row> =
        rows[..first].iter().filter(|row| !row.comment && !heads_columns(row)).collect();

    // Words end the foil, unless only half of it has been seen: then they head its other side.
    let (mut entries, mut end, mut fault) = (Vec::new(), rows.len(), None);
    let (mut dotted, mut headings) = (Vec::new(), Vec::new());
    for (index, row) in rows.iter().enumerate().skip(first).filter(|(_, row)| !row.comment) {
        match pair(row) {
            Some(point) => entries.push(Entry { line: row.line, point }),
            None if is_dotted(row) => dotted.push(row.line),
            None if is_words(row)
                && headings.is_empty()
                && row.source.to_lowercase().contains("lower") =>
            {
                headings.push(row.line)
            }
            None if is_words(row) => {
                end = index;
                break;
            }
            None => fault = fault.or(Some(row)),
        }
    }

    let mut said = Notes::default();
    let counts =
        entries.first().map(|entry| entry.point).filter(|counts| is_counts(*counts, &entries[1..]));
    entries.drain(..usize::from(counts.is_some()));
    drop_strays(&mut entries, &mut said);
    let listed = entries.len();
    let split = join_sides(&mut entries);
    let (low, high) = x_range(&points(&entries));
    let percent = (90.0..=110.0).contains(&high) && low.abs() < 5.0;
    // One element of a wing with a flap spans only a part of 0…1.
    let element = !titles.is_empty() && (0.6..=1.3).contains(&high) && (-0.3..0.9).contains(&low);
    let unit = element || ((0.9..=1.3).contains(&high) && low.abs() < 0.05);
    if !(is_outline(&points(&entries))
        && (unit || (percent && !titles.is_empty()) || counts.is_some()))
    {
        if counts.is_some() || (unit && !titles.is_empty() && listed >= 3 * FEWEST) {
            notes.add("If this is an airfoil, it does not go round both sides, so it was read as a list of points.");
        }
        return Ok(counts.map(|_| Shapes::Points { points: points(&entries), dimension: 2 }));
    }
    // A few points after the words are the rest of this foil, and the words a mistake in it.
    let later = rows[end..].iter().filter(|row| pair(row).is_some()).count();
    if let Some(row) = fault.or(rows.get(end).filter(|_| (1..FEWEST).contains(&later))) {
        return Err(
            match row
                .cells
                .iter()
                .position(|cell| cell.number.is_none())
                .or((row.cells.len() < 2).then_some(1))
            {
                Some(column) => not_a_number(row, column),
                None => crate::ReadError::broken(
                    row.line,
                    "a point of an airfoil has two numbers, but this row has more",
                ),
            },
        );
    }

    notes.sentences.append(&mut said.sentences);
    notes.at_lines(
        "Further title lines were skipped",
        &titles.iter().skip(1).map(|row| row.line).chain(headings).collect::<Vec<_>>(),
    );
    notes.at_lines("Stations without an ordinate were skipped", &dotted);
    notes.at_lines(
        "Ordinates in brackets were read as they are",
        &rows[first..end]
            .iter()
            .filter(|row| pair(row).is_some() && row.numbers().is_none())
            .map(|row| row.line)
            .collect::<Vec<_>>(),
    );
    match later {
        FEWEST.. => notes.add(format!(
            "A second foil starts at line {}. Only the first was read.",
            rows[end].line
        )),
        _ => notes.at_lines(
            "Notes after the points were skipped",
            &rows[end..].iter().filter(|row| !row.comment).map(|row| row.line).collect::<Vec<_>>(),
        ),
    }
    if let Some(split) = split {
        notes.add("The two sides are listed separately, as in Lednicer’s layout. They were joined to run from the tail round the nose.");
        if let Some(counts) =
            counts.filter(|counts| (counts.x, counts.y) != (split as f64, (listed - split) as f64))
        {
            notes.add(format!("The file counts {} and {} points, but its sides have {split} and {}. All were read.", counts.x, counts.y, listed - split));
        }
    }
    let name = titles
        .first()
        .map_or(file_name.rsplit_once('.').map_or(file_name, |(stem, _)| stem), |row| row.source);
    let name = name.trim_matches(|c: char| c.is_whitespace() || ",;\"".contains(c)).to_owned();
    Ok(Some(Shapes::Foil { name, points: tidy(entries, percent, notes) }))
}

/// Whether a first row is Lednicer's two counts: whole numbers, and off the foil that follows.
fn is_counts(row: DVec3, rest: &[Entry]) -> bool {
    if rest.len() < FEWEST {
        return false;
    }
    let (low, high) = x_range(&points(rest));
    let whole = row.x.fract() == 0.0 && row.y.fract() == 0.0 && row.x >= 3.0 && row.y >= 0.0;
    let adds_up = row.y >= 3.0
        && (row.x + row.y - rest.len() as f64).abs() <= 2.0
        && rest[0].point.x - low < 0.1 * (high - low)
        && (90.0..=110.0).contains(&high);
    whole && ((high < 1.5 && high > 0.6 && low > -0.3) || adds_up)
}

/// Drops an end point such as (100, 0) from a table that is otherwise in fractions of the chord.
fn drop_strays(entries: &mut Vec<Entry>, notes: &mut Notes) {
    let stray = |entry: &Entry| entry.point.x >= 100.0 && entry.point.y == 0.0;
    if entries.len() > FEWEST
        && entries[1..entries.len() - 1].iter().all(|entry| entry.point.x.abs() < 1.5)
    {
        notes.at_lines(
            "A stray point far behind the tail was left out",
            &entries
                .iter()
                .filter(|entry| stray(entry))
                .map(|entry| entry.line)
                .collect::<Vec<_>>(),
        );
        entries.retain(|entry| !stray(entry));
    }
}

/// Merges repeats, puts the upper side first, and scales per cent to fractions.
fn tidy(mut entries: Vec<Entry>, percent: bool, notes: &mut Notes) -> Vec<DVec3> {
    let repeats: Vec<usize> = entries
        .windows(2)
        .filter(|pair| pair[0].point == pair[1].point)
        .map(|pair| pair[0].line.max(pair[1].line))
        .collect();
    notes.at_lines("Repeated points were merged", &repeats);
    entries.dedup_by_key(|entry| entry.point);
    let mut points = points(&entries);
    if signed_area(&points) < 0.0 {
        notes.add("The lower side came first, so the order was reversed.");
        points.reverse();
    }
    if percent {
        notes.add("The coordinates are in per cent of the chord, and were divided by 100.");
        // Moving the decimal point gives the very number that a table in fractions would hold.
        let hundredth = |value: f64| format!("{value}e-2").parse().unwrap_or(value / 100.0);
        points.iter_mut().for_each(|point| *point = point.map(hundredth));
    }
    points
}
