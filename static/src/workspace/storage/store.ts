// The history in IndexedDB, by way of a worker. wasm/internal/store describes the layout.

import { batch, signal } from "@preact/signals";
import { type Engine, Unavailable } from "../../engine/client";
import { engine, schedule } from "../../engine/scheduler";
import { messageOf } from "../../ui/notices";
import { type Analysis, analysisVersion } from "../analysis/analysis";
import { kinds } from "../analysis/kind";
import { checked, Damaged, type KeptBlock, refuseNewer, type Stored, TooNew } from "../analysis/records";
import { upgrade } from "../analysis/upgrade";
import { type Summary, summarise } from "./summary";

export type { Stored };

/** A record that the list can't show as an analysis. */
export interface Unreadable {
  id: string;
  title: string;
  isNewer: boolean;
}

export interface Deleted {
  id: string;
  title: string;
  /** When, as an ISO time. */
  deleted: string;
}

export const summaries = signal<Summary[]>([]);
export const unreadable = signal<Unreadable[]>([]);
/** What can still be restored, the latest first. */
export const recentlyDeleted = signal<Deleted[]>([]);
export const titles = signal(new Map<string, string>());
/** Why nothing is being saved, or null while all is well. */
export const storageProblem = signal<string | null>(null);

type BlockKey = number | [revision: number, index: number];
type Entries<Key, Value = unknown> = [Key, Value][];

/** The store passes the page's own records through, so their types are written here and not generated. */
interface StoreOperations {
  list: {
    request: object;
    answer: { summaries: Entries<string>; titles: Entries<string> } & Record<"laterSummaries" | "deleted", Entries<string[]>>;
  };
  load: {
    request: { id: string };
    answer: Record<"analyses" | "titles" | "deleted", Entries<unknown>> & { blocks: Entries<[string, BlockKey]> };
  };
  save: {
    request: { id: string; analysis: Analysis; summary: object; title?: string; blocks?: Entries<BlockKey> };
    answer: null;
  };
  saveBlock: { request: { id: string; key: BlockKey; block: unknown }; answer: null };
  saveSummary: { request: { id: string; summary: Summary }; answer: null };
  rename: { request: { id: string; title: string }; answer: null };
  delete: { request: { id: string; summary?: Deleted; remains?: Stored }; answer: null };
  purge: { request: { id: string }; answer: null };
  sweep: { request: object; answer: null };
}

/** Firefox throws here when cookies are blocked. */
function joinOtherTabs(): BroadcastChannel | undefined {
  try {
    return Object.assign(new BroadcastChannel("tailweight history"), { onmessage: refreshHistory });
  } catch {
    return undefined;
  }
}
const otherTabs = joinOtherTabs();

/** Operations run in the order asked, and each opens its own connection. The request is made when its turn comes. */
function callStore<Name extends keyof StoreOperations>(
  operation: Name,
  request: () => StoreOperations[Name]["request"],
): Promise<StoreOperations[Name]["answer"]> {
  return schedule("store", (worker: Engine<StoreOperations>) => worker.call(operation, request()));
}

function noteProblem(error: unknown): false {
  // That the engine itself is missing is said elsewhere, and is no fault of the storage.
  if (!(error instanceof Unavailable)) storageProblem.value = messageOf(error).replace(/\.$/, "");
  return false;
}

/** Deleted while the storage was too full to keep them, and so kept only while this tab is open. */
const heldInTab = new Map<string, { summary: Deleted; remains: Stored }>();

function hasTexts(record: unknown, ...fields: string[]): boolean {
  return fields.every((field) => typeof Object(record)[field] === "string");
}

function showLists(lists: StoreOperations["list"]["answer"]): void {
  const named = new Map(lists.titles.filter((entry): entry is [string, string] => hasTexts(entry, "0", "1")));
  const [listed, others]: [Summary[], Unreadable[]] = [[], []];
  for (const [id, record] of [...lists.summaries, ...lists.laterSummaries.map(([key, record]) => [key[1], record] as const)]) {
    const summary: Summary = Object(record);
    const isNewer = Number(summary.version) > analysisVersion;
    const isSound = summary.id === id && Object.hasOwn(kinds, summary.kind) && hasTexts(summary, "title", "updated", "detail");
    if (isSound && !isNewer) listed.push(summary);
    else others.push({ id, isNewer, title: named.get(id) ?? (hasTexts(summary, "title") ? summary.title : "Untitled") });
  }
  const deleted = [...lists.deleted.map(([, record]) => record), ...[...heldInTab.values()].map(({ summary }) => summary)];
  batch(() => {
    summaries.value = listed.sort((a, b) => b.updated.localeCompare(a.updated));
    unreadable.value = others;
    titles.value = named;
    recentlyDeleted.value = deleted
      .filter((record): record is Deleted => hasTexts(record, "id", "title", "deleted"))
      .sort((a, b) => b.deleted.localeCompare(a.deleted));
  });
}

export async function refreshHistory(): Promise<void> {
  await callStore("list", () => ({})).then(showLists, noteProblem);
}

export const daysDeletedAreKept = 7;

/** Lists the history, clears away what is no longer wanted, and words old summaries again. */
export async function openHistory(): Promise<void> {
  await refreshHistory();
  const oldest = new Date(Date.now() - daysDeletedAreKept * 86_400_000).toISOString();
  for (const { id, deleted } of recentlyDeleted.value) if (deleted < oldest) await purge(id);
  await callStore("sweep", () => ({})).catch(noteProblem);
  for (const { id } of summaries.value.filter(({ kind, version, hasUnit }) => kind === "forecast" && version === 2 && !hasUnit)) {
    const stored = await loadRecord(id)
      .then(sound)
      .catch(() => undefined);
    if (stored) await change("saveSummary", () => ({ id, summary: summarise(stored.analysis) }));
  }
}

/** Makes a change that the list shows, and says whether it was stored. */
async function change<Name extends keyof StoreOperations>(
  operation: Name,
  request: () => StoreOperations[Name]["request"],
): Promise<boolean> {
  try {
    await callStore(operation, request);
  } catch (error) {
    return noteProblem(error);
  }
  if (operation === "save") storageProblem.value = null;
  otherTabs?.postMessage("changed");
  refreshHistory();
  return true;
}

let askedToPersist = false;

async function askToPersist(): Promise<void> {
  askedToPersist = true;
  await navigator.storage?.persist?.();
}

function toSave(analysis: Analysis): StoreOperations["save"]["request"] {
  if (!askedToPersist) askToPersist().catch(console.warn);
  heldInTab.delete(analysis.id);
  return { id: analysis.id, analysis, summary: summarise(analysis) };
}

const waiting = new Map<string, { analysis: Analysis; stored: Promise<boolean> }>();

/** Saves an analysis. Versions of it that pile up behind a slow write give way to the newest. */
export function saveAnalysis(analysis: Analysis): Promise<boolean> {
  const { id } = analysis;
  const stored =
    waiting.get(id)?.stored ??
    change("save", () => {
      const newest = waiting.get(id)?.analysis ?? analysis;
      waiting.delete(id);
      return toSave(newest);
    });
  waiting.set(id, { analysis, stored });
  return stored;
}

function keyOf([index, , revision]: KeptBlock): BlockKey {
  return revision === undefined ? index : [revision, index];
}

/** Saves all that is kept of an analysis, or none of it, and says which. */
export function restore({ analysis, title, blocks }: Stored): Promise<boolean> {
  return change("save", () => ({ ...toSave(analysis), title, blocks: blocks.map((kept) => [keyOf(kept), kept[1]]) }));
}

export function saveBlock(id: string, kept: KeptBlock): Promise<boolean> {
  return callStore("saveBlock", () => ({ id, key: keyOf(kept), block: kept[1] })).then(() => true, noteProblem);
}

export function renameAnalysis(id: string, title: string): Promise<boolean> {
  return change("rename", () => ({ id, title }));
}

/** What is kept under an id, just as it was written: it may be of any version, or damaged. */
export async function loadRecord(id: string): Promise<Stored | undefined> {
  const found = await callStore("load", () => ({ id }));
  if (found.analyses.length === 0) return undefined;
  const blocks = found.blocks.map(([[, key], block]): KeptBlock => (Array.isArray(key) ? [key[1], block, key[0]] : [key, block]));
  return { analysis: found.analyses[0][1] as Analysis, title: found.titles[0]?.[1] as string | undefined, blocks };
}

function countValues(value: unknown): number {
  if (typeof value !== "object" || value === null) return 1;
  if (Array.isArray(value) && typeof value[0] !== "object") return value.length;
  return Object.values(value).reduce((sum: number, part) => sum + countValues(part), 0);
}

/** A larger record would take seconds to check at each opening. It was worked out here, or checked when its file was loaded. */
const mostValuesChecked = 100_000;

async function sound(record: unknown): Promise<Stored> {
  refuseNewer(record);
  return countValues(record) > mostValuesChecked ? (record as Stored) : checked(engine, record);
}

export async function loadAnalysis(id: string): Promise<Stored | undefined> {
  const record = await loadRecord(id);
  try {
    return record && { ...record, analysis: await upgrade((await sound(record)).analysis) };
  } catch (cause) {
    if (cause instanceof TooNew) throw new Error("A newer release of Tailweight saved this analysis. Reload the page to get it.");
    if (!(cause instanceof Damaged)) throw cause;
    throw new Error(`This analysis is damaged: ${cause.message}. The others are not affected. Open its data again to redo it.`);
  }
}

/** Deletes an analysis, keeping it for a while unless it is past restoring. Says whether it is gone from the list. */
export async function deleteAnalysis(id: string): Promise<boolean> {
  const remains = await loadRecord(id)
    .then((record) => record && sound(record))
    .catch(() => undefined);
  if (!remains) return change("delete", () => ({ id }));
  const summary = { id, title: remains.title ?? remains.analysis.title, deleted: new Date().toISOString() };
  if (await change("delete", () => ({ id, summary, remains }))) return true;
  if (!(await change("delete", () => ({ id })))) return false;
  heldInTab.set(id, { summary, remains });
  return true;
}

/** Brings back a deleted analysis, and says whether it is in the list again. */
export async function undelete(id: string): Promise<boolean> {
  const held = heldInTab.get(id);
  const remains = held?.remains ?? (await callStore("load", () => ({ id }))).deleted[0]?.[1];
  if (!remains) return false;
  const isRestored = await restore(await sound(remains));
  if (held && !isRestored) heldInTab.set(id, held);
  return isRestored;
}

export function purge(id: string): Promise<boolean> {
  heldInTab.delete(id);
  return change("purge", () => ({ id }));
}

export function titleOf({ id, title }: { id: string; title: string }): string {
  return titles.value.get(id) ?? title;
}
