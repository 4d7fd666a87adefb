import assert from "node:assert/strict";
import { once } from "node:events";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import sirv from "sirv";
import * as h from "./harness.js";
import { withCutFile } from "./releases.js";

const gzipped = (names) => names.reduce((sum, name) => sum + gzipSync(readFileSync(join(h.dist, name))).length, 0);

test("the whole site is at most 2.8 MB gzipped", (t) => {
  const names = readdirSync(h.dist, { recursive: true });
  const bytes = gzipped(names.filter((name) => name !== "tailweight.html" && statSync(join(h.dist, name)).isFile()));
  t.diagnostic(`${bytes} bytes`);
  assert.ok(bytes <= 2_800_000, `${bytes} bytes`);
});

test("the opening screen needs no engine, and a sample's first answer at most 2.2 MB gzipped", async (t) => {
  const { address } = await h.host(t);
  const asked = new Set();
  let releaseEngine;
  const isReleased = new Promise((release) => (releaseEngine = release));
  const before = async (page) => {
    page.on("request", (request) => request.url().startsWith(address) && asked.add(request.url().slice(address.length)));
    await page.route("**/*.wasm", (route) => isReleased.then(() => route.continue()));
  };
  const page = await h.visit(t, `${address}index.html`, { before, warmUp: true, secondOpinion: true });
  await h.press(page, /pound/);
  await page.getByText("Loading the calculator").waitFor();
  releaseEngine();
  await page.getByTestId("forecast-var").waitFor();
  const bytes = gzipped([...asked]);
  t.diagnostic(`${bytes} bytes`);
  assert.ok(bytes <= 2_200_000, `${bytes} bytes in ${[...asked]}`);
});

test("an engine or a sample that is cut short is refused, and not kept once the host is whole", async (t) => {
  // Unlike the harness's, this host lets the browser cache what it sends.
  const serving = (folder) => sirv(folder, { maxAge: 3600 });
  let serve = serving(withCutFile(h.dist, /wasm$/));
  const server = createServer((request, response) => serve(request, response)).listen(0, "127.0.0.1");
  t.after(() => server.close().closeAllConnections());
  await once(server, "listening");
  const page = await h.visit(t, `http://127.0.0.1:${server.address().port}/`);
  await h.hasText(page.getByTestId("error"), /could not be loaded.*did not arrive whole/);
  await h.hasCount(page.getByTestId("not-saving"), 0);

  serve = serving(withCutFile(h.dist, /JPY.*json$/));
  // A click may join a load that the history began while the engine was still cut, so try again as the message says.
  await h.eventually(async () => {
    if (/could not be loaded/.test(await page.getByTestId("error").innerText())) await h.press(page, /yen/);
    assert.match(await page.getByTestId("error").innerText(), /JPY_per_USD.json could not be fetched whole/);
  });
  serve = serving(h.dist);
  await h.press(page, /yen/);
  await h.showsForecast(page, h.command("fit", h.yen).models[0]);
});

test("the engine leaves the line to the page's script, and a link says at once what it waits for", async (t) => {
  const fragment = readFileSync(join(h.root, "core/link/testdata/v3-problem.txt"), "utf8").trim();
  const events = [];
  const before = async (page) => {
    await page.route("**/app-*.js", async (route) => {
      await sleep(500);
      events.push("script");
      await route.continue();
    });
    await page.route("**/*.wasm", () => events.push("engine"));
  };
  const page = await h.visit(t, `${(await h.host(t)).address}#${fragment}`, { before });
  await h.hasText(page.locator(".opening"), /Downloading the calculator: 0%/);
  await h.eventually(() => assert.deepEqual(events, ["script", "engine"]));
  await h.press(page, "Cancel");
  await h.button(page, "Choose a file").waitFor();
});

test("a study starts no more workers than it has blocks", async (t) => {
  const page = await h.openSite(t, { before: h.recordOperations });
  const csv = h.asCsv(h.madeUpPrices(400));
  await page.evaluate((csv) => tailweight.backtest(csv, { models: "Normal", days: 50, workers: 8 }), csv);
  assert.equal((await page.evaluate(() => window.operations)).filter((name) => name.startsWith("planBacktest")).length, 2);
});
