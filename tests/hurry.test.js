// Dragging on a quick machine and on a slow one. The page's clocks are set, so nothing is timed.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { picture } from "./support/lesson.js";
import { startSite } from "./support/site.js";

const site = await startSite();
after(() => site.stop());

/** Runs in the page: all work seems to take `cost` milliseconds, and timers wait for `rest`. */
function setClocks(cost) {
  let [now, id] = [0, 0];
  performance.now = Date.now = () => (now += cost);
  const timers = new Map();
  globalThis.setTimeout = (callback) => (timers.set(++id, callback), id);
  globalThis.clearTimeout = (id) => timers.delete(id);
  globalThis.rest = () => [...timers].forEach(([id, callback]) => timers.delete(id) && callback());
  const { drawImage } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.drawImage = function (...values) {
    globalThis.magnified = values[7] / values[3];
    drawImage.apply(this, values);
  };
}

const frames = (page) =>
  page.evaluate(async () => {
    await document.fonts.ready;
    for (let k = 0; k < 2; k++) await new Promise(requestAnimationFrame);
  });

async function open(t, fields, cost) {
  const page = await site.page(t);
  // The clocks stand still at first, so that the page learns nothing of the real machine.
  await page.addInitScript(() => (performance.now = Date.now = () => 0));
  await page.goto(`${site.base}embed.html?compact&state=${encodeURIComponent(fields)}`);
  await page.locator("canvas").waitFor();
  await page.waitForLoadState("networkidle");
  await frames(page);
  if (cost !== undefined) await page.evaluate(setClocks, cost);
  return page;
}

const formulas = (page) => page.locator(".formula").allTextContents();

/** Takes the slider of the number of points through these values, and does not let go. */
async function slide(page, counts) {
  for (const count of counts) {
    await page.getByRole("slider", { name: "Points, slider" }).evaluate((slider, value) => {
      slider.value = value;
      slider.dispatchEvent(new Event("input"));
    }, count);
    await frames(page);
  }
}

test("on a quick machine the text follows every frame", async (t) => {
  const [page, wanted] = [
    await open(t, "lesson=blow-up", 0),
    await open(t, "lesson=blow-up&count=40"),
  ];
  await slide(page, [20, 25, 30, 40]);
  assert.deepEqual(await formulas(page), await formulas(wanted));
});

test("on a slow one the figure and the number follow, and the rest is exact at a pause", async (t) => {
  const page = await open(t, "lesson=blow-up", 10);
  await slide(page, [20, 25]);
  const [text, drawn] = [await formulas(page), await picture(page)];
  await slide(page, [30, 40]);
  assert.deepEqual(await formulas(page), text);
  assert.ok((await picture(page)) !== drawn);
  assert.equal(await page.getByRole("textbox", { name: "Points", exact: true }).inputValue(), "40");

  await page.evaluate(() => globalThis.rest());
  const wanted = await open(t, "lesson=blow-up&count=40");
  assert.notDeepEqual(await formulas(page), text);
  assert.deepEqual(await formulas(page), await formulas(wanted));
});

for (const [machine, cost, coarse] of [
  ["quick", 0, false],
  ["slow", 10, true],
]) {
  test(`a ${machine} machine shades a turning surface ${coarse ? "coarsely" : "in full"}, and at rest in full`, async (t) => {
    const page = await open(t, "lesson=surface", cost);
    const isCoarse = () => page.evaluate(() => globalThis.magnified > 1.01);
    const { x, y, width } = await page.locator("canvas").boundingBox();
    await page.mouse.move(x + width - 140, y + 50);
    await page.mouse.down();
    for (const across of [130, 120, 110, 100]) {
      await page.mouse.move(x + width - across, y + 50);
      await frames(page);
    }
    assert.equal(await isCoarse(), coarse);
    await page.mouse.up();
    assert.equal(await isCoarse(), false);
  });
}
