import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { passesAxe } from "./axe.js";
import * as h from "./harness.js";

// A folder in which to photograph each view, for a person to look at.
const pictures = process.env.SCREENSHOTS;

for (const [device, viewport] of Object.entries({ desktop: { width: 1366, height: 768 }, phone: { width: 375, height: 740 } })) {
  test(`every view fits a ${device} and has no axe violations, light or dark`, async (t) => {
    const page = await h.openSite(t, { viewport, refits: true });
    async function check(view) {
      for (const colorScheme of ["dark", "light"]) {
        await page.emulateMedia({ colorScheme });
        // The dark scheme changes only colours.
        const rules = colorScheme === "dark" ? ["color-contrast", "link-in-text-block"] : undefined;
        await passesAxe(page, `${view}, ${colorScheme}`, { rules });
        if (pictures) await page.screenshot({ path: join(pictures, `${view}-${device}-${colorScheme}.png`), fullPage: true });
      }
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), viewport.width, `${view} is too wide`);
    }
    await check("start");
    await h.press(page, /pound/);
    await h.historyHas(page, 1);
    await h.shareLink(page);
    await h.giveText(page, "short.csv", h.asCsv(h.madeUpPrices(20)));
    await page.getByTestId("error").waitFor();
    await check("forecast");
    await h.press(page, "Dismiss");
    await h.showView(page, "Backtest");
    await page.getByText(/^Models: /).click();
    await h.field(page, "Add a series").selectOption("Euro");
    await h.hasText(page.locator(".start-row"), /1 more series/);
    await check("backtest-setup");
    await h.quickBacktest(page, 250);
    await check("backtest");
    await h.showView(page, "Simulate");
    await check("simulation-setup");
    await h.quickSimulation(page);
    await check("simulation");
    await h.showView(page, "Data");
    await page.getByTestId("data-summary").waitFor();
    await check("data");
    await h.showView(page, "Learn");
    await page.getByTestId("lesson-tail").waitFor();
    await check("learn");
    await h.press(page, "Open data");
    await check("open-data");
    await h.press(page, /A portfolio/);
    await page.getByRole("region", { name: "Correlations" }).waitFor();
    await page.getByText("More settings").click();
    await h.openHistory(page);
    await check("portfolio");
  });
}

test("a forecast can be had and changed by keyboard alone", async (t) => {
  const page = await h.openSite(t);
  async function tabTo(target) {
    await target.waitFor();
    for (let presses = 0; !(await target.evaluate((element) => element === document.activeElement)); presses++) {
      assert.ok(presses < 40, "the control is out of the keyboard's reach");
      await page.keyboard.press("Tab");
    }
  }
  await tabTo(h.button(page, /pound/));
  await page.keyboard.press("Enter");
  await tabTo(h.button(page, "99%"));
  await page.keyboard.press("Space");
  await h.showsForecast(page, h.command("fit", h.pound, "--alpha=0.01", "--models=auto").models[0]);
});
