// The method in five steps, on one simulated market. It needs no file, and its words need no engine.
import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import type { AnswerOf } from "../../engine/types";
import { Slider } from "../../ui/Fields";
import { count, fixed, level } from "../../ui/format";
import { PaperLink } from "../../ui/PaperLink";
import type { Place } from "../../ui/Term";
import { useEngine } from "../../ui/useEngine";
import { chooseFiles } from "../../workspace/intake/DropTarget";
import { Definitions, Integral, Recursion, WeightedSum } from "./formulas";
import { Lesson } from "./Lesson";
import { type TourLine, TourPicture } from "./TourPicture";

type Market = AnswerOf<"tour">;
type Weights = [number, number, number];

const words: Partial<Record<Place, { text: ComponentChildren; formula?: ComponentChildren }>> = {
  tail: {
    text: (
      <>
        Each dot is a day’s return in a simulated market. The curve shows what tomorrow may bring, and its worst 2.5% is the tail.{" "}
        <strong>Value-at-Risk</strong> (VaR) is where the tail begins. <strong>Expected Shortfall</strong> (ES) is the average
        return inside it.
      </>
    ),
    formula: <Definitions />,
  },
  caviar: {
    text: (
      <>
        VaR is a <strong>quantile</strong>: 2.5% of returns fall below it. A model called <strong>CAViaR</strong> forecasts it
        from yesterday’s quantile and return. We forecast two deeper quantiles too. All three move down after a large return, and
        come back in calm periods.
      </>
    ),
    formula: (
      <>
        <Recursion />
        <p>The fit minimises the sum of the quantile loss L. In it, I is 1 on a day below the quantile, and 0 otherwise.</p>
      </>
    ),
  },
  average: {
    text: (
      <>
        ES is the mean of all the quantiles in the tail. So we try the plain mean of our three. It <strong>falls short</strong>,
        because it misses the far tail, beyond the deepest quantile. We can see this because the market is simulated, so its true
        ES is known.
      </>
    ),
    formula: <Integral />,
  },
  weights: {
    text: (
      <>
        Storti and Wang give each quantile a <strong>weight</strong>, and add a constant. Try to close the gap yourself. Their
        method does it without the true ES: it takes the weights whose VaR and ES would have forecast the past returns best.
      </>
    ),
    formula: (
      <>
        <WeightedSum />
        <p>The fit minimises the sum of the joint loss S. The weights follow a Beta density, and need not add up to 1.</p>
      </>
    ),
  },
  bias: {
    text: (
      <>
        We chose a clear example, and one market can mislead. So your browser now repeats the method on many new ones, as{" "}
        <PaperLink>the paper</PaperLink> does. A single forecast still has an error. But on average, fitted weights remove most of
        the gap.
      </>
    ),
  },
};

/** How an estimate compares with the true ES. */
function miss(excess: number): string {
  return `${fixed(Math.abs(excess), 1)}% too ${excess < 0 ? "small" : "large"}`;
}

function Bias(): JSX.Element {
  const { answer, fault } = useEngine("tourBias", {}, []);
  if (!answer) return <p class="muted tour-bias">{fault ?? "Simulating…"}</p>;
  const { markets, plain, fitted, error } = answer;
  const widest = Math.max(Math.abs(plain), Math.abs(fitted));
  const bar = (name: string, excess: number, colour: string): JSX.Element => (
    <p>
      {name}: <strong>{miss(excess)}</strong>
      <span style={{ width: `${(100 * Math.abs(excess)) / widest}%`, background: `var(--${colour})` }} />
    </p>
  );
  return (
    <div class="tour-bias" data-testid="lesson-bias">
      {bar("Plain mean", plain, "ink")}
      {bar("Fitted weights", fitted, "es")}
      <p class="muted">
        The average loss that ES forecasts, in {count(markets)} markets. The standard error is {fixed(error, 1)} points.
      </p>
    </div>
  );
}

function linesOf(place: Place, market: Market, isFitShown: boolean): TourLine[] {
  const { levels, quantiles, trueVar, trueEs, plain, tried, fitted } = market;
  if (place === "tail") {
    return [
      { label: "VaR", values: trueVar, colour: "var", style: "mark" },
      { label: "ES", values: trueEs, colour: "es", style: "mark" },
    ];
  }
  const grid = quantiles.map((values, i): TourLine => {
    const label = i === levels.length - 1 ? `${level(levels[i])}: VaR` : level(levels[i]);
    return { label, values, colour: "var", style: place === "caviar" ? undefined : "thin" };
  });
  if (place === "caviar") return grid;
  const truth: TourLine = { label: "True ES", values: trueEs, colour: "truth" };
  const mean: TourLine = { label: "Plain mean", values: plain.es, colour: "ink", style: "dashed" };
  if (place === "average") return [...grid, mean, truth];
  return [mean, truth, { label: isFitShown ? "Fitted ES" : "Your ES", values: (isFitShown ? fitted : tried).es, colour: "es" }];
}

function captionOf(
  place: Place,
  { trueVar, trueEs, plain, tried, fitted, quantiles }: Market,
  day: number,
  isFitShown: boolean,
): string {
  const percent = (value: number): string => `${fixed(value, 2)}%`;
  if (place === "tail") return `Tomorrow’s true VaR is ${percent(trueVar[day])}, and its ES is ${percent(trueEs[day])}.`;
  if (place === "caviar")
    return `For day ${day + 1}, CAViaR forecasts a VaR of ${percent(quantiles[quantiles.length - 1][day])}.`;
  if (place === "average") return `On average, the plain mean is a loss that is ${miss(plain.excess)}.`;
  if (!isFitShown)
    return `On average, your ES is a loss that is ${miss(tried.excess)}. The quantiles move together, so their sum matters most, and many choices work equally well.`;
  const weights = fitted.weights.map((weight) => fixed(weight, 2)).join(", ");
  return `The fitted weights are ${weights}, and the constant is ${fixed(fitted.intercept, 2)}. On average, this ES is ${miss(fitted.excess)}.`;
}

export function Tour({ place }: { place: Place }): JSX.Element {
  const [weights, setWeights] = useState<Weights>([1 / 3, 1 / 3, 1 / 3]);
  const [chosenDay, setDay] = useState<number>();
  const [wantsFit, setWantsFit] = useState(false);
  const { answer: market, fault } = useEngine("tour", { weights }, [weights]);
  const isFitShown = wantsFit || place === "bias";
  const tryWeight = (index: number, weight: number): void => {
    setWeights(((wantsFit && market?.fitted.weights) || weights).with(index, weight) as Weights);
    setWantsFit(false);
  };

  function pictureOf(market: Market): JSX.Element {
    const last = market.returns.length;
    const day = (place === "caviar" && chosenDay) || last;
    const lines = linesOf(place, market, isFitShown);
    const isZoomed = place !== "tail" && place !== "caviar";
    const estimate = place === "average" ? market.plain : isFitShown ? market.fitted : market.tried;
    const caption = captionOf(place, market, day, isFitShown);
    return (
      <section class="card chart" aria-label="A simulated market">
        <TourPicture
          {...{ market, day, lines, isZoomed }}
          gap={isZoomed ? [estimate.es, market.trueEs] : undefined}
          description={caption}
        />
        {place === "caviar" && (
          <div class="fields">
            <Slider
              label="Move through the days"
              min={20}
              max={last}
              step={1}
              value={day}
              shown={String(day + 1)}
              onChange={setDay}
            />
          </div>
        )}
        {place === "weights" && (
          <div class="fields tour-weights">
            {(wantsFit ? market.fitted.weights : weights).map((weight, i) => (
              <Slider
                key={i}
                label={`Weight of ${level(market.levels[i])}`}
                min={0}
                max={0.8}
                step={1 / 120}
                value={weight}
                shown={fixed(weight, 2)}
                onChange={(value) => tryWeight(i, value)}
              />
            ))}
            <button type="button" aria-pressed={wantsFit} onClick={() => setWantsFit(!wantsFit)}>
              Show the fit
            </button>
          </div>
        )}
        {place !== "bias" && <p data-testid={`lesson-${place}`}>{caption}</p>}
      </section>
    );
  }

  const { text, formula } = words[place] ?? {};
  return (
    <Lesson fault={fault} picture={market && pictureOf(market)}>
      <p class="tour-text">{text}</p>
      {formula && (
        <details key={place}>
          <summary>The formula</summary>
          {formula}
        </details>
      )}
      {place === "bias" && (
        <>
          <Bias />
          <p>
            Now see <a href="#learn-study">how it did in 2008</a>, or{" "}
            <button type="button" class="link" onClick={chooseFiles}>
              try your own file
            </button>
            .
          </p>
        </>
      )}
    </Lesson>
  );
}
