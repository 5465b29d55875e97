// teacher.html: set exercises, give them out, and mark what comes back.
import "../batten";
import { button, download, fileName, filePicker, h, messageOf } from "../shared/dom";
import { newSheet, prepare, prepareSheet, readSheet, type Sheet } from "../shared/engine";
import { loadFonts } from "../shared/fonts";
import { part, themeSwitch } from "../shared/page";
import { readJson } from "../sheet/packing";
import { Bench } from "../teacher/bench";
import { Draft } from "../teacher/draft";
import { exerciseList } from "../teacher/exercises";
import { handout } from "../teacher/handout";
import { marking } from "../teacher/marking";

/** The title, the file buttons, and what is wrong with the sheet. */
function sheetHeader(draft: Draft): HTMLElement[] {
  const title = h("input", { type: "text", maxlength: 200 });
  title.addEventListener("input", () => draft.change((sheet) => (sheet.title = title.value)));
  const alert = h("p", { class: "alert", role: "alert" });
  const warn = (message: string | undefined): void => {
    [alert.textContent, alert.hidden] = [message ?? "", message === undefined];
  };

  let replaced: Sheet | undefined;
  const replace = (sheet: Sheet): void => {
    replaced = structuredClone(draft.sheet);
    back.hidden = replaced.exercises.length === 0;
    draft.change((current) => Object.assign(current, sheet), true);
  };
  const back = button("Back to the sheet before", () => replaced && replace(replaced), {
    class: "plain",
    hidden: true,
  });
  const open = async ([file]: File[]): Promise<void> => {
    try {
      if (!file) return;
      const sheet = readSheet(await readJson(file));
      await prepareSheet(sheet);
      replace(sheet);
    } catch (error) {
      warn(`${file?.name ?? ""}: ${messageOf(error)}`);
    }
  };
  const save = (): void =>
    download(
      `${fileName(draft.sheet.title)}.json`,
      `${JSON.stringify(draft.sheet, null, 2)}\n`,
      "application/json",
    );

  draft.watch((rebuilt) => {
    if (rebuilt) title.value = draft.sheet.title;
    const unkept = draft.kept
      ? undefined
      : "This browser will not keep the sheet. Save it before you leave.";
    warn((draft.sheet.exercises.length > 0 ? draft.problem : undefined) ?? unkept);
  });
  const buttons = [
    button("Save the sheet", save, { class: "strong" }),
    filePicker(["Open a sheet"], (files) => void open(files)),
    button("New sheet", () => replace(newSheet("Exercise sheet")), { class: "plain" }),
    back,
  ];
  return [
    h(
      "div",
      { class: "actions" },
      h("label", { class: "actions title" }, "Title", title),
      ...buttons,
    ),
    alert,
  ];
}

themeSwitch(part("theme"));
try {
  await prepare([], "sheets");
  const draft = new Draft();
  await prepareSheet(draft.sheet);
  const bench = new Bench(draft);
  part("bench").append(bench.element);
  part("sheet").append(...sheetHeader(draft), exerciseList(draft, bench));
  part("handout").append(handout(draft));
  part("marking").append(marking(draft));
  await loadFonts();
} catch (error) {
  part("bench").append(h("p", { class: "alert", role: "alert" }, messageOf(error)));
}
