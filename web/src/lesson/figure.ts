import { h, setAttribute, setText } from "../shared/dom";
import { inkNames, type Player } from "../shared/engine";
import { fontEvents } from "../shared/fonts";
import type { Session } from "./session";
import { standardViews } from "./views";

/** The canvas: its size, its colours, and the frames of a transition. It draws only when asked. */
export class Figure {
  readonly canvas = h("canvas", {
    tabindex: 0,
    role: "application",
    "aria-roledescription": "figure",
    "aria-describedby": "description",
  });
  /** Says what the keys do, or what is selected. */
  readonly hint = h("p", { class: "hint", "aria-live": "polite" });
  readonly element: HTMLElement;
  /** One empty element in each colour of the theme, from which the canvas reads it. */
  private readonly swatches = inkNames().map((name) => h("i", { "data-ink": name }));
  private colours: string[] | undefined;
  private size = { width: 0, height: 0 };
  private transition = { start: 0, duration: 0 };
  private frame = 0;
  private settling = 0;

  constructor(private readonly session: Session) {
    const swatches = h("span", { class: "swatches" }, ...this.swatches);
    const description = h("p", { id: "description", class: "unseen" });
    this.element = h("div", { class: "figure" }, this.canvas, this.hint, description, swatches);
    this.element.prepend(standardViews(session));
    // A browser that has lost its graphics memory hands the canvas back blank.
    this.canvas.addEventListener("contextrestored", () => this.repaint());
    // Each swatch has a tiny transition, so that any change of theme announces itself.
    swatches.addEventListener("transitionend", () => {
      this.colours = undefined;
      this.repaint();
    });
    const observer = new ResizeObserver(() => this.paint());
    observer.observe(this.canvas);
    session.signal.addEventListener("abort", () => observer.disconnect());
    this.watchPixelRatio();
    fontEvents.addEventListener("load", () => this.repaint(), { signal: session.signal });

    const still = matchMedia("(prefers-reduced-motion: reduce)");
    session.watch(({ step, duration, ongoing }) => {
      if (!ongoing) setText(description, session.ask((player) => player.description()) ?? "");
      // A solid is as tall as it is wide, and so needs more height than a phone gives a graph.
      const taller = step.solid ? "clamp(0px, 560px - 100cqw, 90px)" : "0px";
      this.element.style.setProperty("--extra", `calc(${step.extraHeight}px + ${taller})`);
      setAttribute(this.canvas, "aria-label", `Figure. ${step.caption}`);
      this.canvas.classList.toggle("solid", step.solid);
      this.transition = { start: performance.now(), duration: still.matches ? 0 : duration };
      this.paint(false);
    });
  }

  get palette(): string[] {
    const colours = this.colours ?? this.swatches.map((swatch) => getComputedStyle(swatch).color);
    // An element outside the document has no colours yet.
    if (colours[0]) this.colours = colours;
    return colours;
  }

  /** Where an event happened, in the canvas's CSS pixels. */
  locate({ clientX, clientY }: { clientX: number; clientY: number }): [number, number] {
    const box = this.canvas.getBoundingClientRect();
    const scale = this.size.width / (box.width || 1);
    return [(clientX - box.left) * scale, (clientY - box.top) * scale];
  }

  /** Pans, zooms or turns the figure. The address follows once the motion stops. */
  move(motion: (player: Player) => void): void {
    this.session.ask(motion);
    this.repaint();
    clearTimeout(this.settling);
    this.settling = window.setTimeout(() => {
      this.settling = 0;
      this.session.publish(0, false);
    }, 150);
  }

  say(text: string): void {
    setText(this.hint, text);
  }

  repaint(): void {
    this.frame ||= requestAnimationFrame(() => this.paint());
  }

  /** Where shading is slow, a figure that is `moving` is shaded coarsely. */
  paint(moving = this.settling !== 0): void {
    cancelAnimationFrame(this.frame);
    this.frame = 0;
    const { clientWidth: width, clientHeight: height } = this.canvas;
    if (width === 0 || height === 0) return;
    const { start, duration } = this.transition;
    const progress = duration === 0 ? 1 : Math.min(1, (performance.now() - start) / duration);
    this.session.ask((player) => {
      if (width !== this.size.width || height !== this.size.height) player.resize(width, height);
      this.size = { width, height };
      player.paint(this.canvas, this.palette, devicePixelRatio, progress, moving || progress < 1);
      if (progress < 1) this.repaint();
    });
  }

  private watchPixelRatio(): void {
    const changed = (): void => {
      this.repaint();
      this.watchPixelRatio();
    };
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", changed, {
      once: true,
      signal: this.session.signal,
    });
  }
}
