import { ts } from 'ts-morph';
import { describe, expect, test } from 'vitest';
import { findAll } from '../../../src/edits/compiler-nodes.js';
import { snapshotOf, sourceOf } from '../../support/project.js';
import type { Texts } from '../../support/transform.js';
import { wrap } from './support.js';

const DECLARATIONS = `
  interface User { name: string }
  enum Kind { A, B }
  declare const flag: boolean, anything: any, mystery: unknown, user: Promise<User>;
  declare const either: Promise<string> | Promise<number>, mixed: number | Promise<string>;
  declare const related: Promise<{ a: 1 }> | Promise<{ a: 1; b: 2 }>, letter: Promise<'a' | 'b'>;
  declare const thenable: { then(resolve: (date: Date) => void): void }, maybe: { get(): Promise<User> } | undefined;
  declare const like: PromiseLike<User>, maybeLike: PromiseLike<void> | undefined;
  declare function get<T = { fallback: true }>(): Promise<T>;
  declare function echo<T>(value: T): Promise<T>;
  declare function run<T>(task: () => Promise<T>): Promise<T>;
  declare function pick<T extends string>(value: T, other: unknown): T;
  declare function seen(value: unknown): void;`;

/** Each declares `x`. */
const STATEMENTS = [
  ...[
    'anything',
    'mystery',
    'either',
    'mixed',
    'related',
    'letter',
    'thenable',
    'like',
    'maybeLike',
    'maybe?.get()',
    'get()',
    'echo(1)',
  ]
    .concat(
      'free',
      'bound',
      'Promise.all([user, either])',
      'Promise.resolve(flag ? null : 0)',
      'echo(undefined)',
    )
    .concat(
      "(flag ? 'none' : user)",
      '(flag && user)',

      '5',
      'new Promise<void>(() => {})',
    )
    .flatMap((operand) => [`const x = await ${operand};`, `let x = await ${operand};`]),
  'const x = await (flag ? Kind.A : user);',
  'let at: User | null = null; while (flag) { const to = { at }; at = await find(to); } const x = at;',
  'let at: string | null = null; while (flag) { const y: User = await find(at); at = y.name; } const x = at;',
  'let at: string | null = null; while (flag) { const { name }: User = await find(at); at = name; } const x = at;',
  'let at; while (flag) { const y = await find(at); const z = await find(y); at = z.name; } const x = at;',
  'const x = flag ? await either : await related;',
  'const x: User = await get();',
  'const x: User | null = await get();',
  'const x: User | null = await user;',
  'const x: User | undefined = await anything;',
  'const x: T = await free;',
  'const x: C[] = await get();',
  "const x: 'a' | 'b' = await echo('a');",
  "const x: [number, string] = await run(async () => [1, 'a']);",
  'const x: (n: number) => number = await echo((n) => n + 1);',
  'const x: void = await new Promise((resolve) => resolve());',
  'const x = (await get()) as User;',
  'const x = (await get()) satisfies User;',
  "const [x] = await run(async () => [1, 'a']);",
  "const [[x]] = await Promise.all([run(async () => [1, 'a'])]);",
  'const { name: x }: User = await get();',
  'let x: User | undefined; x = await get();',
  'let x: User | undefined; x ??= await get();',
  'let x; x = await either;',
  "const x = pick(await letter, await echo('b'));",
  'const y = await user; function inner() { return y; } const x = inner();',
  'const y = await user; class Holder { held = y; } const x = new Holder().held;',
  'const y = await user; const x = (() => y)();',
  "const y = await related; if (!('b' in y)) return; const x = y;",
  'let y: User | undefined; for (;;) { const x = await echo(1); y = await user; seen(y); seen(x); } const x = 1;',
  'let at: string | null = null; while (flag) { const to = { at }; const { name } = await find(to); at = name; } const x = at;',
  'let at: User | null = null; while (flag) { const y = await find(at); if (y === at) break; } const x = at;',
];

function typesSeen(files: Texts, options: object): string[] {
  const snapshot = snapshotOf(files, options);
  const checker = snapshot.program.getTypeChecker();
  return findAll(sourceOf(snapshot, 'main.ts'), ts.isCallExpression)
    .filter((call) => call.expression.getText() === 'seen')
    .map(({ arguments: [value] }) => {
      const name = ts.findAncestor(value, ts.isFunctionDeclaration)?.name?.text;
      const members = checker.typeToString(checker.getTypeAtLocation(value!)).split(' | ');
      return `${STATEMENTS[Number(name?.slice(1))]} ${members.sort().join(' | ')}`;
    });
}

describe.each([[{ strict: true }], [{ strict: false }]])('with %j', (compilerOptions) => {
  test('every result keeps its type', () => {
    const functions = STATEMENTS.map(
      (
        statement,
        index,
      ) => `export async function f${index}<T, C extends User>(free: Promise<T>, bound: Promise<C>) {
        ${statement}
        seen(x);
      }`,
    );
    const find = 'declare function find(after: unknown): Promise<User>;';
    const before = { 'main.ts': [DECLARATIONS, find, ...functions].join('\n') };
    const { files, skipped } = wrap(before, { compilerOptions });
    expect(skipped).toEqual([]);
    expect(typesSeen(files, compilerOptions)).toEqual(typesSeen(before, compilerOptions));
  });
});

describe('a result that feeds its own operand', () => {
  const loop = (call: string) => `import { api } from './api';
    export async function all() {
      for (let cursor: string | null = null; ; ) {
        const page = await ${call}(cursor);
        cursor = page.next;
      }
    }`;
  const api = `interface Page { next: string | null }
    export declare const api: { page(cursor: string | null): Promise<Page>; v2(): typeof api };`;

  test('is annotated through its callee where its type has no name in scope', () => {
    expect(wrap({ 'main.ts': loop('api.page'), 'api.ts': api }).text).toContain(
      'const page: Awaited<ReturnType<typeof api.page>> = unwrap(',
    );
  });

  test('is cast in checked JavaScript', () => {
    const main = `// @ts-check
      /** @param {(cursor: number | null) => Promise<number | null>} next */
      export async function all(next) {
        /** @type {number | null} */
        let cursor = null;
        for (;;) {
          const page = await next(cursor);
          cursor = page;
        }
      }`;
    expect(wrap({ 'main.js': main }).text).toContain('const page = /** @type {number | null} */ (unwrap(');
  });

  test('is skipped where its type cannot be written', () => {
    expect(wrap({ 'main.ts': loop('api.v2().page'), 'api.ts': api }).skipped).toMatchObject([
      { line: 4, reason: expect.stringContaining('Annotate') },
    ]);
  });
});
