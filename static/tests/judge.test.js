import assert from "node:assert/strict";
import { test } from "node:test";
import { passesAxe } from "./axe.js";
import * as h from "./harness.js";

/** Decimal returns with two constant forecasts, written as positive losses. */
function ownTable(header) {
  const prices = h.madeUpPrices(601);
  const rows = prices.slice(1).map(([date, close], i) => [date, (close / prices[i][1] - 1).toFixed(6), 0.0175, 0.0235, 0.008]);
  return h.scratchFile("mine.csv", h.asCsv(rows, header));
}

async function showsVerdict(page, { series: [want] }) {
  await h.eventually(async () => {
    assert.equal(await page.getByTestId("verdict").innerText(), want.verdict[0]);
    const tallies = await page.getByTestId("strips").locator(".tally").allInnerTexts();
    assert.deepEqual(tallies.toSorted(), want.models.map(({ violations }) => String(violations)).toSorted());
  });
}

test("own forecasts are judged, corrected, and survive a reload, a link and a saved file", async (t) => {
  const site = await h.host(t);
  const page = await h.visit(t, `${site.address}#backtest`);
  await page.getByRole("link", { name: "judge forecasts of your own" }).click();
  await page.getByRole("heading", { name: "How good are your own forecasts?" }).waitFor();
  const file = ownTable("Date,Return,<b>Wide</b> VaR 95%,<b>Wide</b> ES 95%,Narrow VaR 95%");
  await h.give(page, file);
  await showsVerdict(page, h.command("judge", file));
  await h.hasText(
    page.getByRole("region", { name: "Verdict" }),
    /<b>Wide<\/b> failed.*Narrow\s+\d+\s+Failed: too many.*95%.*decimal.*signs were changed/s,
  );
  await passesAxe(page, "own forecasts");

  await h.field(page, "<b>Wide</b> ES 95% is").selectOption("Not used");
  await h.hasCount(page.getByTestId("file-preview").locator(".es"), 0);
  await h.field(page, "Narrow VaR 95% is").selectOption("Not used");
  await h.hasCount(h.field(page, "Returns for Narrow VaR 95%"), 0);
  await h.setConfidence(page, 99);
  const corrected = h.command("judge", file, "--var=<b>Wide</b> VaR 95%", "--es=none", "--alpha=0.01");
  await showsVerdict(page, corrected);
  await h.hasText(page.locator(".page-head"), /99% confidence/);
  await h.historyHas(page, 1);

  const link = await h.shareLink(page);
  const saved = h.scratchFile("judged.json", await h.downloaded(page, () => h.press(page, "Save file")));
  await page.reload();
  await showsVerdict(page, corrected);
  const linked = await h.visit(t, link);
  await showsVerdict(linked, corrected);
  // The file may have had other columns for another level, so the level stays without it.
  await h.hasCount(h.button(linked, "95%"), 0);
  const other = await h.visit(t, site.address);
  await h.give(other, saved);
  await showsVerdict(other, corrected);
});

test("columns with no telling names are asked for, and prices can be forecast instead", async (t) => {
  const page = await h.visit(t, `${(await h.host(t)).address}#judge`);
  const file = ownTable("Date,a,b,c,é");
  await h.give(page, file);
  await h.hasText(page.getByTestId("error"), /mine\.csv: No column is named as VaR/);
  await page.getByText("How dates and numbers are written").click();
  await h.field(page, "Encoding").selectOption("windows-1252");
  await h.button(page, "Ã©").waitFor();
  await h.press(page, "b");
  await h.hasText(page.getByRole("region", { name: /^What confidence/ }), /names no level.*rate of violations/);
  await h.hasCount(page.getByTestId("verdict"), 0);
  await h.press(page, "95%");
  await showsVerdict(page, h.command("judge", file, "--var=b", "--alpha=0.05"));
  assert.equal(await h.field(page, "Encoding").inputValue(), "windows-1252");
  await h.give(page, h.pound);
  await h.press(page, /make a forecast from it/);
  await page.getByTestId("forecast-var").waitFor();
});

test("a backtest's Daily CSV comes back with the same statistics", async (t) => {
  const page = await h.openSite(t);
  await h.give(page, h.scratchFile("prices.csv", h.asCsv(h.madeUpPrices(500))));
  await page.getByTestId("share").waitFor();
  await h.setConfidence(page, 95);
  await h.quickBacktest(page, 100);
  const statistics = async () => {
    const [{ analysis }] = JSON.parse(await h.downloaded(page, () => h.press(page, "Save file"))).analyses;
    const [{ verdict, models }] = analysis.result.series;
    return { verdict, models: models.map((model) => ({ ...model, flags: model.flags.map(({ day }) => day) })) };
  };
  const want = await statistics();
  await h.give(page, h.scratchFile("daily.csv", await h.downloaded(page, () => h.press(page, "Daily CSV"))));
  await h.press(page, "Judge them");
  await h.hasText(page.locator(".page-head"), /Your forecasts · 95% confidence/);
  assert.deepEqual(await statistics(), want);
});

test("forecasts that have seen their own return are warned of, and are not named the winner", async (t) => {
  const prices = h.madeUpPrices(401);
  let variance = 1;
  const rows = prices.slice(1).map(([date, close], i) => {
    const [change, honest] = [100 * Math.log(close / prices[i][1]), -1.96 * Math.sqrt(variance)];
    variance = 0.94 * variance + 0.06 * change ** 2;
    return [date, change, honest, -1.96 * Math.sqrt(variance)];
  });
  const page = await h.visit(t, `${(await h.host(t)).address}#backtest`);
  await page.getByRole("link", { name: "judge forecasts of your own" }).click();
  await h.give(page, h.scratchFile("early.csv", h.asCsv(rows, "Date,Return,Honest VaR 97.5%,Early VaR 97.5%")));
  await h.hasText(page.getByTestId("failed-checks"), /^Early seems to look ahead.*1 row later/);
  await h.hasText(page.getByRole("region", { name: "Verdict" }), /No winner can be named/);
  await h.hasText(page.getByRole("region", { name: "Leaderboard" }), /Early[\s\d.]+Seems to look ahead/);
});

test("each VaR shows the returns that it is judged against, which can be changed or come from a second file", async (t) => {
  const prices = h.madeUpPrices(401);
  const rows = prices.slice(1).map(([date, close], i) => {
    const change = 100 * Math.log(close / prices[i][1]);
    return [date, change.toFixed(4), (2 * change).toFixed(4), -2.2, -2.4];
  });
  const file = h.scratchFile("two.csv", h.asCsv(rows, "Date,Calm return,Wild return,Calm VaR 97.5%,Wild VaR"));
  const page = await h.visit(t, `${(await h.host(t)).address}#judge`);
  await h.give(page, file);
  assert.equal(await h.field(page, "Returns for Wild VaR").inputValue(), "Wild return");
  await h.field(page, "Returns for Wild VaR").selectOption("Calm return");
  await showsVerdict(page, h.command("judge", file, "--against=Calm return,Calm return"));

  const alone = h.scratchFile(
    "alone.csv",
    h.asCsv(
      rows.slice(50).map(([date]) => [date, -2]),
      "Date,VaR 97.5%",
    ),
  );
  const second = h.scratchFile(
    "prices.csv",
    h.asCsv(
      prices.map(([date, close], i) => [date, (close * (1 + (i % 3) / 80)).toFixed(2), close]),
      "Date,Open,Close",
    ),
  );
  await h.give(page, alone);
  const failure = page.locator(".notice.error");
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), h.press(failure, "Take the returns from another file")]);
  await chooser.setFiles(second);
  await showsVerdict(page, h.command("judge", alone, second));
  await h.press(page, "Open");
  await showsVerdict(page, h.command("judge", alone, second, "--column=Open"));
  await h.give(page, [second, alone]);
  await showsVerdict(page, h.command("judge", alone, second));
});
