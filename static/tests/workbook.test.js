import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { inflateRawSync } from "node:zlib";
import * as h from "./harness.js";

const exported = (page) => h.downloaded(page, () => h.press(page, "Export workbook"));

/** Gives the formula and the stored value of a cell of the first sheet. */
function cellOf(file, address) {
  const name = "xl/worksheets/sheet1.xml";
  const sheet = String(inflateRawSync(file.subarray(file.indexOf(name) + name.length)));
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
    const [download] = await Promise.all([page.waitForEvent("download"), h.button(page, name).dispatchEvent("click")]);
    return { name: download.suggestedFilename(), file: readFileSync(await download.path()) };
  };
  await h.field(page, "Model").selectOption("Normal");
  const hurried = await atOnce("96", "Export workbook");
  assert.equal(cellOf(hurried.file, "B5").value, 0.04);
  assert.match(hurried.name, /^USD_per_GBP-Normal-96\.xlsx$/);
  assert.equal(JSON.parse((await atOnce("93", "Save file")).file).analyses[0].analysis.result.alpha, 0.07);
  await page.getByText("More settings").click();
  await h.field(page, "Window").fill("99999");
  await h.button(page, "Export workbook").dispatchEvent("click");
  await page.getByText("Nothing was exported, because these settings have no answer.").waitFor();
  await h.type(page, "Window", "");
  await h.press(page, "97.5%");

  await h.quickBacktest(page, 30);
  const backtest = await exported(page);
  const [judged] = h.command("judge", h.scratchFile("backtest.xlsx", backtest)).series[0].models;
  assert.equal(cellOf(backtest, "B5").value, 30);
  assert.equal(cellOf(backtest, "C5").value, judged.violations);
  h.assertNear(cellOf(backtest, "G5").value, judged.tests.kupiec.p, 1e-9);
});
