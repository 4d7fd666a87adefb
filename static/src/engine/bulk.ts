// Long lists cross from a worker beside their answer, as typed arrays and as one text. wasm/bulk.go takes them out.

/** The keys and indices that lead to a list's place in the answer, and its numbers, its bytes, or its texts with a line for each. */
type BulkList = [path: (string | number)[], items: Float64Array | Uint8Array | string];

function listOf(items: BulkList[1]): unknown {
  if (typeof items === "string") return items.split("\n");
  // Array.from takes three times as long.
  return items instanceof Uint8Array ? new Blob([items as Uint8Array<ArrayBuffer>]) : Object.values(items);
}

/** Puts an answer's long lists in their places: bytes as a Blob, and the others as plain arrays. */
export function withBulk(answer: unknown): unknown {
  if (!Object(answer).bulk) return answer;
  const { bulk, ...whole } = answer as { bulk: BulkList[] };
  for (const [path, items] of bulk) {
    const holder = path.slice(0, -1).reduce((part, key) => part[key], Object(whole));
    holder[path[path.length - 1]] = listOf(items);
  }
  return whole;
}
