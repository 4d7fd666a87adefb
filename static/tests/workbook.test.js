import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { inflateRawSync } from "node:zlib";
import * as h from "./harness.js";

const exported = (page) => h.downloaded(page, () => h.press(page, "Export workbook"));

const partOf = (file, name) => String(inflateRawSync(file.subarray(file.indexOf(name) + name.length)));
/** The texts stand in the order of their first use. */
const warningsOf = (file) => partOf(file, "xl/sharedStrings.xml").match(/Warnings, at(.*)How to use this workbook/s)?.[1] ?? "";

/** Gives the formula and the stored value of a cell of the first sheet. */
function cellOf(file, address) {
  const sheet = partOf(file, "xl/worksheets/sheet1.xml");
  const [, formula, value] = sheet.match(new RegExp(`<c r="${address}"[^>]*><f>(.*?)</f><v>(.*?)</v>`));
  return { formula, value: Number(value) };
}

test("the single file exports a forecast and a backtest as workbooks with formulas", async (t) => {
  const page = await h.visit(t, pathToFileURL(join(h.dist, "tailweight.html")).href);
  await h.give(page, h.pound);
  const shown = await h.shownForecast(page);
  const forecast = await exported(page);
  assert.match(cellOf(forecast, "D5").formula, /^'WQ-Beta-3-AS'!/);
  h.assertNear(cellOf(forecast, "D5").value, shown.var, 1e-9);
  h.assertNear(cellOf(forecast, "E5").value, shown.es, 1e-9);
  assert.equal(h.command("read", h.scratchFile("forecast.xlsx", forecast)).n, h.command("read", h.pound).n);

  // A click from a script does not leave the field, and gives the page no time to answer.
  const atOnce = async (confidence, name) => {
    await h.field(page, "Other confidence, %").fill(confidence);
    const item = page.getByRole("button", { name, includeHidden: true });
    const [download] = await Promise.all([page.waitForEvent("download"), item.dispatchEvent("click")]);
    return { name: download.suggestedFilename(), file: readFileSync(await download.path()) };
  };
  await h.field(page, "Model").selectOption("Normal");
  const hurried = await atOnce("96", "Export workbook");
  assert.equal(cellOf(hurried.file, "B5").value, 0.04);
  assert.match(hurried.name, /^USD_per_GBP-Normal-96\.xlsx$/);
  assert.equal(JSON.parse((await atOnce("93", "Save file")).file).analyses[0].analysis.result.alpha, 0.07);
  await page.getByText("More settings").click();
  await h.field(page, "Window").fill("99999");
  await (await h.unfolded(page, "Export workbook")).dispatchEvent("click");
  await page.getByText("Nothing was exported, because these settings have no answer.").waitFor();
  await h.type(page, "Window", "");
  await h.press(page, "97.5%");

  await h.quickBacktest(page, 30);
  const backtest = await exported(page);
  const [judged] = h.command("judge", h.scratchFile("backtest.xlsx", backtest)).series[0].models;
  assert.equal(cellOf(backtest, "B5").value, 30);
  assert.equal(cellOf(backtest, "C5").value, judged.violations);
  h.assertNear(cellOf(backtest, "G5").value, judged.tests.kupiec.p, 1e-9);

  await h.showView(page, "Forecast");
  const prices = h.madeUpPrices(600).map(([date, price], day) => [date, price / (day < 400 ? 1 : 4), price]);
  const files = [
    h.scratchFile("split.csv", h.asCsv(prices, "Date,AAA,BBB")),
    h.scratchFile("held.csv", "Ticker,Shares\nAAA,10\nBBB,20\nZZZ,5\n"),
  ];
  await h.give(page, files);
  await h.hasText(page.getByRole("region", { name: "Holdings" }), /left out: ZZZ/);
  await h.field(page, "Model").selectOption("Normal");
  await h.showTab(page, "Compare");
  await page.getByText(/^Models: /).click();
  await h.press(page, "None");
  await page.getByRole("checkbox", { name: "EWMA-Normal", exact: true }).check();
  const compared = await exported(page);
  const flags = ["--skip-unmatched", "--defaults=3", "--models=Normal,EWMA-Normal"];
  const fits = h.command("fit", files[0], "--holdings", files[1], ...flags);
  h.assertNear(cellOf(compared, "D5").value, fits.models[0].var, 1e-9);
  h.assertNear(cellOf(compared, "D6").value, fits.models[1].var, 1e-9);
  await h.quickBacktest(page, 30);
  for (const file of [compared, await exported(page)]) assert.match(warningsOf(file), /left out: ZZZ.*AAA: .*split/s);
});
