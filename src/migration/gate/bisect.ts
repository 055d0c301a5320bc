/**
 * The items to leave out so that the rest pass, each with its problem. Of items that fail only together, the
 * later one goes. `problemWith` is called about `2 log n` times for each item that is returned.
 */
export async function bisect<Item>(
  items: readonly Item[],
  problemWith: (subset: readonly Item[]) => string | undefined | Promise<string | undefined>,
): Promise<Map<Item, string>> {
  const culprits = new Map<Item, string>();
  let passed: readonly Item[] = [];

  async function search(candidates: readonly Item[]): Promise<void> {
    const [first] = candidates;
    if (first === undefined) return;
    const subset = [...passed, ...candidates];
    const problem = await problemWith(subset);
    if (problem === undefined) {
      passed = subset;
    } else if (candidates.length === 1) {
      culprits.set(first, problem);
    } else {
      await search(candidates.slice(0, candidates.length >> 1));
      await search(candidates.slice(candidates.length >> 1));
    }
  }

  await search(items);
  return culprits;
}
