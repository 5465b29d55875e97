import initialise, * as wasm from "../../generated/library";
import { once, startModule } from "../shared/assets";

let started = false;

const start = once(async () => {
  await startModule(new URL("./library.wasm", import.meta.url), initialise);
  started = true;
});

/** The WebAssembly module, once it has been loaded. */
export function library(): typeof wasm {
  if (started) return wasm;
  throw Object.assign(new Error("call and await init() first"), { code: "not-initialised" });
}

/** Loads the WebAssembly. Await it once; everything else is synchronous. */
export async function init(): Promise<void> {
  try {
    await start();
  } catch (error) {
    throw Object.assign(error as Error, { code: "load-failed" });
  }
}
