import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { gzipSync, strToU8, zipSync } from "fflate";
import * as h from "./harness.js";

const prices = h.madeUpPrices(400);
const wobbled = (period) => prices.map(([date, close], i) => [date, (close * (1 + (i % period) / 300)).toFixed(2)]);
const zipped = (members) =>
  zipSync(
    Object.fromEntries(Object.entries(members).map(([name, text]) => [name, typeof text === "string" ? strToU8(text) : text])),
  );
const forecastOf = (...args) => h.command("fit", ...args, "--models=auto", "--defaults=3").models[0];

/** A workbook of sheets of rows, in which ISO dates become day numbers with a date format. */
function workbook(sheets) {
  const cell = (value) => {
    if (/^\d{4}-/.test(value)) return `<c s="1"><v>${Date.parse(value) / 864e5 + 25569}</v></c>`;
    return Number.isNaN(+value) ? `<c t="inlineStr"><is><t>${value}</t></is></c>` : `<c><v>${value}</v></c>`;
  };
  const each = (write) => Object.keys(sheets).map(write).join("");
  const parts = Object.values(sheets).map((rows, i) => [
    `xl/${i}.xml`,
    `<worksheet><sheetData>${rows.map((row) => `<row>${row.map(cell).join("")}</row>`).join("")}</sheetData></worksheet>`,
  ]);
  return zipped({
    "xl/workbook.xml": `<workbook>${each((name, i) => `<sheet name="${name}" r:id="${i}"/>`)}</workbook>`,
    "xl/_rels/workbook.xml.rels": each((_, i) => `<Relationship Id="${i}" Type="a/worksheet" Target="${i}.xml"/>`),
    "xl/styles.xml": `<cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs>`,
    ...Object.fromEntries(parts),
  });
}

const book = h.scratchFile(
  "course.xlsx",
  workbook({ Notes: [["Read me"]], Oil: [["Date", "Close"], ...prices], Gold: [["Date", "Close"], ...wobbled(7)] }),
);

test("a workbook gives the command's numbers, from any sheet or from several", async (t) => {
  const page = await h.openSite(t);
  await h.give(page, book);
  await h.showsForecast(page, forecastOf(book));
  await h.hasText(page.getByTestId("forecast-source"), /Oil.*Close, as prices/);
  await h.showTab(page, "Reading");
  await h.showTab(page, "Notes");
  await h.hasText(page.getByTestId("error"), /No column of numbers.*"Notes"/);
  await h.hasText(page.getByTestId("file-preview"), /Read me/);
  await h.showTab(page, "Gold");
  await h.showsForecast(page, forecastOf(book, "--sheet=Gold"));
  await page.getByText("Use several sheets").click();
  await page.getByRole("checkbox", { name: "Oil" }).check();
  await h.press(page, "Hold as a portfolio");
  await h.showsForecast(page, forecastOf(book, "--sheet=Oil,Gold", "--weights=0.5,0.5"));

  const options = { sheet: "Gold", models: ["Historical"] };
  const scripted = await page.evaluate(
    ([bytes, given]) => tailweight.fit(new Uint8Array(bytes), given),
    [[...readFileSync(book)], options],
  );
  h.assertNear(scripted.models[0].es, h.command("fit", book, "--sheet=Gold", "--models=Historical").models[0].es);
});

test("JSON and archives are data, and East Asian text is decoded in full", async (t) => {
  const records = prices.map(([date, close]) => ({ t: Date.parse(date), c: +close, format: "tailweight" }));
  const json = h.scratchFile("bars.json", JSON.stringify({ results: records }));
  const page = await h.openSite(t);
  await h.give(page, json);
  await h.showsForecast(page, forecastOf(json));

  const members = { "a.csv": h.asCsv(wobbled(3)), "b.csv.gz": gzipSync(strToU8(h.asCsv(wobbled(5)))) };
  const archive = h.scratchFile("both.zip", zipped(members));
  await h.give(page, archive);
  await h.showsForecast(page, forecastOf(archive));
  await h.showTab(page, "Reading");
  await h.field(page, "File in the archive").selectOption("b.csv.gz");
  await h.showsForecast(page, forecastOf(archive, "--member=b.csv.gz"));

  const headers = {
    茅台收盘价: "c8d5c6da2cc3a9cca8cad5c5ccbcdb",
    鮪終値: "93fa95742c968e8f49926c",
    삼성종가: "b3afc2a52cbbefbcbac1beb0a1",
    台積電收盤價: "a4e9b4c12ca578bf6eb971a6acbd4cbbf9",
  };
  for (const [column, header] of Object.entries(headers)) {
    await h.giveText(page, "east.csv", Buffer.concat([Buffer.from(header, "hex"), Buffer.from(h.asCsv(prices, ""))]));
    await h.hasText(page.getByTestId("forecast-source"), RegExp(column));
  }
});

test("real workbooks and JSON give the command's numbers", h.needsOutsideData, async (t) => {
  const page = await h.openSite(t);
  for (const name of ["eia_contents_first.xlsx", "var_group_titles.xlsx", "highcharts_pairs_aapl.json"]) {
    const file = h.outsideFile(`data/coursework/${name}`);
    await h.give(page, file);
    await h.showsForecast(page, forecastOf(file));
  }
});

test("a change from pence to pounds is named beside the answer, and repaired only when asked", async (t) => {
  const mixed = prices.map(([date, close], i) => [date, i < 350 ? close : (close / 100).toFixed(6)]);
  const file = h.scratchFile("pence.csv", h.asCsv(mixed));
  const [spoilt, repaired] = [forecastOf(file), forecastOf(file, "--repair")];
  assert.ok(Math.abs(spoilt.es - repaired.es) > 0.1);
  const page = await h.openSite(t);
  await h.give(page, file);
  for (const hasFile of [true, false]) {
    await h.hasText(page.locator(".answer").getByTestId("repair"), RegExp(`factor of 100 on ${prices[350][0]}`));
    await h.showsForecast(page, spoilt);
    await h.press(page, "Repair the prices");
    await h.showsForecast(page, repaired);
    await h.hasText(page.getByTestId("repair"), /multiplied by 100 from/);
    await h.press(page, "Undo the repair");
    await h.showsForecast(page, spoilt);
    if (hasFile) await page.goto(await h.shareLink(page)).then(() => page.reload());
  }
});

test("an added file is asked about and read another way like the first", async (t) => {
  const changes = prices.slice(1).map(([date, close], i) => [date, (15 * (close / prices[i][1] - 1)).toFixed(6)]);
  const unsure = h.scratchFile("unsure.csv", h.asCsv(changes, "Date,Return"));
  const wide = h.scratchFile(
    "wide.csv",
    h.asCsv(
      prices.map((row, i) => [...row, wobbled(4)[i][1]]),
      "Date,A,B",
    ),
  );
  const page = await h.openSite(t);
  await h.give(page, book);
  await page.getByTestId("forecast-var").waitFor();
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), h.press(page, "Add files")]);
  await chooser.setFiles([unsure, wide]);
  await h.showsForecast(page, forecastOf(book, wide, "--weights=0.5,0.5"));
  await h.hasText(page.getByTestId("error"), /unsure\.csv.*percent.*decimal/);
  await h.press(page, "Returns as decimals");
  await h.hasText(h.button(page, "How unsure.csv was read"), /Return, as returns as decimals/);
  await h.press(page, "Remove unsure.csv");
  await h.press(page, "Remove Oil");
  await h.showView(page, "Backtest");
  await h.press(page, "How A was read");
  await h.press(page.getByRole("dialog"), "B");
  await h.hasText(page.getByRole("dialog").getByTestId("reading"), /Column B/);
  await h.press(page.getByRole("dialog"), "Close");
  await h.showView(page, "Forecast");
  await h.showsForecast(page, forecastOf(wide, "--column=B"));
});

test("undated columns that are added one by one stay in step", async (t) => {
  const rows = prices.map(([, close], i) => [i === 390 ? "" : close, i === 100 ? "" : wobbled(4)[i][1]]);
  const file = h.scratchFile("undated.csv", h.asCsv(rows, "A,B"));
  const page = await h.openSite(t);
  await h.give(page, file);
  await h.field(page, "Add a series").selectOption("B");
  await h.showsForecast(page, forecastOf(file, "--column=A,B", "--weights=0.5,0.5"));
});
