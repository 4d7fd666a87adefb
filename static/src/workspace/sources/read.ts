import { type Engine, EngineError } from "../../engine/client";
import type { ReadOptions, ReadRefusal, SeriesPreview, Source } from "../../engine/types";
import { keepOrigin, type Opened } from "./origins";

const maxBytes = 50 * 2 ** 20;

/** The reader's refusal or question, with the cells that it is about. */
export class Unreadable extends EngineError {
  constructor(
    readonly refusal: ReadRefusal,
    readonly opened: Opened,
    readonly cells?: SeriesPreview,
  ) {
    super(refusal);
  }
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

/** Other columns of a table than those that came with its reading. */
export async function readCells(engine: Engine, { file, options, from }: Opened): Promise<SeriesPreview | undefined> {
  return (await engine.call("read", { options, cells: { from } }, await bytesOf(file))).cells;
}

/** Reads a file's series or, in one pass, several of its columns or tickers. */
async function readSources(engine: Engine, opened: Opened, names?: string[]): Promise<Source[]> {
  const { file, options, from } = opened;
  const request = { options, names, cells: { from } };
  const { sources, refusal, cells } = await engine.call("read", request, await bytesOf(file));
  if (refusal) throw new Unreadable(refusal, opened, cells);
  return sources.map((source) => {
    const { member, sheet, column, ticker } = source.reading.used;
    const chosen = { ...options, member, sheet, ...(names && { column, ticker }) };
    keepOrigin(source.reading, { file, options: chosen, from }, cells);
    return { ...source, name: source.reading.name ?? file.name };
  });
}

/** The options that differ between two readings of a file. */
function differences({ options: these }: Opened, { options: those }: Opened): string[] {
  const names = Object.keys({ ...these, ...those }) as (keyof ReadOptions)[];
  return names.filter((name) => these[name] !== those[name]);
}

/** Reads in one pass series that differ only in their column, or only in their ticker. */
async function readTogether(engine: Engine, alike: Opened[], option: "column" | "ticker"): Promise<Source[]> {
  const [first] = alike;
  if (alike.length === 1) return readSources(engine, first);
  const names = alike.map(({ options }) => options[option] ?? "");
  try {
    return await readSources(engine, { ...first, options: { ...first.options, [option]: undefined } }, names);
  } catch (error) {
    // A question is asked of one series, so that its answer is not taken for the others'.
    if (error instanceof Unreadable) for (const opened of alike) await readSources(engine, opened);
    throw error;
  }
}

/** Reads several series of one file, in as few passes as their options allow. */
export async function readEach(engine: Engine, wanted: Opened[]): Promise<Source[]> {
  const read = new Map<Opened, Source>();
  const option = wanted.every(({ options }) => options.column === wanted[0].options.column) ? "ticker" : "column";
  for (const opened of wanted) {
    if (read.has(opened)) continue;
    const differOnlyIn = (names: string[]): Opened[] =>
      wanted.filter((other) => differences(opened, other).every((name) => names.includes(name)));
    const alike = differOnlyIn([option]);
    let [asked, sources] = [alike, await readTogether(engine, alike, option)];
    // Columns without dates stay in step only if one pass sees them all, whatever each holds.
    const neighbours = differOnlyIn([option, "kind", "repair"]);
    if (!sources[0].reading.firstDate && neighbours.length > alike.length) {
      asked = neighbours;
      const all = neighbours.map(({ options }) => ({ ...opened, options: { ...opened.options, [option]: options[option] } }));
      sources = await readTogether(engine, all, option);
    }
    for (const one of alike) read.set(one, sources[asked.indexOf(one)]);
  }
  return wanted.map((opened) => read.get(opened) as Source);
}
