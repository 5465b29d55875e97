// A sheet on paper: the worksheet, and its answer key as a separate document.
import print from "../../styles/print.css";
import typeset from "../../styles/typeset.css";
import { asset } from "../shared/assets";
import { h, setHtml } from "../shared/dom";
import { inkNames, printed, type Printed, type Sheet, type TableView } from "../shared/engine";
import { FONTS } from "../shared/fonts";
import { toBase64 } from "../sheet/packing";
import theme from "../../styles/theme.css";
import { htmlDocument } from "./packages";

async function fontFaces(): Promise<string> {
  const face = async ([
    file,
    family,
    { style, weight, unicodeRange },
  ]: (typeof FONTS)[number]): Promise<string> =>
    `@font-face{font-family:"${family}";font-style:${style ?? "normal"};font-weight:${weight ?? "400"};unicode-range:${unicodeRange ?? "U+0-10FFFF"};src:url(data:font/woff2;base64,${toBase64(await asset(file))})}`;
  return (await Promise.all(FONTS.map(face))).join("\n");
}

function table({ titleHtml, headingsHtml, rowsHtml }: TableView): HTMLElement {
  return h(
    "table",
    {},
    setHtml(h("caption"), titleHtml),
    h("thead", {}, setHtml(h("tr"), headingsHtml)),
    h("tbody", {}, ...rowsHtml.map((row) => setHtml(h("tr"), row))),
  );
}

function exercise(view: Printed, number: number, withAnswers: boolean): HTMLElement {
  const item = ([question, answer]: [string, string]): HTMLElement =>
    h(
      "li",
      {},
      setHtml(h("p"), question),
      withAnswers
        ? setHtml(h("p", { class: "key" }), answer)
        : !question.includes("☐") && h("p", { class: "blank" }),
    );
  const setting = [
    view.prompt !== "" && h("p", { class: "brief" }, view.prompt),
    ...view.givenHtml.map((html) => setHtml(h("p"), html)),
    h(
      "div",
      { class: "exhibits" },
      setHtml(h("figure"), view.figureSvg),
      h("div", { class: "tables" }, ...view.tables.map(table)),
    ),
    view.questionsHtml.length > 0 && h("p", {}, view.precision),
  ];
  const heading = h(
    "h2",
    {},
    `${number}. ${view.title}`,
    view.marks > 0 && h("small", {}, `${view.marks} marks`),
  );
  return h(
    "section",
    {},
    heading,
    ...(withAnswers ? [] : setting),
    h("ol", {}, ...view.questionsHtml.map(item)),
  );
}

/** A copy of the sheet for each seed, each starting on a new page. */
export async function paper(sheet: Sheet, seeds: string[], withAnswers: boolean): Promise<string> {
  const palette = inkNames().map((name) => `var(--_${name})`);
  const title = withAnswers ? `${sheet.title}: answer key` : sheet.title;
  const copy = (seed: string): HTMLElement =>
    h(
      "article",
      {},
      h("h1", {}, title),
      h(
        "p",
        { class: "student" },
        `Version ${seed}`,
        !withAnswers && h("span", { class: "blank" }, "Name"),
      ),
      ...sheet.exercises.map((_, index) =>
        exercise(printed(sheet, index, seed, palette), index + 1, withAnswers),
      ),
    );
  return htmlDocument(
    title,
    [await fontFaces(), theme, typeset, print].join("\n"),
    ...seeds.map(copy),
  );
}
