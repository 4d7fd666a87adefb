// Tables, which need no browser.
import assert from "node:assert/strict";
import { test } from "node:test";
import { bundled } from "./bundled.js";

const { clipboardTable, testsTable } = await bundled("views/backtest/tables", "ui/table");

test("a p-value that decides nothing is not marked as a rejection", () => {
  const low = { stat: 4, p: 0.037 };
  const marked = (tests, finding) => {
    const { columns, rows } = testsTable({ models: [{ name: "Normal", es: [], tests, finding }] });
    return columns.filter((_, i) => rows[0][i].mark).map(({ label }) => label);
  };
  const approximate = { kupiec: low, conditionalCoverage: low };
  assert.deepEqual(marked({ ...approximate, exactCount: { stat: 6, p: 0.066 } }, {}), []);
  assert.deepEqual(marked({ ...approximate, exactCount: low }, { decidedBy: {} }), ["Binomial test", "Christoffersen"]);
  assert.deepEqual(marked(approximate), ["Kupiec", "Christoffersen"], "Kupiec decided in earlier releases");
});

test("a copied table keeps numbers as numbers, and users' text as text", () => {
  const copied = clipboardTable({
    title: "<b>",
    caption: "@home",
    columns: [{ label: "Asset" }, { label: "=A1" }],
    rows: [
      [{ value: '<img src="x">&' }, { value: -1234.5, text: "−1,235" }],
      [{ value: "a\tb\n=1+1" }, { value: null, why: "Too short." }],
      [{ value: "-2+3" }, { value: -3 }],
    ],
  });
  const lines = [
    "<b>",
    "Asset\t'=A1",
    '"<img src=""x"">&"\t-1,235',
    "a b =1+1\tn/a (1)",
    "'-2+3\t-3",
    "'@home",
    "(1) Too short.",
  ];
  assert.deepEqual(copied["text/plain"].split("\n"), lines);
  const html = copied["text/html"];
  assert.equal([...new Set(html.match(/(?<=<)\w+/g))].join(" "), "meta p b table tr th td");
  assert.ok(html.includes('<td align="left">&#60;img src="x"&#62;&#38;</td><td align="right">-1,235</td>'), html);
  assert.ok(html.includes("<b>&#60;b&#62;</b>") && html.includes(">'=A1</th>"), html);
});
