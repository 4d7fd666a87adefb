import assert from "node:assert/strict";
import { test } from "node:test";
import * as h from "./harness.js";

const year = h.scratchFile("year.csv", h.asCsv(h.madeUpPrices(251)));
const fit = (...flags) => h.command("fit", year, "--defaults=3", "--interval=0.9", ...flags).models[0];

function showsInterval(page, { interval }) {
  return h.eventually(async () => {
    for (const measure of ["var", "es"]) {
      const ends = (await page.getByTestId("forecast-interval").getAttribute(`data-${measure}`)).split(",");
      for (const [i, end] of ends.entries()) h.assertNear(Number(end), interval[measure][i], 1e-3);
    }
  });
}

/** Records the answer that each interval stood beside, and where the chart was. */
function watch(page) {
  return page.addInitScript(() => {
    window.seen = { pairs: new Set(), places: new Set(), warned: false };
    new MutationObserver(() => {
      const find = (id) => document.querySelector(`[data-testid=${id}]`);
      if (!find("forecast-es")) return;
      if (find("forecast-interval"))
        window.seen.pairs.add(`${find("forecast-es").dataset.value} ${find("forecast-interval").dataset.es}`);
      window.seen.places.add(find("forecast-chart").offsetTop - document.querySelector(".interval").offsetTop);
      window.seen.warned ||= /window is short/.test(find("warnings")?.textContent);
    }).observe(document, { subtree: true, childList: true, attributes: true });
  });
}

test("the interval follows each answer unasked, moves nothing, and replaces the warning of a short window", async (t) => {
  const page = await h.openSite(t, { viewport: { width: 1366, height: 768 }, before: watch, refits: true });
  await h.give(page, year);
  await showsInterval(page, fit());
  await h.hasText(page.getByTestId("forecast-interval"), /^90% interval: VaR −.*sampling error, not model error/);

  await h.field(page, "Model").selectOption("Historical");
  const historical = fit("--models=Historical");
  assert.match(historical.shortWindow, /window is short/);
  await showsInterval(page, historical);
  await h.hasText(page.getByTestId("forecast-interval"), /too narrow here/);
  const seen = await page.evaluate(() => [window.seen.pairs.size, window.seen.places.size, window.seen.warned]);
  assert.deepEqual(seen, [2, 1, false]);
  await h.showTab(page, "Working");
  await h.hasText(page.getByTestId("methods"), /199 redrawn samples.*90% percentile interval.*too narrow/);

  await h.give(page, h.pound);
  await h.hasText(page.locator(".page-head"), /2,000 returns/);
  await h.field(page, "Model").selectOption("ES-CAViaR-Add-AS");
  // The fit is held back, or it could end before the page is looked at.
  await page.evaluate(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message, ...rest) {
      if (message.operation !== "fit" || !message.request.options.interval) post.call(this, message, ...rest);
    };
  });
  await h.hasText(page.getByTestId("model-line"), /ES-CAViaR-Add-AS/);
  await h.press(page, "Work out the interval");
  await h.hasText(page.locator(".interval"), /Calculating/);
});

test("the lesson draws the sample again", async (t) => {
  const page = await h.visit(t, `${(await h.host(t)).address}#learn-interval`);
  const caption = page.getByTestId("lesson-interval");
  const shownES = async () => /gives (\S+)/.exec(await caption.innerText())[1];
  await h.hasText(caption, /true ES is −2.73%. Sample 1 /);
  const first = await shownES();
  await h.press(page, "Draw again");
  await h.hasText(caption, /Sample 2 .* of 2 intervals/);
  assert.notEqual(await shownES(), first);
  await h.press(page, "1,000");
  await h.hasText(caption, /Sample 2 /);
});
