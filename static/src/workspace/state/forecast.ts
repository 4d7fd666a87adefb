// The forecast, which follows the question while a view can show it.

import { computed, effect, signal, untracked } from "@preact/signals";
import { Cancelled, type Engine } from "../../engine/client";
import { schedule } from "../../engine/scheduler";
import type { Fitted } from "../../engine/types";
import { showError } from "../../ui/notices";
import { refuseIf } from "../../ui/takeAnswer";
import { until } from "../../ui/task";
import { type Forecast, sizesOf, stamp, titleFor } from "../analysis/analysis";
import { saveSoon } from "../storage/unsaved";
import { fit, fittingTask, isWorking, openingTask, requestFor } from "./fitting";
import { changeSince, forecastOf, type Question, sameSeries, sameSettings } from "./question";
import { view } from "./route";
import { question } from "./workspace";

/** The latest answer. Like every analysis, it carries what it was asked. */
export const forecast = signal<Forecast | null>(null);
export const askedForecast = computed(() => forecastOf(question.value));
export const isOutdated = computed(() => !forecast.value || !!changeSince(forecast.value, askedForecast.value));

const failure = signal<{ refused: Question; error: unknown } | null>(null);
/** Why the question on screen has no answer. */
export const refusal = computed(() => (failure.value?.refused === question.value && isOutdated.value ? failure.value : null));

/** In milliseconds. A moving control is saved this often, as saving copies the whole result. */
const timeBetweenSaves = 300;
/** The first answer and its chart are drawn before they are saved. */
const timeBeforeFirstSave = 150;

export function analysisOf(answered: Question, result: Fitted): Forecast {
  const { version, sources, settings } = forecastOf(answered);
  const title = answered.title ?? titleFor(sources, sizesOf(settings));
  return { ...stamp(answered.id, version), kind: "forecast", title, settings, sources, result };
}

/** Shows a new answer, and saves it. */
export function keepAnswer(answered: Question, result: Fitted): void {
  const analysis = analysisOf(answered, result);
  saveSoon(analysis, analysis.id === forecast.value?.id ? timeBetweenSaves : timeBeforeFirstSave);
  forecast.value = analysis;
}

async function refit(worker: Engine): Promise<void> {
  const [answered, asked, shown] = [question.value, askedForecast.value, forecast.value];
  if (!isOutdated.value || asked.sources.length === 0) return;
  const isSameFit =
    shown && sameSeries(shown.sources, asked.sources) && sameSettings(requestFor(shown).options, requestFor(asked).options);
  try {
    const result = isSameFit ? shown.result : await fit(asked, worker);
    // An overtaken fit is shown only on the way to a newer one.
    if (question.value.id === answered.id && fittingTask.isRunning.value) keepAnswer(answered, result);
  } catch (error) {
    if (question.value !== answered || error instanceof Cancelled) return;
    failure.value = { refused: answered, error };
    // Another series' answer must not stand in for the one that was refused.
    if (!shown?.sources.some(({ name }) => asked.sources.some((source) => source.name === name))) forecast.value = null;
  }
}

/** Waits until the controls, as they are now, have been answered or refused. */
export async function settleForecast(): Promise<void> {
  const asked = askedForecast.value;
  const isOvertaken = (): boolean => !!changeSince(asked, askedForecast.value);
  const isSettled = (): boolean => !isWorking.value || isOvertaken();
  // A fit may follow at once on an opening that failed.
  while (!isSettled()) await until(isSettled);
  refuseIf(isOvertaken() && "the settings changed again before the answer came.");
}

function follow(): void {
  if (!isOutdated.value && !fittingTask.isRunning.value) return;
  fittingTask.run("Calculating the forecast", (run) => schedule("answer", refit, { ...run, mayFinish: true })).catch(showError);
}

// Data asks for no forecast, but one is kept for the history if it can be had.
const isWanted = computed(() => ["forecast", "data", "learn"].includes(view.value) && !openingTask.isRunning.value);

effect(() => {
  if (question.value.sources.length === 0) forecast.value = null;
  else if (isWanted.value) untracked(follow);
});
