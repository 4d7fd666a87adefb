import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { counted, months } from "../ui/format";
import { attempt } from "../ui/notices";
import { kinds } from "../workspace/analysis/kind";
import { openSaved, removeSaved } from "../workspace/history/actions";
import { kept } from "../workspace/history/kept";
import { SetAside } from "../workspace/history/SetAside";
import { chooseFiles } from "../workspace/intake/DropTarget";
import { saveAllWithAnswer } from "../workspace/parts/answer";
import { goTo } from "../workspace/state/route";
import { comparedIds, setCompared } from "../workspace/storage/compared";
import { renameAnalysis, summaries, titleOf } from "../workspace/storage/store";
import type { Summary } from "../workspace/storage/summary";
import { shownAnalysis } from "./navigation";

const isOpen = signal(false);

function when(time: Date): string {
  return `${time.getDate()} ${months[time.getMonth()]}, ${time.toTimeString().slice(0, 5)}`;
}

function uncoverView(): void {
  const coversTheView = getComputedStyle(document.getElementById("history") as Element).position === "absolute";
  if (coversTheView) isOpen.value = false;
}

function Rename({ summary, onDone }: { summary: Summary; onDone: () => void }): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => input.current?.select(), []);
  const submit = (): void => {
    const title = input.current?.value.trim();
    if (title) renameAnalysis(summary.id, title);
    onDone();
  };
  // Not a form, which a course site's frame may forbid to submit.
  return (
    <div class="rename">
      <input
        ref={input}
        type="text"
        aria-label="New name"
        maxLength={200}
        defaultValue={titleOf(summary)}
        onKeyDown={(event) => {
          event.stopPropagation();
          if (event.key === "Enter") submit();
          if (event.key === "Escape") onDone();
        }}
      />
      <button type="button" onClick={submit}>
        OK
      </button>
    </div>
  );
}

function Item({ summary, isShown }: { summary: Summary; isShown: boolean }): JSX.Element {
  const [renaming, setRenaming] = useState(false);
  const title = titleOf(summary);
  const time = new Date(summary.updated);
  const { name, mark } = kinds[summary.kind];
  const open = (): Promise<void> => {
    uncoverView();
    return openSaved(summary);
  };
  return (
    <li data-testid="history-item" class={isShown ? "shown" : undefined}>
      {renaming ? (
        <Rename summary={summary} onDone={() => setRenaming(false)} />
      ) : (
        <>
          <button type="button" class="entry" aria-current={isShown} onClick={attempt(open)}>
            <svg viewBox="0 0 18 18" aria-hidden="true" style={{ color: `var(--${mark.colour})` }}>
              <path d={mark.path} />
            </svg>
            <strong>{title}</strong>
            <span>{summary.detail}</span>
            <span class="muted">{[name, ...(summary.facts ?? [])].join(" · ")}</span>
            <span class="muted">{Number.isNaN(time.getTime()) ? "undated" : when(time)}</span>
          </button>
          {summary.kind !== "simulation" && (
            <label class="tick" title="Compare side by side">
              <input
                type="checkbox"
                aria-label={`Compare ${title}`}
                checked={comparedIds.value.includes(summary.id)}
                onChange={(event) => setCompared([summary.id], event.currentTarget.checked)}
              />
            </label>
          )}
          <div class="tools">
            <button type="button" aria-label={`Rename ${title}`} onClick={() => setRenaming(true)}>
              Rename
            </button>
            <button type="button" aria-label={`Delete ${title}`} onClick={attempt(() => removeSaved(summary))}>
              Delete
            </button>
          </div>
        </>
      )}
    </li>
  );
}

export function HistoryButton(): JSX.Element {
  const saved = summaries.value.length;
  const toggle = (): void => {
    isOpen.value = !isOpen.value;
    if (isOpen.value) requestAnimationFrame(() => document.getElementById("history")?.focus({ preventScroll: true }));
  };
  return (
    <button type="button" id="history-button" class="quiet" aria-controls="history" aria-expanded={isOpen.value} onClick={toggle}>
      History {saved > 0 && <span class="count">{saved}</span>}
    </button>
  );
}

function closeOnEscape({ key }: KeyboardEvent): void {
  if (key !== "Escape") return;
  isOpen.value = false;
  document.getElementById("history-button")?.focus();
}

function compare(): void {
  uncoverView();
  goTo("comparison");
}

export function History(): JSX.Element {
  const all = summaries.value;
  const shownId = shownAnalysis.value?.id;
  return (
    <aside id="history" class="history" aria-label="History" hidden={!isOpen.value} tabIndex={-1} onKeyDown={closeOnEscape}>
      <div class="card-head">
        <h2>History</h2>
        <div class="tools">
          <button type="button" onClick={chooseFiles}>
            Load file
          </button>
          {all.length > 0 && (
            <button type="button" onClick={attempt(saveAllWithAnswer)}>
              Save all
            </button>
          )}
        </div>
      </div>
      {all.length === 0 && <p class="muted">Each analysis you make is kept here, in this browser.</p>}
      {kept.value.length > 0 ? (
        <p class="muted">
          <button type="button" class="link" onClick={compare}>
            Show {counted(kept.value.length, "ticked analysis", "ticked analyses")} side by side
          </button>
        </p>
      ) : (
        all.length > 1 && <p class="muted">Tick analyses to compare them.</p>
      )}
      <ul>
        {all.map((summary) => (
          <Item key={summary.id} summary={summary} isShown={summary.id === shownId} />
        ))}
      </ul>
      <SetAside />
    </aside>
  );
}
