// WCAG 2.2 AA, as far as a program can tell.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import axe from "axe-core";
import { activeSpot, input, picture, press, shows, step } from "./support/lesson.js";
import { LESSONS, startSite } from "./support/site.js";

const site = await startSite();
after(() => site.stop());

const HALFWAY = "embed.html#lesson=de-casteljau&points=0.1,0.1;0.1,1;1,0.5;0.8,0.2&u=0.5";

/** Runs in the page, and returns the controls under 24 px. Links within a sentence are exempt. */
function smallTargets() {
  const within = (root) =>
    [...root.querySelectorAll("*")].flatMap((one) => [
      one,
      ...(one.shadowRoot ? within(one.shadowRoot) : []),
    ]);
  return within(document)
    .filter((one) => one.matches("button, input, select, textarea, summary, a:not(p a, li > a)"))
    .filter((one) => one.checkVisibility())
    .filter((one) => Math.min(one.offsetWidth, one.offsetHeight) < 24)
    .map((one) => `${one.offsetWidth} × ${one.offsetHeight}: ${one.outerHTML.slice(0, 90)}`);
}

async function audit(page, place) {
  if (!(await page.evaluate("'axe' in window"))) await page.evaluate(axe.source);
  const violations = await page.evaluate(
    `axe.run({ resultTypes: ["violations"], rules: { "target-size": { enabled: true } } }).then((all) => all.violations)`,
  );
  const faults = violations.map(
    ({ id, nodes }) => `${id}: ${nodes.map(({ target }) => target).join(" | ")}`,
  );
  faults.push(...(await page.evaluate(smallTargets)));
  if (await page.evaluate(() => document.documentElement.scrollWidth > innerWidth))
    faults.push("the page overflows");
  return faults.map((fault) => `${place}: ${fault}`);
}

for (const [colorScheme, width] of [
  ["light", 1360],
  ["dark", 320],
]) {
  const options = { colorScheme, viewport: { width, height: 800 } };

  test(`the pages pass axe, have large targets and reflow, ${colorScheme} at ${width} px`, async (t) => {
    const [page, faults] = [await site.page(t, options), []];
    for (const [address, ...buttons] of [
      ["index.html"],
      ["embed.html?lesson=blow-up&mode=practise&step=9", "Hint (−10 %)"],
      ["embed.html?lesson=no-such-lesson"],
      ["embed.html?lesson=lagrange&compact"],
      ["embed.html?sheet=example/homework.json"],
      ["embed.html?sheet=example/homework.json&seed=1"],
      ["example/index.html"],
      ["teacher.html", "Add with these inputs"],
    ]) {
      await page.goto(site.base + address, { waitUntil: "networkidle" });
      await page.locator("canvas, .cards, .sign-in, [role=alert]:visible").first().waitFor();
      for (const name of buttons) await press(page, name);
      faults.push(...(await audit(page, address)));
    }
    assert.deepEqual(faults, []);
  });

  test(`every lesson does too, ${colorScheme} at ${width} px`, async (t) => {
    const [page, faults] = [await site.page(t, options), []];
    for (const { id, title } of LESSONS) {
      await page.goto(`${site.base}#lesson=${id}&step=${width > 320 ? 3 : "last"}`);
      await page.getByRole("article", { name: title, exact: true }).waitFor();
      for (const folded of await page.getByText("More settings").filter({ visible: true }).all())
        await folded.click();
      faults.push(...(await audit(page, id)));
    }
    await page.getByLabel("Share, save and settings").click();
    await page.getByRole("button", { name: "Figure as SVG" }).waitFor();
    assert.deepEqual([...faults, ...(await audit(page, "the menu"))], []);
  });
}

test("each step is announced, and its figure is described", async (t) => {
  const page = await site.open(t, HALFWAY);
  await press(page, "Next step");
  await shows(page.locator(".story [aria-live]"), /^Step 1 of \d+\. \w/);
  const description = await page
    .locator("canvas")
    .evaluate(
      (canvas) =>
        canvas.getRootNode().getElementById(canvas.getAttribute("aria-describedby")).textContent,
    );
  // The first blend is the middle of (0.1, 0.1) and (0.1, 1).
  assert.match(description, /^Drawing, x from .* at \(0\.1, 0\.55\)/);
});

test("an exercise is finished by keyboard alone", async (t) => {
  const page = await site.open(t, HALFWAY);
  const tabTo = async (locator) => {
    for (let presses = 0; presses < 80; presses++) {
      if (await locator.evaluate((one) => one.matches(":focus"))) return;
      await page.keyboard.press("Tab");
    }
    assert.fail("Tab never gets there");
  };
  await tabTo(page.getByRole("button", { name: "Practise" }));
  await page.keyboard.press("Enter");
  // Each point is the middle of two before it.
  for (const [x, y] of [
    [0.1, 0.55],
    [0.55, 0.75],
    [0.9, 0.35],
    [0.325, 0.65],
    [0.725, 0.55],
    [0.525, 0.6],
  ]) {
    await tabTo(page.locator(".question input").first());
    await page.keyboard.type(`${x}\n${y}\n`);
  }
  await shows(page.locator(".practice h3"), /^Question 7 of/);
  const card = page.locator(".practice");
  for (let presses = 0; presses < 60 && !/Finished/.test(await card.textContent()); presses++) {
    await tabTo(card.getByRole("button", { name: /^Hint|worked step|^Go to/ }));
    await page.keyboard.press("Enter");
  }
  await shows(card, /Finished/);
});

test("single clicks do all that dragging does", async (t) => {
  const page = await site.open(t, "embed.html?lesson=de-casteljau&step=1");
  await page.getByLabel("Share, save and settings").click();
  await page.getByRole("switch", { name: /Arrow buttons/ }).check();
  await page.keyboard.press("Escape");
  const [before, u] = [await activeSpot(page, [0, 0.7]), await input(page, "u")];
  await press(page, "Move right");
  await page.waitForFunction(() => document.querySelector("batten-lesson").state.includes("view="));
  assert.ok(Math.abs((await activeSpot(page, [0, 0.7])).x - before.x + 32) < 1);

  const points = await input(page, "points");
  await page.locator("canvas").press("Enter");
  await press(page, "Move up");
  assert.notDeepEqual([await input(page, "points"), await input(page, "u")], [points, u]);
});

test("with reduced motion a step is there at once", async (t) => {
  const page = await site.open(t, "embed.html?lesson=de-casteljau", { reducedMotion: "reduce" });
  await page.waitForFunction(() => document.fonts.size === 5);
  await press(page, "Next step");
  const first = await picture(page);
  await page.waitForTimeout(800);
  assert.deepEqual([await step(page), await picture(page)], [1, first]);
});
