// Makes 10,000 edits in a lesson in Chromium, and prints the memory in use along the way.
// `node bench/memory.js ID …` takes other lessons.
import { startSite } from "../tests/support/site.js";

const LESSONS = process.argv.length > 2 ? process.argv.slice(2) : ["de-casteljau"];
const READINGS = [1000, 4000, 7000, 10_000];

/** Runs in the page: each edit moves a point by a key, and is a new entry in the history. */
async function edit(canvas, count) {
  const keys = ["ArrowUp", "ArrowRight", "ArrowDown", "ArrowLeft"];
  for (let k = 0; k < count; k++) {
    canvas.dispatchEvent(new KeyboardEvent("keydown", { key: keys[k % 4], bubbles: true }));
    if (k % 20 === 0) await new Promise(requestAnimationFrame);
  }
}

const site = await startSite();
console.log("| Lesson | Edits | WebAssembly, kB | JavaScript, kB | Nodes | Listeners |");
console.log("| --- | --- | --- | --- | --- | --- |");
for (const id of LESSONS) {
  const page = await site.page(undefined, { viewport: { width: 500, height: 700 } });
  await page.addInitScript(() => {
    const { instantiate } = WebAssembly;
    WebAssembly.instantiate = async (...given) => (globalThis.core = await instantiate(...given));
    globalThis.changes = 0;
    addEventListener("batten-change", () => globalThis.changes++);
  });
  await page.goto(
    site.base + site.host("memory.html", `<batten-lesson lesson="${id}" step="2"></batten-lesson>`),
  );
  const [canvas, devtools] = [page.locator("canvas"), await page.context().newCDPSession(page)];
  await devtools.send("Performance.enable");
  await canvas.press("Enter");
  for (const [index, edits] of READINGS.entries()) {
    await canvas.evaluate(edit, edits - (READINGS[index - 1] ?? 0));
    if ((await page.evaluate("changes")) < edits) throw new Error(`the keys did not edit ${id}`);
    await devtools.send("HeapProfiler.collectGarbage");
    const { metrics } = await devtools.send("Performance.getMetrics");
    const read = Object.fromEntries(metrics.map(({ name, value }) => [name, value]));
    const [wasm, script] = [
      await page.evaluate("core.exports.memory.buffer.byteLength"),
      read.JSHeapUsedSize,
    ].map((bytes) => Math.round(bytes / 1000));
    console.log(
      `| \`${id}\` | ${edits} | ${wasm} | ${script} | ${read.Nodes} | ${read.JSEventListeners} |`,
    );
  }
  await page.context().close();
}
await site.stop();
