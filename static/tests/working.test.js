// The Working tab shows the engine's steps, and only for the answer that they lead to.
import assert from "node:assert/strict";
import { test } from "node:test";
import * as h from "./harness.js";
import { fixture, openItem } from "./storage.js";

test("the working leads to the answer, copies into a report, and is withheld from another answer", async (t) => {
  const page = await h.openSite(t, { permissions: ["clipboard-read", "clipboard-write"], secondOpinion: true });
  const steps = page.getByRole("region", { name: /^The working of/ });
  await h.give(page, h.pound);
  await h.press(page.getByRole("region", { name: "A second opinion" }), /^Historical/);
  await h.button(page, "Use the paper’s model").waitFor();
  await h.showTab(page, "Working");
  const [want] = h.command("fit", h.pound, "--defaults=3", "--models=Historical", "--amount=10000", "--working").models;
  const kth = want.working[1].table.rows[49];
  await h.hasText(steps, RegExp(`VaR\\s=\\sxk\\s=\\s${kth[2]}[^]*4\\. In money`));
  assert.deepEqual(await steps.locator("tr > .strong").allInnerTexts(), kth);
  await h.hasCount(steps.locator("tbody tr"), 9);
  await h.press(steps, "Show all 51 rows");
  await h.hasCount(steps.locator("tbody tr"), 51);

  await h.press(steps, "Copy the steps");
  await page.getByText("The working was copied").waitFor();
  const copied = (type) =>
    page.evaluate(async (type) => (await (await navigator.clipboard.read())[0].getType(type)).text(), type);
  const lines = (await copied("text/plain")).split(/\r?\n/);
  for (const line of want.working.flatMap((step) => step.lines)) assert.ok(lines.includes(line), line);
  assert.match(
    lines[1],
    /^This is for a long position in .*2,000 returns, .* by Historical, at 97\.5% confidence, for the day after \d/,
  );
  assert.ok(lines.some((line) => line.startsWith("The row for VaR") && line.endsWith(` = ${kth[1]}.`)));
  assert.match(await copied("text/html"), RegExp(`ln\\(P<sub>t</sub> ÷ P<sub>t−1</sub>\\).*<table.*${kth[0]}`));

  // The first release's answer is reached again. One that this release does not reach gets no steps.
  const saved = JSON.parse(fixture("saved-v1.json"));
  const stored = saved.analyses.find(({ title }) => title === "Homework");
  const other = structuredClone(stored);
  other.title = "Other";
  other.analysis.id = other.analysis.id.replace(/^./, (first) => (first === "a" ? "b" : "a"));
  other.analysis.result.models[0].es *= 1.001;
  await h.giveText(page, "old.tailweight.json", JSON.stringify({ ...saved, analyses: [stored, other] }));
  await page.getByText(/2 added/).waitFor();
  await openItem(page, "Homework");
  await h.hasText(steps, RegExp(`=\\s−${(-stored.analysis.result.models[0].es).toPrecision(6)}`));
  assert.deepEqual(await steps.locator(".tools button").allInnerTexts(), ["Copy"]);
  await openItem(page, "Other");
  await page.getByText("There is no working for this stored answer").waitFor();
  await h.hasCount(steps, 0);
});
