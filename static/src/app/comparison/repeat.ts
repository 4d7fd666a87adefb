// Works out kept analyses again at other windows, and keeps the new ones too. The question on screen is not touched.
import { effect, signal } from "@preact/signals";
import { runStudy } from "../../engine/pool";
import { engineFor } from "../../engine/scheduler";
import { count } from "../../ui/format";
import { sentence, showError } from "../../ui/notices";
import { type Run, Task } from "../../ui/task";
import { type Backtest, type Forecast, stamp } from "../../workspace/analysis/analysis";
import { keep, kept } from "../../workspace/history/kept";
import { fit } from "../../workspace/state/fitting";
import { changeSince } from "../../workspace/state/question";
import { comparedIds } from "../../workspace/storage/compared";
import { backtests } from "../../workspace/studies/studies";
import { atWindow } from "./windows";

export const repeating = new Task();
/** Why the last repeat lacks some windows. */
export const refusals = signal<string[]>([]);

type Original = Forecast | Backtest;

async function workOut(asked: Original, run: Run): Promise<object> {
  if (asked.kind === "forecast") return fit(asked, engineFor("long", run));
  const blocks = new Map();
  let total = 1;
  return runStudy("Backtest", backtests.requestFor(asked), {
    signal: run.signal,
    blocks,
    onPlan: (plan) => (total = plan.blocks),
    onBlock: () => run.onProgress(blocks.size / total),
  });
}

function isKept({ id }: Original): boolean {
  return comparedIds.value.includes(id);
}

async function addRow(original: Original, window: number, { signal, onProgress }: Run): Promise<void> {
  const asked = atWindow(original, window);
  const isAnswer = (other?: Original): boolean =>
    other?.kind === asked.kind && !!other.result && !changeSince(atWindow(other), asked);
  const text = `The ${asked.kind} with a window of ${count(window)}`;
  if (kept.value.some(({ analysis }) => isAnswer(analysis as Original))) {
    refusals.value = [...refusals.value, `${text} is already in the table.`];
    return;
  }
  const run: Run = { signal, onProgress: (share) => onProgress(share, `${text}…`) };
  run.onProgress();
  try {
    const result = await workOut(asked, run);
    if (isKept(original)) keep({ ...asked, ...stamp(undefined, asked.version), result } as Original);
  } catch (error) {
    signal.throwIfAborted();
    refusals.value = [...refusals.value, `${text} was left out. ${sentence(error)}`];
  }
}

/** A row that is removed meanwhile is repeated no further. */
export async function repeatAt(windows: number[], originals: Original[]): Promise<void> {
  refusals.value = [];
  const addRows = async (run: Run): Promise<void> => {
    for (const original of originals) {
      for (const window of windows) if (isKept(original)) await addRow(original, window, run);
    }
  };
  const stopWatching = effect(() => void (originals.some(isKept) || repeating.cancel()));
  await repeating.run("Starting…", addRows).catch(showError);
  stopWatching();
}
