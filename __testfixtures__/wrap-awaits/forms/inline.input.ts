declare function count(value?: unknown): Promise<number>;
declare function use(...values: unknown[]): number;
declare const loadClass: () => Promise<{ Item: new () => object }>;

export const concise = async () => (await count()) * 2;

export async function conditional(cached: boolean, maybe?: (value: number) => void) {
  if (cached || (await count())) await count();
  else if (await count()) return cached ? await count() : 0;
  while ((await count()) < 3) use();
  maybe?.(await count());
}

export async function afterOtherWork(state: { inner: { total: number } }) {
  let total = use() + (await count());
  total += await count();
  state.inner.total = await count();
  use(total, await count());
  use(await count(), await count());
}

export async function nested() {
  const outer = await count(await count());
  use(use(), await await count(), await (await count()));
  return outer;
}

export async function brackets(ready: boolean) {
  use(use(), new (await loadClass()).Item(), typeof(await count()));
  await (ready ? count() : count(1));
  await(count());
  await (use(), count());
  await /* why */ count();
}
