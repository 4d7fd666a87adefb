import assert from "node:assert/strict";
import { test } from "node:test";
import { PNG } from "pngjs";
import * as h from "./harness.js";

const text = async (page, name) => String(await h.downloaded(page, () => h.press(page, name))).replace("\uFEFF", "");

test("exports hold the screen's numbers", async (t) => {
  const page = await h.openSite(t, { secondOpinion: true });
  await h.give(page, h.pound);
  const shown = await h.shownForecast(page);
  const daily = (await text(page, "Daily CSV")).trim().split("\r\n");
  assert.equal(daily.length, 2002);
  assert.equal(daily.at(-1), `forecast,WQ-Beta-3-AS,,${shown.var},${shown.es},,`);
  await h.showTab(page, "The two steps");
  assert.ok((await text(page, "CSV of The five estimators")).includes(`WQ-Beta-3-AS,${shown.var},${shown.es},`));
  const onScreen = (await h.tableText(page, "The five estimators")).split("\n")[0].split("\t");
  assert.ok((await text(page, "Markdown of The five estimators")).includes(`| ${onScreen.join(" | ")} |`));
  const latex = await text(page, "LaTeX of The five estimators");
  assert.ok(latex.includes("VaR, \\% &") && latex.includes(`${onScreen.join(" & ").replaceAll("−", "$-$")} \\\\`), latex);
  await h.showTab(page, "Working");
  await h.hasText(page.getByTestId("methods"), /2\.5% tail\) with WQ-Beta-3-AS.*2,000 returns.*0\.5% to 2\.5%.*capped at 0\.98/);

  const picture = PNG.sync.read(await h.downloaded(page, () => h.press(page, /^PNG of Returns/)));
  assert.ok(picture.width > 700 && picture.data.includes(Buffer.from("0b69b0ff", "hex")), "the VaR line is in the picture");

  await page.emulateMedia({ media: "print" });
  assert.deepEqual(await page.locator("button:visible:not(.sort, .opinion *), input:visible, nav:visible").allInnerTexts(), []);
  assert.ok(await page.getByTestId("forecast-es").isVisible());
  for (const name of [
    "Tomorrow’s tail",
    "The fan",
    "VaR and ES for the next",
    "The working of",
    "Parameters of",
    "How the file was read",
    "Methods",
  ]) {
    await page.getByRole("region", { name }).waitFor();
  }
});

test("a backtest's daily export marks replaced forecasts", async (t) => {
  // A return far beyond the window's others throws some fitted recursions off.
  const returns = h.madeUpPrices(260).map(([date, close], i, all) => [date, i === 240 ? 60 : (close - all.at(i - 1)[1]) / 20]);
  const file = h.scratchFile("jump.csv", h.asCsv(returns.slice(1), "Date,Return %"));
  const page = await h.openSite(t);
  await h.give(page, file);
  await h.quickBacktest(page, 40);
  const [header, ...rows] = (await text(page, "Daily CSV")).trim().split("\r\n");
  const models = header
    .split(",")
    .filter((name) => name.endsWith(" var"))
    .map((name) => name.slice(0, -4));
  const [want] = h.command("backtest", file, "--days=40", `--models=${models}`).series;
  const flagged = want.models.reduce((sum, model) => sum + model.flagged, 0);
  assert.ok(flagged > 0);
  assert.equal(rows.join().match(/, so /g).length, flagged);
  h.assertNear(Number(rows[0].split(",")[3]), want.models[0].var[0]);
});

test("names full of HTML and formulas stay text in the page, the link and the exports", async (t) => {
  const column = "<img src=x onerror=window.hacked=1><b>Close";
  const name = "=cmd|<svg onload=window.hacked=1>&_50%;@SUM(1).csv";
  const page = await h.openSite(t, { secondOpinion: true });
  const file = { name, mimeType: "text/csv", buffer: Buffer.from(h.asCsv(h.madeUpPrices(400), `Date,${column}`)) };
  await h.give(page, [file, file]);
  await page.getByText("2 series are open").waitFor();
  await h.hasText(page.locator("h1"), /^<img src=x/);
  await h.type(page, "Name", name);
  await h.hasText(page.locator("h1"), /^=cmd/);
  const other = await h.visit(t, await h.shareLink(page));
  for (const tab of [page, other]) {
    await tab.getByTestId("forecast-var").waitFor();
    assert.equal(await tab.locator("h1").innerText(), name);
    await h.showTab(tab, "Reading");
    assert.equal(await tab.getByTestId("reading").locator("strong").innerText(), column);
    await tab.locator(".u-legend").getByText(column).waitFor();
  }
  await h.quickBacktest(page);
  const inert = "\"'=cmd|<svg onload=window.hacked=1>&_50%;'@SUM(1).csv\"";
  assert.ok((await text(page, "Daily CSV")).split("\r\n")[1].startsWith(inert));
  await h.showTab(page, "Across the series");
  assert.ok((await text(page, "CSV of Joint loss across the series")).startsWith(`Model,${inert}`));
  assert.ok(
    (await text(page, "Markdown of Joint loss across the series")).includes("=cmd\\|\\<svg onload=window.hacked=1\\>\\&\\_50%"),
  );
  assert.ok((await text(page, "LaTeX of Joint loss across the series")).includes("\\textgreater{}\\&\\_50\\%"));
  for (const tab of [page, other])
    assert.equal(await tab.evaluate(() => window.hacked ?? document.querySelector("img, [onload]")), null);
});
