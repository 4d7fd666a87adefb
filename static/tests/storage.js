// What the tests of the history share.
import { readFileSync } from "node:fs";
import * as h from "./harness.js";

export const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), "utf8");
export const item = (page, text) => page.getByTestId("history-item").filter({ hasText: text });

export async function saveAll(page) {
  await h.openHistory(page);
  return JSON.parse(await h.downloaded(page, () => h.press(page, "Save all")));
}

export async function openItem(page, text) {
  await h.openHistory(page);
  await item(page, text).getByRole("button").first().click();
}

/** Runs code at the start of each of the page's workers. */
export const inWorkers = (code) => (page) =>
  page.addInitScript((prefix) => {
    window.Blob = class extends Blob {
      constructor(parts, options) {
        super(options?.type === "text/javascript" ? [prefix, ...parts] : parts, options);
      }
    };
  }, code);

/** Leaves a study stuck before its block `window.heldBlock`, while that is set. */
export function holdBlocks(page) {
  return page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message, ...rest) {
      const isHeld = /^(block|run\w+Block)$/.test(message.operation) && message.request >= window.heldBlock;
      if (!isHeld) post.call(this, message, ...rest);
    };
  });
}

/** Opens the site in a profile whose database holds these [key, value] pairs, by store. */
export async function seedStore(t, stores, { site, version = 1, ...options } = {}) {
  const { address } = site ?? (await h.host(t));
  const page = await h.visit(t, `${address}icon.svg`, options);
  await page.evaluate(
    async ([stores, version]) => {
      const request = indexedDB.open("tailweight", version);
      request.onupgradeneeded = () => {
        for (const [name, entries] of Object.entries(stores)) {
          const store = request.result.createObjectStore(name);
          for (const [key, value] of entries) store.put(value, key);
        }
      };
      await new Promise((opened) => request.addEventListener("success", opened));
      request.result.close();
    },
    [stores, version],
  );
  await page.goto(address);
  return page;
}

/** The database's version, and its [key, value] pairs by store. */
export function dumpStore(page) {
  return page.evaluate(async () => {
    const answer = (request) => new Promise((done) => request.addEventListener("success", () => done(request.result)));
    const db = await answer(indexedDB.open("tailweight"));
    const stores = {};
    for (const name of db.objectStoreNames) {
      const store = db.transaction(name).objectStore(name);
      const [keys, values] = await Promise.all([answer(store.getAllKeys()), answer(store.getAll())]);
      stores[name] = keys.map((key, i) => [key, values[i]]);
    }
    db.close();
    return { version: db.version, stores };
  });
}
