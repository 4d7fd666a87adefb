// What makes the page quick has a slower way to fall back on. These tests see that the quick way is taken.
import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync, truncateSync } from "node:fs";
import { createServer } from "node:http";
import { test } from "node:test";
import sirv from "sirv";
import * as h from "./harness.js";
import { copyOf, fileIn } from "./releases.js";

function recordFetches() {
  const fetchItself = window.fetch;
  window.fetched = [];
  window.fetch = (address, options) => {
    window.fetched.push(address);
    return fetchItself(address, options);
  };
}

function recordChartTexts() {
  window.chartTexts = [];
  const { fillText } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.fillText = function (text, ...place) {
    window.chartTexts.push(text);
    fillText.call(this, text, ...place);
  };
}

function recordFirstCalls() {
  window.calls = [];
  const post = Worker.prototype.postMessage;
  Worker.prototype.postMessage = function (message, ...rest) {
    const { operation, request } = message;
    const isAnswered = !!document.querySelector("[data-testid=forecast-var]");
    const isWatched = operation === "timeline" || request?.options?.paths;
    if (isWatched && request.inputs[0].name === "own.csv") window.calls.push(isAnswered ? `late ${operation}` : operation);
    post.call(this, message, ...rest);
  };
}

test("the engine is fetched once, with its progress shown, and a sample needs no reading", async (t) => {
  const engine = readFileSync(fileIn(h.dist, /wasm$/));
  const half = engine.length >> 1;
  const serve = sirv(h.dist);
  const begun = [];
  const server = createServer((request, response) => {
    if (!request.url.endsWith(".wasm")) return serve(request, response);
    response.writeHead(200, { "content-type": "application/wasm" }).write(engine.subarray(0, half));
    begun.push(response);
  }).listen(0, "127.0.0.1");
  t.after(() => server.close().closeAllConnections());
  await once(server, "listening");
  const before = (page) => Promise.all([page.addInitScript(recordFetches), h.recordOperations(page)]);
  const page = await h.visit(t, `http://127.0.0.1:${server.address().port}/`, { before });
  await h.press(page, /yen/);
  const progress = page.getByLabel("Loading the calculator");
  await h.eventually(async () => assert.equal((await progress.evaluate(({ value }) => value)).toFixed(1), "0.5"));
  await h.hasText(page.getByTestId("opening"), /Downloading the calculator: (4[89]|50)%/);
  begun[0].end(engine.subarray(half));
  await h.showsForecast(page, h.command("fit", h.yen).models[0]);
  await h.hasCount(progress, 0);
  assert.equal(begun.length, 1);
  assert.deepEqual((await page.evaluate(() => window.fetched)).slice(1), ["samples/JPY_per_USD.json"]);
  assert.ok(!(await page.evaluate(() => window.operations)).includes("read"));
});

test("an engine that is cut between two of its sections is refused", async (t) => {
  const folder = copyOf(h.dist);
  const file = fileIn(folder, /wasm$/);
  const engine = readFileSync(file);
  // The last section begins a few bytes before its name.
  const ends = [3, 4, 5, 6, 7].map((length) => engine.lastIndexOf("producers") - length);
  const end = ends.find((place) => WebAssembly.validate(engine.subarray(0, place)));
  assert.ok(end);
  truncateSync(file, end);
  const page = await h.visit(t, (await h.host(t, folder)).address);
  await h.hasText(page.getByTestId("error"), /did not arrive whole/);
});

test("an idle page rehearses unseen, and a pressed control waits for its answer but not past other input", async (t) => {
  const page = await h.openSite(t, { before: (tab) => tab.addInitScript(recordChartTexts), warmUp: true });
  await page.waitForFunction(() => window.chartTexts.some((text) => text.startsWith("VaR")));
  await h.hasCount(page.locator("canvas, .forecast"), 0);
  await page.evaluate(recordFirstCalls);
  const own = h.scratchFile("own.csv", h.asCsv(h.madeUpPrices(600)));
  await h.give(page, own);
  await page.locator(".main-chart canvas").waitFor();
  const calls = await page.evaluate(() => window.calls);
  assert.deepEqual(calls, ["fit", "timeline"], "the chart's returns are asked for once, before the answer");
  await h.historyHas(page, 1);

  await page.getByRole("button", { name: "95%", exact: true }).waitFor();
  const pressed = await page.getByRole("button", { name: "95%", exact: true }).evaluate(async (button) => {
    button.click();
    // No timer and no answer can come between these steps.
    for (let step = 0; step < 100; step++) await undefined;
    const atFirst = button.ariaPressed;
    document.querySelector(".amount-and-date input").dispatchEvent(new InputEvent("beforeinput"));
    return [atFirst, button.ariaPressed];
  });
  assert.deepEqual(pressed, ["false", "true"]);
  await h.showsForecast(page, h.command("fit", own, "--defaults=3", "--models=auto", "--alpha=0.05").models[0]);

  // An answer is saved a moment after it is shown. Its entry, opened in that moment, must have it already.
  await h.press(page, /^History/);
  await page.evaluate(() => {
    const open = (_, watcher) => {
      watcher.disconnect();
      document.querySelector("[data-testid=history-item] .entry").click();
    };
    new MutationObserver(open).observe(document.querySelector("[data-testid=forecast-var]"), { attributeFilter: ["data-value"] });
  });
  await h.press(page, "99%");
  await h.hasText(page.getByTestId("history-item"), /99% VaR/);
  await page.locator(".board[aria-busy=false]").waitFor();
  await h.showsForecast(page, h.command("fit", own, "--defaults=3", "--models=auto", "--alpha=0.01").models[0]);
});
