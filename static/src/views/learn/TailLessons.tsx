import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { LessonAverageResult } from "../../engine/types";
import { Chart } from "../../ui/chart/Chart";
import { Slider } from "../../ui/Fields";
import { figure, level } from "../../ui/format";
import { GridSlider, LevelSlider } from "../../ui/modelSliders";
import { Definitions, Integral } from "./formulas";
import { Lesson, type LessonProps, markAt, startingNu, Try, useLesson } from "./Lesson";

export function TailLesson({ material }: LessonProps): JSX.Element {
  const [alpha, setAlpha] = useState(material.request.alpha);
  const [nu, setNu] = useState(startingNu);
  const { answer: tail, fault } = useLesson("tail", material, { alpha, nu, lowest: alpha / 2 });
  const picture = tail && (
    <Chart
      title="The tail of a distribution"
      caption={
        <span data-testid="lesson-tail">
          A Student t distribution with the returns’ volatility of {figure(tail.volatility)}% has{" "}
          <strong>VaR {figure(tail.var)}%</strong> and <strong>ES {figure(tail.es)}%</strong>. The historical method gives{" "}
          {figure(tail.observedVar)}% and {figure(tail.observedEs)}%.
        </span>
      }
      controls={
        <>
          <LevelSlider label="Level, α" value={alpha} onChange={setAlpha} />
          <Slider label="Degrees of freedom" min={3} max={30} step={0.5} value={nu} shown={String(nu)} onChange={setNu} />
        </>
      }
      across={{ values: tail.density.x, label: "Return, %" }}
      traces={[
        { label: "Returns", values: tail.histogram, colour: "muted", style: "histogram" },
        {
          label: "Tail",
          values: tail.density.y.map((y, i) => (tail.density.x[i] <= tail.var ? y : null)),
          colour: "es",
          style: "area",
        },
        { label: "Student t", values: tail.density.y, colour: "ink" },
        { label: "VaR", values: markAt(tail.density.x, tail.density.y, tail.var), colour: "var", style: "pins" },
        { label: "ES", values: markAt(tail.density.x, tail.density.y, tail.es), colour: "es", style: "pins" },
      ]}
      yLabel="Density"
      includeZero
    />
  );
  return (
    <Lesson fault={fault} picture={picture}>
      <p>
        Sort all of tomorrow’s possible returns from worst to best. The worst few percent are the tail. Its probability is the
        level α, so α = 2.5% means a confidence of 97.5%. <strong>Value-at-Risk</strong> is the return at which the tail begins.{" "}
        <strong>Expected Shortfall</strong> is the average return in the tail. So VaR says where the large losses begin, and ES
        says how large they are.
      </p>
      <Definitions />
      <Try>
        Choose fewer degrees of freedom, which makes the tail heavier at the same volatility. The gap between ES and VaR becomes
        wider.
      </Try>
    </Lesson>
  );
}

function AverageChart({ average, controls }: { average: LessonAverageResult; controls: JSX.Element }): JSX.Element {
  const points = [average.quantiles, average.grid]
    .flatMap(({ x, y }, curve) => x.map((at, i) => ({ at, value: y[i], onGrid: curve === 1 })))
    .sort((a, b) => a.at - b.at);
  return (
    <Chart
      title="Quantiles across the tail"
      caption={
        <span data-testid="lesson-average">
          The mean of the dots is <strong>{figure(average.mean)}%</strong>, and the true ES is{" "}
          <strong>{figure(average.es)}%</strong>. So the simple mean {average.bias > 0 ? "understates" : "overstates"} the loss by{" "}
          {figure(Math.abs(average.bias))} percentage points.
        </span>
      }
      controls={controls}
      across={{ values: points.map(({ at }) => 100 * at), label: "Level, %" }}
      traces={[
        { label: "Quantile", values: points.map(({ value }) => value), colour: "var" },
        { label: "True ES", values: points.map(() => average.es), colour: "es" },
        { label: "Mean of the dots", values: points.map(() => average.mean), colour: "ink", style: "dashed" },
        { label: "Grid", values: points.map(({ value, onGrid }) => (onGrid ? value : null)), colour: "ink", style: "dots" },
      ]}
      yLabel="Return, %"
    />
  );
}

export function AverageLesson({ material }: LessonProps): JSX.Element {
  const [grid, setGrid] = useState(material.request.grid);
  const [share, setShare] = useState(material.request.lowest / material.request.alpha);
  const lowest = share * material.request.alpha;
  const { answer: average, fault } = useLesson("average", material, { grid, lowest });
  const picture = average && (
    <AverageChart
      average={average}
      controls={
        <>
          <GridSlider value={grid} onChange={setGrid} />
          <Slider label="Lowest level" min={0.02} max={0.9} step={0.02} value={share} shown={level(lowest)} onChange={setShare} />
        </>
      }
    />
  );
  return (
    <Lesson fault={fault} picture={picture}>
      <p>
        VaR is the quantile at the level α. ES is the average of all the quantiles at the levels from zero to α. So we can
        estimate ES by forecasting the quantiles at a grid of M levels, and taking their mean.
      </p>
      <Integral />
      <p>
        But the data says almost nothing about the very lowest levels. So the grid must stop above zero, and it misses the largest
        losses. The error that this causes is the <strong>truncation bias</strong>.
      </p>
      <Try>Raise M, and you see that more points do not remove the bias. Then reduce the lowest level.</Try>
    </Lesson>
  );
}
