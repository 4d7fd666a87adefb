import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { MethodsResult } from "../../engine/types";
import { Chart } from "../../ui/chart/Chart";
import { timeline } from "../../ui/chart/spec";
import { Slider } from "../../ui/Fields";
import { count, counted, figure, fixed, level } from "../../ui/format";
import { Segments } from "../../ui/Segments";
import { useEngine } from "../../ui/useEngine";
import { MovingVariance, NormalQuantile } from "./formulas";
import { Lesson, type LessonProps, markAt, Try } from "./Lesson";

function gap(overstated: number): string {
  if (Math.abs(overstated) < 0.5) return "Here the two methods agree.";
  return `Here the normal method ${overstated > 0 ? "overstates" : "understates"} the loss by ${fixed(Math.abs(overstated), 0)}%.`;
}

function MethodsChart({ methods, period }: { methods: MethodsResult; period: string }): JSX.Element {
  const [wanted, setWanted] = useState(1);
  const [zoom, setZoom] = useState("whole");
  const index = Math.min(wanted, methods.levels.length - 1);
  const chosen = methods.levels[index];
  const shown = (values: number[]): number[] => values.filter((_, i) => zoom === "whole" || methods.x[i] <= -methods.sd);
  const [x, normal] = [shown(methods.x), shown(methods.normal)];
  return (
    <Chart
      title="The returns and the normal distribution"
      caption={
        <span data-testid="lesson-methods">
          The worst {level(chosen.alpha)} of the returns begin at the{" "}
          <strong>historical VaR of {figure(chosen.historical)}%</strong>. With σ = {figure(methods.sd)}%, the{" "}
          <strong>normal VaR is {figure(chosen.normal)}%</strong>. It was exceeded on {counted(chosen.violations, period)}, and
          the expected number is {count(Number(chosen.expected.toFixed(1)))}. {gap(chosen.overstated)}
        </span>
      }
      controls={
        <>
          <Slider
            label="Confidence"
            min={0}
            max={methods.levels.length - 1}
            step={1}
            value={index}
            shown={level(1 - chosen.alpha)}
            onChange={setWanted}
          />
          <Segments
            label="Show"
            value={zoom}
            choices={[
              ["whole", "All returns"],
              ["tail", "Losses only"],
            ]}
            onChange={setZoom}
          />
        </>
      }
      across={{ values: x, label: "Return, %" }}
      traces={[
        { label: "Returns", values: shown(methods.observed), colour: "muted", style: "histogram" },
        { label: "Normal distribution", values: normal, colour: "ink" },
        { label: "Historical VaR", values: markAt(x, normal, chosen.historical), colour: "var", style: "pins" },
        { label: "Normal VaR", values: markAt(x, normal, chosen.normal), colour: "es", style: "pins" },
      ]}
      yLabel="Density"
      includeZero
    />
  );
}

export function MethodsLesson({ material }: LessonProps): JSX.Element {
  const { answer, fault } = useEngine("methods", { returns: material.returns }, [material]);
  return (
    <Lesson fault={fault} picture={answer && <MethodsChart methods={answer} period={material.period} />}>
      <p>
        <strong>Value-at-Risk</strong> at 95% confidence is the loss that is exceeded on only 5% of days. There are two standard
        ways to estimate it.
      </p>
      <p>
        The <strong>historical method</strong> (historical simulation) sorts the past returns from worst to best. VaR is the last
        of the worst 5%. The method assumes no distribution, but it cannot forecast a loss that is larger than all past losses.
      </p>
      <p>
        The <strong>normal method</strong> (variance–covariance) assumes a normal distribution with the standard deviation σ of
        the returns. VaR is a quantile of that distribution.
      </p>
      <NormalQuantile />
      <p>
        Most markets have more very small returns than a normal distribution, and also more very large ones. Then the normal
        method overstates the risk at low confidence levels, and understates it at high ones.
      </p>
      <Try>Raise the confidence step by step, and choose “Losses only” to see the tail.</Try>
    </Lesson>
  );
}

export function ClustersLesson({ material }: LessonProps): JSX.Element {
  const [lambda, setLambda] = useState(0.94);
  const [order, setOrder] = useState("real");
  const { period, dates, returns } = material;
  const asked = { returns, lambda, shuffled: order === "shuffled" };
  const { answer, fault } = useEngine("clusters", asked, [material, lambda, order]);
  const picture = answer && (
    <Chart
      title={`The ${level(1 - answer.alpha)} VaR, constant and by EWMA`}
      caption={
        <span data-testid="lesson-clusters">
          The constant VaR was exceeded {counted(answer.fixed.violations.length, "time")}, and{" "}
          <strong>up to {counted(answer.fixed.busiest, "time")}</strong> within {counted(answer.period, period)}. The EWMA VaR was
          exceeded {counted(answer.moving.violations.length, "time")}, and{" "}
          <strong>up to {counted(answer.moving.busiest, "time")}</strong> within such a period. {answer.meaning}
        </span>
      }
      controls={
        <>
          <Segments
            label="Order of the returns"
            value={order}
            choices={[
              ["real", "Original"],
              ["shuffled", "Shuffled"],
            ]}
            onChange={setOrder}
          />
          <Slider
            label="Decay factor, λ"
            min={0.8}
            max={0.99}
            step={0.01}
            value={lambda}
            shown={fixed(lambda, 2)}
            onChange={setLambda}
          />
        </>
      }
      across={timeline(answer.shuffled ? [] : dates, answer.returns.length, 0)}
      traces={[
        { label: "Return", values: answer.returns, colour: "returns", style: "thin" },
        { label: "Constant VaR", values: answer.fixed.var, colour: "es" },
        { label: "EWMA VaR", values: answer.moving.var, colour: "var" },
        {
          label: "Violations of the constant VaR",
          values: only(answer.returns, answer.fixed.violations),
          colour: "es",
          style: "specks",
        },
      ]}
      yLabel="Return, %"
    />
  );
  return (
    <Lesson fault={fault} picture={picture}>
      <p>
        The historical and normal methods ignore the order of the days. But markets have calm periods and volatile periods: a
        large move, up or down, tends to be followed by more large moves. That is <strong>volatility clustering</strong>.
      </p>
      <p>
        So a constant VaR can have the correct number of violations in total, and still be exceeded many times in one bad month.
      </p>
      <p>
        The simplest solution is <strong>EWMA</strong>, the exponentially weighted moving average. Tomorrow’s variance is λ times
        today’s variance, plus 1 − λ times today’s squared return. GARCH and CAViaR build on the same idea.
      </p>
      <MovingVariance />
      <Try>
        Shuffle the returns. The constant VaR and its number of violations stay the same, but any volatile periods disappear. A
        higher λ makes the EWMA VaR smoother and slower to react.
      </Try>
    </Lesson>
  );
}

function only(values: number[], days: number[]): (number | null)[] {
  const kept = new Set(days);
  return values.map((value, day) => (kept.has(day) ? value : null));
}
