// Opening data. The question on screen stays until the new one is known to work.
import { batch, computed, signal, untracked } from "@preact/signals";
import type { ComponentChildren } from "preact";
import type { Task } from "../../engine/latest";
import type { Fitted } from "../../engine/types";
import { problem, showError } from "../../ui/notices";
import { fit, perform, work } from "./fitting";
import { keepAnswer } from "./forecast";
import { changeSince, type Edit, firstQuestion, forecastOf, withChosenMeanwhile } from "./question";
import { Remedies } from "./Remedies";
import { goTo, view } from "./route";
import { askTimelineEarly } from "./timeline";
import { newEntry, question, replaceQuestion, sources } from "./workspace";

/** The question as it was when the page began to open something, which may take several openings in a row. */
let beforeOpening = firstQuestion;

/** Runs work that ends in another question. Only a later opening overtakes it, which `isLatest` tells. */
export function opening(task: Task): Promise<void> {
  problem.value = null;
  if (work.peek() !== "opening") beforeOpening = question.peek();
  return perform("opening", task);
}

const additions = signal<(() => boolean)[]>([]);
export const isAdding = computed(() => additions.value.some((isWanted) => isWanted()));

/** Runs work that adds to the open series. It overtakes nothing, and is no longer wanted once other data has replaced them. */
export async function adding(task: Task): Promise<void> {
  const open = sources.value;
  const isWanted = (): boolean => open.length === 0 || open.some((source) => sources.value.includes(source));
  additions.value = [...additions.value, isWanted];
  try {
    await task(isWanted);
  } catch (error) {
    if (isWanted()) showError(error);
  }
  additions.value = additions.value.filter((other) => other !== isWanted);
}

interface Options {
  /** The history's entry, if it is not to be a new one. */
  id?: string;
  /** Where to show it. Otherwise Data stays, as does a view that the user goes to meanwhile. */
  shownIn?: "forecast" | "data";
  onError?: (error: unknown, remedies?: ComponentChildren) => void;
}

/** Opens data. `read` gives the edit that puts it into the question, so that settings changed meanwhile apply to it. */
export function openQuestion(read: () => Promise<Edit>, options: Options = {}): Promise<void> {
  const { id, shownIn, onError = showError } = options;
  const began = view.value;
  const destination = (): typeof began => shownIn ?? (view.value === began && began !== "data" ? "forecast" : view.value);
  return opening(async (isLatest) => {
    const before = beforeOpening;
    const opened = await untracked(read);
    // A link brings its own entry, with all of its settings.
    const edit: Edit = id ? opened : (asked) => withChosenMeanwhile(opened(asked), before, asked);
    let result: Fitted | undefined;
    while (!result && isLatest() && destination() === "forecast") {
      const tried = edit(question.value);
      const fitting = fit(forecastOf(tried));
      askTimelineEarly(forecastOf(tried));
      const [outcome] = await Promise.allSettled([fitting]);
      const isStillAsked = !changeSince(forecastOf(tried), forecastOf(edit(question.value)));
      if (!isLatest() || !isStillAsked || destination() !== "forecast") continue;
      if (outcome.status === "rejected") {
        const again = (then: Edit, where?: "data"): Promise<void> =>
          openQuestion(async () => (asked) => then(edit(asked)), { onError, shownIn: where });
        const look = (): Promise<void> => again((asked) => asked, "data");
        return onError(outcome.reason, <Remedies error={outcome.reason} refused={tried} onEdit={again} onLook={look} />);
      }
      result = outcome.value;
    }
    if (!isLatest()) return;
    batch(() => {
      replaceQuestion({ ...edit(question.value), id: id ?? newEntry() });
      if (result) keepAnswer(question.value, result);
      goTo(destination());
    });
    // On a phone, the samples are far below the place of the answer.
    if (before.sources.length === 0) scrollTo(0, 0);
  }).catch(onError);
}
