import assert from "node:assert/strict";
import { test } from "node:test";
import decodeQr from "jsqr";
import { PNG } from "pngjs";
import * as h from "./harness.js";

const clipboard = async (page, type) =>
  Buffer.from(
    await page.evaluate(async (type) => {
      const [copied] = await navigator.clipboard.read();
      return copied.types.includes(type) ? [...new Uint8Array(await (await copied.getType(type)).arrayBuffer())] : [];
    }, type),
  );

test("from a dark page, a table and a chart are copied for white paper, and the QR code holds the link", async (t) => {
  const page = await h.openSite(t, { colorScheme: "dark", permissions: ["clipboard-read", "clipboard-write"] });
  await h.press(page, /pound/);
  await h.press(page, /^Copy Returns/);
  await page.getByText("The chart was copied.").waitFor();
  const { data: whole, width } = PNG.sync.read(await clipboard(page, "image/png"));
  const data = whole.subarray(0, -4 * width * 40); // without the legend
  assert.equal(data.toString("hex", 0, 4), "ffffffff");
  const pixels = (colour) => new Uint32Array(Uint8Array.from(data).buffer).filter((pixel) => pixel === colour).length;
  assert.ok(pixels(0xffb0690b) > 0, "the VaR line has its light colour");
  assert.equal(pixels(0xfff0b462), 0, "nothing has its dark colour");

  const link = await h.shareLink(page);
  const scan = async (locator) => {
    const { data, width, height } = PNG.sync.read(await locator.screenshot());
    return decodeQr(new Uint8ClampedArray(data), width, height, { inversionAttempts: "dontInvert" })?.data;
  };
  assert.equal(await scan(page.getByRole("img", { name: "QR code" })), link);
  await h.press(page, "Enlarge for a projector");
  assert.equal(await scan(page.getByRole("dialog")), link);
  await h.press(page, "Close");

  await h.giveText(page, "own.csv", h.asCsv(h.madeUpPrices(600)));
  await h.hasText(page.locator("h1"), /own/);
  await h.shareLink(page);
  await page.getByText("A link this long has no QR code").waitFor();
  await h.hasCount(page.getByRole("img", { name: "QR code" }), 0);

  // The press comes in the same task as the change, so no new answer can be there yet.
  await h.button(page, /^Copy Returns/).evaluate(async (copy) => {
    [...document.querySelectorAll("button")].find((button) => button.textContent === "99%").click();
    await Promise.resolve().then();
    copy.click();
  });
  await page.getByText("Nothing was copied or saved, because the new numbers are not ready yet.").waitFor();
  await h.type(page, "Amount", "-5");
  await h.press(page, /^PNG of Returns/);
  await page.getByText("Nothing was copied or saved, because the value in “Amount” can’t be used.").waitFor();
  await h.type(page, "Amount", "587657.9");
  await page.getByText("587,657.90").first().waitFor();

  await h.press(page, "Keep for comparison");
  await h.showView(page, "Side by side");
  const [row] = (await h.tableText(page, "Forecasts side by side")).replaceAll("−", "-").split(/\s*×/);
  const copiesTable = async () => {
    await page.evaluate(() => navigator.clipboard.writeText("something else"));
    await h.press(page, "Copy Forecasts side by side");
    await h.eventually(async () => assert.equal(String(await clipboard(page, "text/plain")).split("\n")[2], row));
    assert.match(String(await clipboard(page, "text/html")), RegExp(`<table.*>${row.split("\t")[1]}</td>`));
  };
  await copiesTable();
  // A course site's frame refuses the newer way to copy, and a browser may refuse the older too.
  await page.evaluate(() => (navigator.clipboard.write = () => Promise.reject(new Error("Not allowed"))));
  await copiesTable();
  await page.evaluate(() => (document.execCommand = () => false));
  await h.press(page, "Copy Forecasts side by side");
  await page.getByText(/Nothing was copied.*as CSV/).waitFor();
});
