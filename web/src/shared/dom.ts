type Child = Node | string | undefined | false;
type Attributes = Record<string, string | number | boolean | undefined>;

/** Makes an element. Strings among the children are text, never markup. */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) setAttribute(element, name, value);
  element.append(...children.filter((child) => child !== undefined && child !== false));
  return element;
}

/** `false` and `undefined` remove the attribute. */
export function setAttribute(element: Element, name: string, value: Attributes[string]): void {
  const text = value === undefined || value === false ? null : value === true ? "" : String(value);
  if (text === element.getAttribute(name)) return;
  if (text === null) element.removeAttribute(name);
  else element.setAttribute(name, text);
}

const markup = new WeakMap<Element, string>();

/** Fills an element with markup that the Rust side has written and escaped, if it has changed. */
export function setHtml<E extends Element>(element: E, html: string): E {
  if (markup.get(element) !== html) {
    markup.set(element, html);
    element.innerHTML = html;
  }
  return element;
}

export function setText(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

/** Gives `parent` one child for each item, keeping the children that it has. */
export function syncChildren<Item, E extends Element>(
  parent: Element,
  items: readonly Item[],
  make: (index: number) => E,
  update: (child: E, item: Item, index: number) => void,
): void {
  const children = [...parent.children] as E[];
  children.slice(items.length).forEach((child) => child.remove());
  items.forEach((item, index) =>
    update(children[index] ?? parent.appendChild(make(index)), item, index),
  );
}

export function button(
  label: Child | Child[],
  action: () => void,
  attributes: Attributes = {},
): HTMLButtonElement {
  const element = h("button", { type: "button", ...attributes }, ...[label].flat());
  element.addEventListener("click", () => {
    if (element.ariaDisabled !== "true") action();
  });
  return element;
}

/** Unlike `disabled`, this leaves the focus where it is. */
export function setEnabled(element: HTMLButtonElement, enabled: boolean): void {
  setAttribute(element, "aria-disabled", !enabled && "true");
}

/** Scrolls `box`, and nothing around it, just enough to show `target` clear of `inset` pixels. */
export function reveal(box: Element, target: Element, inset = 0): void {
  const [outer, inner] = [box.getBoundingClientRect(), target.getBoundingClientRect()];
  const needed = (before: number, after: number): number =>
    before < inset ? before - inset : Math.max(after, 0);
  box.scrollBy(
    needed(inner.left - outer.left, inner.right - outer.right),
    needed(inner.top - outer.top, inner.bottom - outer.bottom),
  );
}

/** Reports whether `target` is on screen, at first and at each change, until `signal` fires. */
export function watchInView(
  target: Element,
  signal: AbortSignal,
  report: (inView: boolean) => void,
): void {
  const observer = new IntersectionObserver((entries) =>
    report(entries.at(-1)?.isIntersecting === true),
  );
  observer.observe(target);
  signal.addEventListener("abort", () => observer.disconnect());
}

export function download(name: string, content: BlobPart, type: string): void {
  const url = URL.createObjectURL(new Blob([content], { type }));
  h("a", { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

/** A button that asks for files. */
export function filePicker(
  label: Child[],
  take: (files: File[]) => void,
  attributes: Attributes = {},
): HTMLElement {
  const input = h("input", { type: "file", hidden: true, ...attributes });
  input.addEventListener("change", () => {
    const files = [...(input.files ?? [])];
    input.value = "";
    take(files);
  });
  return h(
    "span",
    { class: "picker" },
    button(label, () => input.click(), { class: "plain" }),
    input,
  );
}

/** Calls `take` with files that are dropped on `target`, which is marked while they hover. */
export function acceptDrops(target: HTMLElement, take: (files: File[]) => void): void {
  target.addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    target.classList.add("dropping");
  });
  target.addEventListener("dragleave", () => target.classList.remove("dropping"));
  target.addEventListener("drop", (event) => {
    target.classList.remove("dropping");
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length === 0) return;
    event.preventDefault();
    take(files);
  });
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Words as the name of a file, without its ending. */
export function fileName(...words: string[]): string {
  return (
    words
      .join(" ")
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu)
      ?.join("-")
      .slice(-120) ?? "batten"
  );
}
