// index.html: the list of lessons, or the lesson that the address names.
import { LESSONS } from "../../generated/catalogue";
import "../batten";
import type { StepDetail } from "../lesson/element";
import { asset } from "../shared/assets";
import { h, setHtml } from "../shared/dom";
import { prepare } from "../shared/engine";
import { loadFonts } from "../shared/fonts";
import { keepAddress, part, themeSwitch } from "../shared/page";

type Info = (typeof LESSONS)[number];
type Cards = Partial<Record<string, [summary: string, svg: string]>>;

const [home, reading] = [part("home"), part("reading")];
const homeTitle = document.title;

function lessonLink(info: Info, ...children: (Node | string)[]): HTMLAnchorElement {
  return h("a", { href: `#lesson=${info.id}` }, ...children);
}

function byChapter(): [string, Info[]][] {
  return [...new Set(LESSONS.map(({ chapter }) => chapter))].map((name) => [
    name,
    LESSONS.filter(({ chapter }) => chapter === name),
  ]);
}

function showContents(): void {
  const contents = part("contents");
  if (contents.hasChildNodes()) return;
  const fillers: ((cards: Cards) => void)[] = [];
  const card = (info: Info): HTMLElement => {
    const [picture, summary] = [h("span", { class: "picture", "aria-hidden": "true" }), h("p")];
    fillers.push((cards) => {
      const [text, svg] = cards[info.id] ?? ["", ""];
      summary.textContent = text;
      setHtml(picture, svg);
    });
    return h("li", {}, lessonLink(info, picture, h("h3", {}, info.title), summary));
  };
  for (const [name, members] of byChapter()) {
    contents.append(
      h("section", {}, h("h2", {}, name), h("ul", { class: "cards" }, ...members.map(card))),
    );
  }
  const draw = async (): Promise<void> => {
    const cards = JSON.parse(new TextDecoder().decode(await asset("cards.json"))) as Cards;
    for (const fill of fillers) fill(cards);
  };
  // The list works without any of these, and a lesson that cannot start says so itself.
  void Promise.allSettled([draw(), loadFonts(), prepare([])]);
}

function showLesson(link: string): void {
  const element = h("batten-lesson", { state: link, forget: true });
  const [heading, neighbours] = [
    h("h1", { class: "unseen" }, "Batten"),
    h("nav", { class: "neighbours", "aria-label": "Neighbouring lessons" }),
  ];
  element.addEventListener("batten-ready", (event) => {
    const position = LESSONS.findIndex(
      ({ id }) => id === (event as CustomEvent<StepDetail>).detail.lesson,
    );
    const [before, info, after] = [LESSONS[position - 1], LESSONS[position], LESSONS[position + 1]];
    neighbours.replaceChildren(
      before ? lessonLink(before, `← ${before.title}`) : h("span"),
      after ? lessonLink(after, `${after.title} →`) : h("span"),
    );
    heading.textContent = document.title = `${info?.title ?? ""} · Batten`;
  });
  keepAddress(element);
  reading.replaceChildren(heading, element, neighbours);
}

function route(): void {
  const query = new URLSearchParams(location.search).has("lesson") ? location.search : "";
  const link = (location.hash || query).slice(1);
  const atHome = link === "" || link === "contents";
  document.title = homeTitle;
  [home.hidden, reading.hidden] = [!atHome, atHome];
  part("menu").removeAttribute("open");
  reading.replaceChildren();
  if (atHome) showContents();
  else showLesson(link);
  scrollTo(0, 0);
}

themeSwitch(part("theme"));
part("chapters").append(
  ...byChapter().map(([name, members]) =>
    h("div", {}, h("strong", {}, name), ...members.map((info) => lessonLink(info, info.title))),
  ),
);
addEventListener("hashchange", route);
addEventListener("pointerdown", (event) => {
  if (!event.composedPath().includes(part("menu"))) part("menu").removeAttribute("open");
});
route();
