// A long computation: its progress, its cancelling, and the frames that it asks for.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { press, shows, step } from "./support/lesson.js";
import { startSite } from "./support/site.js";

const site = await startSite();
after(() => site.stop());

/** A search among 22 variables, which does not settle in the time of a test. */
const LONG = "vertices=10&moves=20000";

async function open(t, fields) {
  const page = await site.page(t);
  await page.addInitScript(() => {
    const request = requestAnimationFrame;
    globalThis.asked = 0;
    globalThis.requestAnimationFrame = (callback) => {
      globalThis.asked++;
      return request(callback);
    };
    globalThis.passFrames = async (count) => {
      for (let i = 0; i < count; i++) await new Promise((done) => request(done));
    };
  });
  const lesson = `<batten-lesson state="lesson=directrix-fit&${fields}&step=last"></batten-lesson>`;
  await page.goto(site.base + site.host("work.html", `${lesson}<div style="height:400vh"></div>`));
  await page.getByRole("progressbar").waitFor({ timeout: 60_000 });
  return page;
}

const done = (page) => page.getByRole("progressbar").evaluate((bar) => bar.value);

async function advances(page) {
  const bar = await page.getByRole("progressbar").elementHandle();
  await page.waitForFunction(([bar, from]) => bar.value > from, [bar, await done(page)]);
}

/** Fails if the page asks for a frame, once what was under way has been drawn. */
async function rests(page) {
  const asked = await page.evaluate(async () => {
    await globalThis.passFrames(5);
    const before = globalThis.asked;
    await globalThis.passFrames(10);
    return globalThis.asked - before;
  });
  assert.equal(asked, 0);
}

test("a long run shows progress, and stops when cancelled, off screen or dragged", async (t) => {
  const page = await open(t, LONG);
  await advances(page);
  await press(page, "Cancel");
  await shows(page.getByRole("status"), /Downhill simplex: cancelled/);
  await shows(page.locator(".caption"), new RegExp(`made ${await done(page)} moves? of 20000`));
  await rests(page);
  await press(page, "Resume");
  await advances(page);

  await page.evaluate(() => scrollTo(0, document.body.scrollHeight));
  await rests(page);
  await page.evaluate(() => scrollTo(0, 0));
  await advances(page);

  await page.locator("canvas").hover();
  await page.mouse.down();
  await rests(page);
  await page.mouse.up();
  await advances(page);

  const last = await step(page);
  await press(page, "Previous step");
  assert.equal(await step(page), last - 1);
  await press(page, "First step");
  assert.equal(await page.getByRole("progressbar").count(), 0);
  await rests(page);
});

test("a finished run gives its verdict, the same each time, and then rests", async (t) => {
  const verdicts = [];
  for (const interrupted of [false, true]) {
    const page = await open(t, "moves=150");
    if (interrupted) {
      await press(page, "First step");
      await press(page, "Last step");
    }
    await shows(page.getByRole("status"), /Downhill simplex: finished/);
    await shows(page.locator(".caption"), /It helped/);
    await rests(page);
    verdicts.push(await page.locator(".tables").textContent());
  }
  assert.equal(verdicts[0], verdicts[1]);
});
