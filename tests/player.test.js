import assert from "node:assert/strict";
import { after, test } from "node:test";
import { activeSpot, input, picture, press, shows, step, type } from "./support/lesson.js";
import { PHONE, startSite } from "./support/site.js";

const site = await startSite();
after(() => site.stop());

/** At u = 0 the first new point lies on the first control point, which shows where that is. */
const ON_FIRST_POINT = "index.html#lesson=de-casteljau&u=0&step=1";

test("the contents lead to every lesson, and each steps to its end", async (t) => {
  const page = await site.page(t);
  await page.goto(site.base);
  await page.locator(".cards svg").first().waitFor();
  const links = await page.locator(".cards a").evaluateAll((all) => all.map((link) => link.hash));
  assert.ok(links.length >= 6);
  for (const link of links) {
    await page.locator(`.cards a[href="${link}"]`).click();
    await press(page, "Next step");
    const second = await page.locator(".caption").innerText();
    await press(page, "Last step");
    assert.notEqual(await page.locator(".caption").innerText(), second, link);
    assert.doesNotMatch(await page.locator(".lesson").innerText(), /NaN|undefined/, link);
    assert.ok((await picture(page)).length > 10_000, `${link} has a blank figure`);
    await page.goBack();
  }
});

test("a step shows its numbers, its line of code and its cell, and lights them together", async (t) => {
  const page = await site.open(t, "index.html#lesson=de-casteljau&example=kerwin&step=6");
  await shows(page.locator(".formulas math"), /0\.525\s*0\.6/);
  await shows(page.locator(".code [aria-current]"), /the point on the curve/);
  const [cell, before] = [page.locator('.tables [data-ink="active"]'), await picture(page)];
  assert.equal(await cell.innerText(), "0.525\n0.6");
  await cell.hover();
  await page.locator(".formulas .lit").first().waitFor();
  await page.waitForFunction(
    (old) =>
      document.querySelector("batten-lesson").shadowRoot.querySelector("canvas").toDataURL() !==
      old,
    before,
  );
  await page.mouse.move(0, 0);
  const spot = await activeSpot(page, [0, 0.7]);
  await page.mouse.move(spot.x, spot.y);
  await page.locator(".tables .lit").waitFor();
});

test("steps are animated both ways, and play runs to the end", async (t) => {
  const page = await site.open(t, "index.html#lesson=knot-insertion&step=2", {
    reducedMotion: "no-preference",
  });
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 60_000);
  for (const name of ["Next step", "Previous step"]) {
    await press(page, name);
    const frames = new Set();
    for (let frame = 0; frame < 4; frame++) {
      await page.clock.runFor(200);
      frames.add(await picture(page));
    }
    assert.equal(frames.size, 4, name);
  }
  await press(page, "Play");
  await page.getByRole("button", { name: "Pause" }).waitFor();
  await page.clock.runFor(10_000);
  assert.equal(await step(page), 6);
  await page.getByRole("button", { name: "Play" }).waitFor();
});

test("dragging keeps the step; undo, reload and a copied link restore it exactly", async (t) => {
  const page = await site.open(t, ON_FIRST_POINT);
  const [spot, original] = [await activeSpot(page, [0, 0.7]), await input(page, "points")];
  await page.mouse.move(spot.x, spot.y);
  await page.mouse.down();
  await page.mouse.move(spot.x + 90, spot.y - 50, { steps: 4 });
  await page.mouse.up();
  const [dragged, moved] = [await input(page, "points"), await activeSpot(page, [0, 0.7])];
  assert.ok(Math.hypot(moved.x - spot.x - 90, moved.y - spot.y + 50) < 3);
  assert.equal(await step(page), 1);
  await press(page, "Undo");
  assert.equal(await input(page, "points"), original);
  await press(page, "Redo");
  await press(page, "Zoom in");
  await page.waitForURL(/view=/);

  const copy = await site.open(t, page.url().slice(site.base.length));
  await page.reload();
  for (const restored of [page, copy]) {
    await restored.locator("canvas").waitFor();
    assert.deepEqual([await input(restored, "points"), await step(restored)], [dragged, 1]);
    assert.ok(await input(restored, "view"));
  }
});

test("points are added, moved, typed and deleted by keyboard alone", async (t) => {
  const page = await site.open(t, "index.html#lesson=de-casteljau&example=parabola");
  await page.locator("canvas").focus();
  for (const key of [
    "ArrowRight",
    "PageDown",
    "Home",
    "ArrowRight",
    "Enter",
    "Enter",
    "Shift+ArrowUp",
  ])
    await page.keyboard.press(key);
  assert.equal(await step(page), 1);
  assert.match(await input(page, "points"), /^0,0;4,6\.\d+;8,0$/);
  await shows(page.locator(".hint"), /point 1 is at \(4, 6\./);
  for (const key of ["Delete", "a"]) await page.keyboard.press(key);
  await type(page, "y of b2", "3/8");
  assert.equal(await input(page, "points"), "0,0;8,0;16,0.375");
});

test("on a phone a finger drags a point, pinches, and scrolls the page from the background", async (t) => {
  const page = await site.open(t, ON_FIRST_POINT, PHONE);
  const client = await page.context().newCDPSession(page);
  const swipe = async (fingers) => {
    const at = (share) =>
      fingers.map(([x, y, dx, dy], id) => ({ id, x: x + dx * share, y: y + dy * share }));
    await client.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: at(0) });
    for (let part = 1; part <= 6; part++)
      await client.send("Input.dispatchTouchEvent", {
        type: "touchMove",
        touchPoints: at(part / 6),
      });
    await client.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  };
  const spot = await activeSpot(page, [0, 0.7]);
  await swipe([[spot.x + 8, spot.y + 8, 0, -60]]);
  await page.waitForURL(/points=0,[1-9]/);
  assert.equal(await page.evaluate(() => scrollY), 0);
  await swipe([
    [190, spot.y, -40, 0],
    [230, spot.y, 40, 0],
  ]);
  await page.waitForURL(/view=/);
  await swipe([[210, spot.y, 0, -150]]);
  await page.waitForFunction(() => scrollY > 50);
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
});

test("bad input names its cause while the figure and the input stay", async (t) => {
  const page = await site.open(t, "index.html#lesson=de-boor&example=lee&step=4");
  const caption = await page.locator(".caption").innerText();
  for (const [name, text, message] of [
    ["Knots", "0 0 0 0 5 4 4 4 4", /knot 5 is 4, after 5/],
    ["value of d1", "NaN", /“NaN” is not a number/],
    ["Knots", "<img src=x>", /“<img” is not a number/],
  ]) {
    await type(page, name, text);
    await shows(page.getByRole("alert"), message);
    assert.equal(
      (await page.getByRole("textbox", { name, exact: true }).inputValue()).replace(/ +/g, " "),
      text,
    );
    assert.equal(await page.locator(".caption").innerText(), caption);
    assert.ok((await picture(page)).length > 10_000);
  }
  await type(page, "Knots", "0 0 0 1 4 4 4");
  await shows(page.locator(".notes"), /Lee’s spelling/);
  assert.equal(await page.getByRole("alert").count(), 0);
});

test("a broken link and an unknown lesson are named", async (t) => {
  const page = await site.open(t, "index.html#v=1&lesson=lagrange&points=1,1;2,4;3");
  await shows(page.getByRole("alert"), /link is broken.*Point 2/);
  await page.goto(`${site.base}embed.html?lesson=<b>nurb`);
  await shows(page.getByRole("alert"), /There is no lesson “<b>nurb”/);
});

test("embed.html takes the attributes as parameters and keeps its state", async (t) => {
  const page = await site.open(t, "embed.html?lesson=blow-up&example=sine&step=3&theme=dark");
  await shows(page.locator(".caption"), /^4 points give a cubic/);
  await press(page, "Next step");
  await page.reload();
  await shows(page.locator(".caption"), /^5 points/);
});

test("state takes a relative link, and its step holds with a file from src", async (t) => {
  const open = (attributes) =>
    site.open(t, site.host("state.html", `<batten-lesson ${attributes}></batten-lesson>`));
  assert.equal(await step(await open('state="index.html#lesson=de-casteljau&step=2"')), 2);

  site.files.set("p.csv", "0,0\n4,6\n8,0\n");
  const page = await open('lesson="de-casteljau" src="p.csv" state="u=0.25&step=1"');
  await page.waitForFunction(() => document.querySelector("batten-lesson").step === 1);
  assert.deepEqual([await input(page, "points"), await input(page, "u")], ["0,0;4,6;8,0", "0.25"]);
});

test("several elements share one instance, and keep out of each other's and the host's way", async (t) => {
  const address = site.host(
    "several.html",
    `<style>* { color: red !important; letter-spacing: 9px; } button, canvas { display: none; } html { font-size: 4px; }</style>
     <p class="caption">Host</p>
     <batten-lesson id="a" lesson="de-casteljau" step="2"></batten-lesson>
     <batten-lesson id="b" lesson="de-casteljau" theme="dark"></batten-lesson>
     <script>
       const events = [];
       let instances = 0;
       for (const name of ["batten-ready", "batten-step"]) addEventListener(name, (e) => events.push([name, e.target.id, e.detail.step]));
       const { instantiate } = WebAssembly;
       WebAssembly.instantiate = (...all) => (instances++, instantiate(...all));
     </script>`,
  );
  const page = await site.open(t, address);
  await press(page.locator("#b"), "Next step");
  assert.deepEqual(await page.evaluate("[instances, events]"), [
    1,
    [
      ["batten-ready", "a", 2],
      ["batten-ready", "b", 0],
      ["batten-step", "b", 1],
    ],
  ]);
  const style = (locator, property) =>
    locator.evaluate((element, name) => getComputedStyle(element)[name], property);
  assert.equal(await style(page.locator("#a .caption"), "color"), "rgb(28, 33, 39)");
  assert.equal(await style(page.locator("#b .caption"), "color"), "rgb(233, 231, 225)");
  assert.equal(await style(page.locator("#a .caption"), "letterSpacing"), "normal");
  assert.equal(await style(page.locator("body > .caption"), "fontSize"), "4px");

  await page
    .locator("#a")
    .evaluate((element) => element.style.setProperty("--batten-paper", "rgb(1, 2, 3)"));
  await page.waitForFunction(
    () =>
      document
        .querySelector("#a")
        .shadowRoot.querySelector("canvas")
        .getContext("2d")
        .getImageData(0, 0, 1, 1).data[2] === 3,
  );
  await page.locator("#b").evaluate((element) => document.body.prepend(element));
  await page.locator("#a").evaluate((element) => element.setAttribute("lesson", "de-boor"));
  await shows(page.locator("#a h2"), /De Boor/);
  await shows(page.locator("#b .counter"), /^1 \//);
});

test("a failed download is reported, and can be tried again", async (t) => {
  const page = await site.page(t);
  await page.route("**/*.wasm", (route) => route.fulfill({ status: 503 }));
  await page.goto(
    site.base + site.host("one.html", '<batten-lesson lesson="lagrange"></batten-lesson>'),
  );
  await shows(page.getByRole("alert"), /Could not download .*wasm: the server answered 503/);
  await page.unrouteAll();
  await press(page, "Try again");
  await page.locator("canvas").waitFor();
});

test("damaged or missing WebAssembly is reported", async (t) => {
  const page = await site.page(t);
  await page.route("**/*.wasm", (route) => route.fulfill({ body: "<html>" }));
  await page.goto(`${site.base}#lesson=newton`);
  await shows(page.getByRole("alert"), /would not start/);
  await page.addInitScript(() => delete globalThis.WebAssembly);
  await page.goto(`${site.base}embed.html?lesson=lagrange`);
  await shows(page.getByRole("alert"), /needs WebAssembly/);
});

test("on a slow device the figure follows a drag, and the text catches up when it rests", async (t) => {
  const page = await site.open(t, "embed.html#lesson=de-casteljau&points=0,0;4,6;8,0&u=0.5&step=0");
  const devtools = await page.context().newCDPSession(page);
  const { x, y } = await page.locator("canvas").evaluate((canvas) => {
    const box = canvas.getBoundingClientRect();
    for (let clientY = box.top; clientY < box.bottom; clientY += 8) {
      const clientX = box.left + box.width / 2 + 16;
      canvas.dispatchEvent(new PointerEvent("pointermove", { clientX, clientY }));
      if (canvas.matches(".over-handle")) return { x: clientX, y: clientY };
    }
  });
  await devtools.send("Emulation.setCPUThrottlingRate", { rate: 6 });
  await page.mouse.move(x, y);
  await page.mouse.down();
  const pictures = new Set();
  for (let k = 1; k <= 5; k++) {
    await page.mouse.move(x, y + 12 * k);
    await page.evaluate(() => new Promise(requestAnimationFrame));
    pictures.add(await picture(page));
  }
  assert.equal(pictures.size, 5);
  await page.waitForTimeout(1000);
  const field = page.getByRole("textbox", { name: "y of b1" });
  const resting = await field.inputValue();
  await page.mouse.up();
  assert.ok(Number(resting) < 6);
  assert.equal((await input(page, "points")).split(/[,;]/)[3], resting);
});
