//! The module that is to be cut, as wasm-bindgen leaves it.

use super::references::{References, Target, as_bound};
use anyhow::{Context, Result, bail, ensure};
use std::collections::BTreeMap;
use std::ops::Range;
use wasmparser::{
    ConstExpr, DataKind, ElementItems, ElementKind, Export, ExternalKind, FuncType, FunctionBody,
    GlobalType, KnownCustom, MemoryType, Name, Operator, Parser, Payload, TableType, TypeRef,
};

#[derive(Default)]
pub struct Function<'a> {
    pub signature: u32,
    /// Demangled.
    pub path: String,
    /// Empty for an import.
    pub body: &'a [u8],
    /// Each direct call: the bytes of the body that name the callee, and the callee.
    pub calls: Vec<(Range<usize>, u32)>,
    pub targets: &'a [Target],
    /// It holds a number that may be the address of a constant.
    may_point: bool,
}

#[derive(Default)]
pub struct Module<'a> {
    /// The sections that are copied as they stand, by id.
    pub sections: BTreeMap<u8, &'a [u8]>,
    pub signatures: Vec<FuncType>,
    /// The imports come first.
    pub functions: Vec<Function<'a>>,
    pub imported: u32,
    /// The function table comes first.
    pub tables: Vec<TableType>,
    pub memories: Vec<MemoryType>,
    pub globals: Vec<GlobalType>,
    pub exports: Vec<Export<'a>>,
    /// The function at each place in the function table.
    pub slots: BTreeMap<u32, u32>,
    /// Writable data, by address.
    pub writable: Vec<(u32, &'a [u8])>,
}

pub fn offset(expression: &ConstExpr) -> Result<u32> {
    match expression.get_operators_reader().read()? {
        Operator::I32Const { value } => Ok(value as u32),
        _ => bail!("a segment's offset is not a constant"),
    }
}

impl<'a> Module<'a> {
    pub fn read(bytes: &'a [u8], references: &'a References) -> Result<Self> {
        let (mut module, mut bodies, mut symbols) = (Self::default(), 0, BTreeMap::new());
        for payload in Parser::new(0).parse_all(bytes) {
            let payload = payload?;
            module.sections.extend(payload.as_section().map(|(id, range)| (id, &bytes[range])));
            match payload {
                Payload::CodeSectionEntry(body) => {
                    module.functions[module.imported as usize + bodies].read(&body, references)?;
                    bodies += 1;
                }
                Payload::CustomSection(section) => {
                    let KnownCustom::Name(names) = section.as_known() else { continue };
                    for names in names {
                        let Name::Function(names) = names? else { continue };
                        for naming in names {
                            let naming = naming?;
                            symbols.insert(naming.index as usize, naming.name);
                        }
                    }
                }
                other => module.take(other, references)?,
            }
        }
        for (index, function) in module.functions.iter_mut().enumerate() {
            let symbol = symbols.get(&index).copied().unwrap_or_default();
            function.path = format!("{:#}", rustc_demangle::demangle(symbol));
            match references.functions.get(as_bound(symbol)) {
                Some(targets) => function.targets = targets,
                // Only wasm-bindgen's own small wrappers are unknown to the linker.
                None => ensure!(!function.may_point, "the linker does not know “{symbol}”"),
            }
        }
        Ok(module)
    }

    fn take(&mut self, payload: Payload<'a>, references: &References) -> Result<()> {
        match payload {
            Payload::TypeSection(types) => {
                self.signatures = types.into_iter_err_on_gc_types().collect::<Result<_, _>>()?;
            }
            Payload::ImportSection(imports) => {
                for import in imports.into_imports() {
                    let TypeRef::Func(signature) = import?.ty else {
                        bail!("the module imports something other than functions");
                    };
                    self.functions.push(Function { signature, ..Function::default() });
                    self.imported += 1;
                }
            }
            Payload::FunctionSection(signatures) => {
                for signature in signatures {
                    self.functions.push(Function { signature: signature?, ..Function::default() });
                }
            }
            Payload::TableSection(tables) => {
                for table in tables {
                    self.tables.push(table?.ty);
                }
                let first = self.tables.first().map(|table| table.element_type);
                ensure!(first.is_some_and(|ty| ty.is_func_ref()), "table 0 is not of functions");
            }
            Payload::MemorySection(memories) => {
                self.memories = memories.into_iter().collect::<Result<_, _>>()?;
            }
            Payload::GlobalSection(globals) => {
                for global in globals {
                    self.globals.push(global?.ty);
                }
            }
            Payload::ExportSection(exports) => {
                self.exports = exports.into_iter().collect::<Result<_, _>>()?;
            }
            Payload::ElementSection(elements) => {
                for element in elements {
                    let element = element?;
                    let (ElementKind::Active { offset_expr, .. }, ElementItems::Functions(items)) =
                        (element.kind, element.items)
                    else {
                        bail!("an element segment is not a plain list of functions");
                    };
                    for (slot, function) in (offset(&offset_expr)?..).zip(items) {
                        self.slots.insert(slot, function?);
                    }
                }
            }
            Payload::DataSection(segments) => {
                for segment in segments {
                    let segment = segment?;
                    let DataKind::Active { offset_expr, .. } = segment.kind else {
                        bail!("a data segment is passive");
                    };
                    let (address, read_only) = (offset(&offset_expr)?, &references.read_only);
                    if read_only.contains(&address) {
                        ensure!(segment.data == references.bytes(read_only), "constants changed");
                    } else {
                        self.writable.push((address, segment.data));
                    }
                }
            }
            Payload::StartSection { .. } => bail!("the module has a start function"),
            _ => {}
        }
        Ok(())
    }

    pub fn exported_function(&self, name: &str) -> Result<u32> {
        self.exports
            .iter()
            .find(|export| export.name == name && export.kind == ExternalKind::Func)
            .map(|export| export.index)
            .with_context(|| format!("the module has no function “{name}”"))
    }
}

impl<'a> Function<'a> {
    fn read(&mut self, body: &FunctionBody<'a>, references: &References) -> Result<()> {
        self.body = body.as_bytes();
        let (start, mut operators) = (body.range().start, body.get_operators_reader()?);
        while !operators.eof() {
            match operators.read_with_offset()? {
                (
                    Operator::Call { function_index } | Operator::ReturnCall { function_index },
                    at,
                ) => {
                    let operand = at + 1 - start..operators.original_position() - start;
                    self.calls.push((operand, function_index));
                }
                (Operator::I32Const { value }, _) => {
                    self.may_point |= references.read_only.contains(&(value as u32));
                }
                (Operator::RefFunc { .. }, _) => bail!("a function takes a reference to another"),
                _ => {}
            }
        }
        Ok(())
    }
}
