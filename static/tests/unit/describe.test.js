// The words with which a copy says what it is about.
import assert from "node:assert/strict";
import { test } from "node:test";
import { bundled } from "./bundled.js";

const { clipboardSteps, columnsText, dataWarnings, doubtsOf, positionText } = await bundled(
  "workspace/analysis/describe",
  "ui/worked",
);

const source = (name, ...warnings) => ({ name, reading: { warnings } });

test("a position is named with its side or its assets", () => {
  const text = (names, settings) => positionText({ sources: [...names].map((name) => source(name)), settings });
  assert.equal(text("A", {}), "a long position in A");
  assert.equal(text("A", { weights: [-1] }), "a short position in A");
  assert.equal(text("A", { shares: [-20] }), "a short position (−20 shares) in A");
  assert.equal(text("AB", { weights: [1.5, -0.5] }), "a portfolio of 2 assets (A 150%, B −50%)");
});

test("each doubt stands once, after the series that it is about", () => {
  const sources = [source("A", "Gaps.", "A split?"), source("B", "Gaps.")];
  assert.deepEqual(doubtsOf({ sources, settings: { weights: [0.5, 0.5], leftOut: ["C"] } }, dataWarnings(sources)), [
    "No prices were found for these holdings, so their risk is left out: C.",
    "Gaps.",
    "A: A split?",
  ]);
  assert.deepEqual(dataWarnings(sources, { warnings: [] }), [], "a result knows which of them touch it");
});

test("a column's heading is not repeated", () => {
  const text = (...pairs) => columnsText(pairs.map(([name, column]) => ({ name, column })));
  assert.equal(text(["a.csv", "Close"]), "the column “Close” of a.csv");
  assert.equal(text(["A", "A"], ["p.csv: B", "B"]), "A and p.csv: B");
  assert.equal(text(["a.csv", "Close"], ["b.csv", "Close"]), "a.csv and b.csv, each from its column “Close”");
});

test("copied steps keep the row that counts, and a name is not set as a power", () => {
  const table = { title: "Worst", columns: ["Rank"], rows: [["1"], ["2"]], marked: 2 };
  const copied = clipboardSteps({ title: "Steps", subject: "^GSPC <i>" }, [{ title: "Sort", table }], true);
  assert.match(copied["text/html"], /<p>\^GSPC &#60;i&#62;<\/p>.*>1<\/td>.*<b>2<\/b>/);
  assert.match(copied["text/plain"], /The row for VaR has Rank = 2\./);
});
