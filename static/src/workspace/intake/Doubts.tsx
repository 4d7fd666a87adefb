import type { JSX } from "preact";
import type { Source } from "../../engine/types";
import { counted } from "../../ui/format";
import { printing } from "../../ui/Tabs";

const mostUnfolded = 2;

/** The reader's doubts that could change an answer, to stand beside it. */
export function Doubts({ texts, onCheck }: { texts: string[]; onCheck?: () => void }): JSX.Element | null {
  if (texts.length === 0) return null;
  const doubts = [...new Set(texts)].map((text) => <p key={text}>{text}</p>);
  const folded = doubts.slice(mostUnfolded);
  return (
    <div class="notice warning doubts" data-testid="doubts">
      {doubts.slice(0, mostUnfolded)}
      {folded.length > 0 && (
        <details open={printing.value || undefined}>
          <summary>{counted(folded.length, "more warning")}</summary>
          {folded}
        </details>
      )}
      {onCheck && (
        <button type="button" class="link" onClick={onCheck}>
          See what was read
        </button>
      )}
    </div>
  );
}

/** A change of unit is left out, since it has a notice of its own. */
export function doubtsAbout(sources: Source[]): string[] {
  return sources.flatMap(({ name, reading }) =>
    reading.warnings
      .filter((text) => text !== reading.repairable)
      .map((text) => (sources.length > 1 ? `${name}: ${text}` : text)),
  );
}
