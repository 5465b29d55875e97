import {
  button,
  h,
  reveal,
  setAttribute,
  setEnabled,
  setText,
  syncChildren,
  watchInView,
} from "../shared/dom";
import { icon, iconButton } from "../shared/icons";
import type { Session, Update } from "./session";

/** The time from one step to the next while playing at normal speed, in milliseconds. */
const PACE = 1700;
const SPEEDS = [0.5, 1, 2, 4, 10];

/** First, previous, play, next, last, the scrubber, the speed and the phases. */
export class Transport {
  readonly element: HTMLElement;
  private readonly play = iconButton("play", "Play", () => this.toggle());
  private readonly back = [
    iconButton("first", "First step", () => this.go(0)),
    iconButton("previous", "Previous step", () => this.go(this.index - 1)),
  ];
  private readonly forward = [
    iconButton("next", "Next step", () => this.go(this.index + 1)),
    iconButton("last", "Last step", () => this.go(Infinity)),
  ];
  private readonly scrubber = h("input", { type: "range", min: 0, step: 1, "aria-label": "Step" });
  private readonly counter = h("span", { class: "counter" });
  private readonly phases = h("div", { class: "phases", role: "group", "aria-label": "Phases" });
  private timer = 0;
  private inView = true;
  /** Play is on, and waits for the lesson to come back into view. */
  private held = false;

  constructor(
    private readonly session: Session,
    page: HTMLElement,
  ) {
    const speed = h(
      "select",
      { "aria-label": "Speed", class: "speed" },
      ...SPEEDS.map((value) => h("option", { value, selected: value === 1 }, `${value}×`)),
    );
    speed.addEventListener("change", () => (session.speed = Number(speed.value)));
    this.scrubber.addEventListener("input", () => {
      const index = this.scrubber.valueAsNumber;
      this.pause();
      session.stream((player) => player.go(index, false));
    });
    this.scrubber.addEventListener("change", () => session.act(() => undefined, 0));
    this.play.classList.add("primary");
    const buttons = h("div", { class: "buttons" }, ...this.back, this.play, ...this.forward);
    this.element = h(
      "div",
      { class: "transport" },
      buttons,
      this.scrubber,
      this.counter,
      speed,
      this.phases,
    );
    session.watch((update) => this.update(update));
    watchInView(page, session.signal, (inView) => {
      this.inView = inView;
      this.resume();
    });
    document.addEventListener("visibilitychange", () => this.resume(), { signal: session.signal });
    session.signal.addEventListener("abort", () => this.pause());
  }

  private resume(): void {
    if (this.held) this.wait();
  }

  private wait(): void {
    this.held = false;
    this.timer = window.setTimeout(() => {
      this.held = !this.inView || document.hidden;
      if (!this.held) this.advance(this.index + 1);
    }, PACE / this.session.speed);
  }

  private get index(): number {
    return this.session.latest.step.index;
  }

  go(index: number): void {
    this.pause();
    this.session.go(index);
  }

  /** Goes to the start of the next phase, or back to the start of this or the one before. */
  skipPhase(direction: 1 | -1): void {
    const starts = this.session.latest.step.phases.map(({ start }) => start);
    this.go(
      direction === 1
        ? (starts.find((start) => start > this.index) ?? Infinity)
        : (starts.findLast((start) => start < this.index) ?? 0),
    );
  }

  toggle(): void {
    if (this.timer) {
      this.pause();
      return;
    }
    this.showPlaying(true);
    this.advance(this.index === this.session.latest.step.last ? 0 : this.index + 1);
  }

  private advance(to: number): void {
    this.session.go(to);
    if (this.index >= this.session.latest.step.reach || this.session.signal.aborted) this.pause();
    else this.wait();
  }

  private pause(): void {
    clearTimeout(this.timer);
    [this.timer, this.held] = [0, false];
    this.showPlaying(false);
  }

  private showPlaying(playing: boolean): void {
    const label = playing ? "Pause" : "Play";
    if (this.play.ariaLabel === label) return;
    this.play.ariaLabel = this.play.title = label;
    this.play.replaceChildren(icon(playing ? "pause" : "play"));
  }

  private update({ step: { index, last, reach, phases } }: Update): void {
    this.back.forEach((control) => setEnabled(control, index > 0));
    this.forward.forEach((control) => setEnabled(control, index < reach));
    setEnabled(this.play, index < reach || index === last);
    setAttribute(this.scrubber, "max", last);
    this.scrubber.value = String(index);
    this.scrubber.style.setProperty("--done", `${(100 * index) / Math.max(last, 1)}%`);
    setText(this.counter, `${index} / ${last}`);
    const chip = (position: number): HTMLButtonElement =>
      button("", () => this.go(this.session.latest.step.phases[position]?.start ?? 0));
    syncChildren(this.phases, phases, chip, (element, { title, start, count }) => {
      const [current, was] = [
        start <= index && index < start + count,
        element.hasAttribute("aria-current"),
      ];
      setText(element, title);
      setEnabled(element, start <= reach);
      setAttribute(element, "aria-current", current && "step");
      if (current)
        setAttribute(this.scrubber, "aria-valuetext", `Step ${index} of ${last}, ${title}`);
      if (current && !was) reveal(this.phases, element, 24);
    });
  }
}
