import type { ComponentChildren, JSX } from "preact";
import { useEffect, useErrorBoundary, useRef } from "preact/hooks";
import type { FailedCheck } from "../engine/types";
import type { Problem } from "./notices";
import { problem, toasts, withdraw } from "./notices";

export function Dismiss({ label = "Dismiss", onClick }: { label?: string; onClick: () => void }): JSX.Element {
  return (
    <button type="button" class="icon" title={label} aria-label={label} onClick={onClick}>
      ×
    </button>
  );
}

export function ErrorNotice({ message, remedy, children }: Problem & { children?: ComponentChildren }): JSX.Element {
  const panel = useRef<HTMLDivElement>(null);
  useEffect(() => panel.current?.scrollIntoView({ block: "nearest" }), [message]);
  return (
    <div class="notice error" ref={panel}>
      <div>
        <p role="alert" data-testid="error">
          {message}
        </p>
        {remedy}
      </div>
      {children}
    </div>
  );
}

export function ErrorPanel({ otherwise }: { otherwise: JSX.Element }): JSX.Element {
  if (!problem.value) return otherwise;
  return (
    <ErrorNotice {...problem.value}>
      <Dismiss onClick={() => (problem.value = null)} />
    </ErrorNotice>
  );
}

/** The notices, with the children below them. */
export function Toasts({ children }: { children: ComponentChildren }): JSX.Element {
  const standing = toasts.value.filter(({ action }) => action?.holds?.() ?? true);
  return (
    <div class="toasts" role="status">
      {standing.map(({ message, action }) => (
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
      {children}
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

/** The rules that an answer does not obey. Where it has several models, each text names its own. */
export function FailedChecks({ checks = [], byModel }: { checks?: FailedCheck[]; byModel?: boolean }): JSX.Element | null {
  if (checks.length === 0) return null;
  const texts = checks.map(({ model, text }) => (byModel && model ? `${model}: ${text}` : text));
  return (
    <ul class="notice warning" aria-label="Failed checks" data-testid="failed-checks">
      {[...new Set(texts)].map((text) => (
        <li key={text}>{text}</li>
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
