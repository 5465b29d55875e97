//! What goes into each part. Code that two lessons share and the core lacks goes into both, so
//! that a lesson is one download.

use super::module::Module;
use super::references::{References, Target};
use super::rules::{DOORS, FEATURES, LOADER, QUESTIONS};
use anyhow::{Context, Result, ensure};
use std::collections::{BTreeMap, BTreeSet};
use wasmparser::ExternalKind;

pub const CORE: usize = 0;

/// A function of the module, or the stub that stands for it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Code {
    Real(u32),
    Stub(u32),
}

#[derive(Default)]
pub struct Part {
    pub name: String,
    /// Every part that is started before this one.
    pub bases: Vec<usize>,
    pub code: BTreeSet<Code>,
    /// What it calls in its bases.
    pub imports: BTreeSet<Code>,
    pub constants: BTreeSet<usize>,
    /// The places in the linker's function table that it fills.
    pub slots: BTreeSet<u32>,
}

pub struct Plan {
    pub parts: Vec<Part>,
    /// The part that owns each function at which the module is cut.
    pub owners: BTreeMap<u32, usize>,
    /// Further places in the function table, for code that is called from another part.
    pub bridges: BTreeMap<Code, u32>,
    pub loader: u32,
}

enum Need {
    Function(u32),
    Target(Target),
}

impl Plan {
    pub fn new(module: &Module, references: &References) -> Result<Self> {
        let mut plan = Self {
            parts: vec![Part { name: "core".into(), ..Part::default() }],
            owners: BTreeMap::new(),
            bridges: BTreeMap::new(),
            loader: module.exported_function(LOADER)?,
        };
        plan.add_features(module)?;
        let first_lesson = plan.parts.len();
        plan.add_lessons(module, references)?;
        plan.settle(module, references);
        for lesson in first_lesson..plan.parts.len() {
            plan.refine_lesson(lesson, module);
        }
        plan.settle(module, references);
        plan.lay_bridges(module.tables[0].initial as u32);
        Ok(plan)
    }

    fn add_features(&mut self, module: &Module) -> Result<()> {
        for feature in FEATURES {
            let (index, mut bases) = (self.parts.len(), vec![CORE]);
            bases.extend(
                (1..index).filter(|&base| feature.bases.contains(&&*self.parts[base].name)),
            );
            self.parts.push(Part { name: feature.name.into(), bases, ..Part::default() });
            for name in feature.exports {
                self.owners.insert(module.exported_function(name)?, index);
            }
            for (function, body) in (0..).zip(&module.functions) {
                if feature.paths.iter().any(|piece| telling_part(&body.path).contains(piece)) {
                    self.owners.insert(function, index);
                }
            }
        }
        Ok(())
    }

    fn add_lessons(&mut self, module: &Module, references: &References) -> Result<()> {
        let doors = references
            .constants
            .iter()
            .find(|constant| {
                format!("{:#}", rustc_demangle::demangle(&constant.symbol)).starts_with(DOORS)
            })
            .with_context(|| format!("the module has no {DOORS}"))?;
        let (mut ids, mut functions) = (Vec::new(), Vec::new());
        for &target in &doors.targets {
            match target {
                Target::Slot(slot) => functions.push(module.slots[&slot]),
                Target::Constant(id) => {
                    ids.push(str::from_utf8(references.bytes(&references.constants[id].addresses))?)
                }
            }
        }
        ensure!(ids.len() == functions.len(), "{DOORS} is not a list of ids and functions");
        for (id, function) in ids.into_iter().zip(functions) {
            self.owners.insert(function, self.parts.len());
            let name = format!("lesson-{id}");
            self.parts.push(Part { name, bases: vec![CORE], ..Part::default() });
        }
        Ok(())
    }

    /// Bases a filled lesson on the features that it shows signs of, and cuts its questions off.
    fn refine_lesson(&mut self, lesson: usize, module: &Module) {
        let Part { name, mut bases, code, .. } = std::mem::take(&mut self.parts[lesson]);
        let held = |piece: &str| -> Vec<u32> {
            let matches =
                |&function: &u32| module.functions[function as usize].path.contains(piece);
            let real =
                |code: &Code| if let Code::Real(function) = *code { Some(function) } else { None };
            code.iter().filter_map(real).filter(matches).collect()
        };
        let signed =
            |feature: &usize| FEATURES[feature - 1].sign.is_some_and(|sign| !held(sign).is_empty());
        bases.extend((1..=FEATURES.len()).filter(signed));
        for function in held(QUESTIONS) {
            self.owners.insert(function, self.parts.len());
        }
        self.parts.push(Part {
            name: name.replacen("lesson", "questions", 1),
            bases: [&bases[..], &[lesson]].concat(),
            ..Part::default()
        });
        self.parts[lesson] = Part { name, bases, ..Part::default() };
    }

    /// The functions that some part has a stub for.
    fn entrances(&self) -> BTreeSet<u32> {
        let stub =
            |code: &Code| if let Code::Stub(function) = *code { Some(function) } else { None };
        self.parts.iter().flat_map(|part| part.code.iter().filter_map(stub)).collect()
    }

    /// Fills the parts again and again, because a stub in one gives another more to hold.
    fn settle(&mut self, module: &Module, references: &References) {
        let mut entrances = self.entrances();
        loop {
            for index in 0..self.parts.len() {
                let owned = entrances.iter().filter(|function| self.owners[function] == index);
                let mut needs: Vec<Need> = owned.copied().map(Need::Function).collect();
                if index == CORE {
                    let exports = module.exports.iter().filter(|e| e.kind == ExternalKind::Func);
                    needs.extend(exports.map(|export| Need::Function(export.index)));
                    needs.extend((0..module.imported).map(Need::Function));
                    needs.extend(references.writable.iter().copied().map(Need::Target));
                }
                self.parts[index] = self.filled(index, needs, module, references);
            }
            let known = entrances.len();
            entrances.extend(self.entrances());
            if entrances.len() == known {
                return;
            }
        }
    }

    /// How the code of a part reaches a function.
    pub fn code_for(&self, function: u32, part: usize) -> Code {
        match self.owners.get(&function) {
            Some(&owner) if owner != part && !self.parts[part].bases.contains(&owner) => {
                Code::Stub(function)
            }
            _ => Code::Real(function),
        }
    }

    fn filled(
        &self,
        index: usize,
        mut needs: Vec<Need>,
        module: &Module,
        references: &References,
    ) -> Part {
        let Part { name, bases, .. } = &self.parts[index];
        let mut part = Part { name: name.clone(), bases: bases.clone(), ..Part::default() };
        let bases = || bases.iter().map(|&base| &self.parts[base]);
        while let Some(need) = needs.pop() {
            match need {
                Need::Function(function) => {
                    let code = self.code_for(function, index);
                    if bases().any(|base| base.code.contains(&code)) {
                        part.imports.insert(code);
                    } else if part.code.insert(code) {
                        let body = &module.functions[function as usize];
                        if code == Code::Stub(function) {
                            needs.push(Need::Function(self.loader));
                        } else {
                            needs.extend(body.calls.iter().map(|call| Need::Function(call.1)));
                            needs.extend(body.targets.iter().copied().map(Need::Target));
                        }
                    }
                }
                Need::Target(Target::Slot(slot)) => {
                    if !bases().any(|base| base.slots.contains(&slot)) && part.slots.insert(slot) {
                        needs.push(Need::Function(module.slots[&slot]));
                    }
                }
                Need::Target(Target::Constant(constant)) => {
                    if !bases().any(|base| base.constants.contains(&constant))
                        && part.constants.insert(constant)
                    {
                        let targets = &references.constants[constant].targets;
                        needs.extend(targets.iter().copied().map(Need::Target));
                    }
                }
            }
        }
        part
    }

    /// Numbers the bridges part by part, so that each part fills long runs of the table.
    fn lay_bridges(&mut self, first: u32) {
        let mut wanted: BTreeSet<Code> = self.entrances().into_iter().map(Code::Real).collect();
        wanted.extend(self.parts.iter().flat_map(|part| &part.imports));
        for code in self.parts.iter().flat_map(|part| part.code.intersection(&wanted)) {
            let next = first + self.bridges.len() as u32;
            self.bridges.entry(*code).or_insert(next);
        }
    }
}

/// A generic function of the standard library is shared by all types that compile to the same code,
/// so the types in its path say nothing of who calls it.
fn telling_part(path: &str) -> &str {
    let bare = path.trim_start_matches('<');
    let is_standard = bare.starts_with("core::") || bare.starts_with("alloc::");
    if is_standard { bare.split('<').next().unwrap_or(bare) } else { path }
}
