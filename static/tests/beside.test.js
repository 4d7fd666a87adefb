// The user's own forecasts beside our models.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import * as h from "./harness.js";

const [header, ...rows] = readFileSync(join(h.root, "core/cmd/tailweight/testdata/pound_quantiles.csv"), "utf8")
  .trim()
  .split("\n");
const quantiles = h.scratchFile("quantiles.csv", [header, ...rows.slice(-40)].join("\n"));

async function choose(page, label, file) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), h.press(page, label)]);
  await chooser.setFiles(file);
}

const names = (page) => page.getByTestId("strips").locator(".name");

test("quantiles get ES, ask for prices, and stand beside our models in the history, a link and a script", async (t) => {
  const page = await h.visit(t, `${(await h.host(t)).address}#judge`);
  await h.give(page, quantiles);
  await h.field(page, "Add ES from your quantiles").click();
  await h.hasCount(names(page), 2);
  await h.field(page, "Combine the models").waitFor({ state: "detached" });
  await h.press(page, "Compare with our models");
  await choose(page, "Choose the file of prices", h.yen);
  await h.hasText(page.getByTestId("error"), /returns beside your forecasts differ/);
  await h.give(page, h.pound);
  await h.hasText(page.getByTestId("finding"), /^Your model q .*in 40 forecasts.* of 8/);

  await page.getByText("More settings").click();
  await h.field(page, "Combine the models").click();
  await h.press(page, "Run the backtest");
  await h.hasCount(names(page), 10);
  await h.showTab(page, "Methods");
  await h.hasText(
    page.getByTestId("methods"),
    /q and q \(plain mean\) were made outside.*ES of q .*Combined-Score.*Taylor, 2020/,
  );
  assert.match(String(await h.downloaded(page, () => h.press(page, "BibTeX"))), /@article{glosten1993.*@article{taylor2020/s);

  const shown = await page.getByTestId("strips").innerText();
  const linked = await h.visit(t, await h.shareLink(page));
  await page.reload();
  for (const other of [page, linked]) {
    await h.eventually(async () => assert.equal(await other.getByTestId("strips").innerText(), shown));
    await h.hasCount(other.getByTestId("changed"), 0);
  }
  const scripted = await page.evaluate(
    ([prices, forecasts]) => tailweight.backtest(prices, { forecasts, addEs: true, models: "Normal" }),
    [h.pound, quantiles].map((file) => readFileSync(file, "utf8")),
  );
  const want = h.command("backtest", h.pound, `--forecasts=${quantiles}`, "--add-es", "--models=Normal");
  h.assertNear(scripted.series[0].models[0].jointLoss, want.series[0].models[0].jointLoss);
});

test("a backtest takes a table in one step, at the table's level, and a table's earlier rows can be the window", async (t) => {
  const prices = h.madeUpPrices(300);
  const table = (columns, row) => h.scratchFile(`${columns}.csv`, h.asCsv(prices.map(row), `Date,${columns}`));
  const own = (i) => (i < 280 ? "" : -2.5);
  const page = await h.openSite(t);
  await h.give(page, h.scratchFile("prices.csv", h.asCsv(prices)));
  await page.getByTestId("share").waitFor();
  await h.showView(page, "Backtest");
  await choose(
    page,
    "Add your forecasts",
    table("Mine VaR 95%", ([date], i) => [date, own(i)]),
  );
  await h.hasText(page.locator(".page-head"), /prices.csv with Mine.*Backtest · 95% confidence · 20 forecasts/s);
  await h.press(page, "Remove your forecasts");
  await page.getByTestId("changed").waitFor();

  const alone = await h.visit(t, `${(await h.host(t)).address}#judge`);
  await h.give(
    alone,
    table("Close,VaR 95%", ([date, close], i) => [date, close, own(i)]),
  );
  await h.press(alone, "Compare with our models");
  await h.hasText(alone.locator(".page-head"), /Backtest · 95% confidence · 20 forecasts/);
});
