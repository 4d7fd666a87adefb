import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import * as h from "./harness.js";

/** Prices of the assets S0, S1 and so on, which are stretches of one made-up series. */
function panel(name, assets, from = 0) {
  const rows = h.madeUpPrices(300 + 3 * (from + assets));
  const numbers = Array.from({ length: assets }, (_, i) => from + i);
  const days = rows.slice(0, 300).map(([date], day) => [date, ...numbers.map((i) => rows[day + 3 * i][1])]);
  return h.scratchFile(name, h.asCsv(days, `Date,${numbers.map((i) => `S${i}`)}`));
}

const fitted = (...args) => h.command("fit", ...args, "--defaults=3").models[0];

test("a list and then its prices give each portfolio, and say what is missing until it comes", async (t) => {
  const [prices, more] = [panel("prices.csv", 3), panel("more.csv", 1, 7)];
  const list = h.scratchFile("list.csv", "Portfolio,Stock,Holding\nA,S0,120\nA,S1,45\nA,S2,-30\nB,S0,10\nB,S7,200\n");
  const page = await h.openSite(t);
  const said = page.getByRole("region", { name: "Holdings" });
  await h.give(page, list);
  await h.hasText(said, /Now drop or paste the prices of S0, S1, S2, S7/);
  await h.give(page, prices);
  await h.showsForecast(page, fitted(prices, "--column=S0,S1,S2", "--shares=130,45,-30"));
  await h.hasText(said, /their risk is left out: S7/);
  await h.give(page, more);
  await h.showsForecast(page, fitted(prices, more, "--holdings", list));
  await h.field(page, "Portfolio of the list").selectOption("A");
  await h.showsForecast(page, fitted(prices, "--holdings", list, "--portfolio=A"));

  await h.type(page, "Shares of S1", "500");
  const typed = fitted(prices, "--column=S0,S1,S2", "--shares=120,500,-30");
  await h.showsForecast(page, typed);
  const other = await h.visit(t, await h.shareLink(page));
  await h.showsForecast(other, typed);
  assert.equal(await h.field(other, "Shares of S1").inputValue(), "500");
  await h.quickBacktest(other);
  await h.hasText(other.locator("h1"), /^Portfolio: S0, S1 and S2/);

  // Money takes the place of the counts.
  await h.type(page, "Money in S1", "0");
  const [first, last] = h.command("fit", prices, "--column=S0,S2", "--shares=120,-30").settings.weights;
  await h.showsForecast(page, fitted(prices, "--column=S0,S1,S2", `--weights=${first},0,${last}`));
  assert.equal(await h.field(page, "Shares of S0").inputValue(), "");

  // Without a list, all the columns are held at once, and their sizes are typed in one field.
  await h.give(other, prices);
  await h.press(other, "Hold all 3 as a portfolio");
  await h.type(other, "Or all the amounts", "5,000, 3,000");
  await other.getByText("Not used: type 3 numbers, not 2.").waitFor();
  await h.type(other, "Or all the amounts", "5,000, -3,000 2000");
  await h.showsForecast(other, fitted(prices, "--column=S0,S1,S2", "--weights=0.5,-0.3,0.2"));
  await h.type(other, "All the weights, %", "10%,20%,70%");
  await h.showsForecast(other, fitted(prices, "--column=S0,S1,S2", "--weights=0.1,0.2,0.7"));
});

test("a list given at once with its prices is held, and what it lacks is still said after a reload and in a link", async (t) => {
  const prices = panel("prices.csv", 3);
  const list = "Portfolio,Ticker,Weight\nA,S1,0.5\nA,S2,0.2\nA,GONE,0.3\nB,NONE,1\n";
  const want = fitted(prices, "--column=S1,S2", "--weights=0.25,0.1");
  const texts = [list, readFileSync(prices, "utf8")];
  let page;
  for (const inOrder of [texts, texts.toReversed()]) {
    page = await h.openSite(t);
    await page.evaluate((texts) => {
      for (const text of texts) {
        const clipboardData = new DataTransfer();
        clipboardData.setData("text/plain", text);
        document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
      }
    }, inOrder);
    await h.showsForecast(page, want);
  }
  const other = await h.visit(t, await h.shareLink(page));
  await h.hasText(other.getByTestId("left-out"), /left out: GONE, NONE/);
  await h.quickBacktest(other);
  await other.reload();
  await h.hasText(other.getByTestId("left-out"), /left out: GONE, NONE/);

  await h.field(page, "Portfolio of the list").selectOption("B");
  await h.hasText(page.getByRole("region", { name: "Holdings" }), /figures below are not for these holdings/);
  await h.eventually(async () =>
    assert.equal(await page.locator(".answer").evaluate((e) => getComputedStyle(e).opacity), "0.45"),
  );
  await page.reload();
  await h.hasText(page.getByTestId("left-out"), /left out: GONE, NONE/);
});

test("prices and then a list of 200 amounts give the portfolio", async (t) => {
  const prices = panel("wide.csv", 200);
  const amounts = Array.from({ length: 200 }, (_, i) => [`S${199 - i}`, 100 + i]);
  const list = h.scratchFile("amounts.csv", h.asCsv(amounts, "Ticker,Amount"));
  const page = await h.openSite(t);
  await h.give(page, prices);
  await page.getByTestId("forecast-var").waitFor();
  await h.give(page, list);
  await h.showsForecast(page, fitted(prices, "--holdings", list, "--stand-alone=false"));
  assert.equal(await h.field(page, "Money in S199").inputValue(), "100");
});

test("prices and two lists, dropped before any is open, give the last list's portfolio", async (t) => {
  const prices = panel("prices.csv", 3);
  const lists = ["S0,10\nS1,20", "S1,5\nS2,70"].map((rows, i) => h.scratchFile(`list${i}.csv`, `Ticker,Shares\n${rows}\n`));
  const page = await h.openSite(t);
  await h.holdBack(page, "prices.csv");
  for (const file of [prices, ...lists]) await h.give(page, file);
  await h.release(page);
  await h.showsForecast(page, fitted(prices, "--holdings", lists[1]));
});

test("a list that waits for prices marks only the answer that was open before it", async (t) => {
  const page = await h.openSite(t);
  const said = page.getByRole("region", { name: "Holdings" });
  await h.give(page, h.anyPrices);
  await page.getByTestId("forecast-var").waitFor();
  await h.giveText(page, "list.csv", "Ticker,Shares\nS8,10\nS9,20\n");
  await h.hasText(said, /data that was open before/);
  await h.give(page, panel("others.csv", 1));
  await h.hasText(page.locator("h1"), /others|S0/);
  assert.doesNotMatch(await said.innerText(), /open before/);
  assert.equal(await said.getAttribute("data-shows-other"), "false");
  await h.give(page, panel("wanted.csv", 2, 8));
  await h.hasText(page.locator("h1"), /Portfolio: S8 and S9/);
});
