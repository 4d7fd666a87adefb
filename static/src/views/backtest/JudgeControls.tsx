import type { JSX } from "preact";
import type { JudgeOptions } from "../../engine/types";
import { sentence, showError } from "../../ui/notices";
import { type Judged, newId } from "../../workspace/analysis/analysis";
import { chooseFiles } from "../../workspace/intake/DropTarget";
import { ForecastCells, type ForecastsTable } from "../../workspace/intake/ForecastCells";
import { forecastActions, readForecasts } from "../../workspace/intake/forecasts";
import { modelsOf } from "../../workspace/intake/roles";
import { ConfidenceControl } from "../../workspace/parts/SharedControls";
import { unlessCompared } from "../../workspace/storage/compared";
import { judgingTask, openJudged } from "../../workspace/studies/judged";
import { BootstrapFields } from "./BootstrapFields";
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

export function JudgeControls({ analysis, table }: { analysis: Judged; table?: ForecastsTable }): JSX.Element {
  // The file may hold other columns for another level. Without it, the same forecasts are judged again.
  const change = (changed: JudgeOptions): void => {
    const id = analysis.id.startsWith("link-") ? newId() : unlessCompared(analysis.id);
    if (table) readForecasts({ ...table.opened, options: { ...table.opened.options, ...changed } });
    else openJudged({ ...analysis, id, settings: { ...analysis.settings, ...changed } }).catch(showError);
  };
  return (
    <section class="controls" aria-label="The table of forecasts">
      <Whose />
      <ConfidenceControl alpha={analysis.result.alpha} onChange={(alpha) => change({ alpha })} />
      {table ? (
        <Pairs table={table} />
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
