import assert from "node:assert/strict";
import AxeBuilder from "@axe-core/playwright";

/** Fails if axe finds a violation in the page, or in the part that a selector names. With `rules`, only those are checked. */
export async function passesAxe(page, name, { part, rules } = {}) {
  // Left to itself, the builder loads axe twice for each check, which takes longer than most checks do.
  const axeSource = (await page.evaluate(() => "axe" in window)) ? "// It is loaded." : undefined;
  // The page has no frames, which the legacy mode doesn't look for.
  const axe = new AxeBuilder({ page, axeSource }).setLegacyMode().options({ resultTypes: ["violations"] });
  if (part) axe.include(part);
  if (rules) axe.withRules(rules);
  const { violations } = await axe.analyze();
  assert.deepEqual(
    violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${name}, ${id}: ${html}`)),
    [],
  );
}
