import type { JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import type { RedrawResult } from "../../engine/types";
import { Chart } from "../../ui/chart/Chart";
import type { Painter } from "../../ui/chart/painter";
import { count, counted, figure, level } from "../../ui/format";
import { Segments } from "../../ui/Segments";
import { useEngine } from "../../ui/useEngine";
import { Lesson, Try } from "./Lesson";

const windows = [250, 1000];
/** The chart has room for this many samples, and then shows the latest. */
const room = 20;
/** The axis reaches this far from the truth at any window, so that the intervals are seen to shrink. */
const reach = 1.5;

/** The first samples of that length, which come one by one. */
function useSamples(window: number, wanted: number): { samples: RedrawResult[]; fault?: string } {
  const [drawn, setDrawn] = useState<RedrawResult[]>([]);
  const ofWindow = drawn.filter((sample) => sample.window === window);
  const sample = Math.min(wanted, ofWindow.length + 1);
  const { answer, fault } = useEngine("redraw", { window, sample }, [window, sample]);
  useLayoutEffect(() => {
    if (answer?.window === window && answer.sample === ofWindow.length + 1) setDrawn([...ofWindow, answer]);
  }, [answer]);
  return { samples: drawn, fault };
}

function Caption({ samples }: { samples: RedrawResult[] }): JSX.Element {
  const { sample, es, low, high, trueEs, coverage } = samples[samples.length - 1];
  const held = samples.filter(({ holdsTruth }) => holdsTruth).length;
  return (
    <span data-testid="lesson-interval">
      The true ES is {figure(trueEs)}%. Sample {sample} gives <strong>{figure(es)}%</strong>, with a {level(coverage)} interval
      from {figure(high)}% to {figure(low)}%. So far, {held} of {counted(samples.length, "interval")} contained the true ES.
    </span>
  );
}

export function IntervalLesson(): JSX.Element {
  const [window, setWindow] = useState(windows[0]);
  const [wanted, setWanted] = useState(1);
  const { samples, fault } = useSamples(window, wanted);
  const shown = samples.slice(-room);
  const [first] = shown;
  const places = Array.from({ length: room }, (_, i): RedrawResult | undefined => shown[i]);
  const dots = (holdsTruth: boolean): (number | null)[] => places.map((one) => (one?.holdsTruth === holdsTruth ? one.es : null));
  const paint = (painter: Painter): void => {
    for (const [i, { low, high, holdsTruth }] of shown.entries()) painter.span(i, [low, high], holdsTruth ? "var" : "es");
  };
  const picture = first && (
    <Chart
      title={`The ${level(1 - first.alpha)} ES of each sample`}
      caption={<Caption samples={samples} />}
      controls={
        <>
          <Segments
            label="Returns in a sample"
            value={window}
            choices={windows.map((size) => [size, count(size)])}
            onChange={setWindow}
          />
          <div class="buttons draws">
            <button type="button" class="primary" onClick={() => setWanted(wanted + 1)}>
              Draw again
            </button>
            <button type="button" onClick={() => setWanted(wanted + 10)}>
              Draw ten
            </button>
          </div>
        </>
      }
      across={{ categories: places.map((_, i) => String(first.sample + i)), label: "Sample" }}
      traces={[
        { label: "True ES", values: places.map(() => first.trueEs), colour: "ink", style: "dashed" },
        { label: "Interval contains it", values: dots(true), colour: "var", style: "dots" },
        { label: "Interval misses it", values: dots(false), colour: "es", style: "dots" },
      ]}
      yLabel="ES, %"
      yReach={[first.trueEs - reach, first.trueEs + reach]}
      marks={shown.map(({ low }) => low)}
      paint={paint}
    />
  );
  return (
    <Lesson fault={fault} picture={picture}>
      <p>
        Your returns are one sample of what could have happened. Another year in the same market would give another answer. Here
        the market never changes and the model is exactly right, so the dots differ only because of sampling error.
      </p>
      <p>
        In practice you have only one sample. The <strong>bootstrap</strong> draws many more samples from the fitted model, and
        fits the model to each. The middle 90% of their answers are the confidence interval that is shown under a forecast. It
        should contain the true value about nine times in ten.
      </p>
      <p>
        <strong>The interval assumes that the model is correct.</strong> A model whose tail is too thin can have a narrow interval
        that is far from the true value. Use a backtest to check the model.
      </p>
      <Try>
        Draw the sample again, and watch the answer move. Then use four times as many returns, and the intervals become about half
        as wide.
      </Try>
    </Lesson>
  );
}
