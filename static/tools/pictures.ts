// Photographs the page for the guide: node pictures DIST FOLDER, run from static/.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { localHost } from "./bench-host";

const [dist, folder] = process.argv.slice(2);
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
const page = await browser.newPage({ viewport: { width: 1366, height: 800 }, serviceWorkers: "block" });
const session = await page.context().newCDPSession(page);

/** WebP keeps the pictures within the site's limit on size. */
async function photograph(name: string, selector: string): Promise<void> {
  await page.mouse.move(0, 0);
  const box = await page
    .locator(selector)
    .first()
    .evaluate((part) => {
      const { x, y, width, height } = part.getBoundingClientRect();
      return { x, y: y + scrollY, width, height: Math.min(height, 690) };
    });
  const clip = { ...box, scale: 1 };
  const { data } = await session.send("Page.captureScreenshot", {
    format: "webp",
    quality: 70,
    clip,
    captureBeyondViewport: true,
  });
  writeFileSync(join(folder, `${name}.webp`), data, "base64");
}

const press = (name: string | RegExp): Promise<void> => page.getByRole("button", { name }).first().click();

await page.goto(`${await localHost(dist)}#learn-average`);
await page.locator(".tour-picture svg").first().waitFor();
await photograph("tour", ".lesson-body");

await page.getByRole("link", { name: "Forecast", exact: true }).click();
await press(/pound/);
await press(/Brexit/);
await page.getByText("Back to the latest").waitFor();
await page.getByText(/^90% interval/).waitFor();
await page.locator("[aria-busy=true]").first().waitFor({ state: "detached" });
await photograph("forecast", ".forecast");

await press("Back to the latest");
await press("Would this have worked?");
await page.getByTestId("verdict").waitFor();
await photograph("backtest", ".card:has([data-testid=verdict])");

await page.getByRole("link", { name: "Forecast", exact: true }).click();
const ambiguous =
  "Date,Open,Close,Volume\n01/02/2024,101.2,101.5,5200\n01/03/2024,101.4,100.9,4800\n01/04/2024,100.8,102.3,6100\n";
await page.setInputFiles("input[type=file]", { name: "prices.csv", mimeType: "text/csv", buffer: Buffer.from(ambiguous) });
await page.getByTestId("error").waitFor();
await photograph("reading", ".notice.error");
await browser.close();
