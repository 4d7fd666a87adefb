// The npm tarball that ./build.sh test has packed, installed outside the checkout.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { before, test } from "node:test";
import * as h from "./harness.js";
import { fixture } from "./storage.js";

const { version } = JSON.parse(readFileSync(join(h.root, "package.json"), "utf8"));
const project = join(h.scratch, "notebook");
const run = (program, ...args) =>
  execFileSync(program, args, { cwd: project, encoding: "utf8", timeout: 120_000, maxBuffer: 2 ** 26 });

before(() => {
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), '{"type": "module"}');
  const tarball = join(h.root, "static/node_modules/.cache/tailweight", `tailweight-${version}.tgz`);
  run("npm", "install", "--offline", "--no-audit", "--no-fund", tarball);
});

/** Everything agrees but the last bits of numbers, in which native and wasm differ. */
function assertAlike(got, want, path = "") {
  if (typeof want === "number")
    return assert.ok(Math.abs(got - want) <= 1e-6 * (1 + Math.abs(want)), `${path}: ${got}, not ${want}`);
  if (typeof want !== "object" || want === null) return assert.equal(got, want, path);
  assert.deepEqual(Object.keys(got), Object.keys(want), path);
  for (const key of Object.keys(want)) assertAlike(got[key], want[key], `${path}.${key}`);
}

test("in Node the package gives the command's JSON, and the script ends by itself", () => {
  const rows = h.madeUpPrices(300).map(([date], i) => [date, Math.sin(i * i).toFixed(3), -0.97, -1.1]);
  const own = h.scratchFile("forecasts.csv", h.asCsv(rows, "Date,Return %,VaR,ES"));
  const script = `
    import { readFileSync } from "node:fs";
    import { backtest, describe, fit, judge, release, solve } from "tailweight";
    const [pound, yen, own] = process.argv.slice(1).map((path) => readFileSync(path));
    const parts = [{ name: "USD_per_GBP", data: pound }, { name: "JPY_per_USD", data: new Blob([yen]) }];
    console.log(JSON.stringify({
      release,
      single: (await fit(String(pound))).models[0],
      portfolio: await fit(parts, { weights: [0.7, -0.3], horizon: 10, models: "Normal,Historical" }),
      backtest: await backtest(parts[0], { models: ["Normal", "EWMA-Normal"], days: 60, workers: 2 }),
      description: await describe(parts[0], { window: 500 }),
      judged: await judge(own, { alpha: 0.05 }),
      solved: await solve({ amounts: [2e6, 1e6], sd: "5,12", correlations: 0.3 }),
      refusals: await Promise.all([fit(5), fit(pound, { windw: 1 }), backtest([pound, "nothing"])].map((p) => p.catch(String))),
    }));`;
  const got = JSON.parse(run("node", "--input-type=module", "-e", script, h.pound, h.yen, own));

  assert.match(run(process.env.TAILWEIGHT_COMMAND, "--version"), RegExp(` ${got.release}\n`));
  const [single] = h.command("fit", h.pound).models;
  assertAlike([got.single.name, got.single.var, got.single.es], [single.name, single.var, single.es]);
  assertAlike(
    got.portfolio,
    h.command("fit", h.pound, h.yen, "--weights=0.7,-0.3", "--horizon=10", "--models=Normal,Historical"),
  );
  assertAlike(got.backtest, h.command("backtest", h.pound, "--models=Normal,EWMA-Normal", "--days=60"));
  assertAlike(got.description, h.command("describe", h.pound, "--window=500"));
  assertAlike(got.judged, h.command("judge", own, "--alpha=0.05"));
  assertAlike(got.solved, h.command("solve", "--amounts=2e6,1e6", "--sd=5,12", "--correlations=0.3"));
  assert.match(got.refusals.join("\n"), /text or the bytes.*\n.*no option called "windw".*\n.*series 2: /);
});

// A release adds its new names to the fixture. A type that the engine drops moves to src/package/formerTypes.ts.
test("the package's types check a script, and have every name that was ever released", () => {
  const released = fixture("npm-names.txt").trim().split("\n");
  const script = `
    export { ${released} } from "tailweight";
    import { backtest, fit } from "tailweight";
    const es: number = (await fit(new Uint8Array(), { window: 500, models: ["Normal"] })).models[0].es;
    // @ts-expect-error
    await backtest("", { windw: es });`;
  writeFileSync(join(project, "script.ts"), script);
  run(
    join(h.root, "static/node_modules/.bin/tsc"),
    "--noEmit",
    "--strict",
    "--module",
    "nodenext",
    "--lib",
    "es2022",
    "script.ts",
  );
});

test("in a browser the package agrees with window.tailweight, and the page names the release", async (t) => {
  const csv = h.asCsv(h.madeUpPrices(400));
  const page = await h.openSite(t);
  await h.hasText(page.getByTestId("release"), RegExp(version));
  const want = await page.evaluate((csv) => tailweight.fit(new TextEncoder().encode(csv)), csv);

  const installed = join(project, "node_modules/tailweight");
  writeFileSync(join(installed, "index.html"), "<!doctype html>");
  await page.goto((await h.host(t, installed)).address);
  assert.deepEqual(await page.evaluate(async (csv) => (await import("./lib/index.js")).fit(csv), csv), want);
});
