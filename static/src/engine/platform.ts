// Where the page gets its engine and its threads. The npm package puts its own in this file's place, as "#platform".
import { workerScript } from "./headStart";
import { engineModule } from "./module";
import type { Platform } from "./protocol";
import { newWorker, threadOf } from "./webWorker";

export const platform: Platform = {
  engineModule,
  startThread: (receive) => threadOf(globalThis.headStart?.workers.shift() ?? newWorker(workerScript()), receive),
  cores: () => navigator.hardwareConcurrency,
};
