// The pure functions that change the page's question. They need no browser and no engine.
import assert from "node:assert/strict";
import { test } from "node:test";
import { bundled } from "./bundled.js";

const q = await bundled("workspace/state/question", "workspace/state/position", "workspace/analysis/analysis");

const series = (name, n = 6000, kind = "prices") => ({
  name,
  data: `values of ${name}`,
  reading: { n, kind, column: "Close", firstDate: "2000-01-03", used: {} },
});
const [pound, yen, oil] = ["pound", "yen", "oil"].map((name) => series(name));
const opened = (sources, settings = {}) => q.withSettings(q.withData(q.firstQuestion, sources), settings);
const given = (settings) => JSON.parse(JSON.stringify(settings));
const backtest = (question) => given(q.backtestOf(question, ["auto", "Normal"]).settings);

test("new data keeps the confidence, the model and the amount, but not the period or the position", () => {
  const lasting = { models: ["Normal"], alpha: 0.01, horizon: 10, mean: "sample", position: 500 };
  const chosen = opened([pound], { ...lasting, weights: [-1], window: 250, before: "2008-10-01" });
  const next = q.withData(q.withBacktest(chosen, { start: "2001-01-01", days: 9, refit: 5 }), [yen]);
  assert.deepEqual(given(next.settings), lasting);
  assert.deepEqual(next.backtest, { refit: 5 });
  assert.equal(q.withData(opened([pound], { returns: "log" }), [series("desk", 300, "money")]).settings.returns, undefined);
});

test("the way back to the defaults keeps what is held, and is offered only if it changes something", () => {
  const held = opened([pound], { weights: [-1], position: 500 });
  const defaults = { alpha: 0.025, models: ["auto"] };
  assert.equal(q.hasChoices(q.withSettings(held, { alpha: 0.025, window: undefined }), defaults), false);
  const chosen = q.withSettings(held, { alpha: 0.01, models: ["Normal"], window: 250 });
  assert.equal(q.hasChoices(chosen, defaults), true);
  assert.deepEqual(q.withDefaults(chosen), held);
});

test("an answer is outdated by other data, settings or defaults, and by nothing else", () => {
  const question = opened([pound], { alpha: 0.01, mean: "sample" });
  const answer = q.forecastOf(question);
  const since = (other) => q.changeSince(answer, q.forecastOf(other));
  assert.equal(since(opened([pound], { mean: "sample", window: undefined, alpha: 0.01 })), undefined);
  assert.equal(since(q.withAdded(question, [yen])), undefined);
  assert.equal(since(q.withBacktest(question, { days: 10 })), undefined);
  assert.equal(since(q.withSettings(question, { alpha: 0.05 })), "settings");
  assert.equal(since(q.withExchanged(question, [pound], [{ ...pound, data: "another column" }])), "data");
  assert.equal(q.changeSince({ ...answer, version: 1 }, answer), "settings");
});

test("an old analysis keeps its version until its question is changed", () => {
  const saved = { version: 1, title: "Homework", sources: [pound], settings: { models: ["Normal"], alpha: 0.01 } };
  const question = q.askingForecast(opened([yen], { horizon: 10 }), saved);
  assert.equal(q.changeSince(saved, q.forecastOf(question)), undefined);
  const version = (other) => q.forecastOf(other).version;
  assert.equal(version(q.withSettings(question, { alpha: 0.01 })), 1);
  assert.equal(version(q.withBacktest(question, { days: 10 })), 1);
  assert.equal(version(q.withAdded(question, [yen])), 1);
  assert.equal(version(q.withSettings(question, { position: 5 })), 2);
  assert.equal(version(q.withSettings(question, { alpha: 0.05 })), q.analysisVersion);
  assert.equal(version(q.withData(question, [pound])), q.analysisVersion);
  assert.equal(q.backtestOf(question, []).version, q.analysisVersion);
  assert.deepEqual([question.title, q.withData(question, [yen]).title], ["Homework", undefined]);
});

test("a reopened backtest or simulation is not outdated", () => {
  const busy = q.withBacktest(opened([pound], { alpha: 0.05, window: 250, horizon: 5 }), { refit: 9 });
  for (const settings of [{}, { days: 500 }, { start: "2001-01-01", days: 500 }, { weights: [-1], alpha: 0.01, window: [300] }]) {
    for (const sources of [[pound], [yen]]) {
      const saved = { version: 1, sources, settings: { models: ["paper"], ...settings } };
      assert.equal(q.changeSince(saved, q.backtestOf(q.askingBacktest(busy, saved), [])), undefined);
    }
  }
  const saved = { version: 1, sources: [], settings: { reps: 30 } };
  const question = q.askingSimulation(busy, saved);
  assert.equal(q.changeSince(saved, q.simulationOf(question)), undefined);
  assert.equal(q.simulationOf(q.withSettings(question, { alpha: 0.05 })).settings.alpha, 0.05);
});

test("own forecasts fix a backtest's level and days, are reopened with it, and go with the data", () => {
  const columns = [series("return"), series("var")];
  const beside = q.withForecasts(opened([pound], { alpha: 0.05, horizon: 10, window: 250 }), {
    columns,
    alpha: 0.01,
    addEs: true,
  });
  assert.deepEqual(backtest(beside), { models: ["auto", "Normal"], alpha: 0.01, addEs: true, forecastColumns: 2 });
  const saved = q.backtestOf(beside, []);
  const reopened = q.askingBacktest(opened([yen]), saved);
  assert.deepEqual(reopened.sources, [pound]);
  assert.equal(q.changeSince(saved, q.backtestOf(reopened, [])), undefined);
  assert.deepEqual(q.backtestOf(q.withData(beside, [yen]), []).sources, [yen]);
});

test("a backtest runs from its first forecast to the end, unless days were typed", () => {
  const question = opened([pound], { models: ["Historical"], window: 250, alpha: 0.01, position: 5, before: "2010-01-01" });
  assert.deepEqual(backtest(question), { models: ["Historical", "Normal"], days: 500, window: [250], alpha: 0.01 });
  const early = q.withBacktest(question, { start: "2001-01-01" });
  assert.equal(backtest(early).days, undefined);
  assert.equal(backtest(q.withBacktest(early, { days: 500 })).days, 500);
  assert.equal(backtest(q.withSettings(question, { window: 5900 })).window, undefined);
});

test("a short position stays short", () => {
  const short = opened([pound], { weights: [-1] });
  assert.equal(q.asPortfolio(short), short);
  const both = q.asPortfolio(q.withAdded(short, [yen]));
  assert.deepEqual(both.settings.weights, [-0.5, 0.5]);
  assert.deepEqual(q.withoutSource(both, both.sources[1]).settings.weights, [-1]);
  assert.equal(q.withoutSource(both, both.sources[0]).settings.weights, undefined);
});

test("typed weights come back after the series were held separately, or another was added and removed", () => {
  const typed = opened([pound, yen], { weights: [0.7, -0.3] });
  const apart = q.separately(typed);
  assert.deepEqual(q.asPortfolio(apart).settings.weights, [0.7, -0.3]);
  assert.deepEqual(q.asPortfolio(q.withFirst(apart, yen)).settings.weights, [-0.3, 0.7]);
  assert.deepEqual(q.asPortfolio(q.withExchanged(apart, [yen], [{ ...yen, name: "JPY" }])).settings.weights, [0.7, -0.3]);
  assert.deepEqual(q.asPortfolio(q.withAdded(apart, [oil])).settings.weights, [1 / 3, -1 / 3, 1 / 3]);
  assert.deepEqual(q.asPortfolio(q.separately(opened([pound, yen], { shares: [5, -2] }))).settings.shares, [5, -2]);
  const withoutLast = (question) => q.withoutSource(question, question.sources.at(-1));
  const three = q.withAdded(typed, [oil]);
  assert.deepEqual(withoutLast(three).settings.weights, [0.7, -0.3]);
  assert.deepEqual(withoutLast(withoutLast(q.withAdded(three, [oil]))).settings.weights, [0.7, -0.3]);
  assert.deepEqual(withoutLast(q.withWeight(three, 0, 0.9)).settings.weights, [0.9, -1 / 3]);
  assert.deepEqual(q.asPortfolio(q.withData(apart, [pound, yen])).settings.weights, [0.5, 0.5]);
  const revises = (next) => q.isRevision(typed, next);
  assert.deepEqual([apart, three, q.withWeight(typed, 0, 0.6)].map(revises), [false, false, true]);
});

test("new data takes the period and the side that were chosen while it loaded, and no others", () => {
  const before = opened([pound], { window: 250 });
  const after = q.withBacktest(q.withSettings(before, { weights: [-1], before: "2008-10-01" }), { days: 9 });
  const open = (sources) => q.withChosenMeanwhile(q.withData(after, sources), before, after);
  assert.deepEqual(given(open([yen]).settings), { models: ["auto"], weights: [-1], before: "2008-10-01" });
  assert.deepEqual(open([yen]).backtest, { days: 9 });
  assert.deepEqual(open([yen, oil]).settings.weights, [-0.5, -0.5]);
  const weighted = q.withData(after, [yen, oil], { weights: [0.3, 0.7] });
  assert.deepEqual(q.withChosenMeanwhile(weighted, before, after).settings.weights, [0.3, 0.7]);
  assert.equal(q.withChosenMeanwhile(weighted, after, after), weighted);
});

test("assets are weighed, named apart and removed", () => {
  const three = q.asPortfolio(opened([pound, yen, oil], { position: 300 }));
  assert.deepEqual(q.withoutSource(three, yen).settings.weights, [0.5, 0.5]);
  assert.deepEqual(q.withoutSource(q.withWeight(three, 2, -0.2), pound).settings.weights, [1 / 3, -0.2]);
  const { weights, position } = q.withMoney(three, 1, -200).settings;
  assert.deepEqual([weights, position], [[0.25, -0.5, 0.25], 400]);
  const names = q.withAdded(three, [yen, yen]).sources.map(({ name }) => name);
  assert.deepEqual(names.slice(3), ["yen: Close", "yen: Close (2)"]);
});

test("a period lasts as long as its data, and a reading that comes late changes nothing", () => {
  const question = opened([pound, yen], { window: 250 });
  assert.equal(q.asPortfolio(question).settings.window, 250);
  assert.equal(q.withFirst(question, yen).settings.window, undefined);
  assert.equal(q.withExchanged(question, [oil], [series("gas")]), question);
});

test("columns of money are added up, and stay so when one is added or removed", () => {
  const desks = ["A", "B", "C"].map((name) => series(name, 300, "money"));
  const both = q.asPortfolio(opened(desks.slice(0, 2)));
  assert.deepEqual(both.settings.weights, [1, 1]);
  const all = q.withAdded(both, [desks[2]]);
  assert.deepEqual(all.settings.weights, [1, 1, 1]);
  assert.deepEqual(q.withoutSource(all, desks[0]).settings.weights, [1, 1]);
});

test("one stock keeps its side and its count of shares apart", () => {
  const held = (...choice) => given(q.withOnly(opened([pound], { shares: [40] }), ...choice).settings);
  assert.deepEqual(held(true, 40), { models: ["auto"], shares: [-40] });
  assert.deepEqual(held(true, undefined), { models: ["auto"], weights: [-1] });
  assert.deepEqual(held(false, undefined), { models: ["auto"] });
});

test("a long list of holdings without prices is counted", () => {
  const leftOut = Array.from({ length: 500 }, (_, i) => `S${i}`);
  assert.match(q.leftOutWarning({ sources: [pound], settings: { weights: [1], leftOut } }), /: S0, .* S19 and 480 more\.$/);
});
