// The engine's throughput, through window.tailweight and through the command.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import type { Page } from "playwright-core";
import { inBaselines, median, ms, pricesFile, type Row, waitRow, withHighsAndLows } from "./bench-data";

type Options = Record<string, string | number | boolean | number[]>;
type Operation = "fit" | "backtest";
declare const tailweight: Record<Operation, (files: string[], options: Options) => Promise<unknown>>;

function inChromium(page: Page, operation: Operation, files: string[], options: Options): Promise<number> {
  return page.evaluate(
    async ([name, texts, given]) => {
      const began = performance.now();
      await tailweight[name](texts, given);
      return performance.now() - began;
    },
    [operation, files, options] as const,
  );
}

function natively(pricesPath: string, options: Options): number {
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

/** A backtest whose time is shared among `parts`, with the least time of a part so far. */
function timed(parts: number, options: Options): { parts: number; options: Options; native: number; chromium: number } {
  return { parts, options: { window: 2000, workers: 1, ...options }, native: Infinity, chromium: Infinity };
}

/** Everything is timed in each round, with the baseline, so that a slow period can't favour one side of a ratio. */
export async function backtestRows(page: Page, pricesPath: string, timeBaseline: () => void): Promise<Row[]> {
  const rounds = 4;
  const csv = readFileSync(pricesPath, "utf8");
  const backtests = [
    // With a refit every 25 days, each fit is the first of its block, and so cold.
    timed(26 * 96, { ...quantilesOnly, days: 2400, refit: 25 }),
    timed(26 * 1000, { ...quantilesOnly, days: 1000 }),
    timed(2000, { models: "WQ-Steady", days: 2000 }),
    timed(400, { models: "paper", days: 400 }),
    timed(400, { models: "paper", days: 400, workers: 2 }),
  ];
  for (let round = 0; round < rounds; round++) {
    timeBaseline();
    for (const test of backtests) {
      test.native = Math.min(test.native, natively(pricesPath, test.options) / test.parts);
      test.chromium = Math.min(test.chromium, (await inChromium(page, "backtest", [csv], test.options)) / test.parts);
    }
  }
  const [cold, warm, steady, day, twoWorkers] = backtests;
  const row = (measure: string, cell: (side: "chromium" | "native", baseline: number) => string): Row => [
    measure,
    (baseline) => ({ chromium: cell("chromium", baseline), native: cell("native", baseline) }),
  ];
  const speed = (time: number, baseline: number): string => `${(baseline / time).toFixed(0)}× (${ms(time)})`;
  return [
    row("A cold CAViaR fit, per level, as speed against the baseline", (side, baseline) => speed(cold[side], baseline)),
    row("A daily CAViaR refit, likewise", (side, baseline) => speed(warm[side], baseline)),
    row("A WQ-Steady refit in a backtest", (side, baseline) => inBaselines(steady[side], baseline)),
    row("A backtest day of the paper's 40 models", (side, baseline) => inBaselines(day[side], baseline)),
    row("Two workers' speed against one's", (side) => `${(day[side] / twoWorkers[side]).toFixed(2)}×`),
  ];
}

/** How a fit's cost grows with the window, and with a portfolio's assets. */
export async function growthRows(page: Page, pricesPath: string): Promise<Row[]> {
  async function least(runs: number, files: string[], options: Options): Promise<number> {
    let time = Infinity;
    for (let run = 0; run < runs; run++) time = Math.min(time, await inChromium(page, "fit", files, options));
    return time;
  }
  const fitAll = (window: number): Promise<number> => least(5, [pricesFile(pricesPath, window + 1)], { models: "paper", window });
  async function portfolio(parts: number): Promise<{ read: number; fit: number }> {
    const files = Array.from({ length: parts }, (_, part) => pricesFile(pricesPath, 2001, part));
    const position = { weights: files.map(() => 1 / parts), standAlone: false };
    // Historical has next to nothing to fit.
    const read = await least(5, files, { ...position, models: "Historical" });
    return { read, fit: (await least(5, files, { ...position, models: "paper" })) - read };
  }
  const byWindow = [await fitAll(2000), await fitAll(20_000)];
  const [few, many] = [await portfolio(5), await portfolio(50)];
  return [
    waitRow("Reading and fitting the 40 models: 2,000 and 20,000 returns", ...byWindow),
    waitRow("Reading and aligning a portfolio: 5 and 50 assets", few.read, many.read),
    waitRow("Fitting the 40 models to it: 5 and 50 assets", few.fit, many.fit),
  ];
}

/** What the interval and the highs and lows cost. */
export async function extensionRows(page: Page, pricesPath: string): Promise<Row[]> {
  const [short, ranged] = [pricesFile(pricesPath, 2001), withHighsAndLows(readFileSync(pricesPath, "utf8"))];
  const backtest = (models: string): Promise<number> =>
    inChromium(page, "backtest", [ranged], { models, window: 2000, days: 2000, workers: 1, resamples: 100 });
  let interval = Infinity;
  for (let round = 0; round < 4; round++) {
    interval = Math.min(interval, await inChromium(page, "fit", [short], { defaults: 3, models: "auto", interval: 0.9 }));
  }
  // Each ratio is of two neighbouring runs, because the machine's speed drifts by more than the two differ.
  const ratio = await median(7, async () => (await backtest("WQ-Range")) / (await backtest("WQ-Steady")));
  return [
    waitRow("The default model's interval, on 2,000 returns", interval),
    ["A WQ-Range refit, against WQ-Steady's", () => ({ chromium: `${ratio.toFixed(2)}×` })],
  ];
}
