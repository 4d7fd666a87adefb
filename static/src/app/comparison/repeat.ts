// Works out kept analyses again at other windows, and keeps the new ones too. The question on screen is not touched.
import { signal } from "@preact/signals";
import { EngineWorker } from "../../engine/client";
import { runStudy } from "../../engine/pool";
import { count } from "../../ui/format";
import { sentence } from "../../ui/notices";
import { type Backtest, type Forecast, stamp } from "../../workspace/analysis/analysis";
import { keep, kept } from "../../workspace/history/kept";
import { fit } from "../../workspace/state/fitting";
import { changeSince } from "../../workspace/state/question";
import { backtests } from "../../workspace/studies/studies";
import { atWindow } from "./windows";

export const repeating = signal<{ text: string; share?: number; cancel: () => void } | null>(null);
/** Why the last repeat lacks some windows. */
export const refusals = signal<string[]>([]);

const worker = new EngineWorker();

async function workOut(asked: Forecast | Backtest, signal: AbortSignal, onShare: (share: number) => void): Promise<object> {
  if (asked.kind === "forecast") return fit(asked, worker);
  const blocks = new Map();
  let total = 1;
  return runStudy("Backtest", backtests.requestFor(asked), {
    signal,
    blocks,
    onPlan: (plan) => (total = plan.blocks),
    onBlock: () => onShare(blocks.size / total),
  });
}

export async function repeatAt(windows: number[], originals: (Forecast | Backtest)[]): Promise<void> {
  const running = new AbortController();
  const cancel = (): void => {
    running.abort();
    worker.stop();
  };
  refusals.value = [];
  for (const [original, window] of originals.flatMap((analysis) => windows.map((size) => [analysis, size] as const))) {
    const asked = atWindow(original, window);
    const isAnswer = (other?: { kind: string } & typeof original): boolean =>
      other?.kind === asked.kind && !!other.result && !changeSince(atWindow(other), asked);
    if (running.signal.aborted) break;
    const text = `The ${asked.kind} with a window of ${count(window)}`;
    if (kept.value.some(({ analysis }) => isAnswer(analysis as typeof original))) {
      refusals.value = [...refusals.value, `${text} is already in the table.`];
      continue;
    }
    repeating.value = { text, cancel };
    try {
      const result = await workOut(asked, running.signal, (share) => (repeating.value = { text, share, cancel }));
      keep({ ...asked, ...stamp(undefined, asked.version), result } as typeof original);
    } catch (error) {
      if (!running.signal.aborted) refusals.value = [...refusals.value, `${text} was left out. ${sentence(error)}`];
    }
  }
  repeating.value = null;
}
