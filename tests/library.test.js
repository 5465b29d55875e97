import assert from "node:assert/strict";
import { test } from "node:test";
import * as batten from "../dist/geometry.js";
import { close } from "./support/lesson.js";

const { evaluate, insertKnot, interpolate, polynomial, read } = batten;
const ARC = {
  degree: 2,
  knots: [0, 0, 0, 1, 1, 1],
  points: [
    [1, 0],
    [1, 1],
    [0, 1],
  ],
  weights: [1, Math.SQRT1_2, 1],
};
const LEE = { degree: 3, knots: [0, 0, 0, 0, 1, 4, 4, 4, 4], points: [[1], [2], [5], [4], [1]] };

test("nothing works before init, and init can be repeated", async () => {
  assert.throws(() => batten.lessons(), { code: "not-initialised" });
  await Promise.all([batten.init(), batten.init()]);
  assert.deepEqual(batten.lessons()[0], {
    id: "lagrange",
    title: "Lagrange interpolation",
    chapter: "Polynomials",
  });
});

test("polynomial", () => {
  assert.deepEqual(
    polynomial([1, 2, 3], new Float32Array([1, 4, 9]), new Float64Array([1.5, 4])),
    new Float64Array([2.25, 16]),
  );
});

test("evaluate, with rational derivatives", () => {
  close(evaluate(LEE, [2]), [4], 1e-15);
  close(evaluate(ARC, [0, 0.5]), [1, 0, Math.SQRT1_2, Math.SQRT1_2], 1e-15);
  close(evaluate(ARC, [0], 1), [0, Math.SQRT2], 1e-15);
  close(evaluate(ARC, [0], 2), [-2, 2 * Math.SQRT2 - 2], 2e-15);
});

test("insertKnot returns plain data and leaves its argument alone", () => {
  const before = structuredClone(LEE);
  const refined = insertKnot(LEE, 2);
  close(refined.points, [1, 2, 3.5, 4.5, 3, 1], 1e-15);
  assert.deepEqual(
    [LEE, Object.keys(refined), refined.knots],
    [before, ["degree", "knots", "points"], [0, 0, 0, 0, 1, 2, 4, 4, 4, 4]],
  );
  close(insertKnot(ARC, 0.5, 2).points[2], [Math.SQRT1_2, Math.SQRT1_2], 1e-15);
});

test("interpolate", () => {
  const project = interpolate([
    [0, 200],
    [100, 350],
    [220, 350],
    [300, 200],
    [400, 300],
    [500, 200],
  ]);
  close([project.knots[4], ...project.points[3]], [0.239374, 260.453651, 391.31884], 1e-6);
  const at2 = (ends) =>
    evaluate(interpolate([[0], [2], [1], [3], [2]], { parameters: [0, 1, 3, 4, 6], ends }), [2])[0];
  close(
    ["natural", "not-a-knot", { start: [1], end: [0] }, [[1], [0]]].map(at2),
    [1.399194, 1.307692, 1.538978, 1.538978],
    5e-7,
  );
});

test("lists may be arrays or any typed array, and results are the caller's own", () => {
  const points = [new Float32Array([1]), new Int8Array([2]), [5], new Float64Array([4]), [1]];
  const typed = { ...LEE, knots: new Uint8Array(LEE.knots), points };
  const [values, refined] = [evaluate(typed, new Int32Array([4, 0])), insertKnot(ARC, 0.5)];
  // This makes the module's memory grow, which would empty any view of it.
  assert.equal(evaluate(ARC, new Float64Array(1e6)).length, 2e6);
  assert.deepEqual([values, evaluate(LEE, [])], [new Float64Array([1, 1]), new Float64Array()]);
  assert.deepEqual(refined.knots, [0, 0, 0, 0.5, 1, 1, 1]);
  const middle = (1 + Math.SQRT1_2) / 2;
  assert.deepEqual(refined.weights, [1, middle, middle, 1]);
});

test("a failure has a code and names its cause, and the next call works", () => {
  for (const [call, code, message] of [
    [() => polynomial([1, 1], [0, 0], [0]), "equal-x", /points 0 and 1 have the same x, 1/],
    [() => polynomial([1, NaN], [0, 0], [0]), "not-finite", /point 1 is NaN/],
    [() => evaluate(LEE, [5]), "outside-domain", /5 is outside the domain, 0 to 4/],
    [
      () => evaluate(LEE, [1], -1),
      "bad-argument",
      /derivative must be a whole number from 0 up, but is -1/,
    ],
    [() => evaluate(LEE, [1], 1e99), "too-large", /the limit is 100/],
    [
      () => evaluate({ ...LEE, knots: [0, 0, 0, 0, 5, 4, 4, 4, 4] }, [1]),
      "decreasing-knots",
      /knot 5 is 4, after 5/,
    ],
    [() => evaluate({ ...ARC, weights: [1, -1, 1] }, [0.5]), "bad-weight", /weight 1 is -1/],
    [
      () => evaluate({ ...ARC, points: [[1, 0], [1], [0, 1]] }, [0]),
      "bad-argument",
      /curve.points\[1\] must be a point with 2/,
    ],
    [() => evaluate(LEE, [1, "2"]), "bad-argument", /us\[1\] must be a number, but is "2"/],
    [() => evaluate(LEE, new Array(2)), "bad-argument", /us\[0\] must be .* is missing/],
    [() => evaluate(LEE, new BigInt64Array(1)), "bad-argument", /is of type bigint/],
    [() => evaluate(LEE, [9, NaN]), "not-finite", /parameter 1 is NaN/],
    [() => interpolate([[0], [null]]), "bad-argument", /points\[1\]\[0\] must be .* is null/],
    [() => interpolate([[0], null]), "bad-argument", /points\[1\] must be an array/],
    [() => interpolate(["01", "23"]), "bad-argument", /points\[0\] must be an array/],
    [() => interpolate([[0, 1, 2, 3]]), "bad-argument", /1, 2 or 3 coordinates/],
    [() => interpolate(new Float64Array(4)), "bad-argument", /points\[0\] must be an array/],
    [() => interpolate([]), "too-few-points", /0 given/],
    [() => evaluate(null, [0]), "bad-argument", /curve must be an object, but is null/],
    [() => evaluate(LEE, new Array(4e9)), "too-large", /4000000000 entries/],
    [() => insertKnot(LEE, 2, 1e15), "knot-multiplicity", /allows at most 4/],
    [() => interpolate([[0, 0]]), "too-few-points", /1 given/],
    [
      () => interpolate([[0], [1]], { ends: "free" }),
      "bad-argument",
      /options.ends must be .* but is "free"/,
    ],
    [() => read("0 0\n1 1"), "bad-argument", /Uint8Array/],
    [() => read(new Uint8Array(20_000_001)), "too-large", /more than 20000000 bytes/],
    [() => read(Buffer.from("PK\x03\x04junk")), "unknown-format", /not an .xlsx workbook/],
  ]) {
    assert.throws(
      call,
      (error) => error instanceof Error && error.code === code && message.test(error.message),
      String(call),
    );
    close(evaluate(LEE, [2]), [4], 1e-15);
  }
});
