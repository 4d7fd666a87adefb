import assert from "node:assert/strict";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import * as h from "./harness.js";
import * as r from "./releases.js";

test("when start-up fails, plain HTML says why and what to try", async (t) => {
  const site = await h.host(t);
  const missing = r.copyOf(h.dist);
  rmSync(r.fileIn(missing, /^app-.*js$/));
  let faults;
  const page = await h.visit(t, site.address, { before: (_, noted) => (faults = noted) });
  await page.locator("input[type=file]").waitFor({ state: "attached" });
  await h.hasCount(page.locator("#startup"), 0);

  for (const [folder, why] of [
    [missing, /did not arrive/],
    [r.withCutFile(h.dist, /^app-.*js$/), /SyntaxError/],
  ]) {
    site.folder = folder;
    await page.reload();
    await h.hasText(page.getByRole("alert"), why);
    assert.ok(await page.getByText("reload the page").isVisible());
  }
  faults.length = 0;

  const unscripted = await h.visit(t, site.address, { javaScriptEnabled: false });
  assert.match(await unscripted.locator("body").innerText(), /needs JavaScript/);
});

test("the page starts on a host that forbids, trims or removes inline scripts", async (t) => {
  const rewritten = (name, pattern, text) => {
    const folder = r.copyOf(h.dist);
    writeFileSync(join(folder, "index.html"), readFileSync(join(h.dist, name), "utf8").replace(pattern, text));
    return { folder };
  };
  const spaceAtEnds = /(?<=<(?:script|style)[^>]*>)\s+|\s+(?=<\/(?:script|style)>)/g;
  const policy = "script-src 'self' 'wasm-unsafe-eval'; worker-src 'self' blob:";
  for (const habit of [
    { headers: { "content-security-policy": policy } },
    rewritten("index.html", /<script(?! src).*?<\/script>/gs, ""),
    rewritten("index.html", spaceAtEnds, ""),
    rewritten("tailweight.html", spaceAtEnds, ""),
  ]) {
    const site = Object.assign(await h.host(t), habit);
    let faults;
    const page = await h.visit(t, site.address, { before: (_, noted) => (faults = noted) });
    await h.give(page, h.anyPrices);
    await page.getByTestId("forecast-var").waitFor();
    await h.hasCount(page.locator("#startup"), 0);
    // The browser reports the script that the host's policy forbids.
    if (habit.headers) faults.length = 0;
    else assert.deepEqual(faults, []);
    await page.close();
  }
});

test("index.html opened from disk leads to the single file", async (t) => {
  const page = await h.visit(t, pathToFileURL(join(h.dist, "index.html")).href);
  await page.waitForURL(/tailweight\.html/);
  await h.give(page, h.anyPrices);
  await page.getByTestId("forecast-var").waitFor();
});

test("no optional feature stops the calculator, whether it is missing or throws", async (t) => {
  const refuseFeatures = () => {
    const refuse = () => {
      throw new DOMException("The operation is insecure.", "SecurityError");
    };
    const features = [
      [window, ["BroadcastChannel", "localStorage", "sessionStorage", "caches", "indexedDB"]],
      [navigator, ["serviceWorker", "storage", "locks"]],
    ];
    for (const [owner, names] of features) for (const name of names) Object.defineProperty(owner, name, { get: refuse });
    for (const name of ["clipboard", "hardwareConcurrency"]) Object.defineProperty(navigator, name, { value: undefined });
    Object.defineProperty(navigator, "language", { value: "c", configurable: true });
  };
  const page = await h.openSite(t, { before: (tab) => tab.addInitScript(refuseFeatures), serviceWorkers: "allow" });
  await h.give(page, h.anyPrices);
  await h.shareLink(page);
  await h.quickBacktest(page, 10);
  await h.historyHas(page, 2);
  await h.hasCount(page.getByTestId("error"), 0);
});
