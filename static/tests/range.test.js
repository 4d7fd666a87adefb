import assert from "node:assert/strict";
import { test } from "node:test";
import * as h from "./harness.js";

const closes = h.madeUpPrices(401);
const bars = closes.map(([date, close], i) => {
  const ends = [Number(close), Number(closes[Math.max(0, i - 1)][1])];
  return [date, (Math.max(...ends) + 1 + (i % 7)).toFixed(2), (Math.min(...ends) - 1 - (i % 5)).toFixed(2), close];
});
const file = h.scratchFile("bars.csv", h.asCsv(bars, "Date,High,Low,Close"));
const fit = (...flags) => h.command("fit", file, "--defaults=3", ...flags).models[0];
const offered = (page) => h.field(page, "Model").locator("option[value=WQ-Range]");

test("WQ-Range is offered with highs and lows, which a link carries only if its models use them", async (t) => {
  const page = await h.openSite(t, { secondOpinion: true });
  await h.give(page, file);
  const ranged = fit();
  assert.equal(ranged.name, "WQ-Range");
  await h.showsForecast(page, ranged);
  await h.hasText(page.getByTestId("model-line"), /our extension.*uses more data than the paper’s models/s);
  await h.showTab(page, "Working");
  await h.hasText(page.getByTestId("methods"), /true range.*extension.*uses more data/);
  const withRanges = await h.shareLink(page);
  const saved = await h.downloaded(page, () => h.press(page, "Save file"));

  await h.field(page, "Model").selectOption("Historical");
  await h.showsForecast(page, fit("--models=Historical"));
  await h.hasText(page.locator(".opinion"), /WQ-Range/);
  const without = await h.shareLink(page);
  assert.ok(without.length < withRanges.length / 2, `${without.length} characters beside ${withRanges.length}`);

  // From the store, a new fit still has them.
  await h.historyHas(page, 1);
  await page.reload();
  await h.field(page, "Model").selectOption("WQ-Range");
  await h.showsForecast(page, ranged);
  await h.field(page, "Model").selectOption("Historical");
  await h.quickBacktest(page, 20);
  const verdict = await page.getByTestId("strips").innerText();
  assert.match(verdict, /WQ-Range/);
  const backtest = await h.shareLink(page);
  assert.ok(backtest.length > 2 * without.length);
  await page.close();

  const other = await h.visit(t, without);
  await h.showsForecast(other, fit("--models=Historical"));
  await h.field(other, "Model").waitFor();
  assert.equal(await offered(other).count(), 0);
  await other.goto(withRanges);
  await h.showsForecast(other, ranged);
  await h.giveText(other, "mine.tailweight.json", saved);
  await h.historyHas(other, 3);
  await h.press(other, "99%");
  await h.showsForecast(other, fit("--alpha=0.01"));
});
