import type { CatalogInfo, ModelInfo, ModelParts } from "./types";

/** The engine's models, defaults and limits, as the engine listed them in the build. */
export const catalog: CatalogInfo = BUILD.catalog;

export function families(models: ModelInfo[]): [family: string, models: ModelInfo[]][] {
  return [...new Set(models.map((m) => m.family))].map((family) => [family, models.filter((m) => m.family === family)]);
}

export function weightedName({ estimator, grid, quantiles }: ModelParts): string {
  return `${estimator}-${grid}-${quantiles}`;
}

const listed = new Set(catalog.models.map(({ name }) => name));
/** The pairings of a volatility and a tail that the catalog does not list. */
export const otherPairings = catalog.builder.models.flat().filter(({ name }) => !listed.has(name));
export const knownModels = [...catalog.models, ...otherPairings];

/**
 * The listed models and pairings that these names stand for. Auto and the unlisted grids add none.
 * There is no answer if only the engine can tell, as for a name in another spelling.
 */
export function modelsNamed(names: string[]): ModelInfo[] | undefined {
  const { auto, estimators, groups } = catalog;
  const wanted = names.flatMap((name) => (name === "paper" || name === "textbook" ? groups[name] : name));
  const isKnown = (name: string): boolean =>
    name === auto.name ||
    knownModels.some((model) => model.name === name) ||
    estimators.some((estimator) => name.startsWith(`${estimator.name}-`));
  return wanted.every(isKnown) ? knownModels.filter(({ name }) => wanted.includes(name)) : undefined;
}
