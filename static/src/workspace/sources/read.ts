import type { EngineWorker } from "../engine/client";
import type { ReadOptions, ReadSeries, Source } from "../engine/types";
import { fetchAsset } from "../offline/assets";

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

const maxBytes = 50 * 2 ** 20;

export async function readSource(worker: EngineWorker, file: File, options: ReadOptions): Promise<Source> {
  // The reader has the same limit; checking here spares loading the file to find out.
  if (file.size > maxBytes) {
    throw new Error("the file is over the limit of 50 MB; keep only the date and price columns, or fewer rows");
  }
  const bytes = await file.arrayBuffer().catch(() => {
    throw new Error("the browser could not open it; if it is a folder or has changed, choose the file again");
  });
  return { ...(await worker.call<ReadSeries>("read", options, { attachment: new Uint8Array(bytes) })), name: file.name };
}

export async function sampleSource(worker: EngineWorker, id: string): Promise<Source> {
  return { ...(await readSource(worker, await sampleFile(id), {})), sample: id };
}
