import { level } from "../../ui/format";
import type { Analysis } from "../analysis/analysis";
import type { Shareable } from "../links/link";
import { titleOf } from "../storage/store";

export function bareTitle(analysis: Shareable): string {
  return titleOf(analysis).replace(/\.(csv|tsv|txt|xlsx?|json)\b/gi, "");
}

/** Names a download, without its extension, so that exports with other settings can be told apart. */
export function fileName(analysis: Analysis): string {
  const title = bareTitle(analysis);
  if (analysis.kind === "simulation" || !analysis.result) return title;
  const confidence = level(1 - analysis.result.alpha).replace("%", "");
  if (analysis.kind !== "forecast") return `${title} backtest ${confidence}`;
  const { horizon = 1 } = analysis.settings;
  return `${title} ${analysis.result.models[0].name} ${confidence}${horizon > 1 ? ` horizon ${horizon}` : ""}`;
}
