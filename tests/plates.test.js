// Real hulls are opened in the lesson, and the plates that it saves are measured: the DXF by ezdxf,
// the SVG by the browser, and the PDF from its drawing operators.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { evaluate, init, interpolate, read, write } from "../dist/geometry.js";
import { choose, close, input, saved, shows } from "./support/lesson.js";
import { DATA, needsData, startSite } from "./support/site.js";

const site = await startSite();
after(() => site.stop());
await init();

const TOLERANCE = 5e-4;
const MILLIMETRES = { m: 1000, ft: 304.8 };

const distance = (a, b) => Math.hypot(...a.map((value, k) => value - b[k]));
const length = (line) => line.slice(1).reduce((sum, point, k) => sum + distance(point, line[k]), 0);
const perimeter = (outline) => length([...outline, outline[0]]);
const sides = (outline) => outline.map((point, k) => [point, outline.at(k - 1)]);

function alike(found, expected) {
  close(
    found.map((value, k) => value / expected[k]),
    expected.map(() => 1),
    TOLERANCE,
  );
}

/** The perimeter in space of each plate of one side, from the chines' points. */
function perimeters(chines) {
  const us = Array.from({ length: 2001 }, (_, k) => k / 2000);
  const lengths = chines.map((points) => {
    const flat = evaluate(interpolate(points), us);
    return length(us.map((_, k) => [...flat.subarray(3 * k, 3 * k + 3)]));
  });
  const ends = (k) => [0, -1].map((end) => distance(chines[k].at(end), chines[k + 1].at(end)));
  return lengths.slice(1).map((upper, k) => lengths[k] + upper + ends(k)[0] + ends(k)[1]);
}

function inside([x, y], edges) {
  const crosses = ([a, b]) =>
    a[1] > y !== b[1] > y && x < a[0] + ((b[0] - a[0]) * (y - a[1])) / (b[1] - a[1]);
  return edges.filter(crosses).length % 2 === 1;
}

function assertApart(outlines) {
  const sample = (outline) => outline.filter((_, k) => k % Math.ceil(outline.length / 100) === 0);
  for (const [k, edges] of outlines.map(sides).entries()) {
    const others = outlines.filter((_, other) => other !== k);
    assert.ok(
      !others.flatMap(sample).some((point) => inside(point, edges)),
      `piece ${k} is overlapped`,
    );
  }
}

/** Each piece is named once, and each mark is on exactly two edges. */
function assertLabelled(texts, names) {
  assert.deepEqual(
    texts.filter((text) => /^(\d+[PS]|Transom|Bow)$/.test(text)).sort(),
    names.toSorted(),
  );
  const marks = texts.filter((text) => /^\d+[abc]?$/.test(text));
  assert.ok(marks.length >= names.length);
  for (const mark of marks) assert.equal(marks.filter((other) => other === mark).length, 2, mark);
}

function readDxf(bytes) {
  const script = `import ezdxf, io, json, sys
drawing = ezdxf.read(io.StringIO(sys.stdin.read(), newline=None))
audit, space = drawing.audit(), drawing.modelspace()
on = lambda layer: space.query(f'*[layer=="{layer}"]')
print(json.dumps(dict(
    faults=[fault.message for fault in audit.errors + audit.fixes], units=drawing.header["$INSUNITS"],
    layers=sorted({drawing.layers.get(entity.dxf.layer).dxf.name for entity in space}),
    outlines=[list(line.vertices()) for line in on("CUT") if line.closed], cuts=len(on("CUT")),
    bends=len(on("BEND")), texts=[text.plain_text() for text in on("LABEL")])))`;
  const options = { input: bytes, encoding: "utf8", maxBuffer: 1e8 };
  return JSON.parse(execFileSync(process.env.PYTHON, ["-c", script], options));
}

/** The outlines and the texts of an SVG, in millimetres as the browser lays them out. */
function readSvg(text) {
  const svg = new DOMParser().parseFromString(text, "image/svg+xml").documentElement;
  document.body.replaceChildren(svg);
  const scale = (svg.getCTM().a * 25.4) / 96;
  return {
    lengths: [...svg.querySelectorAll("#cut polygon")].map((line) => line.getTotalLength() * scale),
    bends: svg.querySelectorAll("#bend polyline").length,
    texts: [...svg.querySelectorAll("text")].map((label) => label.textContent),
  };
}

/** The paths and the texts of each page, in millimetres. */
function readPdf(text) {
  const offsets = [...text.matchAll(/^(\d{10}) 00000 n $/gm)].map((entry) => Number(entry[1]));
  offsets.forEach((offset, k) => assert.ok(text.startsWith(`${k + 1} 0 obj`, offset)));
  return [...text.matchAll(/MediaBox \[0 0 (\S+) (\S+)\].*?stream\n(\S+) (.*?)endstream/gs)].map(
    ([, width, height, scale, stream]) => {
      const paths = (ending) =>
        [...stream.matchAll(new RegExp(`((?:^\\S+ \\S+ [ml]\\n)+)${ending}\\n`, "gm"))].map(
          (path) =>
            path[1]
              .trim()
              .split("\n")
              .map((line) => line.split(" ", 2).map((value) => (value * scale * 25.4) / 72)),
        );
      return {
        size: [width, height].map((points) => (points * 25.4) / 72),
        outlines: paths("s"),
        tabs: paths("\\S+ g f 0 g"),
        lines: paths("S"),
        texts: [...stream.matchAll(/Td \((.*)\) Tj/g)].map((label) => label[1]),
      };
    },
  );
}

function checkModel(pages, names, expected, unit) {
  const texts = pages.flatMap((page) => page.texts);
  assertLabelled(texts, names);
  const ratios = new Set(texts.flatMap((text) => /scale 1:([\d.]+),/.exec(text)?.[1] ?? []));
  assert.equal(ratios.size, 1);
  const scale = MILLIMETRES[unit] / Number([...ratios][0]);
  for (const { size, outlines, lines, texts } of pages) {
    assert.ok(size[0] <= 279.4 && size[1] <= 210.01, "the page fits A4 and Letter");
    const printable = (point) => point.every((value, k) => value > 9.9 && value < size[k] - 9.9);
    assert.ok(outlines.flat().every(printable));
    assertApart(outlines);
    const bar = texts.map((text) => new RegExp(`^(\\S+) ${unit} = `).exec(text)).find(Boolean);
    close([distance(lines[0][1], lines[0][2])], [bar[1] * scale], 0.01);
  }
  // With each tab's three free sides traded for its fold, an outline is that of the plate.
  const bare = pages.flatMap(({ outlines, tabs }) =>
    outlines.map((outline) =>
      tabs
        .filter((tab) => outline.some((point) => distance(point, tab.at(-1)) === 0))
        .reduce(
          (sum, tab) => sum + 2 * length(tab.slice(0, -2)) - perimeter(tab),
          perimeter(outline),
        ),
    ),
  );
  assert.ok(pages[0].tabs.length > 20);
  for (const wanted of expected) {
    const copies = bare.filter((found) => Math.abs(found / scale / wanted - 1) < TOLERANCE);
    assert.ok(copies.length >= 2, `no pair of plates measures ${wanted * scale} mm among ${bare}`);
  }
}

/** Saves all three files, and compares them with the chines and with the `ends` expected. */
async function checkFiles(page, chines, unit, ends) {
  await page.getByLabel("Share, save and settings").click();
  const [dxf, svg, pdf] = [
    await saved(page, "Plates as DXF"),
    await saved(page, "Plates as SVG"),
    await saved(page, "Paper model as PDF"),
  ];
  assert.deepEqual([dxf.name, svg.name, pdf.name], ["plates.dxf", "plates.svg", "plates.pdf"]);
  const side = perimeters(chines);
  const expected = [...side, ...side];
  const names = [..."PS"].flatMap((letter) => side.map((_, k) => `${k + 1}${letter}`)).concat(ends);

  const drawing = readDxf(dxf.buffer);
  assert.deepEqual(
    [drawing.faults, drawing.units, drawing.layers, drawing.cuts, drawing.outlines.length],
    [[], { m: 6, ft: 2 }[unit], ["BEND", "CUT", "LABEL", "MARK"], names.length, names.length],
  );
  alike(drawing.outlines.slice(0, expected.length).map(perimeter), expected);
  assertApart(drawing.outlines);
  assertLabelled(drawing.texts, names);
  assert.ok(
    drawing.bends >= 11 * expected.length && drawing.texts.some((text) => /\d°$/.test(text)),
  );

  assert.match(svg.buffer.toString(), /^<svg [^>]*width="[\d.]+mm" height="[\d.]+mm"/);
  const picture = await page.evaluate(readSvg, svg.buffer.toString());
  alike(
    picture.lengths,
    drawing.outlines.map((outline) => perimeter(outline) * MILLIMETRES[unit]),
  );
  assert.deepEqual([picture.bends, picture.texts], [drawing.bends, drawing.texts]);

  checkModel(readPdf(pdf.buffer.toString("latin1")), names, side, unit);
}

test("the fishing boat is saved at true scale and as a paper model", async (t) => {
  const page = await site.open(t, "index.html#lesson=plates");
  const points = (await input(page, "chines")).split(";").map((row) => row.split(",").map(Number));
  const chines = [0, 9, 18, 27].map((start) => points.slice(start, start + 9));
  await checkFiles(page, chines, "m", ["Transom"]);
});

for (const [name, unit, ends] of [
  ["chines.txt", "ft", []],
  ["Cartopper.csv", "ft", ["Transom"]],
  ["SportDory.csv", "m", ["Transom", "Bow"]],
]) {
  test(`${name} opens from the button and from src, and is saved`, needsData, async (t) => {
    const bytes = readFileSync(`${DATA}/hulls/${name}`);
    site.files.set(name, bytes);
    const host = `<batten-lesson lesson="plates" src="${name}"></batten-lesson>`;
    const embedded = await site.open(t, site.host("plates.html", host));
    const page = await site.open(t, "index.html#lesson=plates");
    await choose(page, "Open a file", `${DATA}/hulls/${name}`);
    const { polylines, unit: stated } = read(bytes);
    for (const opened of [embedded, page]) {
      await shows(opened.locator(".notes"), stated ? /in feet|to feet/ : /states no unit/);
      assert.equal(await input(opened, "unit"), unit);
      assert.equal((await input(opened, "chines")).split(";").length, polylines.flat().length);
    }
    // The boat plans list their chines from the sheer down, and have a flat bottom.
    const keel = polylines.at(-1).map(([x, , z]) => [x, 0, z]);
    await checkFiles(
      page,
      name.endsWith(".csv") ? [keel, ...polylines.toReversed()] : polylines,
      unit,
      ends,
    );
  });
}

test("write names what is wrong with plates", () => {
  const chine = (y) =>
    interpolate([
      [0, y, 0],
      [1, y, 0.2],
      [2, y, 0],
    ]);
  const hull = { kind: "plates", chines: [chine(0), chine(1)], unit: "in" };
  assert.equal(readDxf(write(hull, "dxf")).units, 1);
  assert.throws(() => write({ ...hull, unit: "cubits" }, "svg"), /shapes.unit must be "m"/);
  assert.throws(() => write(hull, "obj"), { code: "bad-argument" });
  assert.throws(() => write({ ...hull, chines: [chine(0)] }, "pdf"), { code: "too-few-chines" });
  assert.equal(read(Buffer.from("0\n0 0 1\n4 1 0\n\n0 1 2\n4 2 2\nEOF\n")).unit, "m");
});
