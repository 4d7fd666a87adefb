import type { ReadonlySignal } from "@preact/signals";
import type { JSX } from "preact";
import { Progress } from "../../ui/Progress";
import type { Task } from "../../ui/task";
import type { Analysis, AnalysisRequest } from "../analysis/analysis";
import { changeSince, sameSettings } from "../state/question";

interface Controllable {
  current: ReadonlySignal<Analysis | null>;
  task: Task;
  blocks: ReadonlySignal<Map<number, unknown>>;
  outdated: ReadonlySignal<unknown[]>;
  resume(): unknown;
}

/** A running study's progress, or the offer to run an unfinished one. */
export function RunBar({ study }: { study: Controllable }): JSX.Element | null {
  if (study.task.isRunning.value) return <Progress task={study.task} />;
  if (study.current.value?.result) return null;
  const begun = study.blocks.value.size + study.outdated.value.length > 0;
  return (
    <div class="card run-bar" data-testid="waiting">
      <p>
        {begun
          ? `This run is unfinished.${study.outdated.value.length > 0 ? "" : " It will go on from where it stopped."}`
          : "This has not run yet. It may keep your computer busy for a while."}
      </p>
      <button type="button" class="primary" onClick={() => study.resume()}>
        {begun ? "Resume" : "Run it"}
      </button>
    </div>
  );
}

/** Marks a study's result that no longer answers the controls. */
export function Changed({ answer, asked }: { answer: Analysis; asked: AnalysisRequest }): JSX.Element | null {
  const change = changeSince(answer, asked);
  if (!change) return null;
  return (
    <p class="notice" data-testid="changed">
      This result is from before the {change} changed. Run the {answer.kind} to bring it up to date.
    </p>
  );
}

export interface Preset<Settings> {
  name: string;
  about: string;
  /** Missing when the data doesn't allow it. */
  settings?: Settings;
}

export function Presets<Settings extends object>(props: {
  presets: Preset<Settings>[];
  draft: Settings;
  onChoose: (settings: Settings) => void;
}): JSX.Element {
  const same = (settings?: Settings): boolean => !!settings && sameSettings(settings, props.draft);
  return (
    <div class="presets">
      {props.presets.map(({ name, about, settings }) => (
        <button
          key={name}
          type="button"
          disabled={!settings}
          aria-pressed={same(settings)}
          onClick={() => settings && props.onChoose(settings)}
        >
          <strong>{name}</strong> <span class="muted">{about}</span>
        </button>
      ))}
    </div>
  );
}

export function StartRow({
  label,
  fault,
  summary,
  onStart,
}: {
  label: string;
  fault?: string;
  summary?: string;
  onStart: () => void;
}): JSX.Element {
  return (
    <div class="start-row">
      <button type="button" class="primary" disabled={!!fault} onClick={onStart}>
        {label}
      </button>
      <p class={fault ? "fault" : "muted"} role="status">
        {fault ?? summary}
      </p>
    </div>
  );
}
