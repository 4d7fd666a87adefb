// Keeps the browser's history in step with the page, so that a reload shows the same and Back undoes a move.
import { batch, computed, effect, signal } from "@preact/signals";
import { announce, showError } from "../ui/notices";
import { chosenTabs } from "../ui/Tabs";
import type { Analysis } from "../workspace/analysis/analysis";
import { kinds } from "../workspace/analysis/kind";
import { openLink } from "../workspace/links/link";
import { type Exercise, exercise } from "../workspace/state/exercise";
import { openingTask } from "../workspace/state/fitting";
import { forecast } from "../workspace/state/forecast";
import { opening } from "../workspace/state/opening";
import { changeSince, forecastOf, type Question, withData } from "../workspace/state/question";
import { goTo, type View, view, views } from "../workspace/state/route";
import { question, replaceQuestion } from "../workspace/state/workspace";
import { loadAnalysis, type Stored, summaries, titleOf } from "../workspace/storage/store";
import { pages } from "./pages";

/** Version 1 named no version and held no question, so its analyses are taken from the store. */
const placeVersion = 2;

/** What an entry of the browser's history remembers. */
interface Place {
  version?: number;
  view: View;
  /** The id of the view's analysis. */
  id?: string;
  forecast?: { id: string };
  /** With it, a reload needs neither a finished save nor any storage. It is left out if its data is too large. */
  question?: Question;
  seriesOpen?: number;
  /** When it was noted, as an ISO time. */
  noted?: string;
  /** True once the forecast was saved. If it is missing after that, the user deleted it. */
  wasSaved: boolean;
  tabs: Record<string, string>;
  exercise?: Exercise;
}

/** Browsers refuse a larger state, or frequent changes of it. */
const mostCharactersKept = 4_000_000;
const millisecondsOfRest = 200;

const isFirstArrival = signal(false);
/** True while the analysis that the page was opened or reloaded with is being fetched. */
export const isOpening = computed(() => isFirstArrival.value && openingTask.isRunning.value);
let restoring = false;

export const shownAnalysis = computed((): Analysis | null => kinds[pages[view.value].kind].current.value);

const everSaved = new Set<string>();

const place = computed((): Place => {
  for (const { id } of summaries.value) everSaved.add(id);
  const { id, sources, forecasts } = question.value;
  const size = sources.concat(forecasts?.columns ?? []).reduce((sum, { data }) => sum + data.length, 0);
  return {
    version: placeVersion,
    view: view.value,
    id: pages[view.value].kind === "forecast" ? id : shownAnalysis.value?.id,
    forecast: { id },
    question: size > mostCharactersKept ? undefined : question.value,
    seriesOpen: sources.length,
    noted: new Date().toISOString(),
    wasSaved: everSaved.has(id),
    tabs: chosenTabs.value,
    exercise: exercise.value,
  };
});

/** The view that a fragment names, as #learn and #learn-tail do. */
function viewIn(fragment: string): View | undefined {
  return fragment === "" ? "forecast" : views.find((name) => fragment.split(/[-?&]/)[0] === name);
}

function write(how: "pushState" | "replaceState", state: Place, address?: string): void {
  try {
    history[how](state, "", address);
  } catch (refusal) {
    console.warn(refusal);
  }
}

/** The place of the present entry, which may not be written yet. */
let here: Place | undefined;
let writing: ReturnType<typeof setTimeout> | undefined;

function flush(): void {
  clearTimeout(writing);
  if (!here) return;
  // A link or an anchor stays in the address until the user moves on.
  write("replaceState", here, (viewIn(location.hash.slice(1)) ?? here.view) === here.view ? undefined : `#${here.view}`);
}

/** Follows the page: with a new entry if the user has moved to another view or analysis. A first run is no move. */
function note(now: Place): void {
  if (restoring) return;
  if (here && (here.view !== now.view || (here.id !== now.id && here.id !== undefined))) {
    flush();
    write("pushState", now, `#${now.view}`);
  }
  here = now;
  clearTimeout(writing);
  writing = setTimeout(flush, millisecondsOfRest);
}

/** Brings back an entry's question at once, and then its answers. Gives false if the view's analysis is not stored. */
async function restore(remembered: Place, isFirst: boolean): Promise<boolean> {
  const { view: wanted, id, noted = "", wasSaved, seriesOpen = 0 } = remembered;
  const { kind } = pages[wanted];
  const forecastId = remembered.forecast?.id ?? "";
  const asked = remembered.version === placeVersion ? remembered.question : undefined;
  const lacksStudy = kind !== "forecast" && !!id && id !== kinds[kind].current.value?.id;
  // Between views of one analysis, the settings carry over.
  const isOtherQuestion = lacksStudy || forecastId !== question.value.id || question.value.sources.length === 0;
  batch(() => {
    chosenTabs.value = remembered.tabs;
    // Back to another view does not undo what was typed since.
    if (remembered.exercise && (wanted === "solve" || isFirst)) exercise.value = remembered.exercise;
    if (isOtherQuestion) openingTask.cancel();
    goTo(wanted);
    if (asked && isOtherQuestion) replaceQuestion(asked);
  });
  if (!isOtherQuestion || (!forecastId && !lacksStudy)) return true;
  const before = question.value;
  let isFound = true;
  await opening(async ({ signal }) => {
    const load = (key?: string | false): Promise<Stored | undefined> | undefined =>
      key ? loadAnalysis(key).catch(() => undefined) : undefined;
    const lacksForecast = forecastId !== forecast.value?.id;
    const [saved, study] = [await load(lacksForecast && forecastId), await load(lacksStudy && id)];
    signal.throwIfAborted();
    isFound = kind === "forecast" ? !!(asked || saved) || !lacksForecast : !!study || !lacksStudy;
    const isUntouched = question.value === before;
    // The analysis may have been changed under a later entry.
    const isAhead = !!saved && !!asked && saved.analysis.updated > noted && !!changeSince(saved.analysis, forecastOf(asked));
    batch(() => {
      for (const stored of [saved, study]) {
        if (!stored) continue;
        if (isUntouched && (!asked || (isAhead && stored === saved))) kinds[stored.analysis.kind].ask(stored.analysis);
        kinds[stored.analysis.kind].show(stored.analysis, stored.blocks);
      }
      const isDeleted = kind === "forecast" && lacksForecast && wasSaved && !saved;
      if (isDeleted && isUntouched) replaceQuestion({ ...withData(question.value, []), id: "" });
    });
    if (!asked && question.value.sources.length < seriesOpen)
      announce("Some of the open series were too large to keep. Open them again.");
  });
  return isFound;
}

let arrivals = 0;

/** Shows what the history's entry remembers, or else what the address names: a view or a shared link. */
async function arrive(): Promise<void> {
  const fragment = location.hash.slice(1);
  const [remembered, named, arrival] = [history.state as Place | null, viewIn(fragment), ++arrivals];
  restoring = true;
  here = undefined;
  isFirstArrival.value = arrival === 1;
  try {
    const isKnown = remembered && views.includes(remembered.view);
    if (!isKnown && named) goTo(named);
    // A link that was not opened before the page was left is tried again.
    else if (!isKnown || !(await restore(remembered, arrival === 1)) || remembered.id === "") await openLink(fragment);
  } catch (error) {
    showError(error);
  }
  if (arrival !== arrivals) return;
  restoring = isFirstArrival.value = false;
  here = place.value;
  flush();
}

export function followAddress(): void {
  addEventListener("popstate", arrive);
  addEventListener("beforeunload", flush);
  // A link leaves the present entry, or arrives at it again, so the entry must be up to date first.
  addEventListener("click", ({ target }) => target instanceof Element && target.closest("a[href]") && flush(), { capture: true });
  arrive();
  effect(() => note(place.value));
  effect(() => {
    const [analysis, { label }] = [shownAnalysis.value, pages[view.value]];
    const parts = analysis ? [titleOf(analysis), label] : view.value === "forecast" ? [] : [label];
    document.title = [...parts, "Tailweight"].join(" · ");
  });
}
