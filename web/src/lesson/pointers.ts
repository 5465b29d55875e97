import type { Figure } from "./figure";
import type { Session } from "./session";

type Position = [x: number, y: number];

/** How near a mouse or a finger must come to pick a point up, in CSS pixels. */
const MOUSE_REACH = 13;
const TOUCH_REACH = 24;
/** A press that moves less than this is a tap. */
const SLOP = 4;
const DOUBLE_TAP_TIME = 350;

function distance([ax, ay]: Position, [bx, by]: Position): number {
  return Math.hypot(ax - bx, ay - by);
}

/** Dragging points, panning, turning, pinching, and double-tapping to add a point. */
export function listenToPointers(
  session: Session,
  figure: Figure,
  light: (tie: string | undefined) => void,
): void {
  const { canvas } = figure;
  const pointers = new Map<number, Position>();
  let press: { id: number; at: Position; holding: boolean; moved: boolean } | undefined;
  let lastTap: { at: Position; time: number } | undefined;

  canvas.addEventListener("pointerdown", (event) => {
    if (event.button > 1) return;
    const at = figure.locate(event);
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, at);
    if (pointers.size > 1) {
      if (press) press.moved = true;
      return;
    }
    const reach = event.pointerType === "mouse" ? MOUSE_REACH : TOUCH_REACH;
    const holding =
      event.button === 0 && session.ask((player) => player.grab(...at, reach)) === true;
    press = { id: event.pointerId, at, holding, moved: false };
    if (!holding) light(session.ask((player) => player.tieAt(...at, reach)));
    figure.repaint();
  });

  // One finger on the background scrolls the page. A finger on a point, or a second one, must not.
  canvas.addEventListener(
    "touchstart",
    (event) => {
      if (event.cancelable && (press?.holding === true || event.touches.length > 1))
        event.preventDefault();
    },
    { passive: false },
  );

  canvas.addEventListener("pointermove", (event) => {
    const [at, before] = [figure.locate(event), pointers.get(event.pointerId)];
    if (!before || !press) {
      canvas.classList.toggle(
        "over-handle",
        session.ask((player) => player.hasHandleAt(...at, MOUSE_REACH)),
      );
      light(session.ask((player) => player.tieAt(...at, MOUSE_REACH)));
      return;
    }
    press.moved ||= distance(at, press.at) > SLOP;
    if (!press.moved) return;
    pointers.set(event.pointerId, at);
    const [dx, dy] = [at[0] - before[0], at[1] - before[1]];
    const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
    if (press.holding) {
      if (event.pointerId === press.id)
        session.stream(
          (player) => player.dragTo(...at),
          () => figure.paint(true),
        );
    } else if (other) {
      figure.move((player) => {
        player.pan(dx / 2, dy / 2);
        player.zoom(
          distance(at, other) / distance(before, other),
          (at[0] + other[0]) / 2,
          (at[1] + other[1]) / 2,
        );
      });
    } else if (session.latest.step.solid && !event.shiftKey && event.buttons === 1) {
      figure.move((player) => player.orbit(dx, dy));
    } else if (
      event.pointerType !== "touch" ||
      Math.abs(dx) > Math.abs(dy) ||
      session.latest.inputs.viewChosen
    ) {
      figure.move((player) => player.pan(dx, dy));
    }
  });

  const lift = (event: PointerEvent): void => {
    if (!pointers.delete(event.pointerId) || !press) return;
    if (press.holding && event.pointerId !== press.id) return;
    if (!press.holding && pointers.size > 0) return;
    const { at, holding, moved } = press;
    press = undefined;
    pointers.clear();
    const tapped = event.type === "pointerup" && !moved && !holding;
    const twice =
      tapped &&
      lastTap !== undefined &&
      event.timeStamp - lastTap.time < DOUBLE_TAP_TIME &&
      distance(at, lastTap.at) < TOUCH_REACH;
    lastTap = tapped && !twice ? { at, time: event.timeStamp } : undefined;
    if (holding) session.act((player) => player.release());
    else if (twice && !session.latest.practice?.question?.placeable)
      session.act((player) => player.addPointAt(...at));
    else if (tapped) session.act((player) => player.place(...at), 0);
    else session.publish(0, false);
  };
  canvas.addEventListener("pointerup", lift);
  canvas.addEventListener("pointercancel", lift);
  canvas.addEventListener("pointerleave", (event) => {
    if (event.pointerType === "mouse") light(undefined);
  });

  // A plain wheel scrolls the page. A pinch on a trackpad arrives as a wheel with Ctrl.
  canvas.addEventListener(
    "wheel",
    (event) => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      const factor = Math.exp(
        -Math.max(-30, Math.min(30, event.deltaY * (event.deltaMode === 0 ? 1 : 16))) / 120,
      );
      figure.move((player) => player.zoom(factor, ...figure.locate(event)));
    },
    { passive: false },
  );
}
