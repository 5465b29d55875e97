//! `cargo xtask`: sets the machine up, then builds, serves, tests or measures the site.

mod bench;
mod build;
mod checks;
mod modules;
mod serve;
mod setup;
mod shell;
mod split;
mod toolchain;

use anyhow::{Context, Result, bail};
use std::process::ExitCode;

const USAGE: &str = "\
cargo xtask build [--quick]             build the site into dist/
cargo xtask serve [--quick] [--port N]  build it, and serve it on this machine only
cargo xtask test [STAGE ...]            run every check, or some of: lint native wasm browser
cargo xtask bench [NAME ...]            build it, and run every script of bench/, or those named

Each first installs what it needs. --quick skips optimisation, for a faster rebuild.";

fn run() -> Result<()> {
    // A target folder may be shared by several checkouts, so the one that ran this program counts.
    let own = std::env::var("CARGO_MANIFEST_DIR").unwrap_or(env!("CARGO_MANIFEST_DIR").into());
    std::env::set_current_dir(own + "/../..").context("cannot enter the checkout")?;
    let mut arguments: Vec<String> = std::env::args().skip(1).collect();
    let quick = arguments.extract_if(.., |argument| argument == "--quick").count() > 0;
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["build"] => build::site(&setup::for_building()?, quick),
        ["serve"] => serve::site(quick, None),
        ["serve", "--port", port] => serve::site(
            quick,
            Some(port.parse().with_context(|| format!("“{port}” is not a port number"))?),
        ),
        ["test", ref stages @ ..] => checks::run(stages, quick),
        ["bench", ref named @ ..] => bench::run(named, quick),
        [] | ["help" | "--help" | "-h"] => {
            println!("{USAGE}");
            Ok(())
        }
        _ => bail!("“{}” is not a command.\n\n{USAGE}", arguments.join(" ")),
    }
}

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}
