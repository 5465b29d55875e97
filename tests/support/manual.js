// The examples of a Markdown page.
import { readFile } from "node:fs/promises";

/** The text of each fenced block in this language. */
export async function examples(path, language) {
  const blocks = (await readFile(path, "utf8")).matchAll(/^```(\w*)\r?\n(.*?)^```/gms);
  return [...blocks].filter((block) => block[1] === language).map((block) => block[2]);
}

/** What an example says that it prints: the comment after each statement that prints. */
export function promised(example) {
  const lines = example.matchAll(/(?:console\.log|println!)\(.*; \/\/ (.*)/g);
  return [...lines].map((line) => `${line[1]}\n`).join("");
}
