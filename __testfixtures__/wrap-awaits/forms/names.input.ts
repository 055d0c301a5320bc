declare const db: { close(): Promise<void> };
declare const cursor: { close(): Promise<void> };
declare function getUser(): Promise<string>;
declare function getDefault(): Promise<string>;
declare function getLocation(): Promise<string>;
const userError = 'taken';

export const awaitable = 'also taken';

export async function closeAll(unwrap: boolean) {
  await db.close();
  await cursor.close();
  await cursor.close();
  if (unwrap) await db.close();
}

export async function shadows() {
  const user = await getUser();
  const error = await getUser();
  const user_id = await getUser();
  return [user, error, user_id, userError];
}

export async function siblings(kind: number) {
  if (kind === 1) {
    return await getUser();
  } else if (kind === 2) {
    return await getDefault();
  } else {
    return await getLocation();
  }
}
