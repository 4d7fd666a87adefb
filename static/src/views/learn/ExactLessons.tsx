import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Chart } from "../../ui/chart/Chart";
import { Slider } from "../../ui/Fields";
import { figure, fixed, level } from "../../ui/format";
import { Segments } from "../../ui/Segments";
import { useEngine } from "../../ui/useEngine";
import { RootTime, Subadditivity } from "./formulas";
import { Lesson, Try } from "./Lesson";

export function MixLesson(): JSX.Element {
  const [assets, setAssets] = useState("shares");
  const [correlation, setCorrelation] = useState(0.3);
  const [defaultChance, setDefaultChance] = useState(0.04);
  const bonds = assets === "bonds";
  const { answer: mix, fault } = useEngine("mix", { bonds, correlation, defaultChance }, [bonds, correlation, defaultChance]);
  const controls = (
    <>
      <Segments
        label="Assets"
        value={assets}
        choices={[
          ["shares", "Two shares"],
          ["bonds", "Two bonds"],
        ]}
        onChange={setAssets}
      />
      {bonds ? (
        <Slider
          label="Chance of default"
          min={0.005}
          max={0.1}
          step={0.005}
          value={defaultChance}
          shown={level(defaultChance)}
          onChange={setDefaultChance}
        />
      ) : (
        <Slider
          label="Correlation"
          min={-1}
          max={1}
          step={0.05}
          value={correlation}
          shown={fixed(correlation, 2)}
          onChange={setCorrelation}
        />
      )}
    </>
  );
  const half = mix?.shares.indexOf(50) ?? 0;
  const picture = mix && (
    <Chart
      title={`${level(1 - mix.alpha)} VaR and ES of each mix`}
      caption={
        <span data-testid="lesson-diversification">
          Either asset alone has VaR {figure(mix.var[0])}% and ES {figure(mix.es[0])}%. Half in each has{" "}
          <strong>VaR {figure(mix.var[half])}%</strong> and <strong>ES {figure(mix.es[half])}%</strong>. {mix.meaning}
        </span>
      }
      controls={controls}
      across={{ values: mix.shares, label: "Money in the second asset, %" }}
      traces={[
        { label: "VaR", values: mix.var, colour: "var" },
        { label: "VaRs added (dashed)", values: mix.var.map(() => mix.var[0]), colour: "var", style: "dashed" },
        { label: "ES", values: mix.es, colour: "es" },
        { label: "ESs added (dashed)", values: mix.es.map(() => mix.es[0]), colour: "es", style: "dashed" },
      ]}
      yLabel="Return, %"
      includeZero
    />
  );
  return (
    <Lesson fault={fault} picture={picture}>
      <p>
        Two assets seldom have their worst days together, so a mix should risk no more than its parts added up. In the picture,
        each solid line should stay on or above its dashed one.
      </p>
      <p>
        <strong>Expected Shortfall</strong>, the mean loss over the worst 5% of outcomes, always does: the mix’s worst days can’t
        be worse for a part than that part’s own worst days. This is called <strong>subadditivity</strong>.
      </p>
      <Subadditivity />
      <p>
        VaR does too when returns are normal, as these shares’ are. But take two bonds, each with its own 4% chance of being lost
        whole. Alone, that loss hides beyond the 95% VaR. Hold both, and one or the other fails often enough to show.
      </p>
      <Try>Lower the shares’ correlation to save more. Then switch to the bonds, and watch VaR punish the safer mix.</Try>
    </Lesson>
  );
}

const quotedDays = 10;

export function HorizonLesson(): JSX.Element {
  const [storm, setStorm] = useState(2);
  const [carryOn, setCarryOn] = useState(0);
  const { answer, fault } = useEngine("horizon", { storm, carryOn }, [storm, carryOn]);
  const error = (days: number): string => {
    const percent = answer?.errors[days - 1] ?? 0;
    if (Math.abs(percent) < 0.5) return "is right";
    return `${percent > 0 ? "overstates" : "understates"} the loss by ${fixed(Math.abs(percent), 0)}%`;
  };
  const picture = answer && (
    <Chart
      title={`${level(1 - answer.alpha)} VaR by horizon`}
      caption={
        <span data-testid="lesson-horizon">
          Over {quotedDays} days the true VaR is {figure(answer.exact[quotedDays - 1])}% and the rule says{" "}
          {figure(answer.rootTime[quotedDays - 1])}%: <strong>it {error(quotedDays)}</strong>. Over {answer.days.length} days it{" "}
          {error(answer.days.length)}.
        </span>
      }
      controls={
        <>
          <Slider
            label="Volatility now"
            min={0.5}
            max={3}
            step={0.1}
            value={storm}
            shown={`${fixed(storm, 1)} × usual`}
            onChange={setStorm}
          />
          <Slider
            label="Autocorrelation"
            min={-0.3}
            max={0.3}
            step={0.05}
            value={carryOn}
            shown={fixed(carryOn, 2)}
            onChange={setCarryOn}
          />
        </>
      }
      across={{ values: answer.days, label: "Horizon, days" }}
      traces={[
        { label: "True VaR", values: answer.exact, colour: "var" },
        { label: "One-day VaR × √h", values: answer.rootTime, colour: "es", style: "dashed" },
      ]}
      yLabel="Return, %"
      includeZero
    />
  );
  return (
    <Lesson fault={fault} picture={picture}>
      <p>
        For a horizon of h days, the usual shortcut multiplies the one-day VaR by <strong>√h</strong>. It is exact if the days are
        independent, normal, equally volatile and zero on average.
      </p>
      <RootTime />
      <p>
        But storms blow over, and calm spells end. In this market volatility drifts back to its usual level, so the rule
        overstates the loss in a storm and understates it in a calm. That is why a forecast here simulates the days ahead where
        its model can, and shows the √h figure beside it.
      </p>
      <p>
        And if moves tend to carry on the next day, a positive <strong>autocorrelation</strong>, losses pile up faster than √h.
        None of our models allows for that, so check for it under <a href="#data">Data</a>.
      </p>
      <Try>Set the volatility to the usual, and the two lines meet. Then make it calm, or let moves carry on.</Try>
    </Lesson>
  );
}
