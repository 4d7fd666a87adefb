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
/** Further out, a short backtest would expect hardly a violation. */
const lowestAlpha = 0.005;

function useSmallBacktest({ question }: Material): Asked<BacktestResult> {
  const [asked, setAsked] = useState<Asked<BacktestResult>>({});
  useEffect(() => {
    const running = new AbortController();
    const { inputs, options } = requestFor(question, {
      models: ["auto", "Historical"],
      alpha: question.settings.alpha && Math.max(question.settings.alpha, lowestAlpha),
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
        A model usually looks good on the data that it was fitted to. In a backtest, it forecasts days that it has not seen. We
        then ask three questions.
      </p>
      <ol>
        <li>
          <strong>Is the number of violations about right?</strong> A violation is a day on which the loss exceeds VaR. The exact
          binomial test, Kupiec’s test and the Basel traffic light check this number. A small p-value means that a correct model
          would rarely give such a result.
        </li>
        <li>
          <strong>Are the violations independent, and as large as ES forecast?</strong> Violations in clusters mean that the model
          reacts too slowly. The independence and DQ tests look for clusters. The McNeil–Frey, Nolde–Ziegel and Z2 tests look at
          the size of the losses.
        </li>
        <li>
          <strong>Is one model really better?</strong> One model always has the lowest loss, but that may be due to chance. The{" "}
          <strong>model confidence set</strong> contains every model that is not significantly worse than the best. Call a model
          the best only if it is alone in this set.
        </li>
      </ol>

      <h2>What these numbers cannot tell you</h2>
      <ul>
        <li>ES is an average, not a worst case. Some losses beyond VaR will be far larger.</li>
        <li>
          A model knows only the returns in its window. It cannot foresee the end of a currency peg, a default or a closed market.
        </li>
        <li>At 97.5% confidence, only about six violations are expected in a year. So a poor model often passes the tests.</li>
        <li>A forecast assumes that you keep the position, and that you can sell at the quoted prices, even in a crisis.</li>
        <li>If you try many models and settings on the same data, one of them will look good by chance.</li>
      </ul>
    </Lesson>
  );
}
