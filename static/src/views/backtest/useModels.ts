import type { Conventions, ModelInfo } from "../../engine/types";
import { useEngine } from "../../ui/useEngine";
import { forItsModels } from "../../workspace/state/modelOptions";

export interface Models {
  infos: ModelInfo[];
  /** How each reaches the horizon. */
  horizonText?: string;
}

/** What the catalog says of these models, listed in it or not. */
export function useModels(models: string[], conventions?: Conventions & { alpha: number }): Models {
  const { alpha, horizon, horizonRule, draws } = conventions ?? {};
  const request = forItsModels({ models, alpha, horizon, horizonRule, draws });
  const { answer, isStale } = useEngine("catalog", request, [JSON.stringify(request)]);
  const infos = (answer?.named ?? []).filter(({ name }) => models.includes(name));
  return { infos, horizonText: isStale ? undefined : answer?.horizonText };
}
