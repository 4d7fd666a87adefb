import type { JSX } from "preact";
import { useId, useState } from "preact/hooks";
import type { Reading, Source } from "../../engine/types";
import { Chart } from "../../ui/chart/Chart";
import { count, counted, span } from "../../ui/format";
import { ask, sources } from "../state/workspace";
import { withName } from "./names";
import { choiceWords } from "./ReadingControls";

const mostRanges = 2000;

function Skipped({ skipped }: Pick<Reading, "skipped">): JSX.Element[] {
  return skipped.map(({ reason, count: rows, lines }) => (
    <details key={reason}>
      <summary>
        {counted(rows, "row")}: {reason}
      </summary>
      <p class="muted">
        Lines{" "}
        {lines
          .slice(0, mostRanges)
          .map(([from, to]) => (from === to ? from : `${from}–${to}`))
          .join(", ")}
        {lines.length > mostRanges &&
          `, and ${count(lines.length - mostRanges)} more places, which the command’s read --json lists`}
      </p>
    </details>
  ));
}

const longestName = 80;

function NameField({ source }: { source: Source }): JSX.Element {
  const id = useId();
  const [typed, setTyped] = useState<string | null>(null);
  const name = typed?.trim();
  const isTaken = sources.value.some((other) => other !== source && other.name === name);
  const finish = (): void => {
    if (isTaken) return;
    if (name && name !== source.name) ask((asked) => withName(asked, source, name));
    setTyped(null);
  };
  return (
    <div class="field">
      <label for={id}>Name</label>
      <input
        id={id}
        type="text"
        autocomplete="off"
        maxLength={longestName}
        value={typed ?? source.name}
        aria-invalid={isTaken}
        aria-describedby={isTaken ? `${id}-fault` : undefined}
        onInput={(event) => setTyped(event.currentTarget.value)}
        onChange={finish}
      />
      {isTaken && (
        <small id={`${id}-fault`} class="fault">
          Not used: another asset has this name.
        </small>
      )}
    </div>
  );
}

/** What is known of a series with or without its file: its name, its ends, the reader's notes and the rows left out. */
export function SeriesFacts({ source }: { source: Source }): JSX.Element {
  const { reading } = source;
  return (
    <div class="series-facts">
      <div class="fields">{!source.sample && <NameField source={source} />}</div>
      <div>
        <p data-testid="reading">
          Column <strong>{reading.column}</strong>, as {choiceWords[reading.kind].toLowerCase()}: {counted(reading.n, "value")}
          {span(reading.firstDate, reading.lastDate)}, from {reading.firstValue} to {reading.lastValue}.
        </p>
        {reading.notes.length > 0 && (
          <ul class="muted">
            {reading.notes.map((note) => (
              <li key={note}>{note}</li>
            ))}
          </ul>
        )}
        <Skipped skipped={reading.skipped} />
      </div>
    </div>
  );
}

export function WholeSeries({ source: { reading, preview } }: { source: Source }): JSX.Element {
  return (
    <Chart
      heading="h3"
      title="The whole series"
      caption="The chart shows only the highest and lowest value of each period."
      across={{ dates: preview.dates, numbers: preview.rows, unit: "Row" }}
      traces={[{ label: reading.column, values: preview.values, colour: "var", style: "thin" }]}
      yLabel={choiceWords[reading.kind]}
      height={170}
    />
  );
}
