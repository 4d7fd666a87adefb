// Opening data. The question on screen stays until the new one is known to work.
import { batch, computed, effect, signal, untracked } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { loadCatalog } from "../../engine/catalog";
import { generalWorker } from "../../engine/client";
import type { Task } from "../../engine/latest";
import type { Fitted } from "../../engine/types";
import { problem, showError } from "../../ui/notices";
import { analysisVersion } from "../analysis/analysis";
import { sampleSource, samples } from "../sources/samples";
import { fit, forecastWorker, perform, work } from "./fitting";
import { keepAnswer } from "./forecast";
import { changeSince, type Edit, firstQuestion, forecastOf, withChosenMeanwhile, withData } from "./question";
import { Remedies } from "./Remedies";
import { goTo, view } from "./route";
import { newEntry, question, replaceQuestion, sources } from "./workspace";

/** The question as it was when the page began to open something, which may take several openings in a row. */
let beforeOpening = firstQuestion;

function beginOpening(task: Task): Promise<void> {
  problem.value = null;
  if (work.peek() !== "opening") beforeOpening = question.peek();
  return perform("opening", task);
}

/** Runs work that ends in another question. Only a later opening overtakes it, which `isLatest` tells. */
export function opening(task: Task): Promise<void> {
  return beginOpening(async (isLatest) => {
    await loadCatalog(analysisVersion);
    await task(isLatest);
  });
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
  return beginOpening(async (isLatest) => {
    const before = beforeOpening;
    // On a first visit, one worker reads while another lists the models.
    const [opened] = await Promise.all([untracked(read), loadCatalog(analysisVersion)]);
    // A link brings its own entry, with all of its settings.
    const edit: Edit = id ? opened : (asked) => withChosenMeanwhile(opened(asked), before, asked);
    let result: Fitted | undefined;
    while (!result && isLatest() && destination() === "forecast") {
      const tried = edit(question.value);
      const [outcome] = await Promise.allSettled([fit(forecastOf(tried))]);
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
  }).catch(onError);
}

/** A browser compiles code on its first use, and optimises it only after several. */
const warmUpRounds = 5;

/** Waits for a first fit: the user's or, on an idle page, a sample's. */
export async function warmUp(): Promise<void> {
  const isIdle = (): boolean => !work.value && sources.value.length === 0;
  try {
    for (let round = 0; round < warmUpRounds && isIdle(); round++) {
      const source = await sampleSource(round === 0 ? generalWorker : forecastWorker, samples[0].id);
      if (isIdle()) await fit(forecastOf(withData(firstQuestion, [source])));
    }
  } catch {
    // The user's own request will report whatever is wrong.
  }
  let stopWatching = (): void => {};
  await new Promise<void>((rested) => {
    stopWatching = effect(() => void (work.value || rested()));
  });
  stopWatching();
}
