import { printPage } from "./download";
import { printing } from "./Tabs";
import { refuseIf } from "./takeAnswer";
import { Task, until } from "./task";
import { waitingParts } from "./useEngine";

const preparing = new Task("printing");

/** A change is drawn before the next frame, and its charts before the one after that. */
async function drawn(): Promise<void> {
  await new Promise(requestAnimationFrame);
  await new Promise(requestAnimationFrame);
}

/** Prints once every tab is drawn and no part waits for the engine, if the page then still shows what was meant. */
export async function printWhole(isStillShown: () => boolean): Promise<void> {
  printing.value = true;
  try {
    await preparing.run("Preparing to print", async ({ signal }) => {
      do {
        await until(() => waitingParts.value === 0 || !preparing.isRunning.value);
        await drawn();
        signal.throwIfAborted();
      } while (waitingParts.value > 0);
    });
  } finally {
    printing.value = preparing.isRunning.value;
  }
  refuseIf(!isStillShown() && "the page changed before it was ready.");
  printPage();
}
