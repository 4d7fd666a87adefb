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
  if (Math.abs(overstated) < 0.5) return "Here the two agree.";
  return `Here the bell curve ${overstated > 0 ? "overstates" : "understates"} the loss by ${fixed(Math.abs(overstated), 0)}%.`;
}

function MethodsChart({ methods, period }: { methods: MethodsResult; period: string }): JSX.Element {
  const [wanted, setWanted] = useState(1);
  const [part, setPart] = useState("whole");
  const index = Math.min(wanted, methods.levels.length - 1);
  const chosen = methods.levels[index];
  const shown = (values: number[]): number[] => values.filter((_, i) => part === "whole" || methods.x[i] <= -methods.sd);
  const [x, normal] = [shown(methods.x), shown(methods.normal)];
  return (
    <Chart
      title="The returns and the bell curve"
      caption={
        <span data-testid="lesson-methods">
          Counting up {level(chosen.alpha)} of the returns from the worst gives a{" "}
          <strong>historical VaR of {figure(chosen.historical)}%</strong>. With σ = {figure(methods.sd)}%, the{" "}
          <strong>normal VaR is {figure(chosen.normal)}%</strong>, and it was broken on {counted(chosen.violations, period)} where{" "}
          {count(Number(chosen.expected.toFixed(1)))} were due. {gap(chosen.overstated)}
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
            value={part}
            choices={[
              ["whole", "All returns"],
              ["tail", "Losses, close up"],
            ]}
            onChange={setPart}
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
  const { answer, fault } = useEngine("methods", { returns: material.request.returns }, [material]);
  return (
    <Lesson fault={fault} picture={answer && <MethodsChart methods={answer} period={material.period} />}>
      <p>
        <strong>Value-at-Risk</strong> at 95% confidence is the loss that only the worst 5% of days go beyond. There are two
        classic ways to find it.
      </p>
      <p>
        The <strong>historical method</strong> sorts the past returns and counts up 5% of them from the worst. It assumes no
        shape, but knows no day worse than those it has seen.
      </p>
      <p>
        The <strong>normal method</strong> draws a bell curve with the returns’ standard deviation σ, and reads VaR off the curve.
      </p>
      <NormalQuantile />
      <p>
        Most markets have more quiet days than the bell curve allows, and more wild ones. Then the normal method is too cautious
        at low confidence, and too bold far in the tail, where it matters.
      </p>
      <Try>Raise the confidence step by step, and look at the losses close up.</Try>
    </Lesson>
  );
}

export function ClustersLesson({ material }: LessonProps): JSX.Element {
  const [lambda, setLambda] = useState(0.94);
  const [order, setOrder] = useState("real");
  const { period, dates, request } = material;
  const asked = { returns: request.returns, lambda, shuffled: order === "shuffled" };
  const { answer, fault } = useEngine("clusters", asked, [material, lambda, order]);
  const picture = answer && (
    <Chart
      title={`A fixed and a moving ${level(1 - answer.alpha)} VaR`}
      caption={
        <span data-testid="lesson-clusters">
          The fixed VaR was broken {counted(answer.fixed.violations.length, "time")},{" "}
          <strong>up to {count(answer.fixed.busiest)}</strong> in one spell of {counted(answer.spell, period)}. The moving one was
          broken {counted(answer.moving.violations.length, "time")}, <strong>up to {count(answer.moving.busiest)}</strong> in a
          spell. {answer.meaning}
        </span>
      }
      controls={
        <>
          <Segments
            label="Order of the returns"
            value={order}
            choices={[
              ["real", "As they came"],
              ["shuffled", "Shuffled"],
            ]}
            onChange={setOrder}
          />
          <Slider
            label="Memory, λ"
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
        { label: "Fixed VaR", values: answer.fixed.var, colour: "es" },
        { label: "Moving VaR", values: answer.moving.var, colour: "var" },
        { label: "Beyond the fixed VaR", values: only(answer.returns, answer.fixed.violations), colour: "es", style: "specks" },
      ]}
      yLabel="Return, %"
    />
  );
  return (
    <Lesson fault={fault} picture={picture}>
      <p>
        Both classic methods ignore the order of the days. Yet markets have calm spells and storms: a large move, up or down,
        tends to be followed by more. That is <strong>volatility clustering</strong>.
      </p>
      <p>
        So a fixed VaR can be broken the right number of times overall, and still be broken again and again in one bad month, when
        it hurts most.
      </p>
      <p>
        The simplest cure is <strong>EWMA</strong>: tomorrow’s variance is a share λ of today’s, and the rest comes from today’s
        squared return. GARCH and CAViaR build on the same idea.
      </p>
      <MovingVariance />
      <Try>
        Shuffle the returns. The fixed VaR and its count of violations stay just as they were, but any storms are gone. A higher λ
        makes the moving VaR smoother and slower.
      </Try>
    </Lesson>
  );
}

function only(values: number[], days: number[]): (number | null)[] {
  const kept = new Set(days);
  return values.map((value, day) => (kept.has(day) ? value : null));
}
