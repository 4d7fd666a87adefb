import type { JSX } from "preact";
import { counted } from "../../ui/format";
import type { Analysis } from "../analysis/analysis";
import { studyOf } from "../analysis/kind";

/** Says so where another release's engine, whose numbers can differ from today's, had a part in an analysis. */
export function OtherRelease({ analysis }: { analysis: Analysis }): JSX.Element | null {
  const outdated = studyOf(analysis.id)?.outdated.value.length ?? 0;
  if (outdated > 0) {
    return (
      <p class="notice" role="status" data-testid="other-release">
        Another release of Tailweight began this run, and its numbers can differ. To avoid mixing the two, the run’s{" "}
        {counted(outdated, "finished part")} {analysis.result ? (outdated > 1 ? "were" : "was") : "will be"} worked out again.
      </p>
    );
  }
  if (!analysis.result || analysis.result.revision === BUILD.revision) return null;
  return (
    <p class="muted" data-testid="other-release">
      This result was calculated by another release of Tailweight. Today’s release could give slightly different numbers.
    </p>
  );
}
