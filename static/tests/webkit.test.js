import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import * as h from "./harness.js";
import { launchWebKit, needsWebKit } from "./webkit.js";

const marked = (id) => `//*[@data-testid='${id}']`;

test("in WebKit under the C locale: a drop, a reload, a link and a short backtest", needsWebKit, async (t) => {
  const [site, elsewhere] = [await h.host(t), await h.host(t)];
  const file = h.scratchFile("prices.csv", h.asCsv(h.madeUpPrices(1200)));
  const page = await launchWebKit(t);
  const [want] = h.command("fit", file, "--models=auto").models;
  async function showsTheForecast() {
    await page.evaluate(h.skipAsides);
    const es = Number(await page.attribute(marked("forecast-es"), "data-value"));
    h.assertNear(es, want.es);
  }

  await page.goto(site.address);
  assert.equal(
    await page.evaluate(() => Object.getOwnPropertyDescriptor(Navigator.prototype, "language").get.call(navigator)),
    "C",
  );
  await page.give(file);
  await showsTheForecast();
  await page.property(marked("history-item"), "textContent");
  await page.reload();
  await showsTheForecast();

  await page.click(marked("share"));
  const link = await page.property(marked("share-link"), "value");
  await page.goto(link.replace(site.address, elsewhere.address));
  await showsTheForecast();

  await page.goto(`${site.address}#${readFileSync(join(h.root, "core/link/testdata/v1-backtest.txt"), "utf8").trim()}`);
  assert.match(await page.property(marked("verdict"), "textContent"), /\w+ \w+/);
});
