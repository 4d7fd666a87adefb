import { engineModule } from "./module";
import type { Call, Failure, Reply } from "./protocol";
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

interface Extras {
  attachment?: Uint8Array<ArrayBuffer>;
  onProgress?: (share: number) => void;
}

interface Pending extends Extras {
  resolve: (answer: unknown) => void;
  reject: (reason: unknown) => void;
}

const died = "The calculator stopped unexpectedly, perhaps for lack of memory. Nothing was lost: try again, and it will restart.";

// A classic blob worker is the one kind that also runs from file://.
const script = URL.createObjectURL(new Blob([BUILD.workerScript], { type: "text/javascript" }));

type Signatures<Offered> = Record<keyof Offered, { request: unknown; answer: unknown }>;

/** One worker running the engine. It starts at its first call, and again after it has ended. */
export class EngineWorker<Offered extends Signatures<Offered> = Operations> {
  private worker?: Worker;
  private readonly pending = new Map<number, Pending>();
  private nextId = 0;

  call<Name extends keyof Offered & string>(
    operation: Name,
    request: Offered[Name]["request"],
    extras: Extras = {},
  ): Promise<Offered[Name]["answer"]> {
    const call: Call = { id: this.nextId++, operation, request, attachment: extras.attachment };
    return new Promise<unknown>((resolve, reject) => {
      this.pending.set(call.id, { ...extras, resolve, reject });
      engineModule()
        .then((module) => {
          if (!this.pending.has(call.id)) return;
          this.worker ??= this.start(module);
          this.worker.postMessage(call, call.attachment ? [call.attachment.buffer] : []);
        })
        .catch((error: unknown) => {
          this.pending.delete(call.id);
          reject(error);
        });
    });
  }

  /** Ends the worker at once, rejecting whatever it was asked. */
  stop(reason: Error = new Cancelled()): void {
    this.worker?.terminate();
    this.worker = undefined;
    for (const { reject } of this.pending.values()) reject(reason);
    this.pending.clear();
  }

  private start(module: WebAssembly.Module): Worker {
    const worker = new Worker(script);
    worker.onmessage = (event: MessageEvent<Reply>): void => this.receive(event.data);
    worker.onerror = worker.onmessageerror = (event: Event): void => {
      event.preventDefault();
      this.stop(new Error(died));
    };
    worker.postMessage(module);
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
    this.pending.delete(reply.id);
    if ("failure" in reply) pending?.reject(new EngineError(reply.failure));
    else pending?.resolve(reply.answer);
  }
}

/** The worker for short jobs that nothing cancels: links, plans and lessons. */
export const errands = new EngineWorker();

export function inputOf({ name, data, reading }: Source): Input {
  return { name, data, notes: reading.notes };
}
