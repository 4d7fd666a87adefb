// The side-by-side table, which needs no browser.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { bundled } from "./bundled.js";

const {
  atWindow,
  backtestRows,
  cellText,
  footnotes,
  forecastRows,
  labelsOf,
  ruleOf,
  sameDays,
  sideBySide,
  subjectOf,
  windowsIn,
} = await bundled("app/comparison/rows", "app/comparison/sideBySide", "app/comparison/windows", "ui/table");

const saved = readFileSync(new URL("../fixtures/saved-v3.json", import.meta.url), "utf8");

/** The saved analysis of that kind, after a change to it. */
function analysis(kind, change = () => {}) {
  const { analysis } = JSON.parse(saved).analyses.find(({ analysis }) => analysis.kind === kind && analysis.result);
  change(analysis, analysis.result);
  return analysis;
}

const columnsOf = ({ columns, rows }) =>
  Object.fromEntries(columns.map(({ label }, i) => [label, rows.map((row) => cellText(row[i]))]));
const withAmount = (forecast) => ({ ...forecast, settings: { ...forecast.settings, position: 10_000 } });
const forecasts = (...changes) =>
  sideBySide("", forecastRows(changes.map((change) => analysis("forecast", change)).map(withAmount), new Map()));
const settingsIn = (table) => table.columns.map(({ label }) => label).filter((label) => !/^(VaR|ES),/.test(label));
const historical = (_, { models: [model] }) =>
  Object.assign(model, { name: "Historical", about: { uses: { quantile: true }, parts: {} } });

test("each setting that differs gets a column, and no other does", () => {
  const changes = {
    Window: (_, result) => (result.window.n = 99),
    "End of the window": (_, result) => (result.window.last = "2001-02-03"),
    Confidence: (_, result) => (result.alpha = 0.01),
    Horizon: (_, result) => (result.position.step = "week"),
    Position: ({ settings }) => (settings.weights = [-1]),
    Data: ({ sources }) => (sources[0].name = "other.csv"),
    Amount: (_, result) => (result.settings.amount = 5),
    Mean: (_, result) => (result.settings.mean = "sample"),
    Returns: (_, result) => (result.settings.returns = "simple"),
    "Version of the defaults": (forecast) => (forecast.version = 2),
    "Revision of the engine": (_, result) => (result.revision = 1),
  };
  for (const [label, change] of Object.entries(changes)) {
    const table = forecasts(undefined, change);
    assert.deepEqual(settingsIn(table), [label]);
    assert.notEqual(...columnsOf(table)[label]);
    assert.ok(!table.caption.includes(`${label} =`), table.caption);
  }
  assert.match(
    forecasts(undefined, changes.Window).caption,
    /Data = made-up.csv; Position = Long; Confidence = 97.5%; Horizon = 1 day/,
  );
});

test("a setting counts only for the models that use it", () => {
  const interpolated = (_, result) => (result.settings.quantile = "interpolated");
  const both = (...given) => [historical, interpolated].map((change) => change(...given));
  assert.deepEqual(settingsIn(forecasts(historical, interpolated)), ["Model"]);
  assert.deepEqual(columnsOf(forecasts(undefined, historical, both))["Historical quantile"], [
    "–",
    "Order statistic",
    "As in Excel",
  ]);
});

test("files of one name, and weights that round alike, are told apart", () => {
  const table = forecasts(undefined, ({ sources }) => (sources[0].data += "A"), undefined);
  assert.deepEqual(columnsOf(table).Data, ["made-up.csv [1]", "made-up.csv [2]", "made-up.csv [1]"]);
  assert.match(footnotes(table).join(), /same name but different values/);
  const weighted = (weight) => (forecast) => (forecast.settings.weights = [weight]);
  assert.deepEqual(columnsOf(forecasts(weighted(-0.333333), weighted(-0.333334))).Position, ["−33.33% [1]", "−33.33% [2]"]);
});

test("money never stands in a column of percent, and a warning follows its row", () => {
  const inPercent = (_, { models: [model] }) => Object.assign(model, { var: -0.5, money: { var: -150, es: -200 } });
  const inMoney = (_, result) => {
    result.unit = "money";
    Object.assign(result.models[0], { var: -1234, money: undefined, flag: "it was positive" });
  };
  const table = forecasts(inPercent, inMoney);
  assert.deepEqual(columnsOf(table)["VaR, %"], ["−0.500", "–"]);
  assert.deepEqual(columnsOf(table)["VaR, money"], ["−150", "−1,234"]);
  assert.match(table.rows[1].find(({ why }) => why).why, /replaced: it was positive/);
});

test("backtests share a chart only if they have the same days, horizon and unit", () => {
  const row = (change) => backtestRows(analysis("backtest", change), []).find(({ model }) => model.name === "Historical");
  const [first, shorter] = [row(), row((_, { series }) => (series[0].window = 50))];
  const others = [
    row((_, { series }) => (series[0].dates[3] = "1999-01-01")),
    row((_, { series }) => (series[0].unit = "money")),
    row((_, { conventions }) => (conventions.horizon = 5)),
  ];
  assert.deepEqual(sameDays([first, ...others, shorter]), [[first, shorter]]);
  assert.deepEqual(labelsOf([first, shorter]), [`Window ${first.series.window}`, "Window 50"]);
  assert.equal(subjectOf([first, shorter]), "97.5% VaR, Historical, made-up.csv");
  const table = columnsOf(sideBySide("", [first, others[1]]));
  assert.deepEqual([table.Unit, table.Violations[0]], [["percent", "money"], String(first.model.violations)]);
});

test("a repeat changes the window, and holds the model and the days that the engine chose", () => {
  const forecast = analysis("forecast");
  assert.deepEqual(atWindow(forecast, 99).settings, { models: [forecast.result.models[0].name], window: 99 });
  const { settings } = atWindow(
    analysis("backtest", ({ settings }) => delete settings.days),
    99,
  );
  assert.deepEqual([settings.days, settings.window, settings.models.includes("auto")], [30, [99], false]);
});

test("a list of windows is read as a student writes it", () => {
  const lists = {
    "250,500 1,000, 1,250; 250": [250, 500, 1000, 1250],
    "50,100": [50, 100],
    "1,500,2,000": [1500, 2000],
    "250,1,000,10,000": [250, 1000, 10000],
    "250, 500 and 1000": [250, 500, 1000],
  };
  for (const [text, windows] of Object.entries(lists)) assert.deepEqual(windowsIn(text).windows, windows, text);
  for (const refused of ["0", "2.5", "-250", "days"]) assert.deepEqual(windowsIn(`250 ${refused}`), { windows: [], refused });
});

const model = (name, about, settings, more) => (_, result) => {
  Object.assign(result.models[0], { name, about: { uses: {}, parts: {}, ...about } });
  Object.assign(result.settings, settings);
  Object.assign(result, more);
};

test("a value is shown with the meaning that it has for its row's model", () => {
  const monteCarlo = (nu) => model("Monte-Carlo", { uses: { nu: true }, draws: true }, { nu });
  const nuOf = (...rows) => columnsOf(forecasts(...rows))["Degrees of freedom, ν"];
  assert.deepEqual(nuOf(monteCarlo(), monteCarlo(4)), ["none (normal)", "4"]);
  assert.deepEqual(nuOf(monteCarlo(), model("Student-t", { uses: { nu: true } })), ["none (normal)", "fitted"]);

  const evt = (filters) => model("EVT", { uses: { threshold: true }, filters }, { threshold: 1.6 });
  assert.deepEqual(columnsOf(forecasts(evt(false), evt(true)))["EVT threshold, as a loss"], ["1.6%", "1.6 σ"]);

  const normal = model("Normal", {}, {}, { zeroMeanModels: ["Normal"] });
  assert.deepEqual(columnsOf(forecasts(normal, historical)).Mean, ["Zero (not taken out)", "Left in the returns"]);
  assert.match(forecasts(normal, historical).caption, /only for Historical: Historical quantile = Order statistic\.$/);

  const paths = (horizon) => model("FHS-EWMA", { uses: { quantile: true }, recursive: true }, { horizon });
  assert.deepEqual(columnsOf(forecasts(paths(1), paths(10)))["Historical quantile"], ["Order statistic", "–"]);
});

test("large portfolios are shown by the assets in which they differ", () => {
  const portfolio = (last, size) => (forecast) => {
    forecast.sources = [..."ABCDEF", last].map((name) => ({ ...forecast.sources[0], name }));
    forecast.settings.shares = [1, 1, 1, 1, 1, 1, size];
  };
  assert.deepEqual(columnsOf(forecasts(portfolio("G", 5), portfolio("G", 7))).Position, ["G 5 shares, …", "G 7 shares, …"]);
  assert.deepEqual(columnsOf(forecasts(portfolio("G", 5), portfolio("H", 5))).Position, [
    "G 5 shares, no H, …",
    "no G, H 5 shares, …",
  ]);
});

test("a backtest's row names the test behind its verdict, and its series' own kind of return", () => {
  const rows = ["log", "simple"].map(
    (returnKind) =>
      backtestRows(
        analysis("backtest", (_, { series: [series] }) => {
          series.returnKind = returnKind;
          series.models[0].finding.decidedBy = { text: "Gaps" };
        }),
        [],
      )[0],
  );
  const table = columnsOf(sideBySide("", rows));
  assert.deepEqual([table["Decided by"][0], table.Returns], ["Gaps", ["Log", "Simple"]]);
});

test("a row that an older release judged has its rule in a note, and the caption has today's alone", () => {
  const older = (_, { series }) => delete series[0].models[0].tests.exactCount;
  const rows = [undefined, older].map((change) => backtestRows(analysis("backtest", change), [])[0]);
  const notes = sideBySide("", rows).rows.map((cells) => cells.map(({ why }) => why).join(""));
  assert.doesNotMatch(notes[0], /older release/);
  assert.match(notes[1], /An older release judged this row.*Bonferroni/);
  assert.match(ruleOf(rows), /below 0\.02.*not for the rows/);
  assert.doesNotMatch(ruleOf(rows.slice(0, 1)) + ruleOf(rows.slice(1)), /0\.05|older release/);
});

test("a legend names a setting only if another value was chosen for it", () => {
  const labels = (...changes) =>
    labelsOf(forecastRows(changes.map((change) => analysis("forecast", change)).map(withAmount), new Map()));
  const normal = (mean) => model("Normal", {}, { mean }, { zeroMeanModels: ["Normal"] });
  assert.deepEqual(labels(normal("zero"), historical), ["Normal", "Historical"]);
  assert.match(labels(normal("sample"), historical)[1], /^Historical, Mean/);
});
