/** localStorage may be blocked or full, and the page must work without it. */
export function ifPossible<Outcome>(use: () => Outcome): Outcome | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}
