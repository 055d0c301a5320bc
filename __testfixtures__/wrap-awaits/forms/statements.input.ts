import { load, save, type User } from './store';

export async function declaration(id: string) {
  // Why it is loaded.
  const user = await load(id); // Beside it.
  return user.name;
}

export async function bare(user: User) {
  await save(user);
  await save(user);
}

export async function returned(id: string) {
  return await load(id);
}

export async function annotated(id: string) {
  const user: User = await load(id);
  const either: User | string = await load(id);
  return user.name + either.name;
}

export async function destructured(id: string) {
  const { name, ...rest } = await load(id);
  const [first, second] = await Promise.all([load('a'), load('b')]);
  return [name, rest, first, second];
}

export async function reassigned(id: string, target: { owner?: User }) {
  let user = await load(id);
  user = await load(user.name);
  target.owner = await load(id);
  return user;
}

export async function firstToRun(id: string) {
  if (await load(id)) return (await load(id)).name;
  for (const letter of (await load(id)).name) console.log(letter);
  throw new Error(`${(await load(id)).name} is unknown`);
}

export async function hoistedFunction(id: string) {
  const user = await load(id);
  return name();

  function name() {
    return user.name;
  }
}

export async function oneLine(user: User) { await save(user); return await load('a'); }

export async function cases(kind: number) {
  switch (kind) {
    case 1:
      const user = await load('a');
      return user.name;
    case 2: {
      return await load('b');
    }
    default:
      return await load('c');
  }
}
