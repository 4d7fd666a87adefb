import assert from "node:assert/strict";
import { test } from "node:test";
import { bundled } from "./bundled.js";

const { count, grouped } = await bundled("ui/format");

test("numbers are grouped as the browser's own format would group them", () => {
  const sizes = Array.from({ length: 36 }, (_, i) => 10 ** (i - 12));
  const values = sizes.flatMap((size) => [1, -1, 1.2345678912345, -9.99999999999, 0.1 + 0.2].map((value) => value * size));
  for (const value of [0, 999, 1000, Number.MAX_SAFE_INTEGER, ...values]) {
    assert.equal(grouped(value, 10), value.toLocaleString("en-US", { maximumSignificantDigits: 10 }));
    assert.equal(count(value), value.toLocaleString("en-US"));
  }
  assert.equal(grouped(-0), "0");
});
