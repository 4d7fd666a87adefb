// An analysis' data in words, for what goes into a report.
import type { ColumnInfo, PartInfo, Period, Source } from "../../engine/types";
import { counted, joined, level } from "../../ui/format";
import {
  type BacktestOptions,
  type Forecast,
  type ForecastSettings,
  leftOutWarning,
  listWarnings,
  sizesOf,
  withoutSharedFile,
} from "./analysis";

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

/** Each of the readings' sentences once, after the series that it is about. */
function bySeries(sources: Source[], textsOf: (reading: Source["reading"]) => string[]): string[] {
  return [...new Set(sources.flatMap(({ reading }) => textsOf(reading)))].map((text) => {
    const names = sources.filter(({ reading }) => textsOf(reading).includes(text)).map(({ name }) => name);
    return names.length < sources.length ? `${joined(names)}: ${text}` : text;
  });
}

/** The reader's warnings that touch the returns which a result used. Until there is one, they all count. */
export function dataWarnings(sources: Source[], result?: { warnings?: string[] }): string[] {
  return result?.warnings ?? bySeries(sources, ({ warnings }) => warnings);
}

/** The same for a backtest, with the name of each series if it has several. */
export function backtestWarnings(sources: Source[], series: Period[] = []): string[] {
  if (!series[0]?.warnings) return dataWarnings(sources);
  return series.flatMap(({ name, warnings = [] }) => warnings.map((text) => (series.length > 1 ? `${name}: ${text}` : text)));
}

/** The holdings that were left out, those warnings, and the repairs of the data. */
export function doubtsOf(held: Held, warnings: string[]): string[] {
  const repairs = bySeries(held.sources, ({ repaired }) => (repaired ? [repaired] : []));
  return [leftOutWarning(held), ...listWarnings(held.settings), ...warnings, ...repairs].filter(Boolean);
}

export function doubtsOfForecast(analysis: Forecast): string[] {
  return doubtsOf(analysis, dataWarnings(analysis.sources, analysis.result));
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
