import { awaitable, unwrap } from './awaitable';
import { load, save, type User } from './store';

export async function declaration(id: string) {
  // Why it is loaded.
  const [user, userError] = await awaitable(load(id)); // Beside it.
  if (userError !== null) throw userError;
  return user.name;
}

export async function bare(user: User) {
  const [, saveError] = await awaitable(save(user));
  if (saveError !== null) throw saveError;
  const [, saveError2] = await awaitable(save(user));
  if (saveError2 !== null) throw saveError2;
}

export async function returned(id: string) {
  const [result, loadError] = await awaitable(load(id));
  if (loadError !== null) throw loadError;
  return result;
}

export async function annotated(id: string) {
  const [user, userError] = await awaitable<User>(load(id));
  if (userError !== null) throw userError;
  const [eitherResult, eitherError] = await awaitable(load(id));
  if (eitherError !== null) throw eitherError;
  const either: User | string = eitherResult;
  return user.name + either.name;
}

export async function destructured(id: string) {
  const [result, loadError] = await awaitable(load(id));
  if (loadError !== null) throw loadError;
  const { name, ...rest } = result;
  const [results, resultsError] = await awaitable(Promise.all([load('a'), load('b')]));
  if (resultsError !== null) throw resultsError;
  const [first, second] = results;
  return [name, rest, first, second];
}

export async function reassigned(id: string, target: { owner?: User }) {
  const [userResult, userError] = await awaitable(load(id));
  if (userError !== null) throw userError;
  let user = userResult;
  const [result, loadError] = await awaitable(load(user.name));
  if (loadError !== null) throw loadError;
  user = result;
  const [owner, ownerError] = await awaitable(load(id));
  if (ownerError !== null) throw ownerError;
  target.owner = owner;
  return user;
}

export async function firstToRun(id: string) {
  const [result, loadError] = await awaitable(load(id));
  if (loadError !== null) throw loadError;
  if (result) return unwrap(await awaitable(load(id))).name;
  const [loadResult, loadError2] = await awaitable(load(id));
  if (loadError2 !== null) throw loadError2;
  for (const letter of loadResult.name) console.log(letter);
  const [loadResult2, loadError3] = await awaitable(load(id));
  if (loadError3 !== null) throw loadError3;
  throw new Error(`${loadResult2.name} is unknown`);
}

export async function hoistedFunction(id: string) {
  const [userResult, userError] = await awaitable(load(id));
  if (userError !== null) throw userError;
  const user = userResult;
  return name();

  function name() {
    return user.name;
  }
}

export async function oneLine(user: User) { const [, saveError] = await awaitable(save(user)); if (saveError !== null) throw saveError; const [result, loadError] = await awaitable(load('a')); if (loadError !== null) throw loadError; return result; }

export async function cases(kind: number) {
  switch (kind) {
    case 1:
      const [user, userError] = await awaitable(load('a'));
      if (userError !== null) throw userError;
      return user.name;
    case 2: {
      const [result, loadError] = await awaitable(load('b'));
      if (loadError !== null) throw loadError;
      return result;
    }
    default:
      return unwrap(await awaitable(load('c')));
  }
}
