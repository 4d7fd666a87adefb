// Nothing leaves the page as a copy or a file while it answers an earlier question than the controls ask.
import type { ReadonlySignal } from "@preact/signals";
import { type ComponentChildren, createContext, type JSX } from "preact";
import { useContext } from "preact/hooks";
import { finishTyping, refusedField } from "./Fields";
import { announce } from "./notices";

const WhyOutdated = createContext("");

export const stillWorking = "the new numbers are not ready yet. Try again in a moment.";

interface Props {
  /** Ends the sentence "Nothing was copied or saved, because …". A signal's change draws only the buttons again. */
  why: string | false | undefined | ReadonlySignal<string | false>;
  children: ComponentChildren;
}

/** Stops the exports inside it while there is a reason. */
export function ExportGuard({ why, children }: Props): JSX.Element {
  const outer = useContext(WhyOutdated);
  return (
    <WhyOutdated.Provider value={outer || (typeof why === "object" ? why.value : why) || ""}>{children}</WhyOutdated.Provider>
  );
}

/** It can always be pressed, so that nobody pastes an older copy without having been told. */
export function ExportButton(props: { label?: string; onClick: () => void; children: ComponentChildren }): JSX.Element {
  const outdated = useContext(WhyOutdated);
  const press = (): void => {
    const why = refusedField() || outdated;
    if (why) announce(`Nothing was copied or saved, because ${why}`);
    else props.onClick();
  };
  return (
    <button type="button" aria-label={props.label} aria-disabled={!!outdated} onPointerDown={finishTyping} onClick={press}>
      {props.children}
    </button>
  );
}
