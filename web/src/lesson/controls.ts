import { h, setAttribute, setHtml } from "../shared/dom";
import type { ControlView } from "../shared/engine";
import { showValue, textField } from "./field";
import type { Figure } from "./figure";
import { pointsEditor } from "./points";
import type { Session } from "./session";

/** The controls for one input, and how to bring them up to date. */
export interface Editor {
  element: HTMLElement;
  update: (view: ControlView, ongoing: boolean) => void;
}

/** The controls that the lesson declares. Each keeps its element, and so its focus, while it lasts. */
export function controls(session: Session, figure: Figure): HTMLElement {
  const [common, rare, lists] = [
    h("div", { class: "fields" }),
    h("div", { class: "fields" }),
    h("div"),
  ];
  const folded = h("details", {}, h("summary", {}, "More settings"), rare);
  const section = h(
    "div",
    { class: "controls", role: "group", "aria-label": "Inputs" },
    common,
    lists,
    folded,
  );
  const editors = new Map<string, Editor>();
  session.watch(({ inputs, ongoing }) => {
    const placed = new Map<HTMLElement, HTMLElement[]>([
      [common, []],
      [rare, []],
      [lists, []],
    ]);
    for (const view of inputs.controls) {
      const identity = `${view.key} ${view.widget.kind}`;
      const editor = editors.get(identity) ?? makeEditor(session, figure, view);
      editors.set(identity, editor);
      editor.update(view, ongoing);
      setAttribute(editor.element, "disabled", view.locked);
      placed
        .get(view.widget.kind === "points" ? lists : view.rare ? rare : common)
        ?.push(editor.element);
    }
    for (const [parent, wanted] of placed) {
      [...parent.children]
        .filter((child) => !wanted.includes(child as HTMLElement))
        .forEach((child) => child.remove());
      wanted.forEach((element, index) => {
        if (parent.children[index] !== element)
          parent.insertBefore(element, parent.children[index] ?? null);
      });
    }
    folded.hidden = rare.childElementCount === 0;
  });
  return section;
}

function makeEditor(session: Session, figure: Figure, view: ControlView): Editor {
  const { key, name, widget } = view;
  if (widget.kind === "points") return pointsEditor(session, view);
  const id = `input-${key}`;
  const label = setHtml(h("label", { for: id }), view.labelHtml);
  const set = (text: string): boolean =>
    session.act((player) => player.set(key, text, false)) === true;
  const group = (kind: string, ...children: HTMLElement[]): HTMLElement =>
    h("fieldset", { class: `field ${kind}` }, ...children);

  switch (widget.kind) {
    case "switch": {
      const box = h("input", { id, type: "checkbox", role: "switch" });
      box.addEventListener("change", () => set(box.checked ? "on" : "off"));
      return {
        element: group("switch", box, label),
        update: ({ value }) => (box.checked = value === "on"),
      };
    }
    case "choice": {
      const select = h(
        "select",
        { id },
        ...widget.options.map((option) => h("option", { value: option.id }, option.title)),
      );
      select.addEventListener("change", () => set(select.value));
      return {
        element: group("choice", label, select),
        update: ({ value }) => (select.value = value),
      };
    }
    case "field": {
      const field = textField(name, set, id);
      return {
        element: group(widget.wide ? "wide" : "narrow", label, field),
        update: ({ value }) => showValue(field, value),
      };
    }
    case "slider": {
      const field = textField(name, set, id);
      const slider = h("input", { type: "range", "aria-label": `${name}, slider` });
      const show = (value: string): void => {
        const [min, max] = [Number(slider.min), Number(slider.max)];
        const done = (slider.valueAsNumber - min) / (max - min || 1);
        slider.style.setProperty("--done", `${100 * done}%`);
        showValue(field, value);
      };
      slider.addEventListener("input", () => {
        const text = slider.value;
        session.stream(
          (player) => player.set(key, text, true),
          () => {
            figure.paint(true);
            show(text);
          },
        );
      });
      slider.addEventListener("change", () => session.act((player) => player.endGesture(), 0));
      const update = ({ value, widget: now }: ControlView): void => {
        if (now.kind !== "slider") return;
        for (const limit of ["min", "max", "step"] as const)
          setAttribute(slider, limit, now[limit]);
        slider.value = value;
        show(value);
      };
      return { element: group("slider", label, h("span", {}, slider, field)), update };
    }
  }
}
