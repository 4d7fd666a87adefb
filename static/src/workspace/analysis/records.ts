// What is kept of an analysis, and its one check before anything reads it: the engine's, in wasm/check.go.
import { type Engine, EngineError } from "../../engine/client";
import { type Analysis, analysisVersion } from "./analysis";

/** A record by a later release, which this one leaves as it is. */
export class TooNew extends Error {}
/** Its message names the part at fault, as a clause about "it". */
export class Damaged extends Error {}

/** A finished block of a study. The first release's name no revision of the engine. */
export type KeptBlock = [index: number, block: unknown, revision?: number];

/** All that is kept of one analysis. */
export interface Stored {
  analysis: Analysis;
  /** The name that the user gave it. */
  title?: string;
  blocks: KeptBlock[];
}

export function refuseNewer(record: unknown): void {
  if (Number((record as Stored | null)?.analysis?.version) > analysisVersion) throw new TooNew();
}

/** Gives back, unchanged, a record of any version that this release knows. Otherwise it throws TooNew or Damaged. */
export async function checked(engine: Engine, record: unknown): Promise<Stored> {
  refuseNewer(record);
  await engine.call("checkSaved", record).catch((error: unknown) => {
    throw error instanceof EngineError ? new Damaged(error.message) : error;
  });
  return record as Stored;
}
