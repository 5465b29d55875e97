//! Builds the site into `dist/`.

use crate::modules;
use crate::setup::Tools;
use crate::shell::{announce, command, node_tool, run};
use anyhow::Result;
use std::path::Path;

const GENERATED: &str = "web/generated";

pub fn site(tools: &Tools, quick: bool) -> Result<()> {
    modules::write(tools, quick, Path::new(GENERATED))?;
    announce("Bundling the site into dist/");
    run(&mut node_tool(
        "esbuild",
        &format!(
            "web/build/bundle.ts --bundle --platform=node --format=esm --packages=external --log-level=warning --outdir={GENERATED}"
        ),
    ))?;
    run(command("node", &format!("{GENERATED}/bundle.js")).args(quick.then_some("--quick")))
}
