// What only some models use: a few settings, and a series' highs and lows.
import { catalog, modelsNamed } from "../../engine/catalog";
import type { ModelInfo, ModelOptions, OptionInfo, Options, Source } from "../../engine/types";

/** The options that the engine would refuse for these models. */
export function optionsNotUsedBy(models: ModelInfo[]): OptionInfo[] {
  return catalog.options.filter(({ name, usedBy }) => usedBy && !models.some(({ uses }) => uses[name as keyof ModelOptions]));
}

/**
 * A request's options, less those that its models have no use for. The settings outlive a change of model,
 * and serve every view, so each request takes only its own.
 */
export function forItsModels<Given extends Omit<Options, "window">>(options: Given): Given {
  const models = modelsNamed(options.models ?? []);
  const kept: Record<string, unknown> = { ...options };
  for (const { name } of models ? optionsNotUsedBy(models) : []) delete kept[name];
  for (const { name, replaces, forHorizon } of catalog.options) {
    if (replaces && kept[name]) delete kept[replaces];
    if (forHorizon && (options.horizon ?? 1) === 1) delete kept[name];
  }
  return kept as Given;
}

/** True if each position has highs and lows. A portfolio has none. */
export function hasRanges(sources: Source[], weights: number[] = []): boolean {
  return sources.length > 0 && weights.length <= 1 && sources.every(({ reading }) => reading.hasRanges);
}

/** One of the catalog's groups, which WQ-Range joins where it can run. */
export function groupFor(group: "quick" | "secondOpinion", sources: Source[], weights?: number[]): string[] {
  const { groups } = catalog;
  const extension = hasRanges(sources, weights) ? groups.rangeModel : groups.steadyModel;
  return [...new Set(groups[group].flatMap((name) => (name === groups.paperModel ? [name, extension] : name)))];
}
