import type { ComponentChildren, JSX } from "preact";
import type { AnswerOf, LessonRequest } from "../../engine/types";
import type { Place } from "../../ui/Term";
import { type Asked, useEngine } from "../../ui/useEngine";

/** What the lessons take from the student's forecast. */
export interface Material {
  returns: number[];
  alpha: number;
  lowest: number;
  cap: number;
  grid: number;
  spec: string;
}

export const lessonTitles: Partial<Record<Place, string>> = {
  tail: "VaR and ES live in the tail",
  average: "ES is an average of quantiles",
  caviar: "CAViaR lets a quantile move",
  weights: "Weights repair the average",
  backtest: "How to read a backtest",
};

export const startingNu = 5;

/** Asks the engine for a lesson's numbers whenever the material or a control changes. */
export function useLesson<Name extends "tail" | "average" | "persistence" | "weights">(
  operation: Name,
  material: Material,
  controls: Partial<LessonRequest> = {},
): Asked<AnswerOf<Name>> {
  return useEngine(operation, { ...material, nu: startingNu, trial: null, ...controls }, [material, JSON.stringify(controls)]);
}

export function Lesson({ place, fault, children }: { place: Place; fault?: string; children: ComponentChildren }): JSX.Element {
  return (
    <section class="lesson" id={`learn-${place}`} aria-label={lessonTitles[place]}>
      <h2>
        <span class="step">{Object.keys(lessonTitles).indexOf(place) + 1}</span> {lessonTitles[place]}
      </h2>
      {children}
      {fault && <p class="fault">{fault}</p>}
    </section>
  );
}

/** Holds a chart's place until its numbers come, so that a link to a later lesson lands where it should. */
export function Slot({ children }: { children: ComponentChildren }): JSX.Element {
  return <div class="slot">{children}</div>;
}
