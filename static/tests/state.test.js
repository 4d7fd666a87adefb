// The screen never disagrees with itself, whatever is under way.
import assert from "node:assert/strict";
import { test } from "node:test";
import * as h from "./harness.js";
import { fixture, item, openItem } from "./storage.js";

const auto = (...args) => h.command("fit", "--defaults=3", "--models=auto", ...args).models[0];
const prices = h.madeUpPrices(700);
const [first, second] = [0, 1].map((i) =>
  h.scratchFile(`${"ab"[i]}.csv`, h.asCsv(prices.slice(0, 350).map(([date], day) => [date, prices[day + 350 * i][1]]))),
);
const showsSd = (page, { sd }) =>
  h.eventually(async () => h.assertNear(Number(await page.getByTestId("data-sd").getAttribute("data-value")), sd));

test("a series that is slow to be added says so, and does not join data that is opened later", async (t) => {
  const page = await h.openSite(t);
  await h.give(page, first);
  await h.holdBack(page, "USD_per_GBP.csv");
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), h.press(page, "Add files")]);
  await chooser.setFiles(h.pound);
  await page.getByTestId("adding").waitFor();
  await h.give(page, second);
  await h.showsForecast(page, auto(second));
  await h.hasCount(page.getByTestId("adding"), 0);
  await page.evaluate(() => window.release());
  // This one is read after the other, so both have arrived once it is in the table.
  await h.field(page, "Add a series").selectOption({ index: 2 });
  await h.hasCount(page.locator(".assets tbody tr"), 2);
  await h.hasCount(h.button(page, "Remove USD_per_GBP.csv"), 0);
});

test("a short series is drawn whole, a reopened entry stays, and a refusal has a way out", async (t) => {
  const page = await h.openSite(t);
  await h.give(page, first);
  await h.historyHas(page, 1);
  await page.locator(".travel").click({ position: { x: (await page.locator(".travel").boundingBox()).width * 0.9, y: 80 } });
  await h.eventually(async () => {
    const day = Number(await page.getByRole("slider", { name: "Move the forecast’s date" }).getAttribute("aria-valuenow"));
    assert.ok(day > 290 && day < 335, `nine tenths of the chart are ${day} of 349 days`);
  });
  await h.press(page, "Back to the latest");
  await h.showsForecast(page, auto(first));

  await openItem(page, "a.csv");
  await page.locator(".board[aria-busy=false]").waitFor();
  await h.setConfidence(page, 80);
  await page.getByText(/^Not used/).waitFor();
  await h.press(page, "99%");
  await h.historyHas(page, 2);
  assert.equal(await h.field(page, "Other confidence, %").inputValue(), "");

  await page.getByText("More settings").click();
  await h.press(page, "All the returns");
  await h.eventually(async () => assert.equal(await h.field(page, "Window").inputValue(), "349"));
  await h.field(page, "Forecast date").fill(prices[320][0]);
  await h.press(page, "Share");
  await page.getByText("Nothing was shared, because these settings have no answer.").waitFor();
  await h.press(page, "Use all 319 returns");
  await h.showsForecast(page, auto(first, "--alpha=0.01", "--window=319", `--before=${prices[320][0]}`));
});

test("a setting that is pressed while a file loads applies to that file", async (t) => {
  const page = await h.openSite(t);
  await h.give(page, first);
  await h.showsForecast(page, auto(first));
  await h.holdBack(page, "b.csv");
  await h.give(page, second);
  await h.hasText(page.getByTestId("opening"), /Opening/);
  await h.press(page, "99%");
  await h.press(page, "Short");
  await h.field(page, "Forecast date").fill(prices[330][0]);
  await page.evaluate(() => window.release());
  await h.showsForecast(page, auto(second, "--alpha=0.01", "--weights=-1", `--before=${prices[330][0]}`));
  await h.hasText(item(page, "b.csv"), /99% VaR/);
  await h.hasText(item(page, "a.csv"), /97\.5% VaR/);
});

test("Back takes a weight that was typed without Enter back too", async (t) => {
  const page = await h.openSite(t);
  await h.give(page, [first, second]);
  await h.press(page, "Make a portfolio");
  await item(page, "Portfolio").waitFor({ state: "attached" });
  await h.give(page, second);
  await h.historyHas(page, 2);
  await openItem(page, "Portfolio");
  await h.field(page, "Weight of a.csv").fill("90");
  await h.showsForecast(page, auto(first, second, "--weights=0.9,0.5"));
  await page.goBack();
  await h.showsForecast(page, auto(first, second, "--weights=0.5,0.5"));
  assert.equal(await h.field(page, "Weight of a.csv").inputValue(), "50");
  assert.equal(await h.field(page, "Money in a.csv").inputValue(), "5,000");
});

test("Data describes a window that the forecast's model refuses, and a series too short for any", async (t) => {
  const page = await h.openSite(t);
  await h.give(page, first);
  await page.getByTestId("forecast-var").waitFor();
  await h.showView(page, "Data");
  await h.type(page, "Window", "30");
  const want = h.command("describe", first, "--window=30");
  await showsSd(page, want);
  await showsSd(await h.visit(t, await h.shareLink(page)), want);
  await h.hasCount(page.getByTestId("error"), 0);
  await h.showView(page, "Forecast");
  await h.hasText(page.getByTestId("error"), /at least/);
  await page.getByText("The answer before your last change").waitFor();

  const tiny = h.scratchFile("tiny.csv", h.asCsv(prices.slice(0, 20)));
  await h.give(page, tiny);
  await h.press(page, "Look at the data");
  await showsSd(page, h.command("describe", tiny));
});

test("series that are open survive a reload, and the offer of a portfolio goes with them", async (t) => {
  const page = await h.openSite(t);
  await h.give(page, [first, second]);
  await h.button(page, "Make a portfolio").waitFor();
  await h.press(page, "Remove b.csv");
  await h.press(page, "Short");
  await h.showsForecast(page, auto(first, "--weights=-1"));
  assert.equal(await h.button(page, "Make a portfolio").count(), 0);

  await h.give(page, [second, first]);
  await h.showsForecast(page, auto(second));
  await page.reload();
  await h.press(page, "One portfolio");
  await h.showsForecast(page, auto(second, first, "--weights=0.5,0.5"));
});

test("a tab's place of each version is there after a reload", async (t) => {
  const page = await h.openSite(t);
  await h.giveText(page, "old.tailweight.json", fixture("saved-v2.json"));
  await page.getByText(/\d added/).waitFor();
  const reloadAt = async (version) => {
    await page.evaluate(
      (text) => {
        addEventListener("beforeunload", () => history.replaceState(JSON.parse(text), ""));
      },
      fixture(`place-v${version}.json`),
    );
    await page.reload();
  };
  await reloadAt(1);
  const { analysis } = JSON.parse(fixture("saved-v2.json")).analyses.find(({ title }) => title === "Homework");
  await h.showsForecast(page, analysis.result.models[0]);
  assert.equal(await page.getByRole("tab", { selected: true }).innerText(), "Working");
  await reloadAt(2);
  await h.hasText(page.locator(".answer"), /90% confidence · Historical/);
  await h.button(page, "Remove second.csv").waitFor();
});

test("a long window takes one click, keeps its Daily CSV and is told apart in the history", async (t) => {
  const page = await h.openSite(t);
  await h.give(page, h.pound);
  await h.field(page, "Model").selectOption("Normal");
  await h.setConfidence(page, 98);
  await h.showTab(page, "Compare");
  await h.hasText(page.getByRole("region", { name: "VaR and ES for the next day" }), /97\.5% ES.*98% VaR.*99% VaR/s);
  await h.field(page, "Forecast date").fill("2016-06-24");
  await h.showView(page, "Data");
  await h.press(page, "All the returns");
  const { window } = h.command("describe", h.pound, "--before=2016-06-24");
  const all = window.offset + window.n;
  await showsSd(page, h.command("describe", h.pound, "--before=2016-06-24", `--window=${all}`));
  const rows = String(await h.downloaded(page, () => h.press(page, "Daily CSV"))).trim();
  assert.equal(rows.split("\n").length, all + 1);
  await h.hasText(item(page, "98% VaR"), RegExp(`window ${all.toLocaleString("en-US")}`));
});
