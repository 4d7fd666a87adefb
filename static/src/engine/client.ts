import { platform } from "#platform";
import { withBulk } from "./bulk";
import type { Call, Failure, Reply, Thread } from "./protocol";
import type { Input, Operations, Source } from "./types";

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

interface Extras {
  attachment?: Uint8Array<ArrayBuffer>;
  onProgress?: (share: number) => void;
}

interface Pending extends Extras {
  resolve: (answer: unknown) => void;
  reject: (reason: unknown) => void;
}

const died = "The calculator stopped unexpectedly, perhaps for lack of memory. Nothing was lost: try again, and it will restart.";

type Signatures<Offered> = Record<keyof Offered, { request: unknown; answer: unknown }>;

/** One worker running the engine. It starts at its first call, and again after it has ended. */
export class EngineWorker<Offered extends Signatures<Offered> = Operations> {
  private worker?: Thread;
  private readonly pending = new Map<number, Pending>();
  private nextId = 0;

  get isStarted(): boolean {
    return !!this.worker;
  }

  call<Name extends keyof Offered & string>(
    operation: Name,
    request: Offered[Name]["request"],
    extras: Extras = {},
  ): Promise<Offered[Name]["answer"]> {
    const call: Call = { id: this.nextId++, operation, request, attachment: extras.attachment };
    return new Promise<unknown>((resolve, reject) => {
      this.pending.set(call.id, { ...extras, resolve, reject });
      const refuse = (error: unknown): void => {
        this.settle(call.id);
        reject(error);
      };
      // A call that waits for nothing goes at once, so that the worker computes while the page draws.
      if (this.worker && this.pending.size === 1) this.post(call).catch(refuse);
      else
        this.started(call.id)
          .then(() => this.post(call))
          .catch(refuse);
    });
  }

  private async started(id: number): Promise<void> {
    try {
      const module = await platform.engineModule();
      if (this.pending.has(id)) this.worker ??= this.start(module);
    } catch (cause) {
      throw new Unavailable(cause);
    }
  }

  private async post(call: Call): Promise<void> {
    if (!this.worker || !this.pending.has(call.id)) return;
    this.worker.ref?.();
    this.worker.postMessage(call, call.attachment ? [call.attachment.buffer] : []);
  }

  /** Ends the worker at once, rejecting whatever it was asked. */
  stop(reason: Error = new Cancelled()): void {
    this.worker?.terminate();
    this.worker = undefined;
    for (const { reject } of this.pending.values()) reject(reason);
    this.pending.clear();
  }

  private start(module: WebAssembly.Module): Thread {
    const worker = platform.startThread((reply) => worker === this.worker && this.receive(reply));
    worker.postMessage(module, []);
    return worker;
  }

  private receive(reply: Reply): void {
    if ("stopped" in reply) {
      this.stop(new Error(died));
      return;
    }
    const pending = this.pending.get(reply.id);
    if ("progress" in reply) {
      pending?.onProgress?.(reply.progress);
      return;
    }
    this.settle(reply.id);
    if ("failure" in reply) pending?.reject(new EngineError(reply.failure));
    else pending?.resolve(withBulk(reply.answer));
  }

  /** An idle worker doesn't keep a Node script from ending. */
  private settle(id: number): void {
    this.pending.delete(id);
    if (this.pending.size === 0) this.worker?.unref?.();
  }
}

/** The worker for short jobs that nothing cancels: links, plans and lessons. */
export const generalWorker = new EngineWorker();

export function inputOf({ name, data, reading }: Source): Input {
  return { name, data, notes: reading.notes };
}
