import { siteUrl } from "../shared/assets";
import { button, filePicker, h, messageOf, setEnabled } from "../shared/dom";
import { engineIsIn, type LessonView, prepare } from "../shared/engine";
import { icon, iconButton } from "../shared/icons";
import { arrowButtons } from "./arrows";
import type { Figure } from "./figure";
import { openFiles } from "./intake";
import { KEY_HELP, ZOOM_STEP } from "./keys";
import { withoutAnswers } from "./links";
import type { Session } from "./session";

const DIGITS = [3, 4, 6, 9, 12, 16];

/** The example, the file button, and the tools above the figure. */
export function toolbar(session: Session, lesson: LessonView, figure: Figure): HTMLElement {
  const own = h("option", { value: "", disabled: true }, "Your own inputs");
  const examples = h(
    "select",
    { "aria-label": "Example" },
    ...lesson.presets.map(({ id, title }) => h("option", { value: id }, title)),
    own,
  );
  examples.addEventListener("change", () =>
    session.replace((player) => player.choosePreset(examples.value)),
  );
  const open = filePicker(
    [icon("open"), h("span", {}, "Open a file")],
    (files) => void openFiles(session, files),
  );
  const undo = iconButton("undo", "Undo", () => session.act((player) => player.undo()));
  const redo = iconButton("redo", "Redo", () => session.act((player) => player.redo()));
  const reset = iconButton("reset", "Reset", () => session.act((player) => player.reset()));
  const add = iconButton("add", "Add a point", () => session.act((player) => player.addPointAt()));
  const remove = iconButton("remove", "Delete the selected point", () =>
    session.act((player) => player.removeSelected()),
  );
  const source = h("div", { class: "source" }, examples, open);
  const tools = h(
    "div",
    { class: "tools" },
    undo,
    redo,
    reset,
    add,
    remove,
    iconButton("zoomOut", "Zoom out", () => figure.move((player) => player.zoom(1 / ZOOM_STEP))),
    iconButton("zoomIn", "Zoom in", () => figure.move((player) => player.zoom(ZOOM_STEP))),
    iconButton("fit", "Fit the figure", () => session.act((player) => player.fit())),
    menu(session, figure),
  );
  session.watch(({ inputs, practice }) => {
    examples.value = inputs.preset ?? "";
    own.hidden = inputs.preset !== undefined;
    source.hidden = !inputs.replaceable;
    reset.hidden =
      undo.hidden =
      redo.hidden =
        practice !== undefined && inputs.controls.every(({ locked }) => locked);
    add.hidden = remove.hidden = !inputs.canAdd;
    setEnabled(undo, inputs.canUndo);
    setEnabled(redo, inputs.canRedo);
    setEnabled(remove, inputs.canRemove);
  });
  return h("div", { class: "toolbar" }, source, tools);
}

function menu(session: Session, figure: Figure): HTMLElement {
  const digits = h("select", {}, ...DIGITS.map((value) => h("option", { value }, String(value))));
  digits.addEventListener("change", () =>
    session.act((player) => player.setDigits(Number(digits.value)), 0),
  );
  const link = h("input", { type: "text", readonly: true, "aria-label": "Link to this step" });
  const copied = h("span", { role: "status" });
  const copy = async (): Promise<void> => {
    link.select();
    try {
      await navigator.clipboard.writeText(link.value);
      copied.textContent = "Copied.";
    } catch {
      copied.textContent = "The browser would not copy it; it is selected for you to copy.";
    }
  };
  const share = h(
    "div",
    { class: "share" },
    h("h3", {}, "Link to this step"),
    link,
    button("Copy link", () => void copy(), { class: "plain" }),
    copied,
  );
  const saves = h("div", { class: "actions" });
  const keys = h(
    "details",
    {},
    h("summary", {}, "Keys and gestures"),
    h(
      "dl",
      {},
      ...KEY_HELP.flatMap(([pressed, effect]) => [h("dt", {}, pressed), h("dd", {}, effect)]),
    ),
  );
  const details = h(
    "details",
    { class: "menu" },
    h(
      "summary",
      {
        class: "tool",
        "aria-label": "Share, save and settings",
        title: "Share, save and settings",
      },
      icon("more"),
    ),
    h(
      "div",
      { class: "sheet" },
      share,
      h("h3", {}, "Save"),
      saves,
      h("label", {}, "Significant digits", digits),
      arrowButtons(session, figure),
      keys,
    ),
  );
  const refresh = (): void => {
    if (!details.open) return;
    const site = siteAddress();
    share.hidden = site === undefined || session.latest.practice?.assigned === true;
    const state = session.ask((player) => player.link()) ?? "";
    link.value = `${site ?? ""}#${withoutAnswers(state)}`;
    digits.value = String(session.latest.inputs.digits);
  };
  const offerSaves = async (): Promise<void> => {
    saves.replaceChildren();
    try {
      const [{ exportButtons }] = await Promise.all([import("./exports"), prepare([], "files")]);
      saves.replaceChildren(...exportButtons(session, figure));
    } catch (error) {
      saves.replaceChildren(h("p", { role: "alert" }, messageOf(error)));
    }
  };
  details.addEventListener("toggle", () => {
    copied.textContent = "";
    if (details.open) void offerSaves();
    refresh();
  });
  details.addEventListener("keydown", ({ key }) => {
    if (key !== "Escape") return;
    details.open = false;
    details.querySelector("summary")?.focus();
  });
  document.addEventListener(
    "pointerdown",
    (event) => (details.open &&= event.composedPath().includes(details)),
    { signal: session.signal },
  );
  session.watch(refresh);
  return details;
}

/** The course site that this script came from. A self-contained or bundled page has none. */
function siteAddress(): string | undefined {
  const folder = siteUrl(".").href;
  return folder.startsWith("http") && engineIsIn(folder) ? `${folder}index.html` : undefined;
}
