import type { JSX } from "preact";
import type { AnswerOf, Fitted } from "../../engine/types";
import { Chart } from "../../ui/chart/Chart";
import type { Painter } from "../../ui/chart/painter";
import { fixed, level } from "../../ui/format";
import { Term } from "../../ui/Term";
import { useEngine } from "../../ui/useEngine";
import { axisLabel, inUnit } from "./units";

interface Quantile {
  level: number;
  value: number;
  weight: number;
}

/** Tomorrow's sorted quantiles with their weights, if the model has a grid. */
function quantilesOf({ models: [model], paths }: Fitted): Quantile[] {
  return (paths.fan ?? []).map((days, i) => ({
    level: model.quantiles?.[i].level as number,
    value: days[days.length - 1],
    weight: model.params[i + 1],
  }));
}

/** Each quantile is a pin, named as far as there is room. A band goes from their plain mean to ES. */
function paintQuantiles(painter: Painter, quantiles: Quantile[], plainMean: number, es: number): void {
  const { top, height } = painter.box;
  const y = top + 0.5 * height;
  let named = -Infinity;
  for (const { value, level: at } of quantiles) {
    const x = painter.x(value);
    painter.rule(value, "muted", { top: y });
    painter.disc(x, y, 4.5, "accent");
    if (x - named < 46) continue;
    named = x;
    painter.label(level(Number(at.toPrecision(3))), x, y - 14, "muted", "centre");
  }
  const labelAt = top + 0.25 * height;
  painter.band(Math.min(es, plainMean), Math.max(es, plainMean), "gold");
  painter.rule(plainMean, "ink", { top: labelAt - 8 });
  painter.label("Plain mean", painter.x(plainMean) + 7, labelAt, "ink");
}

function Correction({
  result,
  quantiles,
  sketch,
}: {
  result: Fitted;
  quantiles: Quantile[];
  sketch: AnswerOf<"sketchTail">;
}): JSX.Element {
  const [{ params, oneStep, mean }] = result.models;
  const { plainMean = 0, correction = 0 } = sketch;
  const said = (value: number): string => inUnit(result, value).replace("%", "");
  const terms = quantiles.map(({ weight, value }) => `+ ${fixed(weight, 2)} × (${said(value)})`);
  const isCorrected = Math.abs(correction) >= 0.05;
  return (
    <>
      The pins are forecast quantiles, and VaR is the last. Their plain mean, {inUnit(result, plainMean)},{" "}
      <Term to="average">tends to miss the far tail</Term>.{" "}
      {isCorrected && (
        <>
          <Term to="weights">The fit</Term> makes ES a loss that is{" "}
          <strong>
            {fixed(Math.abs(correction), 1)}% {correction > 0 ? "larger" : "smaller"}
          </strong>
          {quantiles.length <= 5 && mean === 0 && `: ${said(params[0])} ${terms.join(" ")} = ${said(oneStep.es)}`}. A single
          weight means little, because the quantiles move together.{" "}
        </>
      )}
    </>
  );
}

/** The method in one picture. */
export function TailChart({ result }: { result: Fitted }): JSX.Element {
  const { oneStep, flag } = result.models[0];
  // A forecast that was replaced does not come from the weights.
  const quantiles = flag ? [] : quantilesOf(result);
  const from = Math.min(1.45 * oneStep.es, ...quantiles.map(({ value }) => 1.2 * value));
  const request = {
    returns: result.paths.returns,
    var: result.paths.var,
    tomorrow: oneStep.var,
    from,
    to: 0.6 * oneStep.var,
    quantiles: quantiles.map(({ value }) => value),
    es: oneStep.es,
  };
  const { answer: sketch, fault } = useEngine("sketchTail", request, [result]);
  if (!sketch) return <div class="card tail-slot">{fault && <p class="muted">{fault}</p>}</div>;

  const paint = (painter: Painter): void => {
    const { top } = painter.box;
    if (sketch.plainMean) paintQuantiles(painter, quantiles, sketch.plainMean, oneStep.es);
    painter.rule(oneStep.var, "var", { width: 2 });
    painter.rule(oneStep.es, "es", { width: 2 });
    painter.label(`VaR ${inUnit(result, oneStep.var)}`, painter.x(oneStep.var) + 7, top + 8, "var");
    painter.label(`ES ${inUnit(result, oneStep.es)}`, painter.x(oneStep.es) - 7, top + 8, "es", "right");
  };
  const { step } = result.position;
  return (
    <Chart
      title={step === "day" ? "Tomorrow’s tail" : `The next ${step}’s tail`}
      caption={
        <>
          {sketch.plainMean ? (
            <Correction result={result} quantiles={quantiles} sketch={sketch} />
          ) : (
            "VaR is where the tail begins, and ES is its mean. "
          )}
          {result.settings.horizon > 1 && `These figures are for one ${step}, not for the whole horizon. `}
          The curve is only a sketch: past returns, scaled to the risk of the next {step}.
        </>
      }
      across={{ values: sketch.returns, label: axisLabel(result) }}
      traces={[
        { label: "Density of the return", values: sketch.density, colour: "returns", style: "area" },
        {
          label: `The worst ${level(result.alpha)}`,
          values: sketch.density.map((y, i) => (sketch.returns[i] <= oneStep.var ? y : null)),
          colour: "var",
          style: "area",
        },
      ]}
      yLabel="Density"
      unscaled
      includeZero
      height={280}
      paint={paint}
    />
  );
}
