// Keeps the browser's history in step with the page, so that a reload shows the same and Back undoes a move.
import { computed, effect, signal } from "@preact/signals";
import { showError } from "../ui/notices";
import { chosenTabs } from "../ui/Tabs";
import type { Analysis, Forecast } from "../workspace/analysis/analysis";
import { present } from "../workspace/history/open";
import { openLink } from "../workspace/links/link";
import { forecast, openWithSettings, reopenForecast } from "../workspace/state/forecast";
import { backAtStart, goTo, type View, view, views } from "../workspace/state/route";
import { held, sameSeries, sources } from "../workspace/state/workspace";
import { loadAnalysis, summaries, titleOf } from "../workspace/storage/store";
import { pages } from "./pages";

/** What an entry of the browser's history remembers. */
interface Place {
  view: View;
  /** The id of the view's analysis. */
  id?: string;
  /** The forecast's request, so that a reload needs neither a finished save nor any storage. */
  forecast?: Omit<Forecast, "result">;
  /** True once the forecast was saved. If it is missing after that, the user deleted it. */
  wasSaved: boolean;
  isStart: boolean;
  tabs: Record<string, string>;
}

/** Browsers refuse a larger state, or frequent changes of it. */
const mostCharactersKept = 2_000_000;
const millisecondsOfRest = 200;

/** True until the analysis that the page was opened or reloaded with has been fetched. */
export const isOpening = signal(false);
let restoring = false;

export const shownAnalysis = computed((): Analysis | null => (backAtStart.value ? null : pages[view.value].analysis.value));

const everSaved = new Set<string>();

const place = computed((): Place => {
  for (const { id } of summaries.value) everSaved.add(id);
  const shown = forecast.value;
  const size = shown?.sources.reduce((sum, { data }) => sum + data.length, 0) ?? 0;
  const request = shown && { ...shown, result: undefined, sources: size > mostCharactersKept ? [] : shown.sources };
  return {
    view: view.value,
    id: shownAnalysis.value?.id,
    forecast: request ?? undefined,
    wasSaved: !!shown && everSaved.has(shown.id),
    isStart: view.value === "forecast" && (backAtStart.value || sources.value.length === 0),
    tabs: chosenTabs.value,
  };
});

/** The view that a fragment names, as #learn and #learn-tail do. */
function viewIn(fragment: string): View | undefined {
  return fragment === "" ? "forecast" : views.find((name) => fragment.split(/[-?&]/)[0] === name);
}

let noted: Place | undefined;
let noting: ReturnType<typeof setTimeout> | undefined;

/** Writes the place into the history: as a new entry if the user has moved to another view or analysis. */
function note(): void {
  clearTimeout(noting);
  if (restoring) return;
  const [now, was] = [place.value, history.state as Place | null];
  const fragment = location.hash.slice(1);
  const isFirstRun = was?.id === undefined && !was?.isStart;
  const hasMoved = was !== null && (was.view !== now.view || (was.id !== now.id && !isFirstRun));
  noted = now;
  // A link stays in the address until the user moves on.
  const keepsAddress = !hasMoved && (viewIn(fragment) ?? now.view) === now.view;
  try {
    history[hasMoved ? "pushState" : "replaceState"](now, "", keepsAddress ? undefined : `#${now.view}`);
  } catch (refusal) {
    console.warn(refusal);
  }
}

async function restoreForecast(request: Omit<Forecast, "result">, wasSaved: boolean): Promise<void> {
  const shown = forecast.value;
  if (shown?.id === request.id) return sameSeries(shown.sources, held.value) ? undefined : reopenForecast(shown);
  const saved = (await loadAnalysis(request.id).catch(() => undefined))?.analysis;
  const isBehind = request.sources.length > 0 && (saved ? saved.updated < request.updated : !wasSaved);
  if (isBehind) await openWithSettings(request.sources, request);
  else if (saved?.kind === "forecast") await reopenForecast(saved);
}

async function restore({ view: wanted, id, forecast: request, wasSaved, isStart, tabs }: Place): Promise<void> {
  chosenTabs.value = tabs;
  if (request && !isStart && (request.id === id || !forecast.value)) await restoreForecast(request, wasSaved);
  if (id && id !== request?.id && id !== pages[wanted].analysis.value?.id) {
    const stored = await loadAnalysis(id).catch(() => undefined);
    if (stored) await present(stored);
    else if (!viewIn(location.hash.slice(1))) await openLink(location.hash.slice(1));
  }
  goTo(wanted);
  backAtStart.value = isStart;
}

let arrivals = 0;

/** Shows what the history's entry remembers, or else what the address names: a view or a shared link. */
async function arrive(): Promise<void> {
  const fragment = location.hash.slice(1);
  const [remembered, named, arrival] = [history.state as Place | null, viewIn(fragment), ++arrivals];
  restoring = true;
  isOpening.value = arrival === 1 && (!named || !!remembered?.id || !!remembered?.forecast);
  try {
    if (remembered && views.includes(remembered.view)) await restore(remembered);
    else if (named) goTo(named);
    else await openLink(fragment);
  } catch (error) {
    showError(error);
  }
  if (arrival !== arrivals) return;
  restoring = isOpening.value = false;
  // What could not be brought back must not look like a move, which would cut off Forward.
  if (history.state?.id !== place.value.id) history.replaceState(null, "");
  note();
}

export function followAddress(): void {
  addEventListener("popstate", arrive);
  addEventListener("beforeunload", note);
  arrive();
  effect(() => {
    const [now, was] = [place.value, noted];
    // Opening an analysis changes several things in a row, which make one move.
    clearTimeout(noting);
    noting = setTimeout(note, now.view === was?.view && now.id === was.id ? millisecondsOfRest : 0);
  });
  effect(() => {
    const [analysis, { label }] = [shownAnalysis.value, pages[view.value]];
    const parts = analysis ? [titleOf(analysis), label] : view.value === "forecast" ? [] : [label];
    document.title = [...parts, "Tailweight"].join(" · ");
  });
}
