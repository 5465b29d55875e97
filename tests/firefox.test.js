// The main trip in Firefox, which is driven through WebDriver BiDi.
import assert from "node:assert/strict";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { launch } from "puppeteer-core";
import { serve } from "./support/site.js";

test("a student chooses, steps, drags, opens a file, practises and sees 3-D in Firefox", async (t) => {
  const [site, folder] = [await serve("dist"), await mkdtemp(join(tmpdir(), "batten-"))];
  const browser = await launch({ browser: "firefox", executablePath: process.env.FIREFOX });
  t.after(() => Promise.all([browser.close(), site.stop(), rm(folder, { recursive: true })]));
  const [page, errors] = [await browser.newPage(), []];
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  await page.setViewport({ width: 1280, height: 900 });

  const find = (selector) => page.waitForSelector(`batten-lesson >>> ${selector}`);
  const click = async (selector) => (await find(selector)).click();
  const shows = (selector, text) =>
    page.waitForFunction(
      (selector, text) =>
        document
          .querySelector("batten-lesson")
          ?.shadowRoot.querySelector(selector)
          ?.textContent.includes(text),
      {},
      selector,
      text,
    );
  const field = (key) =>
    page.$eval("batten-lesson", ({ state }, key) => new URLSearchParams(state).get(key), key);
  const open = async (address) => {
    await page.goto(site.base + address);
    return find("canvas");
  };

  await page.goto(site.base);
  await (await page.waitForSelector('.cards a[href="#lesson=de-casteljau"]')).click();
  await click('[aria-label="Next step"]');
  await shows(".counter", "1 /");
  assert.ok(
    await (
      await find(".formula math")
    ).evaluate((math) => math.getBoundingClientRect().height > 10),
  );

  // A drag that starts on the background and ends outside the canvas pans the figure.
  const box = await (await find("canvas")).boundingBox();
  await page.mouse.move(box.x + box.width - 30, box.y + 60);
  await page.mouse.down();
  await page.mouse.move(box.x + box.width + 40, box.y + 60, { steps: 5 });
  await page.mouse.up();
  assert.ok(await field("view"));
  const points = await field("points");
  await page.keyboard.press("Enter");
  await page.keyboard.press("ArrowUp");
  assert.notEqual(await field("points"), points);

  await writeFile(join(folder, "points.csv"), "x,y\n0,0\n2,4\n6,0\n");
  await (await find("input[type=file]")).uploadFile(join(folder, "points.csv"));
  await shows(".notes", "3 points");

  await open("embed.html#lesson=de-casteljau&mode=practise&points=0.1,0.1;0.1,1;1,0.5&u=0.5");
  await click(".question input");
  for (const text of ["0.1", "0.55"]) {
    await page.keyboard.type(text);
    await page.keyboard.press("Enter");
  }
  await shows(".score", "1 of");

  const colours = await (
    await open("embed.html?lesson=surface&step=last")
  ).evaluate((canvas) => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    return new Set(new Uint32Array(data.buffer)).size;
  });
  assert.ok(colours > 100);
  assert.deepEqual(errors, []);
});
