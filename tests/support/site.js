// Serves dist/ from a sub-folder on loopback, and drives it in Chromium.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, normalize } from "node:path";
import { chromium } from "playwright-core";
import { init, lessons } from "../../dist/geometry.js";

const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};
const QUIET = [
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

export const PHONE = {
  viewport: { width: 375, height: 740 },
  hasTouch: true,
  isMobile: true,
  deviceScaleFactor: 2,
};

/** The folder of real sample files, and the test option that skips a test without it. */
export const DATA = process.env.BATTEN_DATA;
export const needsData = { skip: !DATA && "BATTEN_DATA is not set" };

/** The test option that skips a test of sizes after `cargo xtask build --quick`. */
export const needsRelease = {
  skip: existsSync("web/generated/quick") && "the site is not optimised",
};

await init();
export const LESSONS = lessons();

/** Serves a folder. `files` holds extra ones, by their paths beside the folder's own. */
export async function serve(folder) {
  const files = new Map();
  const server = createServer(async (request, response) => {
    const path = decodeURIComponent(new URL(request.url, "http://localhost").pathname);
    const name = normalize(path).replace(/^\/course\//, "") || "index.html";
    const body = files.get(name) ?? (await readFile(join(folder, name)).catch(() => undefined));
    response.writeHead(body === undefined ? 404 : 200, {
      "content-type": TYPES[extname(name)] ?? "application/octet-stream",
    });
    response.end(body);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const base = `http://127.0.0.1:${server.address().port}/course/`;
  return { base, files, stop: () => server.close() };
}

export async function startSite() {
  const { base, files, stop } = await serve("dist");
  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM, args: QUIET });

  /** A new page. Given a test, it is closed after it, and fails it on any script error. */
  async function page(test, options = {}) {
    const context = await browser.newContext({
      viewport: { width: 1360, height: 900 },
      reducedMotion: "reduce",
      ...options,
    });
    context.setDefaultTimeout(15_000);
    const opened = await context.newPage();
    const errors = [];
    opened.on("pageerror", (error) => errors.push(error.message));
    opened.on("console", (message) => {
      if (message.type() === "error" && !message.text().startsWith("Failed to load resource"))
        errors.push(message.text());
    });
    test?.after(async () => {
      await context.close();
      assert.deepEqual(errors, []);
    });
    return opened;
  }

  return {
    base,
    files,
    page,
    /** A new page at an address within the site, once a lesson is showing. */
    async open(test, address, options) {
      const opened = await page(test, options);
      await opened.goto(base + address);
      await opened.locator("canvas").first().waitFor();
      return opened;
    },
    /** Serves a teacher's own page around `body`, and returns its address within the site. */
    host(name, body) {
      files.set(
        name,
        `<!doctype html><html lang="en"><meta charset="utf-8"><title>Host</title><script type="module" src="batten.js"></script>${body}`,
      );
      return name;
    },
    async stop() {
      await browser.close();
      stop();
    },
  };
}
