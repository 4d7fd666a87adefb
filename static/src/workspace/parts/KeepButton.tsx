import type { JSX } from "preact";
import { finishTyping, refusedField } from "../../ui/Fields";
import { announce } from "../../ui/notices";
import type { Analysis, AnalysisRequest, Backtest, BacktestOptions } from "../analysis/analysis";
import { keep, keepForecast, kept } from "../history/kept";
import { changeSince } from "../state/question";
import { view } from "../state/route";
import { comparedIds, removeRows } from "../storage/compared";
import { backtests, startBacktest } from "../studies/studies";

/** Keeps the answer to what the controls ask. An outdated backtest is run again for that. */
export function KeepButton({ analysis, asked }: { analysis: Analysis; asked?: AnalysisRequest }): JSX.Element | null {
  if (analysis.kind === "simulation" || view.value !== analysis.kind) return null;
  const isOutdated = !!asked && !!changeSince(analysis, asked);
  const isChosen = analysis.result ? kept.value.some(({ id }) => id === analysis.id) : comparedIds.value.includes(analysis.id);
  const isKept = isChosen && !isOutdated;
  const toggle = (event: MouseEvent): void => {
    // The second click of a double-click would undo the first.
    if (event.detail > 1) return;
    const refused = refusedField();
    if (refused) announce(`Nothing was kept, because ${refused}`);
    else if (isKept) removeRows([analysis.id], "This analysis was");
    else if (analysis.kind === "forecast") keepForecast();
    else if (!isOutdated) keep(analysis);
    else {
      startBacktest(asked as AnalysisRequest<BacktestOptions>);
      keep(backtests.current.value as Backtest);
    }
  };
  return (
    <button type="button" class="quiet keep" aria-pressed={isKept} onPointerDown={finishTyping} onClick={toggle}>
      Keep for comparison
    </button>
  );
}
