import { button } from "./dom";

const PATHS = {
  first: "M6 5v14M18 5l-8 7 8 7",
  previous: "M15 5l-8 7 8 7",
  next: "M9 5l8 7-8 7",
  up: "M5 15l7-8 7 8",
  down: "M5 9l7 8 7-8",
  last: "M18 5v14M6 5l8 7-8 7",
  play: "M8 5l11 7-11 7z",
  pause: "M8 5v14M16 5v14",
  undo: "M9 5L4 10l5 5M4 10h10a5 5 0 010 10h-3",
  redo: "M15 5l5 5-5 5M20 10H10a5 5 0 000 10h3",
  reset: "M4 4v5h5M4.6 9A8 8 0 114 12.5",
  add: "M9 12a3 3 0 100 6 3 3 0 000-6M17 3v8M13 7h8",
  remove: "M5 7h14M10 4h4M7 7l1 13h8l1-13",
  zoomIn: "M10.5 4a6.5 6.5 0 100 13 6.5 6.5 0 000-13M15.5 15.5L20 20M8 10.5h5M10.5 8v5",
  zoomOut: "M10.5 4a6.5 6.5 0 100 13 6.5 6.5 0 000-13M15.5 15.5L20 20M8 10.5h5",
  fit: "M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5",
  open: "M3 7v12h16l3-9H7l-3 9M3 7V5h6l2 2h8v3",
  more: "M5 11.5v1M12 11.5v1M19 11.5v1",
  close: "M7 7l10 10M17 7L7 17",
} as const;

export type IconName = keyof typeof PATHS;

export function icon(name: IconName): SVGElement {
  const make = (tag: string): SVGElement =>
    document.createElementNS("http://www.w3.org/2000/svg", tag);
  const [svg, path] = [make("svg"), make("path")];
  svg.setAttribute("viewBox", "0 0 24 24");
  svg.setAttribute("class", `icon icon-${name}`);
  svg.setAttribute("aria-hidden", "true");
  path.setAttribute("d", PATHS[name]);
  svg.append(path);
  return svg;
}

export function iconButton(name: IconName, label: string, action: () => void): HTMLButtonElement {
  return button(icon(name), action, { class: "tool", "aria-label": label, title: label });
}
