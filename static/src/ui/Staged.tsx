import { type ComponentChildren, toChildArray } from "preact";
import { useEffect, useState } from "preact/hooks";

/** Adds its children one task at a time, so that a large result doesn't freeze the page as it appears. */
export function Staged({ children }: { children: ComponentChildren }): ComponentChildren {
  const parts = toChildArray(children);
  const [shown, setShown] = useState(1);
  useEffect(() => {
    if (shown < parts.length) setTimeout(() => setShown(shown + 1));
  }, [shown, parts.length]);
  return parts.slice(0, shown);
}

/** Lets what stands beside its children be drawn first, for that many frames. */
export function AfterFrames({ count, children }: { count: number; children: ComponentChildren }): ComponentChildren {
  const [drawn, setDrawn] = useState(0);
  useEffect(() => setDrawn(Math.min(count, drawn + 1)), [drawn]);
  return drawn === count && children;
}
