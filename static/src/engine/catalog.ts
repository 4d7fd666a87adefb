import { signal } from "@preact/signals";
import type { EngineWorker } from "./client";
import type { ModelInfo } from "./types";

export const catalog = signal<ModelInfo[]>([]);

export async function loadCatalog(worker: EngineWorker): Promise<void> {
  if (catalog.value.length === 0) catalog.value = (await worker.call("catalog", {})).models;
}

/** The catalog's model names, by family. */
export function families(models: ModelInfo[]): [family: string, names: string[]][] {
  return [...new Set(models.map((m) => m.family))].map((family) => [
    family,
    models.filter((m) => m.family === family).map((m) => m.name),
  ]);
}

export const estimators = ["WQ-Beta", "WQ-EW", "WQ-UNC", "SA-BC", "SA-No-BC"];

/** The parts of a name such as WQ-Beta-3-AS. */
export interface Weighted {
  estimator: string;
  grid: number;
  spec: string;
}

export const defaultWeighted: Weighted = { estimator: "WQ-Beta", grid: 3, spec: "AS" };

export function weightedParts(name: string): Weighted | undefined {
  const match = /^(.+)-(\d+)-(SAV|AS)$/.exec(name);
  return match ? { estimator: match[1], grid: Number(match[2]), spec: match[3] } : undefined;
}

export function weightedName({ estimator, grid, spec }: Weighted): string {
  return `${estimator}-${grid}-${spec}`;
}
