import { errands } from "../../engine/client";
import type { LinkedSource, Source } from "../../engine/types";
import { announce, problem } from "../../ui/notices";
import { chooseTab, chosenTabs } from "../../ui/Tabs";
import { type Analysis, type Backtest, type ForecastSettings, type Simulation, stamp } from "../analysis/analysis";
import { present } from "../history/open";
import { sampleSource } from "../sources/samples";
import { openWithSettings, requestFor } from "../state/forecast";
import { goTo, view } from "../state/route";
import { adopt } from "../state/workspace";
import { loadAnalysis, titleOf } from "../storage/store";
import { backtests } from "../studies/backtests";
import { openJudged } from "../studies/judged";
import { simulations } from "../studies/simulations";
import { isLink, pageAddress } from "./address";

type Linked = Pick<Analysis, "id" | "version" | "kind" | "title" | "sources"> & { settings: Record<string, unknown> };

/** Packed data beyond this, less its dates, which may deflate to nothing, can't fit: no need to send it to the engine. */
const mostPackedBytes = 2e6;

/** A link made in the Data view opens there. Its setting `dataView` holds these choices, which are no part of the analysis. */
const dataViewTabs = ["Data", "Residuals"];

function withView(settings: object): Linked["settings"] {
  const chosen = dataViewTabs.map((label) => [label, chosenTabs.value[label] ?? ""]);
  return { ...settings, ...(view.value === "data" && { dataView: Object.fromEntries(chosen) }) };
}

function showDataView(chosen: Record<string, unknown>): void {
  for (const label of dataViewTabs) chooseTab(label, String(chosen[label] ?? ""));
  goTo("data");
}

export async function makeLink(analysis: Analysis): Promise<string> {
  const { version, kind } = analysis;
  const settings = withView(analysis.settings);
  const own = analysis.sources.filter(({ sample }) => !sample);
  const sources = analysis.sources.map(({ name, sample, data }) => (sample ? { name, sample } : { name, data }) as LinkedSource);
  const fragment =
    sum(own.map(({ data, reading }) => 0.75 * data.length - 2 * reading.n)) <= mostPackedBytes &&
    (await errands.call("encodeLink", { id: "", version, kind, title: titleOf(analysis), settings, sources }));
  if (!fragment) throw new Error("This data is too large for a link that a browser would open. Use Save file, and send that.");
  return `${pageAddress()}#${fragment}`;
}

/** A link to more work than this, in seconds, waits for a click. */
const workWithoutAsking = 2;

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** The engine also takes a list as one value or as text, but the page's controls take only arrays. */
function withArrays(settings: Linked["settings"], items: Record<string, (text: string) => unknown>): Linked["settings"] {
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
async function withModels({ version, settings }: Linked): Promise<Linked["settings"] & { models: string[] }> {
  const models = settings.models ?? (await errands.call("catalog", { defaults: version })).settings.models;
  return withArrays({ ...settings, models }, { models: String, compare: String, weights: Number }) as { models: string[] };
}

async function openForecast(linked: Linked): Promise<void> {
  const { id, version, title, sources } = linked;
  if (sources.length === 0) throw new Error("This link holds no data to forecast. Ask its sender for a new link.");
  const settings: ForecastSettings = { ...(await withModels(linked)), position: Number(linked.settings.position) || undefined };
  const open = (): Promise<void> => openWithSettings(sources, { id, version, title, settings });
  const work = await errands.call("fitWork", requestFor({ sources, settings, version }));
  if (work <= workWithoutAsking) return open();
  announce(`“${title}” is a large fit that may take a while.`, { label: "Fit it", run: open });
}

async function openBacktest(linked: Linked): Promise<void> {
  const { id, version, title, sources } = linked;
  const settings = withArrays(await withModels(linked), { window: Number }) as { models: string[] };
  const analysis: Backtest = { ...stamp(id, version), kind: "backtest", title, settings, sources };
  const { work } = await errands.call("planBacktest", backtests.requestFor(analysis));
  adopt(analysis);
  backtests.offer(analysis, work <= workWithoutAsking);
}

async function openSimulation({ id, version, title, sources, ...linked }: Linked): Promise<void> {
  const settings = withArrays(linked.settings, { grid: Number, lowest: Number });
  const analysis: Simulation = { ...stamp(id, version), kind: "simulation", title, settings, sources };
  const { work } = await errands.call("planSimulation", settings);
  simulations.offer(analysis, work <= workWithoutAsking);
}

const openers: Record<Analysis["kind"], (linked: Linked) => Promise<void>> = {
  forecast: openForecast,
  backtest: openBacktest,
  judge: openJudged,
  simulation: openSimulation,
};

async function withSamples(sources: Source[]): Promise<Source[]> {
  return Promise.all(
    sources.map(async (source) =>
      source.sample ? { ...(await sampleSource(errands, source.sample)), name: source.name } : source,
    ),
  );
}

/**
 * Opens a shared link, and leaves a plain anchor to the browser.
 * What a link leads to is saved under one id, so opening it again adds nothing.
 */
export async function openLink(fragment: string): Promise<void> {
  if (!isLink(fragment)) return;
  const decoded = (await errands.call("decodeLink", fragment)) as Linked;
  const { dataView, ...settings } = decoded.settings;
  const linked = { ...decoded, settings };
  problem.value = null;
  const stored = await loadAnalysis(linked.id).catch(() => undefined);
  if (stored) await present(stored);
  else await openers[linked.kind]({ ...linked, sources: await withSamples(linked.sources) });
  if (dataView && linked.kind === "forecast") showDataView(dataView as Record<string, unknown>);
  else goTo(linked.kind);
}
