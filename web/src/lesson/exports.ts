// A step, its tables and the lesson's result as files.
import type { write } from "../library/files";
import { button, download, h, messageOf } from "../shared/dom";
import type { Figure } from "./figure";
import type { Session } from "./session";

type Format = Parameters<typeof write>[1];

/** Pictures are laid out at this width in CSS pixels whatever the screen, and a PNG is finer still. */
const WIDTH = 880;
const MAIN_HEIGHT = 500;
const PNG_RATIO = 2.5;

const FORMATS: Record<Format, [label: string, ending: string]> = {
  json: ["NURBS-Python JSON", "json"],
  dxf: ["DXF", "dxf"],
  selig: ["Selig .dat", "dat"],
  obj: ["OBJ", "obj"],
  csv: ["Points as CSV", "csv"],
  svg: ["Plates as SVG", "svg"],
  pdf: ["Paper model as PDF", "pdf"],
};

export function exportButtons(session: Session, figure: Figure): HTMLElement[] {
  const { lesson, index, extraHeight } = session.latest.step;
  const [stem, height] = [`${lesson}-step-${index}`, MAIN_HEIGHT + extraHeight];
  const saver = (label: string, save: () => Promise<void> | void): HTMLElement => {
    const guarded = async (): Promise<void> => {
      try {
        await save();
      } catch (error) {
        session.tell({ problem: `The file could not be written: ${messageOf(error)}` });
      }
    };
    return button(label, () => void guarded(), { class: "plain" });
  };

  const svg = (): void =>
    download(
      `${stem}.svg`,
      session.ask((player) => player.svg(figure.palette, WIDTH, height)) ?? "",
      "image/svg+xml",
    );
  const png = async (): Promise<void> => {
    const canvas = h("canvas");
    session.ask((player) => player.paintStill(canvas, figure.palette, PNG_RATIO, WIDTH, height));
    const picture = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
    if (!picture) throw new Error("the browser would not make a picture.");
    download(`${stem}.png`, picture, "image/png");
  };
  const tables = (session.ask((player) => player.tableFiles()) ?? []).map(
    ([title, csv], number, all) =>
      saver(all.length > 1 ? `${title} as CSV` : "Table as CSV", () =>
        download(`${stem}-table-${number + 1}.csv`, csv, "text/csv"),
      ),
  );
  return [
    saver("Figure as SVG", svg),
    saver("Figure as PNG", png),
    ...tables,
    ...productSavers(session).map((entry) => saver(...entry)),
  ];
}

function productSavers(session: Session): [string, () => Promise<void>][] {
  const product = session.latest.inputs.replaceable
    ? session.ask((player) => player.product())
    : undefined;
  if (!product) return [];
  const [shapes, isFoil] = product;
  const formats: Format[] =
    shapes.kind === "curves"
      ? ["json", "dxf", ...(isFoil ? ["selig" as const] : [])]
      : shapes.kind === "surfaces"
        ? ["json", "obj"]
        : shapes.kind === "plates"
          ? ["dxf", "svg", "pdf"]
          : ["csv"];
  return formats.map((format) => {
    const [label, ending] = FORMATS[format];
    const save = async (): Promise<void> => {
      const library = await import("../geometry");
      await library.init();
      download(
        `${session.latest.step.lesson}.${ending}`,
        library.write(shapes, format),
        "application/octet-stream",
      );
    };
    return [shapes.kind === "plates" && format === "dxf" ? "Plates as DXF" : label, save];
  });
}
