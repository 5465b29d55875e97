// Assembles dist/ from the pages, the TypeScript and the compiled WebAssembly.
import { build, type BuildOptions, type Plugin, transform } from "esbuild";
import { copyFile, cp, mkdir, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { writeCatalogue, writeParts } from "./engine";
import { writeFonts } from "./fonts";
import { writeTypes } from "./types";
import { checkWeight } from "./weight";

const COMMON: BuildOptions = {
  bundle: true,
  minify: true,
  target: ["es2022", "chrome123", "firefox128", "safari17.5"],
  outdir: "dist",
  logLevel: "warning",
};

/** Elements import their styles as strings, for their shadow roots. */
const cssAsText: Plugin = {
  name: "css-as-text",
  setup(bundler) {
    bundler.onLoad({ filter: /\.css$/ }, async ({ path }) => {
      const { code } = await transform(await readFile(path, "utf8"), {
        loader: "css",
        minify: true,
      });
      return { contents: code, loader: "text" };
    });
  },
};

// The folder itself stays, for a server that is running in it.
await mkdir("dist", { recursive: true });
for (const entry of await readdir("dist")) await rm(`dist/${entry}`, { recursive: true });

const engine = await writeParts();
await writeCatalogue();

const [{ metafile }] = await Promise.all([
  build({
    ...COMMON,
    metafile: true,
    entryPoints: ["web/src/batten.ts", "web/src/geometry.ts", "web/src/pages/*.ts"],
    entryNames: "[name]",
    chunkNames: "shared-[hash]",
    format: "esm",
    splitting: true,
    plugins: [cssAsText],
  }),
  build({ ...COMMON, entryPoints: ["web/styles/site.css", "web/styles/teacher.css"] }),
  // One file with no address of its own, to go inside a self-contained page.
  build({
    ...COMMON,
    entryPoints: ["web/src/standalone.ts"],
    format: "esm",
    define: { "import.meta.url": '"batten:/"' },
    plugins: [cssAsText],
  }),
  cp("web/pages", "dist", { recursive: true }),
  ...["library", "workbook"].map((name) =>
    copyFile(`web/generated/${name}_bg.wasm`, `dist/${name}.wasm`),
  ),
  copyFile("LICENSE", "dist/LICENSE.txt"),
  // Lets Node import geometry.js from wherever dist/ is copied to.
  writeFile("dist/package.json", '{ "type": "module" }\n'),
  writeFonts("dist/fonts"),
  writeTypes("dist"),
]);

for (const page of ["dist/index.html", "dist/embed.html", "dist/teacher.html"]) {
  await writeFile(page, (await readFile(page, "utf8")).replace('"engine/', `"${engine.folder}/`));
}
// The marker tells the tests that sizes mean nothing.
if (process.argv.includes("--quick")) await writeFile("web/generated/quick", "");
else await checkWeight(engine, metafile);
