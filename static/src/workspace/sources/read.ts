import type { EngineWorker } from "../../engine/client";
import type { ReadOptions, Source } from "../../engine/types";

const maxBytes = 50 * 2 ** 20;

export async function readSource(worker: EngineWorker, file: File, options: ReadOptions): Promise<Source> {
  // The reader has the same limit; checking here spares loading the file to find out.
  if (file.size > maxBytes) {
    throw new Error("the file is over the limit of 50 MB; keep only the date and price columns, or fewer rows");
  }
  const bytes = await file.arrayBuffer().catch(() => {
    throw new Error("the browser could not open it; if it is a folder or has changed, choose the file again");
  });
  return { ...(await worker.call("read", options, { attachment: new Uint8Array(bytes) })), name: file.name };
}
