// The rule of every action that takes the answer: it gets the answer to the settings on screen, or says why not.
import { finishTyping, refusedField } from "./Fields";
import { announce, showError } from "./notices";

/** Its message ends the sentence "Nothing was exported, because …". */
export class NoAnswer extends Error {}

export const stillWorking = "the new numbers are not ready yet. Try again in a moment.";

export function refuseIf(why: string | false | undefined): void {
  if (why) throw new NoAnswer(why);
}

/** Makes what is being typed count. A field that can't be used is on screen too, and has no answer. */
export function settleFields(): void {
  finishTyping();
  refuseIf(refusedField());
}

/** Runs such an action, within the click. `done` ends the words "Nothing was". */
export async function takeAnswer(done: string, action: () => unknown): Promise<void> {
  try {
    settleFields();
    await action();
  } catch (error) {
    if (error instanceof NoAnswer) announce(`Nothing was ${done}, because ${error.message}`);
    else showError(error);
  }
}
