// Where the open series came from.
import type { Reading, ReadOptions, SeriesPreview, Source } from "../../engine/types";

/** A file with the guesses that the user has overridden. It stands for one series. */
export interface Opened {
  file: File;
  options: ReadOptions;
  /** The place of the first column to show, if the user has moved through a wide table. */
  from?: number;
}

// Keyed by the reading, which a source keeps when it is renamed. Files and their cells are never saved.
const origins = new WeakMap<Reading, { opened: Opened; cells?: SeriesPreview }>();

export function keepOrigin(reading: Reading, opened: Opened, cells?: SeriesPreview): void {
  origins.set(reading, { opened, cells });
}

/** The file that a series was read from in this visit, so that it can be read another way. */
export function originOf(source: Source): Opened | undefined {
  return source.sample ? undefined : origins.get(source.reading)?.opened;
}

export function cellsOf(source: Source): SeriesPreview | undefined {
  return origins.get(source.reading)?.cells;
}

/** True if both were read in this visit from the same sheet of the same file. */
export function inOneTable(one: Source, other: Source): boolean {
  const [file, these, those] = [originOf(one)?.file, one.reading.used, other.reading.used];
  return !!file && file === originOf(other)?.file && these.sheet === those.sheet && these.member === those.member;
}
