import { catalog } from "../../engine/catalog";
import type { Engine } from "../../engine/client";
import { engine, engineFor } from "../../engine/scheduler";
import type { LinkedSource, SolveOptions, Source } from "../../engine/types";
import { chooseTab, chosenTabs } from "../../ui/Tabs";
import type { Linked } from "../analysis/kind";
import { kinds } from "../analysis/kind";
import { present } from "../history/open";
import { sampleSource } from "../sources/samples";
import { exercise, exerciseOf } from "../state/exercise";
import { opening } from "../state/opening";
import { goTo, view } from "../state/route";
import { loadAnalysis, titleOf } from "../storage/store";
import { isLink, pageAddress } from "./address";
import { usesRanges } from "./ranges";

/** What a link is made from. */
export type Shareable = Omit<Linked, "settings"> & { settings: object };

/** Packed data beyond this, less its dates, which may deflate to nothing, can't fit: no need to send it to the engine. */
const mostPackedBytes = 2e6;

/** A link made in the Data view opens there. Its setting `dataView` holds these choices, which are no part of the analysis. */
const dataViewTabs = ["Data", "Residuals"];

function withView(settings: object): Linked["settings"] {
  const chosen = dataViewTabs.map((label) => [label, chosenTabs.value[label] ?? ""]);
  return { ...settings, ...(view.value === "data" && { dataView: Object.fromEntries(chosen) }) };
}

export async function makeLink(analysis: Shareable, signal?: AbortSignal): Promise<string> {
  const { version, kind } = analysis;
  const settings = withView(analysis.settings);
  const own = analysis.sources.filter(({ sample }) => !sample);
  const sources = analysis.sources.map(({ name, sample, data }) => (sample ? { name, sample } : { name, data }) as LinkedSource);
  const describesRanges = view.value === "data" && chosenTabs.value.Residuals === catalog.groups.rangeModel;
  const keepsRanges = describesRanges || (await usesRanges(analysis));
  // Highs, lows and traded closes may be most of the data, so only the engine can tell what is left without them.
  const sent = own.filter(({ reading }) => !reading.lastTraded && (keepsRanges || !reading.hasRanges));
  const linked = { id: "", version, kind, title: titleOf(analysis), settings, sources, keepsRanges };
  const fragment =
    sum(sent.map(({ data, reading }) => 0.75 * data.length - 2 * reading.n)) <= mostPackedBytes &&
    (await engineFor("view", { signal }).call("encodeLink", linked));
  if (!fragment) throw new Error("This data is too large for a link that a browser would open. Use Save file, and send that.");
  return `${pageAddress()}#${fragment}`;
}

/** Problems came with version 3 of the link. */
export async function makeExerciseLink(options: SolveOptions): Promise<string> {
  const linked = { id: "", version: 3, kind: "problem", title: "", settings: { ...options }, sources: [] };
  return `${pageAddress()}#${await engine.call("encodeLink", linked)}`;
}

async function openExercise(opener: Engine, settings: SolveOptions): Promise<void> {
  exercise.value = exerciseOf((await opener.call("solve", settings)).options);
  goTo("solve");
}

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** The engine also takes a list as one value or as text, but the page's controls take only arrays. */
export function withArrays(settings: Linked["settings"], items: Record<string, (text: string) => unknown>): Linked["settings"] {
  const given = Object.entries(items).filter(([name]) => settings[name] !== undefined);
  const arrays = given.map(([name, item]) => [
    name,
    String(settings[name])
      .split(",")
      .map((text) => item(text.trim())),
  ]);
  return { ...settings, ...Object.fromEntries(arrays) };
}

/** A link may leave the models out, which then means its version's. */
export async function withModels({ version, settings }: Linked): Promise<Linked["settings"] & { models: string[] }> {
  const models = settings.models ?? (await engine.call("catalog", { defaults: version })).settings.models;
  return withArrays({ ...settings, models }, { models: String, compare: String, weights: Number, shares: Number }) as {
    models: string[];
  };
}

async function withSamples(sources: Source[]): Promise<Source[]> {
  return Promise.all(
    sources.map(async (source) => (source.sample ? { ...(await sampleSource(source.sample)), name: source.name } : source)),
  );
}

/**
 * Opens a shared link, and leaves a plain anchor to the browser.
 * What a link leads to is saved under one id, so opening it again adds nothing.
 */
export async function openLink(fragment: string): Promise<void> {
  if (!isLink(fragment)) return;
  await opening(async (run) => {
    const opener = engineFor("answer", run);
    const decoded = (await opener.call("decodeLink", fragment)) as Linked;
    const { dataView, ...settings } = decoded.settings;
    if ((decoded.kind as string) === "problem") return openExercise(opener, settings);
    const stored = await loadAnalysis(decoded.id).catch(() => undefined);
    const sources = stored ? [] : await withSamples(decoded.sources);
    run.signal.throwIfAborted();
    if (dataView) for (const label of dataViewTabs) chooseTab(label, String(Object(dataView)[label] ?? ""));
    if (stored) return present(async () => stored, dataView ? "data" : undefined);
    await kinds[decoded.kind].openLink({ ...decoded, settings, sources }, opener, dataView ? "data" : "forecast");
  });
}
