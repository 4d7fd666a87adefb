// Long lists cross from a worker beside their answer, as typed arrays and as one text. wasm/bulk.go takes them out.

/** The keys and indices that lead to a list's place in the answer, and its numbers, or its texts with a line for each. */
type BulkList = [path: (string | number)[], items: Float64Array | string];

/** Puts an answer's long lists in their places, as plain arrays. */
export function withBulk(answer: unknown): unknown {
  if (!Object(answer).bulk) return answer;
  const { bulk, ...whole } = answer as { bulk: BulkList[] };
  for (const [path, items] of bulk) {
    const holder = path.slice(0, -1).reduce((part, key) => part[key], Object(whole));
    // Array.from takes three times as long.
    holder[path[path.length - 1]] = typeof items === "string" ? items.split("\n") : Object.values(items);
  }
  return whole;
}
