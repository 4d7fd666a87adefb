import type { JSX } from "preact";
import type { EngineError } from "../../engine/client";
import type { Reading, ReadOptions } from "../../engine/types";
import { type Choice, Select } from "../../ui/Fields";

export const choiceWords: Record<string, string> = {
  prices: "Prices",
  percent: "Returns in percent",
  decimal: "Returns as decimals",
  dmy: "Day first",
  mdy: "Month first",
  ymd: "Year first",
  none: "No dates",
  point: "Point",
  comma: "Comma",
  semicolon: "Semicolon",
  tab: "Tab",
  pipe: "Pipe",
  space: "Spaces",
};

/** Columns and tickers are the user's own words; the rest are keywords. */
function worded(option: string, choice: string): [string, string] {
  const isKeyword = option === "dateColumn" ? choice === "none" : option !== "column" && option !== "ticker";
  return [choice, isKeyword ? (choiceWords[choice] ?? choice) : choice];
}

export function Question(props: {
  error: EngineError;
  options: ReadOptions;
  onAnswer: (options: ReadOptions) => void;
}): JSX.Element {
  const option = props.error.option as string;
  return (
    <div class="buttons">
      {props.error.choices.map((choice) => (
        <button key={choice} type="button" onClick={() => props.onAnswer({ ...props.options, [option]: choice })}>
          {worded(option, choice)[1]}
        </button>
      ))}
    </div>
  );
}

/** Every guess about a file, each open to being overridden. */
export function ReadingControls(props: {
  reading: Reading;
  options: ReadOptions;
  onChange: (options: ReadOptions) => void;
}): JSX.Element {
  const { reading, options } = props;
  const controls: [keyof ReadOptions, string, string[]][] = [
    ["ticker", "Series", reading.tickers],
    ["column", "Column", reading.columns],
    ["kind", "Values are", ["prices", "percent", "decimal"]],
    ["dateColumn", "Dates from", [...reading.dateColumns, "none"]],
    ["dateOrder", "Date order", reading.firstDate ? ["dmy", "mdy", "ymd"] : []],
    ["decimal", "Decimal mark", ["point", "comma"]],
    ["delimiter", "Separator", ["comma", "semicolon", "tab", "pipe", "space"]],
    ["encoding", "Encoding", reading.encodings],
  ];
  // What was said of one column need not hold for another, nor any column under another layout.
  const outdated: Partial<Record<keyof ReadOptions, ReadOptions>> = {
    column: { kind: undefined },
    delimiter: { column: undefined, dateColumn: undefined, ticker: undefined },
    encoding: { column: undefined, dateColumn: undefined, ticker: undefined },
  };
  return (
    <div class="fields">
      {controls.map(([option, label, offered]) => {
        const used = reading.used[option] ?? "";
        const choices: Choice[] = [...new Set(offered.includes(used) ? offered : [used, ...offered])].map((c) =>
          worded(option, c),
        );
        const change = (value: string): void => props.onChange({ ...options, ...outdated[option], [option]: value });
        return offered.length > 0 && <Select key={option} label={label} value={used} choices={choices} onChange={change} />;
      })}
    </div>
  );
}
