import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { LessonWeightsResult } from "../../engine/types";
import { Chart } from "../../ui/chart/Chart";
import { Select, Slider } from "../../ui/Fields";
import { figure, fixed, level } from "../../ui/format";
import { Recursion, WeightedSum } from "./formulas";
import { Lesson, type LessonProps, Try, useLesson } from "./Lesson";

export function CaviarLesson({ material }: LessonProps): JSX.Element {
  const [spec, setSpec] = useState(material.request.spec);
  const { answer: search, fault } = useLesson("persistence", material, { spec });
  const points =
    search && [...search.loss.x.map((at, i) => [at, search.loss.y[i]]), [search.best, search.bestLoss]].sort(([a], [b]) => a - b);
  const picture = search && points && (
    <Chart
      title="Quantile loss against persistence"
      caption={
        <span data-testid="lesson-caviar">
          At {level(material.request.alpha)}, the lowest loss is {figure(search.bestLoss)}, at a persistence of{" "}
          <strong>{fixed(search.best, 3)}</strong>
          {search.atCap && ", which is its upper limit. Above that limit, models tend to fit the past better but forecast worse"}.
        </span>
      }
      controls={<Select label="Quantile model" value={spec} choices={["AS", "SAV"]} onChange={setSpec} />}
      across={{ values: points.map(([at]) => at), label: "Persistence" }}
      traces={[
        { label: "Lowest loss", values: points.map(([, loss]) => loss), colour: "var" },
        {
          label: "Optimum",
          values: points.map(([at, loss]) => (at === search.best ? loss : null)),
          colour: "es",
          style: "dots",
        },
      ]}
      yLabel="Quantile loss"
    />
  );
  return (
    <Lesson fault={fault} picture={picture}>
      <p>
        Markets have calm and volatile periods, so a quantile must change over time. In <strong>CAViaR</strong>, today’s quantile
        is b times yesterday’s quantile, plus a reaction to yesterday’s return. The number b is the <strong>persistence</strong>.
        The symmetric absolute value model (SAV) reacts only to the size of the return. The asymmetric slope model (AS) has one
        slope for gains and another for losses.
      </p>
      <Recursion />
      <p>
        The fit minimises the <strong>quantile loss</strong> L, in which I is 1 on a day below the quantile and 0 otherwise. For a
        given b, the best values of the other coefficients can be found exactly. So only b must be searched for. The chart shows
        the loss for each b, and it may have several local minima.
      </p>
      <Try>Switch between SAV and AS, and see how far the lowest point moves.</Try>
    </Lesson>
  );
}

type Trial = [a: number, b: number, intercept: number];

function WeightsChart({
  weights,
  trial,
  onTry,
}: {
  weights: LessonWeightsResult;
  trial?: Trial;
  onTry: (trial?: Trial) => void;
}): JSX.Element {
  const { fitted, levels } = weights;
  const [a, b, intercept] = trial ?? [fitted.a, fitted.b, fitted.intercept];
  const reach = Math.abs(fitted.es) + Math.abs(fitted.intercept);
  const tried = weights.trial;
  const shape = (label: string, value: number, change: (value: number) => void): JSX.Element => (
    <Slider
      label={label}
      min={-7}
      max={7}
      step={0.02}
      value={Math.log(value)}
      shown={figure(value)}
      onChange={(log) => change(Math.exp(log))}
    />
  );
  return (
    <Chart
      title="Your weights and the fitted ones"
      caption={
        <span data-testid="lesson-weights">
          Your weights sum to {figure(tried.sum)}. They forecast an ES of {figure(tried.es)}% and{" "}
          <strong>{tried.score === null ? "have no score, as ES is not always a loss" : `score ${fixed(tried.score, 1)}`}</strong>
          . The fit scores {fixed(fitted.score ?? Number.NaN, 1)} with a = {figure(fitted.a)}, b = {figure(fitted.b)} and an
          intercept of {figure(fitted.intercept)}.
        </span>
      }
      controls={
        <>
          {shape("Shape a", a, (value) => onTry([value, b, intercept]))}
          {shape("Shape b", b, (value) => onTry([a, value, intercept]))}
          <Slider
            label="Intercept"
            min={-reach}
            max={reach}
            step={reach / 200}
            value={intercept}
            shown={figure(intercept)}
            onChange={(value) => onTry([a, b, value])}
          />
          <button type="button" disabled={!trial} onClick={() => onTry(undefined)}>
            Back to the fit
          </button>
        </>
      }
      across={{ categories: levels.map(level), label: "Level" }}
      traces={[
        { label: "Yours", values: tried.weights, colour: "es", style: "bars" },
        { label: "Fitted", values: fitted.weights, colour: "ink", style: "dots" },
      ]}
      yLabel="Weight"
      includeZero
    />
  );
}

export function WeightsLesson({ material }: LessonProps): JSX.Element {
  const [trial, setTrial] = useState<Trial | undefined>(undefined);
  const { answer: weights, fault } = useLesson("weights", material, { trial });
  return (
    <Lesson fault={fault} picture={weights && <WeightsChart weights={weights} trial={trial} onTry={setTrial} />}>
      <p>
        Storti and Wang’s idea is to let the data correct the bias. They add an intercept, and give each quantile a weight. The
        weights come from a Beta density, so its two shape parameters, a and b, are enough for any number of quantiles. The
        weights do not have to sum to one.
      </p>
      <WeightedSum />
      <p>
        ES has no loss function of its own, but VaR and ES together have one: the <strong>joint score</strong> S. A lower score is
        better, and the true VaR and ES have the lowest expected score.
      </p>
      <Try>
        Try to get a lower score than the fit. Very different weights can have almost the same score, so a single weight means
        little.
      </Try>
    </Lesson>
  );
}
