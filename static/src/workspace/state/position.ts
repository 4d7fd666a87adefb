// The changes of the open series, and of how they are held. All of it is pure.

import type { Source } from "../../engine/types";
import { type ForecastSettings, sizesOf } from "../analysis/analysis";
import { inOneTable } from "../sources/origins";
import { type Question, withSettings, withSources } from "./question";

export const usualAmount = 10_000;
const unweighted = { weights: undefined, oneTable: undefined };

/** Rows without dates can be matched only within one table. Once its file is gone, the names "FILE: COLUMN" tell. */
export function areUndatedColumns(sources: Source[]): boolean {
  const file = ({ name }: Source): string => name.split(": ")[0];
  const isBesideFirst = (source: Source): boolean => inOneTable(source, sources[0]) || file(source) === file(sources[0]);
  return sources.every((source) => !source.reading.firstDate && isBesideFirst(source));
}

/** Columns of money are added up. Other series share one amount. */
function equalWeight(sources: Source[]): number {
  return sources.every(({ reading }) => reading.kind.startsWith("money")) ? 1 : 1 / sources.length;
}

function areEqualParts(sources: Source[], weights: number[]): boolean {
  return weights.every((weight) => weight === equalWeight(sources));
}

/** The sizes that the user chose for several series, whether they are in use or set aside. */
function chosenSizes({ sources, settings, setAside }: Question): Question["setAside"] {
  const sizes = sizesOf(settings);
  if (setAside || !sizes || sources.length < 2 || areEqualParts(sources, sizes)) return setAside;
  return { unit: settings.shares ? "shares" : "weights", names: sources.map(({ name }) => name), sizes };
}

/** Takes up the sizes that were set aside, if they are for just these series. */
function asChosen(question: Question, sources: Source[]): Question | undefined {
  if (question.setAside?.names.length !== sources.length) return undefined;
  const { unit, names, sizes } = question.setAside;
  if (!sources.every(({ name }) => names.includes(name))) return undefined;
  const held = sources.map(({ name }) => sizes[names.indexOf(name)]);
  const oneTable = areUndatedColumns(sources) || undefined;
  return { ...withSources(question, sources, { weights: undefined, [unit]: held, oneTable }), setAside: undefined };
}

/** An asset that was short stays short. */
function inEqualParts(question: Question, sources: Source[]): Question {
  const oneTable = areUndatedColumns(sources);
  const setAside = chosenSizes(question);
  const sizeOf = (source: Source): number | undefined =>
    sizesOf(question.settings)?.[question.sources.indexOf(source)] ?? setAside?.sizes[setAside.names.indexOf(source.name)];
  const weights = sources.map((source) => ((sizeOf(source) ?? 1) < 0 ? -1 : 1) * equalWeight(sources));
  return { ...withSources(question, sources, { weights, oneTable: oneTable || undefined }), setAside };
}

/** Makes several series one portfolio, as it was last held, or else in equal parts. */
export function asPortfolio(question: Question): Question {
  const { sources, settings } = question;
  return sources.length < 2 || sizesOf(settings) ? question : (asChosen(question, sources) ?? inEqualParts(question, sources));
}

/** Holds each series by itself, and long. */
export function separately(question: Question): Question {
  return { ...withSources(question, question.sources, unweighted), setAside: chosenSizes(question) };
}

export function withFirst(question: Question, first: Source): Question {
  return withSources(question, [first, ...question.sources.filter((other) => other !== first)]);
}

/** Adds series, each under a name that no other has. Weights start again from equal parts, and a count of shares at zero. */
export function withAdded(question: Question, added: Source[]): Question {
  const sources = [...question.sources];
  for (const source of added) {
    const detail = source.reading.used.ticker ?? source.reading.column;
    const detailed = detail === source.name ? detail : `${source.name}: ${detail}`;
    let name = source.name;
    for (let copy = 1; sources.some((other) => other.name === name); copy++)
      name = copy === 1 ? detailed : `${detailed} (${copy})`;
    sources.push({ ...source, name });
  }
  if (added.length === 0) return question;
  const { shares } = question.settings;
  if (shares) return withSources(question, sources, { shares: [...shares, ...added.map(() => 0)] });
  return question.settings.weights ? inEqualParts(question, sources) : withSources(question, sources);
}

/** Puts series in the place of others, under names that no other has. If those are no longer open, nothing changes. */
export function withExchanged(question: Question, old: Source[], fresh: Source[]): Question {
  const placeOf = (source: Source): number => old.findIndex(({ name, data }) => name === source.name && data === source.data);
  const others = question.sources.filter((source) => placeOf(source) < 0);
  if (others.length + old.length !== question.sources.length) return question;
  const names = new Set(others.map(({ name }) => name));
  const named = fresh.map((source) => {
    let name = source.name;
    for (let copy = 2; names.has(name); copy++) name = `${source.name} (${copy})`;
    names.add(name);
    return { ...source, name };
  });
  const sources = question.sources.flatMap((source) => {
    const at = placeOf(source);
    return at < 0 ? [source] : named.slice(at, at === old.length - 1 ? undefined : at + 1);
  });
  if (fresh.length !== old.length) return (sizesOf(question.settings) ? inEqualParts : withSources)(question, sources);
  const renamed = (name: string): string => named[old.findIndex((source) => source.name === name)]?.name ?? name;
  const setAside = question.setAside && { ...question.setAside, names: question.setAside.names.map(renamed) };
  return { ...withSources(question, sources), setAside };
}

export function withoutSource(question: Question, source: Source): Question {
  const sources = question.sources.filter((other) => other !== source);
  const shares = question.settings.shares?.filter((_, i) => question.sources[i] !== source);
  if (shares?.length) return withSources(question, sources, { shares });
  const all = question.settings.weights ?? [];
  const weights = all.filter((_, i) => question.sources[i] !== source);
  const setAside = sources.length > 1 ? question.setAside : undefined;
  // The last asset of a portfolio keeps its side.
  if (weights.length < 2)
    return { ...withSources(question, sources, { ...unweighted, ...(weights[0] < 0 && { weights: [-1] }) }), setAside };
  if (setAside || areEqualParts(question.sources, all)) return asChosen(question, sources) ?? inEqualParts(question, sources);
  return withSources(question, sources, { weights });
}

export function withWeight(question: Question, index: number, weight: number): Question {
  return withSettings(question, { weights: question.settings.weights?.with(index, Number(weight.toPrecision(12))) });
}

/** To two decimals, or to four figures if it is small. */
export function rounded(value: number): number {
  return Number(Math.abs(value) < 10 ? value.toPrecision(4) : value.toFixed(2));
}

/** The money in each asset, as it is shown. */
export function moneyIn({ settings: { weights = [], position = usualAmount } }: Question): number[] {
  return weights.map((weight) => rounded(weight * position));
}

/** The position's size is the sum of the amounts, with shorts counted by size. */
export function inMoney(amounts: number[]): Partial<ForecastSettings> {
  const size = amounts.reduce((sum, amount) => sum + Math.abs(amount), 0);
  return size > 0 ? { position: size, weights: amounts.map((amount) => amount / size) } : { weights: amounts };
}

/** The other amounts stay. */
export function withMoney(question: Question, index: number, money: number): Question {
  return withSettings(question, inMoney(moneyIn(question).with(index, money)));
}

/** Turns any counts of shares into the money that they are worth at these prices. */
export function valued(question: Question, prices: number[]): Question {
  const { shares } = question.settings;
  return shares ? withSettings(question, inMoney(shares.map((count, i) => count * prices[i]))) : question;
}

/** The other assets keep their counts, or get those that their money buys at these prices. */
export function withCount(question: Question, index: number, count: number, prices: number[]): Question {
  const shares = question.settings.shares ?? moneyIn(question).map((money, i) => rounded(money / prices[i]));
  return withSettings(question, { weights: undefined, shares: shares.with(index, count) });
}

/** Holds one series on that side, as a count of shares or else as an amount. */
export function withOnly(question: Question, isShort: boolean, count?: number): Question {
  if (count) return withSettings(question, { weights: undefined, shares: [isShort ? -Math.abs(count) : Math.abs(count)] });
  return isShort ? withSettings(question, { weights: [-1] }) : separately(question);
}
