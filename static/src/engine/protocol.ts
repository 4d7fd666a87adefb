// The messages between the page and a worker. The first one carries the compiled engine.

export interface Call {
  id: number;
  operation: string;
  request: unknown;
  attachment?: Uint8Array<ArrayBuffer>;
}

export interface Failure {
  message: string;
  /** The reader's option that would settle it, and that option's values. */
  option?: string;
  choices?: string[];
}

export type Reply =
  | { id: number; answer: unknown; memoryBytes: number }
  | { id: number; failure: Failure; memoryBytes: number }
  | { id: number; progress: number }
  | { stopped: true };

/** A browser's worker, or Node's. */
export interface Thread {
  postMessage(message: WebAssembly.Module | Call, transfer: ArrayBuffer[]): void;
  terminate(): unknown;
  /** In Node, whether the thread keeps the process alive. */
  ref?(): void;
  unref?(): void;
}

export interface Platform {
  /** The engine, compiled once for all the threads. */
  engineModule(): Promise<WebAssembly.Module>;
  startThread(receive: (reply: Reply) => void): Thread | Promise<Thread>;
  cores(): number | undefined;
}
