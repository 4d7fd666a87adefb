import type { JSX } from "preact";
import type { EngineError } from "../../engine/client";
import type { Reading, ReadOptions } from "../../engine/types";
import { type Choice, Select } from "../../ui/Fields";
import { Unreadable } from "../sources/read";

const kindWords = {
  prices: "Prices",
  percent: "Returns in percent",
  decimal: "Returns as decimals",
  money: "Profit and loss in money",
  "log-prices": "Logarithms of prices",
  "percent-losses": "Losses in percent",
  "decimal-losses": "Losses as decimals",
  "money-losses": "Losses in money",
};

const originWords = {
  excel: "Excel, from 1900",
  "excel-1904": "Excel, from 1904",
  stata: "Stata or SAS, from 1960",
  r: "R, from 1970",
  matlab: "MATLAB",
  python: "Python",
  julian: "Julian days",
};

export const choiceWords: Record<string, string> = {
  ...kindWords,
  ...originWords,
  dmy: "Day first",
  mdy: "Month first",
  ymd: "Year first",
  point: "Point",
  comma: "Comma",
  semicolon: "Semicolon",
  tab: "Tab",
  pipe: "Pipe",
  space: "Spaces",
};

/** Where in its file a series is and what it was taken for, such as "Sheet Oil, Close, as prices". */
export function provenance({ used, column, kind, sheets, members }: Reading): string {
  const place = [members?.[1] && used.member, sheets?.[1] && `${used.encoding ? "Table" : "Sheet"} ${used.sheet}`];
  const series = `${used.ticker ?? ""} ${column}`.trim();
  return [...place, series, `as ${(choiceWords[kind] ?? kind).toLowerCase()}`].filter(Boolean).join(", ");
}

type Option = Exclude<keyof ReadOptions, "repair">;

const keywordOptions: string[] = ["kind", "dateOrder", "dateOrigin", "decimal", "delimiter"] satisfies Option[];

/** Names from the file are the user's own words; the rest are keywords. */
function worded(option: string, choice: string): [string, string] {
  if (option === "dateColumn" && choice === "none") return [choice, "No dates"];
  return [choice, keywordOptions.includes(option) ? (choiceWords[choice] ?? choice) : choice];
}

/** Changes one option. What was said of one column need not hold for another, nor anything in another table. */
export function withChoice<Options extends ReadOptions>(options: Options, option: string, choice: string): Options {
  const ofColumn = ["kind", "repair"];
  const ofLayout = [...ofColumn, "column", "ticker", "dateColumn"];
  const ofTable = [...ofLayout, "dateOrder", "dateOrigin", "decimal", "delimiter"];
  const outdated: Record<string, string[]> = {
    ticker: ["repair"],
    column: ofColumn,
    dateColumn: ["dateOrigin"],
    delimiter: ofLayout,
    encoding: ofLayout,
    sheet: ofTable,
    member: [...ofTable, "sheet", "encoding"],
  };
  const lasting = Object.entries(options).filter(([name]) => !outdated[option]?.includes(name));
  return { ...Object.fromEntries(lasting), [option]: choice } as Options;
}

interface Changing {
  options: ReadOptions;
  onChange: (options: ReadOptions) => void;
}

function Choices(props: Changing & { option: string; label: string; offered: string[]; used?: string }): JSX.Element | null {
  const { option, offered, used = "" } = props;
  if (offered.length === 0) return null;
  const choices: Choice[] = [...new Set(offered.includes(used) ? offered : [used, ...offered])].map((c) => worded(option, c));
  const change = (choice: string): void => props.onChange(withChoice(props.options, option, choice));
  return <Select label={props.label} value={used} choices={choices} onChange={change} />;
}

function several(names: string[] = []): string[] {
  return names.length > 1 ? names : [];
}

const mostButtons = 8;

/** The answers to a reader's question, and the file's other sheets, in case it was asked of the wrong one. */
export function Question(props: {
  error: EngineError;
  options: ReadOptions;
  onAnswer: (options: ReadOptions) => void;
}): JSX.Element {
  const { error, onAnswer } = props;
  const { option = "", choices } = error;
  const { sheet, sheets, member, members } = error instanceof Unreadable ? error.place : ({} as Partial<Unreadable["place"]>);
  const changing = { options: { ...props.options, ...(sheet && { sheet }), ...(member && { member }) }, onChange: onAnswer };
  return (
    <div class="question">
      {choices.length <= mostButtons && (
        <div class="buttons">
          {choices.map((choice) => (
            <button key={choice} type="button" onClick={() => onAnswer(withChoice(changing.options, option, choice))}>
              {worded(option, choice)[1]}
            </button>
          ))}
        </div>
      )}
      <div class="fields">
        {choices.length > mostButtons && <Choices {...changing} option={option} label="Choose one" offered={choices} />}
        {option !== "member" && (
          <Choices {...changing} option="member" label="File in the archive" offered={several(members)} used={member} />
        )}
        {option !== "sheet" && <Choices {...changing} option="sheet" label="Sheet" offered={several(sheets)} used={sheet} />}
      </div>
    </div>
  );
}

/** Every guess about a file, each open to being overridden. */
export function ReadingControls({ reading, ...changing }: Changing & { reading: Reading }): JSX.Element {
  const { used } = reading;
  // A workbook has no separator or encoding to choose, and spelled dates no origin.
  const controls: [Option, string, string[]][] = [
    ["member", "File in the archive", several(reading.members)],
    ["sheet", used.encoding ? "Table" : "Sheet", several(reading.sheets)],
    ["ticker", "Series", reading.tickers],
    ["column", "Column", reading.columns],
    ["kind", "Values are", Object.keys(kindWords)],
    ["dateColumn", "Dates from", [...reading.dateColumns, "none"]],
    used.dateOrigin
      ? ["dateOrigin", "Day numbers of", Object.keys(originWords)]
      : ["dateOrder", "Date order", reading.firstDate ? ["dmy", "mdy", "ymd"] : []],
    ["decimal", "Decimal mark", ["point", "comma"]],
    ["delimiter", "Separator", used.delimiter ? ["comma", "semicolon", "tab", "pipe", "space"] : []],
    ["encoding", "Encoding", used.encoding ? reading.encodings : []],
  ];
  return (
    <div class="fields reading-controls">
      {controls.map(([option, label, offered]) => (
        <Choices key={option} {...changing} option={option} label={label} offered={offered} used={used[option]} />
      ))}
    </div>
  );
}
