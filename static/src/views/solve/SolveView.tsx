import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { engine } from "../../engine/scheduler";
import type { SolveOptions } from "../../engine/types";
import { ExportGuard } from "../../ui/ExportButton";
import { sentence } from "../../ui/notices";
import { printWhole } from "../../ui/printing";
import { refuseIf, stillWorking, takeAnswer } from "../../ui/takeAnswer";
import { useEngine } from "../../ui/useEngine";
import { WorkedSteps } from "../../ui/WorkedSteps";
import { makeExerciseLink } from "../../workspace/links/link";
import { offerLink, SharePanel } from "../../workspace/links/SharePanel";
import { type Exercise, exercise, lacking, optionsOf } from "../../workspace/state/exercise";
import { view } from "../../workspace/state/route";
import { Givens } from "./Givens";
import { Answer } from "./Solution";

/** The options of an exercise that the engine can solve. */
async function solvable(given: Exercise): Promise<SolveOptions> {
  const whyNot = lacking(given) ?? (await engine.call("solve", optionsOf(given)).then(() => "", sentence));
  refuseIf(whyNot && `these numbers have no answer. ${whyNot}`);
  return optionsOf(given);
}

async function print(): Promise<void> {
  const given = exercise.value;
  await solvable(given);
  await printWhole(() => view.value === "solve" && exercise.value === given);
}

export function SolveView(): JSX.Element {
  const given = exercise.value;
  const gap = lacking(given);
  const { answer, fault, isStale } = useEngine("solve", gap ? {} : optionsOf(given), [given]);
  const result = gap ? undefined : answer;
  // The engine is given nothing while there is a gap, and its complaint about that is not for the user.
  const refusal = gap || isStale ? undefined : fault;
  const [shared, setShared] = useState<{ of: Exercise; link: string; copied: boolean }>();
  const share = async (): Promise<void> => {
    const of = exercise.value;
    offerLink(await makeExerciseLink(await solvable(of)), (offer) => setShared({ of, ...offer }));
  };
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
          <button type="button" class="quiet" onClick={() => takeAnswer("printed", print)}>
            Print
          </button>
          <button type="button" class="primary" data-testid="share" onClick={() => takeAnswer("shared", share)}>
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
