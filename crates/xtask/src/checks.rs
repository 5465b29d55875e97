//! Every check, in stages.

use crate::build;
use crate::setup::{self, Tools};
use crate::shell::{announce, command, node_tool, run as execute};
use anyhow::{Result, ensure};
use std::{env, fs};

const STAGES: [&str; 4] = ["lint", "native", "wasm", "browser"];

pub fn run(stages: &[&str], quick: bool) -> Result<()> {
    for stage in stages {
        ensure!(STAGES.contains(stage), "“{stage}” is not a stage; they are {}", STAGES.join(", "));
    }
    let wanted = |stage: &str| stages.is_empty() || stages.contains(&stage);
    let tools = setup::for_building()?;
    // The TypeScript checks need the types that the build generates.
    if wanted("lint") || wanted("browser") {
        build::site(&tools, quick)?;
    }
    if wanted("lint") {
        lint()?;
    }
    if wanted("native") {
        announce("Native tests");
        execute(&mut command(
            "cargo",
            "test --locked --workspace --exclude batten-wasm --features batten-formats/xlsx",
        ))?;
    }
    if wanted("wasm") {
        bindings(&tools)?;
    }
    if wanted("browser") {
        site(&tools)?;
    }
    if env::var_os("BATTEN_DATA").is_none() {
        println!("\nBATTEN_DATA is not set, so the tests on real sample files were skipped.");
    }
    announce("All checks passed");
    Ok(())
}

fn lint() -> Result<()> {
    setup::linters()?;
    announce("Format, lint and type checks");
    execute(&mut command("cargo", "fmt --all --check"))?;
    execute(&mut command("cargo", "clippy --locked --workspace --all-targets -- -D warnings"))?;
    execute(&mut node_tool(
        "prettier",
        "--check --log-level warn web tests bench crates/wasm/src .github eslint.config.js",
    ))?;
    execute(&mut node_tool("eslint", "--max-warnings 0 ."))?;
    execute(&mut node_tool("tsc", "--project tsconfig.json"))
}

fn bindings(tools: &Tools) -> Result<()> {
    let (browser, wasm_pack) = (setup::browser()?, tools.wasm_pack()?);
    announce("The bindings and the painter, in Chromium");
    let flags = [
        "disable-gpu",
        "disable-quic",
        "no-first-run",
        "disable-background-networking",
        "disable-component-update",
        "disable-sync",
    ];
    let folder = env::current_dir()?.join(tools.toolchain.output_folder());
    fs::create_dir_all(&folder)?;
    let capabilities = folder.join("webdriver.json");
    fs::write(
        &capabilities,
        format!(
            r#"{{"goog:chromeOptions": {{"binary": {:?}, "args": {flags:?}}}}}"#,
            browser.chromium
        ),
    )?;
    let mut test = tools.toolchain.configure(
        command(wasm_pack, "test --mode no-install --headless --chrome --chromedriver"),
        &tools.bin(),
    )?;
    execute(
        test.arg(browser.driver)
            .args(["crates/wasm", "--locked", "--test", "browser"])
            .env("WASM_BINDGEN_TEST_WEBDRIVER_JSON", capabilities)
            .env("WASM_BINDGEN_TEST_TIMEOUT", "120"),
    )
}

fn site(tools: &Tools) -> Result<()> {
    let (browser, python) = (setup::browser()?, tools.python()?);
    announce("The built site, in Chromium and Node");
    let files = fs::read_dir("tests")?
        .flatten()
        .map(|file| file.path())
        .filter(|path| path.to_string_lossy().ends_with(".test.js"));
    execute(
        command("node", "--test --test-concurrency=2")
            .args(files)
            .env("CHROMIUM", browser.chromium)
            .env("FIREFOX", setup::firefox()?)
            .env("PYTHON", python),
    )
}
