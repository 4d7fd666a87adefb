// What the page says beside an answer: the failed checks, the conventions and the money.
import assert from "node:assert/strict";
import { test } from "node:test";
import * as h from "./harness.js";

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
