// A sheet as one HTML file, and as a SCORM package around that file.
import { strFromU8, strToU8, zipSync } from "fflate";
import { asset, nameOf } from "../shared/assets";
import { h } from "../shared/dom";
import { blankSubmission, engineFiles, longestSubmission, type Sheet } from "../shared/engine";
import { FONTS } from "../shared/fonts";
import { pack, toBase64 } from "../sheet/packing";
import { SUSPEND_LIMIT, suspendData } from "../sheet/scorm";
import type { Cargo } from "../standalone";

/** Room in `suspend_data` for a long student id, and for answers that pack worse than the trial's. */
const SPARE = 300;

/** A whole HTML document. Whatever came from a user is in it as text. */
export function htmlDocument(title: string, css: string, ...body: Node[]): string {
  const head = h(
    "head",
    {},
    h("meta", { charset: "utf-8" }),
    h("meta", { name: "viewport", content: "width=device-width, initial-scale=1" }),
    h("title", {}, title),
    h("link", { rel: "icon", href: "data:," }),
    h("style", {}, css),
  );
  return `<!doctype html>\n${h("html", { lang: "en" }, head, h("body", {}, ...body)).outerHTML}\n`;
}

export async function selfContained(sheet: Sheet): Promise<string> {
  const names = [...engineFiles(sheet), ...FONTS.map(([url]) => url)].map(nameOf);
  const entries = await Promise.all(
    names.map(async (name) => [name, toBase64(await asset(name))] as const),
  );
  const cargo: Cargo = { sheet: pack(sheet), assets: Object.fromEntries(entries) };
  const [css = "", script = "", ...licences] = await Promise.all(
    ["site.css", "standalone.js", "LICENSE.txt", "fonts/LICENSE.txt"].map(async (name) =>
      strFromU8(await asset(name)),
    ),
  );
  return htmlDocument(
    sheet.title,
    css,
    h("main", {}, h("h1", { class: "unseen" }, sheet.title)),
    h("pre", { hidden: true }, licences.join("\n\n")),
    h("script", { type: "application/json", id: "cargo" }, JSON.stringify(cargo)),
    h("script", { type: "module" }, script),
  );
}

function manifest(sheet: Sheet): string {
  // XML cannot hold control characters, and SCORM keeps 200 characters of a title.
  const words = Array.from(
    sheet.title.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ").trim() || "Exercises",
  )
    .slice(0, 200)
    .join("");
  const title = `<title>${new XMLSerializer().serializeToString(new Text(words))}</title>`;
  return `<?xml version="1.0" encoding="UTF-8"?>
<manifest identifier="batten-${blankSubmission(sheet, "", "").sheet}" version="1" xmlns="http://www.imsproject.org/xsd/imscp_rootv1p1p2" xmlns:adlcp="http://www.adlnet.org/xsd/adlcp_rootv1p2">
  <metadata>
    <schema>ADL SCORM</schema>
    <schemaversion>1.2</schemaversion>
  </metadata>
  <organizations default="course">
    <organization identifier="course">
      ${title}
      <item identifier="sheet" identifierref="page" isvisible="true">
        ${title}
      </item>
    </organization>
  </organizations>
  <resources>
    <resource identifier="page" type="webcontent" adlcp:scormtype="sco" href="index.html">
      <file href="index.html"/>
    </resource>
  </resources>
</manifest>
`;
}

export async function scormPackage(sheet: Sheet): Promise<Uint8Array<ArrayBuffer>> {
  const longest = suspendData(sheet, longestSubmission(sheet)).length + SPARE;
  if (longest > SUSPEND_LIMIT) {
    throw new Error(
      `A student’s work on this sheet can take ${longest} characters, and SCORM 1.2 keeps only ${SUSPEND_LIMIT}. Split the sheet, ask fewer questions, or lock long lists of points.`,
    );
  }
  return new Uint8Array(
    zipSync({
      "imsmanifest.xml": strToU8(manifest(sheet)),
      "index.html": strToU8(await selfContained(sheet)),
    }),
  );
}
