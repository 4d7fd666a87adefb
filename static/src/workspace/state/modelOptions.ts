// What only some models use: a few settings, and a series' highs and lows.
import { catalog, modelsNamed } from "../../engine/catalog";
import type { Options, Source } from "../../engine/types";

/** The engine refuses each of these if none of a request's models uses it. */
const refusedIfUnused = ["nu", "fitLambda", "threshold", "horizonRule"] as const;

/**
 * A request's options, less those that its models have no use for. The settings outlive a change of model,
 * and serve every view, so each request takes only its own.
 */
export function forItsModels<Given extends Omit<Options, "window">>(options: Given): Given {
  const models = modelsNamed(options.models ?? []);
  const kept = { ...options };
  for (const name of refusedIfUnused) {
    if (models && !models.some(({ uses }) => uses[name])) delete kept[name];
  }
  if (kept.fitLambda) delete kept.lambda;
  if ((kept.horizon ?? 1) === 1) delete kept.horizonRule;
  return kept;
}

/** True if each position has highs and lows. A portfolio has none. */
export function hasRanges(sources: Source[], weights: number[] = []): boolean {
  return sources.length > 0 && weights.length <= 1 && sources.every(({ reading }) => reading.hasRanges);
}

/** One of the catalog's groups, which WQ-Range joins where it can run. */
export function groupFor(group: "quick" | "secondOpinion", sources: Source[], weights?: number[]): string[] {
  const { groups } = catalog;
  if (!hasRanges(sources, weights)) return groups[group];
  return groups[group].flatMap((name) => (name === groups.paperModel ? [name, groups.rangeModel] : name));
}
