import { useEffect, useMemo, useState } from "preact/hooks";
import { engine } from "../../engine/scheduler";
import type { Fitted, LessonRequest } from "../../engine/types";
import { showError } from "../../ui/notices";
import type { AnalysisRequest, ForecastSettings } from "../../workspace/analysis/analysis";
import { sizesOf, titleFor } from "../../workspace/analysis/analysis";
import { sampleSource, samples } from "../../workspace/sources/samples";
import { fit } from "../../workspace/state/fitting";
import { forecast } from "../../workspace/state/forecast";
import { firstQuestion, forecastOf, withData } from "../../workspace/state/question";

type Question = AnalysisRequest<ForecastSettings>;
type Answered = Question & { result: Fitted };

/** What the lessons take from a forecast: the student's, or a sample's. */
export interface Material {
  question: Question;
  name: string;
  /** The word for a step between its returns. */
  period: string;
  dates: string[];
  request: Pick<LessonRequest, "returns" | "alpha" | "lowest" | "cap" | "grid" | "spec">;
}

// The lessons fit the paper's model, whatever the forecast's is, so they keep to its limits.
const leastReturns = 100;
const lowestAlpha = 0.005;
const paperParts = { grid: 3, quantiles: "AS" };

function materialOf({ result, ...question }: Answered): Material {
  const { paths, cap, position, models } = result;
  const alpha = Math.max(result.alpha, lowestAlpha);
  const { grid = paperParts.grid, quantiles = paperParts.quantiles } = models[0].about.parts;
  return {
    question,
    name: titleFor(question.sources, sizesOf(question.settings)),
    period: position.step,
    dates: paths.dates,
    request: {
      returns: paths.returns,
      alpha,
      lowest: result.lowest * (alpha / result.alpha),
      cap,
      grid,
      spec: quantiles === "SAV" ? quantiles : paperParts.quantiles,
    },
  };
}

function whyNot(own: Answered | null): string | undefined {
  if (!own) return "Open your own data, and the lessons will use it.";
  if (own.result.unit === "money") return "Your data is in money, but the lessons need returns in percent.";
  return own.result.window.n < leastReturns
    ? `The lessons need a window of at least ${leastReturns} returns, and yours is shorter.`
    : undefined;
}

async function fitSample(): Promise<Answered> {
  const question = forecastOf(withData(firstQuestion, [await sampleSource(samples[0].id)]));
  return { ...question, result: await fit(question, engine) };
}

/** The student's returns or, with the reason, a sample's. */
export function useMaterial(): { material?: Material; whySample?: string } {
  const [sample, setSample] = useState<Answered | null>(null);
  const whySample = whyNot(forecast.value);
  const subject = whySample ? sample : forecast.value;
  useEffect(() => {
    if (!subject) fitSample().then(setSample, showError);
  }, [!subject]);
  return { material: useMemo(() => (subject ? materialOf(subject) : undefined), [subject]), whySample };
}
