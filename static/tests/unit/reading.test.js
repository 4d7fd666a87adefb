// The names of assets, and the roles of a table's columns.
import assert from "node:assert/strict";
import { test } from "node:test";
import { bundled } from "./bundled.js";

const page = await bundled(
  "workspace/intake/names",
  "workspace/intake/roles",
  "workspace/sources/origins",
  "workspace/state/position",
  "workspace/state/question",
);

const file = { name: "data.xlsx" };
function read(used, name, firstDate = "2020-01-02") {
  const reading = { kind: "prices", used, name, column: used.column, firstDate };
  page.keepOrigin(reading, { file, options: {} });
  return { reading, data: JSON.stringify(used) };
}
const namesOf = (...args) => page.named(...args).map(({ name }) => name);

test("an asset goes by its known name, or else by what tells it from the others of its file", () => {
  const close = (more, name) => read({ column: "Close", ...more }, name);
  assert.deepEqual(namesOf([close()]), ["data.xlsx"]);
  assert.deepEqual(namesOf([close({ ticker: "14593" }, "AAPL"), close({ ticker: "10107" }, "MSFT")]), ["AAPL", "MSFT"]);
  assert.deepEqual(namesOf([close({ sheet: "Oil" })], [close({ sheet: "Gold" })]), ["Oil"]);
  assert.deepEqual(namesOf([close(), read({ column: "#3" })]), ["data.xlsx: Close", "data.xlsx: Column 3"]);
});

test("the user's name lasts while the asset is the same, and changes no version", () => {
  const [source] = page.named([read({ column: "AAPL Close" }, "AAPL")]);
  const question = { ...page.firstQuestion, sources: [source], versions: { forecast: 1 } };
  const { sources, versions } = page.withName(question, source, "Apple");
  assert.deepEqual(versions, { forecast: 1 });
  assert.deepEqual(namesOf([read({ column: "AAPL Open" }, "AAPL")], [], sources), ["Apple"]);
  assert.deepEqual(namesOf([read({ column: "MSFT Close" }, "MSFT")], [], sources), ["MSFT"]);
});

test("undated columns of one table match under any names, and those of two sheets do not", () => {
  const undated = (name, sheet) => ({ ...read({ column: name, sheet }, name, ""), name });
  const isOneTable = (...sources) => page.asPortfolio({ ...page.firstQuestion, sources }).settings.oneTable;
  assert.equal(isOneTable(undated("A", "first"), undated("B", "first")), true);
  assert.equal(isOneTable(undated("A", "first"), undated("B", "second")), undefined);
});

test("a column that is given a role loses its old one, and the other pairs stay", () => {
  const used = { var: ["v1", "v2"], es: ["e1", "none"], against: ["r1", "r2"] };
  const changed = (label, role, given = used, read = used) => JSON.parse(JSON.stringify(page.withRole(given, read, label, role)));
  assert.deepEqual(changed("e1", "es of v2"), { ...used, es: ["none", "e1"] });
  assert.deepEqual(changed("v1", "unused"), { var: ["v2"], es: ["none"], against: ["r2"] });
  assert.deepEqual(changed("r3", "returns"), { var: used.var, es: used.es, column: "r3" });
  assert.deepEqual(changed("v3", "var", {}), { var: ["v1", "v2", "v3"], es: ["e1", "none", "none"] }, "its returns are guessed");
  assert.deepEqual(changed("v", "returns", {}, { var: ["v"], es: ["e"], against: ["r"] }), {
    var: ["r"],
    es: ["e"],
    column: "v",
  });
});
