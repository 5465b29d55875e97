//! Compiles the WebAssembly modules, with their bindings and types.

use crate::setup::Tools;
use crate::shell::{announce, command, node_tool, output, run};
use crate::split;
use crate::toolchain::TARGET;
use anyhow::Result;
use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};

/// Each is a feature of the bindings crate, built into a module of its own.
const MODULES: [&str; 3] = ["player", "library", "workbook"];
/// The player as the linker wrote it.
const LINKED: &str = "player.linked";
const WASM_FEATURES: &str = "--enable-bulk-memory --enable-nontrapping-float-to-int --enable-sign-ext --enable-reference-types --enable-multivalue --enable-simd";

/// Fills `destination`. The modules share one file name, so Cargo would link each anew at every
/// build; they are therefore kept in its folder, with a fingerprint of their source.
pub fn write(tools: &Tools, quick: bool, destination: &Path) -> Result<()> {
    let profile = if quick { "quick" } else { "release" };
    let kept = tools.toolchain.output_folder().join("modules").join(profile);
    let (stamp, fingerprint) = (kept.join("fingerprint"), fingerprint(tools)?);
    if fs::read_to_string(&stamp).ok().as_ref() != Some(&fingerprint) {
        empty(&kept)?;
        for module in MODULES {
            compile(tools, module, profile, &kept)?;
        }
        fs::write(stamp, fingerprint)?;
    }
    empty(destination)?;
    for file in files_in(&kept)? {
        let copy = destination.join(file.strip_prefix(&kept)?);
        fs::create_dir_all(copy.parent().unwrap_or(destination))?;
        fs::copy(file, copy)?;
    }
    announce("Cutting the player into parts");
    let [linked, bound] = [LINKED, "player_bg.wasm"].map(|name| fs::read(kept.join(name)));
    split::write_parts(&linked?, &bound?, &destination.join("parts"))?;
    // The other parts would gain about one per cent, for minutes of work.
    if quick { Ok(()) } else { optimise(&destination.join("parts/core.wasm")) }
}

fn optimise(module: &Path) -> Result<()> {
    let arguments = format!("-Os --strip-debug --strip-producers {WASM_FEATURES} -o");
    run(node_tool("wasm-opt", &arguments).arg(module).arg(module))
}

fn empty(folder: &Path) -> Result<()> {
    if folder.exists() {
        fs::remove_dir_all(folder)?;
    }
    Ok(fs::create_dir_all(folder)?)
}

fn files_in(path: &Path) -> Result<Vec<PathBuf>> {
    if !path.is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    let mut files = Vec::new();
    for entry in fs::read_dir(path)? {
        files.extend(files_in(&entry?.path())?);
    }
    files.sort();
    Ok(files)
}

fn fingerprint(tools: &Tools) -> Result<String> {
    let mut sources = files_in(Path::new("crates"))?;
    sources.retain(|file| {
        let is_tool = file.starts_with("crates/xtask") && !file.ends_with("modules.rs");
        !is_tool && !file.iter().any(|folder| folder == "tests")
    });
    sources.extend(["Cargo.toml", "Cargo.lock", ".cargo/config.toml"].map(PathBuf::from));
    let mut hasher = DefaultHasher::new();
    output(&mut tools.toolchain.cargo("--version", &tools.bin())?).hash(&mut hasher);
    std::env::var_os("RUSTFLAGS").hash(&mut hasher);
    for file in sources {
        (fs::read(&file)?, file).hash(&mut hasher);
    }
    Ok(hasher.finish().to_string())
}

fn compile(tools: &Tools, module: &str, profile: &str, folder: &Path) -> Result<()> {
    announce(&format!("Compiling the {module} to WebAssembly"));
    let is_player = module == "player";
    let (for_linker, for_bindgen) = if is_player {
        ("-- -Clink-arg=--emit-relocs", "--no-demangle --experimental-reset-state-function")
    } else {
        ("", "")
    };
    let arguments = format!(
        "rustc --locked -p batten-wasm --lib --crate-type cdylib --no-default-features --features {module} --target {TARGET} --profile {profile} {for_linker}"
    );
    run(&mut tools.toolchain.cargo(&arguments, &tools.bin())?)?;
    let linked =
        tools.toolchain.output_folder().join(TARGET).join(profile).join("batten_wasm.wasm");
    let arguments = format!(
        "--target web --omit-default-module-path --out-name {module} {for_bindgen} --out-dir"
    );
    run(command(tools.wasm_bindgen()?, &arguments).arg(folder).arg(&linked))?;

    if is_player {
        fs::copy(linked, folder.join(LINKED))?;
    } else if profile == "release" {
        optimise(&folder.join(format!("{module}_bg.wasm")))?;
    }
    Ok(())
}
