// Reads a file, and starts a lesson on what it holds.
import type { Contents, Shapes } from "../library/files";
import { fetchBytes } from "../shared/assets";
import { button, h, messageOf } from "../shared/dom";
import { prepare, type Refusal } from "../shared/engine";
import type { Session } from "./session";

/** The readers refuse a file long before this, so more of it need not be held in memory. */
const MOST_BYTES = 64_000_000;

export async function openFirst(session: Session, [file, ...others]: File[]): Promise<void> {
  if (!file) return;
  const bytes = async (): Promise<Uint8Array> =>
    new Uint8Array(await file.slice(0, MOST_BYTES).arrayBuffer());
  await open(
    session,
    file.name,
    bytes,
    others.length > 0 ? ["Only the first of the files was opened."] : [],
  );
}

export async function openAddress(session: Session, address: string): Promise<void> {
  await open(
    session,
    address
      .replace(/[?#].*/, "")
      .replace(/.*\//, "")
      .slice(0, 80) || "The file",
    () => fetchBytes(address, "it"),
    [],
  );
}

async function open(
  session: Session,
  name: string,
  bytes: () => Promise<Uint8Array>,
  notes: string[],
): Promise<void> {
  if (!session.latest.inputs.replaceable) {
    session.tell({
      problem: "The inputs of an exercise that has been set or begun cannot be replaced by a file.",
    });
    return;
  }
  let contents: Contents;
  try {
    const [library, data] = await Promise.all([import("../geometry"), bytes()]);
    await Promise.all([library.init(), library.prepareToRead(data), prepare([], "files")]);
    contents = library.read(data, name);
  } catch (error) {
    session.tell({ problem: `${name}: ${messageOf(error).replace(/\.?$/, ".")}` });
    return;
  }
  use(session, name, { ...contents, notes: [...notes, ...contents.notes] });
}

/** The curves of a file one by one, for a lesson that takes only one. */
function parts(shapes: Shapes): Shapes[] {
  if (shapes.kind === "polylines")
    return shapes.polylines.map((points) => ({ kind: "points", points }));
  return shapes.kind === "curves"
    ? shapes.curves.map((curve) => ({ kind: "curves", curves: [curve] }))
    : [];
}

function describe(shapes: Shapes): string {
  const count = (items: unknown[], noun: string): string =>
    `${items.length} ${noun}${items.length === 1 ? "" : "s"}`;
  switch (shapes.kind) {
    case "points":
      return count(shapes.points, "point");
    case "foil":
      return `the airfoil “${shapes.name.slice(0, 60)}”, with ${count(shapes.points, "point")}`;
    case "polylines":
      return count(shapes.polylines, "curve");
    case "curves":
      return count(shapes.curves, "B-spline curve");
    case "surfaces":
      return count(shapes.surfaces, "surface");
  }
}

/** Loads the whole file if the lesson takes that, and otherwise one of its curves. */
function use(session: Session, name: string, contents: Contents): void {
  const [pieces, summary] = [parts(contents), `${name}: ${describe(contents)}.`];
  const load = (shapes: Shapes, extra?: HTMLElement): Refusal | undefined => {
    const result = session.act((player) => player.load(shapes));
    if (!result) return undefined;
    if ("Err" in result) return result.Err;
    session.tell({
      notes: [summary, ...contents.notes, ...result.Ok],
      extra,
    });
    return undefined;
  };
  const refuse = ({ message, offer }: Refusal, chooser?: HTMLElement): void => {
    const other =
      offer &&
      button(
        `Open it in “${offer.title}”`,
        () => session.reopen(`lesson=${offer.id}`, (next) => use(next, name, contents)),
        { class: "plain" },
      );
    session.tell({
      problem: `${summary} ${message}`,
      extra: h("div", { class: "actions" }, other, chooser),
    });
  };

  const select = h(
    "select",
    {},
    ...pieces
      .slice(0, 500)
      .map((_, index) => h("option", { value: index }, `${index + 1} of ${pieces.length}`)),
  );
  const chooser = pieces.length > 1 ? h("label", { class: "actions" }, "Curve", select) : undefined;
  select.addEventListener("change", () => {
    const refusal = load(pieces[select.selectedIndex] ?? contents, chooser);
    if (refusal) refuse(refusal, chooser);
  });
  const whole = load(contents, contents.kind === "curves" ? chooser : undefined);
  if (!whole) return;
  const single = contents.kind === "polylines" && pieces[0] ? load(pieces[0], chooser) : whole;
  if (!single) return;
  // A lesson that has no use for one curve has said what is wrong with them all.
  refuse(whole.offer || single.unwanted ? whole : single, chooser);
}
