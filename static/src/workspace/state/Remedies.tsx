import type { JSX } from "preact";
import { catalog } from "../../engine/catalog";
import { EngineError } from "../../engine/client";
import { count } from "../../ui/format";
import { useEngine } from "../../ui/useEngine";
import { requestFor } from "./fitting";
import { type Edit, forecastOf, hasChoices, type Question, withDefaults, withSettings } from "./question";

interface Props {
  error: unknown;
  refused: Question;
  onEdit: (edit: Edit) => void;
  onLook?: () => void;
}

/** Offers the longest window that there is, in place of one that is too long. */
function AllReturns({ refused, onEdit }: Pick<Props, "refused" | "onEdit">): JSX.Element | null {
  const { inputs, options } = requestFor(forecastOf(refused), { window: undefined });
  const { answer: window, isStale } = useEngine("longestWindow", { inputs, options }, [refused]);
  if (!window || isStale || window >= (refused.settings.window ?? 0)) return null;
  return (
    <button type="button" onClick={() => onEdit((asked) => withSettings(asked, { window }))}>
      Use all {count(window)} returns
    </button>
  );
}

/** The ways out of a forecast that the engine refuses. */
export function Remedies({ error, refused, onEdit, onLook }: Props): JSX.Element | null {
  if (!(error instanceof EngineError)) return null;
  const [instead] = error.option === "models" ? error.choices : [];
  const remedies: [label: string, run: (() => void) | false | undefined][] = [
    [`Use ${instead}`, !!instead && (() => onEdit((asked) => withSettings(asked, { models: [instead] })))],
    ["Use the default settings", hasChoices(refused, catalog.settings) && (() => onEdit(withDefaults))],
    ["Look at the data", onLook],
  ];
  return (
    <div class="buttons">
      {!!refused.settings.window && <AllReturns refused={refused} onEdit={onEdit} />}
      {remedies.map(
        ([label, run]) =>
          run && (
            <button key={label} type="button" onClick={run}>
              {label}
            </button>
          ),
      )}
    </div>
  );
}
