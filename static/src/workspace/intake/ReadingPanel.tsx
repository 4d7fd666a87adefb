import type { JSX } from "preact";
import type { Reading, Source } from "../../engine/types";
import { Chart } from "../../ui/chart/Chart";
import { count, counted, span } from "../../ui/format";
import { sampleCredit } from "../sources/samples";
import { openedFile, rereadFile } from "./intake";
import { choiceWords, ReadingControls } from "./ReadingControls";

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

function Overrides({ source }: { source: Source }): JSX.Element | null {
  const opened = openedFile.value;
  if (opened?.data === source.data) {
    return (
      <ReadingControls
        reading={source.reading}
        options={opened.options}
        onChange={(options) => rereadFile({ ...opened, options })}
      />
    );
  }
  return source.sample ? (
    <p class="muted">{sampleCredit}</p>
  ) : (
    <p class="muted">Only this series was kept. To read a file another way, open it again.</p>
  );
}

/** The series as it was read, with every guess and every row left out. */
export function ReadingPanel({ source }: { source: Source }): JSX.Element {
  const { reading, preview } = source;
  return (
    <section class="card" aria-label="How the file was read" id="reading">
      <h2>How the file was read</h2>
      <p data-testid="reading">
        Column <strong>{reading.column}</strong>, as {choiceWords[reading.kind].toLowerCase()}: {counted(reading.n, "value")}
        {span(reading.firstDate, reading.lastDate)}, from {reading.firstValue} to {reading.lastValue}.
      </p>
      <Overrides source={source} />
      {reading.notes.length > 0 && (
        <ul class="muted">
          {reading.notes.map((note) => (
            <li key={note}>{note}</li>
          ))}
        </ul>
      )}
      <Skipped skipped={reading.skipped} />
      <Chart
        heading="h3"
        title="The whole series"
        caption="In outline: the highest and lowest value of each stretch."
        across={{ dates: preview.dates, numbers: preview.rows, unit: "Row" }}
        traces={[{ label: reading.column, values: preview.values, colour: "var", style: "thin" }]}
        yLabel={choiceWords[reading.kind]}
        height={170}
      />
    </section>
  );
}
