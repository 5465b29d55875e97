// The 3-D view, and evaluateSurface.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { evaluateSurface, init } from "../dist/geometry.js";
import { PHONE, startSite } from "./support/site.js";

const site = await startSite();
after(() => site.stop());

/** Runs in the page: records its WebGL contexts and counts what is drawn. */
function spy(refuse) {
  const seen = (globalThis.seen = { contexts: [], shaded: 0, painted: 0, frames: 0 });
  const { getContext } = HTMLCanvasElement.prototype;
  HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
    if (kind !== "webgl2") return getContext.call(this, kind, ...rest);
    const context = refuse ? null : getContext.call(this, kind, ...rest);
    seen.contexts.push(context);
    return context;
  };
  for (const [owner, method, counter] of [
    [WebGL2RenderingContext.prototype, "drawElements", "shaded"],
    [CanvasRenderingContext2D.prototype, "clearRect", "painted"],
    [globalThis, "requestAnimationFrame", "frames"],
  ]) {
    const original = owner[method];
    owner[method] = function (...rest) {
      seen[counter]++;
      return original.apply(this, rest);
    };
  }
}

async function open(t, body, { refuse = false, ...options } = {}) {
  const page = await site.page(t, options);
  await page.addInitScript(spy, refuse);
  await page.goto(site.base + site.host("solid.html", body));
  await page.locator("canvas").last().waitFor({ timeout: 60_000 });
  await page.evaluate(() => document.fonts.ready);
  await settle(page);
  return page;
}

const lesson = (attributes = 'lesson="surface"') => `<batten-lesson ${attributes}></batten-lesson>`;

const settle = (page) =>
  page.evaluate(
    () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
  );

/** The shares of a canvas that are bluish and reddish, and how many shades cover it widely. */
function colours(canvas) {
  return canvas.evaluate((element) => {
    const { width, height } = element;
    const copy = new OffscreenCanvas(width, height).getContext("2d");
    copy.drawImage(element, 0, 0);
    const { data } = copy.getImageData(0, 0, width, height);
    const blues = new Map();
    let [blue, red] = [0, 0];
    for (let at = 0; at < data.length; at += 4) {
      if (data[at] > data[at + 2] + 40) red++;
      if (data[at + 2] < data[at] + 20) continue;
      blue++;
      blues.set(data[at + 2], (blues.get(data[at + 2]) ?? 0) + 1);
    }
    const shades = [...blues.values()].filter((count) => count > 150).length;
    return { blue: blue / (width * height), red: red / (width * height), shades };
  });
}

async function assertShaded(canvas) {
  const found = await colours(canvas);
  assert.ok(found.blue > 0.03 && found.shades > 15, JSON.stringify(found));
}

async function field(page, key) {
  const state = await page.locator("batten-lesson").evaluate((element) => element.state);
  return new URLSearchParams(state).get(key);
}

/** The turn and the tilt in the lesson's link, once `action` has changed that. */
async function orbitAfter(page, action) {
  const element = await page.locator("batten-lesson").elementHandle();
  const before = await element.evaluate(({ state }) => state);
  await action();
  await page.waitForFunction(([{ state }, old]) => state !== old, [element, before]);
  return (await field(page, "view"))?.split(",").slice(4).map(Number);
}

const choose = (page, view) => page.getByRole("button", { name: `${view} view` }).click();

test("a surface is shaded, on the element's only canvas", async (t) => {
  const page = await open(t, lesson());
  await assertShaded(page.locator("canvas"));
  assert.ok((await page.evaluate(() => globalThis.seen.shaded)) > 0);
});

test("a plane figure asks for no WebGL and has no standard views", async (t) => {
  const page = await open(t, lesson('lesson="de-boor"'));
  assert.equal(await page.evaluate(() => globalThis.seen.contexts.length), 0);
  assert.equal(await page.getByRole("button", { name: "Top view" }).count(), 0);
});

test("the mouse, the keyboard and the buttons turn the figure", async (t) => {
  const page = await open(t, lesson());
  const canvas = page.locator("canvas");
  const picture = () => canvas.evaluate((element) => element.toDataURL());
  const [first, box] = [await picture(), await canvas.boundingBox()];
  const [turn, tilt] = await orbitAfter(page, async () => {
    await page.mouse.move(box.x + box.width - 140, box.y + 50);
    await page.mouse.down();
    await page.mouse.move(box.x + box.width - 40, box.y + 80, { steps: 3 });
    await page.mouse.up();
  });
  assert.ok(turn > 0 && tilt > 0.6, `${turn}, ${tilt}`);
  assert.notEqual(await picture(), first);
  assert.ok((await orbitAfter(page, () => canvas.press("Alt+ArrowLeft")))[0] < turn);

  for (const [view, angles] of [
    ["Front", [0, 0]],
    ["Side", [-Math.PI / 2, 0]],
    ["Top", [0, Math.PI / 2]],
    ["Oblique", undefined],
  ]) {
    assert.deepEqual(await orbitAfter(page, () => choose(page, view)), angles);
  }
  assert.ok((await picture()) === first, "the oblique view is the one that the lesson opens on");
});

test("the buttons of the views cover nothing of a long hull or its axes", async (t) => {
  const page = await open(t, lesson('lesson="hull-lines" step="1"'));
  const buttons = page.getByRole("group", { name: "Standard views" });
  for (const width of [600, 900, 1300]) {
    await page.setViewportSize({ width, height: 900 });
    for (const view of ["Front", "Oblique"]) {
      await choose(page, view);
      const shades = await page.locator("canvas").evaluate(
        (canvas, { x, y, width, height }) => {
          const { left, top } = canvas.getBoundingClientRect();
          const { data } = canvas.getContext("2d").getImageData(x - left, y - top, width, height);
          return new Set(new Uint32Array(data.buffer)).size;
        },
        await buttons.boundingBox(),
      );
      assert.equal(shades, 1, `${view} view, ${width} px wide`);
    }
  }
});

test("a finger turns the figure", async (t) => {
  const page = await open(
    t,
    `<meta name="viewport" content="width=device-width">${lesson()}`,
    PHONE,
  );
  await page.locator("canvas").scrollIntoViewIfNeeded();
  const box = await page.locator("canvas").boundingBox();
  const device = await page.context().newCDPSession(page);
  const touch = (type, ...xs) =>
    device.send("Input.dispatchTouchEvent", {
      type,
      touchPoints: xs.map((x) => ({ x: box.x + x, y: box.y + 20 })),
    });
  const [turn] = await orbitAfter(page, async () => {
    await touch("touchStart", 150);
    for (const x of [190, 230, 270]) await touch("touchMove", x);
    await touch("touchEnd");
  });
  assert.ok(turn > 0, String(turn));
});

test("a control point is moved in the plane of a standard view, and typed", async (t) => {
  const page = await open(t, lesson());
  const corner = async () => (await field(page, "points")).split(";")[0].split(",").map(Number);
  await page.getByText("Control net, row by row").click();
  await page.getByLabel("y of d0,0", { exact: true }).fill("-0.12345");
  await page.keyboard.press("Enter");
  await choose(page, "Front");
  await page.locator("canvas").press("Enter");
  await page.locator("canvas").press("Shift+ArrowUp");
  const [x, y, z] = await corner();
  assert.deepEqual([x, y], [0, -0.12345]);
  assert.ok(z > 1.2, String(z));
});

/** A place in the window where the pointer is over a handle. */
const handle = (page) =>
  page.locator("canvas").evaluate((canvas) => {
    const { left, top, right, bottom } = canvas.getBoundingClientRect();
    for (let clientY = top + 60; clientY < bottom; clientY += 8) {
      for (let clientX = left + 90; clientX < right; clientX += 8) {
        canvas.dispatchEvent(new PointerEvent("pointermove", { clientX, clientY }));
        if (canvas.classList.contains("over-handle")) return { x: clientX, y: clientY };
      }
    }
  });

for (const device of ["mouse", "finger"]) {
  test(`a ${device} drags a control point in the plane of the view`, async (t) => {
    const body = `<meta name="viewport" content="width=device-width">${lesson()}`;
    const page = await open(t, body, device === "finger" ? PHONE : {});
    const net = async () =>
      (await field(page, "points")).split(";").map((point) => point.split(",").map(Number));
    await choose(page, "Front");
    await page.locator("canvas").scrollIntoViewIfNeeded();
    const [before, { x, y }] = [await net(), await handle(page)];
    if (device === "mouse") {
      await page.mouse.move(x, y);
      await page.mouse.down();
      await page.mouse.move(x, y - 40, { steps: 3 });
      await page.mouse.up();
    } else {
      const screen = await page.context().newCDPSession(page);
      const touch = (type, ...touchPoints) =>
        screen.send("Input.dispatchTouchEvent", { type, touchPoints });
      await touch("touchStart", { x, y });
      for (const rise of [20, 40]) await touch("touchMove", { x, y: y - rise });
      await touch("touchEnd");
    }
    await settle(page);
    const moved = (await net())
      .map((point, i) => [point, before[i]])
      .filter(([now, was]) => String(now) !== String(was));
    assert.equal(moved.length, 1);
    const [[now, was]] = moved;
    assert.ok(now[1] === was[1] && now[2] > was[2], `${was} to ${now}`);
  });
}

test("a lost context leaves the picture, and is replaced", async (t) => {
  const page = await open(t, lesson());
  await page.evaluate(() =>
    globalThis.seen.contexts[0].getExtension("WEBGL_lose_context").loseContext(),
  );
  await assertShaded(page.locator("canvas"));
  await choose(page, "Top");
  await assertShaded(page.locator("canvas"));
  const lost = await page.evaluate(() => globalThis.seen.contexts.map((gl) => gl.isContextLost()));
  assert.deepEqual(lost, [true, false]);
});

test("without WebGL a surface is a line drawing, and a map keeps its colours", async (t) => {
  const page = await open(t, lesson() + lesson('lesson="surface-curvature"'), { refuse: true });
  const [plain, map] = await Promise.all((await page.locator("canvas").all()).map(colours));
  assert.ok(plain.blue > 0.002 && plain.blue < 0.03, JSON.stringify(plain));
  assert.ok(map.blue > 0.008 && map.red > 0.02, JSON.stringify(map));
  assert.equal(await page.getByRole("alert").count(), 0);
});

test("twenty lessons share one context", async (t) => {
  const widths = Array.from({ length: 20 }, (_, i) => 900 - 25 * ((i * 7) % 10));
  const body = widths.map((width) => lesson(`lesson="surface" style="width:${width}px"`));
  const page = await open(t, body.join(""));
  await page.locator("canvas").nth(19).waitFor();
  for (const canvas of await page.locator("canvas").all()) await assertShaded(canvas);
  assert.equal(await page.evaluate(() => globalThis.seen.contexts.length), 1);
});

test("nothing is drawn while nothing changes", async (t) => {
  const page = await open(t, lesson(), { reducedMotion: "no-preference" });
  const counts = () => page.evaluate(() => ({ ...globalThis.seen, contexts: undefined }));
  const before = await counts();
  await choose(page, "Side");
  await page.waitForTimeout(1500);
  await settle(page);
  const rested = await counts();
  assert.ok(rested.shaded > before.shaded);
  await page.waitForTimeout(700);
  assert.deepEqual(await counts(), rested);
});

test("evaluateSurface gives the grid with v fastest, and names a bad parameter", async () => {
  await init();
  const knots = [0, 0, 1, 1];
  const rows = (point) => [0, 1].map((x) => [0, 1].map((y) => point(x, y)));
  const points = rows((x, y) => [x, y, x * y]);
  const saddle = { degreeU: 1, degreeV: 1, knotsU: knots, knotsV: knots, points };
  assert.deepEqual(
    evaluateSurface(saddle, [0.5, 1], new Float64Array([0, 0.25])),
    Float64Array.of(0.5, 0, 0, 0.5, 0.25, 0.125, 1, 0, 0, 1, 0.25, 0.25),
  );
  assert.throws(() => evaluateSurface(saddle, [2], [0]), { code: "outside-domain" });
  const heights = { ...saddle, points: rows((x) => [x]), weights: rows((x) => 1 + 2 * x) };
  assert.deepEqual(evaluateSurface(heights, 0.5, 0.5), Float64Array.of(0.75));
});
