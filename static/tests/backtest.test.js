import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import * as h from "./harness.js";

test("one worker and two agree exactly, and with the command", async (t) => {
  const page = await h.openSite(t);
  const options = { models: ["paper"], window: 500, start: "2008-09-01", days: 60 };
  const run = (workers) =>
    page.evaluate(([csv, given]) => tailweight.backtest(csv, given), [readFileSync(h.pound, "utf8"), { ...options, workers }]);
  const alone = await run(1);
  assert.deepEqual(await run(2), alone);
  const [want] = h.command("backtest", h.pound, ...Object.entries(options).map(([name, value]) => `--${name}=${value}`)).series;
  assert.deepEqual(alone.series[0].dates, want.dates);
  want.models.forEach((model, i) => {
    h.assertNear(alone.series[0].models[i].jointLoss, model.jointLoss, model.name.includes("-Add-") ? 0.01 : 1e-4);
  });
});

test("the results lead with a verdict, sort, and explain themselves", async (t) => {
  const page = await h.openSite(t);
  await h.give(page, h.pound);
  await h.quickBacktest(page, 10);
  const models = "WQ-Beta-3-AS,SA-No-BC-3-AS,ES-CAViaR-Mult-AS,GARCH-t,GJR-GARCH-t,Historical,EWMA-Normal";
  const [want] = h.command("backtest", h.pound, "--days=10", `--models=${models}`).series;
  assert.equal(await page.getByTestId("verdict").innerText(), want.verdict[0]);

  const board = page.getByRole("region", { name: "Leaderboard" });
  const byLoss = want.models.toSorted((a, b) => a.jointLoss - b.jointLoss).map(({ name }) => name);
  assert.deepEqual(await board.locator("tbody th").allInnerTexts(), byLoss);
  await h.press(board, "Joint loss");
  await h.press(board, /^Joint loss/);
  await h.eventually(async () => assert.deepEqual(await board.locator("tbody th").allInnerTexts(), byLoss.toReversed()));
  await h.press(board, "Explain Set, R");
  await h.hasText(board.getByRole("status"), /75% model confidence set/);
  await h.hasText(page.getByRole("region", { name: "Tests of each model" }).locator(".footnotes"), /violation/);
  await h.field(page, "Against").selectOption("GARCH-t");
  await page.getByRole("heading", { name: "Cumulative joint loss against GARCH-t" }).waitFor();
});

test("a run can be cancelled, and a closed tab resumes to the same result", async (t) => {
  const page = await h.openSite(t);
  await h.give(page, h.pound);
  await page.getByTestId("forecast-var").waitFor();
  await h.showView(page, "Backtest");
  await h.press(page, /2008 design/);
  await h.press(page, "Run the backtest");
  await h.hasText(page.getByTestId("progress"), /% done, about .* left/);
  await page.getByRole("region", { name: "Forecasts so far" }).locator("canvas").waitFor();
  await h.press(page, "Cancel");
  await h.hasText(page.getByTestId("waiting"), /unfinished/);
  // Renaming waits its turn behind the blocks' writes.
  await h.openHistory(page);
  await h.press(page.getByTestId("history-item").first(), /^Rename/);
  await h.type(page, "New name", "Crisis");
  await h.hasText(page.getByTestId("history-item").first(), /Crisis\s+Unfinished/);

  const later = await page.context().newPage();
  await h.recordOperations(later);
  await later.goto(page.url());
  await page.close();
  await h.openHistory(later);
  await later.getByTestId("history-item").first().click();
  await h.press(later, "Resume");
  await later.getByTestId("verdict").waitFor({ timeout: 180_000 });
  const blocksRun = (await later.evaluate(() => window.operations)).filter((name) => name === "runBacktestBlock").length;
  assert.ok(blocksRun > 0 && blocksRun < 16, `${blocksRun} of 16 blocks ran after the resume`);
  const resumed = JSON.parse(await h.downloaded(later, () => h.press(later, "Save file"))).analyses[0].analysis;
  const whole = await later.evaluate(
    ([csv, options]) => tailweight.backtest(csv, options),
    [readFileSync(h.pound, "utf8"), resumed.settings],
  );
  assert.deepEqual(resumed.result.series[0].models, whole.series[0].models);
});

test("several series get the paper's table, and models are picked by family", async (t) => {
  const page = await h.openSite(t);
  await h.give(page, [h.pound, h.scratchFile("recent.csv", h.asCsv(h.madeUpPrices(900)))]);
  await page.getByText("Backtest now has 2 series").waitFor();
  await h.showView(page, "Backtest");
  await h.hasText(h.button(page, /2008 design/), /Needs daily data/);
  await page.getByText("Models: 7 chosen").click();
  await h.field(page, "CARE").check();
  await h.field(page, "Textbook").uncheck();
  await h.type(page, "Days", "2000");
  await h.hasText(page.locator(".start-row"), /recent\.csv.*only 0 returns/);
  await h.type(page, "Days", "30");
  await h.press(page, "Run the backtest");
  const table = page.getByRole("region", { name: "Joint loss across the series" });
  await h.hasText(table, /USD_per_GBP\.csv.*recent\.csv.*Mean loss.*Mean rank.*In set.*CARE-SAV/s);
  assert.equal(await table.locator("tbody tr").count(), 7);
  await h.field(page, "Series shown").selectOption("recent.csv");
  await h.hasText(page.getByRole("region", { name: "Verdict" }), /of 30 forecasts/);
});
