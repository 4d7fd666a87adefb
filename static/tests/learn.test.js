import assert from "node:assert/strict";
import { test } from "node:test";
import { passesAxe } from "./axe.js";
import * as h from "./harness.js";

const places = "methods clusters diversification horizon interval steady backtest".split(" ");
const caption = (page, place) => page.getByTestId(`lesson-${place}`);
const signed = (value, digits) => value.toFixed(digits).replace("-", "−");

async function turnTo(page, place) {
  await page.getByRole("navigation", { name: "Lessons" }).locator(`a[href="#learn-${place}"]`).click();
  await caption(page, place).waitFor();
}

test("the lessons follow the student's data and answer to their controls", async (t) => {
  const page = await h.openSite(t, { viewport: { width: 1366, height: 768 } });
  await h.give(page, h.yen);
  await page.getByTestId("forecast-var").waitFor();
  await h.showView(page, "Learn");
  await turnTo(page, "methods");
  const says = (place, pattern) => h.hasText(caption(page, place), RegExp(pattern));

  const [historical, normal] = h.command("fit", h.yen, "--models=Historical,Normal", "--alpha=0.01").models;
  await h.field(page, "Confidence").fill("3");
  await says("methods", `historical VaR of ${signed(historical.var, 2)}%.*normal VaR is ${signed(normal.var, 2)}%.*understates`);

  await turnTo(page, "clusters");
  await says("clusters", "exceeded 99 times.*exceeded in clusters");
  await h.press(page, "Shuffled");
  await says("clusters", "exceeded 99 times.*due to chance");

  await turnTo(page, "diversification");
  await h.field(page, "Correlation").fill("1");
  await says("diversification", "does not reduce the risk");
  await h.press(page, "Two bonds");
  await says(
    "diversification",
    "alone has VaR 0.00% and ES −80.00%. A portfolio with half in each has VaR −50.00% and ES −51.60%.*added risk",
  );

  await turnTo(page, "horizon");
  await says("horizon", "it overstates");
  await h.field(page, "Volatility now").fill("1");
  await says("horizon", "it is correct.*it is correct");
  await h.field(page, "Autocorrelation").fill("0.2");
  await says("horizon", "it understates");

  const number = async (place, pattern) => Number(pattern.exec(await caption(page, place).innerText())?.[1]);
  await turnTo(page, "steady");
  await h.hasText(page.locator(".lesson-text"), /our extension, not Storti and Wang’s.*prior beliefs about daily returns/s);
  const short = await number("steady", /error of ([\d.]+)/);
  await h.field(page, "Window").press("ArrowRight");
  await h.eventually(async () => assert.ok((await number("steady", /Of 500 .* error of ([\d.]+)/)) < short));

  await turnTo(page, "backtest");
  await says("backtest", "^WQ-Beta-3-AS.*500 forecasts");
  await h.field(page, "Model").selectOption("Historical");
  await says("backtest", "^Historical.*500 forecasts");
});

test("on one year of data, each lesson shows its picture beside its controls, computes only then, and passes axe", async (t) => {
  const page = await h.openSite(t, { viewport: { width: 1366, height: 768 }, before: h.recordOperations });
  await h.giveText(page, "year.csv", h.asCsv(h.madeUpPrices(251)));
  await page.getByTestId("forecast-var").waitFor();
  await h.press(page, "99%");
  await h.showView(page, "Learn");
  await turnTo(page, "methods");
  await h.hasText(page.getByTestId("lesson-origin"), /250 returns \(year.csv\)/);
  for (const place of places) {
    await caption(page, place).waitFor();
    assert.equal((await page.evaluate(() => window.operations)).includes("steady"), ["steady", "backtest"].includes(place));
    for (const part of [".chart .fields", ".chart canvas"]) {
      const { y, height } = await page.locator(part).boundingBox();
      assert.ok(y > 0 && y + height < 768, `${place}: ${part} is out of sight`);
    }
    await passesAxe(page, place, { part: ".lesson" });
    if (place !== "backtest") await page.locator("a[rel=next]").click();
  }
  await page.goBack();
  await caption(page, "steady").waitFor();
  await page.reload();
  await h.hasText(page.getByRole("heading", { level: 1 }), /WQ-Steady/);
});

test("with no data the lessons use a sample, and on a phone a menu leads to them", async (t) => {
  const page = await h.openSite(t, { viewport: { width: 375, height: 740 } });
  await page.getByRole("link", { name: /Value-at-Risk and Expected Shortfall/ }).click();
  await caption(page, "tail").waitFor();
  await h.field(page, "Lesson").selectOption("8. Volatility clustering");
  await h.hasText(page.getByTestId("lesson-origin"), /2,000 returns \(British pound\). Open your own data/);
  await caption(page, "clusters").waitFor();
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 375);
});
