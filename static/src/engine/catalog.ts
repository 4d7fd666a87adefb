import { signal } from "@preact/signals";
import type { EngineWorker } from "./client";
import type { CatalogInfo, ModelInfo, ModelParts } from "./types";

/** The engine's models, defaults and limits. It is there before any analysis is shown. */
export const catalog = signal<CatalogInfo | undefined>(undefined);

/** Loads the catalog with the defaults of that format version. */
export async function loadCatalog(worker: EngineWorker, defaults: number): Promise<CatalogInfo> {
  catalog.value ??= await worker.call("catalog", { defaults });
  return catalog.value;
}

export function families(models: ModelInfo[]): [family: string, models: ModelInfo[]][] {
  return [...new Set(models.map((m) => m.family))].map((family) => [family, models.filter((m) => m.family === family)]);
}

export function weightedName({ estimator, grid, quantiles }: ModelParts): string {
  return `${estimator}-${grid}-${quantiles}`;
}

export const defaultWeighted = { estimator: "WQ-Beta", grid: 3, spec: "AS" };

export function weightedParts(name: string): typeof defaultWeighted | undefined {
  const match = /^(.+)-(\d+)-(SAV|AS)$/.exec(name);
  return match ? { estimator: match[1], grid: Number(match[2]), spec: match[3] } : undefined;
}
