import type { Reply, Thread } from "./protocol";

let address: string | undefined;

/** A classic blob worker is the one kind that also runs from file:// and in a sandboxed frame. */
export function startWebWorker(receive: (reply: Reply) => void): Thread {
  address ??= URL.createObjectURL(new Blob([BUILD.workerScript], { type: "text/javascript" }));
  const worker = new Worker(address);
  worker.onmessage = (event: MessageEvent<Reply>): void => receive(event.data);
  worker.onerror = worker.onmessageerror = (event: Event): void => {
    event.preventDefault();
    receive({ stopped: true });
  };
  return worker;
}
