import { EngineError } from "../../engine/client";
import { problem } from "../../ui/notices";

/** Adds to the error on screen a model that can run, if the engine's refusal names one. */
export function offerInstead(error: unknown, use: (models: string[]) => void): void {
  const shown = problem.value;
  const instead = error instanceof EngineError && error.option === "models" && error.choices[0];
  if (!shown || !instead) return;
  const remedy = (
    <>
      <div class="buttons">
        <button type="button" onClick={() => use([instead])}>
          Use {instead}
        </button>
      </div>
      {shown.remedy}
    </>
  );
  problem.value = { ...shown, remedy };
}
