//! Writes one part as a WebAssembly module.
//!
//! A part imports the core's tables, memory and globals from `core`, and each function of its
//! bases from `slot`, under its place in the function table.

use super::module::Module;
use super::plan::{CORE, Code, Part, Plan};
use super::references::References;
use anyhow::Result;
use std::collections::BTreeMap;
use std::ops::Range;
use wasm_encoder::{
    BlockType, CodeSection, ConstExpr, DataSection, ElementSection, Elements, Encode, EntityType,
    ExportKind, ExportSection, Function, FunctionSection, ImportSection, RawSection, SectionId,
    TableSection, TableType,
};
use wasmparser::ExternalKind;

/// A shorter gap between constants costs less to fill than to step over.
const GAP: u32 = 8;

struct Writer<'a> {
    module: &'a Module<'a>,
    plan: &'a Plan,
    index: usize,
    part: &'a Part,
    /// The number of each function within the part.
    numbers: BTreeMap<Code, u32>,
}

pub fn part(
    module: &Module,
    references: &References,
    plan: &Plan,
    index: usize,
) -> Result<Vec<u8>> {
    let part = &plan.parts[index];
    let numbers = part.imports.iter().chain(&part.code).copied().zip(0..).collect();
    let writer = Writer { module, plan, index, part, numbers };
    let copied = |id: SectionId| RawSection { id: id as u8, data: module.sections[&(id as u8)] };
    let (signatures, bodies) = writer.functions();

    let mut out = wasm_encoder::Module::new();
    out.section(&copied(SectionId::Type));
    if index == CORE {
        out.section(&copied(SectionId::Import))
            .section(&signatures)
            .section(&writer.tables()?)
            .section(&copied(SectionId::Memory))
            .section(&copied(SectionId::Global))
            .section(&writer.exports());
    } else {
        out.section(&writer.imports()?).section(&signatures);
    }
    out.section(&writer.elements()).section(&bodies).section(&writer.data(references));
    Ok(out.finish())
}

impl Writer<'_> {
    fn number(&self, function: u32) -> u32 {
        self.numbers[&self.plan.code_for(function, self.index)]
    }

    fn signature(&self, (Code::Real(function) | Code::Stub(function)): Code) -> u32 {
        self.module.functions[function as usize].signature
    }

    fn tables(&self) -> Result<TableSection> {
        let mut section = TableSection::new();
        for (number, &table) in self.module.tables.iter().enumerate() {
            let mut table = TableType::try_from(table)?;
            if number == 0 {
                table.minimum += self.plan.bridges.len() as u64;
                table.maximum = None;
            }
            section.table(table);
        }
        Ok(section)
    }

    fn exports(&self) -> ExportSection {
        let mut section = ExportSection::new();
        for export in &self.module.exports {
            let is_function = export.kind == ExternalKind::Func;
            let index = if is_function { self.number(export.index) } else { export.index };
            section.export(export.name, export.kind.into(), index);
        }
        for (prefix, kind, count) in [
            ("table", ExportKind::Table, self.module.tables.len()),
            ("global", ExportKind::Global, self.module.globals.len()),
        ] {
            for number in 0..count as u32 {
                section.export(&format!("{prefix}{number}"), kind, number);
            }
        }
        section
    }

    fn imports(&self) -> Result<ImportSection> {
        let mut section = ImportSection::new();
        for &code in &self.part.imports {
            let slot = self.plan.bridges[&code].to_string();
            section.import("slot", &slot, EntityType::Function(self.signature(code)));
        }
        for (number, &table) in self.module.tables.iter().enumerate() {
            let table = TableType { maximum: None, ..table.try_into()? };
            section.import("core", &format!("table{number}"), table);
        }
        section.import("core", "memory", EntityType::Memory(self.module.memories[0].into()));
        for (number, &global) in self.module.globals.iter().enumerate() {
            section.import(
                "core",
                &format!("global{number}"),
                EntityType::Global(global.try_into()?),
            );
        }
        Ok(section)
    }

    fn functions(&self) -> (FunctionSection, CodeSection) {
        let (mut signatures, mut bodies) = (FunctionSection::new(), CodeSection::new());
        for &code in &self.part.code {
            match code {
                Code::Real(function) if function < self.module.imported => continue,
                Code::Real(function) => bodies.raw(&self.renumbered(function)),
                Code::Stub(function) => bodies.function(&self.stub(function)),
            };
            signatures.function(self.signature(code));
        }
        (signatures, bodies)
    }

    fn renumbered(&self, function: u32) -> Vec<u8> {
        let (function, mut body, mut copied) =
            (&self.module.functions[function as usize], Vec::new(), 0);
        for (operand, callee) in &function.calls {
            body.extend(&function.body[copied..operand.start]);
            self.number(*callee).encode(&mut body);
            copied = operand.end;
        }
        body.extend(&function.body[copied..]);
        body
    }

    /// Asks for the function's part if its place in the table is empty, and calls what is there.
    fn stub(&self, function: u32) -> Function {
        let (slot, signature) =
            (self.plan.bridges[&Code::Real(function)] as i32, self.signature(Code::Real(function)));
        let mut stub = Function::new([]);
        let mut code = stub.instructions();
        code.i32_const(slot).table_get(0).ref_is_null().if_(BlockType::Empty);
        code.i32_const(self.plan.owners[&function] as i32)
            .call(self.number(self.plan.loader))
            .end();
        for parameter in 0..self.module.signatures[signature as usize].params().len() {
            code.local_get(parameter as u32);
        }
        code.i32_const(slot).call_indirect(0, signature).end();
        stub
    }

    fn elements(&self) -> ElementSection {
        let pointers =
            self.part.slots.iter().map(|slot| (*slot, self.number(self.module.slots[slot])));
        let bridges = (self.part.code.iter())
            .filter_map(|code| Some((*self.plan.bridges.get(code)?, self.numbers[code])));
        let mut entries: Vec<(u32, u32)> = pointers.chain(bridges).collect();
        entries.sort_unstable();
        let mut section = ElementSection::new();
        for run in entries.chunk_by(|a, b| a.0 + 1 == b.0) {
            let functions = run.iter().map(|&(_, function)| function).collect();
            section.active(
                None,
                &ConstExpr::i32_const(run[0].0 as i32),
                Elements::Functions(functions),
            );
        }
        section
    }

    fn data(&self, references: &References) -> DataSection {
        let mut ranges: Vec<Range<u32>> = self
            .part
            .constants
            .iter()
            .map(|&k| references.constants[k].addresses.clone())
            .collect();
        ranges.retain(|range| !range.is_empty());
        ranges.sort_unstable_by_key(|range| range.start);
        ranges.dedup_by(|next, run| {
            let joined = next.start <= run.end + GAP;
            if joined {
                run.end = run.end.max(next.end);
            }
            joined
        });
        let constants = ranges.iter().map(|range| (range.start, references.bytes(range)));
        let writable = self.module.writable.iter().copied().filter(|_| self.index == CORE);
        let mut section = DataSection::new();
        for (address, bytes) in constants.chain(writable) {
            section.active(0, &ConstExpr::i32_const(address as i32), bytes.iter().copied());
        }
        section
    }
}
