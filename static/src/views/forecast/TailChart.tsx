import type { JSX } from "preact";
import type { Fitted } from "../../engine/types";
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

/** Each quantile is a pin whose head has the area of its weight. The heaviest are named, as far as there is room. */
function paintQuantiles(painter: Painter, quantiles: Quantile[]): void {
  const { top, height } = painter.box;
  const y = top + 0.47 * height;
  const largest = quantiles.length > 10 ? 9 : 17;
  const heaviest = Math.max(...quantiles.map(({ weight }) => Math.abs(weight))) || 1;
  const byWeight = quantiles.toSorted((a, b) => Math.abs(b.weight) - Math.abs(a.weight));
  for (const { value } of quantiles) painter.rule(value, "muted", { top: y });
  for (const { value, weight } of byWeight) {
    const share = Math.abs(weight) / heaviest;
    painter.disc(painter.x(value), y, Math.max(3.5, largest * Math.sqrt(share)), "accent", weight < 0 || share < 0.01);
  }
  const named: number[] = [];
  for (const quantile of byWeight) {
    const x = painter.x(quantile.value);
    if (named.some((other) => Math.abs(other - x) < 46)) continue;
    named.push(x);
    painter.label(`×${fixed(quantile.weight, 2)}`, x, y - largest - 12, "ink", "centre");
    painter.label(level(Number(quantile.level.toPrecision(3))), x, y + largest + 12, "muted", "centre");
  }
}

function Sum({ result, quantiles }: { result: Fitted; quantiles: Quantile[] }): JSX.Element {
  const [{ params, oneStep, mean, flag }] = result.models;
  const said = (value: number): string => inUnit(result, value).replace("%", "");
  const terms = quantiles.map(
    ({ weight, value }) => `${weight < 0 ? "−" : "+"} ${fixed(Math.abs(weight), 2)} × (${said(value)})`,
  );
  const isPlain = quantiles.length <= 5 && mean === 0 && !flag;
  return (
    <>
      Each pin is a forecast quantile, and its size is its <Term to="weights">weight</Term>. VaR is the last, and ES is their
      weighted sum plus a constant
      {isPlain ? `: ${said(params[0])} ${terms.join(" ")} = ${said(oneStep.es)}` : `, ${said(params[0])}`}.{" "}
    </>
  );
}

/** The method in one picture. */
export function TailChart({ result }: { result: Fitted }): JSX.Element {
  const { oneStep } = result.models[0];
  const quantiles = quantilesOf(result);
  const from = Math.min(1.45 * oneStep.es, ...quantiles.map(({ value }) => 1.2 * value));
  const request = { returns: result.paths.returns, var: result.paths.var, tomorrow: oneStep.var, from, to: 0.6 * oneStep.var };
  const { answer: sketch, fault } = useEngine("sketchTail", request, [result]);
  if (!sketch) return <div class="card tail-slot">{fault && <p class="muted">{fault}</p>}</div>;

  const paint = (painter: Painter): void => {
    const { top } = painter.box;
    painter.rule(oneStep.var, "var", { width: 2 });
    painter.rule(oneStep.es, "es", { width: 2 });
    paintQuantiles(painter, quantiles);
    painter.label(`VaR ${inUnit(result, oneStep.var)}`, painter.x(oneStep.var) + 7, top + 8, "var");
    painter.label(`ES ${inUnit(result, oneStep.es)}`, painter.x(oneStep.es) - 7, top + 8, "es", "right");
  };
  const { step } = result.position;
  return (
    <Chart
      title={step === "day" ? "Tomorrow’s tail" : `The next ${step}’s tail`}
      caption={
        <>
          {quantiles.length > 0 ? (
            <Sum result={result} quantiles={quantiles} />
          ) : (
            "VaR is where the tail begins, and ES is its mean. "
          )}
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
