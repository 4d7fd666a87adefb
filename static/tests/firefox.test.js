import { test } from "node:test";
import puppeteer from "puppeteer-core";
import * as h from "./harness.js";

const [want] = h.command("fit", h.pound).models;
const marked = (page, id) => page.waitForSelector(`[data-testid=${id}]`, { timeout: 90_000 });

async function launch(t, extraPrefsFirefox) {
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: process.env.FIREFOX,
    timeout: 120_000,
    extraPrefsFirefox,
  });
  t.after(() => browser.close());
  return browser;
}

async function visit(profile, address) {
  const page = await profile.newPage();
  await page.evaluateOnNewDocument(h.skipAsides);
  await page.goto(address);
  return page;
}

async function showsTheForecast(page) {
  for (const measure of ["var", "es"]) {
    h.assertNear(
      await (await marked(page, `forecast-${measure}`)).evaluate(({ dataset }) => Number(dataset.value)),
      want[measure],
    );
  }
}

test("in Firefox with cookies blocked, the calculator works and says that it isn't saving", async (t) => {
  const page = await visit(await launch(t, { "network.cookie.cookieBehavior": 2 }), (await h.host(t)).address);
  await (await page.waitForSelector("input[type=file]")).uploadFile(h.pound);
  await showsTheForecast(page);
  await marked(page, "not-saving");
});

test("in Firefox: give a file, reload, and open its link in a fresh profile", async (t) => {
  const { address } = await h.host(t);
  const browser = await launch(t);
  const page = await visit(browser, address);
  await (await page.waitForSelector("input[type=file]")).uploadFile(h.pound);
  await showsTheForecast(page);
  await marked(page, "history-item");
  await page.reload();
  await showsTheForecast(page);
  // The tabs are drawn last. Until then a scroll bar can appear and move the button, and this click would not follow it.
  await page.waitForSelector("[role=tablist]");
  await (await marked(page, "share")).click();
  const link = await (await marked(page, "share-link")).evaluate(({ value }) => value);

  await showsTheForecast(await visit(await browser.createBrowserContext(), link));
});
