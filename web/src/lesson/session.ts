import { messageOf } from "../shared/dom";
import {
  engineEvents,
  type InputsView,
  type Player,
  type PracticeView,
  restartEngine,
  type StepView,
} from "../shared/engine";
import { Pace } from "./pace";

/** How long a step takes to unfold at normal speed, and an edit to settle, in milliseconds. */
const STEP_TIME = 650;
const EDIT_TIME = 260;
/** How long the pointer rests in a slow drag before the text catches up. */
const REST_TIME = 120;

export interface Update {
  step: StepView;
  inputs: InputsView;
  practice: PracticeView | undefined;
  /** How long the figure should take to get there, in milliseconds. */
  duration: number;
  /** A drag or a scrub is still going on. */
  ongoing: boolean;
}

/** Something to tell the student that is not about the lesson's inputs, such as about a file. */
export interface Notice {
  problem?: string;
  notes?: string[];
  /** Controls that go with it. */
  extra?: HTMLElement;
}

/** Whatever holds a session. An exercise of a sheet cannot be left for another lesson or mode. */
export interface Owner {
  /** The session has ended, and the engine is new. There is no message if another one crashed it. */
  crashed: (message?: string) => void;
  reopen?: Session["reopen"];
  switchMode?: Session["switchMode"];
}

function views(player: Player): Pick<Update, "step" | "inputs" | "practice"> {
  player.settle();
  const practice = player.isPractising() ? player.practiceView() : undefined;
  return { step: player.stepView(), inputs: player.inputsView(), practice };
}

/** One running lesson. The parts of the page act through it, and it tells them what changed. */
export class Session {
  speed = 1;
  notice: Notice = {};
  latest: Update;
  private readonly listeners: ((update: Update) => void)[] = [];
  private readonly closing = new AbortController();
  private frame = 0;
  private waiting: [change: (player: Player) => unknown, paint?: () => void] | undefined;
  private readonly pace = new Pace();
  private resting = 0;

  constructor(
    private readonly player: Player,
    private readonly owner: Owner,
  ) {
    this.latest = { ...views(player), duration: 0, ongoing: false };
    engineEvents.addEventListener("restart", () => this.end(), { signal: this.signal });
  }

  private end(message?: string): void {
    this.closing.abort();
    // The owner starts again only when every other session has let go of the old engine.
    queueMicrotask(() => this.owner.crashed(message));
  }

  /** Opens a link in this lesson's place, and hands its session to `then`. */
  reopen(link: string, then?: (session: Session) => void): void {
    this.owner.reopen?.(link, then);
  }

  /** Leaves one mode for another, which opens on `link` unless it has work to take up. */
  switchMode(from: string, to: string, link: string): void {
    this.owner.switchMode?.(from, to, link);
  }

  /** Fires when the session ends, for whatever listens outside the element. */
  get signal(): AbortSignal {
    return this.closing.signal;
  }

  watch(listener: (update: Update) => void): void {
    this.listeners.push(listener);
  }

  /** Calls the player without updating the page. A crash ends the session, and gives `undefined`. */
  ask<T>(question: (player: Player) => T): T | undefined {
    if (this.signal.aborted) return undefined;
    try {
      return question(this.player);
    } catch (error) {
      this.end(messageOf(error));
      restartEngine();
      return undefined;
    }
  }

  /** Makes a change and updates the page. */
  act<T>(change: (player: Player) => T, duration = EDIT_TIME): T | undefined {
    this.flush();
    this.ask((player) => player.settle());
    if (this.notice.problem) this.notice = {};
    const result = this.ask(change);
    this.publish(duration, false);
    return result;
  }

  /** Makes a change that replaces the inputs, so that notes on a file no longer apply. */
  replace(change: (player: Player) => unknown): void {
    this.notice = {};
    this.act(change);
  }

  /**
   * Makes one of a stream of changes, of which only the latest in each frame counts. If updating
   * the whole page proves slow, the lesson is run roughly and only `paint` is called, until the
   * stream pauses.
   */
  stream(change: (player: Player) => unknown, paint?: () => void): void {
    clearTimeout(this.resting);
    this.waiting = [change, paint];
    this.frame ||= requestAnimationFrame(() => this.flush());
  }

  private flush(): void {
    const [change, paint] = this.waiting ?? [];
    cancelAnimationFrame(this.frame);
    [this.frame, this.waiting] = [0, undefined];
    if (!change) return;
    if (paint && this.pace.isSlow) {
      this.ask((player) => player.hurry());
      this.ask(change);
      paint();
      this.resting = window.setTimeout(() => this.publish(0, true), REST_TIME);
    } else {
      this.pace.time(() => {
        this.ask(change);
        this.publish(0, true);
      });
    }
  }

  go(index: number): void {
    const { index: from, reach } = this.latest.step;
    const to = Math.max(0, Math.min(index, reach));
    if (to !== from)
      this.act(
        (player) => player.go(to, true),
        Math.abs(to - from) === 1 ? STEP_TIME / this.speed : EDIT_TIME,
      );
  }

  tell(notice: Notice): void {
    this.notice = notice;
    this.publish(0, false);
  }

  publish(duration: number, ongoing: boolean): void {
    clearTimeout(this.resting);
    if (!ongoing) this.pace.doubt();
    const latest = this.ask(views);
    if (!latest) return;
    const update = (this.latest = { ...latest, duration, ongoing });
    for (const listener of this.listeners) listener(update);
  }

  close(): void {
    if (this.signal.aborted) return;
    this.closing.abort();
    this.player.free();
  }
}
