// Prints the benchmark: node bench BASELINE DIST PRICES.csv, with CHROMIUM and TAILWEIGHT_COMMAND set.
import { execFileSync } from "node:child_process";
import { cpus } from "node:os";
import { chromium } from "playwright-core";
import { ms } from "./bench-data";
import { backtestRows, extensionRows, growthRows } from "./bench-engine";
import { localHost, slowHost } from "./bench-host";
import { memoryRows } from "./bench-memory";
import { pageRows } from "./bench-page";

const [baselinePath, dist, pricesPath] = process.argv.slice(2);
const address = await localHost(dist);
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });

let baseline = Infinity;
function timeBaseline(): void {
  baseline = Math.min(baseline, Number(execFileSync(baselinePath, [pricesPath], { encoding: "utf8" })));
}

try {
  const ofPage = await pageRows(browser, address, await slowHost(dist), pricesPath);
  const ofMemory = await memoryRows(address, pricesPath);
  const page = await browser.newPage();
  await page.goto(address);
  const rows = [
    ...(await backtestRows(page, pricesPath, timeBaseline)),
    ...(await extensionRows(page, pricesPath)),
    ...(await growthRows(page, pricesPath)),
    ...ofPage,
    ...ofMemory,
  ];
  console.log(`${cpus()[0].model}, ${cpus().length} cores; Chromium ${browser.version()}; baseline fit ${ms(baseline)}\n`);
  console.log("| In baseline fits, unless it says otherwise | Chromium | Native |\n|---|--:|--:|");
  for (const [measure, cells] of rows) {
    const { chromium, native = "" } = cells(baseline);
    console.log(`| ${measure} | ${chromium} | ${native} |`);
  }
} finally {
  await browser.close();
}
