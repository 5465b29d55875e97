// Every lesson of the registry in the built site: all its examples, and seeded random edits.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { LESSONS, startSite } from "./support/site.js";

const site = await startSite();
after(() => site.stop());

/** Runs in the page, and returns what went wrong. */
async function walk(seed) {
  const element = document.querySelector("batten-lesson");
  const all = (selector) => [...element.shadowRoot.querySelectorAll(selector)];
  const one = (selector) => all(selector)[0];
  const random = (count) => (seed = (seed * 48271) % 2147483647) % count;
  const pick = (items) => items[random(items.length)];
  const enter = (field, value) => {
    field.value = value;
    for (const kind of ["input", "change"]) field.dispatchEvent(new Event(kind));
  };
  const key = (key) =>
    one("canvas").dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));

  const faults = [];
  const look = () => {
    const canvas = one("canvas");
    const text = [one(".root").textContent, ...all("input").map(({ value }) => value)].join(" ");
    const bad = /NaN|Infinity|\[object|internal error/.exec(text)?.[0];
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    const blank = new Uint32Array(data.buffer).every((pixel, _, pixels) => pixel === pixels[0]);
    if (bad || blank) faults.push(`${bad ?? "blank"} at ${element.state}`);
  };

  const examples = one("[aria-label=Example]");
  for (const { value } of [...examples.options].filter(({ value }) => value)) {
    enter(examples, value);
    key("Home");
    for (const turn of ["PageDown", "PageUp"]) {
      for (let before; element.step !== before; key(turn)) {
        before = element.step;
        if (turn === "PageDown") look();
      }
      const end = turn === "PageDown" ? Number(one("[aria-label=Step]").max) : 0;
      if (element.step !== end) faults.push(`stuck at ${element.state}`);
    }
    look();
  }

  const controls = (selector) => all(`.controls ${selector}`);
  const edits = [
    () =>
      controls("[type=range]").forEach((slider) => enter(slider, pick([slider.min, slider.max]))),
    () =>
      controls("select:not([hidden], :empty)").forEach((select) =>
        enter(select, pick([...select.options]).value),
      ),
    () => controls("[type=checkbox]").forEach((box) => random(2) && box.click()),
    () =>
      controls("[type=text]").forEach(
        (field) => random(4) || enter(field, pick(["0", "-1e9", "1e-12", ""])),
      ),
    // One point onto another.
    () => {
      const [from, to] = [pick(controls("tbody tr")), pick(controls("tbody tr"))];
      from
        ?.querySelectorAll("input")
        .forEach((field, axis) => enter(field, to.querySelectorAll("input")[axis]?.value ?? "0"));
    },
    () =>
      controls("tbody button")
        .slice(0, 15)
        .forEach(() => controls("tbody button")[0]?.click()),
    () => ["Enter", "ArrowUp", "ArrowLeft", "a", "Escape"].forEach(key),
  ];
  enter(examples, examples.options[0].value);
  for (let round = 0; round < 10; round++) {
    pick(edits)();
    element.step = random(Number(one("[aria-label=Step]").max) + 1);
    await new Promise(requestAnimationFrame);
    look();
    if (round % 3 === 2) one("[aria-label=Reset]").click();
  }
  return faults;
}

for (const [position, { id }] of LESSONS.entries()) {
  test(`${id} shows every example and survives random edits`, async (t) => {
    const page = await site.page(t, { viewport: { width: 700, height: 800 } });
    const blocking = [];
    page.on(
      "request",
      (request) => request.resourceType() === "xhr" && blocking.push(request.url()),
    );
    await page.goto(`${site.base}embed.html?lesson=${id}`, { waitUntil: "networkidle" });
    await page.locator("canvas").waitFor();
    assert.deepEqual(await page.evaluate(walk, 20_261 + position), []);
    assert.deepEqual(blocking, [], "a part was not fetched in advance");
  });
}
