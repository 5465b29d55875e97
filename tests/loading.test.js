// What is downloaded and when, on awkward hosts, and what happens when the WebAssembly traps.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { gzipSync } from "node:zlib";
import { answer, input, picture, press, saved, shows, step, type } from "./support/lesson.js";
import { needsRelease, startSite } from "./support/site.js";

const site = await startSite();
after(() => site.stop());

const STRICT = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'";

/** The names of the files that a page has asked for. */
function requested(page) {
  const names = [];
  page.on("request", (request) => names.push(request.url().replace(/.*\/|[?#].*/g, "")));
  return names;
}

test(
  "a curve lesson responds within 200 kB, without 3-D, readers or practice",
  needsRelease,
  async (t) => {
    for (const address of ["index.html#lesson=lagrange", "embed.html?lesson=de-casteljau"]) {
      const page = await site.page(t);
      const [names, bodies] = [requested(page), []];
      // The lesson must respond while these are held back.
      await page.route(/woff2|rare\.wasm/, () => undefined);
      page.on("response", (response) => bodies.push(response.body()));
      await page.goto(site.base + address);
      await press(page, "Next step");
      assert.equal(await step(page), 1);
      const sizes = (await Promise.all(bodies)).map((body) => gzipSync(body).length);
      const weight = sizes.reduce((sum, size) => sum + size);
      assert.ok(weight > 50_000 && weight <= 200_000, `${address} took ${weight} bytes`);
      assert.deepEqual(
        names.filter((name) => /wasm|teacher|geometry/.test(name) && name !== "rare.wasm").sort(),
        ["core.wasm", `lesson-${address.split("=")[1]}.wasm`],
      );
    }
  },
);

test("every page works under a strict policy and with the wrong type for .wasm", async (t) => {
  const page = await site.page(t);
  await page.route("**/*", async (route) => {
    const response = await route.fetch();
    const headers = { ...response.headers(), "content-security-policy": STRICT };
    if (route.request().url().endsWith(".wasm")) headers["content-type"] = "text/plain";
    await route.fulfill({ response, headers });
  });
  // A breach of the policy is logged as an error, and so fails the test.
  await page.goto(site.base);
  await page.locator(".picture svg").first().waitFor();
  await page.goto(`${site.base}embed.html?lesson=surface&step=last`);
  await page.getByLabel("Share, save and settings").click();
  assert.match((await saved(page, "OBJ")).buffer.toString(), /^v /m);
  await page.goto(`${site.base}embed.html?lesson=de-casteljau&mode=practise`);
  await press(page, "Hint (−10 %)");
  await page.locator(".hints li").waitFor();
  await page.goto(`${site.base}teacher.html`);
  await press(page, "Add with these inputs");
  await shows(page.getByRole("status"), /Added as exercise 1/);
});

test("a part that has not arrived is fetched on the spot", async (t) => {
  const page = await site.page(t);
  await page.route("**/rare.wasm", (route) =>
    route.request().resourceType() === "xhr" ? route.continue() : route.abort(),
  );
  await page.goto(`${site.base}embed.html?lesson=de-casteljau`);
  await type(page, "Parameter u", "0.12345678901234566");
  assert.equal(await input(page, "u"), "0.12345678901234566");
});

/** Steps on, with the lesson's next `times` paintings set to trap in the middle of the player. */
function stepIntoTrap(scope, times) {
  return scope.locator("batten-lesson").evaluate((element, times) => {
    // A module whose one function, `f`, is `unreachable`.
    const bytes = "0061736d0100000001040160000003020100070501016600000a05010300000b";
    const code = Uint8Array.from(bytes.match(/../g), (pair) => parseInt(pair, 16));
    const trap = new WebAssembly.Instance(new WebAssembly.Module(code)).exports.f;
    const { clearRect } = CanvasRenderingContext2D.prototype;
    CanvasRenderingContext2D.prototype.clearRect = function (...sides) {
      if (element.shadowRoot.contains(this.canvas) && times-- > 0) trap();
      clearRect.apply(this, sides);
    };
    element.shadowRoot.querySelector('[aria-label="Next step"]').click();
  }, times);
}

test("after a trap every lesson on the page carries on with its inputs and answers", async (t) => {
  const page = await site.open(
    t,
    site.host(
      "trap.html",
      `<div id="a"><batten-lesson lesson="de-casteljau" step="2"></batten-lesson></div>
       <div id="b"><batten-lesson lesson="de-casteljau" mode="practise"></batten-lesson></div>`,
    ),
  );
  const [watched, practised] = [page.locator("#a"), page.locator("#b")];
  await type(watched, "Parameter u", "0.25");
  await answer(practised, "9", "9");
  await page.waitForLoadState("networkidle");
  const [answers, names] = [await input(practised, "answers"), requested(page)];
  assert.ok(answers);

  await stepIntoTrap(watched, 1);
  await shows(watched.getByRole("alert"), /internal error \(unreachable\).*work is kept/);
  assert.deepEqual([await input(watched, "u"), await step(watched)], ["0.25", 2]);
  const before = await picture(watched);
  await press(watched, "Next step");
  assert.notEqual(await picture(watched), before);

  assert.equal(await input(practised, "answers"), answers);
  await press(practised, "Hint (−10 %)");
  await practised.locator(".hints li").waitFor();
  assert.deepEqual(
    names.filter((name) => name.endsWith(".wasm")),
    [],
  );
});

test("a trap that repeats stops the lesson until the student carries on", async (t) => {
  const page = await site.open(t, "embed.html?lesson=de-casteljau");
  await type(page, "Parameter u", "0.25");
  await stepIntoTrap(page, 2);
  await shows(page.getByRole("alert"), /has stopped/);
  await press(page, "Carry on");
  await press(page, "Next step");
  assert.deepEqual([await input(page, "u"), await step(page)], ["0.25", 1]);
});

test("an idle lesson schedules nothing, and one that plays waits while it is off screen", async (t) => {
  const page = await site.page(t, { reducedMotion: "no-preference" });
  await page.addInitScript(() => {
    globalThis.scheduled = 0;
    for (const name of ["requestAnimationFrame", "setTimeout", "setInterval"]) {
      const original = globalThis[name];
      globalThis[name] = (...given) => (globalThis.scheduled++, original(...given));
    }
  });
  /** Passes once a whole second goes by in which nothing is scheduled. */
  const fallsIdle = async () => {
    for (let tries = 0, before; tries < 10; tries++) {
      const count = await page.evaluate("scheduled");
      if (count === before) return;
      before = count;
      await page.waitForTimeout(1000);
    }
    assert.fail("the page never rests");
  };
  const body = `<batten-lesson lesson="basis"></batten-lesson><div style="height: 5000px"></div>`;
  await page.goto(site.base + site.host("idle.html", body));
  await page.getByLabel("Speed").selectOption("4");
  await fallsIdle();
  await press(page, "Play");
  await page.evaluate(() => scrollTo(0, 5000));
  await fallsIdle();
  const held = await step(page);
  await page.evaluate(() => scrollTo(0, 0));
  await page.waitForFunction((held) => document.querySelector("batten-lesson").step > held, held);
});
