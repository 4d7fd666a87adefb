import assert from "node:assert/strict";
import { test } from "node:test";
import * as h from "./harness.js";

const file = h.scratchFile("asset.csv", h.asCsv(h.madeUpPrices(601)));
const fit = (...flags) => h.command("fit", file, "--defaults=3", ...flags).models[0];
const choose = (page, label, value) => h.field(page, label).selectOption(value);

test("a model is built from parts, and its settings strand no other model or view", async (t) => {
  const page = await h.openSite(t);
  await h.give(page, file);
  await choose(page, "Model", "build");
  assert.ok((await h.field(page, "Model").locator("option").count()) <= 29);
  await choose(page, "Mean", "ar1");
  await choose(page, "Volatility", "EWMA");
  await h.type(page, "Degrees of freedom, ν", "4");
  await h.type(page, "EWMA decay, λ", "0.9");
  await h.showsForecast(page, fit("--models=EWMA-t", "--mean=ar1", "--nu=4", "--lambda=0.9"));
  await h.field(page, "Fit λ to the data").check();
  const built = fit("--models=EWMA-t", "--mean=ar1", "--nu=4", "--fit-lambda");
  await h.showsForecast(page, built);
  await h.showTab(page, "Working");
  await h.eventually(async () => assert.match(await h.tableText(page, "Parameters of EWMA-t"), /AR\(1\) phi/));
  const linked = await h.visit(t, await h.shareLink(page));
  await h.showsForecast(linked, built);
  assert.equal(await h.field(linked, "Volatility").inputValue(), "EWMA");
  await linked.close();

  // Historical uses neither ν nor λ.
  await choose(page, "Mean", "zero");
  await choose(page, "Model", "Historical");
  await h.press(page, "5 days");
  await choose(page, "Rule for the horizon", "overlapping");
  await h.showsForecast(page, fit("--models=Historical", "--horizon=5", "--horizon-rule=overlapping"));
  await h.showTab(page, "Compare");
  await h.hasText(
    page.locator(".compare"),
    /Historical and Normal used the window.s returns over the whole horizon, which overlap\./,
  );
  await page.locator(".model-picker summary").click();
  await h.press(page, "None");
  await page.getByRole("checkbox", { name: "EGARCH-Normal" }).check();
  await h.eventually(async () => assert.match(await h.tableText(page, "VaR and ES for"), /^EGARCH-Normal\s+−\d[^\n]*\s*$/));

  await h.quickBacktest(page, 50);
  await h.showTab(page, "Methods");
  await h.hasText(page.getByTestId("methods"), /Historical and Normal used the window's returns over the whole horizon/);
  await page.evaluate(() => (location.hash = "#learn-backtest"));
  await page.getByTestId("lesson-backtest").waitFor();
});

test("EVT's threshold moves by mouse and by keys, and Monte-Carlo shows its outcomes", async (t) => {
  const page = await h.openSite(t);
  await h.give(page, file);
  await choose(page, "Model", "EVT");
  await h.press(page, "Choose it on a plot");
  const handle = page.getByRole("slider", { name: "Move the threshold" });
  const threshold = () => h.field(page, "EVT threshold, as a loss").inputValue();
  const agrees = async () => h.showsForecast(page, fit("--models=EVT", `--threshold=${await threshold()}`));
  await handle.press("End");
  await h.hasText(page.getByTestId("mean-excess"), /The tail is the 1[5-7] losses/);
  await agrees();
  const highest = Number(await threshold());
  await handle.hover();
  const { x, y } = await handle.boundingBox();
  await page.mouse.down();
  await page.mouse.move(x - 100, y + 60, { steps: 3 });
  await page.mouse.up();
  assert.ok(Number(await threshold()) < 0.9 * highest);
  await agrees();

  const dragged = await threshold();
  await choose(page, "Model", "Historical");
  await choose(page, "Model", "EVT");
  await h.eventually(async () => assert.equal(await threshold(), dragged));
  await choose(page, "Model", "GARCH-t");
  await choose(page, "Model", "build");
  await choose(
    page,
    "Distribution or tail",
    await page
      .getByLabel("Distribution or tail")
      .getByText(/extreme|EVT/i)
      .innerText(),
  );
  await page.getByText(`The threshold ${dragged} was cleared, because EVT-GARCH needs one in standard deviations.`).waitFor();
  await h.showsForecast(page, fit("--models=EVT-GARCH"));

  await choose(page, "Model", "Monte-Carlo");
  await h.showsForecast(page, fit("--models=Monte-Carlo"));
  await h.hasText(page.getByTestId("outcomes"), /worst 2.5% lie beyond VaR.*standard error is 0\.0/);
});
