// The backtest's tables, which need no browser.
import assert from "node:assert/strict";
import { test } from "node:test";
import { bundled } from "./bundled.js";

const { testsTable } = await bundled("views/backtest/tables");

test("a p-value that decides nothing is not marked as a rejection", () => {
  const low = { stat: 4, p: 0.037 };
  const marked = (tests, finding) => {
    const { columns, rows } = testsTable({ models: [{ name: "Normal", es: [], tests, finding }] });
    return columns.filter((_, i) => rows[0][i].mark).map(({ label }) => label);
  };
  const approximate = { kupiec: low, conditionalCoverage: low };
  assert.deepEqual(marked({ ...approximate, exactCount: { stat: 6, p: 0.066 } }, {}), []);
  assert.deepEqual(marked({ ...approximate, exactCount: low }, { decidedBy: {} }), ["Exact count", "Christoffersen"]);
  assert.deepEqual(marked(approximate), ["Kupiec", "Christoffersen"], "Kupiec decided in earlier releases");
});
