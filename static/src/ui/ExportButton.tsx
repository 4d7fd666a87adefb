// The buttons that copy or save a part of the page. A browser lets them copy only within the click, so they never wait.
import type { ReadonlySignal } from "@preact/signals";
import { type ComponentChildren, createContext, type JSX } from "preact";
import { useCallback, useContext } from "preact/hooks";
import { finishTyping } from "./Fields";
import { refuseIf, takeAnswer } from "./takeAnswer";

type Reason = string | false | undefined;

const WhyOutdated = createContext((): Reason => false);

interface Props {
  /** Ends the sentence "Nothing was copied or saved, because …". A signal's change draws only the buttons again. */
  why: Reason | ReadonlySignal<Reason>;
  children: ComponentChildren;
}

/** Stops the exports inside it while there is a reason. */
export function ExportGuard({ why, children }: Props): JSX.Element {
  const outer = useContext(WhyOutdated);
  const reason = useCallback(() => outer() || (typeof why === "object" ? why.value : why), [outer, why]);
  return <WhyOutdated.Provider value={reason}>{children}</WhyOutdated.Provider>;
}

/** It can always be pressed, so that nobody pastes an older copy without having been told. */
export function ExportButton(props: { label?: string; onClick: () => void; children: ComponentChildren }): JSX.Element {
  const whyOutdated = useContext(WhyOutdated);
  const press = (): Promise<void> =>
    takeAnswer("copied or saved", () => {
      refuseIf(whyOutdated());
      props.onClick();
    });
  return (
    <button type="button" aria-label={props.label} aria-disabled={!!whyOutdated()} onPointerDown={finishTyping} onClick={press}>
      {props.children}
    </button>
  );
}
