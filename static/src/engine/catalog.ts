import { computed, signal } from "@preact/signals";
import { generalWorker } from "./client";
import type { CatalogInfo, ModelInfo, ModelParts } from "./types";

/** The engine's models, defaults and limits. It is there before any analysis is shown. */
export const catalog = signal<CatalogInfo | undefined>(undefined);

let loading: Promise<CatalogInfo> | undefined;

/** Loads the catalog with the defaults of that format version. */
export async function loadCatalog(defaults: number): Promise<CatalogInfo> {
  loading ??= generalWorker.call("catalog", { defaults });
  try {
    catalog.value = await loading;
    return catalog.value;
  } catch (error) {
    // The next call tries again.
    loading = undefined;
    throw error;
  }
}

export function families(models: ModelInfo[]): [family: string, models: ModelInfo[]][] {
  return [...new Set(models.map((m) => m.family))].map((family) => [family, models.filter((m) => m.family === family)]);
}

export function weightedName({ estimator, grid, quantiles }: ModelParts): string {
  return `${estimator}-${grid}-${quantiles}`;
}

/** The pairings of a volatility and a tail that the catalog does not list. */
export function otherPairings({ models, builder }: CatalogInfo): ModelInfo[] {
  const listed = new Set(models.map(({ name }) => name));
  return builder.models.flat().filter(({ name }) => !listed.has(name));
}

const knownModels = computed(() => (catalog.value ? [...catalog.value.models, ...otherPairings(catalog.value)] : []));

/**
 * The listed models and pairings that these names stand for. Auto and the unlisted grids add none.
 * There is no answer if only the engine can tell, as for a name in another spelling.
 */
export function modelsNamed(names: string[]): ModelInfo[] | undefined {
  if (!catalog.value) return undefined;
  const { auto, estimators, groups } = catalog.value;
  const known = knownModels.value;
  const wanted = names.flatMap((name) => (name === "paper" || name === "textbook" ? groups[name] : name));
  const isKnown = (name: string): boolean =>
    name === auto.name ||
    known.some((model) => model.name === name) ||
    estimators.some((estimator) => name.startsWith(`${estimator.name}-`));
  return wanted.every(isKnown) ? known.filter(({ name }) => wanted.includes(name)) : undefined;
}

/** True of Monte-Carlo, which simulates even one step. */
export function drawsOutcomes({ parts }: ModelInfo): boolean {
  return parts.law === "simulated";
}
