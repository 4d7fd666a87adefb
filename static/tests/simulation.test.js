import assert from "node:assert/strict";
import { test } from "node:test";
import * as h from "./harness.js";

test("the simulation gives the command's numbers, and sends a series to the forecast with its truth", async (t) => {
  const page = await h.openSite(t);
  await h.showView(page, "Simulate");
  await h.field(page, "Process").selectOption("garch-t");
  await page.getByText("The process’s parameters").click();
  await h.type(page, "Memory, δ", "0.95");
  await h.hasText(page.locator(".start-row"), /no long-run level/);
  await h.type(page, "Memory, δ", "0.8");
  await h.quickSimulation(page);
  const design = ["--process=garch-t", "--delta=0.8", "--n=500"];
  const want = h.command("simulate", ...design, "--reps=30", "--grid=3,10");
  const rows = String(await h.downloaded(page, () => h.press(page, /^CSV of Errors/)))
    .trim()
    .split("\r\n")
    .slice(1);
  assert.equal(rows.length, 10);
  want.rows.forEach(({ rmse }, i) => {
    h.assertNear(Number(rows[i].split(",")[5]), rmse, 1e-4);
  });
  await h.hasCount(page.locator(".chart canvas"), 2);

  await h.press(page, /See one series/);
  const first = h.command("simulate", ...design, "--reps=1");
  await h.showsForecast(page, { var: first.trueVar + first.rows[0].varBias, es: first.trueEs + first.rows[0].bias });
  await h.hasText(page.locator(".badge"), /Simulated/);
  await h.hasText(page.getByTestId("true-es"), RegExp(`−${(-first.trueEs).toFixed(2)}`));
  const other = await h.visit(t, await h.shareLink(page));
  await other.locator(".u-legend").getByText("True ES").waitFor();
});

test("a long simulation draws as it goes", async (t) => {
  const page = await h.openSite(t);
  await h.showView(page, "Simulate");
  // A view's link that is pressed in the same moment as a setting must not bring back the settings from before.
  await h.field(page, "Series").fill("20000");
  await h.field(page, "Series").evaluate(async (input) => {
    input.blur();
    const arrived = new Promise((resolve) => addEventListener("popstate", resolve));
    document.querySelector("nav [aria-current]").click();
    await arrived;
  });
  assert.equal(await h.field(page, "Series").inputValue(), "20000");
  await h.press(page, "Run the simulation");
  const early = await page.getByTestId("outcome").innerText();
  await h.eventually(async () => assert.notEqual(await page.getByTestId("outcome").innerText(), early));
  await h.press(page, "Cancel");
  await h.button(page, "Resume").waitFor();
});
