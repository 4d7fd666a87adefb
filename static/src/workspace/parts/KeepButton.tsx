import type { JSX } from "preact";
import { takeAnswer } from "../../ui/takeAnswer";
import type { Analysis, Backtest } from "../analysis/analysis";
import { keep, kept } from "../history/kept";
import { view } from "../state/route";
import { comparedIds, removeRows } from "../storage/compared";
import { askedLike, backtests, startBacktest } from "../studies/studies";
import { answerOf, whyNoAnswer } from "./answer";

/** Keeps the answer to what the controls ask. An outdated backtest is run again for that. */
export function KeepButton({ analysis }: { analysis: Analysis }): JSX.Element | null {
  if (analysis.kind === "simulation" || view.value !== analysis.kind) return null;
  const whyNot = whyNoAnswer[analysis.kind];
  const isChosen = analysis.result ? kept.value.some(({ id }) => id === analysis.id) : comparedIds.value.includes(analysis.id);
  const toggle = async (): Promise<void> => {
    if (isChosen && !whyNot.value) removeRows([analysis.id], "This analysis was");
    else if (analysis.kind === "backtest" && whyNot.value) {
      startBacktest(askedLike(analysis));
      keep(backtests.current.value as Backtest);
    } else keep(await answerOf(analysis.kind));
  };
  // The second click of a double-click would undo the first.
  const press = ({ detail }: MouseEvent): unknown => detail > 1 || takeAnswer("kept", toggle);
  return (
    <button type="button" class="quiet keep" aria-pressed={isChosen && !whyNot.value} onClick={press}>
      Keep for comparison
    </button>
  );
}
