import type { ComponentChildren, JSX } from "preact";
import { useEffect, useErrorBoundary, useRef } from "preact/hooks";
import { problem, toasts, withdraw } from "./notices";

function Dismiss({ onClick }: { onClick: () => void }): JSX.Element {
  return (
    <button type="button" class="icon" aria-label="Dismiss" onClick={onClick}>
      ×
    </button>
  );
}

export function ErrorPanel(): JSX.Element | null {
  const shown = problem.value;
  const panel = useRef<HTMLDivElement>(null);
  useEffect(() => panel.current?.scrollIntoView({ block: "nearest" }), [shown]);
  if (!shown) return null;
  return (
    <div class="notice error" ref={panel}>
      <div>
        <p role="alert" data-testid="error">
          {shown.message}
        </p>
        {shown.remedy}
      </div>
      <Dismiss onClick={() => (problem.value = null)} />
    </div>
  );
}

export function Toast(): JSX.Element {
  return (
    <div class="toasts" role="status">
      {toasts.value.map(({ message, action }) => (
        <div class="toast" key={action?.label ?? ""}>
          <span>{message}</span>
          {action && (
            <button
              type="button"
              onClick={() => {
                withdraw(action.label);
                action.run();
              }}
            >
              {action.label}
            </button>
          )}
          <Dismiss onClick={() => withdraw(action?.label)} />
        </div>
      ))}
    </div>
  );
}

export function Warnings({ items }: { items: string[] }): JSX.Element | null {
  if (items.length === 0) return null;
  return (
    <ul class="notice warning" aria-label="Warnings" data-testid="warnings">
      {[...new Set(items)].map((item) => (
        <li key={item}>{item}</li>
      ))}
    </ul>
  );
}

/** Keeps the rest of the page alive when an analysis, say from an edited file, can't be drawn. */
export function Guard({ children }: { children: ComponentChildren }): ComponentChildren {
  const [error] = useErrorBoundary((cause) => console.error(cause));
  if (!error) return children;
  return (
    <p class="notice error" role="alert">
      This analysis can’t be shown: its contents are not what Tailweight wrote. Reload the page and open its data again.
    </p>
  );
}
