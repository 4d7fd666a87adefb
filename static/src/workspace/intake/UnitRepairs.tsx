import type { JSX } from "preact";
import type { Source } from "../../engine/types";
import { attempt } from "../../ui/notices";
import { canUndoRepair, current, setRepair } from "./rereading";

function Repair({ source, prefix }: { source: Source; prefix: string }): JSX.Element | null {
  const { repairable, repaired } = source.reading;
  if (!repairable && !repaired) return null;
  return (
    <div class={repairable ? "notice warning repair" : "notice repair"} data-testid="repair">
      <p role="status">{prefix + (repairable ?? repaired)}</p>
      {(repairable || canUndoRepair(source)) && (
        <button type="button" class={repairable && "primary"} onClick={attempt(() => setRepair(source, !!repairable))}>
          {repairable ? "Repair the prices" : "Undo the repair"}
        </button>
      )}
    </div>
  );
}

/** Stands beside an answer that a change of unit spoils, or that rests on its repair. */
export function UnitRepairs({ sources, shown = sources }: { sources: Source[]; shown?: Source[] }): JSX.Element[] {
  return shown.map((source) => (
    <Repair key={source.name} source={current(source)} prefix={sources.length > 1 ? `${source.name}: ` : ""} />
  ));
}
