// Seeded random actions with no waits between them. When the page rests, its numbers are the command's for the controls
// on screen, or are marked as outdated. Each export is of the controls at its press.
// RANDOM_ROUNDS and RANDOM_SEED make a longer run, or another.
import assert from "node:assert/strict";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import * as h from "./harness.js";

const rounds = Number(process.env.RANDOM_ROUNDS ?? 8);
const seed = Number(process.env.RANDOM_SEED ?? 1);
/** A number that is typed counts after 400 milliseconds. */
const rest = 550;

const prices = h.madeUpPrices(600);
const stretch = (from, days) => h.asCsv(prices.slice(0, days).map(([date], day) => [date, prices[from + day][1]]));
const texts = {
  "a.csv": stretch(0, 300),
  "b.csv": stretch(300, 280),
  "tiny.csv": stretch(100, 30),
  "empty.csv": "",
  "list.csv": "Ticker,Weight\na,0.6\nb,0.4\n",
  "other list.csv": "Ticker,Weight\na,0.3\nb,0.7\n",
  "waiting list.csv": "Ticker,Weight\nXX,0.5\nYY,0.5\n",
};
const files = Object.fromEntries(Object.entries(texts).map(([name, text]) => [name, h.scratchFile(name, text)]));

const each = (verb, ...targets) => targets.map((target) => [verb, ...[target].flat()]);
const actions = [
  ...each("press", "95%", "97.5%", "99%", "1 day", "5 days", "Long", "Short", "One portfolio", "Separately", "Make a portfolio"),
  ...each("press", "Remove a.csv", "Reset the settings", "All the returns", "Undo", "Look at the data", "Run the backtest"),
  ...each("press", "Forecast", "Forecast", "Forecast", "Data", "Backtest"),
  ...each("choose", ["Model", "Historical"], ["Model", "Normal"], ["Model", "auto"], ["Mean", "sample"]),
  ...each("type", ["Window", "120"], ["Window", "30"], ["Window", ""], ["Weight of a.csv", "90"], ["Weight of b.csv", "-20"]),
  ...each("type", ["Other confidence, %", "96"], ["Days", "20"]),
  ...each("drop", "a.csv", "b.csv", "tiny.csv", "empty.csv", ["a.csv", "b.csv"], ["b.csv", "a.csv"]),
  ...each("add", "a.csv", "b.csv"),
  ...each("history", ["entry", 0], ["entry", 1], ["entry", 2], ["delete", 0]),
  ...each("go", -1, -1, -1, 1),
  ...each("export", "Export workbook", "Save file", "Daily CSV"),
  ...each("press", "Share", "Keep for comparison", "Save all", "Cancel", "Learn"),
  ...each("drop", "waiting list.csv"),
  ["inARow", ["press", "5 days"], ["export", "Export workbook"], ["press", "Learn"]],
  ["inARow", ["drop", "a.csv", "b.csv"], ["press", "Short"]],
  ["inARow", ["history", "entry", 1], ["press", "99%"]],
  ["inARow", ["drop", "a.csv", "b.csv"], ["drop", "list.csv"], ["drop", "other list.csv"]],
  ["inARow", ["press", "Backtest"], ["drop", "b.csv"]],
  [
    "inARow",
    ["follow", "#comparison"],
    ["type", "Try other window sizes", "150"],
    ["press", "Add the rows"],
    ["press", "Remove all rows"],
  ],
  ["inARow", ["follow", "#solve"], ["type", "Amount of asset 1", "777"], ["press", "Share"], ["press", "Learn"]],
  ["reload"],
  ["backtest"],
  ["backtest"],
];

/** Runs in the page. A control that is not there is passed over. */
function addDriver(texts) {
  const all = (selector) => [...document.querySelectorAll(selector)];
  const field = (name) => all("label").find((label) => label.textContent === name)?.control;
  // The further settings are drawn only once they are opened.
  const openSettings = () => all(".board .controls > details:not([open])")[0]?.setAttribute("open", "");
  new MutationObserver(openSettings).observe(document, { subtree: true, childList: true });
  const click = (element) => {
    if (element) document.activeElement?.blur();
    element?.click();
  };
  const set = (event) => (name, value) => {
    const control = field(name);
    control?.closest("details")?.setAttribute("open", "");
    control?.focus();
    if (control) Object.assign(control, { value }).dispatchEvent(new Event(event, { bubbles: true }));
  };
  const exports = { asked: [], made: [] };
  HTMLAnchorElement.prototype.click = function () {
    if (this.download) exports.made.push(this.download);
    else HTMLElement.prototype.click.call(this);
  };
  window.readExports = () => exports;
  window.act = {
    press: (name) => click(all("button, nav a").find((element) => (element.ariaLabel ?? element.textContent) === name)),
    async backtest() {
      this.press("Backtest");
      await new Promise((drawn) => setTimeout(drawn, 100));
      this.press("Run the backtest");
    },
    async inARow(...steps) {
      for (const [verb, ...args] of steps) {
        await this[verb](...args);
        await new Promise(requestAnimationFrame);
      }
    },
    async follow(address) {
      location.hash = address;
      await new Promise((drawn) => setTimeout(drawn, 100));
    },
    // The controls are drawn some frames after a first answer.
    export(name) {
      if (!window.readScreen().confidence) return;
      this.press(name);
      exports.asked.push(window.readScreen());
    },
    choose: set("change"),
    type: set("input"),
    history: (what, i) => click(all(what === "entry" ? ".history .entry" : ".history [aria-label^=Delete]")[i]),
    // Unlike history.go, this never leaves the site, even if an earlier step is still under way.
    go(step) {
      const entry = navigation.entries()[navigation.currentEntry.index + step];
      const moves = entry ? Object.values(navigation.traverseTo(entry.key)) : [];
      Promise.allSettled(moves);
    },
    // The page makes an input for the files, and clicks it.
    add(name) {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([texts[name]], name));
      HTMLInputElement.prototype.click = function () {
        Object.assign(this, { files: dataTransfer.files }).dispatchEvent(new Event("change"));
      };
      this.press("Add files");
      delete HTMLInputElement.prototype.click;
    },
    drop(...names) {
      const dataTransfer = new DataTransfer();
      for (const name of names) dataTransfer.items.add(new File([texts[name]], name));
      dispatchEvent(new DragEvent("drop", { dataTransfer }));
    },
  };
  window.readScreen = () => {
    const pressed = (group) =>
      all("fieldset")
        .find((set) => set.firstChild.textContent === group)
        ?.querySelector("[aria-pressed=true]")?.textContent;
    const names = all(".assets tbody th > :first-child, .one-asset .name > span").map((name) => name.textContent.trim());
    const number = (id) => document.querySelector(`[data-testid=${id}]`)?.dataset.value;
    return {
      view: document.querySelector("nav [aria-current]")?.textContent,
      address: location.hash,
      isBusy: all("[data-working=true], .run-bar progress, .opening, .data [aria-busy=true]").length > 0,
      isMarked: all(".outdated, [data-testid=changed]").length > 0,
      names,
      weights: pressed("Side") === "Short" ? [-100] : names.flatMap((name) => field(`Weight of ${name}`)?.value ?? []),
      confidence: field("Other confidence, %")?.value || pressed("Confidence"),
      horizon: pressed("Horizon"),
      fields: Object.fromEntries(["Model", "Window", "Mean", "Days"].map((name) => [name.toLowerCase(), field(name)?.value])),
      ticked: all(".controls .families [aria-label]:checked").map((box) => box.ariaLabel),
      numbers: { es: number("forecast-es"), sd: number("data-sd"), tallies: all(".tally").map((tally) => tally.textContent) },
    };
  };
}

/** A field shows equal parts rounded, as 33.33. */
function shareOf(percent) {
  const parts = Math.round(100 / percent);
  return (100 / parts).toFixed(2) === percent ? 1 / parts : percent / 100;
}

/** The command's answer for the controls on screen, or nothing if it refuses. */
function commandFor(verb, { names, weights, confidence, horizon, fields, ticked }) {
  const flags = {
    defaults: 3,
    weights: weights.map(shareOf).join(),
    alpha: (1 - Number.parseFloat(confidence) / 100).toFixed(3),
    horizon: Number.parseInt(horizon, 10),
    models: fields.model ?? ticked.join(),
    window: fields.window,
    mean: fields.mean,
    days: fields.days,
  };
  const held = weights.length > 0 || verb === "backtest" ? names : names.slice(0, 1);
  const given = Object.entries(flags).flatMap(([name, value]) => (value ? `--${name}=${value}` : []));
  try {
    return h.command(verb, ...held.map((name) => files[name.split(":")[0]] ?? files[`${name}.csv`]), ...given);
  } catch {
    return undefined;
  }
}

/** Gives what it compared. */
function assertAgrees(screen) {
  const { view, numbers, isMarked } = screen;
  assert.ok(view && !screen.isBusy, "the page does not rest");
  if (!["Forecast", "Data", "Backtest"].includes(view)) return "nothing";
  assert.equal(screen.address || "#forecast", `#${view.toLowerCase()}`);
  if (view === "Forecast" && numbers.es) {
    const want = commandFor("fit", screen);
    assert.equal(isMarked, !want, "a forecast is outdated just when the command refuses too");
    if (want) h.assertNear(Number(numbers.es), want.models[0].es, 1e-4);
    return want ? "forecast" : "refused";
  }
  if (view === "Data" && screen.names.length > 0) {
    const want = commandFor("describe", screen);
    assert.equal(!numbers.sd, !want);
    if (want) h.assertNear(Number(numbers.sd), want.sd);
    return want ? "data" : "refused";
  }
  if (numbers.tallies.length === 0 || isMarked) return isMarked ? "marked" : "nothing";
  const [{ models }] = commandFor("backtest", screen).series;
  assert.deepEqual(numbers.tallies.toSorted(), models.map(({ violations }) => String(violations)).toSorted());
  return "backtest";
}

/** The name of a forecast's workbook or CSV file ends in its confidence and its horizon. Gives how many it compared. */
function assertAsAsked({ asked, made }) {
  const endings = asked.map(({ confidence, horizon }) => {
    const days = Number.parseInt(horizon, 10);
    return `-${Number.parseFloat(confidence)}${days > 1 ? `-horizon-${days}` : ""}`;
  });
  const named = made
    .filter((name) => !name.includes("backtest"))
    .flatMap((name) => /(-[\d.]+(?:-horizon-\d+)?)(?:\.xlsx|-daily\.csv)$/.exec(name)?.[1] ?? []);
  for (const ending of named) assert.ok(endings.includes(ending), `${made} for the presses at ${endings}`);
  return named.length;
}

test("after random actions, the numbers are those of the controls", async (t) => {
  let state = seed * 7919;
  const below = (count) => {
    state = (state * 48271) % 2147483647;
    return state % count;
  };
  const page = await h.openSite(t, { refits: true, before: (tab) => tab.addInitScript(addDriver, texts) });
  await h.give(page, files["a.csv"]);
  await page.getByTestId("forecast-es").waitFor();
  const compared = {};
  for (let round = 1; round <= rounds; round++) {
    const done = Array.from({ length: 2 + below(7) }, () => actions[below(actions.length)]);
    for (const [verb, ...args] of done) {
      // A step back that is still under way can abort a reload.
      if (verb === "reload") await h.eventually(() => page.reload());
      else await h.eventually(() => page.evaluate(([name, given]) => window.act[name](...given), [verb, args]));
    }
    await sleep(rest);
    let screen;
    const kind = await h
      .eventually(async () => {
        screen = await page.evaluate(() => window.readScreen());
        return assertAgrees(screen);
      })
      .catch((error) => assert.fail(`round ${round}: ${error.message}\n${JSON.stringify(done)}\n${JSON.stringify(screen)}`));
    compared[kind] = (compared[kind] ?? 0) + 1;
    compared.exports = Math.max(compared.exports ?? 0, assertAsAsked(await page.evaluate(() => window.readExports())));
    // The other views have nothing to compare, and few of the controls.
    if (!["Forecast", "Data", "Backtest"].includes(screen.view)) await page.evaluate(() => window.act.press("Forecast"));
  }
  t.diagnostic(JSON.stringify(compared));
  assert.ok(compared.forecast > 0, "no forecast was compared");
});
