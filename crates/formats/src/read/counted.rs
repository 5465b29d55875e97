//! Formats that open with a lone number: Bézier patches, FREE!ship's curves, and lists with their
//! degree and count. A count is checked against what follows; it never sizes anything.

use super::cells::Row;
use super::{Notes, table};
use crate::Shapes;
use crate::error::{ReadError, Result};
use crate::number::excerpt;
use crate::write::Unit;
use batten_geometry::{DVec3, KnotVector, Surface};

/// The row's numbers, if there are `N` and all are whole.
fn wholes<const N: usize>(row: &Row) -> Option<[usize; N]> {
    let numbers: [f64; N] = row.numbers()?.try_into().ok()?;
    numbers
        .iter()
        .all(|value| *value >= 0.0 && value.fract() == 0.0)
        .then(|| numbers.map(|value| value as usize))
}

pub(super) fn read(all: &[Row], notes: &mut Notes) -> Result<Option<Shapes>> {
    let Some(start) = all.iter().position(|row| row.numbers().is_some()) else { return Ok(None) };
    let rows: Vec<&Row> = all[start..].iter().filter(|row| !row.comment).take(3).collect();
    let width = |index: usize| {
        rows.get(index).and_then(|row| row.numbers()).map_or(0, |numbers| numbers.len())
    };
    let after = |row: &Row| &all[all.partition_point(|other| other.line <= row.line)..];
    let shapes = match (wholes::<1>(rows[0]), rows.get(1).and_then(|row| wholes::<1>(row))) {
        (Some([degree]), Some([count])) if width(2) >= 2 => {
            list(Some(degree), (count, rows[1].line), after(rows[1]), notes)?
        }
        (Some([count]), _)
            if rows.len() == 3 && wholes::<2>(rows[1]).is_some() && width(2) == 3 =>
        {
            patches(count, after(rows[0]), notes)?
        }
        (Some([unit @ (0 | 1)]), _) if width(1) == 3 => curves(unit == 1, after(rows[0]), notes)?,
        // A lone number that is not the count may be a title, such as a year.
        (Some([count]), _)
            if width(1) >= 2
                && all[start + 1..].iter().filter(|row| row.numbers().is_some()).count()
                    == count =>
        {
            list(None, (count, rows[0].line), after(rows[0]), notes)?
        }
        _ => match wholes::<2>(rows[0]) {
            Some([degree @ 1..=9, count @ (2..)]) if width(1) == 3 && width(2) == 3 => {
                list(Some(degree), (count, rows[0].line), after(rows[0]), notes)?
            }
            Some([degree @ 2..=9, count])
                if count > degree
                    && after(rows[0]).iter().filter(|row| row.numbers().is_some()).count()
                        == count =>
            {
                notes.add(format!("Line {} was read as a point. If it gives the degree and the count, put them on two lines.", rows[0].line));
                return Ok(None);
            }
            _ => return Ok(None),
        },
    };
    notes.at_lines(
        "Titles were skipped",
        &all[..start].iter().filter(|row| !row.comment).map(|row| row.line).collect::<Vec<_>>(),
    );
    Ok(Some(shapes))
}

fn list(
    degree: Option<usize>,
    (count, line): (usize, usize),
    rows: &[Row],
    notes: &mut Notes,
) -> Result<Shapes> {
    let table = table::read(rows, notes)?;
    let found: usize = table.groups.iter().map(Vec::len).sum();
    if found != count {
        return Err(ReadError::broken(
            line,
            format!("the file promises {count} points, but {found} follow"),
        ));
    }
    if let Some(degree) = degree.filter(|&degree| degree != 3) {
        notes.add(format!("The file asks for degree {degree}. Only its points were taken."));
    }
    Ok(table.into_points(notes))
}

fn curves(feet: bool, rows: &[Row], notes: &mut Notes) -> Result<Shapes> {
    let end = rows.iter().position(|row| row.starts_with_word("EOF")).unwrap_or(rows.len());
    notes.at_lines(
        "What follows EOF was skipped",
        &rows[end..].iter().skip(1).map(|row| row.line).collect::<Vec<_>>(),
    );
    let table = table::read(&rows[..end], notes)?;
    notes.unit = Some(if feet { Unit::Feet } else { Unit::Metres });
    notes.add(format!(
        "The file’s first line says that it is in {}. The numbers are as it gives them.",
        if feet { "feet" } else { "metres" }
    ));
    Ok(Shapes::Polylines { dimension: table.dimension, polylines: table.groups })
}

fn patches(count: usize, rows: &[Row], notes: &mut Notes) -> Result<Shapes> {
    let end = rows
        .iter()
        .rposition(|row| row.cells.iter().any(|cell| cell.number.is_some()))
        .map_or(0, |last| last + 1);
    notes.at_lines(
        "Notes were skipped",
        &rows[end..].iter().filter(|row| !row.comment).map(|row| row.line).collect::<Vec<_>>(),
    );
    let (mut rest, mut surfaces) = (rows[..end].iter().filter(|row| !row.comment), Vec::new());
    while let Some(header) = rest.next() {
        let unexpected = |row: &Row, wanted: &str| {
            ReadError::broken(
                row.line,
                format!("expected {wanted}, but found “{}”", excerpt(row.source.trim())),
            )
        };
        let degrees: [usize; 2] =
            wholes(header).ok_or_else(|| unexpected(header, "the two degrees of a patch"))?;
        let [u, v] = degrees.map(|degree| {
            KnotVector::clamped(degree, degree.saturating_add(1), 0.0, 1.0)
                .map_err(|error| ReadError::broken(header.line, error))
        });
        let (u, v) = (u?, v?);
        let mut point = || {
            let row = rest.next().ok_or_else(|| {
                ReadError::broken(header.line, "the file ends in the middle of this patch")
            })?;
            row.numbers()
                .and_then(|numbers| <[f64; 3]>::try_from(numbers).ok())
                .map(DVec3::from)
                .ok_or_else(|| unexpected(row, "x, y and z"))
        };
        let net = (0..u.point_count())
            .map(|_| (0..v.point_count()).map(|_| point()).collect())
            .collect::<Result<_>>()?;
        surfaces
            .push(Surface::new(u, v, net).map_err(|error| ReadError::broken(header.line, error))?);
    }
    if surfaces.len() != count {
        return Err(ReadError::broken(
            rows[0].line - 1,
            format!("the file promises {count} patches, but {} follow", surfaces.len()),
        ));
    }
    Ok(Shapes::Surfaces(surfaces))
}
