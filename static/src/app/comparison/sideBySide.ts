// One table of many rows. A setting gets a column only if the rows differ in it.
import { type Cell, cellText, type Table } from "../../ui/table";
import type { BacktestRow, Row } from "./rows";

const distinct = <Item>(items: Item[]): Item[] => [...new Set(items)];

/** A setting's cell in each row. Two that differ but read alike are numbered. */
function cellsOf(rows: Row[], label: string): Cell[] {
  const settings = rows.map((row) => row.settings[label]);
  return settings.map((setting) => {
    if (!setting) return { value: null };
    const alike = distinct(settings.filter((other) => other?.value === setting.value).map((other) => other?.identity));
    if (alike.length === 1) return setting;
    const why = "These look the same but are different. The numbers in square brackets tell them apart.";
    return { value: `${cellText(setting)} [${alike.indexOf(setting.identity) + 1}]`, why };
  });
}

/** The headings of the settings in which the rows differ, and a sentence on the others. */
function contrast(rows: Row[]): { differing: string[]; shared: string } {
  const [differing, shared]: string[][] = [[], []];
  for (const label of distinct(rows.flatMap(({ settings }) => Object.keys(settings)))) {
    const given = rows.flatMap(({ settings }) => settings[label] ?? []);
    if (given.length === 0) continue;
    const isEverywhere = given.length === rows.length;
    const differs = given.some(({ value, identity }) => value !== given[0].value || identity !== given[0].identity);
    if (differs || (label === "Name" && !isEverywhere)) differing.push(label);
    else if (!given[0].isMinor) shared.push(`${label}: ${cellText(given[0])}${isEverywhere ? "" : " (where it applies)"}`);
  }
  return { differing: differing.length > 0 ? differing : ["Model"], shared: `${shared.join("; ")}.` };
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
    caption: `The same in every row. ${shared}`,
    columns: [
      ...differing.map((label) => ({ label, words: label === "Data" || label === "Position" })),
      ...results.map(({ column }) => column),
    ],
    rows: rows.map((_, i) => [...settings, ...results.map(({ cells }) => cells)].map((cells) => cells[i])),
  };
}

/** For each row, the few words that tell it from the others. */
export function labelsOf(rows: Row[]): string[] {
  const columns = contrast(rows).differing.map((label) =>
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
