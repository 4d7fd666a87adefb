import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import * as h from "./harness.js";

async function dropReloadAndReopen(t, file) {
  const [want] = h.command("fit", file).models;
  const page = await h.openSite(t, { before: h.recordOperations });
  const files = await page.evaluateHandle(
    (text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], "prices.csv"));
      return transfer;
    },
    readFileSync(file, "utf8"),
  );
  await h.eventually(async () => {
    await page.dispatchEvent("h1", "dragover", { dataTransfer: files });
    assert.ok(await page.getByText("Drop to see the forecast").isVisible());
  });
  await page.dispatchEvent("h1", "drop", { dataTransfer: files });
  await h.showsForecast(page, want);
  await h.historyHas(page, 1);
  assert.ok((await page.evaluate(() => window.operations)).includes("fit prices.csv"));

  await page.reload();
  await h.showsForecast(page, want);
  assert.ok(!(await page.evaluate(() => window.operations)).includes("fit prices.csv"), "a saved analysis is not refitted");
}

test("a dropped file gives the command's numbers, and is there after a reload", (t) => dropReloadAndReopen(t, h.pound));
test("so does the S&P 500", h.needsOutsideData, (t) => dropReloadAndReopen(t, h.outsideFile("data/indices/SP500.csv")));

test("a sample takes one click, and the answer is said in words and money", async (t) => {
  const [want] = h.command("fit", h.pound).models;
  const page = await h.openSite(t);
  await h.press(page, /British pound/);
  await h.showsForecast(page, want);
  await h.hasText(page.locator(".answer"), /day after 29 Nov 2024.*2\.5% chance, about 1 in 40/s);
  await h.type(page, "Amount", "1,000,000");
  await h.hasText(page.getByTestId("money-es"), RegExp(Math.round(1e6 * (1 - Math.exp(want.es / 100))).toLocaleString("en-US")));
});

test("every control refits, the newest answer wins, and the history stays one entry", async (t) => {
  const page = await h.openSite(t);
  await h.give(page, h.yen);
  await h.field(page, "Model").selectOption("WQ-UNC");
  await page.getByText("More settings").click();
  await h.field(page, "Quantile model").selectOption("SAV");
  for (const m of [50, 49, 30, 48, 4]) await h.field(page, "Quantiles, M").fill(String(m));
  for (const confidence of [90, 99, 95]) await h.setConfidence(page, confidence);
  await h.type(page, "Window", "700");
  await h.type(page, "Lowest level, %", "2");
  await h.type(page, "Persistence cap", "0.6");
  await h.field(page, "Forecast date").fill("2008-10-01");
  const flags = ["--alpha=0.05", "--window=700", "--lowest=0.02", "--cap=0.6", "--before=2008-10-01"];
  const [weighted, rival] = h.command("fit", h.yen, "--models=WQ-UNC-4-SAV,GJR-GARCH-t", ...flags).models;
  await h.showsForecast(page, weighted);
  await h.hasText(page.getByTestId("conventions"), /cap of 0\.6/);
  await h.field(page, "Model").selectOption("GJR-GARCH-t");
  await h.showsForecast(page, rival);
  await h.hasCount(h.field(page, "Quantiles, M"), 0);
  await h.historyHas(page, 1);
});

test("bad input gets a plain message and leaves the analysis on screen", async (t) => {
  const page = await h.openSite(t);
  await h.give(page, h.pound);
  const before = await h.shownForecast(page);
  const prices = h.madeUpPrices(300);
  for (const [text, message] of [
    ["", /empty/],
    [h.asCsv(prices.map(([date]) => [date, 5])), /constant/],
    [h.asCsv(prices.slice(0, 50)), /only 49 returns.*at least 100/],
    [h.asCsv(prices.map(([date]) => [date, "up"])), /number/],
    ["<!DOCTYPE html><html><body>Too many requests</body></html>", /web page|HTML/],
  ]) {
    await h.giveText(page, "bad.csv", text);
    await h.hasText(page.getByTestId("error"), message);
    assert.deepEqual(await h.shownForecast(page), before);
  }
  await page.getByText("More settings").click();
  await h.type(page, "Window", "99999");
  await h.hasText(page.getByTestId("error"), /limit of 50000/);
  await h.historyHas(page, 1);
});

test("a worker that dies is reported and replaced", async (t) => {
  const page = await h.openSite(t);
  await h.give(page, h.pound);
  await h.historyHas(page, 1);
  for (const worker of page.workers()) {
    await worker.evaluate(() => {
      self.tailweightCall = () => {
        throw new WebAssembly.RuntimeError("out of memory");
      };
    });
  }
  await h.setConfidence(page, 95);
  await h.hasText(page.getByTestId("error"), /stopped unexpectedly/);
  await h.setConfidence(page, 99);
  await h.showsForecast(page, h.command("fit", h.pound, "--alpha=0.01", "--models=auto").models[0]);
  await h.hasCount(page.getByTestId("error"), 0);
});

test("loading shows progress, and a failed load can be tried again", async (t) => {
  let refuse;
  const held = new Promise((release) => {
    refuse = release;
  });
  const before = (page) => page.route("**/*.wasm", (route) => held.then(() => route.abort()), { times: 2 });
  const page = await h.openSite(t, { before });
  await page.getByLabel("Loading the calculator").waitFor();
  refuse();
  await h.hasText(page.getByTestId("error"), /could not be loaded/);
  await h.give(page, h.pound);
  await h.showsForecast(page, h.command("fit", h.pound).models[0]);
});

test("a chart opens on the last year, zooms and tells its values", async (t) => {
  const page = await h.openSite(t);
  await h.give(page, h.pound);
  const chart = page.getByRole("region", { name: "Returns with the fitted" });
  const yearAtLeft = async () => {
    await chart.locator(".u-over").hover({ position: { x: 3, y: 50 } });
    await chart.locator(".u-over").hover({ position: { x: 2, y: 50 } });
    return Number(/\d{4}/.exec(await chart.locator(".u-legend").innerText())?.[0]);
  };
  await h.eventually(async () => assert.equal(await yearAtLeft(), 2023));
  await h.press(chart, "Zoom in");
  await h.eventually(async () => assert.equal(await yearAtLeft(), 2024));
  for (let presses = 0; presses < 6; presses++) await h.press(chart, "Zoom out");
  await h.eventually(async () => assert.equal(await yearAtLeft(), 1999));
});

test("window.tailweight gives the command's JSON and saves nothing", async (t) => {
  const page = await h.openSite(t);
  const text = readFileSync(h.pound, "utf8");
  const want = h.command("fit", h.pound, "--models=all", "--window=1000");
  const got = await page.evaluate((csv) => tailweight.fit(csv, { models: ["all"], window: 1000, column: "Close" }), text);
  assert.deepEqual(got.window, want.window);
  want.models.forEach((model, i) => {
    assert.deepEqual(Object.keys(got.models[i]), Object.keys(model));
    h.assertNear(got.models[i].es, model.es, 1e-4);
  });
  await assert.rejects(
    page.evaluate((csv) => tailweight.fit(csv, { windw: 5 }), text),
    /no option called "windw"/,
  );
  await assert.rejects(
    page.evaluate((csv) => tailweight.fit(csv, { alpha: "low" }), text),
    /option alpha/,
  );
  await page.reload();
  await h.give(page, h.yen);
  await h.historyHas(page, 1);
});
