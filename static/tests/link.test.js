import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import * as h from "./harness.js";

test("a link carries the data and settings to a fresh browser", async (t) => {
  const page = await h.openSite(t);
  await h.giveText(page, "index.csv", h.asCsv(h.madeUpPrices(5000)));
  await h.setConfidence(page, 95);
  await h.type(page, "Amount", "777");
  await h.hasText(page.locator(".answer"), /95% confidence.*on 777/s);
  const link = await h.shareLink(page);
  assert.ok(link.length < 16_000, `${link.length} characters`);
  await h.hasText(page.locator(".share"), /contains the data.*too long.*Save the file/s);

  const other = await h.visit(t, link);
  assert.deepEqual(await h.shownForecast(other), await h.shownForecast(page));
  await h.hasText(other.locator(".answer"), /on 777/);
  await h.historyHas(other, 1);
  await other.reload();
  await other.getByTestId("forecast-var").waitFor();
  await h.historyHas(other, 1);

  await h.setConfidence(page, 99);
  await h.hasCount(page.getByTestId("share-link"), 0);
});

test("data too large for a link is sent as a file", async (t) => {
  const page = await h.openSite(t);
  await h.giveText(page, "long.csv", `Return\n${Array.from({ length: 120_000 }, (_, i) => Math.sin(i * i)).join("\n")}`);
  await page.getByTestId("share").click();
  await h.hasText(page.getByTestId("error"), /too large for a link.*Save file/);
});

test("a sample's link is short, and a backtest and a simulation travel too", async (t) => {
  const page = await h.openSite(t);
  await h.press(page, /Euro/);
  assert.ok((await h.shareLink(page)).length < 300);
  await h.quickBacktest(page, 30);
  const backtest = await h.visit(t, await h.shareLink(page));
  assert.equal(await h.tableText(backtest, "Leaderboard"), await h.tableText(page, "Leaderboard"));

  await h.quickSimulation(page);
  const simulation = await h.visit(t, await h.shareLink(page));
  const want = await h.tableText(page, "Errors in the ES");
  await h.eventually(async () => assert.equal(await h.tableText(simulation, "Errors in the ES"), want));
});

test("a link to long work waits for a click", async (t) => {
  const page = await h.openSite(t);
  await h.showView(page, "Simulate");
  await h.press(page, /full design/);
  await h.press(page, "Run the simulation");
  await h.press(page, "Cancel");
  const other = await h.visit(t, await h.shareLink(page), { before: h.recordOperations });
  await h.hasText(other.getByTestId("waiting"), /not run yet/);
  assert.ok(!(await other.evaluate(() => window.operations)).some((name) => name.endsWith("Block")));
  await h.press(other, "Run it");
  await other.getByTestId("progress").waitFor();
});

test("version 1 links open, and broken ones say what is wrong", async (t) => {
  const fixture = (kind) => readFileSync(join(h.root, `core/link/testdata/v1-${kind}.txt`), "utf8").trim();
  const { address } = await h.host(t);
  const page = await h.visit(t, address);
  for (const [kind, mark] of Object.entries({ forecast: "forecast-var", backtest: "verdict", simulation: "outcome" })) {
    await page.goto(`${address}#${fixture(kind)}`);
    await page.getByTestId(mark).waitFor();
  }
  const whole = fixture("forecast");
  for (const [fragment, message] of [
    [whole.slice(0, 300), /cut/],
    [whole.slice(0, 200) + (whole[200] === "A" ? "B" : "A") + whole.slice(201), /damaged/],
    [whole.replace("v1.", "v9."), /newer/],
  ]) {
    await page.goto(`${address}#${fragment}`);
    await h.hasText(page.getByTestId("error"), message);
  }
});
