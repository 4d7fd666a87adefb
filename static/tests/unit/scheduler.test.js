import assert from "node:assert/strict";
import { afterEach, mock, test } from "node:test";
import { bundled } from "./bundled.js";

const { Cancelled, capacity, engineFor, platform } = await bundled("engine/scheduler", "engine/client", "package/platform");

let now = 0;
mock.method(performance, "now", () => now);
mock.timers.enable({ apis: ["setTimeout"] });

/** Lets that many milliseconds pass, and all that follows from them. */
async function pass(milliseconds = 0) {
  await new Promise(setImmediate);
  now += milliseconds;
  mock.timers.tick(milliseconds);
  await new Promise(setImmediate);
}

/** The threads that are alive. Each holds its call until the test answers it. */
const threads = new Set();
Object.assign(platform, {
  cores: () => 2,
  engineModule: async () => ({}),
  startThread(receive) {
    const thread = { receive, postMessage: (call) => (thread.call = call), terminate: () => threads.delete(thread) };
    threads.add(thread);
    return thread;
  },
});

const running = () => [...threads].flatMap(({ call }) => call?.operation ?? []).sort();

async function answer(operation, memoryBytes = 0) {
  const thread = [...threads].find(({ call }) => call?.operation === operation);
  const { id } = thread.call;
  thread.call = undefined;
  thread.receive({ id, answer: operation, memoryBytes });
  await pass();
}

/** Gives the job's answer, or "cancelled". */
const ask = (priority, operation, signal) =>
  engineFor(priority, { signal })
    .call(operation, {})
    .catch((error) => (error instanceof Cancelled ? "cancelled" : Promise.reject(error)));

afterEach(async () => {
  while (running().length > 0) await answer(running()[0]);
  await pass(15_000);
});

test("the answer starts at once beside any other work, and the fits beside it wait for a rest", async () => {
  for (const priority of ["view", "store", "script", "long", "beside", "last"]) ask(priority, priority);
  await pass(700);
  assert.equal(running().length, 6);
  ask("answer", "fit");
  ask("beside", "opinion");
  await pass();
  assert.ok(running().includes("fit"));
  await answer("beside");
  await pass(1000);
  await answer("fit");
  await pass(100);
  assert.ok(!running().includes("opinion"));
  await pass(20);
  assert.ok(running().includes("opinion"));
});

test("an aborted job is dropped while it waits, may end if it is quick, and else loses its worker", async () => {
  const [first, second, third] = [1, 2, 3].map(() => new AbortController());
  const outcomes = [ask("answer", "quick", first.signal), ask("answer", "skipped", second.signal)];
  outcomes.push(ask("answer", "slow", third.signal), ask("answer", "newest"));
  await pass();
  const [worker] = threads;
  first.abort();
  second.abort();
  await pass(300);
  await answer("quick");
  assert.equal(worker.call.operation, "slow");
  third.abort();
  await pass(400);
  assert.ok(!threads.has(worker));
  await answer("newest");
  assert.deepEqual(await Promise.all(outcomes), ["cancelled", "cancelled", "cancelled", "newest"]);
});

test("the store's jobs run in order, for as long as they take", async () => {
  for (const operation of ["save", "list"]) ask("store", operation);
  await pass(600_000);
  assert.deepEqual(running(), ["save"]);
  await answer("save");
  assert.deepEqual(running(), ["list"]);
});

test("idle workers serve other jobs and are then ended, the answer's later while it is small", async () => {
  for (const priority of ["answer", "view", "store", "long"]) {
    ask(priority, priority);
    await pass();
    await answer(priority);
  }
  assert.equal(threads.size, 2);
  await pass(5000);
  assert.equal(threads.size, 1);
  await pass(10_000);
  assert.equal(threads.size, 0);
  ask("answer", "large");
  await pass();
  await answer("large", 200e6);
  await pass(5000);
  assert.equal(threads.size, 0);
});

test("a device with few cores or little memory gets fewer workers", (t) => {
  t.after(() => delete globalThis.navigator);
  for (const [cores, deviceMemory, want] of [
    [8, undefined, 8],
    [8, 8, 8],
    [8, 2, 2],
    [8, 0.5, 1],
    [2, 4, 2],
    [64, 8, 16],
  ]) {
    t.mock.method(platform, "cores", () => cores);
    Object.defineProperty(globalThis, "navigator", { value: { deviceMemory }, configurable: true });
    assert.equal(capacity(), want);
  }
});
