import { platform } from "#platform";
import { withBulk } from "./bulk";
import type { Call, Failure, Reply, Thread } from "./protocol";
import type { AnswerOf, Input, Operation, Operations, RequestOf, Source } from "./types";

export class EngineError extends Error {
  readonly option?: string;
  readonly choices: string[];

  constructor({ message, option, choices }: Failure) {
    super(message);
    this.option = option;
    this.choices = choices ?? [];
  }
}

/** The rejection of work that the user stopped or replaced. It is never shown. */
export class Cancelled extends Error {}

/** The engine itself could not be had. */
export class Unavailable extends Error {
  constructor(cause: unknown) {
    super(`The calculator could not be loaded. ${cause instanceof Error ? cause.message : cause}`, { cause });
  }
}

interface Pending {
  id: number;
  resolve: (answer: unknown) => void;
  reject: (reason: unknown) => void;
  onProgress?: (share: number) => void;
}

const died = "The calculator stopped unexpectedly, perhaps for lack of memory. Nothing was lost: try again, and it will restart.";

export type Signatures<Offered> = Record<keyof Offered, { request: unknown; answer: unknown }>;

/** What answers the engine's operations. A file's bytes go beside the request, and are handed over. */
export interface Engine<Offered extends Signatures<Offered> = Operations> {
  call<Name extends keyof Offered & string>(
    operation: Name,
    request: Offered[Name]["request"],
    attachment?: Call["attachment"],
  ): Promise<Offered[Name]["answer"]>;
}

/** One of the scheduler's workers. It takes one call at a time. It starts at its first call, and again after a crash. */
export class EngineWorker {
  memoryBytes = 0;
  private thread?: Thread;
  private pending?: Pending;
  private nextId = 0;

  call<Name extends Operation>(
    operation: Name,
    request: RequestOf<Name>,
    attachment?: Call["attachment"],
    onProgress?: Pending["onProgress"],
  ): Promise<AnswerOf<Name>> {
    const id = this.nextId++;
    return new Promise<unknown>((resolve, reject) => {
      this.pending = { id, resolve, reject, onProgress };
      this.post({ id, operation, request, attachment }).catch(reject);
    }) as Promise<AnswerOf<Name>>;
  }

  private async post(call: Call): Promise<void> {
    if (!this.thread) await this.start();
    // It may have been stopped while the engine loaded.
    if (this.pending?.id !== call.id) return;
    this.thread?.postMessage(call, call.attachment ? [call.attachment.buffer] : []);
    this.thread?.ref?.();
  }

  /** The thread starts while the engine may still be loading. */
  private async start(): Promise<void> {
    try {
      const thread: Thread = await platform.startThread((reply) => thread === this.thread && this.receive(reply));
      if (!this.pending) return void thread.terminate();
      this.thread = thread;
      thread.unref?.();
      thread.postMessage(await platform.engineModule(), []);
    } catch (cause) {
      this.stop(new Unavailable(cause));
    }
  }

  /** Ends the worker at once, rejecting whatever it was asked. */
  stop(reason: Error = new Cancelled()): void {
    this.thread?.terminate();
    this.pending?.reject(reason);
    this.thread = this.pending = undefined;
  }

  private receive(reply: Reply): void {
    const { pending } = this;
    if ("stopped" in reply) this.stop(new Error(died));
    else if (reply.id !== pending?.id) return;
    else if ("progress" in reply) pending.onProgress?.(reply.progress);
    else {
      this.pending = undefined;
      this.memoryBytes = reply.memoryBytes;
      // An idle worker doesn't keep a Node script from ending.
      this.thread?.unref?.();
      if ("failure" in reply) pending.reject(new EngineError(reply.failure));
      else pending.resolve(withBulk(reply.answer));
    }
  }
}

export function inputOf({ name, data, reading }: Source): Input {
  return { name, data, notes: reading.notes, warnings: reading.warnings, warnedRows: reading.warnedRows };
}
