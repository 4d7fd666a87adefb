// The numbers typed into the view of problems. They are no analysis: a link or the browser's history keeps them.
import { signal } from "@preact/signals";
import type { SolveOptions } from "../../engine/types";

export interface GivenAsset {
  amount?: number;
  sd?: number;
  mean?: number;
  /** With each asset above it. */
  correlations: (number | undefined)[];
}

export interface GivenOutcome {
  gain?: number;
  chance?: number;
}

/** It holds both kinds of problem, so that a look at the other loses nothing. */
export interface Exercise extends Pick<SolveOptions, "yearly" | "daysPerYear" | "nu" | "horizon" | "copies"> {
  kind: "assets" | "outcomes";
  alpha: number;
  assets: GivenAsset[];
  outcomes: GivenOutcome[];
}

const example: Exercise = {
  kind: "assets",
  alpha: 0.05,
  assets: [
    { amount: 600_000, sd: 1.5, correlations: [] },
    { amount: 400_000, sd: 2, correlations: [0.3] },
  ],
  outcomes: [
    { gain: -100, chance: 0.03 },
    { gain: 5, chance: 0.97 },
  ],
  copies: 2,
};

export const exercise = signal(example);

export function withoutAsset(assets: GivenAsset[], index: number): GivenAsset[] {
  return assets.toSpliced(index, 1).map((asset) => ({ ...asset, correlations: asset.correlations.toSpliced(index, 1) }));
}

/** Says what has still to be typed. A mean or a correlation may be left empty, for zero. */
export function lacking({ kind, assets, outcomes }: Exercise): string | undefined {
  const gaps =
    kind === "assets" ? assets.map(({ amount, sd }) => [amount, sd]) : outcomes.map(({ gain, chance }) => [gain, chance]);
  const row = 1 + gaps.findIndex((cells) => cells.includes(undefined));
  if (row === 0) return undefined;
  return `Type the ${kind === "assets" ? "amount and the volatility of asset" : "gain and the probability of outcome"} ${row}, or remove it.`;
}

/** The engine's options for an exercise that lacks nothing. */
export function optionsOf({ kind, alpha, assets, outcomes, yearly, daysPerYear, nu, horizon, copies }: Exercise): SolveOptions {
  const column = <Row>(rows: Row[], cell: (row: Row) => number | undefined): number[] => rows.map((row) => cell(row) ?? 0);
  if (kind === "outcomes") {
    return { alpha, copies, outcomes: column(outcomes, (row) => row.gain), chances: column(outcomes, (row) => row.chance) };
  }
  return {
    alpha,
    nu,
    horizon,
    ...(yearly && { yearly, daysPerYear }),
    amounts: column(assets, (row) => row.amount),
    sd: column(assets, (row) => row.sd),
    means: column(assets, (row) => row.mean),
    correlations: assets.flatMap((_, i) => column(assets.slice(i + 1), (row) => row.correlations[i])),
  };
}

/** The exercise of options that the engine has accepted. */
export function exerciseOf({ amounts, sd, means, correlations, outcomes, chances, ...rest }: SolveOptions): Exercise {
  if (!amounts) {
    return {
      ...example,
      ...rest,
      kind: "outcomes",
      outcomes: (outcomes ?? []).map((gain, i) => ({ gain, chance: chances?.[i] })),
    };
  }
  const assets = amounts.map(
    (amount, i): GivenAsset => ({ amount, sd: sd?.[i], mean: means?.[i] || undefined, correlations: [] }),
  );
  const triangle = [...(correlations ?? [])];
  for (const i of assets.keys()) for (const below of assets.slice(i + 1)) below.correlations.push(triangle.shift());
  return { ...example, ...rest, assets };
}
