import { EngineError, type EngineWorker } from "../../engine/client";
import type { Reading, ReadOptions, ReadRefusal, Source } from "../../engine/types";

const maxBytes = 50 * 2 ** 20;

/** A file with the guesses that the user has overridden. */
export interface Opened {
  file: File;
  options: ReadOptions;
}

/** The reader's refusal or question, which knows what else the file holds. */
export class Unreadable extends EngineError {
  readonly place: ReadRefusal;

  constructor(refusal: ReadRefusal) {
    super(refusal);
    this.place = refusal;
  }
}

// Keyed by the reading, which a source keeps when it is renamed. Files are never saved.
const origins = new WeakMap<Reading, Opened>();

/** The file that a series was read from in this visit, so that it can be read another way. */
export function originOf(source: Source): Opened | undefined {
  return source.sample ? undefined : origins.get(source.reading);
}

export async function bytesOf(file: File): Promise<Uint8Array<ArrayBuffer>> {
  // The reader has the same limit; checking here spares loading the file to find out.
  if (file.size > maxBytes) {
    throw new Error("the file is over the limit of 50 MB; keep only the columns that you need, or fewer rows");
  }
  const bytes = await file.arrayBuffer().catch(() => {
    throw new Error("the browser could not open it; if it is a folder or has changed, choose the file again");
  });
  return new Uint8Array(bytes);
}

/** Reads a file's series or, in one pass, several of its columns or tickers. */
export async function readSources(worker: EngineWorker, { file, options }: Opened, names?: string[]): Promise<Source[]> {
  const { sources, refusal } = await worker.call("read", { options, names }, { attachment: await bytesOf(file) });
  if (refusal) throw new Unreadable(refusal);
  return sources.map((source) => {
    const { member, sheet, column, ticker } = source.reading.used;
    origins.set(source.reading, { file, options: { ...options, member, sheet, ...(names && { column, ticker }) } });
    return { ...source, name: file.name };
  });
}

export async function readSource(worker: EngineWorker, file: File, options: ReadOptions): Promise<Source> {
  return (await readSources(worker, { file, options }))[0];
}
