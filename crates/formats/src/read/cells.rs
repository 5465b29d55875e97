//! Text to rows of cells: finds the separator and the decimal mark, and takes comments out.

use super::{MAX_POINTS, Notes};
use crate::error::{ReadError, Result};
use crate::number::{Marks, decimal, excerpt, marks, with_mark};
use csv_core::{ReadFieldResult, ReaderBuilder};
use std::borrow::Cow;

/// Room for blank lines and further columns beside the most points that are read.
const MAX_LINES: usize = 5 * MAX_POINTS;
const MAX_CELLS: usize = 20 * MAX_POINTS;
/// In order of preference. `None` is any run of spaces and tabs.
const SEPARATORS: [Option<u8>; 5] = [Some(b'\t'), Some(b';'), Some(b','), Some(b'|'), None];
const COMMENTS: [&str; 4] = ["#", "//", "%", "!"];

#[derive(Debug, Clone)]
pub(super) struct Cell<'a> {
    pub text: Cow<'a, str>,
    pub number: Option<f64>,
}

#[derive(Debug, Clone)]
pub(super) struct Row<'a> {
    /// Counted from 1.
    pub line: usize,
    pub source: &'a str,
    /// Without the empty cells at the end. A comment's cells are those after its mark.
    pub cells: Vec<Cell<'a>>,
    pub comment: bool,
    /// Whether an empty line comes before it.
    pub after_gap: bool,
}

impl Row<'_> {
    /// The numbers of a row that holds nothing else.
    pub fn numbers(&self) -> Option<Vec<f64>> {
        if self.comment {
            None
        } else {
            self.cells.iter().filter(|cell| !cell.text.is_empty()).map(|cell| cell.number).collect()
        }
    }

    pub fn text(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| &cell.text)
    }

    pub fn starts_with_word(&self, word: &str) -> bool {
        let rest = self.source.trim_start().trim_start_matches('"');
        rest.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word))
            && !rest[word.len()..].starts_with(char::is_alphanumeric)
    }
}

struct Splitter {
    separator: Option<u8>,
    quoted: csv_core::Reader,
}

impl Splitter {
    fn new(separator: Option<u8>) -> Self {
        Self {
            separator,
            quoted: ReaderBuilder::new().delimiter(separator.unwrap_or(b' ')).build(),
        }
    }

    /// Each line is split by itself, so that a stray quote cannot swallow the lines after it.
    fn split<'a>(&mut self, line: &'a str, most: usize) -> Vec<Cow<'a, str>> {
        let mut cells: Vec<Cow<str>> = match self.separator {
            _ if line.contains('"') => self.unquote(line, most),
            Some(separator) => line
                .split(char::from(separator))
                .take(most)
                .map(|cell| cell.trim().into())
                .collect(),
            None => line.split_whitespace().take(most).map(Cow::from).collect(),
        };
        cells.truncate(cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1));
        cells
    }

    fn unquote(&mut self, line: &str, most: usize) -> Vec<Cow<'static, str>> {
        let spaced = if self.separator.is_none() {
            line.replace(char::is_whitespace, " ")
        } else {
            line.to_owned()
        };
        let (mut rest, mut buffer, mut filled, mut cells) =
            (spaced.as_bytes(), vec![0; spaced.len() + 1], 0, Vec::new());
        self.quoted.reset();
        while cells.len() < most {
            let (result, read, written) = self.quoted.read_field(rest, &mut buffer[filled..]);
            (rest, filled) = (&rest[read..], filled + written);
            match result {
                ReadFieldResult::InputEmpty => {}
                ReadFieldResult::Field { .. } => {
                    let cell = String::from_utf8_lossy(&buffer[..std::mem::take(&mut filled)])
                        .trim()
                        .trim_matches('"')
                        .to_owned();
                    cells.extend(
                        (self.separator.is_some() || !cell.is_empty()).then_some(cell.into()),
                    );
                }
                ReadFieldResult::OutputFull | ReadFieldResult::End => break,
            }
        }
        cells
    }
}

fn any_number(text: &str) -> Option<f64> {
    with_mark(text, '.').or_else(|| with_mark(text, ','))
}

/// The separator under which the most lines come out as clean numbers.
fn choose_separator(lines: &[&str]) -> Option<u8> {
    let filled: Vec<&str> =
        lines.iter().copied().filter(|line| line.contains(|c: char| c.is_ascii_digit())).collect();
    let sample: Vec<&str> = filled.iter().copied().step_by(filled.len() / 200 + 1).collect();
    let score = |separator: Option<u8>| {
        let mut splitter = Splitter::new(separator);
        let clean = |line: &&&str| {
            let cells = splitter.split(line, 64);
            let run_together = |cell: &Cow<str>| {
                cell.contains([' ', '\t', ',', ';', '|'])
                    && !cell.contains(char::is_alphabetic)
                    && any_number(cell).is_none()
            };
            let figures = |cell: &&Cow<str>| {
                !cell.is_empty()
                    && (any_number(cell).is_some()
                        || cell.bytes().all(|byte| byte.is_ascii_digit() || byte == b'-'))
            };
            // Spaces also cut up titles such as "Run 1 of 2", whose numbers do not stand together.
            let together = separator.is_some()
                || cells.windows(2).any(|pair| pair.iter().all(|cell| figures(&cell)));
            cells.iter().filter(figures).count() >= 2 && together && !cells.iter().any(run_together)
        };
        sample.iter().filter(clean).count()
    };
    SEPARATORS.into_iter().rev().max_by_key(|&separator| score(separator)).flatten()
}

/// The decimal mark of the whole file. Numbers that disagree about it are an error, not a guess.
fn choose_decimal_mark(rows: &[Row], separator: Option<u8>, notes: &mut Notes) -> Result<char> {
    let data = rows.iter().filter(|row| {
        !row.comment
            && row.cells.iter().filter(|cell| any_number(&cell.text).is_some()).take(2).count() == 2
    });
    let mut first: Vec<(Marks, usize, &str)> = Vec::new();
    for (row, cell) in data.flat_map(|row| row.cells.iter().map(move |cell| (row, cell))) {
        let marks = marks(&cell.text);
        if first.iter().all(|seen| seen.0 != marks) && any_number(&cell.text).is_some() {
            first.push((marks, row.line, &cell.text));
        }
    }
    let seen = |marks: Marks| {
        first.iter().find(|seen| seen.0 == marks).map(|&(_, line, text)| (line, text))
    };
    let mark = match (
        seen(Marks::Decimal('.')),
        seen(Marks::Decimal(',')),
        seen(Marks::Either(',')),
    ) {
        (Some((line, point)), Some((other, comma)), _) => {
            let cause = format!(
                "“{}” (line {line}) has a decimal point and “{}” (line {other}) a decimal comma; use one or the other",
                excerpt(point),
                excerpt(comma)
            );
            return Err(ReadError::ambiguous(line.max(other), cause));
        }
        (Some(_), None, _) | (None, None, None) => '.',
        (None, Some(_), _) => ',',
        (None, None, Some(_)) if separator == Some(b';') => ',',
        (None, None, Some((line, text))) => {
            return Err(ReadError::ambiguous(
                line,
                format!(
                    "the comma in “{text}” could mark decimals or thousands; write decimals with a point, and leave out thousands separators"
                ),
            ));
        }
    };
    if mark == ',' {
        notes.add("Commas were read as decimal marks.");
    } else if let (Some(b';'), None, Some((line, text))) =
        (separator, seen(Marks::Decimal('.')), seen(Marks::Either('.')))
    {
        notes.add(format!("The point in numbers such as “{text}” (line {line}) was read as a decimal point, not as a thousands separator."));
    }
    if let Some((line, text)) = seen(Marks::Either(if mark == '.' { ',' } else { '.' })) {
        notes.add(format!(
            "The mark in numbers such as “{text}” (line {line}) was read as a thousands separator."
        ));
    }
    Ok(mark)
}

/// The rows that are not empty.
pub(super) fn split<'a>(text: &'a str, notes: &mut Notes) -> Result<Vec<Row<'a>>> {
    let lines: Vec<&str> = text.split('\n').take(MAX_LINES + 1).collect();
    if lines.len() > MAX_LINES {
        return Err(ReadError::too_large("lines", MAX_LINES));
    }
    let separator = choose_separator(&lines);
    let (mut splitter, mut rows, mut room, mut after_gap) =
        (Splitter::new(separator), Vec::new(), MAX_CELLS, false);
    let (mut comments, mut remarks, mut touching) = (Vec::new(), Vec::new(), Vec::new());
    for (line, source) in (1..).zip(lines) {
        let opening = source.trim_start().trim_start_matches('"');
        // A spreadsheet's #N/A or #DIV/0! is a missing number, not a remark.
        let failed = |rest: &str| {
            ["N/A", "DIV/", "VALUE!", "REF!", "NUM!", "NAME?"]
                .iter()
                .any(|error| rest.starts_with(error))
        };
        let comment = COMMENTS
            .iter()
            .find_map(|mark| opening.strip_prefix(mark))
            .filter(|rest| !failed(rest));
        let remark = source.find(" #").or_else(|| source.find(" //")).filter(|&at| {
            source[..at].trim_end().ends_with(|c: char| c.is_ascii_digit())
                && !failed(&source[at + 2..])
        });
        let mut cells =
            splitter.split(comment.unwrap_or(&source[..remark.unwrap_or(source.len())]), room + 1);
        if separator.is_none()
            && comment.is_none()
            && let Some(parts) = parted(&cells)
        {
            cells = parts;
            touching.push(line);
        }
        room = room
            .checked_sub(cells.len())
            .ok_or_else(|| ReadError::too_large("cells", MAX_CELLS))?;
        comments.extend(comment.map(|_| line));
        remarks.extend(remark.filter(|_| comment.is_none()).map(|_| line));
        if cells.is_empty() {
            after_gap |= comment.is_none();
            continue;
        }
        let cells = cells.into_iter().map(|text| Cell { text, number: None }).collect();
        rows.push(Row { line, source, cells, comment: comment.is_some(), after_gap });
        after_gap &= comment.is_some();
    }
    notes.at_lines("Comments were skipped", &comments);
    notes.at_lines("Remarks after the numbers were skipped", &remarks);

    notes.at_lines("Numbers that touch were parted at the minus sign", &touching);

    let mark = choose_decimal_mark(&rows, separator, notes)?;
    for row in rows.iter_mut().filter(|row| !row.comment) {
        for cell in &mut row.cells {
            cell.number = with_mark(&cell.text, mark)
                .filter(|value| value.is_finite())
                .map(|value| value + 0.0);
        }
    }
    Ok(rows)
}

fn is_date(text: &str) -> bool {
    let parts: Option<Vec<u16>> =
        text.split(['-', '/', '.']).map(|part| part.parse().ok()).collect();
    text.len() <= 10 && matches!(parts.as_deref(), Some([1900..=2100, _, _] | [_, _, 1900..=2100]))
}

/// Fortran's fixed columns leave no space before a minus sign, as in `3.0-0.2`.
fn parted<'a>(cells: &[Cow<'a, str>]) -> Option<Vec<Cow<'a, str>>> {
    let joint = |text: &str| {
        text.as_bytes().windows(2).position(|pair| pair[0].is_ascii_digit() && pair[1] == b'-')
    };
    cells.iter().find_map(|cell| joint(cell))?;
    let mut parts = Vec::new();
    for mut rest in cells.iter().map(|cell| &**cell) {
        while let Some(at) = joint(rest).filter(|_| parts.len() < 64) {
            parts.push(&rest[..=at]);
            rest = &rest[at + 1..];
        }
        parts.push(rest);
    }
    let numbers = parts.iter().all(|part| part.contains('.') && decimal(part).is_some());
    numbers.then(|| parts.into_iter().map(|part| part.to_owned().into()).collect())
}

/// The error for a cell that should hold a number.
pub(super) fn not_a_number(row: &Row, column: usize) -> ReadError {
    ReadError::broken(
        row.line,
        match row.text(column) {
            "" => format!("column {} has no number", column + 1),
            text if decimal(text).is_some_and(f64::is_infinite) => {
                format!("“{}” is too large to compute with", excerpt(text))
            }
            text if is_date(text) => format!(
                "“{text}” in column {} is a date; a spreadsheet may have made it from a number, so format the cells as text",
                column + 1
            ),
            text => format!("“{}” in column {} is not a number", excerpt(text), column + 1),
        },
    )
}
