// The private memory of the page's process, as Linux counts it.
import { existsSync, readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { chromium, type Page } from "playwright-core";
import { pricesFile, type Row } from "./bench-data";

function privateMegabytes(process: number): number {
  const counts = readFileSync(`/proc/${process}/smaps_rollup`, "utf8").matchAll(/^Private_\w+: +(\d+) kB/gm);
  return [...counts].reduce((sum, [, kilobytes]) => sum + Number(kilobytes) / 1024, 0);
}

/** Each measure has a browser of its own, so that no other page's memory is in it. */
async function inNewBrowser(address: string, work: (page: Page, memory: () => number) => Promise<number>): Promise<number> {
  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
  try {
    const page = await browser.newPage();
    page.setDefaultTimeout(300_000);
    await page.goto(address);
    const { processInfo } = await (await browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
    const renderers = processInfo.filter(({ type }) => type === "renderer").map(({ id }) => id);
    // The browser's toolbar and its spare page have small processes of the same kind.
    const memory = (): number => Math.max(...renderers.filter((id) => existsSync(`/proc/${id}`)).map(privateMegabytes));
    return await work(page, memory);
  } finally {
    await browser.close();
  }
}

const fileOf = (name: string, text: string): { name: string; mimeType: string; buffer: Buffer } => ({
  name,
  mimeType: "text/csv",
  buffer: Buffer.from(text),
});

export function memoryAfterAnswer(address: string, pricesPath: string): Promise<number> {
  return inNewBrowser(address, async (page, memory) => {
    await page.setInputFiles("input[type=file]", pricesPath);
    await page.getByTestId("forecast-var").waitFor();
    await sleep(20_000);
    return memory();
  });
}

function panelOf(pricesPath: string, names: string[], days: number): string {
  const files = names.map((_, asset) => pricesFile(pricesPath, days, 7 * asset).split("\n"));
  const rows = files[0]
    .slice(1, -1)
    .map((line, day) => [line.split(",")[0], ...files.map((lines) => lines[day + 1].split(",")[1])]);
  return [["Date", ...names], ...rows].join("\n");
}

export function peakOfWorkbook(address: string, pricesPath: string, days = 5000): Promise<number> {
  const names = Array.from({ length: 200 }, (_, asset) => `S${asset}`);
  const list = ["Ticker,Amount", ...names.map((name) => `${name},100`)].join("\n");
  return inNewBrowser(address, async (page, memory) => {
    const files = [fileOf("prices.csv", panelOf(pricesPath, names, days)), fileOf("list.csv", list)];
    await page.setInputFiles("input[type=file]", files);
    await page.getByTestId("forecast-var").waitFor();
    await sleep(5000);
    let peak = 0;
    const watching = setInterval(() => (peak = Math.max(peak, memory())), 50);
    await page.getByRole("button", { name: "Export", exact: true }).click();
    const exported = Promise.all([page.waitForEvent("download"), page.getByRole("button", { name: "Export workbook" }).click()]);
    await exported.finally(() => clearInterval(watching));
    return Math.max(peak, memory());
  });
}

export async function memoryRows(address: string, pricesPath: string): Promise<Row[]> {
  if (process.platform !== "linux") return [];
  const row = (measure: string, megabytes: number): Row => [measure, () => ({ chromium: `${megabytes.toFixed(0)} MB` })];
  return [
    row("The page's private memory, 20 s after one answer", await memoryAfterAnswer(address, pricesPath)),
    row("Its peak while a workbook of 200 assets and 5,000 days is exported", await peakOfWorkbook(address, pricesPath)),
  ];
}
