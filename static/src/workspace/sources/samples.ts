import type { AnswerOf, Source } from "../../engine/types";
import { fetchAsset } from "../../offline/assets";

export interface Sample {
  id: string;
  name: string;
  about: string;
  /** A day worth travelling to, and what happened on it. */
  famous: { day: string; event: string };
}

// Links name a sample by its id, so ids and data never change.
export const samples: Sample[] = [
  {
    id: "USD_per_GBP",
    name: "British pound",
    about: "In dollars: 2008 and the Brexit vote",
    famous: { day: "2016-06-24", event: "the Brexit vote" },
  },
  {
    id: "USD_per_EUR",
    name: "Euro",
    about: "In dollars, from its first day",
    famous: { day: "2008-12-19", event: "its worst day of 2008" },
  },
  {
    id: "JPY_per_USD",
    name: "Dollar in yen",
    about: "Calm periods and sudden drops",
    famous: { day: "2008-10-24", event: "the carry trade’s collapse" },
  },
  {
    id: "CHF_per_USD",
    name: "Dollar in francs",
    about: "The shock of January 2015",
    famous: { day: "2015-01-15", event: "the end of the franc’s peg" },
  },
  {
    id: "Brent",
    name: "Brent oil",
    about: "In dollars: the crash of spring 2020",
    famous: { day: "2020-04-21", event: "the pandemic’s oil crash" },
  },
];

/** All its assets are priced in dollars, so no currency needs converting. */
export const samplePortfolio = {
  name: "A portfolio",
  about: "Two currencies and oil, held in dollars",
  famous: { day: "2020-03-09", event: "the oil price war" },
  ids: ["USD_per_GBP", "USD_per_EUR", "Brent"],
  weights: [0.4, 0.4, 0.2],
};

export const sampleCredit =
  "Daily, 1999 to 2024. Exchange rates are from the Federal Reserve Board’s H.10 release, and Brent from the US Energy Information Administration.";

/** The famous day of a sample, or of the sample portfolio's assets held together. */
export function famousDay(series: Source[]): Sample["famous"] | undefined {
  if (series.length === 1) return samples.find(({ id }) => id === series[0].sample)?.famous;
  return series.every(({ sample }) => sample) && series.some(({ sample }) => sample === "Brent")
    ? samplePortfolio.famous
    : undefined;
}

/** A sample, as the engine read it in the build. */
export async function sampleSource(id: string): Promise<Source> {
  const sample = samples.find((candidate) => candidate.id === id);
  if (!sample) throw new Error("This release doesn’t have the sample that is asked for. Reload the page to get the newest one.");
  const response = await fetchAsset(`samples/${id}.json`);
  const [source] = ((await response.json()) as AnswerOf<"read">).sources;
  // The reader takes Brent's jumps of April 2020 for possible errors, but they are real.
  const { notes, warnings } = source.reading;
  return {
    ...source,
    name: sample.name,
    sample: id,
    reading: { ...source.reading, notes: notes.filter((note) => !warnings.includes(note)), warnings: [] },
  };
}
