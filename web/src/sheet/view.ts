// A sheet as a student sees it: who they are, the exercises, and handing in.
import { failure, lessonPage } from "../lesson/page";
import { practiceCard } from "../lesson/practice";
import { recovery, restartAfter } from "../lesson/recovery";
import { Session } from "../lesson/session";
import { fetchBytes } from "../shared/assets";
import {
  button,
  download,
  filePicker,
  fileName,
  h,
  messageOf,
  setAttribute,
  setText,
} from "../shared/dom";
import * as engine from "../shared/engine";
import type { Score, Sheet, Submission } from "../shared/engine";
import { isPacked, parseJson, readJson, unpack } from "./packing";
import { store, type Student } from "./store";

interface Host {
  signal: AbortSignal;
  /** An exercise has been opened. */
  opened: (session: Session) => void;
  scored: (total: Score) => void;
}

/** `source` is the sheet itself, as JSON or packed, or else its address. */
async function loadSheet(source: string): Promise<Sheet> {
  const text = source.trim();
  const bytes = async (): Promise<Uint8Array> =>
    text.startsWith("{") ? new TextEncoder().encode(text) : fetchBytes(text, "the sheet");
  const content = isPacked(text) ? undefined : await bytes();
  const sheet = readable(() => engine.readSheet(content ? parseJson(content) : unpack(text)));
  await engine.prepareSheet(sheet);
  readable(() => engine.checkSheet(sheet));
  return sheet;
}

function readable<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    restartAfter(error);
    throw Object.assign(new Error(`This sheet cannot be opened. ${messageOf(error)}`), {
      code: "bad-file",
    });
  }
}

/** Call `start` once the element is in the page. */
export async function sheetView(
  source: string,
  seed: string | null,
  host: Host,
): Promise<{ element: HTMLElement; start: () => void }> {
  const view = new SheetView(await loadSheet(source), host);
  return {
    element: view.element,
    start: () => view.start(store.student ?? (seed ? { name: "", seed } : undefined)),
  };
}

class SheetView {
  readonly element: HTMLElement;
  private readonly body = h("div");
  private readonly alert = h("p", { class: "alert", role: "alert", hidden: true });
  private readonly fingerprint: string;
  private session: Session | undefined;

  constructor(
    private readonly sheet: Sheet,
    private readonly host: Host,
  ) {
    this.fingerprint = engine.blankSubmission(sheet, "", "").sheet;
    this.element = h(
      "div",
      { class: "worksheet" },
      h("h2", {}, sheet.title || "Exercises"),
      this.alert,
      this.body,
    );
    host.signal.addEventListener("abort", () => this.session?.close());
  }

  /** With a `fixed` student there is no signing in or out. */
  start(fixed: Student | undefined): void {
    const seed = fixed?.seed ?? store.lastSeed(this.fingerprint);
    if (seed === undefined) this.signIn();
    else this.work(this.saved({ name: fixed?.name ?? "", seed }), fixed !== undefined);
  }

  private warn(message: string | undefined): void {
    this.alert.hidden = message === undefined;
    setText(this.alert, message ?? "");
  }

  private saved({ name, seed }: Student): Submission {
    const blank = engine.blankSubmission(this.sheet, name, seed);
    try {
      const stored = store.load(this.fingerprint, blank.seed);
      if (stored === null) return blank;
      const submission = engine.readSubmission(stored);
      engine.mark(this.sheet, submission);
      return { ...submission, title: blank.title, name: blank.name || submission.name };
    } catch (error) {
      this.warn(
        `Your earlier work could not be taken up. ${messageOf(error)} Your first answer now will replace it.`,
      );
      return blank;
    }
  }

  /** Asks before a file takes the place of other work, on show or kept for the file's student. */
  private mayReplace(shown: Submission | undefined, file: Submission, name: string): boolean {
    const atRisk = [shown, this.saved(file)].find((held) =>
      held?.work.some((work, index) => work !== "" && work !== file.work[index]),
    );
    if (!atRisk) return true;
    const progress = (submission: Submission): string => {
      const { answered, questions } = engine.mark(this.sheet, submission).total;
      return `${answered} of ${questions} answered`;
    };
    return confirm(
      `Replace the work in this browser (${progress(atRisk)}) with the work in ${name} (${progress(file)})?`,
    );
  }

  private resumeButton(fixedSeed: string | undefined, shown?: Submission): HTMLElement {
    const take = async ([file]: File[]): Promise<void> => {
      if (!file) return;
      try {
        const submission = engine.readSubmission(await readJson(file));
        const { total } = engine.mark(this.sheet, submission);
        if (fixedSeed !== undefined && submission.seed !== fixedSeed)
          throw new Error("It is the work of another student.");
        if (!this.mayReplace(shown, submission, file.name))
          throw new Error("It was not opened, and your work is as it was.");
        this.work(submission, fixedSeed !== undefined);
        this.keep(submission, total);
      } catch (error) {
        this.warn(`${file.name}: ${messageOf(error)}`);
      }
    };
    return filePicker(["Carry on from a file"], (files) => void take(files));
  }

  private signIn(): void {
    this.session?.close();
    const [name, seed] = [
      h("input", { type: "text", autocomplete: "name", maxlength: 100 }),
      h("input", { type: "text", autocomplete: "off", maxlength: 60 }),
    ];
    const begin = (): void => {
      const missing = [name, seed].find(({ value }) => value.trim() === "");
      this.warn(missing && `Please give your ${missing === name ? "name" : "student number"}.`);
      if (missing) missing.focus();
      else this.work(this.saved({ name: name.value, seed: seed.value }), false);
    };
    const form = h(
      "div",
      { class: "sign-in" },
      h(
        "p",
        {},
        "Your student number chooses your own version of each problem. Your work stays in this browser until you hand it in.",
      ),
      h("label", {}, "Name", name),
      h("label", {}, "Student number", seed),
      h(
        "div",
        { class: "actions" },
        button("Start", begin, { class: "strong" }),
        this.resumeButton(undefined),
      ),
    );
    form.addEventListener("keydown", (event) => {
      if (event.key === "Enter" && !event.isComposing && event.target instanceof HTMLInputElement)
        begin();
    });
    this.body.replaceChildren(form);
  }

  private keep(submission: Submission, total: Score): void {
    try {
      store.save(this.sheet, submission, total);
      this.warn(undefined);
    } catch (error) {
      this.warn(messageOf(error));
    }
  }

  private work(submission: Submission, fixed: boolean): void {
    const { sheet, host } = this;
    const titles = new Map(engine.lessons().map(({ id, title }) => [id, title]));
    const [total, stage] = [h("span", { class: "score" }), h("div")];
    const scores = sheet.exercises.map(() => h("small"));
    const tabs = sheet.exercises.map(({ lesson }, index) =>
      button([`${index + 1}. ${titles.get(lesson) ?? lesson}`, scores[index]], () => show(index)),
    );
    let marks = engine.mark(sheet, submission);
    const tally = (): void => {
      setText(total, `${marks.total.score} of ${marks.total.max}`);
      marks.exercises.forEach(({ score, max, answered, questions }, index) => {
        setText(
          scores[index] ?? total,
          max === 0 ? "not marked" : `${score} of ${max}${answered === questions ? ", done" : ""}`,
        );
      });
    };

    let shown = 0;
    const crashed = recovery(
      (then) => {
        if (!host.signal.aborted) show(shown, then);
      },
      (message) => stage.replaceChildren(failure(message, "Carry on", () => show(shown))),
    );
    const show = (index: number, then?: (session: Session) => void): void => {
      this.session?.close();
      shown = index;
      tabs.forEach((tab, position) =>
        setAttribute(tab, "aria-current", position === index && "step"),
      );
      const player = engine.openExercise(
        sheet,
        index,
        submission.seed,
        submission.work[index] ?? "",
      );
      const session = (this.session = new Session(player, { crashed }));
      stage.replaceChildren(lessonPage(session, practiceCard(session)));
      session.publish(0, false);
      host.opened(session);
      session.watch(({ ongoing }) => {
        const work = ongoing ? undefined : session.ask((current) => current.work());
        if (work === undefined || work === submission.work[index]) return;
        submission.work[index] = work;
        marks = engine.mark(sheet, submission);
        tally();
        this.keep(submission, marks.total);
        host.scored(marks.total);
      });
      then?.(session);
    };

    const name = h("input", {
      type: "text",
      value: submission.name,
      maxlength: 100,
      disabled: store.student !== undefined,
    });
    name.addEventListener("change", () => {
      submission.name = name.value.trim();
      this.keep(submission, marks.total);
    });
    const handIn = (): void =>
      download(
        `${fileName(sheet.title, submission.seed)}.json`,
        `${JSON.stringify(submission, null, 2)}\n`,
        "application/json",
      );
    const ending = h(
      "div",
      { class: "hand-in actions" },
      h("label", { class: "actions" }, "Name", name),
      h("span", {}, `Student number ${submission.seed}`),
      button("Hand in", handIn, { class: "strong" }),
      this.resumeButton(fixed ? submission.seed : undefined, submission),
      !fixed && button("Another student", () => this.signIn(), { class: "plain" }),
      h(
        "p",
        { class: "terms" },
        store.student
          ? "The course site records your score after every answer."
          : "Handing in saves a file with your answers. Give that file to your teacher.",
      ),
    );
    this.body.replaceChildren(
      h("div", { class: "contents" }, h("nav", { "aria-label": "Exercises" }, ...tabs), total),
      stage,
      ending,
    );
    tally();
    show(
      Math.max(
        0,
        marks.exercises.findIndex(
          ({ answered, questions }, index) =>
            answered < questions || (questions === 0 && index === 0 && marks.total.answered === 0),
        ),
      ),
    );
    if (this.alert.hidden) this.keep(submission, marks.total);
    host.scored(marks.total);
  }
}
