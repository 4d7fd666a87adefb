// An analysis' data in words, for what goes into a report.
import type { ColumnInfo, PartInfo, Source } from "../../engine/types";
import { counted, joined, level } from "../../ui/format";
import { type BacktestOptions, type ForecastSettings, leftOutWarning, sizesOf, withoutSharedFile } from "./analysis";

export interface Held {
  sources: Source[];
  settings: BacktestOptions | ForecastSettings;
}

export const mostSizesListed = 5;

/** Each asset's weight or count of shares, after its name if there are several. */
export function sizeTexts(sources: Source[], settings: Pick<BacktestOptions, "shares" | "weights">): string[] {
  const names = sources.length > 1 ? withoutSharedFile(sources.map(({ name }) => name)) : [""];
  return (sizesOf(settings) ?? [1]).map((size, i) =>
    `${names[i]} ${settings.shares ? counted(size, "share") : level(size)}`.trim().replace(/(^| )-(?=\d)/, "$1−"),
  );
}

/** The first few of those texts, in one line. */
export function firstSizes(sizes: string[]): string {
  return sizes.slice(0, mostSizesListed).join(", ") + (sizes.length > mostSizesListed ? ", …" : "");
}

/** "a short position in prices.csv", or a portfolio with its first assets. */
export function positionText({ sources, settings }: Held): string {
  const sizes = sizeTexts(sources, settings);
  if (sources.length === 1) {
    const size = /^−?100%$/.test(sizes[0]) ? "" : ` (${sizes[0]})`;
    return `a ${sizes[0].startsWith("−") ? "short" : "long"} position${size} in ${sources[0].name}`;
  }
  return `a portfolio of ${counted(sources.length, "asset")} (${firstSizes(sizes)})`;
}

/** The holdings that were left out, the reader's warnings and its repairs. Each stands once, after the series that it is about. */
export function doubtsOf({ sources, settings }: Held): string[] {
  const textsOf = ({ reading }: Source): string[] => [...reading.warnings, ...(reading.repaired ? [reading.repaired] : [])];
  const doubts = [...new Set(sources.flatMap(textsOf))].map((text) => {
    const names = sources.filter((source) => textsOf(source).includes(text)).map(({ name }) => name);
    return names.length < sources.length ? `${joined(names)}: ${text}` : text;
  });
  return [leftOutWarning({ sources, settings }), ...doubts].filter(Boolean);
}

/** The columns that were read, with their weights. A heading is left out where it repeats a name, and is said once if all share it. */
export function columnsText(columns: ColumnInfo[], parts?: PartInfo[]): string {
  const isShared = columns.length > 1 && columns.every(({ column }) => column === columns[0].column);
  const named = columns.map(({ name, column }, i) => {
    const series = isShared || `: ${name}`.endsWith(`: ${column}`) ? name : `the column “${column}” of ${name}`;
    return parts ? `${Number(parts[i].weight.toPrecision(4))} in ${series}`.replace(/^-/, "−") : series;
  });
  const position = parts ? `a position with the ${parts.length > 1 ? "weights" : "weight"} ` : "";
  return position + joined(named) + (isShared ? `, each from its column “${columns[0].column}”` : "");
}
