import { signal } from "@preact/signals";
import { errands } from "./client";
import type { CatalogInfo, ModelInfo, ModelParts } from "./types";

/** The engine's models, defaults and limits. It is there before any analysis is shown. */
export const catalog = signal<CatalogInfo | undefined>(undefined);

/** Loads the catalog with the defaults of that format version. */
export async function loadCatalog(defaults: number): Promise<CatalogInfo> {
  catalog.value ??= await errands.call("catalog", { defaults });
  return catalog.value;
}

export function families(models: ModelInfo[]): [family: string, models: ModelInfo[]][] {
  return [...new Set(models.map((m) => m.family))].map((family) => [family, models.filter((m) => m.family === family)]);
}

export function weightedName({ estimator, grid, quantiles }: ModelParts): string {
  return `${estimator}-${grid}-${quantiles}`;
}
