import { render } from "preact";
import { App } from "./app/App";
import { loadCatalog } from "./engine/catalog";
import { exposeToScripts } from "./engine/scripting";
import { keepOffline } from "./offline/register";
import { showError } from "./ui/notices";
import { openLink } from "./workspace/links/link";
import { forecastWorker, warmUp } from "./workspace/state/forecast";
import { followAddress } from "./workspace/state/route";
import { refreshHistory } from "./workspace/storage/store";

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
