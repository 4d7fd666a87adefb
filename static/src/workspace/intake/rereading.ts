// Reading an open series' file another way, or for more of its series.

import { signal } from "@preact/signals";
import { errands } from "../../engine/client";
import type { Reading, ReadOptions, Source } from "../../engine/types";
import { showError } from "../../ui/notices";
import { type Opened, originOf, readSource, readSources } from "../sources/read";
import { withExchanged } from "../state/position";
import type { Edit } from "../state/question";
import { ask, sources } from "../state/workspace";
import { addSeries, troubleWith } from "./intake";
import { withChoice } from "./ReadingControls";

/** The place, among the open series, of the one whose reading is shown in a dialog. */
export const inspected = signal<number | null>(null);

/** A way in which a file holds several series. */
export interface Offer {
  option: "column" | "ticker" | "sheet" | "member";
  title: string;
  names: string[];
}

export function offersOf({ tickers, columns, sheets = [], members = [], used }: Reading): Offer[] {
  const offers: Offer[] = [
    tickers.length > 1
      ? { option: "ticker", title: "Series", names: tickers }
      : { option: "column", title: "Columns", names: columns },
    { option: "sheet", title: used.encoding ? "Tables" : "Sheets", names: sheets },
    { option: "member", title: "Files", names: members },
  ];
  return offers.filter(({ names }) => names.length > 1);
}

/** Columns of one table are "FILE: COLUMN", which is how a portfolio knows that undated rows match. */
function partName(file: File, { used }: Reading, option: Offer["option"]): string {
  return `${file.name}${option === "column" || option === "ticker" ? ":" : ","} ${used[option]}`;
}

/** Dated series that are taken together need no file in their names. */
function shortName(file: File, reading: Reading, option: Offer["option"]): string {
  return reading.firstDate ? `${reading.used[option]}` : partName(file, reading, option);
}

/** A name that spoke of the old column or sheet follows the new one. */
function renamed(old: Source, fresh: Reading, file: File): string {
  for (const option of ["column", "ticker", "sheet", "member"] as const) {
    const naming = [partName, shortName].find((name) => old.name === name(file, old.reading, option));
    if (naming) return fresh.used[option] ? naming(file, fresh, option) : file.name;
  }
  return old.name;
}

function exchange(old: Source[], fresh: Source[], then: Edit = (asked) => asked): void {
  ask((asked) => then(withExchanged(asked, old, fresh)));
}

/** The open series that a view's copy, perhaps of an earlier answer, stands for. */
export function current(source: Source): Source {
  return sources.value.find(({ name }) => name === source.name) ?? source;
}

async function withTrouble(opened: Opened, work: (opened: Opened) => Promise<void>): Promise<void> {
  try {
    await work(opened);
  } catch (error) {
    inspected.value = null;
    const trouble = troubleWith(error, opened, (again) => withTrouble(again, work));
    showError(trouble.error, trouble.remedy);
  }
}

export function reread(source: Source, opened: Opened): Promise<void> {
  return withTrouble(opened, async ({ file, options }) => {
    const fresh = await readSource(errands, file, options);
    exchange([current(source)], [{ ...fresh, name: renamed(source, fresh.reading, file) }]);
  });
}

async function readParts({ file, options }: Opened, option: Offer["option"], names: string[]): Promise<Source[]> {
  const parts: Source[] = [];
  if (option === "column" || option === "ticker") {
    parts.push(...(await readSources(errands, { file, options: { ...options, [option]: undefined } }, names)));
  } else {
    for (const name of names) {
      // An answer to a question comes with the sheet that it is for.
      parts.push(await readSource(errands, file, options[option] === name ? options : withChoice(options, option, name)));
    }
  }
  return parts.map((part) => ({ ...part, name: shortName(file, part.reading, option) }));
}

/** Puts several series of a source's file in its place. */
export function takeParts(source: Source, opened: Opened, { option }: Offer, names: string[], then?: Edit): Promise<void> {
  return withTrouble(opened, async (again) => {
    const parts = await readParts(again, option, names);
    inspected.value = null;
    exchange([current(source)], parts, then);
  });
}

function addPart(source: Source, { file, options }: Opened, option: Offer["option"], name: string, then?: Edit): Promise<void> {
  const isInTable = ({ reading }: Source): boolean =>
    reading.used.sheet === source.reading.used.sheet && reading.used.member === source.reading.used.member;
  return withTrouble({ file, options: withChoice(options, option, name) }, async (opened) => {
    // Undated columns are read again together, so that their rows stay in step.
    const siblings = sources.value.filter((other) => originOf(other)?.file === file && isInTable(other));
    if (option === "column" && !source.reading.firstDate) {
      const names = [...siblings.map(({ reading }) => reading.used.column ?? ""), name];
      return exchange(siblings, await readParts({ file, options: { ...options, ...opened.options } }, option, names), then);
    }
    const part = await readSource(errands, file, opened.options);
    addSeries([{ ...part, name: partName(file, part.reading, option) }], then);
  });
}

export interface Addition {
  label: string;
  add: (then?: Edit) => Promise<void>;
}

/** The series of a source's file that are not open: its other columns or tickers, sheets and members. */
export function otherSeries(source: Source): Addition[] {
  const opened = originOf(source);
  if (!opened) return [];
  const open = sources.value.filter((other) => originOf(other)?.file === opened.file).map(({ reading }) => reading.used);
  const prefixes = { column: "", ticker: "", sheet: "Sheet ", member: "File " };
  return offersOf(source.reading).flatMap(({ option, names }) =>
    names
      .filter((name) => !open.some((used) => used[option] === name))
      .map((name) => ({ label: prefixes[option] + name, add: (then?: Edit) => addPart(source, opened, option, name, then) })),
  );
}

/** The series as they were before a repair made without their file. */
const unrepaired = new WeakMap<Reading, Source>();

export function canUndoRepair(source: Source): boolean {
  return !!originOf(source) || unrepaired.has(source.reading);
}

export async function setRepair(source: Source, repair: ReadOptions["repair"]): Promise<void> {
  const opened = originOf(source);
  if (opened) return reread(source, { ...opened, options: { ...opened.options, repair } });
  if (!repair) return exchange([source], [unrepaired.get(source.reading) ?? source]);
  const { notes, warnings, used, skipped } = source.reading;
  const kept = notes.filter((note) => !warnings.includes(note));
  const fresh = await errands.call("repair", { name: source.name, data: source.data, notes: kept });
  const reading = { ...fresh.reading, used, skipped };
  unrepaired.set(reading, source);
  exchange([source], [{ ...fresh, reading, name: source.name }]);
}
