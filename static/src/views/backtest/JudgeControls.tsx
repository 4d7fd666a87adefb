import type { JSX } from "preact";
import type { JudgeFileOptions, JudgeOptions } from "../../engine/types";
import { type Choice, Select } from "../../ui/Fields";
import { showError } from "../../ui/notices";
import { type Judged, newId } from "../../workspace/analysis/analysis";
import { chooseFiles } from "../../workspace/intake/DropTarget";
import { forecastsFile, readForecasts } from "../../workspace/intake/forecasts";
import { ConfidenceControl } from "../../workspace/parts/SharedControls";
import { openJudged } from "../../workspace/studies/judged";
import { BootstrapFields } from "./BootstrapFields";
import { Whose } from "./Whose";

const none = "none";
const mostUnfolded = 3;

const kinds: Choice[] = [
  ["percent", "Percent"],
  ["decimal", "Decimals"],
  ["money", "Money"],
  ["percent-losses", "Losses, percent"],
  ["decimal-losses", "Losses, decimals"],
  ["money-losses", "Losses, money"],
  ["prices", "Prices"],
  ["log-prices", "Log prices"],
];

interface ColumnsProps {
  used: JudgeFileOptions;
  columns: string[];
  onChange: (change: JudgeFileOptions) => void;
}

/** Which column is which, each open to being corrected. */
function Columns({ used, columns, onChange }: ColumnsProps): JSX.Element {
  const pairs = (used.var ?? []).map((name, i) => [name, used.es?.[i] ?? none]);
  const free = columns.filter((name) => name !== used.column && !pairs.flat().includes(name));
  const setPairs = (changed: string[][]): void => {
    const kept = changed.filter(([name]) => name !== none);
    onChange({ column: used.column, var: kept.map(([name]) => name), es: kept.map(([, name]) => name) });
  };
  // Choosing a column that is in use swaps the two.
  const put = (old: string, chosen: string): void => {
    const swapped = (name = ""): string => (name === old ? chosen : name === chosen && chosen !== none ? old : name);
    const column = swapped(used.column);
    onChange({
      column,
      var: pairs.map(([name]) => swapped(name)),
      es: pairs.map(([, name]) => swapped(name)),
      ...(column !== used.column && { kind: undefined }),
    });
  };
  const signs: Choice[] = [
    ...(used.sign ? [] : [["", "Some of each"] as Choice]),
    ["negative", "Negative returns"],
    ["positive", "Positive losses"],
  ];
  const pairFields = (
    <div class="fields">
      {pairs.flatMap(([valueAtRisk, es], i) => {
        const number = pairs.length > 1 ? ` ${i + 1}` : "";
        const withPair = (pair: string[]): void => setPairs(pairs.with(i, pair));
        return [
          <Select
            key={`var ${i}`}
            label={`VaR${number}`}
            value={valueAtRisk}
            choices={pairs.length > 1 ? [...columns, [none, "Leave out"]] : columns}
            onChange={(name) => (name === none ? withPair([none, es]) : put(valueAtRisk, name))}
          />,
          <Select
            key={`es ${i}`}
            label={`ES${number}`}
            value={es}
            choices={[...(es === none ? free : columns), [none, "None"]]}
            onChange={(name) => (es === none || name === none ? withPair([valueAtRisk, name]) : put(es, name))}
          />,
        ];
      })}
    </div>
  );
  return (
    <>
      <div class="fields">
        <Select label="Returns" value={used.column ?? ""} choices={columns} onChange={(name) => put(used.column ?? "", name)} />
        <Select label="Written in" value={used.kind ?? ""} choices={kinds} onChange={(kind) => onChange({ kind })} />
        <div class="wide">
          <Select
            label="VaR and ES are written as"
            value={used.sign ?? ""}
            choices={signs}
            onChange={(sign) => onChange({ sign })}
          />
        </div>
      </div>
      {pairs.length > mostUnfolded ? (
        <details>
          <summary>Columns of the {pairs.length} models</summary>
          {pairFields}
        </details>
      ) : (
        pairFields
      )}
      {free.length > 0 && (
        <Select
          label="Add a model’s VaR"
          value=""
          choices={[["", "Choose a column"], ...free]}
          onChange={(name) => setPairs([...pairs, [name, none]])}
        />
      )}
    </>
  );
}

export function JudgeControls({ analysis }: { analysis: Judged }): JSX.Element {
  const table = forecastsFile.value?.id === analysis.id ? forecastsFile.value : null;
  const reread = (change: JudgeFileOptions): void => {
    if (table) readForecasts({ ...table, options: { ...table.options, ...change } });
  };
  // The file may hold other columns for another level. Without it, the same forecasts are judged again.
  const change = (changed: JudgeOptions): void => {
    const id = analysis.id.startsWith("link-") ? newId() : analysis.id;
    if (table) reread(changed);
    else openJudged({ ...analysis, id, settings: { ...analysis.settings, ...changed } }).catch(showError);
  };
  return (
    <section class="controls" aria-label="The table of forecasts">
      <Whose />
      <ConfidenceControl alpha={analysis.result.alpha} onChange={(alpha) => change({ alpha })} />
      {table?.sheets && table.sheets.length > 1 && (
        <Select
          label="Sheet"
          value={table.used.sheet ?? ""}
          choices={table.sheets}
          onChange={(sheet) => readForecasts({ ...table, options: { sheet, member: table.used.member } })}
        />
      )}
      {table ? (
        <Columns used={table.used} columns={table.columns} onChange={reread} />
      ) : (
        <p class="muted">Only the columns that were judged are kept. To choose others, open the table again.</p>
      )}
      <button type="button" onClick={chooseFiles}>
        Choose another table
      </button>
      <details>
        <summary>Advanced</summary>
        <div class="fields">
          <BootstrapFields settings={analysis.settings} onChange={change} />
        </div>
      </details>
    </section>
  );
}
