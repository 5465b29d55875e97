import { button, h } from "../shared/dom";

/** A link, an iframe and an element, each with a button that copies it. */
export function snippets(): {
  element: HTMLElement;
  show: (title: string, attribute: "state" | "sheet", value: string) => void;
} {
  const names = [
    "Link",
    "Iframe, for Canvas and other course sites",
    "Element, for your own pages",
  ];
  const fields = names.map(() => h("textarea", { readonly: true, rows: 2 }));
  const status = h("p", { role: "status" });
  const row = (field: HTMLTextAreaElement, index: number): HTMLElement => {
    const copy = (): void => {
      field.select();
      Promise.resolve()
        .then(() => navigator.clipboard.writeText(field.value))
        .then(
          () => (status.textContent = "Copied."),
          () =>
            (status.textContent = "The browser would not copy it; it is selected for you to copy."),
        );
    };
    return h(
      "div",
      { class: "snippet" },
      h("label", {}, names[index], field),
      button("Copy", copy, { class: "plain", "aria-label": `Copy: ${names[index] ?? ""}` }),
    );
  };
  const address = (file: string): string => new URL(file, location.href).href;
  const show = (title: string, attribute: "state" | "sheet", value: string): void => {
    const link = `${address("embed.html")}#${attribute === "sheet" ? `sheet=${value}` : value}`;
    // A template's document is inert, so these elements load nothing.
    const inert = h("template").content.ownerDocument;
    const markup = (tag: string, attributes: Record<string, string>): string => {
      const element = inert.createElement(tag);
      Object.entries(attributes).forEach(([name, text]) => element.setAttribute(name, text));
      return element.outerHTML;
    };
    const texts = [
      link,
      markup("iframe", {
        src: link,
        title,
        width: "100%",
        height: "950",
        frameborder: "0",
        allow: "clipboard-write",
      }),
      `${markup("script", { type: "module", src: address("batten.js") })}\n${markup("batten-lesson", { [attribute]: value })}`,
    ];
    fields.forEach((field, index) => (field.value = texts[index] ?? ""));
    status.textContent = "";
  };
  return { element: h("div", { class: "snippets" }, ...fields.map(row), status), show };
}
