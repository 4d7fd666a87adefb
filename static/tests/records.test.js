// Damaged, newer and half-made records, in the database and in saved files.
import assert from "node:assert/strict";
import { test } from "node:test";
import * as h from "./harness.js";
import { dumpStore, fixture, holdBlocks, inWorkers, item, openItem, saveAll, seedStore } from "./storage.js";

const firstStore = () => JSON.parse(fixture("store-v1.json"));
const blockKeys = async (page) => (await dumpStore(page)).stores.blocks.map(([key]) => key);

test("a failed creation of the database leaves nothing behind, and a half-made one is made afresh", async (t) => {
  const failOnBlocks = inWorkers(`
    const create = IDBDatabase.prototype.createObjectStore;
    IDBDatabase.prototype.createObjectStore = function (name, options) {
      if (name === "blocks") throw new DOMException("no room", "UnknownError");
      return create.call(this, name, options);
    };`);
  const failing = await h.openSite(t, { before: failOnBlocks });
  await h.hasText(failing.getByTestId("not-saving"), /no room/);
  await h.eventually(async () => assert.deepEqual(await failing.evaluate(() => indexedDB.databases()), []));

  const page = await seedStore(t, { summaries: [], analyses: [] });
  await h.give(page, h.anyPrices);
  await h.historyHas(page, 1);
  assert.equal((await dumpStore(page)).version, 1);
});

test("records that are too new or damaged hide no others, stop no Save all, and are not lost", async (t) => {
  const stores = firstStore();
  const [, sound] = stores.analyses.find(([, { kind }]) => kind === "forecast");
  const summary = (id, more) => ({ id, kind: "forecast", title: id, updated: sound.updated, detail: "", ...more });
  stores.summaries.push(["null", null], ["undated", summary("undated", { updated: 5 })], ["hollow", summary("hollow")]);
  stores.titles.push([sound.id.slice(1), { not: "text" }]);
  stores.analyses.push(
    [["summary", "future"], summary("future", { version: 99, kind: "stress test" })],
    ["future", { version: 99, id: "future", kind: "stress test" }],
    ["null", "nonsense"],
    ["undated", { ...sound, id: "undated" }],
    ["hollow", { ...sound, id: "hollow", result: { ...sound.result, models: null } }],
  );
  stores.blocks.push([["orphan", 0], {}]);
  // A later release may have added a store, which must not lock this one out.
  const page = await seedStore(t, { ...stores, later: [] }, { version: 2 });
  await h.historyHas(page, 5);
  await h.eventually(async () => assert.equal((await blockKeys(page)).length, 1));
  await openItem(page, "hollow");
  await h.hasText(page.getByTestId("error"), /damaged: its result\.models/);
  await h.openHistory(page);
  await h.hasText(page.getByTestId("unreadable"), /undated is damaged.*future is from a newer release/s);

  const saved = await saveAll(page);
  assert.equal(saved.analyses.length, 5);
  assert.deepEqual(saved.setAside.map(({ analysis }) => analysis.id ?? analysis).sort(), ["future", "hollow", "nonsense"]);
  await page.getByText("also carries 3 records").waitFor();
  await h.giveText(page, "all.json", JSON.stringify(saved));
  await page.getByText(/holds 5 analyses.*also carries 3 records/).waitFor();
});

test("a saved file is checked whole before any of it is stored", async (t) => {
  const page = await h.openSite(t);
  // TestTheDamagedPartOfARecordIsNamed, in wasm/, has every kind of damage.
  const damages = [
    [/series 1.*unpacked/, ({ forecast }) => (forecast.sources[0].data = forecast.sources[0].data.slice(0, 200))],
    [/result\.models\.0\.es/, ({ forecast }) => (forecast.result.models[0].es = null)],
    [/no known kind/, ({ forecast }) => (forecast.kind = "constructor")],
    [/finished part 1/, ({ unfinished }) => unfinished.blocks[0][1].models[0].var.pop()],
  ];
  for (const [i, [fault, damage]] of damages.entries()) {
    const file = JSON.parse(fixture("saved-v1.json"));
    const finished = file.analyses.filter(({ analysis }) => analysis.result).map(({ analysis }) => [analysis.kind, analysis]);
    damage({ ...Object.fromEntries(finished), unfinished: file.analyses.find(({ analysis }) => !analysis.result) });
    await h.giveText(page, `${i}.json`, JSON.stringify(file));
    await h.hasText(page.getByTestId("error"), RegExp(`^${i}\\.json is damaged.*${fault.source}.*nothing was loaded`));
  }
  assert.deepEqual((await dumpStore(page)).stores.analyses, []);

  // A study that the first release began, and that today's limits refuse, is not damaged.
  const file = JSON.parse(fixture("saved-v1.json"));
  const { analysis } = file.analyses.find((entry) => !entry.analysis.result);
  analysis.sources = Array(30).fill(analysis.sources[0]);
  analysis.settings.models = Array.from({ length: 49 }, (_, i) =>
    ["WQ-Beta", "WQ-EW", "WQ-UNC", "SA-BC", "SA-No-BC"].flatMap((name) => [`${name}-${i + 2}-SAV`, `${name}-${i + 2}-AS`]),
  ).flat();
  await h.giveText(page, "large.json", JSON.stringify(file));
  await h.historyHas(page, 4);
  await openItem(page, "Unfinished");
  await h.press(page, "Resume");
  await h.hasText(page.getByTestId("error"), /choose fewer/);
});

test("an unfinished study keeps its blocks through Save file, Delete and Resume, and leaves none behind", async (t) => {
  const stores = firstStore();
  const [[[id], oldBlock]] = stores.blocks;
  // Were the first release's block joined to today's, the result would show it.
  oldBlock.models[0].var.fill(-77);
  const page = await seedStore(t, stores, { before: holdBlocks });
  const saveFile = async () => JSON.parse(await h.downloaded(page, () => h.press(page, "Save file"))).analyses[0];
  await page.evaluate(() => (window.heldBlock = 1));
  await openItem(page, "Unfinished");
  await h.hasText(page.getByTestId("other-release"), /1 finished part will be worked out again/);
  await h.press(page, "Resume");
  await h.eventually(async () => assert.equal((await blockKeys(page)).length, 2));
  await h.press(page, "Cancel");
  const [old, redone] = (await saveFile()).blocks;
  assert.deepEqual(old, [0, oldBlock]);
  assert.deepEqual([redone[0], typeof redone[2]], [0, "number"]);

  await h.openHistory(page);
  await h.press(item(page, "Unfinished"), /^Delete/);
  await h.historyHas(page, 3);
  assert.deepEqual(await blockKeys(page), []);
  await h.press(page, "Resume");
  await h.historyHas(page, 4);
  assert.deepEqual(await blockKeys(page), [
    [id, 0],
    [id, [redone[2], 0]],
  ]);
  await h.press(page, "Cancel");

  await page.evaluate(() => (window.heldBlock = undefined));
  await h.press(page, "Resume");
  await page.getByTestId("verdict").waitFor();
  await h.hasText(page.getByTestId("other-release"), /was worked out again/);
  const { result } = (await saveFile()).analysis;
  assert.equal(result.revision, redone[2]);
  assert.deepEqual(result.series[0].models[0].var.slice(0, 25), redone[1].models[0].var);
  assert.ok(!result.series[0].models[0].var.includes(-77));
  await h.eventually(async () => assert.deepEqual(await blockKeys(page), []));
});

test("a study deleted in another tab gets no more blocks", async (t) => {
  const page = await seedStore(t, firstStore(), { before: holdBlocks });
  await page.evaluate(() => {
    window.heldBlock = 1;
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message, ...rest) {
      if (message.operation !== "saveBlock") return post.call(this, message, ...rest);
      // Just before the block is written, its study goes.
      post.call(this, { id: -1, operation: "delete", request: { id: message.request.id } });
      const write = () => {
        this.addEventListener("message", () => (window.isWritten = true), { once: true });
        post.call(this, message, ...rest);
      };
      this.addEventListener("message", write, { once: true });
    };
  });
  await openItem(page, "Unfinished");
  await h.press(page, "Resume");
  await page.waitForFunction(() => window.isWritten);
  assert.deepEqual(await blockKeys(page), []);
});

test("deletions stay within reach after other notices and a reload, for a week", async (t) => {
  const stores = firstStore();
  stores.analyses.push(
    [["deleted summary", "old"], { id: "old", title: "Last term", deleted: "2020-01-01T00:00:00.000Z" }],
    [["deleted", "old"], {}],
  );
  const page = await seedStore(t, stores);
  await h.historyHas(page, 4);
  const before = await saveAll(page);
  await h.press(item(page, "Unfinished"), /^Delete/);
  await h.press(item(page, "Homework"), /^Delete/);
  await h.historyHas(page, 2);
  await h.giveText(page, "none.json", JSON.stringify({ ...before, analyses: [] }));
  await page.getByText("0 added").waitFor();
  await h.press(page, "Undo");
  await item(page, "Homework").waitFor();

  await page.reload();
  await h.openHistory(page);
  await h.hasCount(page.getByTestId("recently-deleted").getByRole("listitem"), 1);
  await h.press(page, /^Restore/);
  await h.historyHas(page, 4);
  assert.deepEqual(await saveAll(page), before);
  assert.equal((await dumpStore(page)).stores.analyses.length, 4);
});
