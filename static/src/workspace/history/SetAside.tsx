import type { JSX } from "preact";
import { attempt } from "../../ui/notices";
import { daysDeletedAreKept, recentlyDeleted, unreadable } from "../storage/store";
import { bringBack, eraseDeleted, removeSaved } from "./actions";

function Unreadable(): JSX.Element | null {
  if (unreadable.value.length === 0) return null;
  return (
    <section class="set-aside" data-testid="unreadable">
      <h3>Can’t be opened here</h3>
      <ul>
        {unreadable.value.map(({ id, title, isNewer }) => (
          <li key={id}>
            <span>
              {title} <span class="muted">{isNewer ? "is from a newer release. Reload to get it." : "is damaged."}</span>
            </span>
            {!isNewer && (
              <button type="button" class="link" aria-label={`Delete ${title}`} onClick={attempt(() => removeSaved({ id }))}>
                Delete
              </button>
            )}
          </li>
        ))}
      </ul>
    </section>
  );
}

function RecentlyDeleted(): JSX.Element | null {
  const all = recentlyDeleted.value;
  if (all.length === 0) return null;
  return (
    <section class="set-aside" data-testid="recently-deleted">
      <h3>Recently deleted</h3>
      <ul>
        {all.map(({ id, title }) => (
          <li key={id}>
            <span>{title}</span>
            <button type="button" class="link" aria-label={`Restore ${title}`} onClick={attempt(() => bringBack(id))}>
              Restore
            </button>
          </li>
        ))}
      </ul>
      <p class="muted">
        Kept for {daysDeletedAreKept} days.{" "}
        <button type="button" class="link" onClick={attempt(eraseDeleted)}>
          Erase them now
        </button>
      </p>
    </section>
  );
}

/** What the store holds besides the history's list. */
export function SetAside(): JSX.Element {
  return (
    <>
      <Unreadable />
      <RecentlyDeleted />
    </>
  );
}
