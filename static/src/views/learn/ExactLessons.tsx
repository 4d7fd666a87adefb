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
          label="Probability of default"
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
      title={`${level(1 - mix.alpha)} VaR and ES of each portfolio`}
      caption={
        <span data-testid="lesson-diversification">
          Either asset alone has VaR {figure(mix.var[0])}% and ES {figure(mix.es[0])}%. A portfolio with half in each has{" "}
          <strong>VaR {figure(mix.var[half])}%</strong> and <strong>ES {figure(mix.es[half])}%</strong>. {mix.meaning}
        </span>
      }
      controls={controls}
      across={{ values: mix.shares, label: "Money in the second asset, %" }}
      traces={[
        { label: "VaR", values: mix.var, colour: "var" },
        { label: "Sum of VaRs (dashed)", values: mix.var.map(() => mix.var[0]), colour: "var", style: "dashed" },
        { label: "ES", values: mix.es, colour: "es" },
        { label: "Sum of ESs (dashed)", values: mix.es.map(() => mix.es[0]), colour: "es", style: "dashed" },
      ]}
      yLabel="Return, %"
      includeZero
    />
  );
  return (
    <Lesson fault={fault} picture={picture}>
      <p>
        Two assets seldom have their worst days together, so the risk of a portfolio should be no larger than the sum of the risks
        of its assets. In the chart, each solid line should stay on or above the dashed line of the same colour.
      </p>
      <p>
        <strong>Expected Shortfall</strong> is the average loss in the worst 5% of outcomes, and it always obeys this rule. On the
        portfolio’s worst days, an asset cannot lose more on average than on its own worst days. This is called{" "}
        <strong>subadditivity</strong>.
      </p>
      <Subadditivity />
      <p>
        VaR obeys the rule when returns are normally distributed, as they are for these two shares. But take two independent
        bonds. Each has a 4% probability of default, in which it loses everything. For one bond, 4% is less than 5%, so the 95%
        VaR is zero. For both together, the probability of a default is over 5%, so the VaR is a large loss.
      </p>
      <Try>
        Lower the correlation of the shares, and the risk falls. Then choose the bonds: VaR shows more risk for the diversified
        portfolio.
      </Try>
    </Lesson>
  );
}

const quotedDays = 10;

export function HorizonLesson(): JSX.Element {
  const [volatility, setVolatility] = useState(2);
  const [autocorrelation, setAutocorrelation] = useState(0);
  const { answer, fault } = useEngine("horizon", { volatility, autocorrelation }, [volatility, autocorrelation]);
  const error = (days: number): string => {
    const percent = answer?.errors[days - 1] ?? 0;
    if (Math.abs(percent) < 0.5) return "is correct";
    return `${percent > 0 ? "overstates" : "understates"} the loss by ${fixed(Math.abs(percent), 0)}%`;
  };
  const picture = answer && (
    <Chart
      title={`${level(1 - answer.alpha)} VaR by horizon`}
      caption={
        <span data-testid="lesson-horizon">
          Over {quotedDays} days the true VaR is {figure(answer.exact[quotedDays - 1])}% and the rule gives{" "}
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
            value={volatility}
            shown={`${fixed(volatility, 1)} × usual`}
            onChange={setVolatility}
          />
          <Slider
            label="Autocorrelation"
            min={-0.3}
            max={0.3}
            step={0.05}
            value={autocorrelation}
            shown={fixed(autocorrelation, 2)}
            onChange={setAutocorrelation}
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
        For a horizon of h days, the <strong>square-root-of-time rule</strong> multiplies the one-day VaR by √h. The rule is exact
        if the daily returns are independent and normally distributed, with a constant volatility and a mean of zero.
      </p>
      <RootTime />
      <p>
        But volatility is not constant. In this market it returns to its long-run level. So the rule overstates the loss in a
        volatile period, and understates it in a calm period. For this reason, Tailweight simulates the h days if the model allows
        that, and shows the √h figure beside the result.
      </p>
      <p>
        With positive <strong>autocorrelation</strong>, a loss tends to be followed by another loss, so the risk grows faster than
        √h. Only a simulated forecast with the AR(1) mean allows for this. You can test for autocorrelation under{" "}
        <a href="#data">Data</a>.
      </p>
      <Try>
        Set the volatility to 1.0 × usual, and the two lines meet. Then lower the volatility, or raise the autocorrelation.
      </Try>
    </Lesson>
  );
}
