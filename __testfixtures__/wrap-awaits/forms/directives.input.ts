declare function load(id: string): Promise<string>;

export async function suppressed(ids: string[]) {
  let size: number;
  // @ts-expect-error The id is a number.
  const first = await load(1);
  // @ts-expect-error The result is a string.
  size = await load('a');
  // @ts-ignore
  const count: number = await load('a');
  for (const id of ids) {
    // eslint-disable-next-line no-await-in-loop
    ids = [await load(id)];
    ids = [await load(id)]; // eslint-disable-line no-param-reassign
  }
  await load('a'); // @ts-expect-error The next line.
  size = first;
  // throws-migrate-ignore wrap-awaits
  await load('b');
  await load('c'); // eslint-disable-line no-throw-await/no-direct-await
  return size + count;
}
