//! Cuts the player into a core and parts that are downloaded when they are needed.
//!
//! The parts share the core's memory and function table, and hold their constants at the addresses
//! that the linker chose. The module is cut only at functions. Outside its own part, such a function
//! is a stub that has the page load the part and then calls it, so a part that was not fetched in
//! advance costs time but never gives a wrong result.

mod encode;
mod module;
mod plan;
mod references;
mod rules;

use anyhow::Result;
use module::Module;
use references::References;
use std::fs;
use std::path::Path;

/// Writes each part into `folder` as `NAME.wasm`, and `list.txt`, which has a line for each part:
/// its name, and then the parts that must be started before it.
///
/// `linked` is the linker's output with its relocations, and `bound` what wasm-bindgen made of it.
pub fn write_parts(linked: &[u8], bound: &[u8], folder: &Path) -> Result<()> {
    let references = References::read(linked)?;
    let module = Module::read(bound, &references)?;
    let plan = plan::Plan::new(&module, &references)?;
    fs::create_dir_all(folder)?;
    let mut list = String::new();
    for (index, part) in plan.parts.iter().enumerate() {
        fs::write(
            folder.join(format!("{}.wasm", part.name)),
            encode::part(&module, &references, &plan, index)?,
        )?;
        let names: Vec<&str> = [index]
            .iter()
            .chain(part.bases.iter().filter(|&&base| base != plan::CORE))
            .map(|&part| plan.parts[part].name.as_str())
            .collect();
        list += &(names.join(" ") + "\n");
    }
    Ok(fs::write(folder.join("list.txt"), list)?)
}
