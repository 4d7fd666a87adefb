import type { JSX } from "preact";
import { finishTyping } from "../../ui/Fields";
import type { Analysis, AnalysisRequest, Backtest, BacktestOptions } from "../analysis/analysis";
import { keep, keepForecast, kept } from "../history/kept";
import { changeSince } from "../state/question";
import { view } from "../state/route";
import { comparedIds, setCompared } from "../storage/compared";
import { backtests, startBacktest } from "../studies/studies";

/** Keeps the answer to what the controls ask. An outdated backtest is run again for that. */
export function KeepButton({ analysis, asked }: { analysis: Analysis; asked?: AnalysisRequest }): JSX.Element | null {
  if (analysis.kind === "simulation" || view.value !== analysis.kind) return null;
  const isOutdated = !!asked && !!changeSince(analysis, asked);
  const isChosen = analysis.result ? kept.value.some(({ id }) => id === analysis.id) : comparedIds.value.includes(analysis.id);
  const isKept = isChosen && !isOutdated;
  const toggle = (): void => {
    finishTyping();
    if (isKept) setCompared([analysis.id], false);
    else if (analysis.kind === "forecast") keepForecast();
    else if (!isOutdated) keep(analysis);
    else {
      startBacktest(asked as AnalysisRequest<BacktestOptions>);
      keep(backtests.current.value as Backtest);
    }
  };
  return (
    <button type="button" class="quiet keep" aria-pressed={isKept} onClick={toggle}>
      Keep for comparison
    </button>
  );
}
