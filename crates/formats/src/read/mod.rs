//! Recognises a file by its content, and reads it.

mod boat_plan;
mod cells;
mod columns;
mod counted;
pub(crate) mod foil;
mod geomdl;
mod layouts;
mod offsets;
mod table;
mod tecplot;
mod text;

use crate::error::{ReadError, Result};
use crate::write::Unit;
use crate::{Contents, Shapes};

/// The largest file.
pub const MAX_BYTES: usize = 20_000_000;
/// The most points in one file.
pub const MAX_POINTS: usize = 200_000;

/// What the reader has to tell about a file.
#[derive(Default)]
pub(crate) struct Notes {
    sentences: Vec<String>,
    unit: Option<Unit>,
}

impl Notes {
    pub fn add(&mut self, sentence: impl Into<String>) {
        self.sentences.push(sentence.into());
    }

    /// Says what happened at these lines, if there are any. A long list is cut short.
    pub fn at_lines(&mut self, what: &str, lines: &[usize]) {
        let listed: Vec<String> = lines.iter().take(5).map(usize::to_string).collect();
        match lines.len() {
            0 => {}
            1 => self.add(format!("{what}: line {}.", listed[0])),
            2..=5 => self.add(format!("{what}: lines {}.", listed.join(", "))),
            count => self.add(format!(
                "{what}: lines {} and {} more.",
                listed.join(", "),
                count - listed.len()
            )),
        }
    }
}

/// Reads any text format. `name` only names a foil that has no title, and never decides a format.
pub fn read(bytes: &[u8], name: &str) -> Result<Contents> {
    if bytes.len() > MAX_BYTES {
        return Err(ReadError::too_large("bytes", MAX_BYTES));
    }
    let mut notes = Notes::default();
    let text = text::decode(bytes, &mut notes)?;
    let shapes = if text.trim_start().starts_with('{') {
        geomdl::read(&text, &mut notes)?
    } else if let Some(list) = layouts::unbracketed(&text) {
        notes.add("The brackets were taken as the ends of points.");
        rows(&list, name, &mut notes)?
    } else {
        rows(&text, name, &mut notes)?
    };
    let count = match &shapes {
        Shapes::Points { points, .. } | Shapes::Foil { points, .. } => points.len(),
        Shapes::Polylines { polylines, .. } => polylines.iter().map(Vec::len).sum(),
        Shapes::Curves { curves, .. } => curves.iter().map(|curve| curve.points().len()).sum(),
        Shapes::Surfaces(surfaces) => {
            surfaces.iter().flat_map(|surface| surface.points()).map(Vec::len).sum()
        }
    };
    if count > MAX_POINTS {
        return Err(ReadError::too_large("points", MAX_POINTS));
    }
    Ok(Contents { shapes, notes: notes.sentences, unit: notes.unit })
}

/// The formats that are rows of cells, from the most distinctive to the plain table.
fn rows(text: &str, name: &str, notes: &mut Notes) -> Result<Shapes> {
    let mut rows = cells::split(text, notes)?;
    layouts::name_data_frame(&mut rows, notes);
    for reader in [tecplot::read, boat_plan::read, counted::read, offsets::read, layouts::sideways]
    {
        if let Some(shapes) = reader(&rows, notes)? {
            return Ok(shapes);
        }
    }
    for reader in [layouts::sides_abreast, foil::read] {
        if let Some(foil) = reader(&rows, name, notes)? {
            return Ok(foil);
        }
    }
    Ok(table::read(&rows, notes)?.into_shapes(notes))
}
