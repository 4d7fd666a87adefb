import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import * as h from "./harness.js";

/** A Markdown table's rows, by their first cell. */
function rowsOf(markdown) {
  const rows = String(markdown).matchAll(/^\| (.*) \|$/gm);
  return Object.fromEntries([...rows].map(([, row]) => row.split(" | ")).map(([name, ...cells]) => [name, cells]));
}

test("the worked assignment's steps give its table", async (t) => {
  const page = await h.openSite(t);
  const exported = async (title) => {
    await page.getByRole("region", { name: title }).waitFor();
    return rowsOf(await h.downloaded(page, () => h.button(page.getByRole("tabpanel"), /Markdown/).click()));
  };
  await h.press(page, /^A portfolio/);
  await h.press(page, "99%");
  await h.type(page, "Amount", "1000000");
  await page.getByText("More settings").click();
  await h.type(page, "Window", "500");
  await h.hasText(page.getByTestId("model-line"), /WQ-Steady: 500 returns/);
  await h.showTab(page, "Compare");
  const oneDay = await exported("VaR and ES for the next day");
  await h.press(page, "10 days");
  const tenDays = await exported("VaR and ES for the next 10 days");
  await h.showView(page, "Backtest");
  await h.press(page, "1 day");
  await h.quickBacktest(page, 250);
  const backtest = await exported("Leaderboard");

  const manual = rowsOf(readFileSync(join(h.root, "docs/assignment.md")));
  for (const model of ["Normal", "Historical", "WQ-Steady"]) {
    assert.deepEqual(
      [...oneDay[model].slice(-2), ...tenDays[model].slice(-2), backtest[model][backtest.Model.indexOf("Violations")]],
      manual[model],
    );
  }
});
