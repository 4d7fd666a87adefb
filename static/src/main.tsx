import { render } from "preact";
import { App } from "./App";
import { loadCatalog } from "./engine/catalog";
import { exposeToScripts } from "./engine/scripting";
import { forecastWorker } from "./forecast/state";
import { refreshHistory } from "./history/store";
import { keepOffline } from "./offline/register";
import { followAddress } from "./route";
import { openLink } from "./share/link";
import { showError } from "./ui/notices";

exposeToScripts();
followAddress((fragment) => openLink(fragment).catch(showError));
render(<App />, document.getElementById("app") as HTMLElement);

// Asking for the catalog also warms the worker that the first file will need.
loadCatalog(forecastWorker).then(() => keepOffline().catch(console.warn), showError);
refreshHistory();
