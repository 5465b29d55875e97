import { withoutAnswers } from "../lesson/links";
import { button, h } from "../shared/dom";
import { type Exercise, lessons, newExercise, Player, prepare } from "../shared/engine";
import type { Draft } from "./draft";
import { snippets } from "./snippets";

/** Asks something of a player that is opened just for that. */
export function inspect<T>(link: string, question: (player: Player) => T): T {
  const player = new Player(link);
  try {
    return question(player);
  } finally {
    player.free();
  }
}

/** The lesson that the teacher sets up by using it. */
export class Bench {
  readonly element: HTMLElement;
  private readonly lesson = h("batten-lesson", { compact: true, forget: true });
  private readonly chooser = h(
    "select",
    {},
    ...lessons().map(({ id, title }) => h("option", { value: id }, title)),
  );

  constructor(draft: Draft) {
    const [adders, status, embedding] = [
      h("div", { class: "actions" }),
      h("p", { role: "status" }),
      snippets(),
    ];
    const adder = (
      label: string,
      settings: () => Partial<Exercise>,
      kind = "plain",
    ): HTMLElement => {
      const add = (): void => {
        draft.change(
          (sheet) => sheet.exercises.push({ ...newExercise(this.chooser.value), ...settings() }),
          true,
        );
        status.textContent = `Added as exercise ${draft.sheet.exercises.length} of the sheet below.`;
      };
      return button(label, add, { class: kind });
    };
    const refresh = (): void =>
      embedding.show(
        this.chooser.selectedOptions[0]?.text ?? "",
        "state",
        withoutAnswers(this.lesson.state),
      );
    this.lesson.addEventListener("batten-change", refresh);
    this.lesson.addEventListener("batten-ready", () => {
      const { info, goals } = inspect(this.lesson.state, (player) => player.lessonView());
      this.chooser.value = info.id;
      // If this fails, adding the exercise downloads the questions.
      prepare([info.id], "practice").catch(() => undefined);
      adders.replaceChildren(
        adder("Add with these inputs", () => ({ inputs: this.inputs() }), "strong"),
        adder("Add with a problem for each student", () => ({})),
        ...goals.map(({ id, title }) => adder(`Add the goal “${title}”`, () => ({ goal: id }))),
      );
      refresh();
    });
    this.chooser.addEventListener(
      "change",
      () => (this.lesson.state = `lesson=${this.chooser.value}`),
    );
    this.lesson.state = `lesson=${this.chooser.value}`;
    const alone = h(
      "details",
      {},
      h("summary", {}, "Or embed this lesson as it is, without a sheet"),
      embedding.element,
    );
    this.element = h(
      "div",
      { class: "stack" },
      h("label", { class: "actions" }, "Lesson", this.chooser),
      this.lesson,
      adders,
      status,
      alone,
    );
  }

  get lessonId(): string {
    return this.chooser.value;
  }

  inputs(): string {
    return inspect(this.lesson.state, (player) => player.inputFields());
  }

  show(exercise: Exercise): void {
    this.lesson.state = `lesson=${exercise.lesson}&${exercise.inputs ?? ""}`;
    this.element.scrollIntoView();
  }
}
