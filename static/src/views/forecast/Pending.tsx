import type { ComponentChildren, JSX } from "preact";
import { ExportGuard } from "../../ui/ExportButton";
import { Progress } from "../../ui/Progress";
import { stillWorking } from "../../ui/takeAnswer";
import type { OtherFits } from "./asides";

/** Says why other fits have no answer yet. */
export function Absence({ fits: { fault, start, task } }: { fits: OtherFits }): JSX.Element {
  if (task.isRunning.value) return <Progress task={task} look="inline" />;
  return (
    <p class="muted">
      {fault ?? (start ? "This takes a while on so much data. " : "Working…")}
      {start && (
        <button type="button" class="link" onClick={start}>
          Work it out
        </button>
      )}
    </p>
  );
}

/** Shows what other fits gave. While it belongs to an earlier question it is dimmed, and can't be exported. */
export function Pending({ fits, children }: { fits: OtherFits; children: ComponentChildren }): JSX.Element {
  if (!fits.answer)
    return (
      <div class="card">
        <Absence fits={fits} />
      </div>
    );
  return (
    <div class="pending" aria-busy={fits.isStale}>
      <ExportGuard why={fits.isStale && stillWorking}>{children}</ExportGuard>
    </div>
  );
}
