// Drags a point in every lesson in Chromium, and prints the script time of a frame.
// `node bench/lessons.js ID …` takes only those lessons, and `ID=FILE` first opens a file in one.
import { basename } from "node:path";
import { LESSONS, startSite } from "../tests/support/site.js";

/** The fewest frames that are timed in a phase and in a lesson, and those before that are not. */
const [FRAMES, IN_ALL, WARM_UP] = [25, 150, 3];
/** Half a frame at 60 Hz, in milliseconds. */
const AIM = 1000 / 60 / 2;

/** Runs in the page: a place where the pointer picks up a point, the nearest to the top middle. */
function findHandle(canvas) {
  const box = canvas.getBoundingClientRect();
  const places = [];
  for (let y = 8; y < box.height; y += 16) {
    for (let x = 8; x < box.width; x += 16) places.push([x, y]);
  }
  const away = ([x, y]) => Math.hypot(x - box.width / 2, y - 150);
  for (const [x, y] of places.sort((a, b) => away(a) - away(b))) {
    const [clientX, clientY] = [box.left + x, box.top + y];
    canvas.dispatchEvent(new PointerEvent("pointermove", { clientX, clientY }));
    if (canvas.matches(".over-handle")) return [clientX, clientY, 24, 24];
  }
  return undefined;
}

/** For a figure with nothing to drag: the thumb of the first slider that has a stop for each frame. */
async function findThumb(page) {
  const sliders = page.locator(".controls [type=range]:visible");
  const stops = await sliders.evaluateAll((all) => all.map((s) => (s.max - s.min) / s.step));
  if (stops.length === 0) return undefined;
  const slider = sliders.nth(
    Math.max(
      stops.findIndex((count) => count >= FRAMES),
      0,
    ),
  );
  await slider.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await slider.boundingBox();
  return [x + width / 2, y + height / 2, width / 2 - 10, 0];
}

/** The script time of each frame of a drag round a circle or along a slider, in milliseconds of the page's thread. */
async function drag(page, devtools, frames, [x, y, across, down]) {
  const spent = async () => {
    const { metrics } = await devtools.send("Performance.getMetrics");
    return 1000 * metrics.find(({ name }) => name === "ScriptDuration").value;
  };
  const frame = { expression: "new Promise(requestAnimationFrame)", awaitPromise: true };
  await page.mouse.move(x, y);
  await page.mouse.down();
  const times = [];
  let before = await spent();
  for (let k = 1; k <= WARM_UP + frames; k++) {
    await page.mouse.move(x + across * Math.sin(k / 4), y + down * (1 - Math.cos(k / 4)));
    await devtools.send("Runtime.evaluate", frame);
    const now = await spent();
    // A slider with few stops does not move in every frame.
    if (k > WARM_UP && now - before > 0.5) times.push(now - before);
    before = now;
  }
  await page.mouse.up();
  await page.getByRole("button", { name: "Reset" }).dispatchEvent("click");
  return times;
}

function percentile(times, share) {
  return times.toSorted((a, b) => a - b)[Math.ceil(share * times.length) - 1];
}

const [site, named] = [await startSite(), process.argv.slice(2).map((word) => word.split("="))];
console.log("| Lesson | Median, ms | 95th percentile, ms | Slowest phase, by its median |");
console.log("| --- | --- | --- | --- |");
const missed = [];
for (const [id, file] of named.length > 0 ? named : LESSONS.map(({ id }) => [id])) {
  const page = await site.open(undefined, `embed.html?lesson=${id}&compact`);
  if (file) {
    await page.locator("[type=file]").first().setInputFiles(file);
    await page.getByText(basename(file)).first().waitFor();
  }
  const devtools = await page.context().newCDPSession(page);
  await devtools.send("Performance.enable", { timeDomain: "threadTicks" });
  const [canvas, phases] = [page.locator("canvas"), page.locator(".phases button")];
  const [runs, frames] = [[], Math.max(FRAMES, IN_ALL / (await phases.count()))];
  for (let phase = 0; phase < (await phases.count()); phase++) {
    // The last step of each phase, unless only its first has a point to drag.
    await phases.nth(phase).dispatchEvent("click");
    const early = await canvas.evaluate(findHandle);
    await canvas.press("PageDown");
    if (phase + 1 < (await phases.count()))
      await page.getByLabel("Previous step").dispatchEvent("click");
    const title = await phases.nth(phase).textContent();
    const late = await canvas.evaluate(findHandle);
    if (early && !late) await phases.nth(phase).dispatchEvent("click");
    const start = late ?? early ?? (await findThumb(page));
    const times = start ? await drag(page, devtools, frames, start) : [];
    if (times.length > 0) runs.push({ title, times });
  }
  await page.context().close();
  if (runs.length === 0) throw new Error(`${id} has nothing to drag`);
  const all = runs.flatMap(({ times }) => times);
  const [slowest] = runs.toSorted((a, b) => percentile(b.times, 0.5) - percentile(a.times, 0.5));
  const [median, tail, worst] = [
    percentile(all, 0.5),
    percentile(all, 0.95),
    percentile(slowest.times, 0.5),
  ];
  console.log(
    `| \`${id}\` | ${median.toFixed(1)} | ${tail.toFixed(1)} | ${slowest.title}, ${worst.toFixed(1)} |`,
  );
  if (tail > AIM) missed.push(id);
}
console.log(`\nOver ${AIM.toFixed(1)} ms at the 95th percentile: ${missed.join(", ") || "none"}.`);
await site.stop();
