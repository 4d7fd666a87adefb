import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Reading, Source } from "../../engine/types";
import { Chart } from "../../ui/chart/Chart";
import { count, counted, span } from "../../ui/format";
import { originOf } from "../sources/read";
import { sampleCredit } from "../sources/samples";
import { sources } from "../state/workspace";
import { PartPicker } from "./PartPicker";
import { choiceWords, provenance, ReadingControls } from "./ReadingControls";
import { current, inspected, reread } from "./rereading";
import { UnitRepairs } from "./UnitRepairs";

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

function Overrides({ source }: { source: Source }): JSX.Element {
  const opened = originOf(source);
  if (opened) {
    return (
      <>
        <ReadingControls
          reading={source.reading}
          options={opened.options}
          onChange={(options) => reread(source, { ...opened, options })}
        />
        <PartPicker source={source} opened={opened} />
      </>
    );
  }
  return source.sample ? (
    <p class="muted">{sampleCredit}</p>
  ) : (
    <p class="muted">Only this series was kept. To read a file another way, open it again.</p>
  );
}

/** The series as it was read, with every guess and every row left out. */
export function ReadingPanel(props: { source: Source }): JSX.Element {
  const source = current(props.source);
  const { reading, preview } = source;
  const title = `How ${sources.value.length > 1 ? source.name : "the file"} was read`;
  return (
    <section class="card" aria-label={title}>
      <h2>{title}</h2>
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

/** Opens the reading of one of the open series, wherever they are listed. */
export function ReadingButton({ source }: { source: Source }): JSX.Element {
  const { warnings } = source.reading;
  const show = (): void => {
    inspected.value = sources.value.indexOf(source);
  };
  return (
    <button type="button" class="link reading-button" aria-label={`How ${source.name} was read`} onClick={show}>
      {provenance(source.reading)}
      {warnings.length > 0 && ` · ${counted(warnings.length, "warning")}`}
    </button>
  );
}

export function ReadingDialog(): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  const source = sources.value[inspected.value ?? -1];
  const close = (): void => {
    inspected.value = null;
  };
  useEffect(() => (source ? dialog.current?.showModal() : dialog.current?.close()), [!source]);
  return (
    <dialog ref={dialog} class="reading-dialog" aria-label="Reading" onClose={close}>
      {source && (
        <>
          <div class="card-head">
            <h2>{source.name}</h2>
            <button type="button" class="icon" aria-label="Close" onClick={close}>
              ×
            </button>
          </div>
          <UnitRepairs sources={[source]} />
          <ReadingPanel source={source} />
        </>
      )}
    </dialog>
  );
}
