// Times rival ways of doing one job, and prints tables in Markdown.
import { cpus } from "node:os";

const ROUNDS = 5;
const ROUND_MS = 200;

/**
 * The best and the median time of each job, in milliseconds. The jobs take turns, so that a busy
 * spell of the machine falls on all alike. The first round only warms the compiler up.
 */
export function race(jobs) {
  const times = jobs.map(() => []);
  for (let round = 0; round <= ROUNDS; round++) {
    jobs.forEach((job, index) => {
      const end = performance.now() + ROUND_MS;
      do {
        const start = performance.now();
        job();
        if (round > 0) times[index].push(performance.now() - start);
      } while (performance.now() < end);
    });
  }
  return times.map((list) => {
    list.sort((a, b) => a - b);
    return { best: list[0], median: list[list.length >> 1] };
  });
}

/** Three significant figures. */
export function figure(value) {
  return value.toLocaleString("en-GB", { maximumSignificantDigits: 3 });
}

export function printTable(heads, rows) {
  const widths = heads.map((head, i) => Math.max(head.length, ...rows.map((row) => row[i].length)));
  const line = (cells) => `| ${cells.map((cell, i) => cell.padEnd(widths[i])).join(" | ")} |`;
  const rule = widths.map((width) => "-".repeat(width));
  console.log(`\n${[heads, rule, ...rows].map(line).join("\n")}`);
}

export function machine() {
  return `${cpus()[0]?.model ?? "Unknown processor"}, ${cpus().length} cores, Node ${process.version}`;
}
