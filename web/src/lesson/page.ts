import { button, h, setHtml, setText, syncChildren } from "../shared/dom";
import { controls } from "./controls";
import { story, working } from "./explanation";
import { Figure } from "./figure";
import { acceptFiles } from "./intake";
import { listenToKeys } from "./keys";
import { modeSwitch } from "./modes";
import { listenToPointers } from "./pointers";
import type { Session } from "./session";
import { linkTies } from "./ties";
import { toolbar } from "./toolbar";
import { Transport } from "./transport";
import { workBar } from "./work";

/** Lays out the parts of a lesson, each of which keeps itself up to date from the session. */
export function lessonPage(session: Session, practiceCard?: HTMLElement): HTMLElement {
  const page = h("article", { class: "lesson" });
  const lesson = session.ask((player) => player.lessonView());
  if (!lesson) return page;
  const { practice } = session.latest;
  const figure = new Figure(session);
  const transport = new Transport(session, page);
  const prompts = lesson.promptsHtml.map((html, index) => {
    const follow = (): void => {
      session.replace((player) => player.followPrompt(index));
      figure.element.scrollIntoView({ block: "nearest" });
    };
    const example = lesson.presets.find(({ id }) => id === lesson.promptExamples[index]);
    return h("li", {}, button([h("small", {}, example?.title), setHtml(h("span"), html)], follow));
  });

  page.ariaLabel = lesson.info.title;
  page.append(
    h(
      "div",
      { class: "masthead", hidden: practice?.assigned },
      h("header", {}, h("h2", {}, lesson.info.title), setHtml(h("p"), lesson.introductionHtml)),
      modeSwitch(session, lesson),
    ),
    h(
      "div",
      { class: "column" },
      h(
        "div",
        { class: "stage" },
        toolbar(session, lesson, figure),
        figure.element,
        transport.element,
      ),
      ...notices(session),
      controls(session, figure),
      h(
        "section",
        { class: "prompts", hidden: practice !== undefined },
        h("h3", {}, "Try this"),
        h("ol", {}, ...prompts),
      ),
    ),
    h(
      "div",
      { class: "column" },
      practiceCard,
      story(session),
      workBar(session, page),
      working(session),
    ),
  );
  listenToPointers(session, figure, linkTies(session, page, figure));
  listenToKeys(session, page, figure, transport);
  acceptFiles(session, page);
  return page;
}

/** What stands in place of a lesson that cannot be shown. */
export function failure(
  message: string,
  retry: string | undefined,
  again: () => void,
): HTMLElement {
  return h(
    "div",
    { class: "alert", role: "alert" },
    h("p", {}, message),
    retry !== undefined && button(retry, again, { class: "plain" }),
  );
}

/** What is wrong, and how the input was understood. */
function notices(session: Session): HTMLElement[] {
  const message = h("p");
  const alert = h("div", { class: "alert", role: "alert", hidden: true }, message);
  const list = h("ul");
  const notes = h("div", { class: "notes", role: "status" }, list);
  let extra: HTMLElement | undefined;
  session.watch(({ inputs }) => {
    const { notice } = session;
    const [problem, lines] = [
      notice.problem ?? inputs.problem,
      [...(notice.notes ?? []), ...inputs.notes],
    ];
    alert.hidden = problem === undefined;
    setText(message, problem ?? "");
    syncChildren(list, lines, () => h("li"), setText);
    if (extra !== notice.extra) {
      extra?.remove();
      extra = notice.extra;
      if (extra) (notice.problem ? alert : notes).append(extra);
    }
    notes.hidden = lines.length === 0 && notes.childElementCount === 1;
  });
  return [alert, notes];
}
