// batten/geometry: plain data in and out, in browsers and in Node. A failure throws an Error with
// a `code` and a message that names the cause, and the next call works.
import type { Info } from "../generated/library";
import { library } from "./library/module";

export type { Curve, Point, Surface } from "../generated/library";
export * from "./library/curves";
export * from "./library/files";
export * from "./library/fit";
export * from "./library/hull";
export { init } from "./library/module";
export * from "./library/plate";
export * from "./library/surfaces";

/** The lessons of the course, in order. */
export function lessons(): Pick<Info, "id" | "title" | "chapter">[] {
  return library()
    .lessons()
    .map(({ id, title, chapter }) => ({ id, title, chapter }));
}
