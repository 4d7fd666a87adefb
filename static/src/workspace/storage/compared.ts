// Which analyses stand side by side, in the order chosen.
//
// They are in localStorage under "tailweight compared", as {"version": 1, "ids": [...]}, and all tabs share them.
// The id of a deleted analysis stays, so that Undo brings its row back.
import { type ReadonlySignal, signal } from "@preact/signals";
import { announce } from "../../ui/notices";
import { newId } from "../analysis/analysis";
import { ifPossible } from "./ifPossible";

const key = "tailweight compared";
const version = 1;

function stored(): { version?: number; ids?: unknown } {
  return Object(ifPossible(() => JSON.parse(localStorage.getItem(key) ?? "null")));
}

function storedIds(): string[] {
  const record = stored();
  return record.version === version && Array.isArray(record.ids) ? record.ids.filter((id) => typeof id === "string") : [];
}

const ids = signal(storedIds());
export const comparedIds: ReadonlySignal<string[]> = ids;

addEventListener("storage", (event) => {
  if (event.key === key) ids.value = storedIds();
});

export function setCompared(changed: string[], isCompared: boolean): void {
  ids.value = isCompared ? [...new Set([...ids.peek(), ...changed])] : ids.peek().filter((id) => !changed.includes(id));
  const isOfNewerRelease = Number(stored().version) > version;
  if (!isOfNewerRelease) ifPossible(() => localStorage.setItem(key, JSON.stringify({ version, ids: ids.peek() })));
}

/** Takes analyses out at the user's wish, and offers to undo it. `what` begins the notice, as "The row was". */
export function removeRows(removed: string[], what: string): void {
  setCompared(removed, false);
  const putBack = { label: "Put back", run: () => setCompared(removed, true) };
  announce(`${what} removed from Side by side. History still has the results.`, putBack);
}

/** The entry for a new result in the place of this one. A compared entry is never overwritten. */
export function unlessCompared(id: string): string {
  return ids.peek().includes(id) ? newId() : id;
}
