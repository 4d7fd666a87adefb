import { counted, figure, level } from "../../ui/format";
import type { Analysis } from "../analysis/analysis";

/** What the list shows of an analysis, stored apart so that listing loads no data. */
export interface Summary {
  id: string;
  kind: Analysis["kind"];
  title: string;
  updated: string;
  detail: string;
}

function detail(analysis: Analysis): string {
  if (!analysis.result) return "Unfinished";
  switch (analysis.kind) {
    case "forecast": {
      const [model] = analysis.result.models;
      return `${level(analysis.result.alpha)} VaR ${figure(model.var)}%, ES ${figure(model.es)}%`;
    }
    case "backtest": {
      const [{ models, returns }] = analysis.result.series;
      return `${counted(models.length, "model")}, ${counted(returns.length, "forecast")} each`;
    }
    case "simulation":
      return `${counted(analysis.result.reps, "series", "series")} of ${counted(analysis.result.options.n ?? 0, "day")}`;
  }
}

export function summarise(analysis: Analysis): Summary {
  const { id, kind, title, updated } = analysis;
  return { id, kind, title, updated, detail: detail(analysis) };
}
