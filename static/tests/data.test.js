import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { passesAxe } from "./axe.js";
import * as h from "./harness.js";

const showsData = (page, want) =>
  h.eventually(async () => h.assertNear(Number(await page.getByTestId("data-sd").getAttribute("data-value")), want.sd));
const openPanel = (page) => page.getByRole("tabpanel");

async function csvRows(page, name) {
  const text = String(await h.downloaded(page, () => h.press(page, name)));
  return text
    .trim()
    .split("\r\n")
    .map((row) => row.split(","));
}

test("the Data view gives the command's findings, each with its sentence, and exports and prints them", async (t) => {
  const page = await h.visit(t, `${(await h.host(t)).address}#data`, { viewport: { width: 1366, height: 768 } });
  await h.give(page, h.yen);
  const want = h.command("describe", h.yen, "--paths");
  await showsData(page, want);
  await h.hasText(page.getByTestId("data-summary"), /Normal\?\s+No\s.*clustering\?\s+Yes/s);

  await h.hasText(page.getByTestId("data-notes"), /latest 2000 of the/);
  const { meanings } = want;
  const tabs = {
    "Over time": [want.paths.pricesMeaning, meanings.values],
    Shape: [meanings.histogram, meanings.quantile],
    Memory: [meanings.autocorrelations, meanings.squares],
    "Moments and worst days": [meanings.moments, meanings.worst, want.worst[0].date, want.kurtosis.toFixed(3)],

    Tests: [meanings.jarqueBera, meanings.ljungBox, meanings.ljungBoxSquares, meanings.archLM, "2,000 percent returns"],
  };
  for (const [tab, sentences] of Object.entries(tabs)) {
    await h.showTab(page, tab);
    for (const sentence of sentences) await openPanel(page).getByText(sentence).first().waitFor();
    await passesAxe(page, tab, { part: "main" });
  }
  const [, ...tests] = await csvRows(page, /^CSV of Tests/);
  for (const [i, key] of ["jarqueBera", "ljungBox", "ljungBoxSquares", "archLM"].entries())
    h.assertNear(Number(tests[i][1]), want[key].stat);
  const days = await csvRows(page, "Daily CSV");
  assert.equal(days.length, 2001);
  assert.deepEqual(days.at(-1).slice(0, 2), [want.window.last, String(h.command("read", h.yen).lastValue)]);

  await page.emulateMedia({ media: "print" });
  await h.hasCount(page.locator(".chart canvas:visible"), 6);
  await h.hasCount(page.locator("section.card > .scroller:visible"), 3);

  const scripted = await page.evaluate((text) => tailweight.describe(text, { window: 500 }), readFileSync(h.yen, "utf8"));
  h.assertNear(scripted.archLM.stat, h.command("describe", h.yen, "--window=500").archLM.stat);
});

test("it follows the position and the window, and a model's residuals survive a reload and a link", async (t) => {
  const page = await h.openSite(t);
  await h.give(page, h.pound);
  await page.getByTestId("forecast-var").waitFor();
  await h.press(page, "Short");
  await h.showView(page, "Data");
  await h.type(page, "Window", "500");
  await h.field(page, "Use data before").fill("2016-06-27");
  const options = [h.pound, "--weights=-1", "--window=500", "--before=2016-06-27"];
  await showsData(page, h.command("describe", ...options));
  await openPanel(page).getByRole("heading", { name: "Value of 100 invested" }).waitFor();

  await h.press(page, "A model’s residuals");
  await h.field(page, "Volatility model").selectOption("EWMA-Normal");
  await h.type(page, "EWMA decay, λ", "0.9");
  await h.showTab(page, "Memory");
  const want = h.command("describe", ...options, "--residuals=EWMA-Normal", "--lambda=0.9");
  async function showsResiduals(page) {
    await showsData(page, want);
    await h.hasText(openPanel(page), /Autocorrelations of squared residuals/);
  }
  await showsResiduals(page);
  const link = await h.shareLink(page);
  const other = await h.visit(t, link);
  await showsResiduals(other);
  await page.reload();
  await showsResiduals(page);

  // A link made in the forecast still opens there.
  await h.showView(page, "Forecast");
  await other.goto(await h.shareLink(page));
  await other.getByTestId("forecast-var").waitFor();
});
