import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect } from "preact/hooks";
import type { Fitted, Interval } from "../../engine/types";
import { level } from "../../ui/format";
import { Progress } from "../../ui/Progress";
import { Term } from "../../ui/Term";
import type { Forecast } from "../../workspace/analysis/analysis";
import { useOtherFits } from "./asides";
import { endsText } from "./units";

const coverage = 0.9;

/** The answer whose interval was last settled. It has none if that failed, or waits for a click. */
const settled = signal<{ result: Fitted; interval?: Interval; waits: boolean } | undefined>(undefined);

export function intervalOf(result: Fitted): Interval | undefined {
  return settled.value?.result === result ? settled.value.interval : undefined;
}

/** The model's warnings. The interval's line takes the place of that of a short window, unless it waits for a click. */
export function warningsOf(result: Fitted): string[] {
  const [{ warnings, shortWindow }] = result.models;
  const waits = settled.value?.result === result && settled.value.waits;
  return warnings.filter((warning) => !isReplacement(result, warning) && (waits || warning !== shortWindow));
}

/** True of the warning that says why the forecast is not the model's own. That one stands beside the numbers. */
export function isReplacement({ models: [{ flag }] }: Fitted, warning: string): boolean {
  return !!flag && warning.includes(flag);
}

function Worked({ result, interval }: { result: Fitted; interval: Interval }): JSX.Element {
  return (
    <details data-testid="forecast-interval" data-var={String(interval.var)} data-es={String(interval.es)}>
      <summary>
        {level(interval.coverage)} interval: VaR <b>{endsText(result, interval.var)}</b>, ES{" "}
        <b>{endsText(result, interval.es)}</b>.{" "}
        {interval.tooNarrow ? <strong>It is too narrow here.</strong> : "It covers sampling error, not model error."}
      </summary>
      <p>
        {interval.text} It comes from fitting the model again to {interval.draws} <Term to="interval">redrawn samples</Term>.
      </p>
    </details>
  );
}

/** How far the answer could be off. Its line is there from the start, so that nothing moves when it comes. */
export function IntervalLine({ analysis }: { analysis: Forecast }): JSX.Element {
  const { result } = analysis;
  const fits = useOtherFits(analysis, { interval: coverage, amount: undefined }, "last");
  const { answer, fault, start } = fits.isStale ? ({} as typeof fits) : fits;
  const { interval, whyNoInterval } = answer?.models[0] ?? {};
  useLayoutEffect(() => {
    settled.value = fits.isStale ? undefined : { result, interval, waits: !!start };
  }, [result, fits.isStale, interval, start]);
  const whyNot = whyNoInterval ?? fault;
  return (
    <div class="interval">
      {interval && <Worked result={result} interval={interval} />}
      {whyNot && (
        <details data-testid="forecast-interval">
          <summary>
            <strong>This answer has no interval.</strong>
          </summary>
          <p>
            {whyNot} {result.models[0].shortWindow}
          </p>
        </details>
      )}
      <Progress task={fits.task} look="inline" />
      {start && !fits.task.isRunning.value && (
        <p>
          The {level(coverage)} interval takes a while for this model.{" "}
          <button type="button" class="link" onClick={start}>
            Work out the interval
          </button>
        </p>
      )}
      {fits.isStale && <p>Calculating the interval…</p>}
    </div>
  );
}
