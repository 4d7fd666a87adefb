import { render } from "preact";
import { App } from "./app/App";
import { followAddress } from "./app/navigation";
import { loadCatalog } from "./engine/catalog";
import { exposeToScripts } from "./engine/scripting";
import { keepOffline } from "./offline/register";
import { showError } from "./ui/notices";
import { forecastWorker, warmUp } from "./workspace/state/forecast";
import { refreshHistory } from "./workspace/storage/store";

exposeToScripts();
followAddress();
render(<App />, document.getElementById("app") as HTMLElement);

async function settleIn(): Promise<void> {
  refreshHistory();
  await loadCatalog(forecastWorker);
  await warmUp();
  await keepOffline().catch(console.warn);
}
settleIn().catch(showError);
