import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { finishTyping } from "./Fields";

/** Folds the ways to save something under one button. `of` names that thing, for those who can't see what it stands beside. */
export function ExportMenu({ of, children }: { of?: string; children: ComponentChildren }): JSX.Element {
  const menu = useRef<HTMLDivElement>(null);
  const [isOpen, setOpen] = useState(false);
  useLayoutEffect(() => {
    if (!isOpen) return;
    const listening = new AbortController();
    const { signal } = listening;
    const isInside = (target: EventTarget | null): boolean => !!menu.current?.contains(target as Node);
    const closeAndReturn = (): void => {
      menu.current?.querySelector("button")?.focus();
      setOpen(false);
    };
    for (const name of ["pointerdown", "focusin"]) addEventListener(name, ({ target }) => setOpen(isInside(target)), { signal });
    addEventListener("keydown", ({ key }) => key === "Escape" && closeAndReturn(), { signal });
    menu.current?.lastElementChild?.addEventListener("click", closeAndReturn, { signal });
    return () => listening.abort();
  }, [isOpen]);
  return (
    <div class="export-menu" ref={menu}>
      <button
        type="button"
        class="quiet"
        aria-label={of && `Export ${of}`}
        aria-expanded={isOpen}
        onPointerDown={finishTyping}
        onClick={() => setOpen(!isOpen)}
      >
        Export
      </button>
      <div hidden={!isOpen}>{children}</div>
    </div>
  );
}
