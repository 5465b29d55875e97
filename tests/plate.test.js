import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { before, test } from "node:test";
import { developPlate, evaluate, init, interpolate, read } from "../dist/geometry.js";

before(init);

const minus = (p, q) => p.map((x, k) => x - q[k]);
const distance = (p, q) => Math.hypot(...minus(p, q));
const cross = ([a, b, c], [x, y, z]) => [b * z - c * y, c * x - a * z, a * y - b * x];
const length = (points) => points.slice(1).reduce((sum, p, i) => sum + distance(p, points[i]), 0);
const at = (curve, u, order) => [...evaluate(curve, [u], order)];
const line = (...points) => ({ degree: 1, knots: [0, 0, 1, 1], points });

function close(found, expected, tolerance) {
  assert.ok(Math.abs(found - expected) <= tolerance, `${found} is not ${expected}`);
}

/** The warp of a ruling, from its parameters alone. */
function warp(a, b, { u, v }) {
  const across = minus(at(b, v), at(a, u));
  const [p, q] = [at(a, u, 1), at(b, v, 1)].map((tangent) => cross(tangent, across));
  const cosine = p.reduce((sum, x, k) => sum + x * q[k], 0);
  return (Math.atan2(Math.hypot(...cross(p, q)), cosine) * 180) / Math.PI;
}

/** A quarter circle, whose parameter runs unevenly unless `pace` is 1. */
const quarter = (radius, z, pace, [start, end]) => ({
  degree: 2,
  knots: [start, start, start, end, end, end],
  points: [
    [radius, 0, z],
    [radius, radius, z],
    [0, radius, z],
  ],
  weights: [1, pace * Math.SQRT1_2, pace * pace],
});

test("a cone has true rulings and unrolls to its sector", () => {
  const [a, b] = [quarter(6, 0, 1, [0, 1]), quarter(3, 4, 3, [2, 7])];
  const plate = developPlate(a, b);
  const { rulings } = plate;
  assert.equal(rulings.length, 100);
  assert.deepEqual([rulings[0].u, rulings[0].v, rulings[99].u, rulings[99].v], [0, 2, 1, 7]);
  assert.deepEqual([plate.warped, plate.notes], [[], []]);
  const apex = rulings[0].flat[1].map((x, k) => 2 * x - rulings[0].flat[0][k]);
  for (const ruling of rulings) {
    assert.ok(warp(a, b, ruling) < 0.001 && ruling.warp < 0.001);
    close(distance(ruling.flat[0], apex), 10, 1e-4);
    close(distance(ruling.flat[1], apex), 5, 1e-4);
    close(distance(ruling.ends[1], at(b, ruling.v)), 0, 1e-12);
  }
  close(distance(rulings[0].flat[0], rulings[99].flat[0]), 20 * Math.sin(0.15 * Math.PI), 1e-4);
  close(plate.area, 0.15 * Math.PI * 75, 1e-3);
  close(plate.edgeLengths[0], 3 * Math.PI, 1e-8);
  close(length(developPlate(a, b, { rulings: 2 }).flatEdges[0]), 3 * Math.PI, 1e-4);
});

test("skew lines are reported as warped, with the place and the amount", () => {
  const [a, b] = [line([0, 0, 0], [8, 0, 0]), line([0, 3, 0], [8, 3, 2])];
  const plate = developPlate(a, b, { rulings: 7 });
  for (const ruling of plate.rulings) close(ruling.warp, warp(a, b, ruling), 1e-9);
  assert.equal(plate.warped.length, 1);
  assert.deepEqual(plate.warped[0].u, [0, 1]);
  close(plate.maxWarp, (Math.atan(2 / 8) * 180) / Math.PI, 0.01);
  assert.match(plate.notes[0], /No smooth developable surface.*14\.04°/);
  assert.deepEqual(developPlate(a, b, { tolerance: 15 }).warped, []);
});

test("plane edges are laid out as they lie", () => {
  const { rulings } = developPlate(line([0, 0], [4, 0]), line([0, 2], [4, 2]), { rulings: 5 });
  rulings.forEach(({ flat }, i) => close(distance(flat.flat(), [i, 0, i, 2]), 0, 1e-9));
});

const data = process.env.BATTEN_DATA;
test("a real hull's plates keep their lengths", { skip: !data && "BATTEN_DATA is not set" }, () => {
  const { polylines } = read(readFileSync(join(data, "hulls/chines.txt")), "chines.txt");
  const edges = polylines.map((points) => interpolate(points));
  const fine = Array.from({ length: 2001 }, (_, i) => i / 2000);
  assert.equal(edges.length, 7);
  for (let i = 0; i < 6; i++) {
    const [a, b] = edges.slice(i);
    const { rulings, rmsWarp } = developPlate(a, b);
    assert.ok(rmsWarp <= 0.25, `plate ${i}: ${rmsWarp}`);
    for (const ruling of rulings.slice(1, -1)) close(ruling.warp, warp(a, b, ruling), 1e-8);
    [a, b].forEach((edge, k) => {
      const flat = length(rulings.map((ruling) => ruling.flat[k]));
      const trace = evaluate(edge, fine);
      close(flat / length(fine.map((_, j) => [...trace.subarray(3 * j, 3 * j + 3)])), 1, 1e-5);
    });
  }
});

test("bad input throws an error that names it, and the next call works", () => {
  const [a, b] = [line([0, 0, 0], [4, 0, 0]), line([0, 1, 0], [4, 1, 0])];
  for (const [other, options, code, message] of [
    [line([4, 1, 0], [0, 1, 0]), {}, "opposite-edges", /opposite directions/],
    [line([0, 1, 0], [4, -1, 0]), {}, "edges-cross", /u = 0.5, v = 0.5/],
    [a, {}, "no-plate", /no width/],
    [b, { rulings: 1 }, "too-few-rulings", /at least 2/],
    [b, { rulings: 1e6 }, "too-large", /10000/],
    [b, { rulings: 2.5 }, "bad-argument", /options.rulings/],
    [b, { tolerance: NaN }, "bad-argument", /options.tolerance/],
    [line([0, 1, NaN], [4, 1, 0]), {}, "not-finite", /NaN/],
    [undefined, {}, "bad-argument", /b must be an object/],
  ]) {
    assert.throws(() => developPlate(a, other, options), { code, message });
  }
  close(developPlate(a, b).area, 4, 1e-12);
});
