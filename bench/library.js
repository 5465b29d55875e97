// The built geometry.js beside other packages. The method is in docs/benchmarks.md.
import assert from "node:assert/strict";
import { evaluate, evaluateSurface, init, interpolate } from "../dist/geometry.js";
import { PEERS } from "./support/peers.js";
import { figure, machine, printTable, race } from "./support/timing.js";

/** The data are of size 1. */
const AGREEMENT = 1e-12;

const batten = {
  name: "Batten",
  curve: (curve, us) => () => evaluate(curve, us),
  grid: (surface, us, vs) => () => evaluateSurface(surface, us, vs),
  interpolate: (points) => () => interpolate(points),
};
const PACKAGES = [batten, ...PEERS];

const list = (length, entry) => Array.from({ length }, (_, i) => entry(i));
const even = (length) => Float64Array.from({ length }, (_, i) => i / (length - 1));
const coil = (count) => list(count, (i) => [Math.cos(i / 3), Math.sin(i / 2), i / count]);

/** Park and Miller's generator. */
function scattered(length) {
  let state = 1;
  return Float64Array.from({ length }, () => (state = (state * 48271) % 2147483647) / 2147483647);
}

/** Clamped, on 0…1, and unevenly spaced. */
function knots(degree, count) {
  const breaks = Array.from(even(count - degree + 1), (t) => (t * (1 + t)) / 2);
  return [...list(degree, () => 0), ...breaks, ...list(degree, () => 1)];
}

const spline = (degree) => ({ degree, knots: knots(degree, 100), points: coil(100) });
const RATIONAL = { ...spline(3), weights: list(100, (i) => 1.5 + Math.sin(i)) };
const BICUBIC = {
  degreeU: 3,
  degreeV: 3,
  knotsU: knots(3, 20),
  knotsV: knots(3, 20),
  points: list(20, (i) => list(20, (j) => [i / 19, j / 19, Math.sin(i) * Math.cos(j)])),
};

function chordParameters(points) {
  let total = 0;
  const lengths = points.map(
    (point, i) => (total += Math.hypot(...point.map((x, k) => x - (points[i - 1] ?? point)[k]))),
  );
  return lengths.map((length) => length / total);
}

function assertSame(found, expected, what, tolerance = AGREEMENT) {
  const [a, b] = [found, expected].map((all) => (Array.isArray(all) ? all.flat(2) : all));
  assert.equal(a.length, b.length, `${what}: the number of coordinates`);
  const gap = a.reduce((most, value, i) => Math.max(most, Math.abs(value - b[i])), 0);
  assert.ok(gap <= tolerance, `${what}: a coordinate is out by ${gap}`);
}

/** Packages choose their knots differently, so their curves have only the data in common. */
function assertPasses(curve, points, what) {
  const found = PEERS[0].curve(curve, chordParameters(points))();
  // Rounding a parameter moves its point by an amount in proportion to the length of the curve.
  assertSame(found, points, what, (AGREEMENT * points.length) / 100);
}

/** The title, the job, its arguments, and how many times as fast as any peer Batten is to be. */
const WORK = [
  ["100,000 points on a 3-D cubic with 100 vertices", "curve", [spline(3), even(1e5)], 3],
  ["The same in random order", "curve", [spline(3), scattered(1e5)]],
  ["The same in order, with weights", "curve", [RATIONAL, even(1e5)]],
  ["The same in order, of degree 9", "curve", [spline(9), even(1e5)]],
  ["256 × 256 grid on a 20 × 20 bicubic", "grid", [BICUBIC, even(256), even(256)], 8],
  ["Cubic through 1,000 points", "interpolate", [coil(1000)], 500],
];

/** The job for each package that can do it, Batten first, once their results are seen to agree. */
function checkedJobs([title, kind, given]) {
  const entrants = PACKAGES.filter((entrant) => entrant[kind]);
  const jobs = entrants.map((entrant) => ({ name: entrant.name, run: entrant[kind](...given) }));
  for (const { name, run } of jobs) {
    if (kind === "interpolate") assertPasses(run(), given[0], `${title}, by ${name}`);
    else assertSame(run(), jobs[0].run(), `${title}, by ${name}`);
  }
  return jobs;
}

const cell = ({ median, best }) => `${figure(median)} (${figure(best)})`;

function comparison([title, , , aim], jobs) {
  const times = race(jobs.map(({ run }) => run));
  const cells = new Map(jobs.map(({ name }, i) => [name, cell(times[i])]));
  const lead = (key) => Math.min(...times.slice(1).map((time) => time[key])) / times[0][key];
  return [
    title,
    ...PACKAGES.map(({ name }) => cells.get(name) ?? "–"),
    cell({ median: lead("median"), best: lead("best") }),
    aim ? `${aim}: ${lead("median") >= aim ? "met" : "MISSED"}` : "",
  ];
}

function growth() {
  const sets = [1e2, 1e3, 1e4, 1e5].map(coil);
  for (const points of sets) assertPasses(interpolate(points), points, `${points.length} points`);
  return race(sets.map(batten.interpolate)).map(({ median, best }, i) => {
    const count = sets[i].length;
    const each = { median: (1000 * median) / count, best: (1000 * best) / count };
    return [figure(count), cell({ median, best }), cell(each)];
  });
}

await init();
const jobs = WORK.map(checkedJobs);
console.log(`${machine()}\nAll packages give the same points.`);
console.log("Times are in milliseconds: the median, and in brackets the best.");
printTable(
  ["Work", ...PACKAGES.map(({ name }) => name), "Times as fast", "Aim"],
  WORK.map((work, i) => comparison(work, jobs[i])),
);
printTable(["Points interpolated", "Time", "Microseconds a point"], growth());
