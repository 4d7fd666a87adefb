// What a stored or saved analysis must hold before anything reads it.
import { type Analysis, analysisVersion } from "./analysis";

/** A record by a later release, which this one leaves as it is. */
export class TooNew extends Error {}
/** Its message names the part at fault, as a clause about "it". */
export class Damaged extends Error {}

/** A value stands for its type, and a list's one item for all its items. */
type Shape = string | number | boolean | [Shape] | { [field: string]: Shape };

function each(fields: string[], shape: Shape): Record<string, Shape> {
  return Object.fromEntries(fields.map((field) => [field, shape]));
}

// The main fields, which every version has. This is quick enough for each opening; check.ts looks at everything.
const risk = { var: [0], es: [0] } satisfies Shape;
const fitted = { params: [0], paramNames: [""] } satisfies Shape;
const losses = { name: "", quantileLoss: 0, quantileRank: 0 };
const tests = [
  "kupiec",
  "independence",
  "conditionalCoverage",
  "dq",
  "trafficLight",
  "mcNeilFrey",
  "noldeZiegel",
  "acerbiSzekely",
];

const source: Shape = {
  name: "",
  data: "",
  reading: {
    ...each(["column", "kind", "firstDate", "lastDate", "period"], ""),
    ...each(["notes", "warnings", "columns", "dateColumns", "tickers", "encodings"], [""]),
    n: 0,
    used: {},
    skipped: [{ reason: "", count: 0, lines: [[0]] }],
  },
  preview: { rows: [0], dates: [""], values: [0] },
};

const judgement: Shape = {
  alpha: 0,
  confidence: 0,
  series: [
    {
      name: "",
      window: 0,
      dates: [""],
      returns: [0],
      notes: [""],
      verdict: [""],
      models: [
        {
          ...losses,
          ...risk,
          flags: [{ day: 0, reason: "" }],
          violations: 0,
          violationRate: 0,
          tests: each(tests, {}),
          mcs: { inR: true, inSq: true },
        },
      ],
    },
  ],
  summary: [losses],
};

const results: Record<string, Shape> = {
  forecast: {
    window: { first: "", last: "", n: 0, offset: 0 },
    alpha: 0,
    lowest: 0,
    cap: 0,
    notes: [""],
    models: [{ name: "", var: 0, es: 0, ...fitted, warnings: [""] }],
    paths: { dates: [""], returns: [0], ...risk, violations: [0] },
  },
  backtest: judgement,
  judge: judgement,
  simulation: {
    options: { process: "", n: 0, alpha: 0, grid: [0], lowest: [0] },
    reps: 0,
    trueVar: 0,
    trueEs: 0,
    rows: [{ estimator: "", grid: 0, lowest: 0, bias: 0, mae: 0, rmse: 0, varBias: 0, flagged: 0, errors: [0] }],
  },
};

const blocks: Partial<Record<Analysis["kind"], Shape>> = {
  backtest: { series: 0, first: 0, models: [risk] },
  simulation: { replications: [{ trueVar: 0, trueEs: 0, rows: [{ var: 0, es: 0 }] }] },
};

/** The path to the first part of a value that is missing or of another type. */
function misfit(value: unknown, shape: Shape): string[] | undefined {
  if (typeof shape !== "object") return typeof value === typeof shape ? undefined : [];
  if (typeof value !== "object" || value === null || Array.isArray(value) !== Array.isArray(shape)) return [];
  if (Array.isArray(shape)) {
    for (const item of value as unknown[]) {
      const path = misfit(item, shape[0]);
      if (path) return path;
    }
    return undefined;
  }
  for (const [field, inner] of Object.entries(shape)) {
    const path = misfit((value as Record<string, unknown>)[field], inner);
    if (path) return [field, ...path];
  }
  return undefined;
}

export function fits(value: unknown, shape: Shape): boolean {
  return !misfit(value, shape);
}

function mustFit(value: unknown, shape: Shape): void {
  const path = misfit(value, shape);
  if (path) throw new Damaged(`its ${path.join(".") || "record"} is missing or wrong`);
}

function hasItsSeries({ kind, settings, sources, result }: Analysis): boolean {
  if (kind === "simulation") return true;
  if (kind === "judge") return sources.length > 1;
  const expected = settings.weights?.length ?? (kind === "forecast" ? 1 : result?.series.length);
  return sources.length > 0 && sources.length === (expected ?? sources.length);
}

/** A finished block of a study. The first release's name no revision of the engine. */
export type KeptBlock = [index: number, block: unknown, revision?: number];

/** All that is kept of one analysis. */
export interface Stored {
  analysis: Analysis;
  /** The name that the user gave it. */
  title?: string;
  blocks: KeptBlock[];
}

/** Gives back a record of any version that this release knows, or throws TooNew or Damaged. */
export function understand(record: unknown): Stored {
  mustFit(record, { analysis: { version: 0 } });
  const stored = record as Stored;
  const { analysis, title = "" } = stored;
  if (analysis.version > analysisVersion) throw new TooNew();
  if (!(analysis.version >= 1 && Object.hasOwn(results, analysis.kind))) throw new Damaged("it is of no known kind");
  const isStudy = analysis.kind in blocks;
  mustFit(analysis, {
    id: "",
    title: "",
    updated: "",
    settings: analysis.kind === "forecast" || analysis.kind === "backtest" ? { models: [""] } : {},
    sources: [source],
    ...((analysis.result !== undefined || !isStudy) && { result: results[analysis.kind] }),
  });
  if (!hasItsSeries(analysis)) throw new Damaged("its series are too few or too many");
  const isBlock = (kept: KeptBlock): boolean =>
    Array.isArray(kept) && fits([kept[0], kept[2] ?? 1], [0]) && fits(kept[1], blocks[analysis.kind] ?? {});
  if (!Array.isArray(stored.blocks) || !stored.blocks.every(isBlock))
    throw new Damaged("one of its finished parts is incomplete");
  mustFit({ title }, { title: "" });
  return stored;
}
