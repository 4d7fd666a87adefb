import type { JSX } from "preact";
import { useContext, useState } from "preact/hooks";
import { copy } from "./clipboard";
import { download } from "./download";
import { ExportButton } from "./ExportButton";
import { ExportMenu } from "./ExportMenu";
import { Subject, subjectText } from "./subject";
import { printing } from "./Tabs";
import { type Cell, cellText, clipboardTable, footnotes, type Table, tableFormats, withoutExtras } from "./table";

function compare(a: Cell, b: Cell, direction: number): number {
  if (a.value === null || b.value === null) return Number(a.value === null) - Number(b.value === null);
  if (typeof a.value === "number" && typeof b.value === "number") return direction * (a.value - b.value);
  return direction * String(a.value).localeCompare(String(b.value), "en", { numeric: true });
}

const advice = "Select the table and copy it yourself, or export it as CSV.";

function Exports({ table }: { table: Table }): JSX.Element {
  return (
    <div class="tools">
      <ExportButton label={`Copy ${table.title}`} onClick={() => copy("table", clipboardTable(table), advice)}>
        Copy
      </ExportButton>
      <ExportMenu of={table.title}>
        {tableFormats.map(({ name, extension, write }) => (
          <ExportButton
            key={name}
            label={`${name} of ${table.title}`}
            onClick={() => download(`${table.title}.${extension}`, write(table))}
          >
            {name}
          </ExportButton>
        ))}
      </ExportMenu>
    </div>
  );
}

interface Props {
  table: Table;
  /** Stands above the table. Plain text goes with the exports too; an element is only for the screen. */
  note?: JSX.Element | string;
  /** Replaces the view's sentence on the forecasts in an export, where the table has other models, levels or horizons. */
  forecasts?: string;
  /** Has no exports of its own, because what holds it is copied as a whole. */
  isPart?: boolean;
  /** Controls of the extra columns, shown with them. */
  extraControls?: JSX.Element | false;
  /** A button for the end of the row with this index. */
  action?: (row: number) => JSX.Element;
}

/** A sortable table that explains its columns and exports itself as shown. */
export function DataTable({ table: whole, note, forecasts, isPart, extraControls, action }: Props): JSX.Element {
  const [isWhole, setWhole] = useState(false);
  const table = isWhole || printing.value ? whole : withoutExtras(whole);
  const [order, setOrder] = useState<{ label: string; direction: number } | null>(null);
  const [explained, setExplained] = useState<string | null>(null);
  const sortedBy = table.columns.findIndex((column) => column.label === order?.label);
  const rows =
    order && sortedBy >= 0 ? table.rows.toSorted((a, b) => compare(a[sortedBy], b[sortedBy], order.direction)) : table.rows;
  const notes = footnotes(table);
  const content = (cell: Cell): JSX.Element => (
    <>
      {cellText(cell)}
      {cell.why && <small class="muted"> (note {notes.indexOf(cell.why) + 1})</small>}
    </>
  );
  const help = table.columns.find((column) => column.label === explained);
  const subject = useContext(Subject);
  const legend = [table.caption, ...table.columns.map((column) => column.legend)].filter(Boolean).join(" ");
  const caption = subjectText(
    { ...subject, forecasts: forecasts ?? subject.forecasts },
    typeof note === "string" && note,
    legend,
  );

  return (
    <section class="card" aria-label={table.title}>
      <div class="card-head">
        <h2>{table.title}</h2>
        {!isPart && <Exports table={{ ...table, rows, caption }} />}
      </div>
      {note && <p class="muted">{note}</p>}
      <div role="status">
        {help && (
          <p class="notice">
            <span>
              <strong>{help.label}.</strong> {help.help}
            </span>
          </p>
        )}
      </div>
      <div class="scroller">
        <table>
          <thead>
            <tr>
              {table.columns.map(({ label, help, words }, i) => (
                <th
                  key={i}
                  scope="col"
                  class={words ? "words" : undefined}
                  aria-sort={i === sortedBy ? (order?.direction === 1 ? "ascending" : "descending") : undefined}
                >
                  <span>
                    <button
                      type="button"
                      class="sort"
                      onClick={() => setOrder({ label, direction: i === sortedBy ? -(order?.direction ?? 1) : 1 })}
                    >
                      {label}
                    </button>
                    {help && (
                      <button
                        type="button"
                        class="help"
                        title={help}
                        aria-label={`Explain ${label}`}
                        aria-pressed={explained === label}
                        onClick={() => setExplained(explained === label ? null : label)}
                      >
                        ?
                      </button>
                    )}
                  </span>
                </th>
              ))}
              {action && <td class="row-action" />}
            </tr>
          </thead>
          <tbody>
            {rows.map((cells, row) => (
              <tr key={row}>
                <th scope="row" class={cells[0].mark}>
                  {content(cells[0])}
                </th>
                {cells.slice(1).map((cell, i) => (
                  <td key={i} class={table.columns[i + 1]?.words ? "words" : cell.mark} title={cell.why ?? cell.detail}>
                    {content(cell)}
                  </td>
                ))}
                {action && <td class="row-action">{action(table.rows.indexOf(cells))}</td>}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {isWhole && extraControls}
      {legend && <p class="muted">{legend}</p>}
      {notes.length > 0 && (
        <ol class="footnotes">
          {notes.map((why) => (
            <li key={why}>{why}</li>
          ))}
        </ol>
      )}
      {whole.columns.some(({ extra }) => extra) && (
        <p>
          <button type="button" class="link" aria-expanded={isWhole} onClick={() => setWhole(!isWhole)}>
            {isWhole ? "Fewer columns" : "More columns"}
          </button>
        </p>
      )}
    </section>
  );
}
