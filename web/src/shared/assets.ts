import { messageOf } from "./dom";

let embedded: Partial<Record<string, Uint8Array<ArrayBuffer>>> = {};

/** A self-contained page hands over the files that it would otherwise download. */
export function embedAssets(assets: typeof embedded): void {
  embedded = assets;
}

/** The bytes at an address, or an error that says why there are none. */
export async function fetchBytes(
  url: URL | string,
  name: string,
): Promise<Uint8Array<ArrayBuffer>> {
  try {
    const response = await fetch(url);
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    return new Uint8Array(await response.arrayBuffer());
  } catch (error) {
    throw new Error(`Could not download ${name}: ${messageOf(error)}.`, { cause: error });
  }
}

/** Node can read a file, but not fetch it. */
function isOnDisk(url: URL): boolean {
  return url.protocol === "file:" && "process" in globalThis;
}

/** A file of the site: its name, or an address that a bundler may have rewritten. */
type Asset = string | URL;

/** The files all lie beside the scripts, wherever those are served from. */
export function siteUrl(file: Asset): URL {
  return new URL(file, import.meta.url);
}

export function nameOf(file: Asset): string {
  return siteUrl(file).href.replace(siteUrl(".").href, "");
}

export async function asset(file: Asset): Promise<Uint8Array<ArrayBuffer>> {
  const [url, name] = [siteUrl(file), nameOf(file)];
  const held = embedded[name];
  if (held) return held;
  if (isOnDisk(url)) return process.getBuiltinModule("node:fs/promises").readFile(url);
  return fetchBytes(url, name);
}

/** Runs `task` once and shares its result. After a failure the next call tries again. */
export function once<T>(task: () => Promise<T>): () => Promise<T> {
  let running: Promise<T> | undefined;
  return () =>
    (running ??= task().catch((error: unknown) => {
      running = undefined;
      throw error;
    }));
}

/** Downloads and compiles WebAssembly. It goes by the bytes, whatever type the server gives them. */
export async function compile(file: Asset): Promise<WebAssembly.Module> {
  if (!("WebAssembly" in globalThis)) {
    throw new Error("Batten needs WebAssembly, which this browser lacks or has turned off.");
  }
  const bytes = await asset(file);
  try {
    return await WebAssembly.compile(bytes);
  } catch (error) {
    throw new Error(`The WebAssembly in ${nameOf(file)} would not start: ${messageOf(error)}`, {
      cause: error,
    });
  }
}

/** Starts a WebAssembly module of the site through its generated `initialise`. */
export async function startModule(
  file: Asset,
  initialise: (options: { module_or_path: WebAssembly.Module }) => Promise<unknown>,
): Promise<void> {
  await initialise({ module_or_path: await compile(file) });
}

/** A file of the site, for a caller that cannot wait. In a browser it blocks the page meanwhile. */
export function assetNow(file: Asset): Uint8Array<ArrayBuffer> {
  const [url, name] = [siteUrl(file), nameOf(file)];
  const held = embedded[name];
  if (held) return held;
  if (isOnDisk(url)) return process.getBuiltinModule("node:fs").readFileSync(url);
  const request = new XMLHttpRequest();
  request.open("GET", url, false);
  // A blocking request cannot ask for bytes. This character set keeps one byte to a character.
  request.overrideMimeType("text/plain; charset=x-user-defined");
  request.send();
  if (request.status !== 200) throw new Error(`the server answered ${request.status} for ${name}`);
  return Uint8Array.from(request.responseText, (character) => character.charCodeAt(0));
}
