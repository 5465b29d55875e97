import type { Plates, Shapes } from "../../generated/library";
import initialiseWorkbooks, { initSync, workbookText } from "../../generated/workbook";
import { assetNow, once, startModule } from "../shared/assets";
import { library } from "./module";

export type { Plates, Shapes };

/** What a file holds, with a sentence for each thing that was skipped, merged, reordered or rescaled. */
export type Contents = Shapes & { notes: string[] };

const WORKBOOKS = new URL("./workbook.wasm", import.meta.url);
let workbooksReady = false;

const startWorkbooks = once(async () => {
  await startModule(WORKBOOKS, initialiseWorkbooks);
  workbooksReady = true;
});

function failure(code: string, message: string): Error {
  return Object.assign(new Error(message), { code });
}

function isWorkbook(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3 && bytes[3] === 4;
}

/** The reader of .xlsx is a download of its own. Await this and `read` need not block to fetch it. */
export async function prepareToRead(bytes: Uint8Array): Promise<void> {
  if (isWorkbook(bytes)) await startWorkbooks();
}

/** Reads a file, whose format is recognised from its content. */
export function read(bytes: Uint8Array | ArrayBuffer, name = ""): Contents {
  const wasm = library();
  const given: unknown = bytes;
  if (!ArrayBuffer.isView(given) && !(given instanceof ArrayBuffer)) {
    throw failure("bad-argument", `bytes must be a Uint8Array, but is of type ${typeof given}`);
  }
  let view = ArrayBuffer.isView(given)
    ? new Uint8Array(given.buffer, given.byteOffset, given.byteLength)
    : new Uint8Array(given);
  // One byte past the limit is enough to be refused, and spares copying the rest.
  view = view.subarray(0, wasm.largestFile() + 1);
  let remarks: string[] = [];
  if (isWorkbook(view)) {
    try {
      if (!workbooksReady) initSync({ module: assetNow(WORKBOOKS) });
      workbooksReady = true;
    } catch (error) {
      throw failure(
        "load-failed",
        `the reader of .xlsx files could not be loaded: ${String(error)}`,
      );
    }
    const [text, ...notes] = workbookText(view);
    [view, remarks] = [new TextEncoder().encode(text), notes];
  }
  const [shapes, notes] = wasm.read(view, typeof name === "string" ? name : "");
  return { ...shapes, notes: [...remarks, ...notes] };
}

/**
 * Geometry as the text of a file: curves as "json" (NURBS-Python), "dxf" or "selig"; surfaces as
 * "json" or "obj"; a foil as "selig" or "csv"; points and polylines as "csv"; plates at true scale
 * as "dxf" or "svg", or as a paper model in "pdf".
 */
export function write(
  shapes: Shapes | Plates,
  format: "json" | "dxf" | "selig" | "obj" | "csv" | "svg" | "pdf",
): string {
  return library().write(shapes, format);
}
