import { awaitable as awaitable2, unwrap as unwrap2 } from './awaitable';

declare const db: { close(): Promise<void> };
declare const cursor: { close(): Promise<void> };
declare function getUser(): Promise<string>;
declare function getDefault(): Promise<string>;
declare function getLocation(): Promise<string>;
const userError = 'taken';

export const awaitable = 'also taken';

export async function closeAll(unwrap: boolean) {
  const [, closeError] = await awaitable2(db.close());
  if (closeError !== null) throw closeError;
  const [, cursorCloseError] = await awaitable2(cursor.close());
  if (cursorCloseError !== null) throw cursorCloseError;
  const [, cursorCloseError2] = await awaitable2(cursor.close());
  if (cursorCloseError2 !== null) throw cursorCloseError2;
  if (unwrap) unwrap2(await awaitable2(db.close()));
}

export async function shadows() {
  const [user, getUserError] = await awaitable2(getUser());
  if (getUserError !== null) throw getUserError;
  const [error, getUserError2] = await awaitable2(getUser());
  if (getUserError2 !== null) throw getUserError2;
  const [user_id, user_id_error] = await awaitable2(getUser());
  if (user_id_error !== null) throw user_id_error;
  return [user, error, user_id, userError];
}

export async function siblings(kind: number) {
  if (kind === 1) {
    const [user, getUserError] = await awaitable2(getUser());
    if (getUserError !== null) throw getUserError;
    return user;
  } else if (kind === 2) {
    const [result, getDefaultError] = await awaitable2(getDefault());
    if (getDefaultError !== null) throw getDefaultError;
    return result;
  } else {
    const [result, getLocationError] = await awaitable2(getLocation());
    if (getLocationError !== null) throw getLocationError;
    return result;
  }
}
