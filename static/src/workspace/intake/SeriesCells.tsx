// The table on which series are chosen, and on which the reader asks its questions.
import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { engine } from "../../engine/scheduler";
import type { Source } from "../../engine/types";
import { Options } from "../../ui/Fields";
import { count } from "../../ui/format";
import { cellsOf, type Opened } from "../sources/origins";
import { readCells, type Unreadable } from "../sources/read";
import { asPortfolio } from "../state/position";
import type { Edit } from "../state/question";
import { CellTable, type Colour, type Column, contentsOf, type Place, Places, useColumnRange } from "./CellTable";
import { areAssets, choosing, isLong, type Offer, offersOf, requestsFor } from "./offers";
import { PartPicker, TakeTicked } from "./PartPicker";
import { Answers, Choices, changesColumns, kindWords, type OnChoice, Spelling } from "./ReadingControls";

export type OnRead = (wanted: Opened[], then?: Edit) => void;

interface Props {
  /** The requests for the table's series, and what came of them: the series, or a refusal. */
  wanted: Opened[];
  sources: Source[];
  refused?: Unreadable;
  /** Only one series can be taken. */
  single?: boolean;
  isBusy?: boolean;
  onRead: OnRead;
}

const mostFound = 8;

/** Finds by its name a column of a table that is too wide to look through. */
function ColumnSearch({ labels, onFound }: { labels: string[]; onFound: (label: string) => void }): JSX.Element {
  const [typed, setTyped] = useState("");
  const sought = typed.trim().toLowerCase();
  const found = sought ? labels.filter((label) => label.toLowerCase().includes(sought)).sort((a, b) => a.length - b.length) : [];
  return (
    <div class="column-search">
      <input
        type="text"
        autocomplete="off"
        aria-label="Find a column by its name"
        placeholder="Find a column by name"
        value={typed}
        onInput={(event) => setTyped(event.currentTarget.value)}
        onKeyDown={(event) => event.key === "Enter" && found.length > 0 && onFound(found[0])}
      />
      {found.slice(0, mostFound).map((label) => (
        <button key={label} type="button" onClick={() => onFound(label)}>
          Use {label}
        </button>
      ))}
      <span class="muted" role="status">
        {sought && found.length === 0 && "No column of numbers has this name."}
        {found.length > mostFound && `and ${count(found.length - mostFound)} more`}
      </span>
    </div>
  );
}

export function KindMenu(props: { column: Column; kind?: string; onChange: (kind: string) => void }): JSX.Element {
  const { column, kind = "", onChange } = props;
  return (
    <select aria-label={`${column.name} holds`} value={kind} onChange={(event) => onChange(event.currentTarget.value)}>
      {!kind && <option value="">What is it?</option>}
      <Options choices={Object.entries(kindWords)} />
    </select>
  );
}

export function SeriesCells({ sources: read, refused, single, isBusy, onRead, ...props }: Props): JSX.Element {
  const sources = refused ? [] : read;
  const reading = sources[0]?.reading;
  const first = refused ? refused.cells : cellsOf(sources[0]);
  const place: Place = first ?? refused?.refusal ?? {};
  const wanted = refused ? props.wanted : requestsFor(sources);
  const at = refused ? Math.max(0, wanted.indexOf(refused.opened)) : 0;
  const { file } = wanted[at];
  const shown = { file, options: { ...wanted[at].options, sheet: place.sheet, member: place.member } };
  const { cells, isMoving, moveTo } = useColumnRange(first, (from) => readCells(engine, { ...shown, from }));
  const asked = refused?.refusal.option;
  const frame = useRef<HTMLDivElement>(null);

  /** Reads again, and stays at the columns that are in sight. */
  const readHere: OnRead = (again, then) =>
    onRead(
      again.map((opened) => ({ ...opened, from: cells?.from })),
      then,
    );
  const changed = (opened: Opened, option: string, choice: string): Opened => choosing(opened, option, choice, first);
  const changeOne = (index: number, option: string, choice: string): void =>
    readHere(wanted.with(index, changed(index === at ? shown : wanted[index], option, choice)));
  const choose: OnChoice = (option, choice) => {
    if (changesColumns(option) || option === "ticker") onRead([changed(shown, option, choice)]);
    else if (option === "kind" || (refused && option === asked && option === "column")) changeOne(at, option, choice);
    else if (option === "column" && !(isLong(first) && hasSeveralTickers)) readHere([changed(shown, option, choice)]);
    else readHere(wanted.map((opened, i) => changed(i === at ? shown : opened, option, choice)));
  };
  const hasSeveralTickers = wanted.some(({ options }) => options.ticker !== shown.options.ticker);
  /** A series that is open keeps what was said of it. */
  const takeSeveral = (option: Offer["option"], choices: string[], then?: Edit): void => {
    const open = requestsFor(sources, true);
    const request = (choice: string): Opened =>
      open.find(({ options }) => options[option] === choice) ?? changed(open[0] ?? shown, option, choice);
    // The button that was pressed goes away, so the table takes the keyboard's focus.
    frame.current?.querySelector<HTMLElement>(".cells")?.focus({ preventScroll: true });
    readHere(choices.map(request), then);
  };

  const used = [...new Set(sources.map((source) => source.reading.used.column ?? ""))];
  const [ticks, setTicks] = useState<{ of?: object; labels: string[] }>({ labels: [] });
  const ticked = first && ticks.of === first ? ticks.labels : used;
  const toggle = (label: string): void =>
    setTicks({ of: first, labels: ticked.includes(label) ? ticked.filter((other) => other !== label) : [...ticked, label] });
  const isOffered = (option: string, label: string): boolean => asked === option && !!refused?.choices.includes(label);
  const givesValues = ({ holds, label, use }: Column): boolean =>
    (holds === "numbers" && use !== "tickers") || isOffered("column", label);
  const hasChoice = !!cells && (cells.columns.filter(givesValues).length > 1 || cells.width > cells.columns.length);
  const canTick = hasChoice && !single && !isLong(first);
  const isUsed = ({ label, use }: Column): boolean => (refused ? use === "values" : used.includes(label));
  const dateColumns =
    reading?.dateColumns ?? cells?.columns.filter(({ holds }) => holds === "dates").map(({ label }) => label) ?? [];

  const setKind = (label: string, kind: string): void => {
    const isOf = (i: number): boolean => (refused ? i === at : sources[i].reading.used.column === label);
    readHere(wanted.map((opened, i) => (isOf(i) ? changed(i === at ? shown : opened, "kind", kind) : opened)));
  };
  const heading = (column: Column): JSX.Element => {
    const { label, name } = column;
    const givesDates = isOffered("dateColumn", label) || (column.holds === "dates" && dateColumns.includes(label));
    const option = givesDates ? "dateColumn" : givesValues(column) && "column";
    const isPressed = givesDates ? column.use === "dates" : isUsed(column);
    const kind =
      sources.find((source) => source.reading.used.column === label)?.reading.kind ??
      (asked === "kind" && isUsed(column) ? "" : column.kind);
    return (
      <div class="heading">
        <div>
          {option === "column" && canTick && (
            <input type="checkbox" aria-label={`Hold ${name}`} checked={ticked.includes(label)} onChange={() => toggle(label)} />
          )}
          {option ? (
            <button type="button" title={name} aria-pressed={isPressed} onClick={() => choose(option, label)}>
              {name}
            </button>
          ) : (
            <span title={name}>{name}</span>
          )}
        </div>
        {isUsed(column) ? (
          <KindMenu column={column} kind={kind} onChange={(chosen) => setKind(label, chosen)} />
        ) : (
          <small>{(ticked.includes(label) && kindWords[kind ?? ""]) || contentsOf(column)}</small>
        )}
      </div>
    );
  };
  const colourOf = (column: Column): Colour | undefined =>
    isUsed(column) ? "values" : column.use === "values" ? undefined : column.use;

  // Headings and tabs are the answers to a question about columns or sheets.
  const isAnsweredOnTable =
    asked === "sheet" ? !!place.sheets?.[1] : asked === "member" ? !!place.members?.[1] : asked === "column" && !!cells;
  const labels = reading?.columns ?? (asked === "column" ? refused?.choices : undefined);
  const hasNewTicks = ticked.length !== used.length || ticked.some((label) => !used.includes(label));
  const canHoldAll = canTick && !!reading && !refused && used.length < reading.columns.length && areAssets(reading.columns);
  const otherOffers = reading && !single ? offersOf(reading).filter(({ option }) => option !== "column") : [];
  return (
    <div ref={frame} class="file-cells">
      {refused && !isAnsweredOnTable && <Answers refusal={refused.refusal} onChoice={choose} />}
      <Places place={place} onChoice={choose} />
      {reading?.tickers[1] && sources.length === 1 && (
        <div class="fields">
          <Choices
            option="ticker"
            label="Series"
            offered={reading.tickers}
            names={reading.tickerNames}
            used={reading.used.ticker}
            onChoice={choose}
          />
        </div>
      )}
      {cells && (
        <>
          {hasChoice && (
            <p class="muted">
              Press a heading to use that column{canTick && ", or tick several to make a portfolio"}.{" "}
              {canHoldAll && (
                <button type="button" class="link" onClick={() => takeSeveral("column", reading.columns, asPortfolio)}>
                  Hold all {reading.columns.length} as a portfolio
                </button>
              )}
            </p>
          )}
          <CellTable
            name={file.name}
            cells={cells}
            faultyLine={refused?.refusal.line}
            isBusy={isBusy || isMoving}
            search={labels && <ColumnSearch labels={labels} onFound={(label) => onRead([changed(shown, "column", label)])} />}
            colourOf={colourOf}
            heading={heading}
            onMove={moveTo}
            onChoice={choose}
          />
          {canTick && hasNewTicks && ticked.length > 0 && (
            <TakeTicked count={ticked.length} onTake={(then) => takeSeveral("column", ticked, then)} />
          )}
          {otherOffers.length > 0 && <PartPicker offers={otherOffers} sources={sources} onTake={takeSeveral} />}
          <Spelling
            used={reading?.used ?? shown.options}
            reading={reading}
            dateColumns={dateColumns}
            encodings={reading?.encodings ?? refused?.refusal.encodings}
            onChoice={choose}
          />
        </>
      )}
    </div>
  );
}
