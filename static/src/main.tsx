import { render } from "preact";
import { App } from "./app/App";
import { scheduleDrawing } from "./app/drawing";
import { followAddress } from "./app/navigation";
import { warmUp } from "./app/warmUp";
import { Unavailable } from "./engine/client";
import { engineModule } from "./engine/module";
import { tailweight } from "./engine/scripting";
import { keepOffline } from "./offline/register";
import { announce, showError } from "./ui/notices";
import { watchKept } from "./workspace/history/kept";
import { watchTwins } from "./workspace/history/twins";
import { registerKinds } from "./workspace/kinds";
import { afterRest } from "./workspace/state/fitting";
import { openHistory } from "./workspace/storage/store";
import { recoverUnsaved } from "./workspace/storage/unsaved";

Object.assign(window, { tailweight });

/** In milliseconds. What nobody waits for lets a first answer have the processor, and starts after a rest. */
const [shortRest, longRest] = [100, 600];
/** The history waits no longer than this for a rest. */
const historyPatience = 1000;

async function settleIn(): Promise<void> {
  await engineModule().catch((cause: unknown) => Promise.reject(new Unavailable(cause)));
  await Promise.race([afterRest(shortRest), new Promise((wake) => setTimeout(wake, historyPatience))]);
  openHistory();
  recoverUnsaved();
  // The user's own request will report whatever is wrong.
  await warmUp().catch(() => {});
  await afterRest(longRest);
  await keepOffline(() =>
    announce("A new release of Tailweight is ready.", { label: "Reload", run: () => location.reload() }),
  ).catch(console.warn);
}

function begin(): void {
  scheduleDrawing();
  registerKinds();
  watchKept();
  watchTwins();
  followAddress();
  settleIn().catch(showError);
  render(<App />, document.getElementById("app") as HTMLElement);
}

// The start-up script calls it, once the HTML has been read and laid out.
globalThis.beginPage = begin;
