// Ships the player's parts, and writes down what the pages know of it before it has loaded.
import { createHash } from "node:crypto";
import { mkdir, readFile, writeFile } from "node:fs/promises";
import { inkNames, initSync, lessons, Player, thumbnail } from "../generated/player";

const GENERATED = "web/generated";

initSync({ module: await readFile(`${GENERATED}/player_bg.wasm`) });

export function opensInSpace(lesson: string): boolean {
  return new Player(`lesson=${lesson}`).stepView().solid;
}

export interface Engine {
  /** Within dist/. */
  folder: string;
  parts: { name: string; bases: string[] }[];
}

/**
 * Copies the parts into a folder named after their content, so that a cache can never pair the core
 * of one build with a part of another.
 */
export async function writeParts(): Promise<Engine> {
  const lines = (await readFile(`${GENERATED}/parts/list.txt`, "utf8")).trim().split("\n");
  const parts = await Promise.all(
    lines.map(async (line) => {
      const [name = "", ...bases] = line.split(" ");
      return { name, bases, bytes: await readFile(`${GENERATED}/parts/${name}.wasm`) };
    }),
  );
  const hash = parts.reduce((sum, { bytes }) => sum.update(bytes), createHash("sha256"));
  const folder = `engine-${hash.digest("hex").slice(0, 8)}`;
  await mkdir(`dist/${folder}`);
  for (const { name, bytes } of parts) await writeFile(`dist/${folder}/${name}.wasm`, bytes);

  // Bundlers follow an address only where it is spelt out like this.
  const entries = parts.map(
    ({ name, bases }) =>
      `  { name: "${name}", bases: ${JSON.stringify(bases)}, url: new URL("./${folder}/${name}.wasm", import.meta.url) },\n`,
  );
  await writeFile(
    `${GENERATED}/parts.ts`,
    `interface Part { name: string; bases: string[]; url: URL }\nexport const PARTS: [Part, ...Part[]] = [\n${entries.join("")}];\n`,
  );
  return { folder, parts };
}

/** A tenth of a pixel is fine enough for a small picture. */
function coarse(svg: string): string {
  return svg.replace(/ points="[^"]*"/g, (points) => points.replace(/(\.\d)\d/g, "$1"));
}

/** The menu, and the summaries and pictures of the contents page, so that showing them loads no lesson. */
export async function writeCatalogue(): Promise<void> {
  const [infos, palette] = [lessons(), inkNames().map((name) => `var(--_${name})`)];
  const menu = infos.map(({ id, title, chapter }) => ({ id, title, chapter }));
  await writeFile(`${GENERATED}/catalogue.ts`, `export const LESSONS = ${JSON.stringify(menu)};\n`);
  const cards = infos.map(({ id, summary }) => [id, [summary, coarse(thumbnail(id, palette))]]);
  await writeFile("dist/cards.json", JSON.stringify(Object.fromEntries(cards)));
}
