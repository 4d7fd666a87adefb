import { render } from "preact";
import { App } from "./app/App";
import { scheduleDrawing } from "./app/drawing";
import { isManualWanted, showManual } from "./app/ManualLink";
import { followAddress } from "./app/navigation";
import { warmUp } from "./app/warmUp";
import { Unavailable } from "./engine/client";
import { engineModule } from "./engine/module";
import { turnOf } from "./engine/scheduler";
import { tailweight } from "./engine/scripting";
import { keepOffline } from "./offline/register";
import { announce, showError } from "./ui/notices";
import { watchKept } from "./workspace/history/kept";
import { watchTwins } from "./workspace/history/twins";
import { registerKinds } from "./workspace/kinds";
import { openHistory } from "./workspace/storage/store";
import { recoverUnsaved } from "./workspace/storage/unsaved";

Object.assign(window, { tailweight });

// The engine is asked for only now. On a slow line, an earlier download would hold up this script and so the opening screen.
const loading = !isManualWanted && engineModule().catch((cause: unknown) => showError(new Unavailable(cause)));

/** The history lets a first answer have the processor, but for no more than this many milliseconds. */
const historyPatience = 1000;

async function settleIn(): Promise<void> {
  if (!(await loading)) return;
  await turnOf("beside", AbortSignal.timeout(historyPatience)).catch(() => {});
  openHistory();
  recoverUnsaved();
  // The user's own request will report whatever is wrong.
  await warmUp().catch(() => {});
  await turnOf("last");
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
  document.getElementById("startup")?.remove();
}

// The page begins in a task of its own, because one long task would freeze a slow computer.
setTimeout(isManualWanted ? showManual : begin);
