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
          From {counted(answer.window, "return")}, about {fixed(answer.inTail, 0)} lie beyond VaR. Over {answer.paper.each.length}{" "}
          markets, <strong>the paper’s model misses by {fixed(answer.paper.typical, 1)}%</strong> on average, and{" "}
          <strong>WQ-Steady by {fixed(answer.steady.typical, 1)}%</strong>. Below zero, the loss was understated.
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
        { label: "Truth", values: answer.paper.each.map(() => 0), colour: "ink", style: "dashed" },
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
        The paper fits four coefficients to each quantile, and learns them mostly from the returns beyond it. From its 1,900 days
        that is 10 to 50, depending on the level. From one year it is one to six, and the forecast is largely noise.
      </p>
      <p>
        <strong>WQ-Steady</strong> keeps the two steps, but takes its quantiles from one volatility, learnt from all the returns.
        Where the tail holds few of them, it leans on a Student t.
      </p>
      <p>
        <strong>It is our extension, not Storti and Wang’s.</strong> Part of its steadiness comes from a penalty that holds prior
        beliefs about daily returns: volatility lasts, rises more after losses, and has heavy-tailed shocks. On data unlike that,
        those beliefs can mislead. The markets here are the paper’s simulated ones, which suit both models.
      </p>
      <Try>Lengthen the window, and watch the paper’s model close in on the truth.</Try>
    </Lesson>
  );
}
