import { signal } from "@preact/signals";
import { EngineWorker } from "../../engine/client";
import { messageOf } from "../../ui/notices";
import type { Analysis } from "../analysis/analysis";
import { type Summary, summarise } from "./summary";

/** All that is kept of one analysis. */
export interface Stored {
  analysis: Analysis;
  /** The name that the user gave it. */
  title?: string;
  blocks: Map<number, unknown>;
}

export const summaries = signal<Summary[]>([]);
export const titles = signal(new Map<string, string>());
/** Why nothing is being saved, or null while all is well. */
export const storageProblem = signal<string | null>(null);

/** The store passes the page's own records through, so their types are written here and not generated. */
interface StoreOperations {
  list: { request: object; answer: { summaries: [string, Summary][]; titles: [string, string][] } };
  load: {
    request: { id: string };
    answer: { analyses: [string, Analysis][]; titles: [string, string][]; blocks: [[string, number], unknown][] };
  };
  save: { request: { id: string; analysis: Analysis; summary: Summary }; answer: null };
  saveBlock: { request: { id: string; index: number; block: unknown }; answer: null };
  rename: { request: { id: string; title: string }; answer: null };
  delete: { request: { id: string }; answer: null };
}

// Nothing ever terminates this worker, so no write is cut short by a cancel.
const worker = new EngineWorker<StoreOperations>();
const otherTabs = new BroadcastChannel("tailweight history");
otherTabs.onmessage = refreshHistory;

let queue: Promise<unknown> = Promise.resolve();

/** Keeps operations in the order asked, each of which opens its own connection. */
function inOrder<Name extends keyof StoreOperations>(
  operation: Name,
  request: () => StoreOperations[Name]["request"],
): Promise<StoreOperations[Name]["answer"]> {
  const answer = queue.then(() => worker.call(operation, request()));
  queue = answer.catch(() => undefined);
  return answer;
}

function noteProblem(error: unknown): false {
  storageProblem.value = messageOf(error).replace(/\.$/, "");
  return false;
}

export async function refreshHistory(): Promise<void> {
  await inOrder("list", () => ({})).then((lists) => {
    summaries.value = lists.summaries.map(([, summary]) => summary).sort((a, b) => b.updated.localeCompare(a.updated));
    titles.value = new Map(lists.titles);
  }, noteProblem);
}

/** Makes a change that the list shows, and says whether it was stored. */
async function change<Name extends keyof StoreOperations>(
  operation: Name,
  request: () => StoreOperations[Name]["request"],
): Promise<boolean> {
  try {
    await inOrder(operation, request);
  } catch (error) {
    return noteProblem(error);
  }
  if (operation === "save") storageProblem.value = null;
  otherTabs.postMessage("changed");
  refreshHistory();
  return true;
}

const waiting = new Map<string, { analysis: Analysis; stored: Promise<boolean> }>();
let askedToPersist = false;

/** Saves an analysis. Versions of it that pile up behind a slow write give way to the newest. */
export function saveAnalysis(analysis: Analysis): Promise<boolean> {
  if (!askedToPersist) navigator.storage?.persist?.().catch(console.warn);
  askedToPersist = true;
  const { id } = analysis;
  const stored =
    waiting.get(id)?.stored ??
    change("save", () => {
      const newest = waiting.get(id)?.analysis ?? analysis;
      waiting.delete(id);
      return { id, analysis: newest, summary: summarise(newest) };
    });
  waiting.set(id, { analysis, stored });
  return stored;
}

export function saveBlock(id: string, index: number, block: unknown): Promise<boolean> {
  return inOrder("saveBlock", () => ({ id, index, block })).then(() => true, noteProblem);
}

export function renameAnalysis(id: string, title: string): Promise<boolean> {
  return change("rename", () => ({ id, title }));
}

export function deleteAnalysis(id: string): Promise<boolean> {
  return change("delete", () => ({ id }));
}

export async function loadAnalysis(id: string): Promise<Stored | undefined> {
  const found = await inOrder("load", () => ({ id }));
  if (found.analyses.length === 0) return undefined;
  const blocks = new Map(found.blocks.map(([[, index], block]) => [index, block]));
  return { analysis: found.analyses[0][1], title: found.titles[0]?.[1], blocks };
}

/** Puts back all that was kept of an analysis, and says whether all of it was stored. */
export async function restore({ analysis, title, blocks }: Stored): Promise<boolean> {
  if (!(await saveAnalysis(analysis))) return false;
  const parts = [...blocks].map(([index, block]) => saveBlock(analysis.id, index, block));
  if (title !== undefined) parts.push(renameAnalysis(analysis.id, title));
  return (await Promise.all(parts)).every(Boolean);
}

export function titleOf({ id, title }: { id: string; title: string }): string {
  return titles.value.get(id) ?? title;
}
