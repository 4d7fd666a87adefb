import { catalog } from "../../engine/catalog";
import { inputOf } from "../../engine/client";
import { engine } from "../../engine/scheduler";
import type { Fitted } from "../../engine/types";
import type { AnalysisRequest, BacktestOptions, ForecastSettings } from "../analysis/analysis";
import { forItsModels, hasRanges } from "../state/modelOptions";

type Asked = AnalysisRequest & { kind: string; result?: unknown };

/** True if WQ-Range is among an analysis' models, by name or as auto's choice. Where that is open, it may be. */
export async function usesRanges({ kind, version, sources, settings, result }: Asked): Promise<boolean> {
  const { models = [], compare = [], weights } = settings as Partial<ForecastSettings>;
  if (!sources.some((source) => hasRanges([source], weights))) return false;
  const { auto, groups } = catalog;
  if (kind === "backtest") {
    // An unfinished backtest has no result to tell by, but auto has chosen by the time of the plan.
    const options = forItsModels({ ...(settings as BacktestOptions), defaults: version });
    const plan = await engine.call("planBacktest", { inputs: sources.map(inputOf), options });
    return models.includes(groups.rangeModel) || plan.series.some((series) => series.auto?.model === groups.rangeModel);
  }
  // Compare asks at other levels, where auto may choose otherwise.
  if ([...models, ...compare].includes(groups.rangeModel) || compare.includes(auto.name)) return true;
  return models.includes(auto.name) && (!result || (result as Fitted).auto?.model === groups.rangeModel);
}
