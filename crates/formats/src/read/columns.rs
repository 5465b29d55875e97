//! Which columns of a table are x, y and z.

use super::Notes;
use super::cells::Row;
use crate::error::{ReadError, Result};
use crate::number::excerpt;

const COUNTERS: [&str; 15] = [
    "i", "j", "k", "n", "no", "nr", "id", "idx", "index", "point", "pt", "number", "row", "번호",
    "순번",
];

/// The words of a heading in lower case, without a unit in brackets.
fn words(heading: &str) -> Vec<String> {
    let name = heading.split(['(', '[']).next().unwrap_or_default().to_lowercase();
    // "x좌표" is x and a Korean word.
    let spaced: String = name
        .chars()
        .flat_map(|c| if c.is_ascii() { [None, Some(c)] } else { [Some(' '), Some(c)] })
        .flatten()
        .collect();
    spaced
        .split(|c: char| !c.is_alphabetic())
        .filter(|word| !word.is_empty())
        .map(str::to_owned)
        .collect()
}

/// The axis that a heading such as "X", "y/c", "z (m)" or "pos_x" names.
pub(super) fn axis(heading: &str) -> Option<usize> {
    let mut axes = words(heading)
        .into_iter()
        .filter_map(|word| ["x", "y", "z"].iter().position(|&name| word == name));
    axes.next().filter(|_| axes.next().is_none())
}

/// Whether a heading such as "No." or "Point id" is that of an index, as an empty one is.
pub(super) fn is_counter(heading: &str) -> bool {
    let words = words(heading);
    COUNTERS.contains(&words.concat().as_str())
        || words.iter().all(|word| COUNTERS.contains(&word.as_str()))
}

/// Whether headings name at least two of x, y and z.
pub(super) fn names_axes(names: &[String]) -> bool {
    names.iter().filter(|name| axis(name).is_some()).count() >= 2
}

/// A heading for each of the first `width` columns, if `row` can be read as that.
pub(super) fn headings(row: &Row, width: usize) -> Option<Vec<String>> {
    let unit = |text: &str| text.starts_with(['(', '[']);
    let mut names: Vec<String> = row.cells.iter().map(|cell| cell.text.to_string()).collect();
    if names.iter().all(|name| unit(name) || ["", "-", "–"].contains(&name.as_str())) {
        return None;
    }
    if names.len() > width {
        names.retain(|name| !unit(name));
    }
    // R and others give the column of row names no heading.
    if names.len() + 1 == width && names.iter().all(|name| axis(name).is_some()) && names.len() >= 2
    {
        names.insert(0, String::new());
    }
    (names_axes(&names) || (names.len() == width && !row.comment)).then_some(names)
}

/// Whether a column counts 0, 1, 2, … or 1, 2, 3, ….
fn counts(rows: &[&Row], column: usize) -> bool {
    let value = |row: &Row| row.cells.get(column).and_then(|cell| cell.number);
    rows.len() > 1
        && [0.0, 1.0].into_iter().any(|start| {
            rows.iter().enumerate().all(|(i, row)| value(row) == Some(start + i as f64))
        })
}

/// The columns of x, y and perhaps z, out of those that hold numbers.
pub(super) fn choose(
    numeric: &[usize],
    headings: Option<&(usize, Vec<String>)>,
    rows: &[&Row],
    notes: &mut Notes,
) -> Result<Vec<usize>> {
    let line = rows[0].line;
    let (heading_line, names) =
        headings.map_or((line, &[][..]), |(line, names)| (*line, &names[..]));
    let numbered = names.iter().all(|name| axis(name).is_none_or(|axis| axis == 0));
    let axis_of = |column: usize| {
        let place = ["x1", "x2", "x3"].iter().position(|x| names[column].eq_ignore_ascii_case(x));
        place.filter(|_| numbered).or_else(|| axis(&names[column]))
    };
    let mut chosen = Vec::new();
    for wanted in 0..3 {
        let mut named = (0..names.len()).filter(|&column| axis_of(column) == Some(wanted));
        match (named.next(), named.next()) {
            (Some(a), Some(b)) => {
                let cause = format!(
                    "“{}” and “{}” both name {}; keep one of them",
                    excerpt(&names[a]),
                    excerpt(&names[b]),
                    ["x", "y", "z"][wanted]
                );
                return Err(ReadError::ambiguous(heading_line, cause));
            }
            (None, _) if wanted == 0 && names_axes(names) => {
                let station = |&column: &usize| {
                    names.get(column).is_some_and(|name| words(name) == ["station"])
                };
                chosen.extend(numeric.iter().copied().find(station));
            }
            (column, _) => chosen.extend(column),
        }
    }
    if chosen.len() >= 2 {
        if !chosen.is_sorted() {
            notes.add("The columns were put in the order x, y, z by their headings.");
        }
    } else {
        chosen = numeric.to_vec();
        let first = chosen[0];
        let counter_heading = names.get(first).map(|name| is_counter(name));
        match (chosen.len(), counts(rows, first), counter_heading) {
            (3.., _, Some(true)) | (4, true, _) => drop(chosen.remove(0)),
            (3, true, _) => notes.add("The first column counts the rows, but was read as x. If it is an index, head the other two “x” and “y”."),
            _ => {}
        }
        if chosen.len() > 3 {
            return Err(ReadError::ambiguous(
                line,
                format!(
                    "there are {} columns of numbers; head the coordinates “x”, “y” and “z”",
                    chosen.len()
                ),
            ));
        }
    }
    let width = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    let unused = (0..width.min(64)).filter(|column| {
        !chosen.contains(column) && rows.iter().any(|row| !row.text(*column).is_empty())
    });
    let unused: Vec<String> = unused
        .map(|column| {
            names
                .get(column)
                .filter(|name| !name.is_empty())
                .map_or((column + 1).to_string(), |name| format!("“{}”", excerpt(name)))
        })
        .collect();
    if !unused.is_empty() {
        notes
            .add(format!("Columns that are not coordinates were left out: {}.", unused.join(", ")));
    }
    Ok(chosen)
}
