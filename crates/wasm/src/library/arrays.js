// The JavaScript half of arrays.rs. A loop here is many times as fast as one that calls out of
// WebAssembly for each entry.

/**
 * The list itself, if it holds only numbers.
 * @param {ArrayLike<unknown>} list
 */
export function numbers(list) {
  for (let i = 0; i < list.length; i++) if (typeof list[i] !== "number") return undefined;
  return list;
}

/**
 * x0, y0, x1, y1, …, if every point is a list of 1, 2 or 3 numbers, and as long as the first.
 * @param {ArrayLike<unknown>} points
 * @param {number} count
 */
export function coordinates(points, count) {
  const dimension = points[0]?.length;
  if (dimension !== 1 && dimension !== 2 && dimension !== 3) return undefined;
  const flat = new Float64Array(count * dimension);
  for (let i = 0; i < count; i++) {
    const point = points[i];
    if (!Array.isArray(point) && !ArrayBuffer.isView(point)) return undefined;
    if (point.length !== dimension) return undefined;
    for (let axis = 0; axis < dimension; axis++) {
      const value = point[axis];
      if (typeof value !== "number") return undefined;
      flat[i * dimension + axis] = value;
    }
  }
  return flat;
}

/** @param {Float64Array} view */
function plain(view) {
  const list = [];
  for (let i = 0; i < view.length; i++) list.push(view[i]);
  return list;
}

/**
 * A curve of ordinary arrays, copied from views of the module's memory.
 * @param {number} degree
 * @param {Float64Array} knots
 * @param {Float64Array} flat
 * @param {number} dimension
 * @param {Float64Array | undefined} weights
 */
export function plainCurve(degree, knots, flat, dimension, weights) {
  const points = [];
  for (let i = 0; i < flat.length; i += dimension) {
    if (dimension === 3) points.push([flat[i], flat[i + 1], flat[i + 2]]);
    else points.push(dimension === 2 ? [flat[i], flat[i + 1]] : [flat[i]]);
  }
  return { degree, knots: plain(knots), points, ...(weights && { weights: plain(weights) }) };
}
