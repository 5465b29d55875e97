import { button, h, setAttribute, setEnabled, setText, watchInView } from "../shared/dom";
import type { WorkView } from "../shared/engine";
import type { Session } from "./session";

/** The time given to a long computation in each frame, in milliseconds. */
const SLICE = 8;
/** The time between redrawings of the step while it runs, in milliseconds. */
const REDRAW = 200;

/**
 * Runs the long computation of the step on show, under a progress bar. It asks for frames only
 * while there is work, `page` is on screen, and nothing in it is being dragged.
 */
export function workBar(session: Session, page: HTMLElement): HTMLElement {
  const status = h("span", { role: "status" });
  const bar = h("progress");
  const toggle = button(
    "Cancel",
    () => session.act((player) => player.setCancelled(view?.cancelled !== true), 0),
    { class: "plain" },
  );
  const element = h("div", { class: "work", hidden: true }, status, bar, toggle);
  let view: WorkView | undefined;
  let [visible, dragging] = [false, false];
  let frame = 0;
  /** When the figure will have settled, and when the step was last drawn. */
  let [settled, drawn] = [0, 0];

  const isRunning = (): boolean => view !== undefined && !view.cancelled && view.done < view.total;

  function update(): void {
    view = session.ask((player) => player.workView());
    element.hidden = view === undefined;
    if (view) {
      const over = view.done >= view.total;
      const state = over ? "finished" : view.cancelled ? "cancelled" : "running";
      setText(status, `${view.title}: ${state}`);
      setAttribute(bar, "aria-label", view.title);
      setAttribute(bar, "max", view.total);
      setAttribute(bar, "value", view.done);
      setText(toggle, view.cancelled && !over ? "Resume" : "Cancel");
      setEnabled(toggle, !over);
    }
    if (isRunning() && visible && !dragging) frame ||= requestAnimationFrame(slice);
    else {
      cancelAnimationFrame(frame);
      frame = 0;
    }
  }

  function slice(): void {
    frame = 0;
    const start = performance.now();
    if (start >= settled)
      session.ask((player) => {
        while (player.advance() && performance.now() < start + SLICE);
      });
    update();
    if (start < settled || (isRunning() && start < drawn + REDRAW)) return;
    session.ask((player) => player.catchUp());
    session.publish(0, isRunning());
  }

  session.watch(({ duration }) => {
    drawn = performance.now();
    settled = drawn + duration;
    update();
  });

  watchInView(page, session.signal, (inView) => {
    visible = inView;
    update();
  });

  const drag = (on: boolean): void => {
    if (dragging === on) return;
    dragging = on;
    update();
  };
  page.addEventListener("pointerdown", ({ target, button: pressed }) => {
    if (pressed <= 1 && target instanceof Element && target.matches('canvas, [type="range"]'))
      drag(true);
  });
  for (const name of ["pointerup", "pointercancel"])
    addEventListener(name, () => drag(false), { capture: true, signal: session.signal });
  return element;
}
