import type { JSX } from "preact";
import { counted, span } from "../../ui/format";
import type { Forecast } from "../../workspace/analysis/analysis";
import { provenance } from "../../workspace/intake/ReadingControls";
import { AnalysisHead } from "../../workspace/parts/AnalysisHead";
import { showDetail } from "./details";
import { dailyCsv } from "./report";

export function Head({ analysis }: { analysis: Forecast }): JSX.Element {
  const { result, sources, settings } = analysis;
  const skipped = sources.flatMap(({ reading }) => reading.skipped).reduce((sum, { count }) => sum + count, 0);
  const columns = sources.map(({ reading }) => provenance(reading));
  const distinct = [...new Set(columns)];
  return (
    <AnalysisHead analysis={analysis} dailyCsv={dailyCsv}>
      {settings.simulation && <span class="badge">Simulated</span>}{" "}
      <span data-testid="forecast-source">
        {distinct.slice(0, 3).join("; ")}
        {distinct.length > 3 && `; and ${distinct.length - 3} more`}
      </span>{" "}
      · {counted(result.window.n, "return")}
      <span class="period">{span(result.window.first, result.window.last)}</span>
      <span class="to-reading">
        {" · "}
        <button type="button" class="link" onClick={() => showDetail("Reading")}>
          {skipped > 0 ? `${counted(skipped, "row")} left out` : "Check the reading"}
        </button>
      </span>
    </AnalysisHead>
  );
}
