import type { JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { defaultWeighted, weightedParts } from "../../engine/catalog";
import { errands } from "../../engine/client";
import type { Fitted, Source } from "../../engine/types";
import { counted } from "../../ui/format";
import { showError } from "../../ui/notices";
import { sampleSource, samples } from "../../workspace/sources/samples";
import { defaultSettings, fit, forecast } from "../../workspace/state/forecast";
import { BacktestLesson } from "./BacktestLesson";
import { CaviarLesson, WeightsLesson } from "./FitLessons";
import { lessonTitles, type Material } from "./Lesson";
import { AverageLesson, TailLesson } from "./TailLessons";

interface Subject {
  sources: Source[];
  result: Fitted;
}

async function sampleSubject(): Promise<Subject> {
  const source = await sampleSource(errands, samples[0].id);
  return { sources: [source], result: await fit(errands, { sources: [source], settings: defaultSettings }) };
}

function Lessons({ sources: [source], result }: Subject): JSX.Element {
  const material = useMemo((): Material => {
    const { grid, spec } = weightedParts(result.models[0].name) ?? defaultWeighted;
    return { returns: result.paths.returns, alpha: result.alpha, lowest: result.lowest, cap: result.cap, grid, spec };
  }, [result]);
  useEffect(() => document.getElementById(location.hash.slice(1))?.scrollIntoView(), []);
  return (
    <>
      <TailLesson material={material} />
      <AverageLesson material={material} />
      <CaviarLesson material={material} />
      <WeightsLesson material={material} />
      <BacktestLesson source={source} material={material} />
    </>
  );
}

export function LearnView(): JSX.Element {
  const [sample, setSample] = useState<Subject | null>(null);
  const subject = forecast.value ?? sample;
  useEffect(() => {
    if (!subject) sampleSubject().then(setSample, showError);
  }, []);
  return (
    <div class="learn">
      <div class="intro">
        <h1>The method, step by step</h1>
        <p class="lead">
          {subject && `Every number here comes from ${subject.sources[0].name}, ${counted(subject.result.window.n, "return")}. `}
          {!forecast.value && "Open your own data and the lessons will follow it."}
        </p>
        <nav aria-label="Lessons">
          <ol>
            {Object.entries(lessonTitles).map(([place, title]) => (
              <li key={place}>
                <a href={`#learn-${place}`}>{title}</a>
              </li>
            ))}
          </ol>
        </nav>
      </div>
      {subject && <Lessons sources={subject.sources} result={subject.result} />}
    </div>
  );
}
