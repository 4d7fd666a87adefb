import { weightedParts } from "../../engine/catalog";
import { errands } from "../../engine/client";
import type { LinkedSource, Source } from "../../engine/types";
import { announce, problem } from "../../ui/notices";
import { type Analysis, type Backtest, type ForecastSettings, type Simulation, stamp } from "../analysis/analysis";
import { present } from "../history/open";
import { sampleSource } from "../sources/samples";
import { defaultSettings, openWithSettings } from "../state/forecast";
import { goTo } from "../state/route";
import { adopt } from "../state/workspace";
import { loadAnalysis, titleOf } from "../storage/store";
import { backtests } from "../studies/backtests";
import { simulations } from "../studies/simulations";

type Linked = Pick<Analysis, "id" | "kind" | "title" | "sources"> & { settings: Record<string, unknown> };

/** Browsers open addresses of up to about this length. */
const longestFragment = 1_000_000;

export async function makeLink(analysis: Analysis): Promise<string> {
  const { kind, settings } = analysis;
  const sources = analysis.sources.map(({ name, sample, data }) => (sample ? { name, sample } : { name, data }) as LinkedSource);
  const fragment = await errands.call("encodeLink", { id: "", kind, title: titleOf(analysis), settings, sources });
  if (fragment.length > longestFragment) {
    throw new Error("This data is too large for a link that a browser would open. Use Save file, and send that.");
  }
  return `${location.href.split(/[?#]/)[0]}#${fragment}`;
}

// Work is counted in returns fitted at one level. This much takes a second or two.
const workWithoutAsking = 10_000_000;
// A fit from nothing costs about this many daily refits.
const coldFit = 10;

function levelsOf(model: string): number {
  return weightedParts(model)?.grid ?? 3;
}

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

async function backtestWork(analysis: Backtest): Promise<number> {
  const { models, series } = await errands.call("planBacktest", backtests.requestFor(analysis));
  const { refit = 1, resamples = 5000 } = analysis.settings;
  const fitting = sum(
    series.map(({ window, returns }) => window * Math.max(coldFit, (returns.length / refit) * Math.min(refit, coldFit))),
  );
  const judging = sum(series.map(({ returns }) => returns.length * resamples)) / 100;
  return (fitting + judging) * sum(models.map(levelsOf));
}

async function simulationWork(analysis: Simulation): Promise<number> {
  await errands.call("planSimulation", analysis.settings);
  const { reps = 1000, n = 1900, burnIn = 1000, grid = [3], lowest = [0] } = analysis.settings;
  return reps * (burnIn + coldFit * n * sum(grid) * lowest.length);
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

function openForecast({ id, title, settings, sources }: Linked): Promise<void> | undefined {
  if (sources.length === 0) throw new Error("This link holds no data to forecast. Ask its sender for a new link.");
  const position = Number(settings.position) || undefined;
  const given: ForecastSettings = { ...defaultSettings, ...withArrays(settings, { models: String }), position };
  const open = (): Promise<void> => openWithSettings(sources, { id, title, settings: given });
  const window = Math.min(Number(given.window ?? 2000), sources[0].reading.n);
  if (coldFit * window * levelsOf(given.models[0]) <= workWithoutAsking) return open();
  announce(`“${title}” is a large fit that may take a while.`, { label: "Fit it", run: open });
  return undefined;
}

/** Opens a shared link. What it leads to is saved under one id, so opening it again adds nothing. */
export async function openLink(fragment: string): Promise<void> {
  const linked = (await errands.call("decodeLink", fragment)) as Linked;
  const { id, kind, title, settings } = linked;
  problem.value = null;
  const stored = await loadAnalysis(id).catch(() => undefined);
  if (stored) {
    await present(stored);
    goTo(kind);
    return;
  }
  const sources = await Promise.all(
    linked.sources.map(
      async (source): Promise<Source> =>
        source.sample ? { ...(await sampleSource(errands, source.sample)), name: source.name } : source,
    ),
  );
  if (kind === "forecast") return openForecast({ ...linked, sources });

  if (kind === "backtest") {
    const given = { models: defaultSettings.models, ...withArrays(settings, { models: String, window: Number }) };
    const analysis: Backtest = { ...stamp(id), kind, title, settings: given, sources };
    const work = await backtestWork(analysis);
    adopt(analysis);
    backtests.offer(analysis, work <= workWithoutAsking);
  } else {
    const analysis: Simulation = {
      ...stamp(id),
      kind,
      title,
      settings: withArrays(settings, { grid: Number, lowest: Number }),
      sources,
    };
    simulations.offer(analysis, (await simulationWork(analysis)) <= workWithoutAsking);
  }
  goTo(kind);
}
