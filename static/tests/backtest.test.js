import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import * as h from "./harness.js";
import { holdBlocks } from "./storage.js";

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

test("a result too large to cross at once arrives whole", async (t) => {
  const page = await h.openSite(t);
  const options = {
    models: ["Normal", "EWMA-Normal", "Historical", "SA-BC-2-SAV", "SA-No-BC-2-SAV"],
    window: 250,
    refit: 1000,
    resamples: 100,
  };
  const outline = ({ series }) =>
    series.map(({ models }) => models.map((model) => [model.name, model.var.length, model.violations]));
  const files = [h.pound, h.yen];
  const got = await page.evaluate(
    async ([texts, given]) => JSON.stringify(await tailweight.backtest(texts, given)),
    [files.map((file) => readFileSync(file, "utf8")), options],
  );
  const want = h.command("backtest", ...files, ...Object.entries(options).map(([name, value]) => `--${name}=${value}`));
  assert.deepEqual(outline(JSON.parse(got)), outline(want));
});

const quick = "--models=auto,WQ-Beta-3-AS,WQ-Steady,GJR-GARCH-t,EWMA-Normal,Historical,Normal";
const verdict = (page) => page.getByRole("region", { name: "Verdict" });
const strip = (page, name) => page.getByTestId("strips").getByRole("button", { name: new RegExp(`^${name} `) });

test("the verdict leads, beside the controls, and each strip marks a model's violations", async (t) => {
  const page = await h.openSite(t, { viewport: { width: 1366, height: 768 } });
  await h.give(page, h.pound);
  await page.getByTestId("share").waitFor();
  await h.showView(page, "Backtest");
  await page.getByText("Period and window").click();
  await h.field(page, "First forecast").fill("2007-01-02");
  await h.type(page, "Days between fits", "25");
  await h.type(page, "Days", "600");
  await h.press(page, "Run the backtest");
  const [want] = h.command("backtest", h.pound, "--start=2007-01-02", "--days=600", "--refit=25", quick).series;
  assert.equal(await page.getByTestId("verdict").innerText(), want.verdict[0]);
  assert.equal(await page.getByTestId("finding").innerText(), `Your model ${want.verdict[1]}`);
  await page.evaluate(() => scrollTo(0, 0));
  for (const part of [page.getByTestId("strips"), h.button(page, "Run the backtest")]) {
    const { y, height } = await part.boundingBox();
    assert.ok(y + height < 768);
  }

  const historical = want.models.find(({ name }) => name === "Historical");
  const marks = (await strip(page, "Historical").locator("path").getAttribute("d")).match(/(?<=M)\d+/g);
  const days = want.returns.flatMap((r, day) => (r < historical.var[day] ? day : []));
  assert.deepEqual(
    marks.map((x) => Math.floor((x / 2000) * 600)),
    days,
  );
  await h.hasText(strip(page, "Historical"), /Failed: too many violations, violations in clusters/);
  await strip(page, "Historical").click();
  await h.hasText(page.getByTestId("finding"), /^Historical failed.* Starting at 2008-[-\d]+, it had \d+ violations within/);
  await page.getByRole("heading", { name: "Historical: forecasts and returns" }).waitFor();

  const board = page.getByRole("region", { name: "Leaderboard" });
  const byLoss = want.models.toSorted((a, b) => a.jointLoss - b.jointLoss).map(({ name }) => name);
  await h.eventually(async () => assert.deepEqual(await board.locator("tbody th").allInnerTexts(), byLoss));
  await h.hasText(
    board,
    /Historical[\s\d.]+Failed: too many violations, violations in clusters, losses larger than ES\s+Binomial test, p\s<\s0.001/,
  );
  assert.doesNotMatch(await board.innerText(), /Joint loss/);
  await h.press(board, "More columns");
  await h.press(board, "Joint loss");
  await h.press(board, /^Joint loss/);
  await h.eventually(async () => assert.deepEqual(await board.locator("tbody th").allInnerTexts(), byLoss.toReversed()));
  await h.press(board, "Explain Set, R");
  await h.hasText(board.getByRole("status"), /75% model confidence set/);
  await h.showTab(page, "Loss over time");
  await h.field(page, "Against").selectOption("GJR-GARCH-t");
  await page.getByRole("heading", { name: "Cumulative joint loss against GJR-GARCH-t" }).waitFor();
  await h.showTab(page, "Methods");
  await h.hasText(page.getByTestId("methods"), /WQ-Steady is Tailweight’s extension, not Storti and Wang’s.*every 25 days/);
  assert.doesNotMatch(await page.locator("main").innerText(), /\b(0|no) (unusable )?forecasts/);

  await h.hasCount(page.getByTestId("changed"), 0);
  await h.setConfidence(page, 99);
  await h.hasText(page.getByTestId("changed"), /before the settings changed/);
});

test("one click tries a forecast out on a year of prices, at its level", async (t) => {
  const page = await h.openSite(t);
  const file = h.scratchFile("year.csv", h.asCsv(h.madeUpPrices(251)));
  await h.give(page, file);
  await page.getByTestId("share").waitFor();
  await h.setConfidence(page, 99);
  const [forecast] = h.command("fit", file, "--alpha=0.01", "--models=auto").models;
  await h.showsForecast(page, forecast);
  await h.press(page, "Would this have worked?");
  const [want] = h.command(
    "backtest",
    file,
    "--alpha=0.01",
    "--models=WQ-Steady,GJR-GARCH-t,EWMA-Normal,Historical,Normal",
  ).series;
  assert.equal(await page.getByTestId("finding").innerText(), `Your model ${want.verdict[1]}`);
  await h.hasText(verdict(page), /in 125 forecasts.*This period is too short/s);
  await h.hasText(page.locator(".page-head"), /99%/);
  await page.reload();
  await page.getByTestId("verdict").waitFor();
  await page.goBack();
  await h.showsForecast(page, forecast);
  await page.goForward();

  await h.field(page, "Compare").selectOption("Quick comparison");
  await h.hasText(page.locator(".start-row"), /WQ-Beta-3-AS can’t run/);
  await h.press(page, "Run the backtest");
  await h.hasText(page.getByTestId("warnings"), /WQ-Beta-3-AS was left out.*needs at least 500/);
  await h.field(page, "Compare").selectOption("The textbook models");
  await h.hasText(page.locator(".start-row"), /^Run the backtest\s+9 models.*EVT and EVT-GJR can’t run/s);
  await h.press(page, "Add WQ-Steady, which can run here");
  await h.hasText(page.locator(".start-row"), /10 models/);
});

test("a portfolio's backtest at a horizon, on an expanding window, is the command's", async (t) => {
  const page = await h.openSite(t);
  await h.give(page, [h.pound, h.yen]);
  await h.press(page, "Make a portfolio");
  await h.showView(page, "Backtest");
  await h.type(page, "Weight of JPY_per_USD.csv", "-30");
  await h.press(page, "5 days");
  for (const fold of ["Period and window", "Conventions"]) await page.getByText(fold, { exact: true }).click();
  await h.field(page, "The window").selectOption("Expands");
  await h.field(page, "Mean").selectOption("sample");
  await h.type(page, "Window", "300");
  await h.type(page, "Days", "30");
  await h.press(page, "Run the backtest");
  await page.getByText("The data and the conventions").click();
  await h.hasText(verdict(page), /weight -0.3\..*simple returns\. The window's mean is taken out/s);
  const flags = [
    "--defaults=3",
    "--weights=0.5,-0.3",
    "--horizon=5",
    "--expanding",
    "--mean=sample",
    "--window=300",
    "--days=30",
  ];
  const [want] = h.command("backtest", h.pound, h.yen, ...flags, quick).series;
  const [shown] = JSON.parse(await h.downloaded(page, () => h.press(page, "Save file"))).analyses[0].analysis.result.series;
  assert.equal(shown.returns.length, 6);
  for (const [i, model] of want.models.entries()) h.assertNear(shown.models[i].es[5], model.es[5], 1e-3);
});

test("a run can be cancelled, and a closed tab resumes to the same result", async (t) => {
  const page = await h.openSite(t, { before: holdBlocks });
  await h.give(page, h.pound);
  await page.getByTestId("forecast-var").waitFor();
  await h.showView(page, "Backtest");
  await h.field(page, "Compare").selectOption("The paper’s 2008 design");
  await h.hasText(page.locator(".start-row"), /40 models.*400 /s);
  // That leaves three blocks of 25 days, and the run stops after the first.
  await h.type(page, "Days", "55");
  await page.evaluate(() => (window.heldBlock = 1));
  await h.press(page, "Run the backtest");
  await h.hasText(page.getByTestId("progress"), /33% done, about .* left/);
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
  await later.getByTestId("verdict").waitFor();
  const blocksRun = (await later.evaluate(() => window.operations)).filter((name) => name === "runBacktestBlock").length;
  assert.equal(blocksRun, 2);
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
  await page.getByText("2 series are open").waitFor();
  await h.showView(page, "Backtest");
  await h.hasText(h.field(page, "Compare"), /2008 design \(needs days/);
  await page.getByText("Models: 6 and the automatic choice").click();
  await h.field(page, "CARE").check();
  await h.field(page, "Normal").uncheck();
  await h.type(page, "Days", "2000");
  await h.hasText(page.locator(".start-row"), /recent\.csv.*only 0 returns/);
  await h.type(page, "Days", "30");
  await h.press(page, "Run the backtest");
  const table = page.getByRole("region", { name: "Joint loss across the series" });
  await h.hasText(table, /USD_per_GBP\.csv.*recent\.csv.*Mean loss.*Mean rank.*In set.*CARE-SAV/s);
  // The two series get different models from auto, so it has a row beside the seven.
  const names = await table.locator("tbody th").allInnerTexts();
  assert.ok(names.length === 8 && names.includes("auto"), String(names));
  await h.hasText(page.getByTestId("finding"), /^Your model WQ-Beta-3-AS/);
  await h.field(page, "Series shown").selectOption("recent.csv");
  await h.hasText(page.getByTestId("finding"), /^Your model WQ-Steady.*in 30 forecasts/);
  await h.showTab(page, "All tests");
  await h.hasText(page.getByRole("region", { name: "Tests of each model" }).locator(".footnotes"), /violation/);
});
