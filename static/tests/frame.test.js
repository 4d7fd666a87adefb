// The page inside a course site: in a frame from another origin, or at an address with a query string.
import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import * as h from "./harness.js";

const snippet = /^<iframe.*?<\/iframe>$/ms.exec(readFileSync(join(h.root, "docs/reference/publishing.md"), "utf8"))[0];

/** Opens a course page of another origin that holds the frame, and gives the frame a file. */
async function forecastInFrame(t, frameHtml) {
  const [site, course] = [await h.host(t), await h.host(t, mkdtempSync(join(h.scratch, "course-")))];
  writeFileSync(join(course.folder, "index.html"), `<!doctype html>${frameHtml.replace(/src=".*?"/, `src="${site.address}"`)}`);
  // Playwright's way of blocking service workers itself throws in a sandbox.
  // A browser lets a click write to the clipboard, but the headless shell has to be told so.
  const page = await h.visit(t, course.address, { serviceWorkers: "allow", permissions: ["clipboard-write"] });
  const frame = page.frameLocator("iframe");
  await frame.locator("input[type=file]").first().setInputFiles(h.anyPrices);
  return { page, frame, forecast: await h.shownForecast(frame) };
}

test("in the frame that docs/reference/publishing.md gives, all works and nothing warns", async (t) => {
  const { page, frame } = await forecastInFrame(t, snippet);
  await h.historyHas(frame, 1);
  assert.equal(JSON.parse(await h.downloaded(page, () => h.press(frame, "Save file"))).analyses.length, 1);
  await h.shareLink(frame);
  await frame.getByText("Link copied").waitFor();
  await h.hasCount(frame.locator("[data-testid=not-saving], [data-testid=blocked], [data-testid=error]"), 0);
});

test("a frame that allows only scripts forecasts, says what it blocks, and leads to a tab", async (t) => {
  const { frame, forecast } = await forecastInFrame(t, snippet.replace("<iframe", '<iframe sandbox="allow-scripts"'));
  await h.hasText(frame.getByTestId("not-saving"), /frame allows no storage.*use Share/);
  await h.press(frame, "Save file");
  await h.hasText(frame.getByTestId("blocked"), /blocks downloads/);
  await h.press(frame, "Print");
  await h.hasText(frame.getByTestId("blocked"), /blocks printing/);
  await h.hasCount(frame.getByTestId("error"), 0);
  const link = await frame.locator("[data-testid=own-tab][href*='#v']").getAttribute("href");
  await h.showsForecast(await h.visit(t, link), forecast);
});

test("a link keeps the query string less tracking, opens with tracking added, and an anchor is no link", async (t) => {
  const { address } = await h.host(t);
  const page = await h.visit(t, `${address}?utm_source=mail&verifier=a%20b&fbclid=1&wrap#main`);
  await h.give(page, h.anyPrices);
  const link = await h.shareLink(page);
  assert.ok(link.startsWith(`${address}?verifier=a%20b&wrap#v`), link.slice(0, 100));
  await page.getByText("carries this page’s query string").waitFor();
  await page.evaluate(() => (location.hash = "contents"));
  const forecast = await h.shownForecast(page);

  const other = await h.visit(t, `${link}?utm_source=x`);
  await h.showsForecast(other, forecast);
  await h.historyHas(other, 1);
  await other.goto("about:blank");
  await other.goto(`${link}&utm_source=y&utm_medium=z`);
  await h.showsForecast(other, forecast);
  await h.historyHas(other, 1);
  for (const tab of [page, other]) await h.hasCount(tab.getByTestId("error"), 0);
});
