// The data, the position and the settings that every view shares.
import { batch, signal } from "@preact/signals";
import type { Source } from "../../engine/types";
import type { SharedSettings } from "../analysis/analysis";

/** The series that are open. A forecast is of the first; a backtest takes them all. */
export const sources = signal<Source[]>([]);
export const shared = signal<SharedSettings>({});
/** The series that last replaced all the data. Choices made for a period of the old data go when it changes. */
export const lastOpened = signal<Source | null>(null);

export function changeShared(change: SharedSettings): void {
  shared.value = { ...shared.value, ...change };
}

export function openOnly(source: Source): void {
  batch(() => {
    sources.value = [source];
    lastOpened.value = source;
  });
}

/** Adds a series, under a name that no other has. */
export function addSource(source: Source): void {
  const known = sources.value;
  const detailed = `${source.name}: ${source.reading.used.ticker ?? source.reading.column}`;
  let name = source.name;
  for (let copy = 1; known.some((other) => other.name === name); copy++) name = copy === 1 ? detailed : `${detailed} (${copy})`;
  if (known.length === 0) openOnly(source);
  else sources.value = [...known, { ...source, name }];
}

/** Puts another reading of a series in its place. */
export function replaceSource(old: Source, source: Source): void {
  sources.value = sources.value.map((other) => (other === old ? { ...source, name: old.name } : other));
}

export function removeSource(source: Source): void {
  sources.value = sources.value.filter((other) => other !== source);
}
