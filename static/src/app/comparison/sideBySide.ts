// One table of many rows. A setting gets a column only if the rows differ in it.

import { joined } from "../../ui/format";
import { type Cell, cellText, type Table } from "../../ui/table";
import { hasExactTest, verdictRule } from "../../views/backtest/tables";
import type { BacktestRow, Row, Setting } from "./rows";

const distinct = <Item>(items: Item[]): Item[] => [...new Set(items)];

const mostAssetsNamed = 3;

/** Long positions are told apart by the assets in which they differ most. */
function byDifferingAssets(settings: (Setting | undefined)[]): (Setting | undefined)[] {
  const positions = settings.flatMap((setting) => setting?.assets ?? []);
  const gap = (name: string): number => {
    const sizes = positions.map((assets) => assets.get(name)?.size ?? 0);
    return Math.max(...sizes) - Math.min(...sizes);
  };
  const names = distinct(positions.flatMap((assets) => [...assets.keys()])).filter((name) => gap(name) > 0);
  const named = names.sort((a, b) => gap(b) - gap(a)).slice(0, mostAssetsNamed);
  return settings.map((setting) => {
    if (!setting?.assets || named.length === 0) return setting;
    return { ...setting, value: `${named.map((name) => setting.assets?.get(name)?.text ?? `no ${name}`).join(", ")}, …` };
  });
}

/** A setting's cell in each row. Two that differ but read alike are numbered. */
function cellsOf(rows: Row[], label: string): Cell[] {
  const settings = byDifferingAssets(rows.map((row) => row.settings[label]));
  return settings.map((setting) => {
    if (!setting) return { value: null };
    const alike = distinct(settings.filter((other) => other?.value === setting.value).map((other) => other?.identity));
    if (alike.length === 1) return setting;
    const why =
      label === "Data"
        ? "The data have the same name but different values, so they are numbered [1], [2] and so on."
        : "The values differ in details that are not shown here, so they are numbered [1], [2] and so on.";
    return { value: `${cellText(setting)} [${alike.indexOf(setting.identity) + 1}]`, why };
  });
}

const mostModelsNamed = 4;
const forAllRows = "All rows have these settings";

/** The headings of the settings in which the rows differ, and sentences on the others. */
function contrast(rows: Row[]): { differing: string[]; shared: string } {
  const differing: string[] = [];
  const shared = new Map<string, string[]>([[forAllRows, []]]);
  const modelOf = ({ settings }: Row): string => String(settings.Model?.value);
  for (const label of distinct(rows.flatMap(({ settings }) => Object.keys(settings)))) {
    const given = rows.flatMap(({ settings }) => settings[label] ?? []);
    if (given.length === 0) continue;
    const [first] = given;
    const models = distinct(rows.filter(({ settings }) => settings[label]).map(modelOf));
    const lacking = rows.filter(({ settings }) => !settings[label]);
    // A sentence can give a setting to some models, but not to some rows of one model.
    const needsColumn = lacking.some((row) => label === "Name" || (!first.isMinor && models.includes(modelOf(row))));
    if (needsColumn || given.some(({ value, identity }) => value !== first.value || identity !== first.identity)) {
      differing.push(label);
    } else if (!first.isMinor) {
      const users = models.length > mostModelsNamed ? "the models that use them" : joined(models);
      const opening = lacking.length > 0 ? `These settings are only for ${users}` : forAllRows;
      shared.set(opening, [...(shared.get(opening) ?? []), `${label} = ${cellText(first)}`]);
    }
  }
  const sentences = [...shared].flatMap(([opening, items]) => (items.length > 0 ? `${opening}: ${items.join("; ")}.` : []));
  return { differing: differing.length > 0 ? differing : ["Model"], shared: sentences.join(" ") };
}

export function sideBySide(title: string, rows: Row[]): Table {
  const { differing, shared } = contrast(rows);
  const settings = differing.map((label) => cellsOf(rows, label));
  const results = rows[0].results.flatMap((_, i) => {
    const [column] = rows.find((row) => row.results[i][1])?.results[i] ?? [];
    return column ? { column, cells: rows.map((row) => row.results[i][1] ?? { value: null }) } : [];
  });
  return {
    title,
    caption: shared,
    columns: [
      ...differing.map((label) => ({ label, words: label === "Data" || label === "Position" })),
      ...results.map(({ column }) => column),
    ],
    rows: rows.map((_, i) => [...settings, ...results.map(({ cells }) => cells)].map((cells) => cells[i])),
  };
}

/** True if one choice reads differently only because the models differ, so that the model's name already tells the rows apart. */
function followsModel(rows: Row[], label: string): boolean {
  return rows.every(({ settings: { Model: model, [label]: one } }) =>
    rows.every(({ settings: { Model: otherModel, [label]: other } }) => {
      if (model?.value === otherModel?.value) return one?.value === other?.value;
      return !one || !other || (one.asked !== undefined && one.asked === other.asked);
    }),
  );
}

/** For each row, the few words that tell it from the others. */
export function labelsOf(rows: Row[]): string[] {
  const telling = contrast(rows).differing.filter((label) => ["Name", "Model"].includes(label) || !followsModel(rows, label));
  const columns = telling.map((label) =>
    cellsOf(rows, label).map((cell) => {
      if (cell.value === null) return "";
      return ["Name", "Model", "Data", "Position"].includes(label) ? cellText(cell) : `${label} ${cellText(cell)}`;
    }),
  );
  return rows.map((_, i) =>
    columns
      .map((texts) => texts[i])
      .filter(Boolean)
      .join(", "),
  );
}

/** The rule behind the verdicts. The rows of an older release have theirs in a note. */
export function ruleOf(rows: BacktestRow[]): string {
  const current = rows.filter(({ series }) => hasExactTest(series));
  if (current.length === 0) return "Kupiec and Christoffersen are p-values.";
  const exception =
    current.length < rows.length ? " This rule is not for the rows that a note marks as judged by an older release." : "";
  return verdictRule(current[0].series) + exception;
}

/** What the rows' lines have in common, as "97.5% VaR, Historical, British pound". */
export function subjectOf(rows: Row[]): string {
  const { differing } = contrast(rows);
  const shared = (label: string): Cell["value"] | undefined =>
    differing.includes(label) ? null : rows[0].settings[label]?.value;
  return [`${shared("Confidence") ?? ""} VaR`.trim(), shared("Model"), shared("Data")].filter(Boolean).join(", ");
}

/** The groups of two rows or more that can share a chart: they have the same days, horizon and unit. */
export function sameDays(rows: BacktestRow[]): BacktestRow[][] {
  // Without dates, only the returns can show that the days are the same.
  const keys = rows.map(({ series: { dates, returns, unit }, settings }) =>
    String([unit, settings.Horizon?.value, dates.length > 0 ? dates : returns]),
  );
  return distinct(keys)
    .map((key) => rows.filter((_, i) => keys[i] === key))
    .filter((group) => group.length > 1);
}
