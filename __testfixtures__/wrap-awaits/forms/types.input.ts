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
  const user: User = await get('/user');
  let other: User = await get('/other');
  other = await get('/third');
  const { name }: User = await get('/user');
  return [user, other, name];
}

export async function fromReturnType(): Promise<User> {
  return await get('/user');
}

export async function fromPattern() {
  const [size, label] = await run(async () => [1, 'one']);
  return size.toFixed() + label.trim();
}

export async function literal(cached: boolean) {
  const state = await (cached ? 'cached' : get<number>('/state'));
  const exact: 'cached' | number = state;
  return exact;
}

export async function constrained<T extends User>(pending: Promise<T>) {
  const user = await pending;
  return [user];
}

export async function pages() {
  let cursor: string | undefined;
  do {
    const page = await fetchPage(cursor);
    cursor = page.next;
  } while (cursor);
  do {
    cursor = await advance(cursor);
  } while (cursor);
}
