import assert from "node:assert/strict";
import { test } from "node:test";
import * as h from "./harness.js";

test("the simulation gives the command's numbers, and sends a series to the forecast with its truth", async (t) => {
  const page = await h.openSite(t);
  await h.showView(page, "Simulate");
  await h.field(page, "Process").selectOption("garch-t");
  await h.type(page, "Memory, δ", "0.95");
  await h.hasText(page.locator(".start-row"), /no long-run level/);
  await h.type(page, "Memory, δ", "0.8");
  await h.quickSimulation(page);
  const design = ["--process=garch-t", "--delta=0.8", "--n=500"];
  const want = h.command("simulate", ...design, "--reps=30", "--grid=3,10");
  const rows = String(await h.downloaded(page, () => h.press(page, /^CSV of Errors/)))
    .trim()
    .split("\r\n")
    .slice(1);
  assert.equal(rows.length, 10);
  want.rows.forEach(({ rmse }, i) => {
    h.assertNear(Number(rows[i].split(",")[5]), rmse, 1e-4);
  });
  await h.hasCount(page.locator(".chart canvas"), 2);

  await h.press(page, /See one series/);
  const first = h.command("simulate", ...design, "--reps=1");
  await h.showsForecast(page, { var: first.trueVar + first.rows[0].varBias, es: first.trueEs + first.rows[0].bias });
  await h.hasText(page.locator(".badge"), /Simulated/);
  await h.hasText(page.getByTestId("true-es"), RegExp(`−${(-first.trueEs).toFixed(2)}`));
  const other = await h.visit(t, await h.shareLink(page));
  await other.locator(".u-legend").getByText("True ES").waitFor();
});

test("a long simulation draws as it goes", async (t) => {
  const page = await h.openSite(t);
  await h.showView(page, "Simulate");
  await h.type(page, "Series", "20000");
  await h.press(page, "Run the simulation");
  const early = await page.getByTestId("outcome").innerText();
  await h.eventually(async () => assert.notEqual(await page.getByTestId("outcome").innerText(), early));
  await h.press(page, "Cancel");
  await h.button(page, "Resume").waitFor();
});

test("the lessons follow the student's data and answer to their controls", async (t) => {
  const page = await h.openSite(t);
  await h.give(page, h.yen);
  const [fit] = h.command("fit", h.yen).models;
  await page.getByRole("link", { name: "weight", exact: true }).click();
  const lesson = (name) => page.getByTestId(`lesson-${name}`);
  await h.hasText(lesson("weights"), RegExp(`score ${fit.objective.toFixed(1)}\\. The fit scores ${fit.objective.toFixed(1)}`));
  await h.hasText(lesson("backtest"), /of 500 forecasts/);
  assert.ok(Math.abs((await page.locator("#learn-weights").boundingBox()).y) < 60, "a term leads to its lesson");
  await h.hasText(lesson("caviar"), RegExp(`persistence of ${fit.quantiles[2].params[3].toFixed(3)}`));
  assert.equal(await page.locator("math").count(), 7);

  const number = async (name, pattern) => Number(pattern.exec(await lesson(name).innerText())?.[1]);
  for (const [name, pattern, control, value] of [
    ["tail", /ES −([\d.]+)/, "Degrees of freedom", "3"],
    ["tail", /VaR −([\d.]+)/, "Level, α", "0.005"],
    ["average", /loss by ([\d.]+)/, "Quantiles, M", "40"],
    ["average", /loss by ([\d.]+)/, "Lowest level", "0.8"],
  ]) {
    const before = await number(name, pattern);
    await h.field(page, control).fill(value);
    await h.eventually(async () => assert.ok((await number(name, pattern)) > before, `${control} should raise ${pattern}`));
  }
  await h.field(page, "Intercept").press("Home");
  await h.eventually(async () => assert.ok((await number("weights", /and score (\d+\.\d)/)) > fit.objective + 1));
  // Beta(1, 1) is flat, and the weights are not normalised.
  for (const shape of ["Shape a", "Shape b"]) await h.field(page, shape).fill("0");
  await h.hasText(lesson("weights"), /weights sum to 3\.00/);
  await h.press(page, "Back to the fit");
  await h.hasText(lesson("weights"), RegExp(`and score ${fit.objective.toFixed(1)}`));
});

test("with no data of the student's, the lessons use a sample", async (t) => {
  const page = await h.visit(t, `${(await h.host(t)).address}#learn`);
  await h.hasText(page.locator(".intro"), /British pound, 2,000 returns/);
  await h.hasCount(page.locator(".chart canvas"), 5);
});
