// What the user does while something is under way is neither lost nor given an old answer.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import * as h from "./harness.js";
import { item, openItem, saveAll } from "./storage.js";

const auto = (...args) => h.command("fit", "--defaults=3", "--models=auto", ...args).models[0];
const prices = h.madeUpPrices(700);
const [first, second] = [0, 1].map((i) =>
  h.scratchFile(`${"ab"[i]}.csv`, h.asCsv(prices.slice(0, 350).map(([date], day) => [date, prices[day + 350 * i][1]]))),
);

async function withAnswer(t) {
  const page = await h.openSite(t);
  await h.give(page, first);
  await h.historyHas(page, 1);
  return page;
}

test("an export gets the answer to the settings at its press, though the view is left before that comes", async (t) => {
  const page = await withAnswer(t);
  await h.holdCalls(page, "fit");
  await h.press(page, "10 days");
  await h.press(page, "Export workbook");
  await h.press(page, "Save file");
  await h.showView(page, "Learn");
  const downloads = [];
  page.on("download", (download) => downloads.push(download));
  await h.release(page);
  await h.eventually(() => assert.equal(downloads.length, 2));
  const named = (pattern) => downloads.find((download) => pattern.test(download.suggestedFilename()));
  assert.match(named(/xlsx$/).suggestedFilename(), /horizon-10/);
  assert.equal(JSON.parse(readFileSync(await named(/json$/).path())).analyses[0].analysis.result.settings.horizon, 10);
});

test("Save all has the answer to the settings on screen, and an outdated backtest is not exported", async (t) => {
  const page = await withAnswer(t);
  await h.holdCalls(page, "fit");
  await h.press(page, "99%");
  const saved = saveAll(page);
  await page.getByTestId("fitting").waitFor();
  await h.release(page);
  assert.equal((await saved).analyses[0].analysis.result.alpha, 0.01);
  await h.type(page, "Amount", "-5");
  assert.equal((await saveAll(page)).analyses.length, 1);
  await page.getByText("The file has no answer to the settings on screen, because the value in “Amount”").waitFor();

  await h.quickBacktest(page, 10);
  await h.field(page, "Days").fill("20");
  await h.press(page, "Daily CSV");
  await page.getByText("Nothing was exported, because this result is from before the settings changed.").waitFor();
});

test("Short, pressed while several files load, makes them a short portfolio", async (t) => {
  const page = await withAnswer(t);
  await h.holdBack(page, "b.csv");
  await h.give(page, [second, first]);
  await page.locator(".board[aria-busy=true]").waitFor();
  await h.press(page, "Short");
  await h.release(page);
  await h.showsForecast(page, auto(second, first, "--weights=-0.5,-0.5"));
  await page.getByText("You pressed Short").waitFor();
});

test("a setting that is pressed while an entry of the history opens is applied to it, in a new entry", async (t) => {
  const page = await withAnswer(t);
  await h.give(page, second);
  await h.historyHas(page, 2);
  await h.holdCalls(page, "load");
  await openItem(page, "a.csv");
  await page.waitForFunction(() => window.held);
  await h.press(page, "99%");
  await h.release(page);
  await h.showsForecast(page, auto(first, "--alpha=0.01"));
  await h.eventually(async () => assert.match(String(await item(page, "a.csv").allTextContents()), /99% VaR.*97.5% VaR/));
});

test("rows that are removed while other windows are added do not come back", async (t) => {
  const page = await withAnswer(t);
  await h.press(page, "Keep for comparison");
  await h.showView(page, "Side by side");
  await h.holdCalls(page, "fit");
  await page.getByLabel("Try other window sizes").fill("150, 200");
  await h.press(page, "Add the rows");
  await page.waitForFunction(() => window.held);
  await h.press(page, "Remove all rows");
  await h.release(page);
  await h.hasCount(page.getByTestId("progress"), 0);
  assert.equal(await page.locator(".comparison tbody tr").count(), 0);
});

test("a file that is chosen on Backtest's opening screen stays in Backtest", async (t) => {
  const page = await h.visit(t, `${(await h.host(t)).address}#backtest`);
  await h.give(page, first);
  await h.button(page, "Run the backtest").waitFor();
});

test("an opening, a fit and an export each show that they run, and can be cancelled", async (t) => {
  const page = await withAnswer(t);
  const cancel = async (name) => {
    await h.press(page.getByTestId(name), "Cancel");
    await h.hasCount(page.getByTestId(name), 0);
    await h.release(page);
  };
  await h.holdBack(page, "b.csv");
  await h.give(page, second);
  await cancel("opening");

  await h.holdCalls(page, "fit");
  await h.press(page, "99%");
  await cancel("fitting");
  await page.getByText("The answer before your last change").waitFor();
  await h.press(page, "95%");
  await h.showsForecast(page, auto(first, "--alpha=0.05"));

  const names = [];
  page.on("download", (download) => names.push(download.suggestedFilename()));
  await h.holdCalls(page, "fitWorkbook");
  await h.press(page, "Export workbook");
  await cancel("exporting");
  await h.press(page, "99%");
  await h.downloaded(page, () => h.press(page, "Export workbook"));
  assert.match(String(names), /^[^,]*-99\.xlsx$/);
});
