//! Points that are not written one to a row: in brackets, sideways, or a foil's sides abreast.

use super::cells::{Cell, Row, not_a_number};
use super::{Notes, columns, foil, table};
use crate::Shapes;
use crate::error::{ReadError, Result};
use batten_geometry::DVec3;

/// Where a list opens on this line, after a name such as `P =` or `array` or none.
fn opening(line: &str) -> Option<usize> {
    let at = line.find(['(', '[', '（', '［'])?;
    let name = line[..at].trim_matches(|c: char| c.is_whitespace() || c == '"');
    ((name.is_empty() || name.ends_with(['=', 'y'])) && line[at..].chars().all(is_bare))
        .then_some(at)
}

fn is_bare(c: char) -> bool {
    c.is_ascii_digit() || c.is_whitespace() || "+-−.eE,;()[]（）［］，\"".contains(c)
}

/// A list as Python, NumPy, MATLAB or a textbook writes it, with one point on each line instead.
/// Titles and comments may stand above it.
pub(super) fn unbracketed(text: &str) -> Option<String> {
    let mut start = 0;
    let at = text.split_inclusive('\n').find_map(|line| {
        let at = opening(line);
        let is_data = line.trim_start().starts_with(|c: char| c.is_ascii_digit() || c == '-');
        if at.is_some() || is_data {
            return Some(at);
        }
        start += line.len();
        None
    })??;
    let (titles, list) = (&text[..start], &text[start + at..]);
    if !list.chars().all(is_bare) {
        return None;
    }
    let plain = |c: char| match c {
        '（' | '［' => Some('('),
        '）' | '］' => Some(')'),
        '，' => Some(','),
        _ => (c != '"').then_some(c),
    };
    let list: String = list.chars().filter_map(plain).collect();
    // Under a title, a bracket may only be more of the title.
    let end = list.trim_end_matches(|c: char| c.is_whitespace() || ",;".contains(c));
    if !titles.trim().is_empty() && !end.ends_with([')', ']']) {
        return None;
    }
    let matrix = list.matches(['(', '[']).count() == 1;
    let line = |line: &str| {
        line.split(|c| c == ')' || c == ']' || (matrix && c == ';'))
            .map(|point| point.trim_matches(|c: char| c.is_whitespace() || ",;([".contains(c)))
            .filter(|point| !point.is_empty())
            .collect::<Vec<_>>()
            .join("\n")
    };
    let lines: Vec<String> = list.split('\n').map(line).collect();
    Some(titles.to_owned() + &lines.join("\n"))
}

/// Whether a row has two numbers or more, as a title or a comment has not.
fn has_numbers(row: &Row) -> bool {
    row.cells.iter().filter(|cell| cell.number.is_some()).nth(1).is_some()
}

/// pandas heads unnamed columns 0, 1, 2 and numbers the rows from 0. This names the columns.
pub(super) fn name_data_frame(rows: &mut [Row], notes: &mut Notes) {
    let first = rows.iter().position(has_numbers).unwrap_or(0);
    let Some((heading, body)) = rows[first..].split_first_mut() else { return };
    let body = body.iter().filter(|row| has_numbers(row) && !table::is_summary(row));
    let counts = |(i, cell): (usize, &Cell)| cell.number == Some(i as f64);
    if (3..=4).contains(&heading.cells.len())
        && heading.text(0).is_empty()
        && heading.cells[1..].iter().enumerate().all(counts)
        && body.map(|row| &row.cells[0]).enumerate().all(counts)
    {
        for (cell, name) in heading.cells[1..].iter_mut().zip(["x", "y", "z"]) {
            *cell = Cell { text: name.into(), number: None };
        }
        notes.add("The first row and column only count, so the rest were read as points. If this is a table of offsets, write “station” in its corner.");
    }
}

/// A row of x, a row of y and perhaps one of z, each after its name.
pub(super) fn sideways(all: &[Row], notes: &mut Notes) -> Result<Option<Shapes>> {
    let (mut rows, titles): (Vec<&Row>, Vec<&Row>) = all
        .iter()
        .filter(|row| !row.comment)
        .partition(|row| has_numbers(row) && !table::is_summary(row));
    if !(2..=3).contains(&rows.len()) || rows.iter().any(|row| row.cells[0].number.is_some()) {
        return Ok(None);
    }
    let axis = |row: &Row| columns::axis(row.text(0));
    rows.sort_by_key(|row| axis(row).unwrap_or(1));
    // The second row may be called anything, such as f(x).
    if rows.iter().enumerate().any(|(i, row)| axis(row).unwrap_or(1) != i) {
        return Ok(None);
    }
    let mut points = vec![DVec3::ZERO; rows[0].cells.len() - 1];
    for (axis, row) in rows.iter().enumerate() {
        if row.cells.len() != points.len() + 1 {
            let cause =
                format!("the row has {} values, but x has {}", row.cells.len() - 1, points.len());
            return Err(ReadError::broken(row.line, cause));
        }
        for (column, point) in (1..).zip(&mut points) {
            point[axis] = row.cells[column].number.ok_or_else(|| not_a_number(row, column))?;
        }
    }
    notes.add("The coordinates are in rows, so each column was read as a point.");
    notes.at_lines(
        "Titles and totals were skipped",
        &titles.iter().map(|row| row.line).collect::<Vec<_>>(),
    );
    Ok(Some(Shapes::Points { points, dimension: rows.len() }))
}

/// The columns of x and y for each side of a foil, if these are the headings of one.
fn side_columns(heading: &Row) -> Option<[[usize; 2]; 2]> {
    let word = |column: usize| heading.text(column).to_lowercase().replace([' ', '_'], "");
    let side = |column: usize| {
        let word = word(column);
        ["upper", "lower"].iter().any(|side| word.contains(side))
            || ["yu", "yl"].iter().any(|side| word.starts_with(side))
    };
    let axis = |column: usize| match columns::axis(heading.text(column)) {
        None if word(column).starts_with('x') => Some(0),
        None if side(column) => Some(1),
        axis => axis,
    };
    let named = |wanted: usize| -> Vec<usize> {
        (0..heading.cells.len().min(64)).filter(|&column| axis(column) == Some(wanted)).collect()
    };
    // Some tables call the ordinate z.
    let ordinates = [1, 2].map(named).into_iter().find(|columns| !columns.is_empty())?;
    match (&named(0)[..], &ordinates[..]) {
        (&[x, other_x], &[y, other_y]) => Some([[x, y], [other_x, other_y]]),
        (&[x], &[y, other_y]) if side(y) && side(other_y) => Some([[x, y], [x, other_y]]),
        ([], [1, 2]) if side(1) && side(2) => Some([[0, 1], [0, 2]]),
        ([], [1, 3]) => Some([[0, 1], [2, 3]]),
        _ => None,
    }
}

/// A foil headed “x, upper, lower”, or with an x and a y for each side.
pub(super) fn sides_abreast(all: &[Row], name: &str, notes: &mut Notes) -> Result<Option<Shapes>> {
    // A row of units may come under the headings, and titles with numbers in them above.
    let headed = |first: usize| {
        let mut above = (first.saturating_sub(2)..first).rev();
        above.find_map(|heading| Some((heading, first, side_columns(&all[heading])?)))
    };
    let mut starts = (0..all.len()).filter(|&row| has_numbers(&all[row])).take(8);
    let Some((heading, first, pairs)) = starts.find_map(headed) else { return Ok(None) };
    let mut rows = all[..heading].to_vec();
    for [x, y] in pairs {
        for row in all[first..].iter().filter(|row| !row.comment && !row.text(y).is_empty()) {
            let missing = |&at: &usize| row.cells.get(at).is_none_or(|cell| cell.number.is_none());
            if let Some(column) = [x, y].into_iter().find(missing) {
                return Err(not_a_number(row, column));
            }
            let cells = vec![row.cells[x].clone(), row.cells[y].clone()];
            rows.push(Row { cells, after_gap: false, ..*row });
        }
    }
    let foil = foil::read(&rows, name, notes)?;
    if foil.is_some() {
        notes.add("The two sides stand in columns beside each other, and were joined.");
        let units: Vec<usize> = all[heading + 1..first].iter().map(|row| row.line).collect();
        notes.at_lines("The row under the headings was skipped", &units);
    }
    Ok(foil)
}
