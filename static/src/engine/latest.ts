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
