// The table on which the user sees, and changes, which returns go with which forecasts.

import type { JSX } from "preact";
import type { JudgeFileOptions, ReadRefusal, SeriesPreview, Source } from "../../engine/types";
import { type Choice, Options, Select } from "../../ui/Fields";
import { pickFiles } from "../../ui/pickFiles";
import type { Opened } from "../sources/origins";
import { CellTable, type Colour, type Column, contentsOf, type Place, Places, useColumnRange } from "./CellTable";
import { Answers, choiceWords, type OnChoice, Spelling, withChoice } from "./ReadingControls";
import { modelsOf, type Role, roleOf, withReturns, withRole } from "./roles";
import { KindMenu, SeriesCells } from "./SeriesCells";

/** A table's file with what the user has said of it. It is kept so that it can be read another way, but never saved. */
export interface ForecastsFile extends Opened {
  /** Of the analysis, which each new reading replaces. */
  id: string;
  options: JudgeFileOptions;
  /** From a second file. */
  returns?: Source;
}

export interface ForecastsTable {
  opened: ForecastsFile;
  used: JudgeFileOptions;
  cells?: SeriesPreview;
  refusal?: ReadRefusal;
  /** On offer, unless the file is known to be a workbook. */
  encodings?: string[];
  /** A model has quantiles at several levels, and no ES. */
  canAddEs?: boolean;
}

export interface ForecastActions {
  onRead: (opened: ForecastsFile) => void;
  onReturns: (opened: ForecastsFile, wanted: Opened[]) => void;
  loadCells: (opened: ForecastsFile) => Promise<SeriesPreview | undefined>;
}

type Props = ForecastActions & { table: ForecastsTable; isBusy?: boolean };

/** The questions that a column answers. Those after the first take a list. */
const columnQuestions = ["column", "var", "es", "against"];

function SecondFile({ table: { opened }, onRead, onReturns }: Props): JSX.Element {
  const chooseFile = (): void => pickFiles(([file]) => onReturns(opened, [{ file, options: {} }]));
  const { returns } = opened;
  return (
    <>
      {returns && <h3>The returns, from {returns.name}</h3>}
      {returns && <SeriesCells single wanted={[]} sources={[returns]} onRead={(wanted) => onReturns(opened, wanted)} />}
      <div class="buttons">
        <button type="button" onClick={chooseFile}>
          Take the returns from another file
        </button>
        {returns && (
          <button type="button" onClick={() => onRead({ ...opened, returns: undefined })}>
            Use the table’s own returns
          </button>
        )}
      </div>
    </>
  );
}

function Menu(props: { label: string; value: string; choices: Choice[]; onChange: (choice: string) => void }): JSX.Element {
  return (
    <select aria-label={props.label} value={props.value} onChange={(event) => props.onChange(event.currentTarget.value)}>
      <Options choices={props.choices} />
    </select>
  );
}

export function ForecastCells(props: Props): JSX.Element {
  const { opened, used, refusal, cells: first } = props.table;
  const place: Place = first ?? refusal ?? {};
  const given = { ...opened.options, sheet: place.sheet, member: place.member };
  const { cells, isMoving, moveTo } = useColumnRange(first, (from) => props.loadCells({ ...opened, options: given, from }));
  const read = (options: JudgeFileOptions): void => props.onRead({ ...opened, options, from: cells?.from });
  const choose: OnChoice = (option, choice) => {
    // As text, a name with a comma in it would be two.
    const listed = columnQuestions.indexOf(option) > 0 && { [option]: [choice] };
    props.onRead({ ...opened, options: { ...withChoice(given, option, choice), ...listed }, from: undefined });
  };
  const models = modelsOf(used);
  const numbers = cells?.columns.filter(({ holds }) => holds === "numbers") ?? [];
  const nameOf = (label: string): string => numbers.find((column) => column.label === label)?.name ?? label;
  const roleIn = ({ label }: Column): Role => {
    const role = roleOf(used, label);
    return role === "returns" && opened.returns ? "unused" : role;
  };
  const spare = numbers.filter((column) => ["returns", "unused"].includes(roleIn(column))).map(({ label }) => label);
  const asked = refusal?.option && columnQuestions.includes(refusal.option) ? refusal.option : undefined;

  const menus = (column: Column): JSX.Element => {
    const { label, name } = column;
    const role = roleIn(column);
    // Without any VaR or any returns there would be nothing to judge.
    const isNeeded = !refusal && (role === "returns" || (role === "var" && models.length === 1));
    const roles: Choice[] = [
      ...(isNeeded ? [] : [["unused", "Not used"] as Choice]),
      ...(opened.returns ? [] : [["returns", "Returns"] as Choice]),
      ["var", "VaR"],
      ...models
        .filter((model) => model.var !== label)
        .map((model): Choice => [`es of ${model.var}`, `ES of ${nameOf(model.var)}`]),
    ];
    const against = opened.returns ? undefined : models.find((model) => model.var === label)?.against;
    const returns = [...new Set([...spare, against ?? ""])].map((other): Choice => [other, `against ${nameOf(other)}`]);
    return (
      <>
        <Menu
          label={`${name} is`}
          value={role}
          choices={roles}
          onChange={(chosen) => read(withRole(given, used, label, chosen as Role))}
        />
        {role === "returns" && (
          <KindMenu column={column} kind={used.kind ?? column.kind} onChange={(kind) => read({ ...given, kind })} />
        )}
        {against && (
          <Menu
            label={`Returns for ${name}`}
            value={against}
            choices={returns}
            onChange={(other) => read(withReturns(given, used, label, other))}
          />
        )}
      </>
    );
  };
  const heading = (column: Column): JSX.Element => (
    <div class="heading">
      <div>
        {asked && refusal?.choices?.includes(column.label) ? (
          <button type="button" title={column.name} onClick={() => choose(asked, column.label)}>
            {column.name}
          </button>
        ) : (
          <span title={column.name}>{column.name}</span>
        )}
      </div>
      {column.holds === "numbers" || roleIn(column) !== "unused" ? menus(column) : <small>{contentsOf(column)}</small>}
    </div>
  );
  const colourOf = (column: Column): Colour | undefined => {
    const role = roleIn(column);
    return role === "unused" ? column.use : role === "returns" ? "values" : role === "var" ? "var" : "es";
  };

  const signs = ["negative", "positive"].map((sign): Choice => [sign, choiceWords[sign]]);
  const dateColumns = cells?.columns.filter(({ holds }) => holds === "dates").map(({ label }) => label) ?? [];
  return (
    <div class="file-cells of-forecasts">
      {refusal && !(asked && cells) && <Answers refusal={refusal} onChoice={choose} />}
      <Places place={place} onChoice={choose} />
      {cells && (
        <>
          <p class="muted">{asked ? "Press a heading to answer, or say" : "Say"} under each heading what its column is.</p>
          <CellTable
            name={opened.file.name}
            cells={cells}
            faultyLine={refusal?.line}
            isBusy={props.isBusy || isMoving}
            colourOf={colourOf}
            heading={heading}
            onMove={moveTo}
            onChoice={choose}
          />
          {!refusal && (
            <div class="fields">
              <Select
                label="VaR and ES are written as"
                value={used.sign ?? ""}
                choices={used.sign ? signs : [["", "Some of each"], ...signs]}
                onChange={(sign) => read({ ...given, sign })}
              />
            </div>
          )}
          <Spelling used={used} dateColumns={dateColumns} encodings={props.table.encodings} onChoice={choose} />
          <SecondFile {...props} />
        </>
      )}
    </div>
  );
}
