import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import Slugger from "github-slugger";
import MarkdownIt from "markdown-it";
import * as h from "./harness.js";
import { isControlled } from "./releases.js";

const docs = readdirSync(join(h.root, "docs"), { recursive: true }).filter((name) => name.endsWith(".md"));
const tokensOf = (path) => new MarkdownIt().parse(readFileSync(path, "utf8"), {});

function linksOf(path) {
  const inline = tokensOf(path).flatMap((token) => token.children ?? []);
  return inline.map((token) => token.attrGet("href") ?? token.attrGet("src")).filter((link) => link && !URL.canParse(link));
}

function sectionsOf(path) {
  const [tokens, slugger] = [tokensOf(path), new Slugger()];
  return tokens.filter((_, i) => tokens[i - 1]?.type === "heading_open").map(({ content }) => slugger.slug(content));
}

test("every link in the README and the docs leads to a file and a section", () => {
  for (const path of [join(h.root, "README.md"), ...docs.map((name) => join(h.root, "docs", name))]) {
    for (const link of linksOf(path)) {
      const [file, section] = link.split("#");
      const target = file ? resolve(dirname(path), file) : path;
      assert.ok(existsSync(target) && (!section || sectionsOf(target).includes(section)), `${path}: ${link}`);
    }
  }
});

test("the npm package's README links to no file, as the package has none of the docs", () => {
  assert.deepEqual(linksOf(join(h.root, "docs/reference/packages.md")), []);
});

async function openManual(page) {
  const [manual] = await Promise.all([page.context().waitForEvent("page"), page.getByTestId("manual").click()]);
  await manual.getByRole("navigation", { name: "Parts" }).waitFor();
  return manual;
}

const shownTitle = (manual) => manual.locator("h1:visible").innerText();

/** One page shows at a time, with its pictures and formulas. */
async function assertWorks(manual) {
  assert.equal(await shownTitle(manual), "Your first forecast");
  const picture = manual.locator("img:visible").first();
  await picture.scrollIntoViewIfNeeded();
  await h.eventually(async () => assert.ok(await picture.evaluate((image) => image.naturalWidth > 0)));
  await manual.getByRole("navigation", { name: "Parts" }).getByRole("link", { name: "Reference" }).click();
  await manual.getByRole("link", { name: "The weighted-quantile method", exact: true }).click();
  assert.equal(await shownTitle(manual), "The weighted-quantile method");
  assert.ok(await manual.locator("mfrac:visible").count());
}

test("the site's manual has every page of the guide and the reference, and each view's section", async (t) => {
  const page = await h.openSite(t);
  const manual = await openManual(page);
  const ids = await manual.locator("[id]").evaluateAll((all) => all.map(({ id }) => id));
  const wanted = await manual.locator('a[href^="#"]').evaluateAll((all) => all.map(({ hash }) => hash));
  for (const name of docs.filter((name) => /^(guide|reference)\//.test(name)))
    wanted.push(`#${name.replace(/(\/README)?\.md$/, "")}`);
  const sections = new Set();
  const views = ["forecast", "data", "backtest", "judge", "simulation", "learn", "solve", "comparison"];
  for (const view of views) {
    await page.evaluate((view) => location.assign(`#${view}`), view);
    await h.eventually(async () => {
      const section = await page.getByTestId("manual").evaluate(({ hash }) => hash);
      assert.ok(!sections.has(section), `${view} has no section of its own`);
      sections.add(section);
    });
  }
  const dead = [...wanted, ...sections].filter((hash) => !ids.includes(decodeURIComponent(hash.slice(1))));
  assert.deepEqual(dead, []);
});

test("the manual works offline, though it was never opened", async (t) => {
  const site = await h.host(t);
  const page = await h.visit(t, site.address, { serviceWorkers: "allow" });
  await isControlled(page);
  site.stop();
  await assertWorks(await openManual(page));
});

test("tailweight.html carries the manual", async (t) => {
  const file = h.scratchFile("alone.html", readFileSync(join(h.dist, "tailweight.html")));
  const page = await h.visit(t, pathToFileURL(file).href, { offline: true });
  await assertWorks(await openManual(page));
});
