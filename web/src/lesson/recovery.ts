// Carrying on after the WebAssembly has trapped.
import { restartEngine } from "../shared/engine";
import type { Session } from "./session";

/** A second crash within this many milliseconds would only repeat if it were resumed again. */
const PATIENCE = 3000;

/** For an error from a call outside any session. */
export function restartAfter(error: unknown): void {
  if ("WebAssembly" in globalThis && error instanceof WebAssembly.RuntimeError) restartEngine();
}

/**
 * Makes an owner's answer to a crash. `reopen` starts a session on the last good state and hands it
 * to `then`; `giveUp` leaves the next try to the student.
 */
export function recovery(
  reopen: (then?: (session: Session) => void) => void,
  giveUp: (message: string) => void,
): (cause?: string) => void {
  let last = -Infinity;
  return (cause) => {
    if (cause === undefined) {
      reopen();
      return;
    }
    const [before, lead] = [last, `The lesson met an internal error (${cause})`];
    last = performance.now();
    if (last - before < PATIENCE) giveUp(`${lead} and has stopped. Your work is kept.`);
    else {
      const problem = `${lead} and has gone back to just before it. Your work is kept.`;
      reopen((session) => session.tell({ problem }));
    }
  };
}
