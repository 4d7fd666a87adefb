import assert from "node:assert/strict";
import { test } from "node:test";
import * as h from "./harness.js";
import { fixture, inWorkers, item, openItem, saveAll, seedStore } from "./storage.js";

test("analyses are renamed, deleted with undo, and moved by file", async (t) => {
  const before = (page) =>
    page.addInitScript(() => {
      navigator.storage.persist = async () => {
        window.askedToPersist = true;
      };
    });
  const page = await h.openSite(t, { before });
  await h.give(page, h.anyPrices);
  await h.quickBacktest(page);
  await h.hasText(item(page, "Backtest"), /6 models/);
  assert.ok(await page.evaluate(() => window.askedToPersist));
  await h.openHistory(page);
  await h.press(item(page, "VaR"), /^Rename/);
  await h.type(page, "New name", "Homework");
  await h.press(item(page, "Homework"), /^Delete/);
  await h.historyHas(page, 1);
  await h.press(page, "Undo");
  await item(page, "Homework").waitFor();
  const saved = await saveAll(page);

  const other = await h.openSite(t);
  for (const added of [2, 0]) {
    await h.giveText(other, "mine.json", JSON.stringify(saved));
    await other.getByText(`${added} added`).waitFor();
  }
  assert.deepEqual(await saveAll(other), saved);
  for (const [text, message] of [
    [JSON.stringify(saved).slice(0, 5000), /damaged or cut off/],
    [JSON.stringify({ ...saved, version: 99 }), /newer release/],
    [JSON.stringify({ ...saved, analyses: [{ analysis: { id: "x", kind: "forecast" } }] }), /damaged/],
  ]) {
    await h.giveText(other, "bad.json", text);
    await h.hasText(other.getByTestId("error"), message);
  }
  await h.historyHas(other, 2);
});

test("two tabs that change the same analysis both keep theirs", async (t) => {
  const first = await h.openSite(t);
  const second = await first.context().newPage();
  await second.goto(first.url());
  await h.give(first, h.anyPrices);
  await Promise.all([first, second].map(h.openHistory));
  await second.getByTestId("history-item").click();
  await Promise.all([h.setConfidence(first, 95), h.setConfidence(second, 99)]);
  for (const page of [first, second]) await Promise.all([item(page, "95% VaR").waitFor(), item(page, "99% VaR").waitFor()]);
  await h.historyHas(first, 2);
});

test("a tab killed while it writes leaves a whole record", async (t) => {
  const page = await h.openSite(t, { ownProfile: true });
  await h.give(page, h.anyPrices);
  await h.historyHas(page, 1);
  const address = page.url();
  await page.getByRole("group", { name: "Confidence" }).evaluate((group) => {
    let clicks = 0;
    setInterval(() => group.querySelectorAll("button")[clicks++ % 3].click(), 5);
  });
  await h.eventually(async () => assert.doesNotMatch(await item(page, "VaR").innerText(), /97\.5% VaR/));
  const session = await page.context().newCDPSession(page);
  session.send("Page.crash").catch(() => "the page can't answer once it has crashed");
  await page.waitForEvent("crash");

  const later = await page.context().newPage();
  await later.goto(address);
  await h.historyHas(later, 1);
  const [{ analysis }] = (await saveAll(later)).analyses;
  await h.hasText(item(later, "VaR"), RegExp(`${Number((100 - 100 * analysis.settings.alpha).toPrecision(4))}% VaR`));
  await item(later, "VaR").click();
  await h.showsForecast(later, h.command("fit", h.anyPrices, "--models=auto", `--alpha=${analysis.settings.alpha}`).models[0]);
});

test("a forecast whose page is left before it is stored is in the history at the next visit", async (t) => {
  const { address } = await h.host(t);
  const page = await h.visit(t, address);
  await page.evaluate(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message, ...rest) {
      if (message.operation !== "save") post.call(this, message, ...rest);
    };
  });
  await h.give(page, h.anyPrices);
  await page.getByTestId("forecast-es").waitFor();
  await page.goto("about:blank");
  await page.goto(address);
  await h.hasText(item(page, "plain.csv"), /VaR/);
  await h.eventually(async () => assert.equal(await page.evaluate(() => localStorage.length), 0));
});

test("a forecast of profit and loss that version 2 listed in percent is listed in money", async (t) => {
  const stores = JSON.parse(fixture("store-v2.json"));
  const [id, { result }] = stores.analyses.find(([, { kind, result }]) => kind === "forecast" && result);
  result.unit = "money";
  Object.assign(result.models[0], { var: -10945.66, es: -15000.2 });
  stores.analyses.find(([key]) => String(key) === `summary,${id}`)[1].detail = "97.5% VaR −10945.66%, ES −15000.20%";
  await h.hasText(item(await seedStore(t, stores), "Homework"), /VaR −10,946, ES −15,000/);
});

async function fillStorage(page, origin) {
  const session = await page.context().newCDPSession(page);
  await session.send("Storage.overrideQuotaForOrigin", { origin, quotaSize: 20_000 });
}

for (const [trouble, before, message] of [
  ["missing", inWorkers('Object.defineProperty(self, "indexedDB", { value: undefined });'), /no storage/],
  ["blocked", inWorkers('indexedDB.open = () => { throw new DOMException("denied", "SecurityError"); };'), /blocked/],
  ["full", fillStorage, /full/],
]) {
  test(`with storage ${trouble}, the calculator works and says that it isn't saving`, async (t) => {
    const { address } = await h.host(t);
    const page = await h.visit(t, address, { before: (tab) => before(tab, new URL(address).origin) });
    await h.give(page, h.pound);
    await h.showsForecast(page, h.command("fit", h.pound).models[0]);
    await h.hasText(page.getByTestId("not-saving"), message);
    await h.quickBacktest(page);
    assert.equal(JSON.parse(await h.downloaded(page, () => h.press(page, "Save file"))).analyses.length, 1);
  });
}

/**
 * Each version's fixtures hold a renamed forecast, a backtest, a simulation, and a backtest with one of its two blocks done.
 * Version 2's forecast is of a portfolio at ten days; it adds own forecasts and, in the store, a deleted analysis.
 * Version 3's is by WQ-Range, on a series with highs and lows.
 * Version 4's is of shares with traded closes; it adds a backtest with own quantiles, their ES and combinations.
 */
async function opensWhole(page, version) {
  const { analyses } = JSON.parse(fixture(`saved-v${version}.json`));
  await h.historyHas(page, analyses.length);
  const key = ({ analysis }) => analysis.id;
  const byId = (entries) => entries.toSorted((a, b) => key(a).localeCompare(key(b)));
  assert.deepEqual(byId((await saveAll(page)).analyses), byId(analyses));
  await openItem(page, "Homework");
  const [stored] = analyses.find(({ title }) => title === "Homework").analysis.result.models;
  await h.eventually(async () => assert.deepEqual(await h.shownForecast(page), { var: stored.var, es: stored.es }));
  // The figures are kept, and get today's words and money.
  await h.hasText(page.getByTestId("conventions"), /The returns are/);
  await h.hasText(page.getByTestId("money-es"), /\d lost on/);
  await openItem(page, "Simulation");
  await page.getByTestId("outcome").waitFor();
  for (const { analysis } of analyses.filter(({ analysis }) => analysis.result?.series)) {
    const [{ returns, verdict }] = analysis.result.series;
    await openItem(page, `${returns.length} forecasts`);
    await h.eventually(async () => assert.equal(await page.getByTestId("verdict").innerText(), verdict[0]));
  }
  await openItem(page, "Unfinished");
  await h.press(page, "Resume");
  await page.getByTestId("verdict").waitFor();
}

for (const version of [1, 2, 3, 4]) {
  test(`a version ${version} saved file opens whole`, async (t) => {
    const page = await h.openSite(t);
    await h.giveText(page, "old.tailweight.json", fixture(`saved-v${version}.json`));
    await page.getByText(/\d added/).waitFor();
    await opensWhole(page, version);
  });

  test(`a version ${version} store opens whole`, async (t) => {
    const stores = JSON.parse(fixture(`store-v${version}.json`));
    const deleted = stores.analyses.find(([key]) => key[0] === "deleted summary")?.[1];
    // Its week would long be over.
    if (deleted) deleted.deleted = new Date().toISOString();
    const page = await seedStore(t, stores);
    await opensWhole(page, version);
    if (!deleted) return;
    await h.press(page, `Restore ${deleted.title}`);
    await item(page, deleted.title).waitFor();
  });
}
