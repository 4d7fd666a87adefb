import assert from "node:assert/strict";
import { test } from "node:test";
import * as h from "./harness.js";
import { fixture, item } from "./storage.js";

const keep = (page) => h.button(page, "Keep for comparison");
const isKept = (page) => keep(page).and(page.locator("[aria-pressed=true]")).waitFor();

async function columnsOf(page, title) {
  const csv = String(await h.downloaded(page, () => h.press(page, `CSV of ${title} side by side`)));
  const [head, ...rows] = csv
    .trim()
    .split("\r\n")
    .map((line) => line.split(/,(?! )/));
  return Object.fromEntries(head.map((label, i) => [label.replaceAll('"', ""), rows.map((row) => row[i])]));
}

test("kept forecasts and backtests stay as they were, and give the command's numbers", async (t) => {
  const file = h.scratchFile("stock.csv", h.asCsv(h.madeUpPrices(400)));
  const page = await h.openSite(t);
  await h.give(page, file);
  await h.field(page, "Model").selectOption("Historical");
  await page.getByText("More settings").click();
  // Without Enter, the window counts only as the button is pressed, when the answer on screen is outdated.
  await h.field(page, "Window").fill("100");
  await keep(page).click();
  await isKept(page);
  await keep(page).click();
  await page.getByText("This analysis was removed from Side by side.").waitFor();
  await keep(page).dblclick();
  await h.type(page, "Window", "abc");
  await keep(page).click();
  await page.getByText("Nothing was kept, because the value in “Window” can’t be used.").waitFor();
  await isKept(page);
  await h.type(page, "Window", "9999");
  await page.getByTestId("error").waitFor();
  await keep(page).click();
  await page.getByText("Nothing was kept, because these settings have no answer.").waitFor();
  await h.type(page, "Window", "150");
  await h.hasText(page.locator(".page-head"), /150 returns/);
  await h.historyHas(page, 2);

  // This entry is ticked after its confidence has changed, but before the answer to that.
  await h.showView(page, "Backtest");
  await h.press(page, "95%");
  await h.openHistory(page);
  await item(page, "window 150").getByRole("checkbox").check();
  await h.showView(page, "Forecast");
  await h.historyHas(page, 3);

  await h.showView(page, "Backtest");
  await page.getByText(/^Models: /).click();
  await h.press(page, "None");
  await page.getByRole("checkbox", { name: "Historical", exact: true }).check();
  await h.quickBacktest(page, 50);
  await h.type(page, "Days", "60");
  await (await h.unfolded(page, "CSV of Leaderboard")).dispatchEvent("click");
  await page.getByText("Nothing was copied or saved, because this result is from before the settings changed.").waitFor();
  await keep(page).click();
  await h.hasText(page.locator(".page-head"), /60 forecasts/);
  await h.showView(page, "Side by side");
  await page.getByLabel("Try other window sizes").fill("150, 200 and 9999");
  await h.press(page, "Add the rows");
  await h.hasText(
    page.getByTestId("warnings"),
    /150 is already in the table.*forecast with a window of 9,999 was left out.*backtest with a window of 9,999/s,
  );
  await h.historyHas(page, 7);

  await page.reload();
  const asked = [file, "--defaults=3", "--models=Historical"];
  const forecasts = await columnsOf(page, "Forecasts");
  assert.deepEqual(Object.keys(forecasts), ["Window", "VaR, %", "ES, %"]);
  assert.deepEqual(forecasts.Window, ["100", "150", "200"]);
  for (const [i, window] of forecasts.Window.entries())
    h.assertNear(Number(forecasts["VaR, %"][i]), h.command("fit", ...asked, `--window=${window}`).models[0].var);
  const backtests = await columnsOf(page, "Backtests");
  assert.deepEqual(backtests.Window, ["150", "200"]);
  for (const [i, window] of backtests.Window.entries()) {
    const [want] = h.command("backtest", ...asked, `--window=${window}`, "--days=60", "--alpha=0.05").series[0].models;
    h.assertNear(Number(backtests.Kupiec[i]), want.tests.kupiec.p);
  }
  await h.hasText(page.getByRole("region", { name: "95% VaR, Historical" }).locator(".u-legend"), /Window 150.*Window 200/s);

  const rows = page.getByRole("region", { name: "Forecasts side by side" }).locator("tbody tr");
  await h.openHistory(page);
  await h.press(item(page, "window 100"), /^Delete/);
  await h.hasCount(rows, 2);
  await h.press(page, "Undo");
  await h.hasCount(rows, 3);
  await h.press(page, "Remove Window 100");
  await h.hasCount(rows, 2);

  await h.showView(page, "Forecast");
  for (const confidence of ["99%", "95%", "99%"]) {
    await h.press(page, confidence);
    await keep(page).click();
    await isKept(page);
  }
  await h.showView(page, "Side by side");
  await h.hasCount(rows.filter({ hasText: "99%" }), 1);
});

test("a stored comparison opens, with analyses of the first two releases", async (t) => {
  const before = (page) =>
    page.addInitScript((text) => localStorage.setItem("tailweight compared", text), fixture("compared-v1.json"));
  const page = await h.openSite(t, { before });
  await h.giveText(page, "first.json", fixture("saved-v1.json"));
  await h.historyHas(page, 4);
  await h.giveText(page, "second.json", fixture("saved-v2.json"));
  await h.historyHas(page, 9);
  await h.showView(page, "Side by side 6");
  const stored = [1, 2].flatMap((version) =>
    JSON.parse(fixture(`saved-v${version}.json`)).analyses.map(({ analysis }) => analysis),
  );
  const results = (...kinds) => stored.filter(({ kind, result }) => kinds.includes(kind) && result).map(({ result }) => result);
  const forecasts = await columnsOf(page, "Forecasts");
  assert.deepEqual(
    forecasts["ES, %"],
    results("forecast").map(({ models }) => String(models[0].es)),
  );
  assert.deepEqual(forecasts.Horizon, ["1 day", "10 days"]);
  const models = results("backtest", "judge").flatMap(({ series }) => series.flatMap(({ models }) => models));
  assert.deepEqual(
    (await columnsOf(page, "Backtests")).Violations,
    models.map(({ violations }) => String(violations)),
  );
  await h.hasText(page.getByTestId("warnings"), /its backtest has not finished/);
  await h
    .button(page, /^Remove all \d+ rows of this backtest/)
    .first()
    .click();
  await page.getByText(/rows are one backtest, so all were removed/).waitFor();
  await h.press(page, "Put back");

  await h.openHistory(page);
  await item(page, "mine.csv").getByRole("button").first().click();
  await isKept(page);
  await page.getByText("Advanced").click();
  await h.type(page, "Seed", "2");
  await h.historyHas(page, 10);
});
