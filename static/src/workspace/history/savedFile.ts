// The saved file: {format: "tailweight", version, analyses: [{analysis, title?, blocks: [[index, block]]}]}.

import { download } from "../../ui/download";
import { counted } from "../../ui/format";
import { announce } from "../../ui/notices";
import { type Analysis, analysisVersion, newId } from "../analysis/analysis";
import { goTo } from "../state/route";
import { loadAnalysis, restore, type Stored, titleOf, titles } from "../storage/store";
import { summarise } from "../storage/summary";
import { present } from "./open";

const format = "tailweight";
const fileVersion = 1;

interface Entry {
  analysis: Analysis;
  title?: string;
  blocks: [number, unknown][];
}

export function saveToFile(name: string, all: Stored[]): void {
  const analyses = all.map(({ blocks, ...rest }): Entry => ({ ...rest, blocks: [...blocks] }));
  download(`${name}.tailweight.json`, JSON.stringify({ format, version: fileVersion, analyses }));
}

export function saveOne(analysis: Analysis): void {
  saveToFile(titleOf(analysis), [{ analysis, title: titles.value.get(analysis.id), blocks: new Map() }]);
}

export async function isSavedFile(file: File): Promise<boolean> {
  const start = await file
    .slice(0, 200)
    .text()
    .catch(() => "");
  return /^\s*\{\s*"format"\s*:\s*"tailweight"/.test(start) || file.name.endsWith(".tailweight.json");
}

/** Throws unless the entry has what the list and the views read first. */
function checked({ analysis, title, blocks }: Entry): Stored {
  const { id, kind, updated, settings, sources, result } = analysis;
  const texts = [id, updated, analysis.title, title ?? "", ...sources.flatMap((s) => [s.name, s.data, s.reading.column])];
  const complete = {
    forecast: sources.length === 1 && !!result,
    backtest: sources.length > 0,
    simulation: true,
  }[kind];
  const hasModels = kind === "simulation" || Array.isArray(analysis.settings.models);
  if (complete !== true || !settings || !hasModels || texts.some((text) => typeof text !== "string")) throw new TypeError();
  summarise(analysis);
  return { analysis, title, blocks: new Map(blocks) };
}

async function parse(file: File): Promise<Stored[]> {
  try {
    const { version, analyses }: { version: number; analyses: Entry[] } = JSON.parse(await file.text());
    const newer = version > fileVersion || analyses.some(({ analysis }) => analysis.version > analysisVersion);
    if (!newer) return analyses.map(checked);
  } catch (cause) {
    throw new Error(`${file.name} is damaged or cut off, so nothing was loaded from it. Ask for the file again.`, { cause });
  }
  throw new Error(
    `${file.name} was saved by a newer release of Tailweight. Reload the page to get it, then load the file again.`,
  );
}

/** Adds a file's analyses to the history, overwriting none, and opens the first. */
export async function loadSavedFile(file: File): Promise<void> {
  const all = await parse(file);
  let added = 0;
  for (const stored of all) {
    const known = await loadAnalysis(stored.analysis.id).catch(() => undefined);
    if (known?.analysis.updated === stored.analysis.updated) continue;
    if (known) stored.analysis.id = newId();
    if (await restore(stored)) added++;
  }
  if (all.length > 0) {
    const [first] = all;
    await present({ ...first, analysis: { ...first.analysis, title: first.title ?? first.analysis.title } });
    goTo(first.analysis.kind);
  }
  announce(`The file holds ${counted(all.length, "analysis", "analyses")}; ${added} added to the history.`);
}
