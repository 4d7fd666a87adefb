import type { ComponentChildren, JSX } from "preact";
import { ExportGuard } from "../../ui/ExportButton";
import { stillWorking } from "../../ui/takeAnswer";
import { waitingParts } from "../../ui/useEngine";
import type { Material } from "./material";

export interface LessonProps {
  material: Material;
}

interface Props {
  /** The chart with its controls, once its numbers have come. */
  picture: ComponentChildren;
  fault?: string;
  children: ComponentChildren;
}

/** A lesson's text beside its picture. */
export function Lesson({ picture, fault, children }: Props): JSX.Element {
  return (
    <div class="lesson-body">
      <div class="lesson-text">{children}</div>
      <div class="lesson-picture">
        <ExportGuard why={waitingParts.value > 0 && stillWorking}>
          {picture || (fault ? <p class="notice error">{fault}</p> : <p class="card muted waiting">Calculating…</p>)}
        </ExportGuard>
      </div>
    </div>
  );
}

/** What to do with the controls. */
export function Try({ children }: { children: ComponentChildren }): JSX.Element {
  return (
    <p class="notice">
      <strong>Try it.</strong> {children}
    </p>
  );
}

/** The curve's value at its point nearest to `at`, and nothing elsewhere, nor at all if it doesn't reach that far. */
export function markAt(x: number[], y: number[], at: number): (number | null)[] {
  const gaps = x.map((point) => Math.abs(point - at));
  const nearest = at < x[0] || at > x[x.length - 1] ? -1 : gaps.indexOf(Math.min(...gaps));
  return y.map((value, i) => (i === nearest ? value : null));
}
