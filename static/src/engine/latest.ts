import { EngineWorker } from "./client";

export type Task = (isLatest: () => boolean) => Promise<void>;

/**
 * Runs tasks one at a time, skipping any that a newer one overtakes while it waits.
 * Answers therefore arrive in order, and a dragged slider builds no backlog.
 */
export function latestOnly(onError: (error: unknown) => void): (task: Task) => Promise<void> {
  let queue = Promise.resolve();
  let latest = 0;
  return (task) => {
    const ticket = ++latest;
    const isLatest = (): boolean => ticket === latest;
    queue = queue
      .then(() => (isLatest() ? task(isLatest) : undefined))
      .catch((error: unknown) => {
        if (isLatest()) onError(error);
      });
    return queue;
  };
}

/** After this many milliseconds, a task that nobody waits for is worth the restart of its worker. */
const worthRestarting = 400;

/** A worker that serves the newest task. One that is overtaken is skipped, or may finish if it is quick. */
export class Lane {
  readonly worker = new EngineWorker();
  private latest = 0;
  private running?: { ended: Promise<unknown>; since: number };

  /** Only the newest task's failure is passed on. */
  async run(task: Task): Promise<void> {
    const ticket = ++this.latest;
    const isLatest = (): boolean => ticket === this.latest;
    if (this.running) {
      const patience = this.running.since + worthRestarting - performance.now();
      await Promise.race([this.running.ended, new Promise((wake) => setTimeout(wake, patience))]);
    }
    if (!isLatest()) return;
    if (this.running) this.worker.stop();
    const outcome = Promise.resolve(isLatest).then(task);
    const end = (): void => {
      if (this.running === mine) this.running = undefined;
    };
    const mine = { ended: outcome.then(end, end), since: performance.now() };
    this.running = mine;
    await outcome.catch((error: unknown) => (isLatest() ? Promise.reject(error) : undefined));
  }
}
