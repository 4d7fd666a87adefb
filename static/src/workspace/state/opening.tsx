// Opening data. The question on screen stays until the new one is known to work.
import { batch, effect } from "@preact/signals";
import type { ComponentChildren } from "preact";
import type { Engine } from "../../engine/client";
import { engineFor } from "../../engine/scheduler";
import type { Fitted } from "../../engine/types";
import { announce, problem, showError } from "../../ui/notices";
import { type Run, Task } from "../../ui/task";
import { fit, fittingTask, openingTask } from "./fitting";
import { keepAnswer } from "./forecast";
import { changeSince, type Edit, firstQuestion, forecastOf, type Question, wentShort, withChosenMeanwhile } from "./question";
import { Remedies } from "./Remedies";
import { goTo, type View, view } from "./route";
import { askTimelineEarly } from "./timeline";
import { ask, newEntry, question, replaceQuestion, sources } from "./workspace";

/** What was on screen when the page began to open something, which may take several openings in a row. */
let began = { question: firstQuestion, view: view.peek() };

/** Runs work that ends in another question. A later opening cancels it, so its last step may be to start one. */
export function opening(work: (run: Run) => Promise<void>): Promise<void> {
  if (!openingTask.isRunning.peek()) began = { question: question.peek(), view: view.peek() };
  return batch(() => {
    problem.value = null;
    fittingTask.cancel();
    return openingTask.run("Opening", work);
  });
}

/** Short is a button of one series. Where it was pressed and several have come, this says what became of it. */
function explainSide(pressed: Question): void {
  const { sources, settings } = question.value;
  if (sources.length < 2 || !wentShort(began.question, pressed)) return;
  announce(
    settings.weights?.every((weight) => weight < 0)
      ? "You pressed Short, so the series are held as one portfolio that is short in each."
      : "Short was not applied, because this portfolio has its own weights.",
  );
}

/** Ends an opening. The settings that the user changed meanwhile are changed in what `show` puts on screen. */
export function keepingChoices(show: () => void): void {
  const pressed = question.value;
  batch(() => {
    show();
    const chosen = withChosenMeanwhile(question.value, began.question, pressed);
    if (chosen !== question.value) ask(() => chosen);
  });
  explainSide(pressed);
}

/** Runs work that adds to the open series. It overtakes nothing, and is cancelled once other data has replaced them. */
export async function adding(work: (run: Run) => Promise<void>): Promise<void> {
  const [open, task] = [sources.value, new Task("adding")];
  const stopWatching = effect(() => {
    if (open.length > 0 && !open.some((source) => sources.value.includes(source))) task.cancel();
  });
  await task.run("Adding the series", work).catch(showError);
  stopWatching();
}

/** The view that shows new data. Data keeps it, and so does the opening screen of Backtest. */
export function viewOfNewData(from: View, { sources }: Question): View {
  return from === "data" || (from === "backtest" && sources.length === 0) ? from : "forecast";
}

interface Options {
  /** The history's entry, if it is not to be a new one. */
  id?: string;
  /** Where to show it. Otherwise a view that the user goes to meanwhile stays. */
  shownIn?: "forecast" | "data";
  onError?: (error: unknown, remedies?: ComponentChildren) => void;
}

/** Opens data. `read` gives the edit that puts it into the question, so that settings changed meanwhile apply to it. */
export function openQuestion(read: (engine: Engine) => Promise<Edit>, options: Options = {}): Promise<void> {
  const { id, shownIn, onError = showError } = options;
  const destination = (): View => shownIn ?? (view.value === began.view ? viewOfNewData(began.view, began.question) : view.value);
  return opening(async (run) => {
    const engine = engineFor("answer", run);
    const opened = await read(engine);
    run.signal.throwIfAborted();
    // A link's entry has the link's own settings.
    const edit: Edit = id ? opened : (asked) => withChosenMeanwhile(opened(asked), began.question, asked);
    let result: Fitted | undefined;
    while (!result && destination() === "forecast") {
      const tried = edit(question.value);
      const fitting = fit(forecastOf(tried), engine);
      const [outcome] = await Promise.allSettled([fitting, askTimelineEarly(forecastOf(tried))]);
      run.signal.throwIfAborted();
      if (changeSince(forecastOf(tried), forecastOf(edit(question.value))) || destination() !== "forecast") continue;
      if (outcome.status === "rejected") {
        const again = (then: Edit, where?: "data"): Promise<void> =>
          openQuestion(async () => (asked) => then(edit(asked)), { onError, shownIn: where });
        const look = (): Promise<void> => again((asked) => asked, "data");
        return onError(outcome.reason, <Remedies error={outcome.reason} refused={tried} onEdit={again} onLook={look} />);
      }
      result = outcome.value;
    }
    keepingChoices(() => {
      replaceQuestion({ ...edit(question.value), id: id ?? newEntry() });
      if (result) keepAnswer(question.value, result);
      goTo(destination());
    });
    // On a phone, the samples are far below the place of the answer.
    if (began.question.sources.length === 0) scrollTo(0, 0);
  }).catch(onError);
}
