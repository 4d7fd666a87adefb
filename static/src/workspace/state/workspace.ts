// The data, the position and the settings that every view shares.
import { batch, computed, signal } from "@preact/signals";
import type { Source } from "../../engine/types";
import { joined } from "../../ui/format";
import type { SharedSettings } from "../analysis/analysis";
import { goTo, type View } from "./route";

export const usualAmount = 10_000;

/** The series that are open. With weights they are one portfolio. Without, a backtest keeps them apart. */
export const sources = signal<Source[]>([]);
export const shared = signal<SharedSettings>({});
/** The series of the position: all of a portfolio, or else the first. */
export const held = computed(() => (shared.value.weights ? sources.value : sources.value.slice(0, 1)));
/** The shared settings that the engine takes, to spread into a request. */
export const sharedOptions = computed(
  () => splitSettings({ ...shared.value, position: undefined }).shared as Omit<SharedSettings, "position">,
);
/** The position's size in money. */
export const amount = computed(() => shared.value.position ?? usualAmount);
/** True if the data is profit and loss, which needs no amount. */
export const isInMoney = computed(() => sources.value[0]?.reading.kind.startsWith("money") ?? false);
/** The series that last replaced all the data. Choices made for a period of the old data go when it changes. */
export const lastOpened = signal<Source | null>(null);

const sharedNames: string[] = [
  "alpha",
  "horizon",
  "position",
  "weights",
  "oneTable",
  "returns",
  "mean",
  "quantile",
  "lambda",
  "ageLambda",
] satisfies (keyof SharedSettings)[];

/** Parts an analysis' settings into those that carry over and its own, leaving out what is not set. */
export function splitSettings<Settings extends SharedSettings>(
  settings: Settings,
): { shared: SharedSettings; own: Omit<Settings, keyof SharedSettings> } {
  const given = Object.entries(settings).filter(([, value]) => value !== undefined);
  return {
    shared: Object.fromEntries(given.filter(([name]) => sharedNames.includes(name))),
    own: Object.fromEntries(given.filter(([name]) => !sharedNames.includes(name))) as Omit<Settings, keyof SharedSettings>,
  };
}

export function changeShared(change: SharedSettings): void {
  shared.value = { ...shared.value, ...change };
}

export function sameSeries(these: Source[], those: Source[]): boolean {
  return these.length === those.length && these.every(({ name, data }, i) => name === those[i].name && data === those[i].data);
}

/** Shows an analysis' view, and makes its data and settings those of the whole workspace. */
export function adopt(
  analysis: { kind: View; sources: Source[]; settings: SharedSettings },
  shownIn: View = analysis.kind,
): void {
  batch(() => {
    if (analysis.sources[0]?.data !== sources.value[0]?.data) lastOpened.value = analysis.sources[0];
    sources.value = analysis.sources;
    shared.value = { position: shared.value.position, ...splitSettings(analysis.settings).shared };
    goTo(shownIn);
  });
}

function equalWeights(count: number): number[] {
  return Array.from({ length: count }, () => 1 / count);
}

/** Makes the open series one portfolio, in equal parts. */
export function combine(): void {
  const all = sources.value;
  // Rows without dates can be matched only within one file, whose further series are named "FILE: COLUMN".
  const file = ({ name }: Source): string => name.split(": ")[0];
  const oneTable = all.every((source) => !source.reading.firstDate && file(source) === file(all[0]));
  changeShared({ weights: equalWeights(all.length), oneTable: oneTable || undefined });
}

/** Adds a series, under a name that no other has. A portfolio starts again from equal parts. */
export function addSource(source: Source): void {
  const known = sources.value;
  const detailed = `${source.name}: ${source.reading.used.ticker ?? source.reading.column}`;
  let name = source.name;
  for (let copy = 1; known.some((other) => other.name === name); copy++) name = copy === 1 ? detailed : `${detailed} (${copy})`;
  batch(() => {
    sources.value = [...known, name === source.name ? source : { ...source, name }];
    if (known.length === 0) lastOpened.value = source;
    if (shared.value.weights) combine();
  });
}

/** Puts another reading of a series in its place. */
export function replaceSource(old: Source, source: Source): void {
  sources.value = sources.value.map((other) => (other === old ? { ...source, name: old.name } : other));
}

export function removeSource(source: Source): void {
  const weights = shared.value.weights?.filter((_, i) => sources.value[i] !== source);
  const wereEqual = shared.value.weights?.every((weight, _, all) => weight === 1 / all.length);
  batch(() => {
    sources.value = sources.value.filter((other) => other !== source);
    if (!weights || weights.length < 2) changeShared({ weights: undefined, oneTable: undefined });
    else changeShared({ weights: wereEqual ? equalWeights(weights.length) : weights });
  });
}

/** Names less the "FILE: " that they all begin with, if they are parts of one file. */
export function withoutSharedFile(names: string[]): string[] {
  const prefix = `${names[0].split(": ")[0]}: `;
  return names.every((name) => name.startsWith(prefix)) ? names.map((name) => name.slice(prefix.length)) : names;
}

/** A name for an analysis of these series. */
export function titleFor(series: Source[], weights?: number[]): string {
  const given = series.map(({ name }) => name);
  const names = weights && given.length > 1 ? withoutSharedFile(given) : given;
  if (names.length === 1) return weights && weights[0] < 0 ? `${names[0]}, short` : names[0];
  const listed = names.length > 3 ? `${names[0]} and ${names.length - 1} more` : joined(names);
  return weights ? `Portfolio: ${listed}` : listed;
}
