import { computed } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { Cancelled } from "../../engine/client";
import type { Source } from "../../engine/types";
import { Select } from "../../ui/Fields";
import { counted } from "../../ui/format";
import { sentence } from "../../ui/notices";
import { Task } from "../../ui/task";
import { sizesOf } from "../analysis/analysis";
import { inOneTable, type Opened, originOf } from "../sources/origins";
import { Unreadable } from "../sources/read";
import { sampleCredit } from "../sources/samples";
import type { Edit } from "../state/question";
import { settings, sources } from "../state/workspace";
import { provenance } from "./ReadingControls";
import { exchange, inspected, readInstead, tableOf } from "./rereading";
import { SeriesCells } from "./SeriesCells";
import { SeriesFacts, WholeSeries } from "./SeriesFacts";
import { UnitRepairs } from "./UnitRepairs";

/** A way of reading that the user asked for, and that has given no series yet. */
interface Trial {
  /** The reading that it is to replace. */
  of: Source["reading"];
  wanted: Opened[];
  then?: Edit;
  error?: unknown;
}

/** The cells of open series. A change that the reader can't follow is asked about here, and the series stay meanwhile. */
function OpenCells({ table }: { table: Source[] }): JSX.Element {
  const [lastTrial, setTrial] = useState<Trial | null>(null);
  const task = useMemo(() => new Task("reading"), []);
  const isBusy = task.isRunning.value;
  const trial = lastTrial?.of === table[0].reading ? lastTrial : null;
  const read = async (wanted: Opened[], then = trial?.then): Promise<void> => {
    try {
      exchange(table, await task.run("Reading the file", ({ signal }) => readInstead(table, wanted, signal)), then);
    } catch (error) {
      if (!(error instanceof Cancelled)) setTrial({ of: table[0].reading, wanted, then, error });
    }
  };
  const refused = trial?.error instanceof Unreadable ? trial.error : undefined;
  return (
    <>
      {trial && (
        <div class="notice error">
          <div>
            <p role="alert" data-testid="error">
              {sentence(trial.error)}
            </p>
            <p class="muted">
              The answer shown is from the previous reading.{" "}
              <button type="button" class="link" onClick={() => setTrial(null)}>
                Go back to it
              </button>
            </p>
          </div>
        </div>
      )}
      <SeriesCells wanted={trial?.wanted ?? []} sources={table} refused={refused} isBusy={isBusy} onRead={read} />
    </>
  );
}

const withoutFile =
  "Only this series was kept, and not its file. To see the cells or to read them another way, open the file again.";

/** One table of a file, with the open series that come from it. */
function ReadingPanel({ table }: { table: Source[] }): JSX.Element {
  const [first] = table;
  const file = originOf(first)?.file;
  const isAllThereIs = table.length === sources.value.length;
  const title = `How ${isAllThereIs ? "the file" : table.length > 1 ? file?.name : first.name} was read`;
  return (
    <section class="card reading" aria-label={title}>
      <div class="card-head">
        <h2>{title}</h2>
        {file && <p class="muted">{file.name}</p>}
      </div>
      {file ? <OpenCells key={file} table={table} /> : <p class="muted">{first.sample ? sampleCredit : withoutFile}</p>}
      {table.map((source, i) => (
        <SeriesFacts key={i} source={source} />
      ))}
      {table.length === 1 && <WholeSeries source={first} />}
    </section>
  );
}

const isPortfolio = computed(() => !!sizesOf(settings.value));

/** Each table has a chart, and a hundred of those would hold up the answer for seconds. */
const mostTablesAtOnce = 5;

/** How the series of the forecast were read, table by table. */
export function Readings(): JSX.Element | JSX.Element[] {
  const [chosen, setChosen] = useState("");
  const held = isPortfolio.value ? sources.value : sources.value.slice(0, 1);
  const firsts = held.filter((source) => tableOf(source)[0] === source);
  if (firsts.length <= mostTablesAtOnce) return firsts.map((source, i) => <ReadingPanel key={i} table={tableOf(source)} />);
  const names = firsts.map(({ name }) => name);
  const place = Math.max(0, names.indexOf(chosen));
  return (
    <>
      <Select label="Show the reading of" value={names[place]} choices={names} onChange={setChosen} />
      <ReadingPanel key={place} table={tableOf(firsts[place])} />
    </>
  );
}

/** True if all these series have their cells in one table, which is then worth showing unasked. */
export function haveOneTable(series: Source[]): boolean {
  return series.every((source) => inOneTable(source, series[0]));
}

/** Opens the reading of one of the open series, wherever they are listed. */
export function ReadingButton({ source }: { source: Source }): JSX.Element {
  const { warnings } = source.reading;
  const file = originOf(source)?.file.name ?? "";
  const show = (): void => {
    inspected.value = sources.value.indexOf(source);
  };
  return (
    <button type="button" class="link reading-button" aria-label={`How ${source.name} was read`} onClick={show}>
      From {!source.name.startsWith(file) && `${file}, `}
      {provenance(source.reading)}
      {warnings.length > 0 && ` · ${counted(warnings.length, "warning")}`}
    </button>
  );
}

export function ReadingDialog(): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  const source = sources.value[inspected.value ?? -1];
  const table = source ? tableOf(source) : [];
  const close = (): void => {
    inspected.value = null;
  };
  useEffect(() => (source ? dialog.current?.showModal() : dialog.current?.close()), [!source]);
  // The table's first series keeps its place when the others go.
  useEffect(() => {
    if (source) inspected.value = sources.value.indexOf(table[0]);
  }, [source]);
  return (
    <dialog ref={dialog} class="reading-dialog" aria-label="Reading" onClose={close}>
      {source && (
        <>
          <div class="card-head">
            <h2>{originOf(source)?.file.name ?? source.name}</h2>
            <button type="button" class="icon" aria-label="Close" onClick={close}>
              ×
            </button>
          </div>
          <UnitRepairs sources={table} />
          <ReadingPanel table={table} />
        </>
      )}
    </dialog>
  );
}
