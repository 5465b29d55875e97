import layout from "../../styles/lesson.css";
import practiceStyles from "../../styles/practice.css";
import { h, messageOf } from "../shared/dom";
import { Player, prepare, type Score } from "../shared/engine";
import { loadFonts } from "../shared/fonts";
import { recall, remember } from "../shared/storage";
import { styledShadow } from "../shared/styles";
import { openFiles } from "./intake";
import { featuresOf, fragmentOf, lessonOf, sameInputs, stepOf, withoutPractice } from "./links";
import { failure, lessonPage } from "./page";
import { recovery, restartAfter } from "./recovery";
import { Session, type Update } from "./session";

/** What `batten-ready` and `batten-step` carry. Steps count from 0. */
export interface StepDetail {
  lesson: string;
  step: number;
  steps: number;
  phase: string;
}

/** What `batten-score` carries. */
export interface ScoreDetail extends Score {
  complete: boolean;
}

/** The attributes that are fields of a link. */
const LINK_ATTRIBUTES = ["lesson", "example", "step", "mode", "goal", "seed"];

/** Opens an element on a state other than its attributes', without changing them. */
export const resume = Symbol("resume");

/** `<batten-lesson>`. Its attributes and events are listed in docs/embedding.md. */
export class BattenLesson extends HTMLElement {
  static readonly observedAttributes = [...LINK_ATTRIBUTES, "state", "src", "sheet"];

  readonly #root = h("div", { class: "root" });
  #session: Session | undefined;
  /** Ends whatever is open or opening, so that a slow start cannot overtake a later one. */
  #opened: AbortController | undefined;
  /** The latest state, from which the element resumes after a crash or a move in the document. */
  #state: string | undefined;
  /** The state in which each mode was left. */
  readonly #modes = new Map<string, string>();
  #step = 0;
  readonly #recover = recovery(
    (then) => void this.#open(then),
    (message) => this.#fail(message, "Carry on"),
  );

  constructor() {
    super();
    styledShadow(this, layout, practiceStyles).append(this.#root);
  }

  /** The lesson, its inputs and its step, as the fragment of a link. */
  get state(): string {
    return this.#state ?? this.getAttribute("state") ?? "";
  }

  set state(state: string) {
    this.setAttribute("state", state);
  }

  get step(): number {
    return this.#step;
  }

  set step(step: number) {
    this.setAttribute("step", String(step));
  }

  [resume](state: string): void {
    this.#state = state;
    if (this.isConnected) void this.#open();
  }

  connectedCallback(): void {
    if (!this.#opened) void this.#open();
  }

  disconnectedCallback(): void {
    // An element that is only being moved is connected again before this runs.
    queueMicrotask(() => {
      if (!this.isConnected) this.#close();
    });
  }

  attributeChangedCallback(name: string, _before: string | null, value: string | null): void {
    if (name === "step" && this.#session && /^(\d+|last)$/.test(value ?? "")) {
      this.#session.go(value === "last" ? Infinity : Number(value));
      return;
    }
    this.#state = undefined;
    this.#modes.clear();
    if (this.isConnected) void this.#open();
  }

  #close(): void {
    this.#opened?.abort();
    this.#session?.close();
    this.#opened = this.#session = undefined;
  }

  /** The attributes as a link. `state` comes last, and so overrides the others. */
  #link(): string {
    const fields = LINK_ATTRIBUTES.flatMap((name) => {
      const value = this.getAttribute(name);
      return value === null ? [] : [`${name}=${encodeURIComponent(value.trim())}`];
    });
    return [...fields, fragmentOf(this.getAttribute("state") ?? "")].join("&");
  }

  /** Where practice on this element is kept between visits. */
  #storageKey(): string | undefined {
    const identity = [
      location.pathname,
      this.id,
      this.getAttribute("src") ?? "",
      this.#link(),
    ].join(" ");
    return this.hasAttribute("forget") ? undefined : `batten-practice ${identity}`;
  }

  async #open(then?: (session: Session) => void): Promise<void> {
    this.#close();
    const { signal } = (this.#opened = new AbortController());
    if (!this.#root.hasChildNodes())
      this.#root.append(h("p", { class: "waiting", role: "status" }, "Loading the lesson…"));
    // What is on show no longer responds while the next lesson or mode downloads.
    this.#root.firstElementChild?.classList.add("leaving");
    const sheet = this.getAttribute("sheet");
    try {
      await (sheet === null ? this.#openLesson(signal, then) : this.#openSheet(sheet, signal));
      void Promise.allSettled([loadFonts(), prepare([], "rare")]);
    } catch (error) {
      restartAfter(error);
      // A wrong link stays wrong, but a download may work the next time.
      const permanent = error instanceof Error && "code" in error;
      if (!signal.aborted) this.#fail(messageOf(error), permanent ? undefined : "Try again");
    }
  }

  async #openSheet(source: string, signal: AbortSignal): Promise<void> {
    const [{ sheetView }] = await Promise.all([import("../sheet/view"), prepare([], "sheets")]);
    const view = await sheetView(source, this.getAttribute("seed"), {
      signal,
      scored: (score) => this.#emitScore(score),
      opened: (session) => {
        this.#session = session;
        this.#step = session.latest.step.index;
        session.watch((update) => this.#announceStep(update));
      },
    });
    if (signal.aborted) return;
    this.#root.replaceChildren(view.element);
    view.start();
    this.#emit(
      "batten-ready",
      this.#session ? detail(this.#session.latest) : { lesson: "", step: 0, steps: 0, phase: "" },
    );
  }

  async #openLesson(signal: AbortSignal, then?: (session: Session) => void): Promise<void> {
    const [key, source, switched] = [
      this.#storageKey(),
      this.getAttribute("src"),
      this.#state !== undefined,
    ];
    const resumed = this.#state ?? (key && recall(key));
    const opening = resumed ?? this.#link();
    const features = featuresOf(opening);
    const [practice] = await Promise.all([
      features.includes("practice") ? import("./practice") : undefined,
      prepare([lessonOf(opening)], ...features),
    ]);
    if (signal.aborted) return;
    const focused = this.#root.matches(":focus-within");
    const reopen = (link: string, next?: (session: Session) => void): void => {
      this.#state = link;
      void this.#open(next);
    };
    const session = (this.#session = new Session(new Player(opening), {
      crashed: (message) => {
        if (!signal.aborted) this.#recover(message);
      },
      reopen,
      switchMode: (from, to, link) => {
        this.#modes.set(from, this.state);
        // Watching takes up the problem that was being practised, even by way of a goal.
        if (from === "practise")
          this.#modes.set("watch", withoutPractice(session.ask((player) => player.link()) ?? link));
        // Answers are taken up again unless the inputs were changed while watching.
        const left = this.#modes.get(to);
        const changed = from === "watch" && to === "practise" && !sameInputs(left ?? "", link);
        reopen(left === undefined || changed ? link : left);
      },
    }));
    this.#root.replaceChildren(lessonPage(session, practice?.practiceCard(session)));
    session.publish(0, false);
    if (focused)
      this.#root
        .querySelector<HTMLElement>('.practice input, .modes [aria-pressed="true"]')
        ?.focus({ preventScroll: true });
    if (source && resumed === undefined) {
      const step = stepOf(this.#link());
      await openFiles(session, source);
      if (step > 0) session.act((player) => player.go(step, false), 0);
    }
    if (session.signal.aborted) return;

    // A state that the attributes gave is no change; one that the student switched to is.
    let announced = switched ? undefined : session.ask((player) => player.link());
    this.#state ??= announced;
    this.#step = session.latest.step.index;
    let score = "";
    const follow = (update: Update): void => {
      if (session.signal.aborted) return;
      const { practice, ongoing } = update;
      const state = ongoing ? undefined : session.ask((player) => player.link());
      if (state !== undefined && state !== announced) {
        this.#state = announced = state;
        if (key) remember(key, practice && state);
        this.#emit("batten-change", { state });
      }
      this.#announceStep(update);
      const before = score;
      score = practice && practice.score.answered > 0 ? JSON.stringify(practice.score) : "";
      if (practice && score !== before) this.#emitScore(practice.score);
    };
    follow(session.latest);
    session.watch(follow);
    this.#emit("batten-ready", detail(session.latest));
    then?.(session);
  }

  #announceStep(update: Update): void {
    if (update.step.index === this.#step) return;
    this.#step = update.step.index;
    this.#emit("batten-step", detail(update));
  }

  #emitScore(score: Score): void {
    this.#emit("batten-score", {
      ...score,
      complete: score.answered === score.questions,
    } satisfies ScoreDetail);
  }

  #emit(name: string, detail: unknown): void {
    this.dispatchEvent(new CustomEvent(name, { detail, bubbles: true, composed: true }));
  }

  #fail(message: string, retry?: string): void {
    this.#root.replaceChildren(failure(message, retry, () => void this.#open()));
    this.#emit("batten-error", { message });
  }
}

function detail({ step }: Update): StepDetail {
  const phase = step.phases.findLast(({ start }) => start <= step.index);
  return { lesson: step.lesson, step: step.index, steps: step.last + 1, phase: phase?.id ?? "" };
}
