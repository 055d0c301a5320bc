import fc from 'fast-check';
import { Project } from 'ts-morph';
import { expect, it } from 'vitest';
import { undo } from '../../src/index.js';
import type { Decider } from '../../src/migration/decider.js';
import { runMigration } from '../../src/migration/migrate.js';
import { TRANSFORM_NAMES } from '../../src/migration/transform-list.js';
import { contentsOf, packageOf } from '../support/migration.js';

const STORE = `export class DbError extends Error {}
export enum Kind { User, Order, Item }

export async function query(id: number): Promise<number> {
  if (id < 0) throw new DbError('bad id');
  return id;
}

/** @throws {RangeError} No longer. */
export function twice(n: number) {
  return n * 2;
}
`;

/** Each gives work to several transforms, often in one statement. `$` stands for a unique name. */
const SNIPPETS = [
  `export async function $(id: number) {
  try {
    return query(await query(id));
  } catch {
    return twice(await query(0));
  }
}`,
  `export async function $(kind: Kind): Promise<number> {
  switch (kind) {
    case Kind.User:
      return await query((await query(1)) || (await query(2)));
  }
  const a = await query(3), b = await query(a);
  return b;
}`,
  `export class $ {
  static get limit() { return 5; }
  get label(): string { return 'x'; }
  save = async (id: number) => await query(id + $.limit);
}`,
  `export async function $(id: number): Promise<void> {
  try {
    await query(id);
  } catch (error) {
    throw new TypeError(String(error));
  }
  if (id > 1) await query(id);
  const row: number | undefined = await query(id);
  twice(row);
}`,
  `/** @throws {RangeError} From twice. */
export const $ = { run(flag: boolean) { switch (flag) { case true: return twice(1); } return 0; } };`,
];

const sourceFile = fc
  .record({
    snippets: fc.array(fc.constantFrom(...SNIPPETS), { minLength: 1, maxLength: 4 }),
    lineEnd: fc.constantFrom('\n', '\r\n'),
    bom: fc.constantFrom('', '\uFEFF'),
  })
  .map(({ snippets, lineEnd, bom }) => {
    const body = snippets.map((snippet, index) => snippet.replaceAll('$', `Item${index}`)).join('\n\n');
    return `${bom}import { Kind, query, twice } from './store';\n\n${body}\n`.replaceAll('\n', lineEnd);
  });

/** From a compiler that shares nothing with the gate. */
function errorsIn(root: string): string[] {
  const project = new Project({
    tsConfigFilePath: `${root}/tsconfig.json`,
    compilerOptions: { skipLibCheck: true },
  });
  return project.getPreEmitDiagnostics().map((one) => project.formatDiagnosticsWithColorAndContext([one]));
}

it('any subset of the changes type-checks, and undo restores every byte', async () => {
  const applied = new Set<string>();
  const verdicts = fc.infiniteStream(fc.constantFrom('accept', 'accept', 'reject', 'skip' as const));
  const property = fc.asyncProperty(sourceFile, sourceFile, verdicts, async (a, b, stream) => {
    const root = packageOf({ 'src/store.ts': STORE, 'src/a.ts': a, 'src/b.ts': b });
    const before = contentsOf(root);
    const decider: Decider = {
      decide: async ({ changes }) => ({
        decisions: new Map(changes.map((change) => [change, stream.next().value])),
      }),
    };

    const { changes } = await runMigration({ cwd: root, write: true }, { review: () => decider });
    for (const { status, transform } of changes) if (status === 'applied') applied.add(transform);
    expect(changes.filter(({ status }) => status === 'dropped')).toEqual([]);
    expect(errorsIn(root)).toEqual([]);

    await undo({ cwd: root });
    expect(contentsOf(root)).toEqual(before);
  });
  await fc.assert(property, { seed: 2026, numRuns: 25, endOnFailure: true });
  expect(applied).toEqual(new Set(TRANSFORM_NAMES));
});
