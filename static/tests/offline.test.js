import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import * as h from "./harness.js";
import { isControlled } from "./releases.js";

test("after one visit the site works without its server, and can be installed", async (t) => {
  const site = await h.host(t);
  const page = await h.visit(t, site.address, { serviceWorkers: "allow" });
  await isControlled(page);
  const session = await page.context().newCDPSession(page);
  const { installabilityErrors } = await session.send("Page.getInstallabilityErrors");
  assert.deepEqual(
    installabilityErrors.filter(({ errorId }) => errorId !== "in-incognito"),
    [],
  );
  site.stop();
  await session.send("Network.clearBrowserCache");
  await page.goto(`${site.address}?from=slides`);
  await h.press(page, /yen/);
  await h.showsForecast(page, h.command("fit", h.yen).models[0]);
  await h.quickBacktest(page);
});

test("tailweight.html is the whole product, from a folder of its own", async (t) => {
  const file = h.scratchFile("tailweight.html", readFileSync(join(h.dist, "tailweight.html")));
  const page = await h.visit(t, pathToFileURL(file).href, { offline: true });
  await h.press(page, /pound/);
  await h.showsForecast(page, h.command("fit", h.pound).models[0]);
  await h.shareLink(page);
  await h.hasText(page.locator(".share"), /Send tailweight\.html with the saved file/);
  await h.quickBacktest(page);
  await h.historyHas(page, 2);
  await page.reload();
  await h.historyHas(page, 2);
});

test("the page asks no other host, and its policy would stop it", async (t) => {
  const [site, elsewhere] = [await h.host(t), await h.host(t)];
  const asked = [];
  let faults;
  const before = (page, noted) => {
    faults = noted;
    page.context().on("response", (response) => asked.push(response.url()));
  };
  const page = await h.visit(t, site.address, { before, serviceWorkers: "allow" });
  await h.press(page, /pound/);
  await h.quickBacktest(page);
  assert.deepEqual(faults, []);
  await assert.rejects(page.evaluate((address) => fetch(address, { mode: "no-cors" }), elsewhere.address));
  assert.deepEqual(
    asked.filter((address) => !address.replace("blob:", "").startsWith(new URL(site.address).origin)),
    [],
  );
  await h.eventually(() => assert.match(faults.join(), /connect-src/));
  await page.close();
  faults.length = 0;
});
