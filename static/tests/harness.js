// What the browser tests share: a host for dist/, Chromium, and the command to compare with.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { extname, join, resolve } from "node:path";
import { after } from "node:test";
import { fileURLToPath } from "node:url";

// Node would scan the whole library for its exports if it were imported, which doubles the time that it takes to load.
const { chromium } = createRequire(import.meta.url)("playwright-core");

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const dist = join(root, "dist");
export const pound = join(root, "static/samples/USD_per_GBP.csv");
export const yen = join(root, "static/samples/JPY_per_USD.csv");
export const scratch = mkdtempSync(join(tmpdir(), "tailweight-"));

const outside = resolve(root, process.env.TAILWEIGHT_SHARED ?? "../shared");
export const needsOutsideData = { skip: !existsSync(outside) && "set TAILWEIGHT_SHARED to the folder of outside data" };
export const outsideFile = (name) => join(outside, name);

// The engine is served with the wrong type on purpose, as some hosts do.
const types = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".png": "image/png",
};

/** Serves `site.folder` from a sub-path, with `site.headers`, until the test ends. */
export async function host(t, folder = dist) {
  const path = "/course/risk/";
  const site = { folder };
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url, "http://localhost");
    const file = join(site.folder, pathname.slice(path.length) || "index.html");
    if (!pathname.startsWith(path) || !existsSync(file)) return response.writeHead(404).end();
    const type = types[extname(file)] ?? "application/octet-stream";
    response.writeHead(200, { "content-type": type, ...site.headers }).end(readFileSync(file));
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  site.address = `http://127.0.0.1:${server.address().port}${path}`;
  site.stop = () => server.close().closeAllConnections();
  t.after(site.stop);
  return site;
}

const patience = 30_000;
let browser;
after(async () => {
  await (await browser)?.close();
  rmSync(scratch, { recursive: true });
});

// Chromium draws its own toolbar as a web page in every new window, which takes a fifth of a test's time.
// The list replaces Playwright's, so it repeats those of its entries that bear on these tests.
const unusedFeatures = [
  ...["InitialWebUI", "WebUIReloadButton", "WebUIOmniboxPopup", "WebUIOmniboxAimPopup", "PreloadTopChromeWebUI", "AimEnabled"],
  ...[
    "AvoidUnnecessaryBeforeUnloadCheckSync",
    "DestroyProfileOnBrowserClose",
    "HttpsUpgrades",
    "HttpsFirstBalancedModeAutoEnable",
  ],
  ...["LensOverlay", "MediaRouter", "PaintHolding", "ThirdPartyStoragePartitioning", "OptimizationHints"],
  ...["NetworkTimeServiceQuerying", "PreconnectToSearch"],
];

// A test's page lives for seconds, so only the engine's busiest functions are worth optimising.
const briefUse = "--wasm-tiering-budget=200000000";

/**
 * Runs in the page. Each answer is followed by a second opinion, and by the interval and the check of other levels, which
 * take 200 more fits. Unless a test wants them, the page is told that they take an hour, so it leaves them until a click.
 */
export function skipAsides({ secondOpinion } = {}) {
  const post = Worker.prototype.postMessage;
  function isUnwanted({ interval, checkAgainst, models, levels }) {
    const isOpinion = models[0] === "auto" && models.length > 1 && !levels;
    return interval || checkAgainst || (isOpinion && !secondOpinion);
  }
  // A worker gets its engine with its first real call, so that one which gets none costs little.
  const engines = new WeakMap();
  Worker.prototype.postMessage = function (message, ...rest) {
    if (message instanceof WebAssembly.Module) {
      engines.set(this, message);
    } else if (message.operation === "fitWork" && isUnwanted(message.request.options)) {
      setTimeout(() => this.dispatchEvent(new MessageEvent("message", { data: { id: message.id, answer: 3600 } })));
    } else {
      if (engines.has(this)) post.call(this, engines.get(this));
      engines.delete(this);
      post.call(this, message, ...rest);
    }
  };
}

/** Runs in the page. An idle page fits a sample five times to warm up. Nothing else fetches a sample's CSV file. */
function skipWarmUp() {
  const fetchItself = window.fetch;
  window.fetch = (address, options) =>
    /^samples\/.*\.csv$/.test(address) ? Promise.reject(new Error("No warm-up")) : fetchItself(address, options);
}

async function newProfile(options) {
  // With this limit, all the pages of one profile run in one process.
  const args = [`--disable-features=${unusedFeatures}`, `--js-flags=${briefUse}`, "--renderer-process-limit=1"];
  browser ??= chromium.launch({ executablePath: process.env.CHROMIUM, args });
  const context = await (await browser).newContext({ serviceWorkers: "block", ...options });
  context.setDefaultTimeout(patience);
  return context;
}

/** A profile whose first tab holds the compiled engine. Chromium then gives the same machine code to each later page. */
async function newWarmProfile(t) {
  const context = await newProfile();
  const holder = await context.newPage();
  await holder.goto(`${(await host(t)).address}icon.svg`);
  const engine = readdirSync(dist).find((name) => name.endsWith(".wasm"));
  await holder.evaluate(async (engine) => {
    window.engine = await WebAssembly.compile(await (await fetch(engine)).arrayBuffer());
  }, engine);
  return context;
}

let warmProfile;
const warmOrigins = new Set();

/** Storage belongs to an origin, and each host has its own. So for an origin's first visit, the warm profile is as good as new. */
async function profileFor(t, address, { ownProfile, ...options }) {
  const { origin, protocol } = new URL(address);
  if (ownProfile || Object.keys(options).length > 0 || protocol !== "http:" || warmOrigins.has(origin)) {
    const context = await newProfile(options);
    return { context, leave: () => context.close() };
  }
  warmOrigins.add(origin);
  warmProfile ??= newWarmProfile(t);
  const context = await warmProfile;
  async function leave() {
    for (const page of context.pages().slice(1)) await page.close();
  }
  return { context, leave };
}

/**
 * Opens an address with empty storage. An uncaught error or a breach of the page's policy fails the test.
 * Filling the offline cache is slow, so a test has to ask for it. So it has for the `secondOpinion` and the `warmUp`.
 * `refits` asks for both, and for the interval.
 * A test that crashes its page needs `ownProfile`, as the pages of one profile share a process.
 */
export async function visit(t, address, { before, viewport, refits, secondOpinion, warmUp = refits, ...options } = {}) {
  const { context, leave } = await profileFor(t, address, options);
  const faults = [];
  const noteError = (error) => faults.push(error.error().stack);
  const noteBreach = (message) => message.text().includes("Content Security Policy") && faults.push(message.text());
  context.on("weberror", noteError).on("console", noteBreach);
  t.after(async () => {
    await leave();
    context.off("weberror", noteError).off("console", noteBreach);
    assert.deepEqual(faults, []);
  });
  const page = await context.newPage();
  if (viewport) await page.setViewportSize(viewport);
  if (!refits) await page.addInitScript(skipAsides, { secondOpinion });
  if (!warmUp) await page.addInitScript(skipWarmUp);
  await before?.(page, faults);
  await page.goto(address);
  return page;
}

export async function openSite(t, options) {
  return visit(t, (await host(t)).address, options);
}

export function command(...args) {
  return JSON.parse(execFileSync(process.env.TAILWEIGHT_COMMAND, [...args, "--json"], { maxBuffer: 2 ** 28, stdio: "pipe" }));
}

export function scratchFile(name, contents) {
  const path = join(scratch, name);
  writeFileSync(path, contents);
  return path;
}

/** Seeded daily prices with two decimals, as [date, close] pairs. */
export function madeUpPrices(days, stepDays = 1) {
  let [state, price] = [12345, 2000];
  const uniform = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  return Array.from({ length: days }, (_, i) => {
    price *= 1 + 0.006 * Math.log(uniform() / uniform());
    return [new Date(Date.UTC(2005, 0, 3 + i * stepDays)).toISOString().slice(0, 10), price.toFixed(2)];
  });
}

export const asCsv = (rows, header = "Date,Close") => `${header}\n${rows.map((row) => row.join(",")).join("\n")}\n`;

/** For tests in which any data will do. It is read and fitted several times as fast as a sample. */
export const anyPrices = scratchFile("plain.csv", asCsv(madeUpPrices(300)));

export const give = (page, file) => page.setInputFiles("input[type=file]", file);
export const giveText = (page, name, text) => give(page, { name, mimeType: "text/csv", buffer: Buffer.from(text) });
export const button = (scope, name) => scope.getByRole("button", { name, exact: typeof name === "string" });

const inExportMenu = /^\^?(Export workbook|Daily CSV|Save file|Print|(PNG|CSV|LaTeX|Markdown) of)/;

/** Opens the Export menu that has this button, and gives the button. */
export async function unfolded(scope, name) {
  const named = scope.getByRole("button", { name, exact: typeof name === "string", includeHidden: true });
  const item = scope.locator(".export-menu:visible button").and(named);
  const opener = item.locator("xpath=../../button");
  if ((await opener.getAttribute("aria-expanded")) === "false") await opener.click();
  return item;
}

export async function press(scope, name) {
  if (!inExportMenu.test(name.source ?? name)) return button(scope, name).click();
  const item = await unfolded(scope, name);
  await item.click();
  await item.first().waitFor({ state: "hidden" });
}

export const showView = (page, name) => page.getByRole("navigation", { name: "Views" }).getByRole("link", { name }).click();
export const field = (page, label) => page.getByLabel(label, { exact: true });

export async function type(page, label, text) {
  await field(page, label).fill(text);
  await field(page, label).press("Enter");
}

export const setConfidence = (page, percent) => type(page, "Other confidence, %", String(percent));
export const showTab = (page, name) => page.getByRole("tab", { name, exact: true }).click();

/** Unfolds the history, which stays open until the page is loaded again. */
export async function openHistory(page) {
  const toggle = button(page, /^History/);
  if ((await toggle.getAttribute("aria-expanded")) === "false") await toggle.click();
}

/** Waits for a check to pass. */
export async function eventually(check) {
  for (const deadline = Date.now() + patience; ; await new Promise((wake) => setTimeout(wake, 50))) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

export const hasText = (locator, pattern) => eventually(async () => assert.match(await locator.innerText(), pattern));
export const hasCount = (locator, count) => eventually(async () => assert.equal(await locator.count(), count));
export const historyHas = (page, count) => hasCount(page.getByTestId("history-item"), count);

/** Native and wasm arithmetic differ in the last bits. */
export function assertNear(got, want, share = 1e-6) {
  assert.ok(Math.abs(got - want) <= share * Math.abs(want), `got ${got}, want ${want}`);
}

export async function shownForecast(page) {
  const read = async (name) => Number(await page.getByTestId(`forecast-${name}`).getAttribute("data-value"));
  return { var: await read("var"), es: await read("es") };
}

export function showsForecast(page, want) {
  return eventually(async () => {
    const got = await shownForecast(page);
    assertNear(got.var, want.var);
    assertNear(got.es, want.es);
  });
}

export async function downloaded(page, click) {
  const [download] = await Promise.all([page.waitForEvent("download"), click()]);
  return readFileSync(await download.path());
}

export async function shareLink(page) {
  await page.getByTestId("share").click();
  return page.getByTestId("share-link").inputValue();
}

export function tableText(page, title) {
  return page.getByRole("region", { name: title }).locator("tbody:has(tr)").innerText();
}

/** Records in `window.operations` what the page asks of its workers. */
export function recordOperations(page) {
  return page.addInitScript(() => {
    window.operations = [];
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message, ...rest) {
      window.operations.push(
        [message.operation, message.request?.options?.paths && message.request.inputs[0].name].filter(Boolean).join(" "),
      );
      post.call(this, message, ...rest);
    };
  });
}

/** The file of this name is not read until `window.release()`. */
export const holdBack = (page, slow) =>
  page.evaluate((name) => {
    const read = File.prototype.arrayBuffer;
    const released = new Promise((release) => (window.release = release));
    File.prototype.arrayBuffer = async function () {
      if (this.name === name) await released;
      return read.call(this);
    };
  }, slow);

/** No worker is given a call of this operation until `window.release()`. `window.held` counts those calls. */
export const holdCalls = (page, slow) =>
  page.evaluate((operation) => {
    const post = Worker.prototype.postMessage;
    const released = new Promise((release) => (window.release = release));
    window.held = 0;
    Worker.prototype.postMessage = function (message, ...rest) {
      if (message.operation !== operation) return post.call(this, message, ...rest);
      window.held++;
      released.then(() => post.call(this, message, ...rest));
    };
  }, slow);

export const release = (page) => page.evaluate(() => window.release());

/** Runs the quick comparison on the current series, over its last days. */
export async function quickBacktest(page, days = 30) {
  await page.locator("[data-testid=share], .start-row").first().waitFor();
  await showView(page, "Backtest");
  await type(page, "Days", String(days));
  await press(page, "Run the backtest");
  await page.getByTestId("verdict").waitFor();
}

export async function quickSimulation(page) {
  await showView(page, "Simulate");
  await type(page, "Series", "30");
  await type(page, "Days in each", "500");
  await press(page, "Run the simulation");
  await hasText(page.locator(".page-head"), /30 series of 500/);
  await hasCount(page.getByTestId("progress"), 0);
}
