// Prints the benchmark: node bench BASELINE DIST PRICES.csv, with CHROMIUM and TAILWEIGHT_COMMAND set.
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { cpus } from "node:os";
import { chromium } from "playwright-core";
import sirv from "sirv";
import { pageFigures } from "./bench-page";

type Options = Record<string, string | number>;
declare const tailweight: { backtest(csv: string, options: Options): Promise<unknown> };

const [baselinePath, dist, pricesPath] = process.argv.slice(2);
const csv = readFileSync(pricesPath, "utf8");
const server = createServer(sirv(dist)).listen(0, "127.0.0.1");
await once(server, "listening");
const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
const page = await browser.newPage();
await page.goto(address);

async function inChromium(options: Options): Promise<number> {
  return page.evaluate(
    async ([text, given]) => {
      const began = performance.now();
      await tailweight.backtest(text, given);
      return performance.now() - began;
    },
    [csv, options] as const,
  );
}

function natively(options: Options): number {
  const flags = Object.entries(options).map(([name, value]) => `--${name}=${value}`);
  const env = { ...process.env, GOMAXPROCS: String(options.workers) };
  const began = performance.now();
  execFileSync(process.env.TAILWEIGHT_COMMAND as string, ["backtest", pricesPath, ...flags], { env, stdio: "ignore" });
  return performance.now() - began;
}

// These six need the paper's 26 CAViaR fits and have nothing to fit in step 2.
const quantilesOnly = {
  models: ["SAV", "AS"].flatMap((spec) => [3, 5, 10].map((m) => `SA-No-BC-${m}-${spec}`)).join(),
  resamples: 100,
};
/** A backtest whose time is shared among `parts`, with the least time of a part so far: [native, Chromium]. */
const timed = (parts: number, options: Options): { parts: number; options: Options; least: number[] } => ({
  parts,
  options: { window: 1900, workers: 1, ...options },
  least: [Infinity, Infinity],
});
const backtests = [
  // With a refit every 25 days, each fit is the first of its block, and so cold.
  timed(26 * 100, { ...quantilesOnly, days: 2500, refit: 25 }),
  timed(26 * 1000, { ...quantilesOnly, days: 1000 }),
  timed(400, { models: "paper", days: 400 }),
  timed(400, { models: "paper", days: 400, workers: 2 }),
];

// Everything is timed in each round, so that a slow spell of the machine can't favour one side of a ratio.
let baseline = Infinity;
for (let round = 0; round < 4; round++) {
  baseline = Math.min(baseline, Number(execFileSync(baselinePath, [pricesPath], { encoding: "utf8" })));
  for (const { parts, options, least } of backtests) {
    least[0] = Math.min(least[0], natively(options) / parts);
    least[1] = Math.min(least[1], (await inChromium(options)) / parts);
  }
}
const [cold, warm, day, twoWorkers] = backtests.map(({ least }) => least);

const ms = (time: number): string => `${Number(time.toPrecision(3))} ms`;
const speedUp = (time: number): string => `${(baseline / time).toFixed(0)}× (${ms(time)})`;
const rows = [
  ["A cold CAViaR fit, per level: speed against the baseline", ...cold.map(speedUp)],
  ["A daily refit, per level: speed against the baseline", ...warm.map(speedUp)],
  ["A day of all 40 models, in baseline fits", ...day.map((time) => `${(time / baseline).toFixed(2)} (${ms(time)})`)],
  ["Two workers against one", ...day.map((time, i) => `${(time / twoWorkers[i]).toFixed(2)}×`)],
];
console.log(`${cpus()[0].model}, ${cpus().length} cores; Chromium ${browser.version()}; baseline fit ${ms(baseline)}\n`);
console.log(["| | Native | Chromium |", "|---|---|---|", ...rows.map((row) => `| ${row.join(" | ")} |`)].join("\n"));
console.log("\n| In Chromium | |\n|---|---|");
for await (const [name, figure] of pageFigures(browser, address, pricesPath)) console.log(`| ${name} | ${figure} |`);

await browser.close();
server.close();
