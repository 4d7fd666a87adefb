import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { passesAxe } from "./axe.js";
import * as h from "./harness.js";

const says = (page, place, pattern) => h.hasText(page.getByTestId(`lesson-${place}`), pattern);

test("the tour is read before the engine has come, and goes by keyboard from the tail to the bias", async (t) => {
  let releaseEngine;
  const isReleased = new Promise((release) => (releaseEngine = release));
  const before = (page) => page.route("**/*.wasm", (route) => isReleased.then(() => route.continue()));
  const page = await h.openSite(t, { before, viewport: { width: 375, height: 740 } });
  await page.getByTestId("tour").click();
  await h.hasText(page.locator(".tour-text"), /where the tail begins/);
  releaseEngine();

  async function next(place) {
    assert.ok((await page.locator(".tour-text").innerText()).split(/\s+/).length <= 52);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 375);
    await passesAxe(page, place, { part: ".lesson" });
    await page.getByRole("heading", { level: 1 }).press("ArrowRight");
    await page.getByTestId(`lesson-${place}`).waitFor();
  }
  await says(page, "tail", /VaR is −1\.\d\d%, and its ES is −1\.\d\d%/);
  await next("caviar");
  await h.field(page, "Move through the days").press("ArrowLeft");
  await says(page, "caviar", /day 120,/);
  await next("average");
  await says(page, "average", /7\.2% too small/);
  await next("weights");
  await says(page, "weights", /7\.2% too small/);
  await h.field(page, "Weight of 0.5%").press("End");
  await says(page, "weights", /too large/);
  await h.press(page, "Show the fit");
  await says(page, "weights", /fitted weights.*1\.4% too small/);
  await next("bias");
  const { rows, trueEs } = h.command("simulate", "--reps=200");
  const miss = (name) => ((100 * rows.find(({ estimator }) => estimator.startsWith(name)).bias) / -trueEs).toFixed(1);
  await says(page, "bias", RegExp(`mean: ${miss("SA-No-BC")}% too small.*weights: ${miss("WQ-Beta")}% too small`, "s"));
  await next("study");
});

test("the paper's study shows the manual's figures, and runs its design at the paper's level", async (t) => {
  const page = await h.openSite(t);
  await h.give(page, h.pound);
  await h.press(page, "99%");
  await page.evaluate(() => location.assign("#learn-study"));
  const manual = readFileSync(join(h.root, "docs/reference/replication.md"), "utf8");
  const [, ours, published] = /WQ-Beta-3-AS \| ([\d.]+) \(([\d.]+)\)/.exec(manual);
  const shown = await h.tableText(page, "Joint loss over 400 days from 2008");
  assert.match(String(shown).replace(/(\d),(\d{3}\.)/g, "$1$2"), RegExp(`WQ-Beta-3-AS\\W+${published}\\W+${ours}`));
  await h.press(page, "Run it on the open data");
  await h.press(page, "Cancel");
  const [{ analysis }] = JSON.parse(await h.downloaded(page, () => h.press(page, "Save file"))).analyses;
  assert.deepEqual(analysis.settings, { models: ["paper"], window: [1900], start: "2008-01-01", days: 400 });
});

test("the first answer names the method, shows its correction, and has our extension beside it", async (t) => {
  const page = await h.openSite(t, { secondOpinion: true });
  await h.press(page, /pound/);
  await h.hasText(page.getByTestId("model-line"), /weighted-quantile method/);
  await h.hasText(page.getByRole("region", { name: "A second opinion" }), /The paper’s model.*WQ-Steady/s);
  const [weighted, plain] = h.command("fit", h.pound, "--models=WQ-Beta-3-AS,SA-No-BC-3-AS").models;
  const correction = (100 * (weighted.es / plain.es - 1)).toFixed(1);
  await h.hasText(page.getByRole("tabpanel"), RegExp(`plain mean, −${(-plain.es).toFixed(2)}.*${correction}% larger`, "s"));

  await h.showTab(page, "Compare");
  const compared = page.getByRole("region", { name: /^VaR and ES for/ });
  await h.hasText(compared, /^(?!.*VaR, money).*Historical/s);
  await h.type(page, "Amount", "500");
  await h.hasText(compared, /VaR, money/);
  await page.getByText(/^Models: /).click();
  await h.field(page, "Search the models").fill("ngarch skew");
  await h.hasCount(page.locator(".families fieldset > label"), 1);

  await h.unfolded(page, "Print");
  await page.keyboard.press("Escape");
  await h.button(page, "Print").waitFor({ state: "hidden" });
});
