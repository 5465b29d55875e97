// The shipped player is cut into parts. Each lesson must do there just what it does in the whole.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import * as whole from "../web/generated/player.js";

whole.initSync({ module: await readFile("web/generated/player_bg.wasm") });

const { outputFiles } = await build({
  entryPoints: ["web/src/shared/engine.ts"],
  bundle: true,
  format: "esm",
  write: false,
  define: { "import.meta.url": JSON.stringify(pathToFileURL("dist/batten.js").href) },
});
const cut = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
await cut.prepare([]);

const PALETTE = whole.inkNames().map((_, k) => `rgb(${k}, 0, 0)`);

/** All that a link shows, on the way to its last step and back. In practice, it asks for help. */
function transcript(engine, link) {
  const player = new engine.Player(link);
  const lines = [player.lessonView(), player.inputsView()];
  const { last, phases } = player.stepView();
  for (let index = 0; index <= last; index++) {
    player.go(index, false);
    for (let asked = 0; asked < 20 && player.practiceView()?.question; asked++) {
      player.hint();
      lines.push(player.practiceView());
      player.reveal();
    }
    lines.push(player.stepView());
  }
  for (const { start, count } of phases.toReversed()) {
    player.go(start + count - 1, false);
    lines.push(player.tableViews(), player.description(), player.svg(PALETTE, 500, 400));
  }
  lines.push(player.product(), player.link());
  player.free();
  return JSON.stringify(lines);
}

for (const { id } of whole.lessons()) {
  test(`${id} is the same in parts, with no other lesson loaded`, () => {
    cut.restartEngine();
    const player = new whole.Player(`lesson=${id}`);
    const { presets, goals } = player.lessonView();
    player.free();
    for (const fields of [
      ...presets.map((preset) => `example=${preset.id}`),
      "mode=practise&seed=7",
      ...goals.map((goal) => `goal=${goal.id}&seed=7`),
    ]) {
      const link = `lesson=${id}&${fields}`;
      const shown = transcript(cut, link);
      assert.ok(shown === transcript(whole, link), `${link} differs`);
      assert.doesNotMatch(shown, /NaN/, link);
    }
  });
}
