import { kinds } from "../analysis/kind";
import { keepingChoices, opening } from "../state/opening";
import { goTo, type View } from "../state/route";
import { closeEntry } from "../state/workspace";
import type { Stored } from "../storage/store";

/** Puts an analysis in its view as it was kept, with the controls set to it. Nothing is fitted. */
export function present(load: () => Promise<Stored | undefined>, shownIn?: View): Promise<void> {
  return opening(async ({ signal }) => {
    const stored = await load();
    if (!stored) throw new Error("That analysis is no longer saved: another tab has deleted it.");
    signal.throwIfAborted();
    const { analysis, blocks } = stored;
    closeEntry();
    keepingChoices(() => {
      kinds[analysis.kind].ask(analysis);
      kinds[analysis.kind].show(analysis, blocks);
      goTo(shownIn ?? analysis.kind);
    });
  });
}
