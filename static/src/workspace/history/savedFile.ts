// The saved file, version 4:
//
//   {format: "tailweight", version, analyses: [entry], setAside?: [entry]}
//   entry: {analysis, title?, blocks: [[index, block, revision?]]}
//
// One bad entry in `analyses` refuses the whole file. `setAside` carries, just as they were stored, the records that the
// writer found damaged or too new; a reader takes those that it can. Version 1 has no `setAside` and no revisions.
// A file holds no analysis of a later version than its own.

import { engineFor } from "../../engine/scheduler";
import { download } from "../../ui/download";
import { counted } from "../../ui/format";
import { announce } from "../../ui/notices";
import { type Run, Task } from "../../ui/task";
import { type Analysis, newId } from "../analysis/analysis";
import { studyOf } from "../analysis/kind";
import { checked, Damaged, type Stored, TooNew } from "../analysis/records";
import { upgrade } from "../analysis/upgrade";
import { loadRecord, refreshHistory, restore, summaries, titleOf, titles, unreadable } from "../storage/store";
import { saveAllNow } from "../storage/unsaved";
import { present } from "./open";

const format = "tailweight";
const fileVersion = 4;

interface Contents {
  analyses: unknown[];
  setAside?: unknown[];
}

function write(name: string, contents: Contents): void {
  download(`${name}.tailweight.json`, JSON.stringify({ format, version: fileVersion, ...contents }));
}

export function saveOne(analysis: Analysis): void {
  const blocks = studyOf(analysis.id)?.keptBlocks() ?? [];
  write(titleOf(analysis), { analyses: [{ analysis, title: titles.value.get(analysis.id), blocks }] });
}

/** Saves the whole history. `remark` says what the file lacks. */
export function saveAll(remark?: string): Promise<void> {
  return new Task("saving").run("Saving the history", async ({ signal, onProgress }) => {
    await saveAllNow();
    await refreshHistory();
    const ids = [...summaries.value, ...unreadable.value].map(({ id }) => id);
    const [analyses, setAside]: Stored[][] = [[], []];
    for (const [i, id] of ids.entries()) {
      onProgress(i / ids.length);
      const record = await loadRecord(id).catch(() => undefined);
      const isSound = await checked(engineFor("long", { signal }), record).then(Boolean, () => false);
      signal.throwIfAborted();
      if (record) (isSound ? analyses : setAside).push(record);
    }
    write("history", setAside.length > 0 ? { analyses, setAside } : { analyses });
    const lost = ids.length - analyses.length - setAside.length;
    const remarks = [
      remark,
      setAside.length > 0 && `The file also carries ${counted(setAside.length, "record")} too new or too damaged to open here.`,
      lost > 0 && `The browser could not read ${counted(lost, "record")}.`,
    ].filter(Boolean);
    if (remarks.length > 0) announce(`Saved ${counted(analyses.length, "analysis", "analyses")}. ${remarks.join(" ")}`);
  });
}

export async function isSavedFile(file: File): Promise<boolean> {
  const start = await file
    .slice(0, 200)
    .text()
    .catch(() => "");
  return /^\s*\{\s*"format"\s*:\s*"tailweight"/.test(start) || file.name.endsWith(".tailweight.json");
}

/** The analyses in a file, each checked whole, and how many records that were set aside still can't be opened. */
async function read(file: File, { signal, onProgress }: Run): Promise<{ all: Stored[]; skipped: number }> {
  const all: Stored[] = [];
  let contents: Contents & { version: number };
  try {
    contents = JSON.parse(await file.text());
    if (contents.version > fileVersion) throw new TooNew();
    if (typeof contents.version !== "number" || ![contents.analyses, contents.setAside ?? []].every(Array.isArray))
      throw new SyntaxError();
  } catch (cause) {
    throw refusal(file, cause);
  }
  const { analyses, setAside = [] } = contents;
  const engine = engineFor("long", { signal });
  for (const [i, entry] of analyses.entries()) {
    onProgress(i / analyses.length);
    all.push(await checked(engine, entry).catch((cause) => Promise.reject(refusal(file, cause, i + 1))));
  }
  for (const entry of setAside) {
    const stored = await checked(engine, entry).catch(() => undefined);
    if (stored) all.push(stored);
  }
  signal.throwIfAborted();
  return { all, skipped: analyses.length + setAside.length - all.length };
}

function refusal({ name }: File, cause: unknown, place?: number): unknown {
  if (cause instanceof TooNew) {
    return new Error(`${name} was saved by a newer release of Tailweight. Reload the page to get it, then load the file again.`);
  }
  if (place && !(cause instanceof Damaged)) return cause;
  const fault = cause instanceof Damaged ? `damaged in analysis ${place} (${cause.message})` : "damaged or cut off";
  return new Error(`${name} is ${fault}, so nothing was loaded from it. Ask for the file again.`, { cause });
}

/** Adds a file's analyses to the history, overwriting none, and opens the first. */
export async function loadSavedFile(file: File): Promise<void> {
  const { all, skipped } = await new Task("loading").run(`Checking ${file.name}`, (run) => read(file, run));
  let added = 0;
  for (const stored of all) {
    const known = await loadRecord(stored.analysis.id).catch(() => undefined);
    if (known && known.analysis?.updated === stored.analysis.updated) {
      // The same study may have got further elsewhere.
      if (stored.blocks.length > 0) await restore({ ...stored, title: known.title });
      continue;
    }
    if (known) stored.analysis.id = newId();
    if (await restore(stored)) added++;
  }
  if (all.length > 0) {
    const [first] = all;
    const title = first.title ?? first.analysis.title;
    await present(async () => ({ ...first, analysis: { ...(await upgrade(first.analysis)), title } }));
  }
  const rest = skipped > 0 ? ` It also carries ${counted(skipped, "record")} too new or too damaged to open here.` : "";
  announce(`The file holds ${counted(all.length, "analysis", "analyses")}; ${added} added to the history.${rest}`);
}
