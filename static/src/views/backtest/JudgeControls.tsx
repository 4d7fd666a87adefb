import type { JSX } from "preact";
import type { JudgeOptions } from "../../engine/types";
import { sentence, showError } from "../../ui/notices";
import { takeAnswer } from "../../ui/takeAnswer";
import { type Judged, newId } from "../../workspace/analysis/analysis";
import { compareWithOurs } from "../../workspace/intake/beside";
import { chooseFiles } from "../../workspace/intake/DropTarget";
import { ForecastCells, type ForecastsTable } from "../../workspace/intake/ForecastCells";
import { forecastActions, readForecasts } from "../../workspace/intake/forecasts";
import { modelsOf } from "../../workspace/intake/roles";
import { answerOf } from "../../workspace/parts/answer";
import { ConfidenceControl } from "../../workspace/parts/SharedControls";
import { unlessCompared } from "../../workspace/storage/compared";
import { isLevelAssumed, judgingTask, openJudged } from "../../workspace/studies/judged";
import { BootstrapFields } from "./BootstrapFields";
import { CombineSwitch, Switch } from "./Switches";
import { Whose } from "./Whose";

const columnsId = "judged-columns";

export function showColumns(): void {
  const card = document.getElementById(columnsId);
  card?.focus({ preventScroll: true });
  card?.scrollIntoView({ behavior: "smooth" });
}

/** Which column is which, each open to being corrected. */
export function JudgedCells({ table }: { table: ForecastsTable }): JSX.Element {
  const title = "How the table was read";
  return (
    <section id={columnsId} class="card" aria-label={title} tabIndex={-1}>
      <h2>{title}</h2>
      {table.refusal && (
        <div class="notice error">
          <div>
            <p role="alert" data-testid="error">
              {sentence(table.refusal.message)}
            </p>
            <p class="muted">The verdict shown is from the previous reading.</p>
          </div>
        </div>
      )}
      <ForecastCells table={table} isBusy={judgingTask.isRunning.value} {...forecastActions} />
    </section>
  );
}

const mostPairsNamed = 3;

function Pairs({ table: { used, opened, refusal } }: { table: ForecastsTable }): JSX.Element {
  const models = refusal ? [] : modelsOf(used);
  return (
    <div class="muted">
      {models.slice(0, mostPairsNamed).map((model) => (
        <p key={model.var}>
          <b>{model.var}</b> is judged against <b>{opened.returns?.name ?? model.against}</b>.
        </p>
      ))}
      <button type="button" class="link" onClick={showColumns}>
        Check the columns{models.length > mostPairsNamed && ` of all ${models.length} models`}
      </button>
    </div>
  );
}

interface Props {
  analysis: Judged;
  table?: ForecastsTable;
}

/** The changes that the judgement on screen does not have yet. */
let changed: JudgeOptions = {};

/** The file may hold other columns for another level. Without it, the same forecasts are judged again. */
function judgeAgain({ analysis, table }: Props, change: JudgeOptions): void {
  changed = { ...(judgingTask.isRunning.value && changed), ...change };
  const id = analysis.id.startsWith("link-") ? newId() : unlessCompared(analysis.id);
  if (table) readForecasts({ ...table.opened, options: { ...table.opened.options, ...changed } });
  else openJudged({ ...analysis, id, settings: { ...analysis.settings, ...changed } }).catch(showError);
}

/** Stands in the verdict's place, since a verdict at a guessed level would be taken for the answer. */
export function LevelQuestion(props: Props): JSX.Element {
  const title = "What confidence were these forecasts made for?";
  return (
    <section class="card" aria-label={title}>
      <h2>{title}</h2>
      <ConfidenceControl alpha={null} onChange={(alpha) => judgeAgain(props, { alpha })} />
      <p class="muted">{props.analysis.result.failedChecks?.find(({ kind }) => kind === "level-assumed")?.text}</p>
    </section>
  );
}

export function JudgeControls(props: Props): JSX.Element {
  const { analysis, table } = props;
  const { settings, result } = analysis;
  const change = (options: JudgeOptions): void => judgeAgain(props, options);
  const hasQuantiles = analysis.sources.some(({ reading }) => / quantile [\d.]+$/.test(reading.column));
  const canCombine = result.series.every(({ models, addedEs = [] }) => models.length - addedEs.length > 1);
  return (
    <section class="controls" aria-label="The table of forecasts">
      <Whose />
      {/* Forecasts belong to their level, and those for another are only in the file. */}
      {(table || isLevelAssumed(result)) && <ConfidenceControl alpha={result.alpha} onChange={(alpha) => change({ alpha })} />}
      {(table?.canAddEs || hasQuantiles || settings.addEs) && (
        <Switch label="Add ES from your quantiles" isOn={settings.addEs} onChange={(addEs) => change({ addEs })} />
      )}
      {canCombine && <CombineSwitch isOn={settings.combine} onChange={(combine) => change({ combine })} />}
      {!isLevelAssumed(result) && (
        <button
          type="button"
          class="primary"
          onClick={() => takeAnswer("compared", async () => compareWithOurs(await answerOf("judge")))}
        >
          Compare with our models
        </button>
      )}
      {table ? (
        <Pairs table={table} />
      ) : (
        <p class="muted">
          Only the columns that were judged are kept. To choose others, or another confidence, open the table again.
        </p>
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
