import type { ComponentChildren, JSX } from "preact";
import { fitProgress, isSlow, isWorking, work } from "../state/fitting";
import { DataChoices } from "./OpenData";

/** Shows that a fit is under way, unless it ends at once. */
export function Fitting(): JSX.Element {
  return (
    <div class="fitting" data-working={isWorking}>
      {isSlow.value && (
        <label data-testid="fitting">
          {work.value === "opening" ? "Opening" : "Working"} <progress value={fitProgress.value || undefined} />
        </label>
      )}
    </div>
  );
}

/** What a view shows until there is data: its question, a line on what it does, and the ways to bring data in. */
export function Welcome({ title, children }: { title: string; children: ComponentChildren }): JSX.Element {
  return (
    <div class="welcome">
      <h1>{title}</h1>
      <p class="lead">{children}</p>
      <Fitting />
      <DataChoices />
      <p class="muted">
        Does your exercise give only numbers? <a href="#solve">Solve it with no file</a>.
      </p>
    </div>
  );
}
