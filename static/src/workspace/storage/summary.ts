import { counted, date, figure, level } from "../../ui/format";
import type { Analysis, SharedSettings } from "../analysis/analysis";

/** What the list shows of an analysis, stored apart so that listing loads no data. */
export interface Summary {
  id: string;
  kind: Analysis["kind"];
  title: string;
  updated: string;
  detail: string;
  /** What else tells it from others of the same data. */
  facts?: string[];
}

function detail(analysis: Analysis): string {
  if (!analysis.result) return "Unfinished";
  switch (analysis.kind) {
    case "forecast": {
      const [model] = analysis.result.models;
      return `${level(1 - analysis.result.alpha)} VaR ${figure(model.var)}%, ES ${figure(model.es)}%`;
    }
    case "backtest":
    case "judge": {
      const [{ models, returns }] = analysis.result.series;
      const failed = models.filter((model) => model.finding?.outcome === "failed").length;
      return `${counted(models.length, "model")}, ${counted(returns.length, "forecast")}${failed > 0 ? `, ${failed} failed` : ""}`;
    }
    case "simulation":
      return `${counted(analysis.result.reps, "series", "series")} of ${counted(analysis.result.options.n ?? 0, "day")}`;
  }
}

function facts(analysis: Analysis): string[] {
  if (analysis.kind === "simulation") return [];
  const { horizon, alpha } = analysis.settings as SharedSettings;
  const steps = horizon && counted(horizon, analysis.sources[0].reading.period);
  if (analysis.kind !== "forecast") return [alpha && level(1 - alpha), steps].filter(Boolean) as string[];
  const { before } = analysis.settings;
  return [analysis.result.models[0].name, steps, before && `for ${date(before)}`].filter(Boolean) as string[];
}

export function summarise(analysis: Analysis): Summary {
  const { id, kind, title, updated } = analysis;
  return { id, kind, title, updated, detail: detail(analysis), facts: facts(analysis) };
}
