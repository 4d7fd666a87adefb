import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import * as h from "./harness.js";
import * as r from "./releases.js";

async function returningVisitor(t, folder) {
  const site = await h.host(t, folder);
  const page = await h.visit(t, site.address, { serviceWorkers: "allow" });
  await r.isControlled(page);
  return { site, page };
}

async function forecastsThePound(page) {
  await h.give(page, h.pound);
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
  for (site.folder of [r.withCutFile(next, /wasm$/), r.withCutFile(next, /JPY/), altered]) {
    assert.equal(await r.lookForUpdate(page), "redundant");
  }
  site.folder = h.dist;
  await page.reload();
  assert.equal(await r.shownScript(page), r.scriptOf(h.dist));
  await forecastsThePound(page);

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
  await forecastsThePound(page);
});

test("a damaged cache mends itself from the host, and then works offline again", async (t) => {
  const { site, page } = await returningVisitor(t);
  await damageCache(page, /(wasm|js|css)$/);
  await page.reload();
  await forecastsThePound(page);
  site.stop();
  await page.reload();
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
    await page.reload();
    assert.equal(await r.shownScript(page), r.scriptOf(h.dist));
  });
  await forecastsThePound(page);
});
