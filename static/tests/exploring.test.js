import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import * as h from "./harness.js";

const laptop = { viewport: { width: 1366, height: 768 } };
const poundRows = readFileSync(h.pound, "utf8").trim().split("\n");
const year = h.scratchFile("year.csv", [poundRows[0], ...poundRows.slice(-251)].join("\n"));

const auto = (file, ...flags) => h.command("fit", file, "--models=auto", ...flags).models[0];
const showsModel = (page, name) =>
  h.eventually(async () => assert.equal(await page.getByTestId("forecast-model").getAttribute("data-value"), name));

async function assertInSight(page, locator) {
  const { y, height } = await locator.boundingBox();
  assert.ok(y >= -1 && y + height <= page.viewportSize().height, `${locator} lies from ${y} to ${y + height}`);
  return height;
}

async function assertFirstScreen(page) {
  assert.ok((await assertInSight(page, page.getByTestId("forecast-chart").locator(".u-over"))) >= 220);
  for (const id of ["forecast-var", "forecast-es"]) await assertInSight(page, page.getByTestId(id));
  for (const name of ["Confidence", "Horizon"]) await assertInSight(page, page.getByRole("group", { name, exact: true }));
  for (const label of ["Amount", "Model"]) await assertInSight(page, h.field(page, label));
  assert.equal(await page.evaluate(() => scrollY), 0);
}

test("one screen holds the answer, the chart and the controls: WQ-Steady for a year, the paper's model for more", async (t) => {
  const page = await h.openSite(t, { ...laptop, secondOpinion: true });
  await h.give(page, year);
  await h.showsForecast(page, auto(year));
  await showsModel(page, "WQ-Steady");
  await h.hasText(
    page.getByTestId("model-line"),
    /250 returns are too few.*our extension, not Storti and Wang’s.*prior beliefs/s,
  );
  await assertFirstScreen(page);
  await h.press(page, "99%");
  await h.showsForecast(page, auto(year, "--alpha=0.01"));
  await showsModel(page, "WQ-Steady");
  await h.showTab(page, "Working");
  await h.hasText(page.getByTestId("methods"), /99% confidence.*extension, not Storti and Wang's.*prior beliefs/);
  // The tabs lie below the first screen.
  await page.evaluate(() => scrollTo(0, 0));

  await h.hasCount(h.button(page, "Use the paper’s model"), 0);
  await h.press(page, /^The paper’s model can’t run here/);
  await h.hasText(page.getByTestId("error"), /needs at least 500/);
  await h.press(page, "Use WQ-Steady");
  await h.hasCount(page.getByTestId("error"), 0);

  await h.giveText(page, "quarter.csv", h.asCsv(h.madeUpPrices(61)));
  // The 99% is kept, and no model gives it from so few returns.
  await h.press(page, "Use the default settings");
  await h.press(page, "Use Historical");
  await showsModel(page, "Historical");

  await h.give(page, h.needsOutsideData.skip ? h.pound : h.outsideFile("data/indices/SP500.csv"));
  await h.hasText(page.locator(".page-head"), /2,000 returns/);
  await showsModel(page, "Historical");
  await h.press(page, "Reset the settings");
  await showsModel(page, "WQ-Beta-3-AS");
  await h.eventually(() => assertFirstScreen(page));
});

test("the second opinion comes after the answer, and a click switches to it", async (t) => {
  const page = await h.openSite(t, { before: h.recordOperations, secondOpinion: true });
  await h.give(page, year);
  const want = h.command("fit", year, "--models=auto,WQ-Beta-3-AS,GJR-GARCH-t,EWMA-Normal,Historical");
  const opinion = page.getByRole("region", { name: "A second opinion" });
  await h.hasCount(opinion.getByRole("button"), 5);
  assert.equal(
    (await page.evaluate(() => window.operations)).find((name) => name.startsWith("fit ") && name.endsWith("csv")),
    "fit year.csv",
  );
  await h.hasText(h.button(opinion, /Historical/), RegExp((-want.models[4].es).toFixed(3)));
  await h.press(opinion, /GJR/);
  await h.showsForecast(page, want.models[2]);
  await h.showTab(page, "Working");
  await h.eventually(async () =>
    assert.match(
      await h.tableText(page, "Parameters of GJR"),
      RegExp(`Nu\\s.*${want.models[2].standardErrors.at(-1).toFixed(2).slice(0, -1)}.*AIC`, "s"),
    ),
  );

  const storm = h.madeUpPrices(300).map(([date], i) => [date, (i > 290 ? 6 : 1) * Math.sin(i * i)]);
  await h.giveText(page, "storm.csv", h.asCsv(storm, "Date,Return %"));
  await h.hasText(page.getByTestId("spread"), /differ widely/);
});

test("the date moves by a famous day, keys, dragging and typing, as the command's --before does", async (t) => {
  const page = await h.openSite(t, laptop);
  await h.press(page, /British pound/);
  await h.press(page, /Go to the Brexit vote/);
  await h.showsForecast(page, auto(h.pound, "--before=2016-06-24"));
  await h.hasText(page.locator(".happened"), /−8\.17%\s+Beyond VaR and ES/);

  const handle = page.getByRole("slider", { name: "Move the forecast’s date" });
  await handle.press("ArrowRight");
  await h.showsForecast(page, auto(h.pound, "--before=2016-06-27"));

  const plot = await page.getByTestId("forecast-chart").locator(".u-over").boundingBox();
  await handle.hover();
  await page.mouse.down();
  await page.mouse.move(plot.x + 0.2 * plot.width, plot.y + 50, { steps: 5 });
  await page.mouse.up();
  const showsYear = (year) => h.eventually(async () => assert.match(await h.field(page, "Forecast date").inputValue(), year));
  await showsYear(/^2015/);
  const strip = page.getByTestId("overview");
  await strip.click({ position: { x: 0.21 * (await strip.boundingBox()).width, y: 10 } });
  await showsYear(/^2004/);
  const dragged = auto(h.pound, `--before=${await h.field(page, "Forecast date").inputValue()}`);
  await h.showsForecast(page, dragged);
  await h.showsForecast(await h.visit(t, await h.shareLink(page)), dragged);

  await handle.press("Home");
  await h.hasText(page.locator(".page-head"), /100 returns/);
  await h.field(page, "Forecast date").fill("2020-03-18");
  await h.showsForecast(page, auto(h.pound, "--before=2020-03-18"));
  await h.press(page, "Back to the latest");
  await h.showsForecast(page, auto(h.pound));
  await h.historyHas(page, 1);
});

test("on a phone the chart follows the answer, and stays in sight while a control is moved", async (t) => {
  const page = await h.openSite(t, { viewport: { width: 375, height: 740 }, secondOpinion: true });
  await h.give(page, year);
  const chart = page.getByTestId("forecast-chart");
  await chart.locator("canvas").waitFor();
  const [answer, below] = [await page.locator(".answer").boundingBox(), await chart.boundingBox()];
  const interval = await page.locator(".interval").boundingBox();
  assert.ok(Math.abs(below.y - answer.y - answer.height - interval.height) < 16);
  await page.getByText("More settings").click();
  await h.field(page, "Mean").evaluate((control) => control.scrollIntoView({ block: "end" }));
  await assertInSight(page, chart);
});

test("a reload shows the same analysis and view, Back undoes a move, and the title names the analysis", async (t) => {
  const page = await h.openSite(t);
  const hasTitle = (title) => h.eventually(async () => assert.equal(await page.title(), `${title}Tailweight`));
  await h.give(page, year);
  await h.press(page, "95%");
  const want = auto(year, "--alpha=0.05");
  await h.showsForecast(page, want);
  await h.showTab(page, "Compare");
  await page.reload();
  await h.showsForecast(page, want);
  assert.equal(await page.getByRole("tab", { selected: true }).innerText(), "Compare");

  await h.give(page, h.yen);
  await hasTitle("JPY_per_USD.csv · Forecast · ");
  await h.press(page, "99%");
  await showsModel(page, "WQ-Steady");
  await h.showView(page, "Backtest");
  await hasTitle("Backtest · ");
  await page.reload();
  await h.eventually(async () => assert.equal(await h.button(page, "99%").getAttribute("aria-pressed"), "true"));
  await hasTitle("Backtest · ");

  await page.goBack();
  await h.showsForecast(page, auto(h.yen, "--alpha=0.01"));
  await page.goBack();
  await h.showsForecast(page, want);
  await hasTitle("year.csv · Forecast · ");
  await page.goBack();
  await h.hasText(page.locator("h1"), /How much could you lose/);
  await page.goForward();
  await h.showsForecast(page, want);
  await h.historyHas(page, 2);

  await h.openHistory(page);
  await h.press(page, "Delete year.csv");
  await h.historyHas(page, 1);
  await page.reload();
  await h.hasText(page.locator("h1"), /How much could you lose/);
  await h.historyHas(page, 1);
});

test("a first answer is in sight, the strip and the handle follow the chart, and no opinion outlives its data", async (t) => {
  const page = await h.openSite(t, { viewport: { width: 375, height: 600 }, secondOpinion: true });
  await page.getByRole("button", { name: /pound/ }).scrollIntoViewIfNeeded();
  await page.evaluate(() => scrollBy(0, 200));
  assert.ok((await page.evaluate(() => scrollY)) > 0);
  await h.press(page, /pound/);
  await page.locator(".opinion li").first().waitFor();
  assert.equal(await page.evaluate(() => scrollY), 0);

  await page.setViewportSize(laptop.viewport);
  // Any later drawing would put the strip right, so it is read in the zoom's own task.
  const shares = await page.locator("[data-testid=overview] span").evaluate(async ({ style }) => {
    const before = style.width;
    document.querySelector(".main-chart [aria-label='Zoom out']").click();
    for (let step = 0; step < 100; step++) await undefined;
    return [before, style.width].map((width) => Math.round(Number.parseFloat(width)));
  });
  assert.deepEqual(shares, [4, 8]);

  const opinionsAtNewTitle = page.evaluate(
    () =>
      new Promise((tell) => {
        const count = () => tell(document.querySelectorAll(".opinion li").length);
        new MutationObserver(count).observe(document.querySelector("h1"), { subtree: true, characterData: true });
      }),
  );
  const prices = h.madeUpPrices(12_500);
  await h.giveText(page, "long.csv", h.asCsv(prices));
  assert.equal(await opinionsAtNewTitle, 0);

  // The chart is built anew when the window's start passes the 10,000th return.
  const handle = page.getByRole("slider", { name: "Move the forecast’s date" });
  await h.field(page, "Forecast date").fill(prices[12_010][0]);
  await h.eventually(async () => assert.equal(await handle.getAttribute("aria-valuenow"), "7009"));
  await handle.press("PageDown");
  await h.eventually(async () => assert.equal(await handle.getAttribute("aria-valuenow"), "11989"));
  await page.keyboard.press("ArrowLeft");
  await h.eventually(async () => assert.equal(await h.field(page, "Forecast date").inputValue(), prices[11_989][0]));
});
