// The package as others get it: from a tarball or a git URL, into a folder outside the checkout.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { cp, mkdir, mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { build, createServer } from "vite";
import { choose, file, press, shows, step } from "./support/lesson.js";
import { needsRelease, serve, startSite } from "./support/site.js";

const [site, outside] = [await startSite(), await mkdtemp(join(tmpdir(), "batten-install-"))];
after(() => Promise.all([site.stop(), rm(outside, { recursive: true })]));

async function run(cwd, [program, ...words], env = {}) {
  const options = { cwd, env: { ...process.env, ...env }, maxBuffer: 1e8 };
  return (await promisify(execFile)(program, words, options)).stdout;
}

const page = (script) =>
  `<!doctype html><html lang="en"><title>Course</title>${script}<batten-lesson lesson="de-casteljau"></batten-lesson>`;

const PROJECT = {
  "package.json": '{ "type": "module", "private": true }',
  "plain.html": page('<script type="module" src="node_modules/batten/dist/batten.js"></script>'),
  "index.html": page('<script type="module">import "batten";</script>'),
  "use.ts": `
    import { type Curve, evaluate, init } from "batten/geometry";
    await init();
    const line: Curve = { degree: 1, knots: [2, 2, 5, 5], points: [[1, 1], [4, 1]] };
    export const point: Float64Array = evaluate(line, [3.5]);
    // @ts-expect-error A curve has knots.
    export const wrong: Curve = { degree: 1, points: [] };`,
};

/** Steps, opens a file and practises, each of which downloads more of the package. */
async function useLesson(t, address) {
  const opened = await site.page(t);
  await opened.goto(address);
  await press(opened, "Next step");
  assert.equal(await step(opened), 1);
  await choose(opened, "Open a file", file("three.csv", "0,0\n2,4\n6,0\n"));
  await shows(opened.locator(".notes"), /3 points/);
  await press(opened, "Practise");
  await opened.locator(".question").waitFor();
  await opened.waitForFunction(() => document.fonts.size === 5);
}

async function installAndUse(t, name, source, env) {
  const root = join(outside, name);
  await mkdir(root);
  for (const [path, text] of Object.entries(PROJECT)) await writeFile(join(root, path), text);
  const flags = ["--no-audit", "--no-fund", "--prefer-offline"];
  await run(root, ["npm", "install", ...flags, source], env);

  const strict = "--strict --module nodenext --target es2022 --lib es2022".split(" ");
  await run(root, [
    process.execPath,
    resolve("node_modules/typescript/bin/tsc"),
    ...strict,
    "use.ts",
  ]);
  const script = 'console.log((await import("./use.js")).point.join())';
  assert.equal(await run(root, [process.execPath, "--input-type=module", "-e", script]), "2.5,1\n");

  const settings = { root, base: "./", configFile: false, logLevel: "error" };
  await build(settings);
  const host = await serve(root);
  t.after(() => host.stop());
  await useLesson(t, `${host.base}plain.html`);
  await useLesson(t, `${host.base}dist/index.html`);
  const vite = await createServer({ ...settings, server: { host: "127.0.0.1", port: 0 } });
  t.after(() => vite.close());
  await useLesson(t, (await vite.listen()).resolvedUrls.local[0]);
}

test("the tarball works in a plain page, through Vite, and in Node with its types", async (t) => {
  const packed = await run(".", [
    "npm",
    "pack",
    "--ignore-scripts",
    "--json",
    "--pack-destination",
    outside,
  ]);
  await installAndUse(t, "tarball", join(outside, JSON.parse(packed)[0].filename));
});

test("so does a git URL, which builds itself", needsRelease, async (t) => {
  const repository = join(outside, "repository");
  const listed = await run(".", [
    "git",
    "ls-files",
    "-z",
    "--cached",
    "--others",
    "--exclude-standard",
  ]);
  for (const path of listed.split("\0").filter(existsSync)) await cp(path, join(repository, path));
  const author = ["-c", "user.name=Batten", "-c", "user.email=batten@example.invalid"];
  for (const words of [["init"], ["add", "."], [...author, "commit", "-m", "Copy the checkout"]])
    await run(repository, ["git", ...words]);

  // The clone has the same source, and so can reuse the WebAssembly that was just compiled.
  const own = resolve(process.env.CARGO_TARGET_DIR ?? "target");
  const target = join(own, "git-install");
  for (const kept of ["modules/release", "debian/modules/release"]) {
    await rm(join(target, kept), { recursive: true, force: true });
    if (existsSync(join(own, kept)))
      await cp(join(own, kept), join(target, kept), { recursive: true });
  }
  await installAndUse(t, "git", `git+${pathToFileURL(repository)}`, { CARGO_TARGET_DIR: target });
});

test("dist/ works when it is copied into a sub-folder of a static host", async (t) => {
  await cp("dist", join(outside, "host/ship design/2027"), { recursive: true });
  const host = await serve(join(outside, "host"));
  t.after(() => host.stop());
  await useLesson(t, `${host.base}ship design/2027/index.html#lesson=de-casteljau`);
});
