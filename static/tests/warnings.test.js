import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import * as h from "./harness.js";

test("a jump is warned of only while the window has it, in the copy too, and shares are worth the traded price", async (t) => {
  const rows = h.madeUpPrices(600).map(([date, price], day) => [date, price, (price * (day < 100 ? 0.5 : 0.25)).toFixed(4)]);
  const page = await h.openSite(t);
  await h.give(page, h.scratchFile("split.csv", h.asCsv(rows, "Date,Close,Adj Close")));
  await h.hasText(page.getByTestId("doubts"), /1 jump/);
  await page.getByText("More settings").click();
  await h.type(page, "Window", "400");
  await h.hasCount(page.getByTestId("doubts"), 0);
  await h.showTab(page, "Working");
  await h.hasText(page.getByRole("tabpanel"), /400 returns.*The two steps follow/s);
  assert.doesNotMatch(await page.getByRole("tabpanel").innerText(), /jump/);

  await h.type(page, "Number of shares", "1000");
  const worth = new RegExp(`lost on ${Math.round(1000 * rows.at(-1)[1]).toLocaleString("en")}`);
  await h.hasText(page.getByTestId("money-es"), worth);
  const linked = await h.visit(t, await h.shareLink(page));
  await h.hasText(linked.getByTestId("money-es"), worth);
  await h.type(linked, "Other horizon", "10");
  await h.hasText(linked.getByTestId("root-time-es"), /% \(−[\d,.]+\) by the √10 rule/);
});

test("a list whose own prices are a hundred times smaller is warned of, in a link too, until other sizes are typed", async (t) => {
  const page = await h.openSite(t);
  const files = ["holdings_pence.csv", "prices_pence.csv"].map((name) => join(h.root, "core/cmd/tailweight/testdata", name));
  await h.give(page, files);
  await h.hasText(page.getByTestId("doubts"), /100 times/);
  const linked = await h.visit(t, await h.shareLink(page));
  await h.hasText(linked.getByTestId("doubts"), /100 times/);
  await h.type(linked, "Or all the amounts", "11576, 17321, 4069");
  await h.hasCount(linked.getByTestId("doubts"), 0);
});
