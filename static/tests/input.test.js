import assert from "node:assert/strict";
import { readFileSync, truncateSync } from "node:fs";
import { test } from "node:test";
import * as h from "./harness.js";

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
    await h.showsForecast(page, h.command("fit", file, "--models=auto").models[0]);
    await h.showTab(page, "Reading");
    await h.hasText(page.getByTestId("reading"), RegExp(`${read.n.toLocaleString("en-US")} values`));
    if (name.includes("negative")) await h.hasText(page.getByTestId("warnings"), /negative|zero/);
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
  await panel.locator("summary").click();
  await h.hasText(panel.locator("details"), /1 row.*Lines? 10/s);
  await h.field(page, "Column").selectOption("Open");
  await h.showsForecast(page, h.command("fit", file, "--models=auto", "--column=Open").models[0]);
  await h.field(page, "Dates from").selectOption("none");
  await h.hasText(page.locator(".answer"), /For the next period/);
  await h.historyHas(page, 1);
  await h.showView(page, "Backtest");
  await h.field(page, "Add a series").selectOption("Close");
  await h.hasText(page.locator(".controls"), /two\.csv: Close/);
});

test("dates that could be read either way are asked about", async (t) => {
  const prices = h.madeUpPrices(3000).filter(([date]) => Number(date.slice(8)) <= 12);
  const rows = prices.map(([date, close]) => [date.split("-").reverse().join("/"), close]).sort((a, b) => a[1] - b[1]);
  const page = await h.openSite(t);
  await h.giveText(page, "dates.csv", h.asCsv(rows));
  await h.hasText(page.getByTestId("error"), /day|month/);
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
