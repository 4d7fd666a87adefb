import assert from "node:assert/strict";
import { readFileSync, truncateSync } from "node:fs";
import { test } from "node:test";
import { passesAxe } from "./axe.js";
import * as h from "./harness.js";

const cells = (page) => page.getByTestId("file-preview");
const forecastOf = (...args) => h.command("fit", ...args, "--models=auto", "--defaults=3").models[0];
const prices = h.madeUpPrices(400);
const wobbled = (i, period) => (prices[i][1] * (1 + (i % period) / 300)).toFixed(2);

test("every real download reads as expected in the page and in the command", h.needsOutsideData, async (t) => {
  const page = await h.openSite(t);
  const rows = readFileSync(h.outsideFile("data/downloads/expected.tsv"), "utf8").trim().split("\n").slice(1);
  assert.ok(rows.length >= 21);
  for (const [name, , column, kind, n, firstDate, lastDate, firstValue, lastValue] of rows.map((row) => row.trim().split("\t"))) {
    const file = h.outsideFile(`data/downloads/${name}`);
    const read = h.command("read", file);
    assert.deepEqual(
      [read.column, read.kind, read.n, read.firstDate, read.lastDate, read.firstValue, read.lastValue],
      [
        column.replace(" (no header)", ""),
        kind === "prices" ? kind : "percent",
        +n,
        firstDate,
        lastDate,
        +firstValue,
        +lastValue,
      ],
    );
    await h.give(page, file);
    if (read.n < 101) {
      await h.hasText(page.getByTestId("error"), RegExp(`only ${read.n - 1} returns`));
      continue;
    }
    await h.showsForecast(page, forecastOf(file));
    await h.showTab(page, "Reading");
    await h.hasText(page.getByTestId("reading"), RegExp(`${read.n.toLocaleString("en-US")} values`));
    if (name.includes("negative")) await h.hasText(page.getByTestId("doubts"), /negative|zero/);
  }
});

test("the reading shows what was left out, and each guess can be overridden", async (t) => {
  const rows = h
    .madeUpPrices(400)
    .map(([date, close], i) => [date, (close * (1 + (i % 7) / 500)).toFixed(2), i === 8 ? "null" : close]);
  const file = h.scratchFile("two.csv", h.asCsv(rows, "Date,Open,Close"));
  const page = await h.openSite(t);
  await h.give(page, file);
  await h.showTab(page, "Reading");
  const panel = page.getByRole("region", { name: "How the file was read" });
  await h.hasText(page.getByTestId("reading"), /Column Close, as prices: 399 values/);
  await panel.getByText("1 row:").click();
  await h.hasText(panel.locator("details[open]"), /1 row.*Lines? 10/s);
  await h.hasText(cells(page).locator(".skipped"), /^10\s+2005-01-11.*null\s+Left out: no value/s);
  await h.hasText(cells(page).locator("tbody tr").last(), RegExp(`401\\s+${rows[399].join("\\s+")}`));
  await h.press(cells(page), "Open");
  await h.showsForecast(page, h.command("fit", file, "--models=auto", "--column=Open").models[0]);
  await page.getByText("How dates and numbers are written").click();
  await h.field(page, "Dates from").selectOption("none");
  await h.hasText(page.locator(".answer"), /For the next period/);
  await h.historyHas(page, 1);
  await h.showView(page, "Backtest");
  await h.field(page, "Add a series").selectOption("Close");
  await h.hasText(page.getByRole("region", { name: "Assets" }), /two\.csv: Open.*two\.csv: Close/s);
});

test("dates that could be read either way are asked about", async (t) => {
  const prices = h.madeUpPrices(3000).filter(([date]) => Number(date.slice(8)) <= 12);
  const rows = prices.map(([date, close]) => [date.split("-").reverse().join("/"), close]).sort((a, b) => a[1] - b[1]);
  const page = await h.openSite(t);
  await h.giveText(page, "dates.csv", h.asCsv(rows));
  await h.hasText(page.getByTestId("error"), /day|month/);
  await h.hasText(cells(page), RegExp(rows[0][0]));
  await h.press(page, "Day first");
  await h.showTab(page, "Reading");
  await h.hasText(page.getByTestId("reading"), /3 Jan 2005 to 12 Mar 2013/);
});

test("pasted weekly cells are forecast by the week", async (t) => {
  const page = await h.openSite(t);
  await h.press(page, "Paste columns");
  await page.getByRole("textbox").fill(
    h
      .madeUpPrices(300, 7)
      .map((row) => row.join("\t"))
      .join("\n"),
  );
  await h.press(page, "Forecast");
  await h.hasText(page.locator(".answer"), /week after.*in the next week/s);
});

test("a file too short for the usual model is offered another, and the files dropped with it follow", async (t) => {
  const files = [61, 300].map((months) => h.scratchFile(`${months}.csv`, h.asCsv(h.madeUpPrices(months, 30))));
  const page = await h.openSite(t);
  await h.give(page, files);
  await h.hasText(page.getByTestId("error"), /61\.csv.*only 60 returns/);
  await h.press(page, "Use Historical");
  await h.showsForecast(page, h.command("fit", files[0], "--models=Historical").models[0]);
  await h.button(page, "How 300.csv was read").waitFor();
});

test("a file over the limit is refused", async (t) => {
  const file = h.scratchFile("huge.csv", "Date,Close\n");
  truncateSync(file, 51 * 2 ** 20);
  const page = await h.openSite(t);
  await h.give(page, file);
  await h.hasText(page.getByTestId("error"), /huge\.csv.*50 MB/);
});

test("on a phone and by keyboard, headings choose a column and make a portfolio of assets that can be renamed", async (t) => {
  const rows = prices.map(([date, close], i) => [date, close, wobbled(i, 4), wobbled(i, 7)]);
  const file = h.scratchFile("indices.csv", h.asCsv(rows, "Date,DJIA,CAC-40,CAC-40"));
  const page = await h.openSite(t, { viewport: { width: 375, height: 740 } });
  await h.give(page, file);
  await h.hasText(page.locator("h1"), /^DJIA$/);
  await h.button(cells(page), "CAC-40 (2)").press("Enter");
  await h.showsForecast(page, forecastOf(file, "--column=#4"));
  await h.hasText(page.locator("h1"), /^CAC-40 \(2\)$/);
  await h.hasText(page.locator("[aria-pressed=true]:focus"), /CAC-40 \(2\)/);
  await h.type(page, "Name", "Paris");
  await h.hasText(page.locator("h1"), /^Paris$/);
  await h.field(page, "Hold DJIA").press("Space");
  await h.button(page, "Hold as a portfolio").press("Enter");
  await h.showsForecast(page, forecastOf(file, "--column=#4,DJIA", "--weights=0.5,0.5"));
  await h.hasText(page.locator("h1"), /^Portfolio: Paris and DJIA$/);
  await h.hasCount(cells(page).locator("thead .values"), 2);
  await h.hasCount(page.locator(".cells:focus"), 1);
  await h.historyHas(page, 2);
  await passesAxe(page, "the reading", { part: ".reading" });
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 375);

  await page.reload();
  await h.showTab(page, "Reading");
  const paris = page.getByRole("region", { name: "How Paris was read" });
  await h.hasText(paris, /Only this series was kept.*400 values/s);
  await h.type(paris, "Name", "DJIA");
  await h.hasText(paris, /another asset has this name/);
  await h.type(paris, "Name", "France");
  await h.hasText(page.locator("h1"), /^Portfolio: France and DJIA$/);
});

test("what one column holds is not said of the others, and undated columns stay in step", async (t) => {
  const change = (i) => (100 * (wobbled(i + 1, 5) / wobbled(i, 5) - 1)).toFixed(4);
  const rows = prices
    .slice(1)
    .map(([, close], i) => [i === 390 ? "" : (close / prices[i][1] - 1).toFixed(6), i === 100 ? "" : change(i)]);
  const file = h.scratchFile("undated.csv", h.asCsv(rows, "A,B"));
  const page = await h.openSite(t);
  await h.give(page, file);
  await h.field(page, "Hold B").check();
  await h.press(page, "Hold as a portfolio");
  await h.showsForecast(page, forecastOf(file, "--column=A,B", "--weights=0.5,0.5"));
  await h.field(page, "B holds").selectOption("Losses in percent");
  const inStep = rows.filter((row) => !row.includes("")).map(([a, b]) => [(100 * a).toFixed(4), -b]);
  await h.showsForecast(
    page,
    forecastOf(h.scratchFile("step.csv", h.asCsv(inStep, "A,B")), "--column=A,B", "--weights=0.5,0.5", "--kind=percent"),
  );
  assert.equal(await h.field(page, "A holds").inputValue(), "decimal");
});

test("a table of 16,000 columns is shown a part at a time, and any column can be reached", async (t) => {
  const tickers = Array.from({ length: 15_999 }, (_, i) => `S${i + 2}`);
  const rows = prices.slice(0, 40).map(([date, close], i) => [date, `${Math.round(close)},`.repeat(15_998) + wobbled(i, 3)]);
  const page = await h.openSite(t);
  await h.give(page, h.scratchFile("wide.csv", h.asCsv(rows, `Date,${tickers}`)));
  await h.hasText(page.getByTestId("error"), /only 39 returns/);
  await h.hasCount(cells(page).locator("thead th"), 31);
  await h.press(page, "Next");
  await h.hasText(cells(page).locator("thead"), /Date.*S31.*S60/s);
  await h.type(page, "Go to column number", "9000");
  await h.button(cells(page), "S9000").waitFor();
  await h.field(page, "Find a column by its name").fill("s16000");
  await h.press(page, "Use S16000");
  await h.hasText(cells(page).locator("tbody .values").last(), RegExp(wobbled(39, 3)));
  await h.field(page, "Find a column by its name").fill("s77");
  await page.keyboard.press("Enter");
  await h.hasText(cells(page).locator("thead .values"), /^S77(?!\d)/);
});

test("dates that run across are turned, and the table can be turned either way", async (t) => {
  const text = `Date,${prices.map(([date]) => date)}\nGold,${prices.map(([, close]) => close)}\n`;
  const page = await h.openSite(t);
  await h.giveText(page, "across.csv", text);
  const want = forecastOf(h.scratchFile("down.csv", h.asCsv(prices)));
  await h.showsForecast(page, want);
  await h.press(page, "Turn it back");
  await h.hasText(page.getByTestId("error"), /only 0 returns/);
  await h.hasText(page.locator(".reading"), /Columns 1 to 30 of 401/);
  await h.hasCount(page.locator(".cells:focus"), 1);
  await h.press(page, /Turn the table/);
  await h.showsForecast(page, want);
  await h.hasCount(page.locator(".cells:focus"), 1);
  await h.button(cells(page), "Gold").waitFor();
});

test("the offer to judge a file goes when another is opened", async (t) => {
  const rows = prices.map((row) => [...row, -2]);
  const page = await h.openSite(t);
  await h.giveText(page, "mine.csv", h.asCsv(rows, "Date,Close,VaR"));
  await h.hasCount(h.button(page, "Judge them"), 1);
  await h.giveText(page, "other.csv", h.asCsv(prices));
  await h.hasCount(h.button(page, "Judge them"), 0);
});

test("a doubt stands beside the answer, and a column that is too short leaves the way back", async (t) => {
  const rows = prices.map(([date, close], i) => [date, i === 200 ? -1 : close, i < 20 ? close : ""]);
  const page = await h.openSite(t);
  await h.giveText(page, "oil.csv", h.asCsv(rows, "Date,WTI price,Brent price"));
  await h.hasText(page.locator(".answer").getByTestId("doubts"), /negative|zero/);
  await h.press(cells(page), "Brent price");
  await h.hasText(page.getByTestId("error"), /only 19 returns/);
  await h.press(cells(page), "WTI price");
  await h.quickBacktest(page);
  await h.hasText(page.getByTestId("doubts"), /negative|zero/);
});

test("the series of a long table go by their tickers, and are ticked to make a portfolio", async (t) => {
  const rows = [
    ...prices.map(([date, close]) => [10107, date, "MSFT", close]),
    ...prices.map(([date], i) => [14593, date, "AAPL", wobbled(i, 5)]),
  ];
  const file = h.scratchFile("crsp.csv", h.asCsv(rows, "PERMNO,date,TICKER,PRC"));
  const page = await h.openSite(t);
  await h.give(page, file);
  await h.field(page, "Series").selectOption({ label: "AAPL" });
  await h.hasText(page.locator("h1"), /^AAPL$/);
  await page.getByText("Use several series").click();
  await h.press(page, "Tick all");
  await h.press(page, "Hold as a portfolio");
  await h.hasText(page.locator("h1"), /^Portfolio: MSFT and AAPL$/);
  await h.showsForecast(page, forecastOf(file, "--ticker=10107,14593", "--weights=0.5,0.5"));
});
