// The fields of a link, as text. docs/embedding.md lists them.
import type { Feature } from "../shared/engine";

/** A link without the practice so far, for passing on to someone else. */
export function withoutAnswers(link: string): string {
  return link.replace(/&answers=[^&]*/, "");
}

/** A link to the same inputs, at the start and not practising. */
export function withoutPractice(link: string): string {
  return link.replace(/&(mode|goal|seed|answers|step)=[^&]*/g, "");
}

/** Whether two links that a player wrote have the same inputs, however they are viewed. */
export function sameInputs(one: string, other: string): boolean {
  const inputs = (link: string): string =>
    withoutPractice(link).replace(/&(view|digits)=[^&]*/g, "");
  return inputs(one) === inputs(other);
}

/** The fields of an absolute address, a relative one, or a bare fragment. */
export function fragmentOf(link: string): string {
  return link.trim().replace(/^(https?:[^#]*|[^#=?]*(\?[^#]*)?)#/, "");
}

/** If a field is repeated, the last one counts. */
function field(link: string, key: string): string | undefined {
  return new URLSearchParams(link).getAll(key).at(-1)?.trim();
}

export function lessonOf(link: string): string {
  return field(link, "lesson") ?? "";
}

/** The parts of the engine that opening a link calls on, besides its lesson. */
export function featuresOf(link: string): Feature[] {
  const practising = Boolean(field(link, "goal")) || field(link, "mode")?.startsWith("practi");
  if (practising) return ["practice", "rare"];
  return /\d{15}|\de-?\d/.test(link.replaceAll(".", "")) ? ["rare"] : [];
}

export function stepOf(link: string): number {
  const step = field(link, "step") ?? "0";
  return step === "last" ? Infinity : Number(step);
}
