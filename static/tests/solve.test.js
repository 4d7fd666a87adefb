import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import * as h from "./harness.js";

const shows = (page, want) =>
  h.eventually(async () => {
    for (const id of ["var", "es"])
      h.assertNear(Number(await page.getByTestId(`solved-${id}`).getAttribute("data-value")), want[id]);
  });

test("a portfolio is typed, refused while it is impossible, and kept by a link and a reload", async (t) => {
  const page = await h.openSite(t);
  await page.getByRole("link", { name: "Solve it with no file" }).click();
  await h.press(page, "Add an asset");
  await h.hasText(page.locator("main"), /Type the amount and the volatility of asset 3/);
  await h.type(page, "Amount of asset 3", "-250,000");
  await h.type(page, "Volatility of asset 3, %", "30");
  await h.type(page, "Correlation, 1 and 3", "0.9");
  await h.type(page, "Correlation, 2 and 3", "-0.9");
  await h.hasText(page.getByTestId("error"), /impossible.*assets 2 and 3 must be from −0.1458 to 0.6858/);
  await h.type(page, "Correlation, 2 and 3", "50%");
  await h.type(page, "Volatility of asset 3, %", "1,250");
  await h.hasText(page.locator(".givens"), /Not used: type one number like 1.25/);
  await h.eventually(async () => assert.equal(await page.locator(".stage").evaluate((e) => getComputedStyle(e).opacity), "0.45"));
  await h.press(page, "Share");
  await page.getByText("Nothing was shared, because the value in “Volatility of asset 3, %” can’t be used.").waitFor();
  await h.type(page, "Volatility of asset 3, %", "30");
  await h.field(page, "Volatility and mean").selectOption("Yearly");
  await h.type(page, "Horizon, days", "10");
  await h.type(page, "Confidence, %", "99");
  const solved = (flags) => h.command("solve", ...`${flags} --yearly --horizon=10 --alpha=0.01`.split(" "));
  const want = solved("--amounts=6e5,4e5,-25e4 --sd=1.5,2,30 --correlations=0.3,0.9,0.5");
  await shows(page, want);
  await h.hasText(page.getByRole("region", { name: "Step by step" }), /0\.3\s×\s√\(10\s÷\s252\)/);

  const other = await h.visit(t, await h.shareLink(page));
  await shows(other, want);
  await h.press(other, "Remove asset 2");
  const fewer = solved("--amounts=6e5,-25e4 --sd=1.5,30 --correlations=0.9");
  await shows(other, fewer);
  await other.reload();
  await shows(other, fewer);
});

test("a link to outcomes shows where VaR fails, and scripts get the same", async (t) => {
  const fragment = readFileSync(join(h.root, "core/link/testdata/v3-problem.txt"), "utf8").trim();
  const page = await h.visit(t, `${(await h.host(t)).address}#${fragment}`);
  await shows(page, { var: -9, es: -9.416 });
  assert.match(await h.tableText(page, "Together and separately"), /2\s+−9\s+−2\s+−9.416\s+−16.4\s+No/);
  await h.type(page, "Probability of outcome 1, %", "1/25");
  assert.equal(await h.field(page, "Probability of outcome 1, %").inputValue(), "4");
  const alone = await page.evaluate(() => window.tailweight.solve({ outcomes: [-10, -1, 1], chances: "0.04,0.02,0.94" }));
  h.assertNear(alone.es, -8.2);
  await h.showView(page, "Learn");
  await page.getByRole("link", { name: "Solve a problem with no file" }).click();
  await shows(page, { var: -9, es: -9.416 });
});

test("typed numbers are there after Learn and a reload", async (t) => {
  const page = await h.visit(t, `${(await h.host(t)).address}#solve`);
  await h.type(page, "Amount of asset 1", "777");
  await h.showView(page, "Learn");
  await page.reload();
  await page.getByRole("link", { name: "Solve a problem with no file" }).click();
  assert.equal(await h.field(page, "Amount of asset 1").inputValue(), "777");
});
