//! Installs what is missing, and nothing that is there.

use crate::shell::{announce, apt_install, command, find, output, run};
use crate::toolchain::Toolchain;
use anyhow::{Context, Result, ensure};
use std::path::{Path, PathBuf};
use std::{env, fs};

const WASM_PACK_VERSION: &str = "0.15.1";
const OLDEST_NODE: (u32, u32) = (20, 19);

pub struct Tools {
    pub toolchain: Toolchain,
    /// Where programs that match this checkout are installed. They do not replace the user's own.
    root: PathBuf,
}

pub struct Browser {
    pub chromium: PathBuf,
    pub driver: PathBuf,
}

impl Tools {
    pub fn bin(&self) -> PathBuf {
        self.root.join("bin")
    }

    /// A program of exactly this version, from the `PATH` or else installed from its crate.
    fn program(&self, name: &str, krate: &str, version: &str) -> Result<PathBuf> {
        let own = self.bin().join(format!("{name}{}", env::consts::EXE_SUFFIX));
        let matches = |path: &PathBuf| {
            output(&mut command(path, "--version"))
                .is_some_and(|text| text.split_whitespace().nth(1) == Some(version))
        };
        if let Some(found) = [own.clone()].into_iter().chain(find(&[name])).find(matches) {
            return Ok(found);
        }
        announce(&format!(
            "Installing {krate} {version} in {} (once, about two minutes)",
            self.root.display()
        ));
        run(command(
            "cargo",
            &format!("install --debug --force {krate} --version {version} --root"),
        )
        .arg(&self.root))?;
        Ok(own)
    }

    /// The command-line tool must be the very version of the library that the build links.
    pub fn wasm_bindgen(&self) -> Result<PathBuf> {
        let lock = fs::read_to_string("Cargo.lock").context("cannot read Cargo.lock")?;
        let line = lock.lines().skip_while(|&line| line != r#"name = "wasm-bindgen""#).nth(1);
        self.program(
            "wasm-bindgen",
            "wasm-bindgen-cli",
            line.and_then(|line| line.split('"').nth(1))
                .context("Cargo.lock has no wasm-bindgen")?,
        )
    }

    pub fn wasm_pack(&self) -> Result<PathBuf> {
        self.program("wasm-pack", "wasm-pack", WASM_PACK_VERSION)
    }

    /// A Python with the packages that the tests read our files back with.
    pub fn python(&self) -> Result<PathBuf> {
        let (folder, requirements) =
            (self.root.join("python"), Path::new("tests/requirements.txt"));
        let python = folder.join(if cfg!(windows) { "Scripts/python.exe" } else { "bin/python" });
        when_changed(requirements, &folder, || {
            let system = || {
                find(&["python3", "python"]).filter(|python| {
                    output(command(python, "-c").arg("import ensurepip")).is_some()
                })
            };
            if system().is_none() {
                apt_install(
                    "python3-venv",
                    "The tests need Python 3 with its venv module. Install it from https://www.python.org",
                )?;
            }
            announce(&format!(
                "Installing the Python packages of {} in {}",
                requirements.display(),
                folder.display()
            ));
            run(
                command(system().context("Python 3 does not run")?, "-m venv --clear").arg(&folder)
            )?;
            run(command(&python, "-m pip install --quiet -r").arg(requirements))
        })?;
        Ok(python)
    }
}

/// Runs `install` unless `folder` was last filled from this very `list`.
fn when_changed(list: &Path, folder: &Path, install: impl FnOnce() -> Result<()>) -> Result<()> {
    let (wanted, stamp) = (
        fs::read(list).with_context(|| format!("cannot read {}", list.display()))?,
        folder.join(".installed-from"),
    );
    if fs::read(&stamp).ok().as_ref() != Some(&wanted) {
        install()?;
        fs::write(stamp, wanted)?;
    }
    Ok(())
}

fn node_packages() -> Result<()> {
    let version = output(&mut command("node", "--version")).unwrap_or_default();
    let mut parts =
        version.trim_start_matches('v').split('.').map(|part| part.parse().unwrap_or(0));
    let (major, minor) = OLDEST_NODE;
    let advice = format!(
        "Node.js {major}.{minor} or later is needed, with npm. Install it from https://nodejs.org, or with `brew install node` or `winget install OpenJS.NodeJS`"
    );
    ensure!((parts.next(), parts.next()) >= (Some(major), Some(minor)), "{advice}");
    // npm builds a git dependency through `prepare`, when it has just installed the packages itself.
    if env::var_os("npm_lifecycle_event").is_some_and(|event| event == "prepare") {
        return Ok(());
    }
    when_changed(Path::new("package-lock.json"), Path::new("node_modules"), || {
        announce("Installing the npm packages of package-lock.json");
        run(&mut command(
            find(&["npm"]).context(advice)?,
            "ci --ignore-scripts --no-audit --no-fund",
        ))
    })
}

pub fn for_building() -> Result<Tools> {
    node_packages()?;
    let home = env::var_os("CARGO_HOME")
        .map(PathBuf::from)
        .or_else(|| Some(env::home_dir()?.join(".cargo")));
    let tools = Tools {
        toolchain: Toolchain::set_up()?,
        root: home.context("there is no home folder to install tools in")?.join("batten-tools"),
    };
    tools.wasm_bindgen()?;
    Ok(tools)
}

pub fn linters() -> Result<()> {
    for (subcommand, component) in [("fmt", "rustfmt"), ("clippy", "clippy")] {
        if output(&mut command("cargo", &format!("{subcommand} --version"))).is_none() {
            announce(&format!("Adding {component}"));
            run(&mut command("rustup", &format!("component add {component}")))
                .with_context(|| format!("{component} is missing"))?;
        }
    }
    Ok(())
}

/// Chromium and its driver, from `CHROMIUM` and `CHROMEDRIVER` or else the `PATH`.
pub fn browser() -> Result<Browser> {
    let locate = |variable: &str, names: &[&str]| {
        env::var_os(variable).map(PathBuf::from).or_else(|| find(names))
    };
    let found = || {
        Some(Browser {
            chromium: locate("CHROMIUM", &["chromium", "chromium-browser", "google-chrome"])?,
            driver: locate("CHROMEDRIVER", &["chromedriver"])?,
        })
    };
    let advice = "The tests need Chromium or Chrome, and chromedriver. Install them (`brew install --cask chromium chromedriver`, `dnf install chromium chromedriver`), or set CHROMIUM and CHROMEDRIVER to their paths";
    if found().is_none() {
        apt_install("chromium chromium-driver", advice)?;
    }
    found().context(advice)
}

/// Firefox, from `FIREFOX` or else the `PATH`.
pub fn firefox() -> Result<PathBuf> {
    let found =
        || env::var_os("FIREFOX").map(PathBuf::from).or_else(|| find(&["firefox-esr", "firefox"]));
    let advice = "The tests need Firefox. Install it from https://www.firefox.com, or set FIREFOX to its path";
    if found().is_none() {
        apt_install("firefox-esr", advice)?;
    }
    found().context(advice)
}
