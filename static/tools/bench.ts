// Prints the benchmark: node bench BASELINE DIST PRICES.csv, with CHROMIUM and TAILWEIGHT_COMMAND set.
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { cpus } from "node:os";
import { chromium } from "playwright-core";
import sirv from "sirv";
import { ms } from "./bench-data";
import { backtestRows, extensionRows, growthRows } from "./bench-engine";
import { pageRows } from "./bench-page";

const [baselinePath, dist, pricesPath] = process.argv.slice(2);
const server = createServer(sirv(dist)).listen(0, "127.0.0.1");
await once(server, "listening");
const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });

let baseline = Infinity;
function timeBaseline(): void {
  baseline = Math.min(baseline, Number(execFileSync(baselinePath, [pricesPath], { encoding: "utf8" })));
}

try {
  const ofPage = await pageRows(browser, address, pricesPath);
  const page = await browser.newPage();
  await page.goto(address);
  const rows = [
    ...(await backtestRows(page, pricesPath, timeBaseline)),
    ...(await extensionRows(page, pricesPath)),
    ...(await growthRows(page, pricesPath)),
    ...ofPage,
  ];
  console.log(`${cpus()[0].model}, ${cpus().length} cores; Chromium ${browser.version()}; baseline fit ${ms(baseline)}\n`);
  console.log("| In baseline fits, unless it says otherwise | Chromium | Native |\n|---|--:|--:|");
  for (const [measure, cells] of rows) {
    const { chromium, native = "" } = cells(baseline);
    console.log(`| ${measure} | ${chromium} | ${native} |`);
  }
} finally {
  await browser.close();
  server.close();
}
