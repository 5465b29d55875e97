import assert from "node:assert/strict";
import { after, test } from "node:test";
import { activeSpot, answer, input, press, shows, step, type } from "./support/lesson.js";
import { startSite } from "./support/site.js";

const site = await startSite();
after(() => site.stop());

const PARABOLA = "lesson=de-casteljau&example=parabola";

test("a student gives each step, gets feedback and hints, and keeps their work", async (t) => {
  const page = await site.open(t, `index.html#${PARABOLA}`);
  await press(page, "Practise");
  await shows(page.locator(".terms"), /3 significant digits.*3 attempts left/);
  assert.ok(await page.getByRole("button", { name: "Next step" }).isDisabled());
  await answer(page, "one", "2");
  await shows(page.locator(".feedback"), /“one” is not a number.*no attempt/);
  await answer(page, "3", "4,5");
  await shows(page.locator(".feedback"), /are swapped/);
  await answer(page, "1", "3/2");
  assert.equal(await step(page), 1);
  for (const name of ["Hint (−10 %)", "Hint (−10 %)", "Show the worked step"])
    await press(page, name);
  await page.reload();
  await shows(page.locator(".practice h3"), /Question 3 of/);
  await press(page, "Watch");
  await press(page, "Last step");
  await press(page, "Practise");
  await shows(page.locator(".practice h3"), /Question 3 of/);
});

test("practice is kept on the way through a goal and Watch, and through a zoom", async (t) => {
  const page = await site.open(t, "index.html#lesson=blow-up&mode=practise&seed=7");
  const onward = page.getByRole("button", { name: "Go to the first question" });
  if (await onward.isVisible()) await onward.click();
  await press(page, "Hint (−10 %)");
  const work = () =>
    page.locator("batten-lesson").evaluate((element) => element.state.replace(/&view=[^&]*/, ""));
  const before = await work();
  assert.match(before, /answers=/);
  const enter = async (name) => {
    await press(page, name);
    await page.getByRole("button", { name, exact: true, pressed: true }).waitFor();
  };
  for (const name of ["Tame the error", "Watch", "Practise"]) await enter(name);
  assert.equal(await work(), before);
  await enter("Watch");
  await press(page, "Zoom in");
  await enter("Practise");
  assert.equal(await work(), before);
});

test("a point can be placed on the figure", async (t) => {
  const watching = await site.open(t, `index.html#${PARABOLA}&step=1`);
  const [spot, box] = [
    await activeSpot(watching, [0, 0.7]),
    await watching.locator("canvas").boundingBox(),
  ];
  const page = await site.open(t, `index.html#${PARABOLA}&mode=practise`);
  await page.locator("canvas").click({ position: { x: spot.x - box.x + 5, y: spot.y - box.y } });
  await press(page, "Check");
  await shows(page.locator(".feedback"), /^Question 1\. Right/);
});

test("a host page hears the score, and its practice survives a reload", async (t) => {
  const body = `<batten-lesson lesson="de-casteljau" example="parabola" mode="practise"></batten-lesson>
    <script>addEventListener("batten-score", (event) => (window.score = event.detail))</script>`;
  const page = await site.open(t, site.host("practice.html", body));
  await answer(page, "1", "1.5");
  await page.reload();
  await shows(page.locator(".practice h3"), /Question 2 of 9/);
  assert.deepEqual(await page.evaluate(() => window.score), {
    score: 1.11,
    max: 10,
    answered: 1,
    questions: 9,
    complete: false,
  });
});

test("a seed gives its own problem, and a goal is marked on the result", async (t) => {
  const points = async (seed) =>
    input(
      await site.open(t, `embed.html?lesson=de-casteljau&mode=practise&seed=${seed}`),
      "points",
    );
  assert.notEqual(await points("2026001"), await points("2026002"));
  const page = await site.open(t, "embed.html?lesson=de-boor&goal=corner&seed=1");
  const corner = await page.locator(".ask mn").textContent();
  await type(page, "Knots", `0 0 0 0 ${corner === "3" ? "1 1 1 4" : "1 4 4 4"} 5 5 5 5`);
  await shows(page.locator(".practice .tally"), /Goal reached10 of 10 marks/);
});

test("the example course page loads every lesson and its homework", async (t) => {
  const page = await site.open(t, "example/index.html");
  await shows(page.locator(".notes"), /waterline.csv: 11 points/);
  await type(page, "Name", "A");
  await type(page, "Student number", "1");
  await shows(page.locator(".contents .score"), /0 of 25/);
  assert.deepEqual(
    [await page.locator("canvas").count(), await page.getByRole("alert").count()],
    [5, 0],
  );
});
