// An idle page reads, fits and draws a sample out of sight, so that the user's first answer is quick.
import { engine, engineFor } from "../engine/scheduler";
import { fetchAsset } from "../offline/assets";
import { rehearse } from "../views/forecast/rehearsal";
import { bytesOf, readEach } from "../workspace/sources/read";
import { samples } from "../workspace/sources/samples";
import { fit, isWorking } from "../workspace/state/fitting";
import { analysisOf } from "../workspace/state/forecast";
import { firstQuestion, forecastOf, withData } from "../workspace/state/question";
import { rangeAround, timelineRequest } from "../workspace/state/timeline";
import { sources } from "../workspace/state/workspace";

/** A browser compiles code on its first use, and optimises it only after several. */
const rounds = 5;

function isIdle(): boolean {
  return !isWorking.value && sources.value.length === 0;
}

export async function warmUp(): Promise<void> {
  if (!isIdle()) return;
  const [{ id, name }] = samples;
  const response = await fetchAsset(`samples/${id}.csv`);
  const file = new File([await response.blob()], name);
  const answering = engineFor("answer");
  for (let round = 1; round <= rounds && isIdle(); round++) {
    await engine.call("readHoldings", {}, await bytesOf(file));
    if (!isIdle()) return;
    const question = withData(firstQuestion, await readEach(answering, [{ file, options: {} }]));
    if (!isIdle()) return;
    const asked = forecastOf(question);
    const result = await fit(asked, answering);
    await engine.call("timeline", timelineRequest(asked, rangeAround(asked, result.window)));
    if (round <= 2) await rehearse(analysisOf(question, result), isIdle);
  }
}
