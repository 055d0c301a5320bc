import { awaitable, unwrap } from './awaitable';

declare function count(value?: unknown): Promise<number>;
declare function use(...values: unknown[]): number;
declare const loadClass: () => Promise<{ Item: new () => object }>;

export const concise = async () => unwrap(await awaitable(count())) * 2;

export async function conditional(cached: boolean, maybe?: (value: number) => void) {
  if (cached || unwrap(await awaitable(count()))) unwrap(await awaitable(count()));
  else if (unwrap(await awaitable(count()))) return cached ? unwrap(await awaitable(count())) : 0;
  while (unwrap(await awaitable(count())) < 3) use();
  maybe?.(unwrap(await awaitable(count())));
}

export async function afterOtherWork(state: { inner: { total: number } }) {
  let total = use() + unwrap(await awaitable(count()));
  total += unwrap(await awaitable(count()));
  state.inner.total = unwrap(await awaitable(count()));
  use(total, unwrap(await awaitable(count())));
  const [result, countError] = await awaitable(count());
  if (countError !== null) throw countError;
  use(result, unwrap(await awaitable(count())));
}

export async function nested() {
  const [outer, outerError] = await awaitable(count(unwrap(await awaitable(count()))));
  if (outerError !== null) throw outerError;
  use(use(), unwrap(await awaitable(unwrap(await awaitable(count())))), unwrap(await awaitable(unwrap(await awaitable(count())))));
  return outer;
}

export async function brackets(ready: boolean) {
  use(use(), new (unwrap(await awaitable(loadClass()))).Item(), typeof unwrap(await awaitable(count())));
  const [, error] = await awaitable(ready ? count() : count(1));
  if (error !== null) throw error;
  const [, countError] = await awaitable(count());
  if (countError !== null) throw countError;
  const [, awaitError] = await awaitable((use(), count()));
  if (awaitError !== null) throw awaitError;
  const [, countError2] = await awaitable(/* why */ count());
  if (countError2 !== null) throw countError2;
}
