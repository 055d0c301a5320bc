import { awaitable, unwrap } from './awaitable';

declare function load(id: string): Promise<string>;

export async function suppressed(ids: string[]) {
  let size: number;
  // @ts-expect-error The id is a number.
  const [first, firstError] = await awaitable(load(1));
  if (firstError !== null) throw firstError;
  // @ts-expect-error The result is a string.
  size = unwrap(await awaitable(load('a')));
  // @ts-ignore
  const count: number = unwrap(await awaitable(load('a')));
  for (const id of ids) {
    // eslint-disable-next-line no-await-in-loop
    const [result, loadError] = await awaitable(load(id));
    if (loadError !== null) throw loadError;
    ids = [result];
    ids = [unwrap(await awaitable(load(id)))]; // eslint-disable-line no-param-reassign
  }
  const [, loadError2] = await awaitable(load('a')); if (loadError2 !== null) throw loadError2; // @ts-expect-error The next line.
  size = first;
  // throws-migrate-ignore wrap-awaits
  await load('b');
  await load('c'); // eslint-disable-line no-throw-await/no-direct-await
  return size + count;
}
