import "./engine/prefetch";
import { options, render } from "preact";
import { App } from "./app/App";
import { followAddress } from "./app/navigation";
import { loadCatalog } from "./engine/catalog";
import { tailweight } from "./engine/scripting";
import { keepOffline } from "./offline/register";
import { announce, showError } from "./ui/notices";
import { analysisVersion } from "./workspace/analysis/analysis";
import { watchKept } from "./workspace/history/kept";
import { watchTwins } from "./workspace/history/twins";
import { registerKinds } from "./workspace/kinds";
import { warmUp } from "./workspace/state/opening";
import { openHistory } from "./workspace/storage/store";
import { recoverUnsaved } from "./workspace/storage/unsaved";

// Drawing lets the request that the same change causes go first, so that the worker computes meanwhile.
options.debounceRendering = (draw: () => void): void => queueMicrotask(() => queueMicrotask(draw));

Object.assign(window, { tailweight });
registerKinds();
watchKept();
watchTwins();
followAddress();

async function settleIn(): Promise<void> {
  openHistory();
  recoverUnsaved();
  await loadCatalog(analysisVersion);
  await warmUp();
  await keepOffline(() =>
    announce("A new release of Tailweight is ready.", { label: "Reload", run: () => location.reload() }),
  ).catch(console.warn);
}

settleIn().catch(showError);
render(<App />, document.getElementById("app") as HTMLElement);
