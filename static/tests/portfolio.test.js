import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import * as h from "./harness.js";

const files = ["USD_per_GBP", "USD_per_EUR", "Brent"].map((id) => join(h.root, `static/samples/${id}.csv`));
const fit = (...args) => h.command("fit", "--models=auto", ...args);

async function csvOf(page, title) {
  const text = String(await h.downloaded(page, () => h.press(page, RegExp(`^CSV of ${title}`))));
  return text
    .trim()
    .split("\r\n")
    .slice(1)
    .map((row) => row.split(","));
}

test("a portfolio at ten days survives a link, a saved file and a reload", async (t) => {
  const page = await h.openSite(t);
  await h.give(page, files[0]);
  await page.getByTestId("forecast-es").waitFor();
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), h.press(page, "Add files")]);
  await chooser.setFiles(files.slice(1));
  await h.showsForecast(page, fit(...files, `--weights=${[1 / 3, 1 / 3, 1 / 3]}`).models[0]);
  await h.hasText(page.getByTestId("conventions"), /dates that every asset has.*Currencies are not converted.*simple returns/s);

  for (const [name, money] of Object.entries({ USD_per_GBP: "5,000", USD_per_EUR: "-3,000", Brent: "12000" })) {
    await h.type(page, `Money in ${name}.csv`, money);
  }
  await h.press(page, "10 days");
  const [want] = fit(...files, "--weights=0.25,-0.15,0.6", "--horizon=10", "--amount=20000", "--defaults=4").models;
  const shows = async (tab) => {
    await h.showsForecast(tab, want);
    await h.hasText(tab.getByTestId("money-es"), RegExp(`${Math.round(-want.money.es).toLocaleString("en-US")} lost on 20,000`));
    h.assertNear(Number(await tab.getByTestId("root-time-es").getAttribute("data-value")), want.rootTime.es);
  };
  await shows(page);
  await h.hasText(page.getByTestId("conventions"), /Monte Carlo standard error/);
  await h.eventually(async () => {
    const rows = await csvOf(page, "Where the risk");
    want.contributions.forEach(({ es, var: valueAtRisk, standAloneEs }, i) => {
      h.assertNear(Number(rows[i][3]), es);
      h.assertNear(Number(rows[i][6]), valueAtRisk);
      h.assertNear(Number(rows[i][10]), standAloneEs);
    });
  });

  const saved = await h.downloaded(page, () => h.press(page, "Save file"));
  await shows(await h.visit(t, await h.shareLink(page)));
  await page.reload();
  await shows(page);
  const other = await h.openSite(t);
  await h.giveText(other, "mine.tailweight.json", saved);
  await shows(other);
});

test("a short position and the conventions give the command's numbers, and any models stand side by side", async (t) => {
  const file = h.scratchFile("asset.csv", h.asCsv(h.madeUpPrices(300)));
  const page = await h.openSite(t);
  await h.give(page, file);
  await h.press(page, "Short");
  await h.field(page, "Model").selectOption("Historical");
  await page.getByText("More settings").click();
  await h.field(page, "Mean").selectOption("sample");
  await h.field(page, "Historical quantile").selectOption("interpolated");
  const flags = ["--weights=-1", "--mean=sample", "--quantile=interpolated", "--amount=10000"];
  await h.showsForecast(page, fit(file, ...flags, "--models=Historical").models[0]);

  await h.type(page, "Amount", "10000");
  await h.showTab(page, "Compare");
  await h.hasText(page.getByRole("region", { name: "VaR and ES for the next day" }), /WQ-Beta-3-AS needs at least 500/);
  await page.getByText(/^Models: /).click();
  await h.press(page, "Only the textbook’s");
  const { models } = fit(file, ...flags, "--models=textbook", "--alpha=0.01");
  await h.eventually(async () => {
    const rows = await csvOf(page, "VaR and ES");
    assert.deepEqual(
      rows.map(([name]) => name),
      models.map(({ name }) => name),
    );
    models.forEach(({ es, money }, i) => {
      h.assertNear(Number(rows[i][6]), es, 1e-4);
      h.assertNear(Number(rows[i][12]), money.es, 1e-4);
    });
  });
});

test("profit and loss gets its answer in money", async (t) => {
  const profits = h.madeUpPrices(300).map(([date, close], i, all) => [date, Math.round(1000 * (close - all.at(i - 1)[1]))]);
  const file = h.scratchFile("desk.csv", h.asCsv(profits.slice(1), "Date,P&L"));
  const page = await h.openSite(t);
  await h.give(page, file);
  const [want] = fit(file).models;
  await h.hasText(page.getByTestId("forecast-var"), RegExp(`^−${Math.round(-want.var).toLocaleString("en-US")}$`));
  await h.hasText(page.getByTestId("forecast-source"), /P&L, as .*money/);
  await h.hasCount(h.field(page, "Amount"), 0);
});
