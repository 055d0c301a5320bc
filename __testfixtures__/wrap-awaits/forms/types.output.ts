import { awaitable, unwrap } from './awaitable';

interface User {
  name: string;
}
interface Page {
  next?: string;
}
declare function get<T = unknown>(url: string): Promise<T>;
declare function run<T>(task: () => Promise<T>): Promise<T>;
declare function fetchPage(cursor: string | undefined): Promise<Page>;
declare function advance(cursor: string | undefined): Promise<string | undefined>;

export async function fromAnnotation() {
  const [user, userError] = await awaitable<User>(get('/user'));
  if (userError !== null) throw userError;
  const [otherResult, otherError] = await awaitable<User>(get('/other'));
  if (otherError !== null) throw otherError;
  let other: User = otherResult;
  const [result, getError] = await awaitable<User>(get('/third'));
  if (getError !== null) throw getError;
  other = result;
  const [getResult, getError2] = await awaitable<User>(get('/user'));
  if (getError2 !== null) throw getError2;
  const { name }: User = getResult;
  return [user, other, name];
}

export async function fromReturnType(): Promise<User> {
  const [result, getError] = await awaitable<User>(get('/user'));
  if (getError !== null) throw getError;
  return result;
}

export async function fromPattern() {
  const [result, runError] = await awaitable<[number, string]>(run(async () => [1, 'one']));
  if (runError !== null) throw runError;
  const [size, label] = result;
  return size.toFixed() + label.trim();
}

export async function literal(cached: boolean) {
  const [state, stateError] = await awaitable<number | 'cached'>(cached ? 'cached' : get<number>('/state'));
  if (stateError !== null) throw stateError;
  const exact: 'cached' | number = state;
  return exact;
}

export async function constrained<T extends User>(pending: Promise<T>) {
  const [userResult, userError] = await awaitable(pending);
  if (userError !== null) throw userError;
  const user: T = userResult;
  return [user];
}

export async function pages() {
  let cursor: string | undefined;
  do {
    const page: Page = unwrap(await awaitable(fetchPage(cursor)));
    cursor = page.next;
  } while (cursor);
  do {
    cursor = unwrap(await awaitable(advance(cursor)));
  } while (cursor);
}
