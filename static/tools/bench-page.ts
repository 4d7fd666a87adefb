// What a user of the page feels: waits, freezes and memory.
import { readFileSync } from "node:fs";
import type { Browser, Page } from "playwright-core";

declare const tailweight: { fit(csv: string, options: object): Promise<unknown> };
/** What watch() gathers inside the page. */
declare const seen: { answerAt: number; fileAt: number; longestTask: number; memory: number[] };

async function median(runs: number, measure: () => Promise<number>): Promise<number> {
  const values: number[] = [];
  while (values.length < runs) values.push(await measure());
  return values.sort((a, b) => a - b)[runs >> 1];
}

function watch(): void {
  Object.assign(window, { seen: { answerAt: 0, fileAt: 0, longestTask: 0, memory: [] } });
  addEventListener("change", () => Object.assign(seen, { fileAt: performance.now(), answerAt: 0 }), true);
  let shown: string | undefined;
  new MutationObserver(() => {
    const value = document.querySelector<HTMLElement>("[data-testid=forecast-var]")?.dataset.value;
    if (value !== shown) requestAnimationFrame(() => Object.assign(seen, { answerAt: performance.now() }));
    shown = value;
  }).observe(document, { subtree: true, childList: true, attributes: true });
  new PerformanceObserver((tasks) => {
    seen.longestTask = Math.max(seen.longestTask, ...tasks.getEntries().map((task) => task.duration));
  }).observe({ type: "longtask" });
  window.Worker = class extends Worker {
    constructor(script: string | URL) {
      super(script);
      this.addEventListener("message", ({ data }) => data.memoryBytes && seen.memory.push(data.memoryBytes / 2 ** 20));
    }
  };
}

async function answered(page: Page): Promise<typeof seen> {
  await page.waitForFunction(() => seen.answerAt > 0, undefined, { polling: 200, timeout: 120_000 });
  return page.evaluate(() => seen);
}

/** A file of that many dated prices, made by repeating the given file's returns. */
function longFile(pricesPath: string, rows: number): string {
  const closes = readFileSync(pricesPath, "utf8")
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => Number(line.split(",")[1]));
  const drift = (closes[closes.length - 1] / closes[0]) ** (1 / (closes.length - 1));
  let price = 1000;
  const lines = Array.from({ length: rows }, (_, i) => {
    const at = i % (closes.length - 1);
    price *= closes[at + 1] / closes[at] / drift;
    return `${new Date(Date.UTC(1900, 0, 1 + i)).toISOString().slice(0, 10)},${price.toFixed(3)}`;
  });
  return `Date,Close\n${lines.join("\n")}\n`;
}

export async function* pageFigures(browser: Browser, address: string, pricesPath: string): AsyncGenerator<[string, string]> {
  async function onFreshPage<Value>(work: (page: Page) => Promise<Value>, atStart?: () => void): Promise<Value> {
    const page = await browser.newPage();
    await page.addInitScript(watch);
    if (atStart) await page.addInitScript(atStart);
    // The new profile's own start-up is not the page's.
    await page.waitForTimeout(1500);
    await page.goto(address);
    return work(page).finally(() => page.close());
  }
  const drop = async (page: Page, text: string): Promise<typeof seen> => {
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    await page.waitForTimeout(1000);
    await page.setInputFiles("input[type=file]", { name: "prices.csv", mimeType: "text/csv", buffer: Buffer.from(text) });
    return answered(page);
  };
  const dropTime = (text: string): Promise<number> =>
    median(3, () => onFreshPage((page) => drop(page, text).then(({ answerAt, fileAt }) => answerAt - fileAt)));
  const ms = (times: number[]): string => `${times.map((time) => time.toFixed(0)).join(", ")} ms`;

  const clickSample = (): void =>
    addEventListener("DOMContentLoaded", () => document.querySelector<HTMLElement>(".samples button")?.click());
  const firstVisit = async (page: Page): Promise<number> => (await answered(page)).answerAt;
  yield [
    "From opening the page to a sample's forecast, first visit",
    ms([await median(3, () => onFreshPage(firstVisit, clickSample))]),
  ];
  const drops: number[] = [];
  for (const rows of [5000, 50_000, 500_000]) drops.push(await dropTime(longFile(pricesPath, rows)));
  yield ["From a drop to its forecast: 5,000, 50,000 and 500,000 rows", ms(drops)];

  const fits = await onFreshPage(async (page) => {
    const times: number[] = [];
    for (const size of [2000, 20_000]) {
      const time = async ([text, window]: readonly [string, number]): Promise<number> => {
        const began = performance.now();
        await tailweight.fit(text, { models: "paper", window });
        return performance.now() - began;
      };
      times.push(await median(5, () => page.evaluate(time, [longFile(pricesPath, size + 1), size] as const)));
    }
    return times;
  });
  yield ["Reading and fitting all 40 models: 2,000 and 20,000 returns", ms(fits)];

  const { longestTask, memory } = await onFreshPage(async (page) => {
    await drop(page, readFileSync(pricesPath, "utf8"));
    await page.getByRole("link", { name: "Backtest", exact: true }).click();
    await page.getByRole("button", { name: "The paper’s 40" }).click();
    await page.getByLabel("Days", { exact: true }).fill("2000");
    await page.getByText("2,000 forecasts").waitFor();
    await page.evaluate(() => Object.assign(seen, { longestTask: 0, memory: [] }));
    await page.getByRole("button", { name: "Run the backtest" }).click();
    await page.getByTestId("verdict").waitFor({ timeout: 600_000 });
    await page.waitForTimeout(1000);
    return page.evaluate(() => seen);
  });
  yield ["Longest main-thread task in a run of 40 models and 2,000 days", longestTask ? ms([longestTask]) : "under 50 ms"];
  const peaks = [0.25, 0.5, 0.9, 1].map((share) => Math.max(...memory.slice(0, share * memory.length)).toFixed(0));
  yield ["A worker's peak memory at 25%, 50% and 90% of that run, and after judging it", `${peaks.join(", ")} MB`];
}
