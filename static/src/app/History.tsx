import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { capital } from "../ui/format";
import { attempt } from "../ui/notices";
import { openSaved, removeSaved, saveAll } from "../workspace/history/actions";
import { chooseFiles } from "../workspace/intake/DropTarget";
import { forecast } from "../workspace/state/forecast";
import { view } from "../workspace/state/route";
import { renameAnalysis, summaries, titleOf } from "../workspace/storage/store";
import type { Summary } from "../workspace/storage/summary";
import { backtests } from "../workspace/studies/backtests";
import { simulations } from "../workspace/studies/simulations";

const when = new Intl.DateTimeFormat("en-GB", { day: "numeric", month: "short", hour: "2-digit", minute: "2-digit" });

function Rename({ summary, onDone }: { summary: Summary; onDone: () => void }): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => input.current?.select(), []);
  const submit = (event: Event): void => {
    event.preventDefault();
    const title = input.current?.value.trim();
    if (title) renameAnalysis(summary.id, title);
    onDone();
  };
  return (
    <form class="rename" onSubmit={submit}>
      <input
        ref={input}
        type="text"
        aria-label="New name"
        maxLength={200}
        defaultValue={titleOf(summary)}
        onKeyDown={({ key }) => key === "Escape" && onDone()}
      />
      <button type="submit">OK</button>
    </form>
  );
}

function Item({ summary }: { summary: Summary }): JSX.Element {
  const [renaming, setRenaming] = useState(false);
  const title = titleOf(summary);
  const shown = { forecast, backtest: backtests.current, simulation: simulations.current }[summary.kind];
  const isShown = view.value === summary.kind && shown.value?.id === summary.id;
  const time = new Date(summary.updated);
  return (
    <li data-testid="history-item" class={isShown ? "shown" : undefined}>
      {renaming ? (
        <Rename summary={summary} onDone={() => setRenaming(false)} />
      ) : (
        <button type="button" class="entry" aria-current={isShown} onClick={attempt(() => openSaved(summary))}>
          <strong>{title}</strong>
          <span>{summary.detail}</span>
          <span>
            {capital(summary.kind)} · {Number.isNaN(time.getTime()) ? "" : when.format(time)}
          </span>
        </button>
      )}
      <div class="tools">
        <button type="button" aria-label={`Rename ${title}`} onClick={() => setRenaming(!renaming)}>
          Rename
        </button>
        <button type="button" aria-label={`Delete ${title}`} onClick={attempt(() => removeSaved(summary))}>
          Delete
        </button>
      </div>
    </li>
  );
}

export function History(): JSX.Element {
  const all = summaries.value;
  return (
    <aside class="history" aria-label="History">
      <div class="card-head">
        <h2>History</h2>
        <div class="tools">
          <button type="button" onClick={chooseFiles}>
            Load file
          </button>
          {all.length > 0 && (
            <button type="button" onClick={attempt(saveAll)}>
              Save all
            </button>
          )}
        </div>
      </div>
      {all.length === 0 && <p class="muted">Each analysis you make is kept here, in this browser.</p>}
      <ul>
        {all.map((summary) => (
          <Item key={summary.id} summary={summary} />
        ))}
      </ul>
    </aside>
  );
}
