import { test } from "node:test";
import puppeteer from "puppeteer-core";
import * as h from "./harness.js";

test("in Firefox: give a file, reload, and open its link in a fresh profile", async (t) => {
  const { address } = await h.host(t);
  const [want] = h.command("fit", h.pound).models;
  const browser = await puppeteer.launch({ browser: "firefox", executablePath: process.env.FIREFOX, timeout: 120_000 });
  t.after(() => browser.close());
  const marked = (page, id) => page.waitForSelector(`[data-testid=${id}]`, { timeout: 90_000 });
  async function showsTheForecast(page) {
    for (const measure of ["var", "es"]) {
      h.assertNear(
        await (await marked(page, `forecast-${measure}`)).evaluate(({ dataset }) => Number(dataset.value)),
        want[measure],
      );
    }
  }

  const page = await browser.newPage();
  await page.goto(address);
  await (await page.waitForSelector("input[type=file]")).uploadFile(h.pound);
  await showsTheForecast(page);
  await marked(page, "history-item");
  await page.reload();
  await showsTheForecast(page);
  await (await marked(page, "share")).click();
  const link = await (await marked(page, "share-link")).evaluate(({ value }) => value);

  const other = await (await browser.createBrowserContext()).newPage();
  await other.goto(link);
  await showsTheForecast(other);
});
