import { render } from "preact";
import { App } from "./App";
import { loadCatalog } from "./engine/catalog";
import { exposeToScripts } from "./engine/scripting";
import { forecastWorker, warmUp } from "./forecast/state";
import { refreshHistory } from "./history/store";
import { keepOffline } from "./offline/register";
import { followAddress } from "./route";
import { openLink } from "./share/link";
import { showError } from "./ui/notices";

exposeToScripts();
followAddress((fragment) => openLink(fragment).catch(showError));
render(<App />, document.getElementById("app") as HTMLElement);

async function settleIn(): Promise<void> {
  refreshHistory();
  await loadCatalog(forecastWorker);
  await warmUp();
  await keepOffline().catch(console.warn);
}
settleIn().catch(showError);
