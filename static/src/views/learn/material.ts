import { useEffect, useMemo, useState } from "preact/hooks";
import { engine } from "../../engine/scheduler";
import type { Fitted } from "../../engine/types";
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
  returns: number[];
}

const leastReturns = 100;

function materialOf({ result: { paths, position }, ...question }: Answered): Material {
  const name = titleFor(question.sources, sizesOf(question.settings));
  return { question, name, period: position.step, dates: paths.dates, returns: paths.returns };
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
