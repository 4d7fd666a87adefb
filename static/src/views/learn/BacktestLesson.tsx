import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { runStudy } from "../../engine/pool";
import type { BacktestResult } from "../../engine/types";
import { ForecastsChart } from "../../ui/chart/ForecastsChart";
import { Select } from "../../ui/Fields";
import { sentence } from "../../ui/notices";
import type { Asked } from "../../ui/useEngine";
import { requestFor } from "../../workspace/state/fitting";
import { recentDays } from "../../workspace/state/question";
import { Lesson, type LessonProps } from "./Lesson";
import type { Material } from "./material";

const refit = 25;

function useSmallBacktest({ question, request }: Material): Asked<BacktestResult> {
  const [asked, setAsked] = useState<Asked<BacktestResult>>({});
  useEffect(() => {
    const running = new AbortController();
    const { inputs, options } = requestFor(question, {
      models: ["auto", "Historical"],
      alpha: request.alpha,
      refit,
      days: recentDays(question.sources),
      // The forecast's own period and horizon would leave too few days to judge.
      window: undefined,
      before: undefined,
      horizon: undefined,
      lowest: undefined,
    });
    runStudy("Backtest", { inputs, options }, { workers: 1, signal: running.signal }).then(
      (answer) => setAsked({ answer }),
      (error: unknown) => running.signal.aborted || setAsked({ fault: `No example can be shown. ${sentence(error)}` }),
    );
    return () => running.abort();
  }, [question]);
  return asked;
}

export function BacktestLesson({ material }: LessonProps): JSX.Element {
  const { answer, fault } = useSmallBacktest(material);
  const [name, setName] = useState("");
  const series = answer?.series[0];
  const model = series?.models.find((candidate) => candidate.name === name) ?? series?.models[0];
  const picture = series && model && (
    <>
      <ForecastsChart
        series={series}
        model={model}
        controls={<Select label="Model" value={model.name} choices={series.models.map((m) => m.name)} onChange={setName} />}
      />
      <p data-testid="lesson-backtest">
        {model.finding.sentences.join(" ")} The models were refitted after every {refit} forecasts.{" "}
        <a href="#backtest">Run a full backtest</a>
      </p>
    </>
  );
  return (
    <Lesson fault={fault} picture={picture}>
      <p>
        A model always looks good on the data it was fitted to. A backtest makes it forecast days it has not seen, then asks three
        things.
      </p>
      <ol>
        <li>
          <strong>Are there about the right number of violations,</strong> days below VaR? The exact binomial test, Kupiec’s test
          and the traffic light count them. A small p-value means a correct model would rarely do this badly.
        </li>
        <li>
          <strong>Are they scattered, and as deep as ES said?</strong> Violations in clusters mean the model learns too slowly;
          the independence and DQ tests look for that. McNeil–Frey, Nolde–Ziegel and Z2 look at the depth.
        </li>
        <li>
          <strong>Is one model really better?</strong> Someone always has the lowest loss. The{" "}
          <strong>model confidence set</strong> keeps every model whose shortfall from the best could be luck. Name a winner only
          if it stands there alone.
        </li>
      </ol>

      <h2>What these numbers can’t tell you</h2>
      <ul>
        <li>ES is an average, not a worst case. Some losses beyond VaR will be far larger.</li>
        <li>A model knows only its window. It can’t foresee a broken currency peg, a default or a closed market.</li>
        <li>A year holds about six violations at 2.5%, so tests often miss a poor model. Passing is not proof.</li>
        <li>A forecast assumes that you keep the position, and could sell at the quoted prices when everyone else does.</li>
        <li>Try enough models and settings on the same past, and one will shine by chance.</li>
      </ul>
    </Lesson>
  );
}
