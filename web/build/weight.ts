// Checks what a visitor downloads before a lesson responds.
import type { Metafile } from "esbuild";
import { readFile } from "node:fs/promises";
import { gzipSync } from "node:zlib";
import { type Engine, opensInSpace } from "./engine";

const BUDGET = 200_000;
const PAGES = { "index.html": "site.js", "embed.html": "embed.js" };

async function gzipped(files: Iterable<string>): Promise<number> {
  let sum = 0;
  for (const file of files) sum += gzipSync(await readFile(file)).length;
  return sum;
}

/** A script, and those that it imports at once. */
function scripts(file: string, metafile: Metafile): string[] {
  const imports = metafile.outputs[file]?.imports.filter(({ kind }) => kind === "import-statement");
  return [file, ...(imports ?? []).flatMap(({ path }) => scripts(path, metafile))];
}

/** Prints each lesson's weight on the heavier page, and throws if one in the plane is over. */
export async function checkWeight({ folder, parts }: Engine, metafile: Metafile): Promise<void> {
  const shared = ["dist/site.css", "dist/icon.svg", `dist/${folder}/core.wasm`];
  const pages = Object.entries(PAGES).map(([page, script]) =>
    gzipped(new Set([`dist/${page}`, ...scripts(`dist/${script}`, metafile), ...shared])),
  );
  const common = Math.max(...(await Promise.all(pages)));
  const kB = (bytes: number): string => (bytes / 1000).toFixed(0);
  const weights: string[] = [];
  const over: string[] = [];
  for (const { name, bases } of parts) {
    const [, id] = /^lesson-(.+)/.exec(name) ?? [];
    if (id === undefined) continue;
    const files = [name, ...bases].map((part) => `dist/${folder}/${part}.wasm`);
    const weight = common + (await gzipped(files));
    weights.push(`${id} ${kB(weight)}`);
    if (weight > BUDGET && !bases.includes("solid") && !opensInSpace(id)) over.push(id);
  }
  console.log(`kB gzipped before a lesson responds, ${kB(common)} of them shared:`);
  console.log(weights.join(", "));
  if (over.length > 0) throw new Error(`over the budget of ${kB(BUDGET)} kB: ${over.join(", ")}`);
}
