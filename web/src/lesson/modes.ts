import { button, h } from "../shared/dom";
import type { LessonView } from "../shared/engine";
import { withoutPractice } from "./links";
import type { Session } from "./session";

export function freshSeed(): string {
  return String(Math.floor(Math.random() * 1e6));
}

/** The link of this lesson with its present inputs, at the start and not practising. */
export function plainLink(session: Session): string {
  return withoutPractice(session.ask((player) => player.link()) ?? "");
}

/** Watch, practise, or go for one of the lesson's goals. */
export function modeSwitch(session: Session, lesson: LessonView): HTMLElement | undefined {
  const { practice } = session.latest;
  if (practice?.assigned) return undefined;
  const current = practice ? (practice.goal ?? "practise") : "watch";
  const inputs = (): string => (practice?.goal ? `lesson=${lesson.info.id}` : plainLink(session));
  const modes = [
    { id: "watch", title: "Watch", link: inputs },
    { id: "practise", title: "Practise", link: () => `${inputs()}&mode=practise` },
    ...lesson.goals.map(({ id, title }) => ({
      id,
      title,
      link: () => `lesson=${lesson.info.id}&goal=${id}&seed=${freshSeed()}`,
    })),
  ];
  const choice = ({ id, title, link }: (typeof modes)[number]): HTMLElement =>
    button(title, () => id !== current && session.switchMode(current, id, link()), {
      "aria-pressed": String(id === current),
    });
  return h("div", { class: "modes", role: "group", "aria-label": "Mode" }, ...modes.map(choice));
}
