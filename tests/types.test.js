// The package's types, as a strict TypeScript project outside the checkout sees them.
import assert from "node:assert/strict";
import { cp, mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import ts from "typescript";
import * as library from "../dist/geometry.js";
import { examples } from "./support/manual.js";

const project = await mkdtemp(join(tmpdir(), "batten-types-"));
after(() => rm(project, { recursive: true }));
for (const file of ["package.json", "dist/batten.d.ts", "dist/geometry.d.ts"])
  await cp(file, join(project, "node_modules/batten", file));

const GEOMETRY = `
import { type Curve, evaluate, interpolate, read } from "batten/geometry";
const curve: Curve = interpolate([[0], [1]], { parameters: new Float64Array([0, 2]) });
export const values: Float64Array = evaluate(curve, 0.5);
const file = read(new Uint8Array());
export const name: string = file.kind === "foil" ? file.name : file.notes.join();
// @ts-expect-error
interpolate([[0], [1]], { ends: "free" });
// @ts-expect-error
evaluate({ degree: 1, points: [[0], [1]] }, 0.5);
// @ts-expect-error
file.curves;
`;

const ELEMENT = `
import type { BattenLesson, StepDetail } from "batten";
const lesson: BattenLesson = document.createElement("batten-lesson");
lesson.step = lesson.state.length;
lesson.addEventListener("batten-step", ({ detail }): StepDetail => detail);
document.addEventListener("batten-score", ({ detail }): number => detail.score / detail.max);
// @ts-expect-error
lesson.step = "2";
// @ts-expect-error
lesson.addEventListener("batten-change", ({ detail }) => detail.step);
`;

/** The manual's declarations must be the package's, and its examples must pass as TypeScript. */
async function manual() {
  const declared = (await examples("docs/library.md", "ts")).join("");
  const comparisons = [...declared.matchAll(/^(?:type|interface) (\w+)/gm)].map(
    ([, name]) => `true satisfies Same<${name}, Real.${name}>;`,
  );
  assert.notEqual(comparisons.length, 0);
  const scripts = await examples("docs/library.md", "js");
  return [
    `import type * as Real from "batten/geometry";
    type Same<A, B> = [A, keyof A, B, keyof B] extends [B, keyof B, A, keyof A] ? true : false;
    ${declared}${comparisons.join("\n")}`,
    ...scripts.map(
      (script) => `declare const console: { log(...values: unknown[]): void };
      declare class TextEncoder { encode(text: string): Uint8Array }
      ${script}`,
    ),
  ];
}

/** What `tsc --strict` says of these modules and of the package's own declarations. */
async function complaints(modules, settings) {
  const paths = modules.map((_, index) => join(project, `module-${index}.mts`));
  await Promise.all(paths.map((path, index) => writeFile(path, modules[index])));
  const { options, errors } = ts.convertCompilerOptionsFromJson(
    { strict: true, target: "es2022", types: [], skipDefaultLibCheck: true, ...settings },
    project,
  );
  const found = [...errors, ...ts.getPreEmitDiagnostics(ts.createProgram(paths, options))];
  return ts.formatDiagnostics(found, ts.createCompilerHost(options));
}

for (const [moduleResolution, module] of [
  ["nodenext", "nodenext"],
  ["bundler", "esnext"],
]) {
  test(`batten/geometry has types without the DOM, under ${moduleResolution}`, async () => {
    const modules = [GEOMETRY, ...(await manual())];
    assert.equal(await complaints(modules, { module, moduleResolution, lib: ["es2022"] }), "");
  });

  test(`the element and its events have types, under ${moduleResolution}`, async () => {
    const settings = { module, moduleResolution, lib: ["es2022", "dom"] };
    assert.equal(await complaints([ELEMENT], settings), "");
  });
}

test("the types declare every function, and nothing internal", async () => {
  const [geometry, element] = await Promise.all(
    ["geometry", "batten"].map((name) => readFile(`dist/${name}.d.ts`, "utf8")),
  );
  const functions = [...geometry.matchAll(/^declare function (\w+)/gm)].map(([, name]) => name);
  assert.deepEqual(functions.sort(), Object.keys(library));
  const code = (geometry + element).replace(/\/\*\*.*?\*\//gs, "");
  assert.doesNotMatch(code, /\b(import|any|private|symbol|Player|Session|InitOutput)\b/);
});
