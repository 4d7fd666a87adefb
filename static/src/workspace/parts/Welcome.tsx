import type { ComponentChildren, JSX } from "preact";
import { DataChoices } from "./OpenData";

/** What a view shows until there is data: its question, a line on what it does, and the ways to bring data in. */
export function Welcome({ title, children }: { title: string; children: ComponentChildren }): JSX.Element {
  return (
    <div class="welcome">
      <h1>{title}</h1>
      <p class="lead">{children}</p>
      <DataChoices />
      <p class="muted">
        Does your exercise give only numbers? <a href="#solve">Solve it with no file</a>.
      </p>
    </div>
  );
}
