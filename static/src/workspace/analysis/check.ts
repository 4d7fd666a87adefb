// The engine's check of a whole analysis, before it is taken from a saved file or put into one.
import { EngineError, EngineWorker } from "../../engine/client";
import { Damaged, type Stored, understand } from "./records";
import { firstRevision, neverFilledIn, upgrade } from "./upgrade";

/** The path to the first thing that a value lacks, or has as null, where the engine writes something. */
function firstGap(value: unknown, rewritten: unknown, excused: string[]): string[] | undefined {
  if (value === undefined || (value === null && rewritten !== null)) return [];
  if (typeof rewritten !== "object" || rewritten === null) return undefined;
  // Most of a result is long runs of numbers.
  if (Array.isArray(value) && !value.some((item) => typeof item === "object")) return undefined;
  for (const [key, part] of Object.entries(rewritten)) {
    const gap = !excused.includes(key) && firstGap((value as Record<string, unknown>)[key], part, excused);
    if (gap) return [key, ...gap];
  }
  return undefined;
}

async function check(worker: EngineWorker, entry: unknown): Promise<Stored> {
  const stored = understand(entry);
  const { version, kind, settings, sources, result } = await upgrade(stored.analysis);
  const blocks = stored.blocks.map(([index, block]) => ({ index, block }));
  const rewritten = await worker.call("checkSaved", { version, kind, settings, sources, result, blocks });
  const gap = result && firstGap(result, rewritten.result, result.revision === firstRevision ? neverFilledIn : []);
  if (gap) throw new Damaged(`its result.${gap.join(".")} is missing`);
  return stored;
}

type Check = (entry: unknown) => Promise<Stored>;

/**
 * Runs work with a check that gives an entry back unchanged, or throws TooNew or Damaged.
 * Its worker ends with the work, as a large result takes much memory.
 */
export function withChecker<Outcome>(work: (check: Check) => Promise<Outcome>): Promise<Outcome> {
  const worker = new EngineWorker();
  const blameEntry = (error: unknown): Promise<never> =>
    Promise.reject(error instanceof EngineError ? new Damaged(error.message) : error);
  return work((entry) => check(worker, entry).catch(blameEntry)).finally(() => worker.stop());
}
