import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import * as h from "./harness.js";
import * as r from "./releases.js";
import { dumpStore, fixture, holdBlocks, item, openItem, saveAll, seedStore } from "./storage.js";

async function returningVisitor(t, folder) {
  const site = await h.host(t, folder);
  const page = await h.visit(t, site.address, { serviceWorkers: "allow" });
  await r.isControlled(page);
  return { site, page };
}

async function givesAForecast(page) {
  await h.give(page, h.anyPrices);
  await page.getByTestId("forecast-var").waitFor();
}

/** Cuts short, or with `lose` removes, the cached files whose addresses match. */
function damageCache(page, pattern, lose = false) {
  return page.evaluate(
    async ([pattern, lose]) => {
      for (const name of await caches.keys()) {
        const cache = await caches.open(name);
        for (const request of (await cache.keys()).filter(({ url }) => pattern.test(url))) {
          const whole = await (await cache.match(request)).blob();
          await (lose ? cache.delete(request) : cache.put(request, new Response(whole.slice(0, whole.size / 2))));
        }
      }
    },
    [pattern, lose],
  );
}

test("a release takes over only once every file of it matches its hash", async (t) => {
  const { site, page } = await returningVisitor(t);
  const next = r.nextRelease();
  // A file that the releases share would be taken from the cache, and the host's copy never looked at.
  await damageCache(page, /wasm$|JPY/, true);
  const altered = r.copyOf(next);
  const script = r.fileIn(altered, /^app-next/);
  writeFileSync(script, readFileSync(script, "utf8").replace("Tailweight", "Tailweighs"));
  for (site.folder of [r.withCutFile(next, /wasm$/), r.withCutFile(next, /JPY.*json$/), altered]) {
    assert.equal(await r.lookForUpdate(page), "redundant");
  }
  site.folder = h.dist;
  await page.reload();
  assert.equal(await r.shownScript(page), r.scriptOf(h.dist));
  await givesAForecast(page);

  site.folder = next;
  await h.eventually(async () => {
    await r.lookForUpdate(page);
    assert.ok(await page.getByText("A new release").isVisible());
  });
  await h.eventually(async () => assert.match((await page.evaluate(() => caches.keys())).join(), /^[^,]* next$/));
  site.stop();
  await page.reload();
  assert.equal(await r.shownScript(page), "app-next.js");
  await h.historyHas(page, 1);
  await givesAForecast(page);
});

test("a damaged cache mends itself from the host, or moves to the release that the host has instead", async (t) => {
  const { site, page } = await returningVisitor(t);
  await damageCache(page, /(wasm|js|css)$/);
  await page.reload();
  await givesAForecast(page);
  await h.historyHas(page, 1);

  // The mended files were kept: the host now has none.
  site.folder = h.scratch;
  await page.reload();
  await h.historyHas(page, 1);

  await damageCache(page, /wasm$/, true);
  site.folder = r.nextRelease({ withOwnEngine: true });
  await page.reload();
  await h.eventually(async () => assert.equal(await r.shownScript(page), "app-next.js"));
  await h.historyHas(page, 1);
});

test("a visitor whom the first release left with half an engine gets today's", r.needsFirstRelease, async (t) => {
  const { site, page } = await returningVisitor(t, r.firstRelease());
  await damageCache(page, /wasm$/);
  await page.reload();
  await h.hasText(page.getByTestId("error"), /could not be loaded/);
  site.folder = h.dist;
  await h.eventually(async () => {
    await r.lookForUpdate(page);
    assert.equal(await page.evaluate(async () => (await caches.keys()).length), 1, "the new release drops the old one");
  });
  // A reload that begins while one service worker takes over from another can hang.
  await r.isControlled(page);
  await page.reload();
  assert.equal(await r.shownScript(page), r.scriptOf(h.dist));
  await givesAForecast(page);
});

/** Drives the first release's own controls. */
async function backtestInFirstRelease(page, days) {
  const setUp = page.getByText("Change the set-up and run again");
  if (await setUp.count()) await setUp.click();
  await page.getByLabel("Days", { exact: true }).fill(String(days));
  await page.getByLabel("Days", { exact: true }).press("Enter");
  await page.getByRole("button", { name: "Run the backtest" }).click();
}

test("what the first release stored opens after an update, offline too", r.needsFirstRelease, async (t) => {
  const site = await h.host(t, r.firstRelease());
  const page = await h.visit(t, site.address, { serviceWorkers: "allow", before: holdBlocks });
  const file = h.scratchFile("prices.csv", h.asCsv(h.madeUpPrices(400)));
  await h.give(page, file);
  const forecast = await h.shownForecast(page);
  await page.getByRole("link", { name: "Backtest", exact: true }).click();
  await backtestInFirstRelease(page, 10);
  await page.getByTestId("verdict").waitFor();
  await page.evaluate(() => (window.heldBlock = 1));
  await backtestInFirstRelease(page, 30);
  await h.eventually(async () => assert.equal((await dumpStore(page)).stores.blocks.length, 1));
  await r.isControlled(page);
  const stored = (await dumpStore(page)).stores.analyses.map(([, analysis]) => analysis);

  site.folder = h.dist;
  await h.eventually(async () => {
    await r.lookForUpdate(page);
    assert.equal(await page.evaluate(async () => (await caches.keys()).length), 1);
    assert.ok(await page.getByText("A new release").isVisible());
  });
  site.stop();
  await page.reload();
  assert.equal(await r.shownScript(page), r.scriptOf(h.dist));
  await h.historyHas(page, 3);
  const byId = (analyses) => Object.fromEntries(analyses.map((analysis) => [analysis.id, analysis]));
  const saved = (await saveAll(page)).analyses.map(({ analysis }) => analysis);
  assert.deepEqual(byId(saved), JSON.parse(JSON.stringify(byId(stored))));

  await openItem(page, "VaR");
  await h.showsForecast(page, forecast);
  await h.hasText(page.getByTestId("other-release"), /another release/);
  await openItem(page, "7 models");
  await page.getByTestId("verdict").waitFor();
  await openItem(page, "Unfinished");
  await h.press(page, "Resume");
  await h.hasText(page.getByTestId("other-release"), /was worked out again/);
  const [{ analysis }] = JSON.parse(await h.downloaded(page, () => h.press(page, "Save file"))).analyses;
  const want = h.command("backtest", file, "--days=30", `--models=${analysis.settings.models}`);
  for (const [i, { quantileLoss }] of want.series[0].models.entries()) {
    h.assertNear(analysis.result.series[0].models[i].quantileLoss, quantileLoss, 1e-4);
  }
});

test("a copy of the first release on the same host is not upset by today's records", r.needsFirstRelease, async (t) => {
  const site = await h.host(t);
  const page = await seedStore(t, JSON.parse(fixture("store-v1.json")), { site, before: holdBlocks });
  await page.evaluate(() => (window.heldBlock = 1));
  await openItem(page, "Unfinished");
  await h.press(page, "Resume");
  await h.eventually(async () => assert.equal((await dumpStore(page)).stores.blocks.length, 2));
  await h.press(page, "Cancel");
  await h.openHistory(page);
  await h.press(item(page, "Simulation"), /^Delete/);
  await givesAForecast(page);
  await h.hasCount(item(page, "plain.csv"), 1);

  site.folder = r.firstRelease();
  await page.goto(`${site.address}?older`);
  await h.historyHas(page, 3);
  assert.equal(JSON.parse(await h.downloaded(page, () => h.press(page, "Save all"))).analyses.length, 3);
  await item(page, "Unfinished").click();
  await h.press(page, "Resume");
  await page.getByTestId("verdict").waitFor();
  await h.hasCount(page.locator("[data-testid=error], [data-testid=not-saving]"), 0);
});
