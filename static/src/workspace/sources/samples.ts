import type { EngineWorker } from "../../engine/client";
import type { Source } from "../../engine/types";
import { fetchAsset } from "../../offline/assets";
import { readSource } from "./read";

export interface Sample {
  id: string;
  name: string;
  about: string;
}

// Links name a sample by its id, so ids and data never change.
export const samples: Sample[] = [
  { id: "USD_per_GBP", name: "British pound", about: "Dollars per pound: 2008 and the Brexit vote" },
  { id: "USD_per_EUR", name: "Euro", about: "Dollars per euro, from its first day" },
  { id: "JPY_per_USD", name: "Dollar in yen", about: "Yen per dollar: calm spells and sudden drops" },
  { id: "CHF_per_USD", name: "Dollar in francs", about: "Francs per dollar: the shock of January 2015" },
];

export const sampleCredit = "Daily rates, 1999 to 2024, from the Federal Reserve Board’s H.10 release.";

async function sampleFile(id: string): Promise<File> {
  const sample = samples.find((candidate) => candidate.id === id);
  if (!sample) throw new Error("This release doesn’t have the sample that is asked for. Reload the page to get the newest one.");
  return new File([await new Response(await fetchAsset(`samples/${id}.csv`)).blob()], sample.name);
}

export async function sampleSource(worker: EngineWorker, id: string): Promise<Source> {
  return { ...(await readSource(worker, await sampleFile(id), {})), sample: id };
}
