import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Chart } from "../../ui/chart/Chart";
import { Slider } from "../../ui/Fields";
import { count, counted, fixed, level } from "../../ui/format";
import { useEngine } from "../../ui/useEngine";
import { Lesson, Try } from "./Lesson";

const windows = [250, 500, 1000, 2000];
/** The axis spans at least this error, in percent, so that the dots are seen to close in. */
const reach = 60;

export function SteadyLesson(): JSX.Element {
  const [index, setIndex] = useState(0);
  const { answer, fault } = useEngine("steady", { window: windows[index] }, [index]);
  const picture = answer && (
    <Chart
      title={`Errors in the ${level(1 - answer.alpha)} ES`}
      caption={
        <span data-testid="lesson-steady">
          Of {counted(answer.window, "return")}, about {fixed(answer.inTail, 0)} lie beyond VaR. Over {answer.paper.each.length}{" "}
          markets, <strong>the paper’s model has an average error of {fixed(answer.paper.typical, 1)}%</strong>, and{" "}
          <strong>WQ-Steady of {fixed(answer.steady.typical, 1)}%</strong>. A dot below zero means that the loss was understated.
        </span>
      }
      controls={
        <Slider
          label="Window"
          min={0}
          max={windows.length - 1}
          step={1}
          value={index}
          shown={`${count(windows[index])} returns`}
          onChange={setIndex}
        />
      }
      across={{ categories: answer.paper.each.map((_, i) => String(i + 1)), label: "Simulated market" }}
      traces={[
        { label: "No error", values: answer.paper.each.map(() => 0), colour: "ink", style: "dashed" },
        { label: answer.paper.name, values: answer.paper.each, colour: "es", style: "dots" },
        { label: answer.steady.name, values: answer.steady.each, colour: "var", style: "dots" },
      ]}
      yLabel="Error, % of the true ES"
      yReach={[Math.min(-reach, ...answer.paper.each), Math.max(reach, ...answer.paper.each)]}
    />
  );
  return (
    <Lesson fault={fault} picture={picture}>
      <p>
        Storti and Wang’s paper fits four coefficients for each quantile. They are estimated mostly from the returns beyond that
        quantile. The paper’s 1,900 days have 10 to 50 such returns, depending on the level. One year has only one to six, so the
        forecast is very imprecise.
      </p>
      <p>
        <strong>WQ-Steady</strong> keeps the paper’s two steps. But it takes all its quantiles from one volatility model, which is
        estimated from all the returns. If the tail has few returns, it relies more on a Student t distribution.
      </p>
      <p>
        <strong>It is our extension, not Storti and Wang’s.</strong> It is more stable partly because its fit includes prior
        beliefs about daily returns: volatility is persistent, it rises more after losses, and the errors have heavy tails. If
        your data is different, these beliefs can mislead. The markets here are simulated as in the paper, and they suit both
        models.
      </p>
      <Try>Make the window longer, and the errors of the paper’s model become smaller.</Try>
    </Lesson>
  );
}
