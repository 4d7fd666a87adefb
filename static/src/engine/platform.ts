// Where the page gets its engine and its threads. The npm package puts its own in this file's place, as "#platform".
import { engineModule } from "./module";
import type { Platform } from "./protocol";
import { startWebWorker } from "./webWorker";

export const platform: Platform = {
  engineModule,
  startThread: startWebWorker,
  cores: () => navigator.hardwareConcurrency,
};
