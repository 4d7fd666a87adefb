import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { viewOfNewData } from "../state/opening";
import { view } from "../state/route";
import { question } from "../state/workspace";
import { openFiles, openText } from "./intake";
import { ReadingDialog } from "./ReadingPanel";

const inputId = "file-input";

export function chooseFiles(): void {
  document.getElementById(inputId)?.click();
}

function isTyping(target: EventTarget | null): boolean {
  return target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement;
}

function purposeOfDrop(): string {
  if (view.value === "judge") return "judge the forecasts";
  return viewOfNewData(view.value, question.value) === "forecast" ? "see the forecast" : "open the data";
}

/** Makes the whole page take dropped files and pasted columns, and holds its one file input. */
export function DropTarget(): JSX.Element {
  const [hovering, setHovering] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const on = <Name extends keyof WindowEventMap>(name: Name, handle: (event: WindowEventMap[Name]) => void): void =>
      addEventListener(name, handle, { signal: listening.signal });
    on("dragover", (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      setHovering(true);
    });
    on("dragleave", (event) => event.relatedTarget === null && setHovering(false));
    on("drop", (event) => {
      setHovering(false);
      if (!event.dataTransfer?.files.length) return;
      event.preventDefault();
      openFiles([...event.dataTransfer.files]);
    });
    on("paste", ({ target, clipboardData }) => {
      if (!clipboardData || isTyping(target)) return;
      // Spreadsheets put a picture of the cells beside their text.
      const text = clipboardData.getData("text/plain");
      if (clipboardData.files.length > 0 && !text.includes("\n")) openFiles([...clipboardData.files]);
      else if (text.trim()) openText(text);
    });
    return () => listening.abort();
  }, []);

  const chosen = (input: HTMLInputElement): void => {
    openFiles([...(input.files ?? [])]);
    input.value = "";
  };
  return (
    <>
      <input id={inputId} type="file" multiple hidden onChange={(event) => chosen(event.currentTarget)} />
      <ReadingDialog />
      {hovering && <div class="drop-veil">Drop to {purposeOfDrop()}</div>}
    </>
  );
}
