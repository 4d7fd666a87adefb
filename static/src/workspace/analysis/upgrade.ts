// The first release's results lack what the engine has said since. It is filled in here, so that no view need know.

import { engine } from "../../engine/scheduler";
import type { BacktestResult, Fitted, Source } from "../../engine/types";
import { type Analysis, columnOf, type Forecast } from "./analysis";
import { kinds } from "./kind";

/** Results have named their engine's revision since the second release. */
const firstRevision = 1;
const firstWordedRevision = 4;

type Finished = Analysis & { result: object };

/** That release forecast one long series in percent, one step ahead. */
export async function upgradeFit({ result, sources: [source], settings: { before } }: Forecast): Promise<Fitted> {
  const { alpha, lowest, cap, window } = result;
  const { settings, named } = await engine.call("catalog", {
    defaults: 1,
    alpha,
    models: result.models.map(({ name }) => name),
  });
  return {
    ...result,
    settings: { ...settings, lowest, cap, window: [window.n], before },
    unit: "percent",
    columns: [columnOf(source)],
    position: { step: source.reading.period, logarithmic: source.reading.kind === "prices", notes: [] },
    refused: [],
    models: result.models.map((model, i) => {
      const risk = { var: model.var, es: model.es };
      return { ...model, about: named[i], mean: 0, oneStep: risk, rootTime: risk, rule: "one-step" };
    }),
  };
}

export async function upgradeBacktest({
  result,
  sources,
}: {
  result: BacktestResult;
  sources: Source[];
}): Promise<BacktestResult> {
  const { returns, mean, quantile, lambda, ageLambda, horizon, draws } = (await engine.call("catalog", { defaults: 1 })).settings;
  return {
    ...result,
    expanding: false,
    conventions: { returns, mean, quantile, lambda, ageLambda, horizon, draws },
    series: result.series.map((series, i) => ({
      ...series,
      unit: "percent",
      step: sources[i].reading.period,
      columns: [columnOf(sources[i])],
      modelNames: series.models.map(({ name }) => name),
    })),
  };
}

/** Gives an analysis whose result has today's fields. None of its numbers changes, and its verdicts stand as they were given. */
export async function upgrade(analysis: Analysis): Promise<Analysis> {
  if (!analysis.result) return analysis;
  const kind = kinds[analysis.kind];
  const withResult = (result: unknown): Finished => ({ ...analysis, result }) as Finished;
  let finished = withResult(analysis.result);
  if (analysis.result.revision === undefined)
    finished = withResult({ ...(await kind.upgrade(finished)), revision: firstRevision });
  if (finished.result.revision >= firstWordedRevision || !kind.annotate) return finished;
  // A request that this release refuses, such as one too large for a tab, still shows its figures.
  return kind.annotate(finished).then(withResult, () => finished);
}
