import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { backtests } from "../backtest/state";
import { chooseFiles } from "../data/DropTarget";
import { forecast } from "../forecast/state";
import { goTo, view } from "../route";
import { simulations } from "../simulation/state";
import { capital } from "../ui/format";
import { announce, attempt } from "../ui/notices";
import { mustLoad, present } from "./open";
import { saveToFile } from "./savedFile";
import { deleteAnalysis, refreshHistory, renameAnalysis, restore, type Stored, summaries, titleOf } from "./store";
import type { Summary } from "./summary";

const when = new Intl.DateTimeFormat("en-GB", { day: "numeric", month: "short", hour: "2-digit", minute: "2-digit" });

async function open({ id, kind }: Summary): Promise<void> {
  await present(await mustLoad(id));
  goTo(kind);
  scrollTo(0, 0);
}

/** Deleted in this tab, newest last: Undo walks back through them. */
const deleted: Stored[] = [];

function offerUndo(): void {
  const stored = deleted.at(-1);
  if (!stored) return;
  const undo = attempt(async () => {
    if (await restore(stored)) deleted.pop();
    offerUndo();
  });
  announce(`Deleted “${stored.title ?? stored.analysis.title}”.`, { label: "Undo", run: undo });
}

async function remove({ id }: Summary): Promise<void> {
  for (const study of [backtests, simulations]) if (study.current.value?.id === id) study.cancel();
  const stored = await mustLoad(id);
  if (!(await deleteAnalysis(id))) return;
  deleted.push(stored);
  offerUndo();
}

async function saveAll(): Promise<void> {
  await refreshHistory();
  saveToFile("history", await Promise.all(summaries.value.map(({ id }) => mustLoad(id))));
}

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
        <button type="button" class="entry" aria-current={isShown} onClick={attempt(() => open(summary))}>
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
        <button type="button" aria-label={`Delete ${title}`} onClick={attempt(() => remove(summary))}>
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
