import { asset, once } from "./assets";

const [TEXT, MATH] = ["Batten Text", "Batten Math"];

export const FONTS: [url: URL, family: string, descriptors: FontFaceDescriptors][] = [
  [new URL("./fonts/text.woff2", import.meta.url), TEXT, {}],
  [new URL("./fonts/italic.woff2", import.meta.url), TEXT, { style: "italic" }],
  [
    new URL("./fonts/greek.woff2", import.meta.url),
    TEXT,
    { style: "italic", unicodeRange: "U+391-3C9" },
  ],
  [new URL("./fonts/bold.woff2", import.meta.url), TEXT, { weight: "600" }],
  [new URL("./fonts/math.woff2", import.meta.url), MATH, {}],
];

/** Fires `load` once the fonts are in use. */
export const fontEvents = new EventTarget();

/** A lesson works without the fonts, so they load after it, and one that fails is left out. */
export const loadFonts = once(async () => {
  const faces = FONTS.map(async ([url, family, descriptors]) =>
    new FontFace(family, await asset(url), descriptors).load(),
  );
  for (const face of await Promise.allSettled(faces)) {
    if (face.status === "fulfilled") document.fonts.add(face.value);
  }
  fontEvents.dispatchEvent(new Event("load"));
});
