// The geometry crate from a folder outside the checkout, running the program in its README.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { cp, mkdir, mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { examples, promised } from "./support/manual.js";

/** It outlasts the test, so that the crate's dependencies are compiled only once. */
const TARGET = resolve(process.env.CARGO_TARGET_DIR ?? "target", "outside");

const folder = await mkdtemp(join(tmpdir(), "batten-crate-"));
after(() => rm(folder, { recursive: true }));

function cargo(cwd, ...words) {
  const env = { ...process.env, CARGO_TARGET_DIR: TARGET, CARGO_INCREMENTAL: "0" };
  return execFileSync("cargo", words, { cwd, env, encoding: "utf8", stdio: "pipe" });
}

/** Makes and runs a program that has the crate from `source`. */
async function useCrate(name, source) {
  const [project, [main]] = [
    join(folder, name),
    await examples("crates/geometry/README.md", "rust"),
  ];
  await mkdir(join(project, "src"), { recursive: true });
  await writeFile(join(project, "src/main.rs"), main);
  await writeFile(
    join(project, "Cargo.toml"),
    `package = { name = "${name}", edition = "2021" }
    dependencies.batten-geometry = { ${source} }
    profile.dev.debug = false`,
  );
  // The same versions of its dependencies, which are already downloaded.
  await cp("Cargo.lock", join(project, "Cargo.lock"));
  assert.equal(cargo(project, "run"), promised(main));
}

test("as a git dependency", { skip: !existsSync(".git") && "this is not a git checkout" }, () =>
  useCrate("from-git", `git = "${pathToFileURL(".")}"`),
);

test("as cargo package leaves it, with its licence and README", async () => {
  // Building the program below does what cargo's own verification would.
  cargo(".", "package", "-p", "batten-geometry", "--locked", "--allow-dirty", "--no-verify");
  const name = `batten-geometry-${/[^@#]+$/.exec(cargo(".", "pkgid", "batten-geometry").trim())}`;
  execFileSync("tar", ["-xzf", join(TARGET, "package", `${name}.crate`), "-C", folder]);
  const packaged = (file) => readFile(join(folder, name, file), "utf8");
  assert.equal(await packaged("LICENSE"), await readFile("LICENSE", "utf8"));
  const manifest = await packaged("Cargo.toml");
  for (const key of ["description", "license", "readme", "rust-version", "categories"])
    assert.match(manifest, new RegExp(`^${key} = `, "m"));
  await useCrate("from-package", `path = "../${name}"`);
});
