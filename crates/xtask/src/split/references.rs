//! Which constants and function pointers each function and constant refers to. Compiled code holds
//! them as bare numbers, so this is read from the linker's relocations.
//!
//! The format is described in `Linking.md` of the WebAssembly tool conventions.

use super::module::offset;
use anyhow::{Context, Result};
use std::collections::HashMap;
use std::ops::Range;
use wasmparser::{
    BinaryReader, DataKind, KnownCustom, Linking, Parser, Payload, RelocationEntry, RelocationType,
    SymbolFlags, SymbolInfo,
};

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Target {
    /// An index into [`References::constants`].
    Constant(usize),
    /// A place in the function table.
    Slot(u32),
}

/// Read-only data.
pub struct Constant {
    pub symbol: String,
    pub addresses: Range<u32>,
    /// In the order in which it holds them.
    pub targets: Vec<Target>,
}

#[derive(Default)]
pub struct References {
    /// By symbol. Private functions that share a symbol share an entry.
    pub functions: HashMap<String, Vec<Target>>,
    pub constants: Vec<Constant>,
    /// What writable data refers to.
    pub writable: Vec<Target>,
    /// The addresses of all read-only data, and its bytes.
    pub read_only: Range<u32>,
    image: Vec<u8>,
}

/// What is needed of the linked module. Ranges are positions in the file.
#[derive(Default)]
struct Sections<'a> {
    bodies: Vec<Range<usize>>,
    imported_functions: usize,
    segments: Vec<(u32, Range<usize>)>,
    segment_names: Vec<&'a str>,
    symbols: Vec<SymbolInfo<'a>>,
    /// With their positions in the file, in order.
    relocations: Vec<(usize, RelocationEntry)>,
}

impl<'a> Sections<'a> {
    fn read(bytes: &'a [u8]) -> Result<Self> {
        let (mut found, mut starts) = (Self::default(), Vec::new());
        for payload in Parser::new(0).parse_all(bytes) {
            let payload = payload?;
            starts.extend(payload.as_section().map(|(_, range)| range.start));
            match payload {
                Payload::ImportSection(imports) => {
                    found.imported_functions = imports.into_imports().count();
                }
                Payload::CodeSectionEntry(body) => found.bodies.push(body.range()),
                Payload::DataSection(segments) => {
                    for segment in segments {
                        let segment = segment?;
                        if let DataKind::Active { offset_expr, .. } = segment.kind {
                            let end = segment.range.end;
                            found
                                .segments
                                .push((offset(&offset_expr)?, end - segment.data.len()..end));
                        }
                    }
                }
                Payload::CustomSection(section) => match section.as_known() {
                    KnownCustom::Linking(linking) => {
                        linking.into_iter().try_for_each(|entry| found.take(entry?))?;
                    }
                    KnownCustom::Reloc(section) => {
                        let start = starts[section.section_index() as usize];
                        for entry in section.entries() {
                            let entry = entry?;
                            found.relocations.push((start + entry.offset as usize, entry));
                        }
                    }
                    _ => {}
                },
                _ => {}
            }
        }
        found.relocations.sort_by_key(|&(position, _)| position);
        Ok(found)
    }

    fn take(&mut self, entry: Linking<'a>) -> Result<()> {
        match entry {
            Linking::SymbolTable(table) => {
                self.symbols = table.into_iter().collect::<Result<_, _>>()?;
            }
            Linking::SegmentInfo(infos) => {
                self.segment_names = infos
                    .into_iter()
                    .map(|info| info.map(|info| info.name))
                    .collect::<Result<_, _>>()?;
            }
            _ => {}
        }
        Ok(())
    }
}

impl References {
    pub fn read(bytes: &[u8]) -> Result<Self> {
        let sections = Sections::read(bytes)?;
        let read_only = sections
            .segment_names
            .iter()
            .position(|&name| name == ".rodata")
            .context("the module was linked without --emit-relocs")?;
        let (base, place) = sections.segments[read_only].clone();

        let (mut constants, mut constant_of_symbol) = (Vec::new(), HashMap::new());
        for (index, info) in sections.symbols.iter().enumerate() {
            if let SymbolInfo::Data { flags, name, symbol: Some(data) } = info
                && data.index as usize == read_only
                && !flags.contains(SymbolFlags::ABSOLUTE)
            {
                constant_of_symbol.insert(index as u32, constants.len());
                constants.push((name, data.offset..data.offset + data.size));
            }
        }

        let targets_in = |range: Range<usize>| -> Result<Vec<Target>> {
            let first = sections.relocations.partition_point(|&(at, _)| at < range.start);
            let within = sections.relocations[first..].iter().take_while(|(at, _)| *at < range.end);
            let mut targets = Vec::new();
            for &(at, entry) in within {
                let mut value = BinaryReader::new(&bytes[at..], at);
                targets.extend(match entry.ty {
                    RelocationType::TableIndexSleb => {
                        Some(Target::Slot(value.read_var_i32()? as u32))
                    }
                    RelocationType::TableIndexI32 => Some(Target::Slot(value.read_u32()?)),
                    RelocationType::MemoryAddrLeb
                    | RelocationType::MemoryAddrSleb
                    | RelocationType::MemoryAddrI32 => {
                        constant_of_symbol.get(&entry.index).copied().map(Target::Constant)
                    }
                    _ => None,
                });
            }
            Ok(targets)
        };

        let mut references = Self {
            read_only: base..base + place.len() as u32,
            image: bytes[place.clone()].to_vec(),
            ..Self::default()
        };
        for (name, Range { start, end }) in constants {
            references.constants.push(Constant {
                symbol: name.to_string(),
                addresses: base + start..base + end,
                targets: targets_in(place.start + start as usize..place.start + end as usize)?,
            });
        }
        for (_, other) in sections.segments.iter().filter(|(_, other)| *other != place) {
            references.writable.extend(targets_in(other.clone())?);
        }
        for info in &sections.symbols {
            if let SymbolInfo::Func { index, name: Some(name), .. } = info
                && let Some(body) = (*index as usize).checked_sub(sections.imported_functions)
            {
                let targets = targets_in(sections.bodies[body].clone())?;
                references.functions.entry(as_bound(name).to_owned()).or_default().extend(targets);
            }
        }
        Ok(references)
    }

    /// The read-only data at these addresses.
    pub fn bytes(&self, addresses: &Range<u32>) -> &[u8] {
        &self.image[(addresses.start - self.read_only.start) as usize..][..addresses.len()]
    }
}

/// wasm-bindgen takes the hash off the symbol of an export.
pub fn as_bound(symbol: &str) -> &str {
    match symbol.rsplit_once('_') {
        Some((name, hash)) if hash.len() == 16 && u64::from_str_radix(hash, 16).is_ok() => name,
        _ => symbol,
    }
}
