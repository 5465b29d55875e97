// Runs the JavaScript of docs/library.md. Its Rust runs as doctests, and types.test.js has its types.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFile } from "node:fs/promises";
import { test } from "node:test";
import * as library from "../dist/geometry.js";
import { examples, promised } from "./support/manual.js";

const PAGE = "docs/library.md";
const scripts = await examples(PAGE, "js");

scripts.forEach((input, index) => {
  test(`example ${index + 1} prints what it says`, () => {
    assert.notEqual(promised(input), "", "an example shows its result with console.log");
    const printed = execFileSync(process.execPath, ["--input-type=module"], {
      input,
      encoding: "utf8",
      env: { ...process.env, FORCE_COLOR: "0" },
    });
    assert.equal(printed, promised(input));
  });
});

test("every function is in the table and in an example", async () => {
  const page = await readFile(PAGE, "utf8");
  for (const name of Object.keys(library)) {
    assert.ok(page.includes(`| \`${name}(`), `${name} has no row`);
    assert.match(scripts.join(""), new RegExp(`\\b${name}\\(`), `${name} has no example`);
  }
});
