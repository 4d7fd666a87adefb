import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { printPage } from "../../ui/download";
import { ExportGuard, stillWorking } from "../../ui/ExportButton";
import { attempt } from "../../ui/notices";
import { useEngine } from "../../ui/useEngine";
import { WorkedSteps } from "../../ui/WorkedSteps";
import { makeExerciseLink } from "../../workspace/links/link";
import { SharePanel } from "../../workspace/links/SharePanel";
import { type Exercise, exercise, lacking, optionsOf } from "../../workspace/state/exercise";
import { Givens } from "./Givens";
import { Answer } from "./Solution";

export function SolveView(): JSX.Element {
  const given = exercise.value;
  const gap = lacking(given);
  const { answer, fault, isStale } = useEngine("solve", gap ? {} : optionsOf(given), [given]);
  const result = gap ? undefined : answer;
  // The engine is given nothing while there is a gap, and its complaint about that is not for the user.
  const refusal = gap || isStale ? undefined : fault;
  const [shared, setShared] = useState<{ of: Exercise; link: string; copied: boolean }>();
  const share = attempt(async () => {
    const of = exercise.value;
    const link = await makeExerciseLink(optionsOf(of));
    setShared({ of, link, copied: false });
    // Where the browser refuses to copy, the panel already says what to do.
    navigator.clipboard?.writeText(link).then(
      () => setShared({ of, link, copied: true }),
      () => undefined,
    );
  });
  return (
    <>
      <div class="page-head">
        <div>
          <h1>Solve a problem with no file</h1>
          <p class="muted">
            Type the numbers of your exercise in place of the example. Each step of the calculation is shown below.
          </p>
        </div>
        <div class="buttons">
          <button type="button" class="quiet" onClick={printPage}>
            Print
          </button>
          <button type="button" class="primary" data-testid="share" disabled={!result} onClick={share}>
            Share
          </button>
        </div>
      </div>
      {shared?.of === given && <SharePanel {...shared} analysis={{ sources: [] }} />}
      <div class="pair solve">
        <Givens />
        <div class="stage" aria-busy={isStale}>
          {gap && <p class="notice">{gap}</p>}
          {refusal && (
            <p class="notice error" role="alert" data-testid="error">
              {refusal}
            </p>
          )}
          {result && <Answer result={result} />}
        </div>
      </div>
      <ExportGuard why={isStale && stillWorking}>
        {result && <WorkedSteps title="Step by step" steps={result.steps} />}
      </ExportGuard>
    </>
  );
}
