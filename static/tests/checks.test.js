// What the page says beside an answer: the failed checks, the conventions and the money.
import assert from "node:assert/strict";
import { test } from "node:test";
import * as h from "./harness.js";
import { fixture, openItem, seedStore } from "./storage.js";

const failedChecks = (page) => page.getByRole("region", { name: "The forecast" }).getByTestId("failed-checks");
const conventions = (page) => page.getByTestId("conventions");

test("a higher confidence with less risk, and a loss past everything, are warned of beside the number", async (t) => {
  const page = await h.openSite(t, { refits: true });
  await h.give(page, h.pound);
  await h.type(page, "Forecast date", "2016-06-27");
  await page.getByText("99%", { exact: true }).click();
  await h.hasText(failedChecks(page), /ES at 99% confidence is −4\.15%, a smaller loss than the −5\.78% at 97\.5%/);
  await h.press(page, "Back to the latest");
  await h.hasCount(failedChecks(page), 0);

  const wild = h.madeUpPrices(300).map(([date], day) => [date, day % 2 ? "-30%" : `${30 + (day % 7)}%`]);
  await h.giveText(page, "wild.csv", h.asCsv(wild, "Date,Return"));
  await h.field(page, "Model").selectOption("EVT");
  await h.hasText(failedChecks(page), /The forecast was replaced.*ties at the threshold/);
  await h.field(page, "Model").selectOption("Normal");
  await h.type(page, "Other horizon", "20");
  await h.hasText(failedChecks(page), /this long position loses everything at −100%/);
});

test("a column of returns is said to be what it is, and is converted on request", async (t) => {
  const prices = h.madeUpPrices(400);
  const returns = prices.slice(1).map(([date, close], day) => [date, (close / prices[day][1] - 1).toFixed(8)]);
  const file = h.scratchFile("crsp.csv", h.asCsv(returns, "date,RET"));
  const fit = (...flags) => h.command("fit", file, "--defaults", "3", "--models", "Historical", ...flags).models[0];
  const page = await h.openSite(t);
  await h.give(page, file);
  await h.field(page, "Model").selectOption("Historical");
  await h.showsForecast(page, fit());
  await h.hasText(conventions(page), /taken to be simple returns\. The window's mean is not taken out/);
  await page.getByText("More settings").click();
  assert.equal(await h.field(page, "Returns").inputValue(), "simple");

  await h.field(page, "Returns").selectOption("log");
  await h.showsForecast(page, { var: 100 * Math.log1p(fit().var / 100), es: fit("--returns", "log").es });
  await h.hasText(page.getByTestId("money-var"), RegExp(`^${Math.round(-100 * fit().var)} lost on 10,000`));
  await h.field(page, "The file’s returns").selectOption("log");
  await h.showsForecast(page, fit());
  await h.showTab(page, "Working");
  await h.hasText(page.getByTestId("methods"), /used as they are given, and are taken to be log returns/);
});

test("what an earlier release stored keeps its figures, and gets today's words and money", async (t) => {
  for (const name of ["store-v1.json", "store-v2.json"]) {
    const stores = JSON.parse(fixture(name));
    const analyses = stores.analyses.filter(([key]) => typeof key === "string").map(([, analysis]) => analysis);
    const stored = analyses.find(({ kind, result }) => kind === "forecast" && result.unit !== "money");
    const title = stores.titles.find(([id]) => id === stored.id)?.[1] ?? stored.title;
    const page = await seedStore(t, stores);
    await openItem(page, RegExp(`${title}.*VaR`, "s"));
    await h.hasText(conventions(page), /The returns are/);
    await h.hasText(page.getByTestId("money-es"), /\d lost on/);
    assert.equal((await h.shownForecast(page)).es, stored.result.models[0].es);
  }
});
