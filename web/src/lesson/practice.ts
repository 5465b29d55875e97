import { button, h, setAttribute, setHtml, setText, syncChildren } from "../shared/dom";
import type { PracticeView, QuestionView } from "../shared/engine";
import { freshSeed, plainLink } from "./modes";
import type { Session } from "./session";

/** The question, its feedback and hints, and the score. */
export function practiceCard(session: Session): HTMLElement | undefined {
  const first = session.latest.practice;
  if (!first) return undefined;
  const [heading, score, marks] = [
    h("h3"),
    h("span", { class: "score" }),
    h("ol", { class: "credits", "aria-hidden": "true" }),
  ];
  const feedback = h("p", { class: "feedback", role: "status" });
  const slot = h("div");
  const onward = button("", () => session.go(session.latest.step.reach), {
    class: "strong",
  });
  const lesson = session.latest.step.lesson;
  const again = [
    !first.goal &&
      button("Start again", () => session.reopen(`${plainLink(session)}&mode=practise`), {
        class: "plain",
      }),
    button(
      "New problem",
      () =>
        session.reopen(
          `lesson=${lesson}&mode=practise&goal=${first.goal ?? ""}&seed=${freshSeed()}`,
        ),
      { class: "plain" },
    ),
  ];
  const card = h(
    "section",
    { class: "practice", tabindex: -1 },
    h("div", { class: "tally" }, heading, score),
    marks,
    first.prompt !== "" && h("p", { class: "brief" }, first.prompt),
    first.goalHtml !== undefined && setHtml(h("p", { class: "ask" }), first.goalHtml),
    feedback,
    slot,
    h("div", { class: "actions" }, onward, ...(first.assigned ? [] : again)),
  );

  let form: { key: string; element: HTMLElement; update: (view: QuestionView) => void } | undefined;
  session.watch(({ practice, step, inputs }) => {
    if (!practice) return;
    const { question, score: tally } = practice;
    setText(heading, title(practice));
    const unit = tally.max === 1 ? "mark" : "marks";
    setText(score, tally.max > 0 ? `${tally.score} of ${tally.max} ${unit}` : "");
    setText(onward, `Go to the ${tally.answered === 0 ? "first" : "next"} question`);
    syncChildren(
      marks,
      practice.credits,
      () => h("li"),
      (item, credit) =>
        (item.className =
          credit === undefined ? "" : credit === 1 ? "full" : credit > 0 ? "part" : "none"),
    );
    setHtml(feedback, practice.feedbackHtml);
    setAttribute(
      feedback,
      "data-right",
      practice.right === undefined ? undefined : String(practice.right),
    );
    onward.hidden =
      question !== undefined ||
      step.index >= step.reach ||
      practice.credits.every((credit) => credit !== undefined) ||
      inputs.problem !== undefined;

    const key = question ? `${question.id} ${question.fields} ${question.optionsHtml.join()}` : "";
    const focused = card.matches(":focus-within");
    if (key !== (form?.key ?? "")) {
      form = question && { key, ...questionForm(session, question) };
      slot.replaceChildren(...(form ? [form.element] : []));
      if (focused)
        (slot.querySelector("input") ?? (onward.hidden ? card : onward)).focus({
          preventScroll: true,
        });
    }
    if (question) form?.update(question);
  });
  return card;
}

function title({ goal, score: { answered, questions } }: PracticeView): string {
  if (goal) return answered > 0 ? "Goal reached" : "Goal";
  if (questions === 0) return "Step through it";
  return answered === questions ? "Finished" : `Question ${answered + 1} of ${questions}`;
}

function questionForm(
  session: Session,
  first: QuestionView,
): { element: HTMLElement; update: (view: QuestionView) => void } {
  const prompt = h("legend", { class: "ask" });
  const names = first.fields === 1 ? ["Answer"] : first.names.slice(0, first.fields);
  const fields = names.map(() =>
    h("input", {
      type: "text",
      autocomplete: "off",
      autocapitalize: "off",
      spellcheck: "false",
      enterkeyhint: "go",
      "aria-describedby": "terms",
    }),
  );
  const radios = first.optionsHtml.map((_, value) =>
    h("input", { type: "radio", name: "option", value }),
  );
  const labels = [
    ...fields.map((field, index) =>
      h("label", { class: "typed" }, h(first.fields === 1 ? "span" : "i", {}, names[index]), field),
    ),
    ...radios.map((radio, index) => {
      const option = setHtml(h("span"), first.optionsHtml[index] ?? "");
      // MathML gives a label no accessible name.
      radio.ariaLabel = option.textContent;
      return h("label", { class: "option" }, radio, option);
    }),
  ];
  const [terms, hints] = [
    h("p", { class: "terms", id: "terms" }),
    h("ol", { class: "hints", "aria-live": "polite" }),
  ];
  let moreHints = true;
  const help = button(
    "",
    () => session.act((player) => (moreHints ? player.hint() : player.reveal()), 650),
    { class: "plain" },
  );
  const check = (): void => {
    const answer =
      radios.length > 0
        ? radios.filter(({ checked }) => checked).map(({ value }) => value)
        : fields.map(({ value }) => value);
    session.act((player) => player.answer(answer), 650);
  };
  // Not a <form>, which a sandboxed iframe may refuse to submit.
  const element = h(
    "div",
    { class: "question" },
    h("fieldset", {}, prompt, h("div", { class: "answer" }, ...labels)),
    terms,
    hints,
    h("div", { class: "actions" }, button("Check", check, { class: "strong" }), help),
  );
  element.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.isComposing || !(event.target instanceof HTMLInputElement))
      return;
    event.preventDefault();
    const empty = fields.find(({ value }) => value.trim() === "");
    if (empty && empty !== event.target) empty.focus();
    else check();
  });

  let placed = "";
  const update = (view: QuestionView): void => {
    moreHints = view.moreHints;
    setHtml(prompt, view.promptHtml);
    const how =
      view.fields === 0
        ? ""
        : `${view.placeable ? "Type it, or tap its place on the figure. " : ""}${view.precision} `;
    setText(
      terms,
      `${how}${view.attemptsLeft === 1 ? "One attempt" : `${view.attemptsLeft} attempts`} left.`,
    );
    setText(help, moreHints ? "Hint (−10 %)" : "Show the worked step");
    syncChildren(hints, view.hintsHtml, () => h("li"), setHtml);
    if (view.placed.join() !== placed)
      view.placed.forEach((value, axis) => fields[axis] && (fields[axis].value = value));
    placed = view.placed.join();
  };
  return { element, update };
}
