import type { JSX } from "preact";
import { loadProgress } from "../engine/module";
import type { Task } from "./task";

/** How far a task has come, and the way to cancel it. Until the engine has arrived, that is what every task waits for. */
export function Progress({ task, look = "card" }: { task: Task; look?: string }): JSX.Element | null {
  if (!task.progress.value) return null;
  const arrived = loadProgress.value;
  const { text, share } =
    arrived === null
      ? task.progress.value
      : { text: `Downloading the calculator: ${Math.floor(100 * arrived)}%`, share: arrived };
  return (
    <div class={`${look} run-bar`} data-testid={task.name ?? "progress"}>
      <label>
        <span>{text}</span>
        <progress value={share || undefined} />
      </label>
      <button type="button" onClick={() => task.cancel()}>
        Cancel
      </button>
    </div>
  );
}
