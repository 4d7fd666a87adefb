import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { Dismiss } from "../../ui/Messages";
import { chooseFiles } from "../intake/DropTarget";
import { openSamples, openText } from "../intake/intake";
import { sampleCredit, samplePortfolio, samples } from "../sources/samples";

/** The ways to bring data in. */
export function DataChoices({ onChosen }: { onChosen?: () => void }): JSX.Element {
  const [pasting, setPasting] = useState(false);
  const box = useRef<HTMLTextAreaElement>(null);
  const choose = (open: () => unknown) => (): void => {
    onChosen?.();
    open();
  };
  const pasted = (event: ClipboardEvent): void => {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    if (box.current?.value || !text.trim()) return;
    // Laying out a long paste in the box would freeze the page.
    event.preventDefault();
    choose(() => openText(text))();
  };
  return (
    <div class="choices">
      <div class="dropzone">
        <p class="lead">Drop a file of prices anywhere on this page</p>
        <div class="buttons">
          <button type="button" class="primary" onClick={choose(chooseFiles)}>
            Choose a file
          </button>
          <button type="button" aria-expanded={pasting} onClick={() => setPasting(!pasting)}>
            Paste columns
          </button>
        </div>
        {pasting && (
          <div class="paste">
            <textarea
              ref={box}
              rows={5}
              aria-label="Columns of dates and prices"
              placeholder={"2024-01-02\t101.5\n2024-01-03\t100.9\n…"}
              onPaste={pasted}
            />
            <button type="button" onClick={choose(() => openText(box.current?.value ?? ""))}>
              Forecast
            </button>
          </div>
        )}
        <p class="muted">CSV, Excel and JSON work as they are, from Yahoo, FRED or your lecturer. Nothing is uploaded.</p>
      </div>
      <h2>Or try a sample</h2>
      <div class="samples">
        {samples.map(({ id, name, about }) => (
          <button key={id} type="button" onClick={choose(() => openSamples([id]))}>
            <strong>{name}</strong> <span class="muted">{about}</span>
          </button>
        ))}
        <button type="button" onClick={choose(() => openSamples(samplePortfolio.ids, samplePortfolio.weights))}>
          <strong>{samplePortfolio.name}</strong> <span class="muted">{samplePortfolio.about}</span>
        </button>
      </div>
      <p class="muted">{sampleCredit}</p>
    </div>
  );
}

export function OpenData(): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  const [open, setOpen] = useState(false);
  const close = (): void => dialog.current?.close();
  const show = (): void => {
    setOpen(true);
    dialog.current?.showModal();
  };
  return (
    <>
      <button type="button" class="open-data" onClick={show}>
        Open data
      </button>
      <dialog ref={dialog} aria-label="Open data" onClose={() => setOpen(false)} onDrop={close}>
        <div class="card-head">
          <h2>Open data</h2>
          <Dismiss label="Close" onClick={close} />
        </div>
        {open && <DataChoices onChosen={close} />}
      </dialog>
    </>
  );
}
