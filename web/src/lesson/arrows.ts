import { h } from "../shared/dom";
import { iconButton, type IconName } from "../shared/icons";
import type { Figure } from "./figure";
import type { Session } from "./session";

const ARROWS: [icon: IconName, word: string, x: number, y: number][] = [
  ["previous", "left", -1, 0],
  ["up", "up", 0, -1],
  ["down", "down", 0, 1],
  ["next", "right", 1, 0],
];
/** How far a press moves the selection, and the view, in CSS pixels. */
const [NUDGE, SHIFT] = [8, 32];

/**
 * Buttons for all that dragging does: they move the selected point, or else turn or pan the figure.
 * They are put on the figure, and the switch that shows them is returned.
 */
export function arrowButtons(session: Session, figure: Figure): HTMLElement {
  const press = (x: number, y: number): void => {
    if (session.act((player) => player.nudge(x * NUDGE, y * NUDGE))) return;
    const { solid } = session.latest.step;
    figure.move((player) =>
      solid ? player.orbit(x * SHIFT, y * SHIFT) : player.pan(-x * SHIFT, -y * SHIFT),
    );
  };
  const pad = h(
    "div",
    {
      class: "arrows",
      role: "group",
      "aria-label": "Move the selection or the view",
      hidden: true,
    },
    ...ARROWS.map(([icon, word, x, y]) => iconButton(icon, `Move ${word}`, () => press(x, y))),
  );
  figure.element.append(pad);
  const box = h("input", { type: "checkbox", role: "switch" });
  box.addEventListener("change", () => (pad.hidden = !box.checked));
  return h("label", {}, "Arrow buttons, in place of dragging", box);
}
