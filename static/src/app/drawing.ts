// When Preact draws a change.
import { effect } from "@preact/signals";
import { options } from "preact";
import { fittingTask } from "../workspace/state/fitting";

/** A pressed control waits this many milliseconds for its answer, so that one frame shows both. */
const patience = 30;

/** Each of these comes before a field's value changes. A late drawing would undo that change, so none may wait past them. */
const signsOfInput = ["keydown", "pointerdown", "focusin", "beforeinput"];

let held: (() => void) | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

function release(): void {
  const draw = held;
  held = undefined;
  clearTimeout(timer);
  draw?.();
}

/** True while a press on a button or a chart's handle is being handled. */
function isPressing(): boolean {
  const { type = "", target } = window.event ?? {};
  return ["click", "keydown"].includes(type) && target instanceof Element && target.matches("button, button *, [role=slider]");
}

function schedule(draw: () => void): void {
  const wasPressed = isPressing();
  const drawOrHold = (): void => {
    held = draw;
    if (wasPressed && fittingTask.isRunning.peek()) timer = setTimeout(release, patience);
    else release();
  };
  // The request that the same change causes goes first, so that the worker computes meanwhile.
  queueMicrotask(() => queueMicrotask(drawOrHold));
}

export function scheduleDrawing(): void {
  options.debounceRendering = schedule;
  for (const type of signsOfInput) addEventListener(type, release, true);
  // A button must act on what is asked now. A checkbox has already changed at its click.
  addEventListener("click", ({ target }) => target instanceof HTMLInputElement || release(), true);
  effect(() => void (fittingTask.isRunning.value || queueMicrotask(release)));
}
