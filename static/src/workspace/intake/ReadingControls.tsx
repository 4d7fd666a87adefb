import type { JSX } from "preact";
import type { Reading, ReadOptions, ReadRefusal } from "../../engine/types";
import { type Choice, Select } from "../../ui/Fields";

export const kindWords: Record<string, string> = {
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
  down: "Dates run down",
  across: "Dates run across",
  negative: "Negative returns",
  positive: "Positive losses",
};

/** Where in its file a series is and what it was taken for, such as "Sheet Oil, Close, as prices". */
export function provenance({ used, column, kind, sheets, members }: Reading): string {
  const place = [members?.[1] && used.member, sheets?.[1] && `${used.encoding ? "Table" : "Sheet"} ${used.sheet}`];
  const series = `${used.ticker ?? ""} ${column}`.trim();
  return [...place, series, `as ${(choiceWords[kind] ?? kind).toLowerCase()}`].filter(Boolean).join(", ");
}

type Option = Exclude<keyof ReadOptions, "repair">;

const keywordOptions = ["kind", "dateOrder", "dateOrigin", "decimal", "delimiter", "direction", "sign"];

/** Names from the file are the user's own words; the rest are keywords. */
function worded(option: string, choice: string): [string, string] {
  if (option === "dateColumn" && choice === "none") return [choice, "No dates"];
  return [choice, keywordOptions.includes(option) ? (choiceWords[choice] ?? choice) : choice];
}

const ofColumn = ["kind", "repair"];
const ofLayout = [...ofColumn, "column", "ticker", "dateColumn", "var", "es", "against", "sign"];
const ofTable = [...ofLayout, "dateOrder", "dateOrigin", "decimal", "delimiter", "direction"];
/** What was said of one column need not hold for another, nor anything in another table. */
const outdatedBy: Record<string, string[]> = {
  ticker: ["repair"],
  column: ofColumn,
  dateColumn: ["dateOrigin"],
  delimiter: ofLayout,
  encoding: ofLayout,
  direction: ofLayout,
  sheet: ofTable,
  member: [...ofTable, "sheet", "encoding"],
};

/** True if the table has other columns once this option has changed. */
export function changesColumns(option: string): boolean {
  return !!outdatedBy[option]?.includes("column");
}

/** Changes one option, and forgets those that it outdates. */
export function withChoice<Options extends ReadOptions>(options: Options, option: string, choice: string): Options {
  const lasting = Object.entries(options).filter(([name]) => !outdatedBy[option]?.includes(name));
  return { ...Object.fromEntries(lasting), [option]: choice } as Options;
}

export type OnChoice = (option: string, choice: string) => void;

interface ChoicesProps {
  option: string;
  label: string;
  offered: string[];
  used?: string;
  /** What to show for each of those offered, if not the choice itself. */
  names?: string[];
  onChoice: OnChoice;
}

export function Choices({ option, label, offered, used = "", names, onChoice }: ChoicesProps): JSX.Element | null {
  if (offered.length === 0) return null;
  const choices = offered.map((choice, i): Choice => (names?.[i] ? [choice, names[i]] : worded(option, choice)));
  if (!offered.includes(used)) choices.unshift(used ? worded(option, used) : ["", "Not chosen"]);
  return <Select label={label} value={used} choices={choices} onChange={(choice) => onChoice(option, choice)} />;
}

const mostButtons = 8;

/** The answers to the reader's question. */
export function Answers({ refusal, onChoice }: { refusal: ReadRefusal; onChoice: OnChoice }): JSX.Element | null {
  const { option = "", choices = [] } = refusal;
  if (choices.length === 0) return null;
  if (choices.length > mostButtons) {
    return (
      <div class="fields">
        <Choices option={option} label="Choose one" offered={choices} onChoice={onChoice} />
      </div>
    );
  }
  return (
    <div class="buttons">
      {choices.map((choice) => (
        <button key={choice} type="button" onClick={() => onChoice(option, choice)}>
          {worded(option, choice)[1]}
        </button>
      ))}
    </div>
  );
}

interface SpellingProps {
  used: ReadOptions;
  /** Without a reading it is not known what the file is, so all that could apply is offered. */
  reading?: Reading;
  dateColumns: string[];
  encodings?: string[];
  onChoice: OnChoice;
}

/** The guesses about how the file is written, which are seldom wrong. */
export function Spelling({ used, reading, dateColumns, encodings = [], onChoice }: SpellingProps): JSX.Element {
  // A workbook has no separator or encoding to choose, and spelled dates no origin.
  const controls: [Option, string, string[]][] = [
    ["dateColumn", "Dates from", [...dateColumns, "none"]],
    used.dateOrigin
      ? ["dateOrigin", "Day numbers of", Object.keys(originWords)]
      : ["dateOrder", "Date order", !reading || reading.firstDate ? ["dmy", "mdy", "ymd"] : []],
    ["decimal", "Decimal mark", ["point", "comma"]],
    ["delimiter", "Separator", !reading || used.delimiter ? ["comma", "semicolon", "tab", "pipe", "space"] : []],
    ["encoding", "Encoding", !reading || used.encoding ? encodings : []],
  ];
  return (
    <details>
      <summary>How dates and numbers are written</summary>
      <div class="fields">
        {controls.map(([option, label, offered]) => (
          <Choices key={option} option={option} label={label} offered={offered} used={used[option]} onChoice={onChoice} />
        ))}
      </div>
    </details>
  );
}
