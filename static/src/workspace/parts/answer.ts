// Each kind's answer to the settings on screen. It is taken from the state, so it does not matter which view is shown by then.
import { computed, type ReadonlySignal } from "@preact/signals";
import { NoAnswer, refuseIf, settleFields, stillWorking } from "../../ui/takeAnswer";
import { until } from "../../ui/task";
import type { Analysis, AnalysisRequest } from "../analysis/analysis";
import { kinds } from "../analysis/kind";
import { saveAll } from "../history/savedFile";
import { isWorking, openingTask } from "../state/fitting";
import { isOutdated, settleForecast } from "../state/forecast";
import { changeSince } from "../state/question";
import { view } from "../state/route";
import { judged, judgingTask } from "../studies/judged";
import { askedLike, askedSimulation, backtests, simulations } from "../studies/studies";

const unanswered = "these settings have no answer.";

function whyOutdated(answer: Analysis, asked: AnalysisRequest): string | undefined {
  const change = changeSince(answer, asked);
  return (
    change && `this result is from before the ${change} changed. Run the ${answer.kind} again, or open this one from History.`
  );
}

/** Why the analysis that is shown is not the answer to the settings. */
export const whyNoAnswer: Record<Analysis["kind"], ReadonlySignal<string | false | undefined>> = {
  forecast: computed(() => {
    if (!isOutdated.value) return openingTask.isRunning.value && stillWorking;
    return isWorking.value ? stillWorking : unanswered;
  }),
  backtest: computed(() => !!backtests.current.value && whyOutdated(backtests.current.value, askedLike(backtests.current.value))),
  simulation: computed(() => !!simulations.current.value && whyOutdated(simulations.current.value, askedSimulation.value)),
  judge: computed(() => judgingTask.isRunning.value && stillWorking),
};

async function settleJudging(): Promise<void> {
  if (!judgingTask.isRunning.value) return;
  const before = judged.value;
  await until(() => !judgingTask.isRunning.value);
  refuseIf(judged.value === before && unanswered);
}

/** Waits for an answer that follows the settings by itself. It fails with NoAnswer if there is none. */
export async function answerOf<Kind extends Analysis["kind"]>(kind: Kind): Promise<Extract<Analysis, { kind: Kind }>> {
  if (kind === "forecast") await settleForecast();
  if (kind === "judge") await settleJudging();
  refuseIf(whyNoAnswer[kind].value);
  return kinds[kind].current.value as Extract<Analysis, { kind: Kind }>;
}

/** Saves the history with the answer to the settings on screen. The rest is worth saving without it, so then it only says why. */
export async function saveAllWithAnswer(): Promise<void> {
  const shown = Object.entries(kinds).find(([name]) => name === view.value)?.[1].current.value;
  try {
    settleFields();
    // A forecast may still be on its way from another view.
    await settleForecast();
    if (shown) await answerOf(shown.kind);
  } catch (error) {
    if (!(error instanceof NoAnswer)) throw error;
    return saveAll(`The file has no answer to the settings on screen, because ${error.message}`);
  }
  return saveAll();
}
