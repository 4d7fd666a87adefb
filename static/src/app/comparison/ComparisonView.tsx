import type { JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { knownModels } from "../../engine/catalog";
import { VarLines } from "../../ui/chart/VarLines";
import { DataTable } from "../../ui/DataTable";
import { printPage } from "../../ui/download";
import { Select } from "../../ui/Fields";
import { count, joined } from "../../ui/format";
import { Dismiss, Warnings } from "../../ui/Messages";
import { sentence } from "../../ui/notices";
import { Progress } from "../../ui/Progress";
import type { Backtest, Forecast } from "../../workspace/analysis/analysis";
import { type Comparable, type Kept, kept, loadKept } from "../../workspace/history/kept";
import { removeRows } from "../../workspace/storage/compared";
import { titleOf, titles } from "../../workspace/storage/store";
import { refusals, repeatAt, repeating } from "./repeat";
import { type BacktestRow, backtestRows, forecastRows, type Row } from "./rows";
import { labelsOf, ruleOf, sameDays, sideBySide, subjectOf } from "./sideBySide";
import { windowsIn } from "./windows";

function remove(ids: string[], what: string): void {
  refusals.value = [];
  removeRows(ids, what);
}

function Rows({ title, rows, note }: { title: string; rows: Row[]; note?: string }): JSX.Element | null {
  if (rows.length === 0) return null;
  const labels = labelsOf(rows);
  const action = (i: number): JSX.Element => {
    const { id } = rows[i];
    const size = rows.filter((row) => row.id === id).length;
    const label = size > 1 ? `Remove all ${size} rows of this backtest` : `Remove ${labels[i]}`;
    const what = size > 1 ? `These ${size} rows are one backtest, so all were` : "The row was";
    return <Dismiss label={label} onClick={() => remove([id], what)} />;
  };
  const table = sideBySide(title, rows);
  return <DataTable table={{ ...table, caption: `${table.caption} ${note ?? ""}`.trim() }} action={action} />;
}

function Backtests({ rows: all }: { rows: BacktestRow[] }): JSX.Element {
  const [chosen, setChosen] = useState<string>();
  const names = [...new Set(all.map(({ model }) => model.name))];
  const runs = (rows: BacktestRow[]): number => new Set(rows.map(({ id }) => id)).size;
  const rowsOf = (name: string): BacktestRow[] => all.filter(({ model }) => !name || model.name === name);
  // A backtest's first model is the user's own. If all begin with the same, it is what they vary.
  const isShared = all.every(({ series }) => series.models[0].name === names[0]);
  const usual = isShared && runs(all) > 1 ? names[0] : "";
  const name = chosen === "" || (chosen && names.includes(chosen)) ? chosen : usual;
  const rows = rowsOf(name);
  const leftOut = all.flatMap(({ series: { refused = [], name: data, window } }) =>
    refused
      .filter((model) => !name || model.name === name)
      .map(
        (model) =>
          `${model.name} was left out of the backtest of ${data} with a window of ${count(window)}. ${sentence(model.why)}`,
      ),
  );
  const groups = useMemo(() => sameDays(rows), [all, name]);
  return (
    <>
      {names.length > 1 && (
        <div class="fields">
          <Select
            label="Backtested models to show"
            value={name}
            choices={[["", `All ${names.length} models`], ...names]}
            onChange={setChosen}
          />
        </div>
      )}
      <Warnings items={leftOut} />
      <Rows title="Backtests side by side" rows={rows} note={ruleOf(rows)} />
      {groups.map((group, i) => (
        <VarLines key={i} subject={subjectOf(group)} lines={labelsOf(group).map((label, row) => ({ ...group[row], label }))} />
      ))}
      {groups.flat().length < rows.length && rows.length > 1 && (
        <p class="muted">Backtests share a chart only if they have the same days, horizon and unit.</p>
      )}
    </>
  );
}

function Repeat({ originals }: { originals: (Forecast | Backtest)[] }): JSX.Element | null {
  const [text, setText] = useState("");
  const { windows, refused } = windowsIn(text);
  if (repeating.isRunning.value) return <Progress task={repeating} />;
  if (originals.length === 0) return null;
  const start = (): void => void repeatAt(windows, originals);
  return (
    <div class="card repeat">
      <label for="other-windows">Try other window sizes</label>
      <input
        id="other-windows"
        type="text"
        autocomplete="off"
        placeholder="such as 250, 500, 1000"
        value={text}
        aria-invalid={!!refused}
        onInput={(event) => setText(event.currentTarget.value)}
        onKeyDown={({ key }) => key === "Enter" && start()}
      />
      <button type="button" disabled={windows.length === 0} onClick={start}>
        Add the rows
      </button>
      <small class={refused ? "fault" : "muted"}>
        {refused && `“${refused}” is not a window. Type only whole numbers above zero.`}
        {windows.length > 0 && `This adds windows of ${joined(windows.map(String))} returns. `}
        {!refused &&
          `The other settings come from the newest ${originals.map(({ kind }) => kind).join(" and the newest ")} below.`}
      </small>
    </div>
  );
}

/** What a kept analysis lacks in the tables. */
function gapsOf(entry: Kept): string[] {
  const { analysis, fault } = entry;
  const title = `“${titleOf(entry)}”`;
  if (fault) return [`${title} is not shown. ${fault}`];
  if (!analysis || analysis.result) return [];
  return [`${title} is not shown yet, because its backtest has not finished. If it has stopped, resume it from History.`];
}

export function ComparisonView(): JSX.Element {
  const [entries, named] = [kept.value, titles.value];
  const waiting = entries.find(({ analysis, fault }) => !analysis && !fault);
  useEffect(() => void (waiting && loadKept(waiting)), [waiting?.id, waiting?.updated]);
  const analyses = entries.flatMap(({ analysis }): Comparable | [] => (analysis?.result ? analysis : []));
  const forecasts = analyses.filter((analysis) => analysis.kind === "forecast");
  const tested = useMemo(
    () =>
      analyses.flatMap((analysis) =>
        analysis.kind === "forecast" ? [] : backtestRows(analysis, knownModels, named.get(analysis.id)),
      ),
    [entries, named],
  );
  const latest = [forecasts.at(-1), analyses.findLast((analysis) => analysis.kind === "backtest")];
  return (
    <div class="comparison" aria-busy={!!waiting}>
      <div class="page-head">
        <div>
          <h1>Side by side</h1>
          <p class="muted">
            To add a row, press <b>Keep for comparison</b> on a forecast or a backtest, or tick one in History.
          </p>
        </div>
        {entries.length > 0 && (
          <div class="buttons">
            <button
              type="button"
              class="quiet"
              onClick={() =>
                remove(
                  entries.map(({ id }) => id),
                  "All rows were",
                )
              }
            >
              Remove all rows
            </button>
            <button type="button" class="quiet" onClick={printPage}>
              Print
            </button>
          </div>
        )}
      </div>
      {waiting ? (
        <p class="muted">Opening the analyses…</p>
      ) : (
        <>
          <Repeat originals={latest.filter((analysis) => analysis !== undefined)} />
          <Warnings items={[...refusals.value, ...entries.flatMap(gapsOf)]} />
          <Rows title="Forecasts side by side" rows={forecastRows(forecasts, named)} />
          <Backtests rows={tested} />
        </>
      )}
    </div>
  );
}
