// What a user of the page feels: waits, freezes and memory.
import { readFileSync } from "node:fs";
import type { Browser, Page } from "playwright-core";
import { median, ms, pricesFile, type Row, waitRow } from "./bench-data";

type Moment = "openAt" | "askedAt" | "answerAt" | "chartAt";

/** What watch() gathers inside the page. Times are since it was opened, and 0 is not yet. */
declare const seen: Record<Moment, number> & { longestTask: number; memory: number[] };

declare const scheduler: { postTask(task: () => unknown, options: { priority: string }): void };

function watch(): void {
  Object.assign(window, { seen: { openAt: 0, askedAt: 0, answerAt: 0, chartAt: 0, longestTask: 0, memory: [] } });
  for (const type of ["change", "click", "keydown"]) {
    addEventListener(type, () => Object.assign(seen, { askedAt: performance.now(), answerAt: 0 }), true);
  }
  // An urgent task that is posted as a frame begins runs as soon as that frame is drawn.
  const whenDrawn = (name: Moment): void => {
    const note = (): unknown => Object.assign(seen, { [name]: performance.now() });
    requestAnimationFrame(() => scheduler.postTask(note, { priority: "user-blocking" }));
  };
  const awaited = new Map<Moment, string>([
    ["openAt", ".welcome"],
    ["chartAt", ".main-chart canvas"],
  ]);
  let shown: string | undefined;
  new MutationObserver(() => {
    for (const [name, selector] of awaited) {
      if (document.querySelector(selector) && awaited.delete(name)) whenDrawn(name);
    }
    const value = document.querySelector<HTMLElement>("[data-testid=forecast-var]")?.dataset.value;
    if (value !== shown) whenDrawn("answerAt");
    shown = value;
  }).observe(document, { subtree: true, childList: true, attributeFilter: ["data-value"] });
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

function clickSampleAtOnce(): void {
  new MutationObserver((_, watcher) => {
    const sample = document.querySelector<HTMLElement>(".samples button");
    if (!sample) return;
    watcher.disconnect();
    setTimeout(() => sample.click());
  }).observe(document, { subtree: true, childList: true });
}

async function answered(page: Page): Promise<typeof seen> {
  await page.waitForFunction(() => seen.answerAt > 0 && seen.chartAt > 0, undefined, { polling: 100, timeout: 120_000 });
  return page.evaluate(() => seen);
}

/** The wait from the event that an action causes to the redrawn answer and chart. */
async function waitAfter(page: Page, action: () => Promise<unknown>): Promise<number> {
  await action();
  const { askedAt, answerAt, chartAt } = await answered(page);
  return Math.max(answerAt, chartAt) - askedAt;
}

/** Gives the page a file once it has settled, as it has by the time that a user finds one. */
export async function drop(page: Page, text: string): Promise<number> {
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  await page.waitForTimeout(1000);
  const file = { name: "prices.csv", mimeType: "text/csv", buffer: Buffer.from(text) };
  return waitAfter(page, () => page.setInputFiles("input[type=file]", file));
}

export async function controlRows(page: Page, text: string): Promise<Row[]> {
  await drop(page, text);
  const settled = async (action: () => Promise<unknown>): Promise<number> => {
    await page.waitForTimeout(400);
    return waitAfter(page, action);
  };
  const press = (name: string): Promise<number> => settled(() => page.getByRole("button", { name, exact: true }).click());
  const tenDays = (): Promise<number> => median(5, () => press("10 days").finally(() => press("1 day")));

  const date = await median(11, () => settled(() => page.locator(".handle").press("ArrowLeft")));
  const level = await median(8, (run) => press(run % 2 ? "97.5%" : "95%"));
  const byPaper = await tenDays();
  await press("99%");
  return [
    waitRow("From a moved date, and from a new level, to the redrawn answer", date, level),
    waitRow("Likewise a ten-day forecast by the default model: at 97.5% and 99%", byPaper, await tenDays()),
  ];
}

async function longRunRows(page: Page, text: string): Promise<Row[]> {
  await drop(page, text);
  await page.getByRole("link", { name: "Backtest", exact: true }).click();
  await page.getByLabel("Compare", { exact: true }).selectOption("The paper’s 40 models");
  await page.getByText("Period and window").click();
  await page.getByLabel("Days", { exact: true }).fill("2000");
  await page.getByText("2,000 forecasts").waitFor();
  await page.getByRole("button", { name: "Run the backtest" }).click();
  await page.getByTestId("verdict").waitFor({ timeout: 600_000 });
  await page.waitForTimeout(1000);
  const { longestTask, memory } = await page.evaluate(() => seen);
  // The browser reports no task under 50 ms.
  const longest = longestTask ? ms(longestTask) : "under 50 ms";
  const peaks = [0.25, 0.5, 0.9, 1].map((share) => Math.max(...memory.slice(0, share * memory.length)).toFixed(0));
  return [
    ["Longest main-thread task, from opening the page to the end of 2,000 days of the 40 models", () => ({ chromium: longest })],
    [
      "A worker's peak memory at 25%, 50% and 90% of that run, and after judging it",
      () => ({ chromium: `${peaks.join(", ")} MB` }),
    ],
  ];
}

export async function onFreshPage<Value>(
  browser: Browser,
  address: string,
  work: (page: Page) => Promise<Value>,
  atStart?: () => void,
): Promise<Value> {
  const page = await browser.newPage();
  await page.addInitScript(watch);
  if (atStart) await page.addInitScript(atStart);
  // The new profile's own start-up is not the page's.
  await page.waitForTimeout(1500);
  await page.goto(address);
  return work(page).finally(() => page.close());
}

/** The times to the opening screen, to a sample's forecast and to its chart. */
export async function firstVisit(browser: Browser, address: string): Promise<number[]> {
  const { openAt, answerAt, chartAt } = await onFreshPage(browser, address, answered, clickSampleAtOnce);
  return [openAt, answerAt, chartAt];
}

async function visitRow(measure: string, runs: number, visit: () => Promise<number[]>): Promise<Row> {
  const visits: number[][] = [];
  while (visits.length < runs) visits.push(await visit());
  return waitRow(measure, ...(await Promise.all(visits[0].map((_, moment) => median(runs, async (run) => visits[run][moment])))));
}

export async function pageRows(browser: Browser, address: string, slowAddress: string, pricesPath: string): Promise<Row[]> {
  const visits = [
    await visitRow("A first visit: to the opening screen, to a sample's forecast, and to its chart", 5, () =>
      firstVisit(browser, address),
    ),
    await visitRow("Likewise at 1.6 Mbit/s, with 150 ms of delay", 3, () => firstVisit(browser, slowAddress)),
  ];
  const drops: number[] = [];
  for (const rows of [5000, 50_000, 500_000]) {
    const text = pricesFile(pricesPath, rows);
    drops.push(await median(5, () => onFreshPage(browser, address, (page) => drop(page, text))));
  }
  return [
    ...visits,
    waitRow("From the first drop to its answer and chart: 5,000, 50,000 and 500,000 rows", ...drops),
    ...(await onFreshPage(browser, address, (page) => controlRows(page, pricesFile(pricesPath, 5000)))),
    ...(await onFreshPage(browser, address, (page) => longRunRows(page, readFileSync(pricesPath, "utf8")))),
  ];
}
