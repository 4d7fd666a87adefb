import type { JSX } from "preact";
import type { Source } from "../../engine/types";
import { counted } from "../../ui/format";
import { printing } from "../../ui/Tabs";
import { listWarnings } from "../analysis/analysis";
import { settings } from "../state/workspace";
import { UnitRepairs } from "./UnitRepairs";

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

interface Props {
  sources: Source[];
  warnings: string[];
  onCheck?: () => void;
}

/** The warnings about an answer's data. A change of unit has a notice of its own, which offers the repair. */
export function DataDoubts({ sources, warnings, onCheck }: Props): JSX.Element {
  // The warning's first sentence names only the changes that the answer used.
  const isOfUnit = ({ reading: { repairable } }: Source, text: string): boolean =>
    !!repairable && text.endsWith(repairable.slice(repairable.lastIndexOf(". ")));
  const isShown = (source: Source): boolean => !!source.reading.repaired || warnings.some((text) => isOfUnit(source, text));
  const others = warnings.filter((text) => !sources.some((source) => isOfUnit(source, text)));
  return (
    <>
      <Doubts texts={[...listWarnings(settings.value), ...others]} onCheck={onCheck} />
      <UnitRepairs sources={sources} shown={sources.filter(isShown)} />
    </>
  );
}
