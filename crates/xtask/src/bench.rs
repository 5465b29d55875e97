//! Runs the scripts of `bench/` against the optimised site.

use crate::shell::{announce, command, run as execute};
use crate::{build, setup};
use anyhow::{Result, ensure};
use std::fs;

/// Those `named`, or else all.
fn scripts(named: &[&str]) -> Result<Vec<String>> {
    let mut all: Vec<String> = fs::read_dir("bench")?
        .flatten()
        .filter_map(|file| Some(file.file_name().to_str()?.strip_suffix(".js")?.to_owned()))
        .collect();
    all.sort();
    for name in named {
        let known = all.iter().any(|script| script == name);
        ensure!(known, "“{name}” is not a benchmark; they are {}", all.join(", "));
    }
    all.retain(|script| named.is_empty() || named.contains(&script.as_str()));
    Ok(all)
}

pub fn run(named: &[&str], quick: bool) -> Result<()> {
    ensure!(!quick, "the benchmarks measure the optimised build, so leave out --quick");
    let scripts = scripts(named)?;
    build::site(&setup::for_building()?, false)?;
    for script in scripts {
        let mut node = command("node", "");
        // Only the library's benchmark runs without a browser.
        if script != "library" {
            node.env("CHROMIUM", setup::browser()?.chromium);
        }
        announce(&format!("Benchmark: {script}"));
        execute(node.arg(format!("bench/{script}.js")))?;
    }
    Ok(())
}
