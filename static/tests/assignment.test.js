import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import * as h from "./harness.js";

/** A Markdown table's rows, by their first cell. */
function rowsOf(markdown) {
  const rows = String(markdown).matchAll(/^\| (.*) \|$/gm);
  return Object.fromEntries([...rows].map(([, row]) => row.split(" | ")).map(([name, ...cells]) => [name, cells]));
}

test("the worked assignment's steps and commands give every figure in it", async (t) => {
  const manual = readFileSync(join(h.root, "docs/guide/assignment.md"), "utf8");
  const says = (text) => assert.ok(manual.replace(/\s+/g, " ").includes(text), `the manual does not say "${text}"`);
  const page = await h.openSite(t);
  const tables = [];
  const exportTable = async (title) => {
    tables.push(rowsOf(await h.downloaded(page, () => h.press(page, `Markdown of ${title}`))));
  };
  const actions = [
    () => h.press(page, /^A portfolio/),
    () => h.press(page, "99%"),
    () => h.type(page, "Amount", "1000000"),
    () => page.getByText("More settings").click(),
    () => h.type(page, "Window", "500").then(() => h.hasText(page.getByTestId("model-line"), /WQ-Steady: 500 returns/)),
    () => h.showTab(page, "Compare"),
    () => exportTable("VaR and ES for the next day"),
    () => h.press(page, "10 days"),
    () => exportTable("VaR and ES for the next 10 days"),
    () => h.showView(page, "Backtest"),
    () => h.press(page, "1 day"),
    () => h.type(page, "Days", "250"),
    () => h.press(page, "Run the backtest"),
    () => exportTable("Leaderboard"),
  ];
  for (const act of actions) await act();
  says(`That is ${actions.length} actions`);
  await h.showView(page, "Data");
  await h.hasText(page.getByTestId("data-summary"), /Normal\?\s+No\b.*clustering\?\s+Possibly/s);

  const [oneDay, tenDays, backtest] = tables;
  const assets = ["USD_per_GBP", "USD_per_EUR", "Brent"].map((name) => join(h.root, `static/samples/${name}.csv`));
  const [whole] = h.command("fit", ...assets, "--weights=0.4,0.4,0.2", "--defaults=4", "--alpha=0.01", "--window=500").models;
  says(`contributes ${((100 * whole.contributions[2].es) / whole.es).toFixed(1)}% of WQ-Steady's one-day ES`);
  const [fitted, tested] = [...manual.replaceAll("\\\n", "").matchAll(/^\.\/tailweight (.*)/gm)].map(([, line]) =>
    h.command(...line.split(/ +/).map((word) => word.replace(/^static/, join(h.root, "static")))),
  );
  const number = (text) => Number(text.replace("−", "-").replaceAll(",", ""));
  const printed = rowsOf(manual);
  for (const [i, model] of ["Normal", "Historical", "WQ-Steady"].entries()) {
    const record = (label) => backtest[model][backtest.Model.indexOf(label)];
    assert.deepEqual([...oneDay[model].slice(-2), ...tenDays[model].slice(-2), record("Violations")], printed[model]);
    assert.equal(record("Verdict"), "Passed");
    says(`only ${record("Expected")} violations are expected`);
    const { money, rule } = fitted.models[i];
    const { violations } = tested.series[0].models.find(({ name }) => name === model);
    assert.deepEqual([Math.round(money.var), Math.round(money.es), violations], printed[model].slice(2).map(number));
    assert.equal(rule === "root-time", model !== "WQ-Steady");
    assert.ok(number(printed.Normal[1]) >= number(printed[model][1]), "Normal has the smallest ES");
  }
});
