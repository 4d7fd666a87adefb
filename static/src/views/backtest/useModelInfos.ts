import type { ModelInfo } from "../../engine/types";
import { useEngine } from "../../ui/useEngine";

/** What the catalog says of these models, listed in it or not. */
export function useModelInfos(models: string[]): ModelInfo[] {
  const named = useEngine("catalog", { models }, [String(models)]).answer?.named ?? [];
  return named.filter(({ name }) => models.includes(name));
}
