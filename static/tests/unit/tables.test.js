// Tables, which need no browser.
import assert from "node:assert/strict";
import { test } from "node:test";
import { bundled } from "./bundled.js";

const { clipboardTable, leaderboard, tableCsv, testsTable } = await bundled("views/backtest/tables", "ui/table");

test("every p-value below 0.05 is marked, whether or not its test decides", () => {
  const low = { stat: 4, p: 0.037 };
  const tests = { kupiec: low, conditionalCoverage: low, dq: low, exactCount: { stat: 6, p: 0.066 } };
  const { columns, rows } = testsTable({ models: [{ name: "Normal", es: [], tests, finding: {} }] });
  const marked = columns.filter((_, i) => rows[0][i].mark).map(({ label }) => label);
  assert.deepEqual(marked, ["Kupiec", "Christoffersen", "DQ"]);
});

test("the leaderboard's CSV names the benchmark and the sign, and has columns of rejections only if there are any", () => {
  const model = (name, dieboldMariano, finding) => ({
    ...{ name, dieboldMariano, es: [], mcs: { r: 1, sq: 1 }, jointLoss: 1, quantileLoss: 1, jointRank: 1, fz0: 0.25 },
    tests: { exactCount: { stat: 6, p: 0.5 }, trafficLight: {} },
    finding: { outcome: "held", faults: [], ...finding },
  });
  const exported = (finding) => {
    const models = [model("Mine", { Normal: { stat: -2.5, p: 0.012 } }, finding), model("Normal", {})];
    return tableCsv(
      leaderboard({ alpha: 0.01, confidence: 0.75 }, { models, returns: [], findings: { loss: "joint" } }, "Normal"),
    );
  };
  assert.match(
    exported(),
    /Mean FZ0.*DM statistic \(below 0: beats Normal\),DM p-value against Normal\r\nMine.*0.25.*,-2.5,0.012\r/,
  );
  assert.doesNotMatch(exported(), /Decided by|Other tests/);
  assert.match(exported({ decidedBy: { text: "Gaps, p = 0.030" } }), /Decided by.*Gaps, p = 0.030/s);
  assert.match(exported({ otherRejections: [{ text: "DQ, p = 0.001" }] }), /Other tests that reject.*DQ, p = 0.001/s);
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
