// Reading an open series' file another way, or for more of its series.

import { signal } from "@preact/signals";
import { engine, engineFor } from "../../engine/scheduler";
import type { Reading, ReadOptions, Source } from "../../engine/types";
import { showError } from "../../ui/notices";
import { sizesOf } from "../analysis/analysis";
import { inOneTable, type Opened, originOf } from "../sources/origins";
import { readEach } from "../sources/read";
import { adding } from "../state/opening";
import { areUndatedColumns, separately, withAdded, withExchanged } from "../state/position";
import { type Edit, withSettings } from "../state/question";
import { ask, sources } from "../state/workspace";
import { named } from "./names";
import { mostOffered, offersOf, requestFor, requestsFor } from "./offers";
import { troubleWith } from "./trouble";

/** The place, among the open series, of the one whose reading is shown in a dialog. */
export const inspected = signal<number | null>(null);

/** The open series that a view's copy, perhaps of an earlier answer, stands for. */
export function current(source: Source): Source {
  return sources.value.find(({ name }) => name === source.name) ?? source;
}

/** The open series that come from the same table as this one, which is among them. */
export function tableOf(source: Source): Source[] {
  return sources.value.filter((other) => other === source || inOneTable(other, source));
}

export function exchange(old: Source[], fresh: Source[], then: Edit = (asked) => asked): void {
  ask((asked) => {
    const next = withExchanged(asked, old, fresh);
    if (next.sources.length === 1) return then(old.length > 1 ? separately(next) : next);
    // The columns of a portfolio may have lost their dates, or found them.
    const oneTable = (sizesOf(next.settings) && areUndatedColumns(next.sources)) || undefined;
    return then(originOf(fresh[0]) ? withSettings(next, { oneTable }) : next);
  });
}

/** Reads series that are to take the place of open ones. */
export async function readInstead(old: Source[], wanted: Opened[], signal?: AbortSignal): Promise<Source[]> {
  const others = sources.value.filter((source) => !old.includes(source));
  return named(await readEach(engineFor("long", { signal }), wanted), others, old);
}

/** Where no table is in sight, a question is asked at the top of the page. */
async function replaceOrAsk(old: Source[], wanted: Opened[], then?: Edit, signal?: AbortSignal): Promise<void> {
  try {
    const fresh = await readInstead(old, wanted, signal);
    if (old.length > 0) exchange(old, fresh, then);
    else ask((asked) => (then ?? ((next) => next))(withAdded(asked, fresh)));
  } catch (error) {
    if (signal?.aborted) return;
    inspected.value = null;
    const trouble = troubleWith(error, wanted, (again, edit) => replaceOrAsk(old, again, edit ?? then));
    showError(trouble.error, trouble.remedy);
  }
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
  return offersOf(source.reading).flatMap(({ option, choices, names }) => {
    // Undated columns are read again together, so that their rows stay in step.
    const old = option === "column" && !source.reading.firstDate ? tableOf(source) : [];
    const addition = (choice: string, i: number): Addition[] => {
      const add: Addition["add"] = (then) =>
        adding(({ signal }) => replaceOrAsk(old, [...requestsFor(old, true), requestFor(source, option, choice)], then, signal));
      return open.some((used) => used[option] === choice) ? [] : [{ label: prefixes[option] + (names?.[i] || choice), add }];
    };
    return choices.slice(0, mostOffered).flatMap(addition);
  });
}

/** The series as they were before a repair made without their file. */
const unrepaired = new WeakMap<Reading, Source>();

export function canUndoRepair(source: Source): boolean {
  return !!originOf(source) || unrepaired.has(source.reading);
}

export async function setRepair(source: Source, repair: ReadOptions["repair"]): Promise<void> {
  if (originOf(source)) {
    const table = tableOf(source);
    const wanted = requestsFor(table).map((opened, i) =>
      table[i] === source ? { ...opened, options: { ...opened.options, repair } } : opened,
    );
    return replaceOrAsk(table, wanted);
  }
  if (!repair) return exchange([source], [unrepaired.get(source.reading) ?? source]);
  const { notes, warnings, used, skipped } = source.reading;
  const kept = notes.filter((note) => !warnings.includes(note));
  const fresh = await engine.call("repair", { name: source.name, data: source.data, notes: kept });
  const reading = { ...fresh.reading, used, skipped };
  unrepaired.set(reading, source);
  exchange([source], [{ ...fresh, reading, name: source.name }]);
}
