// The saved file, version 3:
//
//   {format: "tailweight", version, analyses: [entry], setAside?: [entry]}
//   entry: {analysis, title?, blocks: [[index, block, revision?]]}
//
// One bad entry in `analyses` refuses the whole file. `setAside` carries, just as they were stored, the records that the
// writer found damaged or too new; a reader takes those that it can. Version 1 has no `setAside` and no revisions.
// Only version 3 may hold analyses of version 3, whose series may have highs and lows.

import { EngineWorker } from "../../engine/client";
import { download } from "../../ui/download";
import { counted } from "../../ui/format";
import { announce } from "../../ui/notices";
import { type Analysis, newId } from "../analysis/analysis";
import { studyOf } from "../analysis/kind";
import { checked, Damaged, type Stored, TooNew } from "../analysis/records";
import { upgrade } from "../analysis/upgrade";
import { loadRecord, refreshHistory, restore, summaries, titleOf, titles, unreadable } from "../storage/store";
import { present } from "./open";

const format = "tailweight";
const fileVersion = 3;

interface Contents {
  analyses: unknown[];
  setAside?: unknown[];
}

/** The worker that checks ends with the work, as a large result takes much memory. */
function withChecker(work: (check: (entry: unknown) => Promise<Stored>) => Promise<void>): Promise<void> {
  const worker = new EngineWorker();
  return work((entry) => checked(worker, entry)).finally(() => worker.stop());
}

function write(name: string, contents: Contents): void {
  download(`${name}.tailweight.json`, JSON.stringify({ format, version: fileVersion, ...contents }));
}

export function saveOne(analysis: Analysis): void {
  const blocks = studyOf(analysis.id)?.keptBlocks() ?? [];
  write(titleOf(analysis), { analyses: [{ analysis, title: titles.value.get(analysis.id), blocks }] });
}

export async function saveAll(): Promise<void> {
  await refreshHistory();
  const ids = [...summaries.value, ...unreadable.value].map(({ id }) => id);
  const [analyses, setAside]: Stored[][] = [[], []];
  await withChecker(async (check) => {
    for (const id of ids) {
      const record = await loadRecord(id).catch(() => undefined);
      const isSound = await check(record).then(Boolean, () => false);
      if (record) (isSound ? analyses : setAside).push(record);
    }
  });
  write("history", setAside.length > 0 ? { analyses, setAside } : { analyses });
  if (analyses.length === ids.length) return;
  const lost = ids.length - analyses.length - setAside.length;
  announce(
    [
      `Saved ${counted(analyses.length, "analysis", "analyses")}.`,
      setAside.length > 0 && `The file also carries ${counted(setAside.length, "record")} too new or too damaged to open here.`,
      lost > 0 && `The browser could not read ${counted(lost, "record")}.`,
    ]
      .filter(Boolean)
      .join(" "),
  );
}

export async function isSavedFile(file: File): Promise<boolean> {
  const start = await file
    .slice(0, 200)
    .text()
    .catch(() => "");
  return /^\s*\{\s*"format"\s*:\s*"tailweight"/.test(start) || file.name.endsWith(".tailweight.json");
}

/** The analyses in a file, each checked whole, and how many records that were set aside still can't be opened. */
async function read(file: File): Promise<{ all: Stored[]; skipped: number }> {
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
  await withChecker(async (check) => {
    for (const [i, entry] of analyses.entries()) {
      all.push(await check(entry).catch((cause) => Promise.reject(refusal(file, cause, i + 1))));
    }
    for (const entry of setAside) {
      const stored = await check(entry).catch(() => undefined);
      if (stored) all.push(stored);
    }
  });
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
  const { all, skipped } = await read(file);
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
