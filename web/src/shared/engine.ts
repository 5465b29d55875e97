// The player's WebAssembly: one core for the whole page, and parts that join it on demand.
import { PARTS } from "../../generated/parts";
import initialise, { __wbg_reset_state, loadPartsWith, type Sheet } from "../../generated/player";
import { assetNow, compile, once, startModule } from "./assets";

export * from "../../generated/player";

export type Feature = "practice" | "files" | "sheets" | "rare";
type Part = (typeof PARTS)[number];

const [CORE] = PARTS;
const compiled = new Map<Part, WebAssembly.Module>();
const downloads = new Map(
  PARTS.map((part) => [part, once(async () => compiled.set(part, await compile(part.url)))]),
);
const started = new Set<Part>();

/** Fires `restart` when every `Player` has become unusable. */
export const engineEvents = new EventTarget();

/** The parts with these names, each after those that it builds on. Unknown names are left out. */
function withBases(names: string[]): Part[] {
  const named = PARTS.filter(({ name }) => names.includes(name));
  return PARTS.filter((part) =>
    named.some((wanted) => wanted === part || wanted.bases.includes(part.name)),
  );
}

/** The core calls this for code that it lacks. A part that was not prepared blocks the page. */
function startPart(index: number, core: WebAssembly.Exports): void {
  const table = core.table0 as WebAssembly.Table;
  const slot = new Proxy({}, { get: (_, place): unknown => table.get(Number(place)) });
  for (const part of withBases([PARTS[index]?.name ?? ""])) {
    if (started.has(part)) continue;
    const module = compiled.get(part) ?? new WebAssembly.Module(assetNow(part.url));
    compiled.set(part, module);
    new WebAssembly.Instance(module, { core, slot });
    started.add(part);
  }
}

const startCore = once(async () => {
  await startModule(CORE.url, initialise);
  loadPartsWith(startPart);
});

function partsFor(lessons: string[], features: string[]): Part[] {
  const kind = features.includes("practice") ? "questions" : "lesson";
  return withBases([...lessons.map((id) => `${kind}-${id}`), ...features]);
}

/** Starts the core if need be, and downloads these lessons and features beside it. */
export async function prepare(lessons: string[], ...features: Feature[]): Promise<void> {
  const parts = partsFor(lessons, features).map((part) => downloads.get(part)?.());
  await Promise.all([startCore(), ...parts]);
}

function lessonsOf(sheet: Sheet): string[] {
  return sheet.exercises.map(({ lesson }) => lesson);
}

export function prepareSheet(sheet: Sheet): Promise<void> {
  return prepare(lessonsOf(sheet), "practice", "rare");
}

/** Every file that a sheet can come to need. */
export function engineFiles(sheet: Sheet): URL[] {
  const common = PARTS.map(({ name }) => name).filter((name) => !name.includes("-"));
  return partsFor(lessonsOf(sheet), common).map(({ url }) => url);
}

/** Whether the engine is where the build put it, and so has the course's pages beside it. */
export function engineIsIn(folder: string): boolean {
  return /^engine-\w+\/core\.wasm$/.test(CORE.url.href.replace(folder, ""));
}

/** Replaces the core, whose memory cannot be trusted after a trap. Nothing is downloaded again. */
export function restartEngine(): void {
  __wbg_reset_state();
  started.clear();
  loadPartsWith(startPart);
  engineEvents.dispatchEvent(new Event("restart"));
}
