// Work that the user waits for. It tells how far it has come, and can be cancelled.
import { batch, computed, effect, signal, untracked } from "@preact/signals";
import { Cancelled } from "../engine/client";

/** What a task gives its work. The scheduler takes it as a job's options. */
export interface Run {
  signal: AbortSignal;
  onProgress: (share?: number, text?: string) => void;
}

/** The notices show a task once it has lasted this many milliseconds, so that quick work draws nothing but its result. */
const quickWork = 250;

export const slowTasks = signal<Task[]>([]);

/** One thing that may be under way. A new run takes the place of the last, which then fails as Cancelled. */
export class Task {
  readonly progress = signal<{ text: string; share?: number } | null>(null);
  readonly isRunning = computed(() => !!this.progress.value);
  private running?: AbortController;
  private timer?: ReturnType<typeof setTimeout>;

  /** A task with a name is shown among the notices, in any view. A view shows any other in a place of its own. */
  constructor(readonly name?: string) {}

  async run<Outcome>(text: string, work: (run: Run) => Promise<Outcome>): Promise<Outcome> {
    this.running?.abort(new Cancelled());
    const mine = new AbortController();
    this.running = mine;
    const onProgress: Run["onProgress"] = (share, now = text) => {
      if (this.running === mine) this.progress.value = { text: now, share };
    };
    if (this.name) this.timer ??= setTimeout(() => (slowTasks.value = [...slowTasks.value, this]), quickWork);
    onProgress();
    try {
      return await untracked(() => work({ signal: mine.signal, onProgress }));
    } catch (error) {
      throw mine.signal.aborted ? new Cancelled() : error;
    } finally {
      if (this.running === mine) this.cancel();
    }
  }

  cancel(): void {
    this.running?.abort(new Cancelled());
    clearTimeout(this.timer);
    this.running = this.timer = undefined;
    batch(() => {
      this.progress.value = null;
      if (slowTasks.peek().includes(this)) slowTasks.value = slowTasks.peek().filter((task) => task !== this);
    });
  }
}

/** Waits until a condition on signals holds. */
export function until(holds: () => boolean): Promise<void> {
  return new Promise((resolve) => {
    effect(function (this: { dispose(): void }) {
      if (!holds()) return;
      resolve();
      this.dispose();
    });
  });
}
