// The real engine, as Go linked it and as core/internal/reloop rewrote it. It needs no browser.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { runInThisContext } from "node:vm";

const inStatic = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const built = (name) => readFileSync(inStatic(`node_modules/.cache/tailweight/${name}`));
const goRoot = execFileSync("go", ["env", "GOROOT"], { encoding: "utf8" }).trim();
runInThisContext(readFileSync(join(goRoot, "lib/wasm/wasm_exec.js"), "utf8"));

/** Gives the JSON of each answer, or of each refusal, to work that reaches every family of models. */
async function answersOf(wasm) {
  const go = new globalThis.Go();
  go.run((await WebAssembly.instantiate(wasm, go.importObject)).instance);
  const answers = [];
  const call = async (operation, request, attachment) => {
    const answer = await globalThis.tailweightCall(operation, request, attachment, () => {}).catch((refusal) => ({ refusal }));
    answers.push(JSON.stringify(answer));
    return answer;
  };
  // With no study planned, this makes the engine panic. Recovering reads the tables that reloop shortens.
  await call("runBacktestBlock", 0);
  const read = (name) => call("readInputs", { name, options: {} }, readFileSync(inStatic(`samples/${name}.csv`)));
  const [[pound], [oil]] = [await read("USD_per_GBP"), await read("Brent")];
  const fit = (inputs, options) => call("fit", { inputs, options: { defaults: 3, window: [500], ...options } });

  await fit([pound], { models: ["all", "textbook"], paths: true });
  await fit([pound], { models: ["WQ-Steady"], interval: 0.9 });
  await fit([pound, oil], { models: ["WQ-Beta-3-AS", "FHS-GJR", "Monte-Carlo"], weights: [0.7, -0.3], horizon: 10, draws: 2000 });
  await call("describe", { inputs: [oil], options: { window: [500] } });
  await call("solve", { amounts: [2e6, 1e6], sd: [5, 12], correlations: [0.3] });
  await call("planBacktest", { inputs: [oil], options: { models: ["WQ-Beta-3-AS", "GJR-GARCH-t"], window: [500], days: 25 } });
  await call("assembleBacktest", [await call("runBacktestBlock", 0)]);
  await call("takeModels", {});
  await call("planSimulation", { reps: 2, n: 500, grid: [3] });
  await call("assembleSimulation", [await call("runSimulationBlock", 0)]);
  return answers;
}

test("the engine gives the same bytes with reloop and without", async () => {
  const [linked, rewritten] = [built("linked.wasm"), built("engine.wasm")];
  assert.ok(!linked.equals(rewritten), "reloop left the engine as it was");
  const want = await answersOf(linked);
  assert.match(want[0], /went wrong inside/);
  for (const answer of want.slice(1)) assert.doesNotMatch(answer, /^\{"refusal"/);
  assert.deepEqual(await answersOf(rewritten), want);
});
