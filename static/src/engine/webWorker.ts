import type { Reply, Thread } from "./protocol";

let address: string | undefined;

/** A classic blob worker is the one kind that also runs from file:// and in a sandboxed frame. */
export function newWorker(script: string): Worker {
  address ??= URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
  return new Worker(address);
}

export function threadOf(worker: Worker, receive: (reply: Reply) => void): Thread {
  worker.onmessage = (event: MessageEvent<Reply>): void => receive(event.data);
  worker.onerror = worker.onmessageerror = (event: Event): void => {
    event.preventDefault();
    receive({ stopped: true });
  };
  return worker;
}
