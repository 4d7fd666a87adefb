// The one owner of the engine's workers. All work is a job with a priority, which holds a worker while it runs.
import { platform } from "#platform";
import { Cancelled, type Engine, EngineWorker, type Signatures } from "./client";
import type { Operations } from "./types";

/** How many workers this device can keep busy: one for each core, and no more than a small memory has gigabytes. */
export function capacity(): number {
  const gigabytes: number = Object(globalThis.navigator).deviceMemory ?? Infinity;
  return Math.min(platform.cores() || 2, gigabytes < 8 ? Math.ceil(gigabytes) : 16);
}

const one = (): number => 1;
const few = (): number => (capacity() > 2 ? 2 : 1);

/**
 * The priorities, the most urgent first. Each has `room` for that many jobs at once, so none waits for the jobs of another.
 * Its jobs start in the order asked. One with a `rest` starts only when no answer has been worked out for that many milliseconds.
 */
const priorities = {
  /** Opening data, and fitting the forecast. */
  answer: { room: one, rest: 0 },
  /** The short jobs of what is on screen: charts, links, plans and lessons. */
  view: { room: one, rest: 0 },
  /** IndexedDB. These jobs have no signal, so no write is cut short. */
  store: { room: one, rest: 0 },
  /** The calls of window.tailweight and of the npm package. */
  script: { room: one, rest: 0 },
  /** What the user started, and can cancel. A study asks for as many of these as `capacity` allows. */
  long: { room: () => Infinity, rest: 0 },
  /** The fits that stand beside the answer. */
  beside: { room: few, rest: 120 },
  /** Those of them that can take seconds. */
  last: { room: few, rest: 700 },
};

export type Priority = keyof typeof priorities;

export interface JobOptions {
  /** Drops the job if it waits, and ends it if it runs. The job then fails as Cancelled. */
  signal?: AbortSignal;
  onProgress?: (share: number) => void;
  /** Lets the work have the answer of a quick call that is aborted, so that a dragged control shows answers on its way. */
  mayFinish?: boolean;
}

interface Job extends JobOptions {
  priority: Priority;
  askedAt: number;
  run(worker: EngineWorker): Promise<void>;
}

/** A worker, with the priority of its present or last job. */
interface Place {
  worker: EngineWorker;
  priority: Priority;
  job?: Job;
  /** When that job began, or else when it ended. */
  since: number;
}

/** An aborted job may run until it is this many milliseconds old, as that costs less than a new worker. */
const worthRestarting = 400;
/** A worker never gives memory back, so it is ended when it has been idle for this many milliseconds. */
const longestIdle = 5000;
/** The answer's worker waits longer for the next change of a setting, unless it has grown large. */
const longestKept = 15_000;
const mostBytesKept = 64 * 2 ** 20;

const waiting = new Set<Job>();
const places = new Set<Place>();
let answeredAt = 0;
let alarm: ReturnType<typeof setTimeout> | undefined;

function running(priority: Priority): number {
  return [...places].filter(({ job }) => job?.priority === priority).length;
}

function isKept({ priority, worker }: Place): boolean {
  return priority === "answer" && worker.memoryBytes <= mostBytesKept;
}

function endOf(place: Place): number {
  const { job, since } = place;
  if (job) return job.signal?.aborted ? since + worthRestarting : Infinity;
  return since + (isKept(place) ? longestKept : longestIdle);
}

function startOf({ priority, askedAt }: Job): number {
  const { room, rest } = priorities[priority];
  if (running(priority) >= room()) return Infinity;
  if (rest === 0) return 0;
  return running("answer") > 0 ? Infinity : Math.max(askedAt, answeredAt) + rest;
}

/**
 * The answer's worker is left to it, as it has the open series unpacked. But a long job may need much memory,
 * so it takes the largest worker of those that would soon be ended.
 */
function idlePlaceFor(priority: Priority): Place | undefined {
  const idle = [...places].filter(({ job }) => !job).sort((a, b) => b.worker.memoryBytes - a.worker.memoryBytes);
  if (priority === "long") return idle.find((place) => !isKept(place));
  return idle.find((place) => place.priority === priority) ?? idle.find((place) => place.priority !== "answer");
}

async function start(job: Job): Promise<void> {
  const { priority } = job;
  const place = idlePlaceFor(priority) ?? { worker: new EngineWorker(), priority, since: 0 };
  waiting.delete(job);
  places.add(Object.assign(place, { job, priority, since: performance.now() }));
  await job.run(place.worker);
  Object.assign(place, { job: undefined, since: performance.now() });
  if (priority === "answer") answeredAt = place.since;
  dispatch();
}

/** Ends the workers and starts the jobs that are due, and sets the alarm for the next of those. */
function dispatch(): void {
  const now = performance.now();
  for (const place of places) {
    if (endOf(place) > now) continue;
    place.worker.stop();
    places.delete(place);
  }
  for (const priority of Object.keys(priorities)) {
    for (const job of waiting) if (job.priority === priority && startOf(job) <= now) start(job);
  }
  const times = [...[...places].map(endOf), ...[...waiting].map(startOf)];
  const next = Math.min(...times.filter(Number.isFinite));
  clearTimeout(alarm);
  if (next === Infinity) return;
  alarm = setTimeout(dispatch, next - now);
  // An idle worker must not keep a Node script from ending.
  Object(alarm).unref?.();
}

/** The worker as a job sees it: its calls fail once the job is aborted. */
function lend(worker: EngineWorker, { signal, onProgress, mayFinish }: JobOptions): Engine {
  return {
    async call(operation, request, attachment) {
      if (signal?.aborted) throw new Cancelled();
      const answer = await worker.call(operation, request, attachment, onProgress);
      if (signal?.aborted && !mayFinish) throw new Cancelled();
      return answer;
    },
  };
}

/** Runs work that has one worker for all its calls. */
export function schedule<Answer, Offered extends Signatures<Offered> = Operations>(
  priority: Priority,
  work: (worker: Engine<Offered>) => Promise<Answer>,
  options: JobOptions = {},
): Promise<Answer> {
  const { signal } = options;
  if (signal?.aborted) return Promise.reject(new Cancelled());
  return new Promise((resolve, reject) => {
    const abort = (): void => {
      waiting.delete(job);
      reject(new Cancelled());
      queueMicrotask(dispatch);
    };
    const run = async (worker: EngineWorker): Promise<void> => {
      try {
        resolve(await work(lend(worker, options) as unknown as Engine<Offered>));
      } catch (error) {
        reject(error);
      }
      signal?.removeEventListener("abort", abort);
    };
    const job: Job = { ...options, priority, askedAt: performance.now(), run };
    signal?.addEventListener("abort", abort);
    waiting.add(job);
    // Several changes in one go then cost only the last one's job.
    queueMicrotask(dispatch);
  });
}

/** An engine that makes a job of each call. */
export function engineFor(priority: Priority, options?: JobOptions): Engine {
  return { call: (...parts) => schedule(priority, (worker) => worker.call(...parts), options) };
}

/** For short jobs that nothing cancels. */
export const engine = engineFor("view");

/** The priority of a short job that the answer needs. It runs beside the answer only if no worker has to start for that. */
export function withTheAnswer(): Priority {
  return running("view") === 0 && idlePlaceFor("view")?.worker.memoryBytes ? "view" : "answer";
}

/** Waits until a job of that priority could start. A job without calls starts no worker. */
export function turnOf(priority: Priority, signal?: AbortSignal): Promise<void> {
  return schedule(priority, async () => {}, { signal });
}
