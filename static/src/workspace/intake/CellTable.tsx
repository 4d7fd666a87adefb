// A few of a file's cells, coloured by what they were taken for. What can be done with a column is the caller's business.
import type { ComponentChildren, JSX, RefObject } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { SeriesPreview, SeriesPreviewColumn, SeriesPreviewRow } from "../../engine/types";
import { NumberField } from "../../ui/Fields";
import { count, counted } from "../../ui/format";
import { showError } from "../../ui/notices";
import { Choices, type OnChoice } from "./ReadingControls";

export type Column = SeriesPreviewColumn;
export type Colour = "dates" | "tickers" | "values" | "var" | "es";

const holdsWords = { dates: "Dates", numbers: "Numbers", "row numbers": "Row numbers", text: "Text", nothing: "Empty" };

/** What a column that gives no values holds. */
export function contentsOf({ holds, use }: Column): string {
  if (use === "tickers") return "Names of series";
  return holds === "dates" && use !== "dates" ? "Dates, not used" : holdsWords[holds];
}

export type Place = Pick<SeriesPreview, "sheet" | "sheets" | "member" | "members">;

/** The arrow keys only move between the tabs, since opening a sheet reads the file again. */
function moveBetweenTabs(event: KeyboardEvent): void {
  const tabs = [...(event.currentTarget as HTMLElement).children] as HTMLElement[];
  const at = tabs.indexOf(event.target as HTMLElement);
  const next = { ArrowLeft: at - 1, ArrowRight: (at + 1) % tabs.length, Home: 0, End: -1 }[event.key];
  if (next === undefined) return;
  event.preventDefault();
  tabs.at(next)?.focus();
}

/** The files of an archive, and the sheets of a workbook. */
export function Places({ place, onChoice }: { place: Place; onChoice: OnChoice }): JSX.Element {
  const { sheet, sheets = [], member, members = [] } = place;
  const reachable = sheets.find((name) => name === sheet) ?? sheets[0];
  return (
    <>
      {members.length > 1 && (
        <div class="fields">
          <Choices option="member" label="File in the archive" offered={members} used={member} onChoice={onChoice} />
        </div>
      )}
      {sheets.length > 1 && (
        <div role="tablist" aria-label="Sheets" onKeyDown={moveBetweenTabs}>
          {sheets.map((name) => (
            <button
              key={name}
              type="button"
              role="tab"
              aria-selected={name === sheet}
              tabIndex={name === reachable ? 0 : -1}
              onClick={() => name !== sheet && onChoice("sheet", name)}
            >
              {name}
            </button>
          ))}
        </div>
      )}
    </>
  );
}

/** The cells that came with a reading, until the user moves to other columns of them. */
export function useColumnRange(
  first: SeriesPreview | undefined,
  load: (from: number) => Promise<SeriesPreview | undefined>,
): { cells?: SeriesPreview; isMoving: boolean; moveTo: (from: number) => void } {
  const [moved, setMoved] = useState<{ first?: SeriesPreview; cells?: SeriesPreview; isMoving?: boolean }>({});
  const turn = useRef(0);
  const cells = (moved.first === first && moved.cells) || first;
  const moveTo = async (from: number): Promise<void> => {
    const mine = ++turn.current;
    setMoved({ first, cells, isMoving: true });
    const loaded = await load(from).catch((error: unknown) => void showError(error));
    if (mine === turn.current) setMoved({ first, cells: loaded ?? cells });
  };
  return { cells, isMoving: !!moved.isMoving, moveTo };
}

/** As many as the reader gives at a time. */
const columnsShown = 30;

function ColumnRange({ cells: { from, to, width }, onMove, search }: Pick<Props, "cells" | "onMove" | "search">): JSX.Element {
  // A button that is disabled under the keyboard's focus would lose it.
  const step = (label: string, place: number, isPossible: boolean): JSX.Element => (
    <button type="button" aria-disabled={!isPossible} onClick={() => isPossible && onMove(place)}>
      {label}
    </button>
  );
  return (
    <div class="column-range">
      <span class="muted" role="status">
        Columns {count(from)} to {count(to)} of {count(width)}
      </span>
      {step("Previous", Math.max(1, from - columnsShown), from > 1)}
      {step("Next", to + 1, to < width)}
      <NumberField
        bare
        label="Go to column number"
        placeholder="Go to…"
        value={undefined}
        check={(place) => (Number.isInteger(place) && place >= 1 && place <= width ? undefined : `type 1 to ${count(width)}`)}
        onChange={(place) => place && onMove(place)}
      />
      {search}
    </div>
  );
}

interface Props {
  /** The file's name. */
  name: string;
  cells: SeriesPreview;
  /** The line that a refusal is about. */
  faultyLine?: number;
  isBusy?: boolean;
  /** Stands with the controls of a table that is too wide to be shown whole. */
  search?: ComponentChildren;
  colourOf: (column: Column) => Colour | undefined;
  heading: (column: Column) => ComponentChildren;
  onMove: (from: number) => void;
  onChoice: OnChoice;
}

/** A workbook stores 526.7 as 526.70000000000005, which is the same number. */
function shortened(text: string): string {
  return /^-?\d+\.\d{10,}$/.test(text) ? String(Number(text)) : text;
}

/** Scrolls sideways until the first column of values is in sight. */
function revealValues(scroller: HTMLElement): void {
  const chosen = scroller.querySelector("thead :is(.values, .var)");
  const hidden = chosen ? chosen.getBoundingClientRect().right - scroller.getBoundingClientRect().right + scroller.scrollLeft : 0;
  scroller.scrollLeft = Math.max(0, hidden);
}

/** The label of a table that went away with the keyboard's focus in it. */
let lastFocused: string | null = null;

function restoreFocus(): void {
  if (document.activeElement !== document.body) return;
  const heir = [...document.querySelectorAll<HTMLElement>(".cells")].find(
    (table) => table.getAttribute("aria-label") === lastFocused,
  );
  heir?.focus({ preventScroll: true });
  if (heir) lastFocused = null;
}

/** A table is drawn anew when it moves between an answer and an error. The new one, which may come first, takes the focus. */
function useKeptFocus(scroller: RefObject<HTMLElement | null>): void {
  useLayoutEffect(() => {
    const table = scroller.current as HTMLElement;
    restoreFocus();
    return () => {
      if (!table.parentElement?.contains(document.activeElement)) return;
      lastFocused = table.getAttribute("aria-label");
      queueMicrotask(restoreFocus);
    };
  }, []);
}

export function CellTable({ name, cells, faultyLine, isBusy, search, colourOf, heading, onMove, onChoice }: Props): JSX.Element {
  const { columns, lines, width, direction } = cells;
  const scroller = useRef<HTMLElement>(null);
  const [overflows, setOverflows] = useState(false);
  useEffect(() => {
    const element = scroller.current as HTMLElement;
    const watcher = new ResizeObserver(() => {
      revealValues(element);
      setOverflows(element.scrollWidth > element.clientWidth);
    });
    watcher.observe(element);
    return () => watcher.disconnect();
  }, [name, cells.sheet, cells.member, cells.from, direction]);
  useKeptFocus(scroller);
  const turn = (): void => {
    // The button goes away if the other direction is not worth offering.
    scroller.current?.focus({ preventScroll: true });
    onChoice("direction", direction === "down" ? "across" : "down");
  };
  const pinned = columns.find(({ use }) => use === "dates");
  const classes = columns.map((column) =>
    [colourOf(column), column.holds === "numbers" && "numbers", column === pinned && "pinned"].filter(Boolean).join(" "),
  );
  // One row of headings is what the table's own head shows.
  const hasOneHeader = cells.rows.filter(({ header }) => header).length === 1;
  const row = ({ line, cells: texts, header, skipped }: SeriesPreviewRow, i: number): ComponentChildren => [
    line > (cells.rows[i - 1]?.line ?? line) + 1 && (
      <tr key={`before ${line}`} class="gap">
        <th scope="row">
          <span aria-hidden="true">⋮</span>
          <span class="unseen">Lines that are not shown</span>
        </th>
        {classes.map((look, at) => (
          <td key={columns[at].place} class={look} />
        ))}
        <td />
      </tr>
    ),
    !(header && hasOneHeader) && (
      <tr key={line} class={line === faultyLine ? "faulty" : skipped || header ? "skipped" : undefined}>
        <th scope="row">{count(line)}</th>
        {texts.map((text, at) => (
          <td key={columns[at].place} class={classes[at]}>
            {shortened(text)}
          </td>
        ))}
        <td class="remark">
          {line === faultyLine ? "The problem is here" : skipped ? `Left out: ${skipped}` : header && "Headings"}
        </td>
      </tr>
    ),
  ];
  return (
    <>
      {(cells.from > 1 || cells.to < width) && <ColumnRange cells={cells} onMove={onMove} search={search} />}
      <section
        ref={scroller}
        class="cells"
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
        tabIndex={0}
        aria-label={`Cells of ${[name, cells.member, cells.sheet].filter(Boolean).join(", ")}`}
        aria-busy={isBusy}
      >
        <table data-testid="file-preview">
          <thead>
            <tr>
              <th scope="col">Line</th>
              {columns.map((column, at) => (
                <th key={column.place} scope="col" class={classes[at]}>
                  {heading(column)}
                </th>
              ))}
              <td class="remark" />
            </tr>
          </thead>
          <tbody>{cells.rows.flatMap(row)}</tbody>
        </table>
      </section>
      <p class="muted">
        <span role="status">{isBusy ? "Reading…" : `${counted(lines, "line")} and ${counted(width, "column")}.`}</span>{" "}
        {overflows && "Scroll sideways to see more. "}
        {direction === "across" && "The table was turned, so that its dates run down. "}
        {cells.turnable && (
          <button type="button" class="link" onClick={turn}>
            {direction === "down" ? "Do the dates run across? Turn the table" : "Turn it back"}
          </button>
        )}
      </p>
    </>
  );
}
