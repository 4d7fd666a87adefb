// Holds the page's one question. Views read it here, and change it only through `ask`.
import { batch, computed, type ReadonlySignal, signal } from "@preact/signals";
import { forgetTyping } from "../../ui/Fields";
import { problem } from "../../ui/notices";
import { type ForecastSettings, newId } from "../analysis/analysis";
import { changeSince, type Edit, firstQuestion, forecastOf, isRevision, type Question, withSettings } from "./question";

const current = signal(firstQuestion);
export const question: ReadonlySignal<Question> = current;

export const sources = computed(() => question.value.sources);
export const settings = computed(() => question.value.settings);
/** True if the data is profit and loss, which needs no amount. */
export const isInMoney = computed(() => sources.value[0]?.reading.kind.startsWith("money") ?? false);

/** The history's entry that this tab made last, and may overwrite. Any other is copied when it changes. */
let ownId = "";

export function newEntry(): string {
  ownId = newId();
  return ownId;
}

/** From now on, a change makes a new entry. */
export function closeEntry(): void {
  ownId = "";
}

/** Changes the question. Its forecast keeps its entry in the history while it only revises it. */
export function ask(edit: Edit): void {
  const [was, next] = [current.peek(), edit(current.peek())];
  const keepsEntry = (was.id === ownId && isRevision(was, next)) || !changeSince(forecastOf(was), forecastOf(next));
  batch(() => {
    problem.value = null;
    current.value = keepsEntry ? next : { ...next, id: next.sources.length > 0 ? newEntry() : "" };
  });
}

/** Also clears what was typed and refused. */
export function askAfresh(edit: Edit): void {
  forgetTyping();
  ask(edit);
}

export function changeSettings(change: Partial<ForecastSettings>): void {
  ask((asked) => withSettings(asked, change));
}

/** Puts a whole other question on screen, as new data, a saved analysis and Back do. */
export function replaceQuestion(next: Question): void {
  batch(() => {
    forgetTyping();
    current.value = next;
  });
}
