import fs from 'node:fs';
import { expect, test } from 'vitest';
import { cli, cliJson } from '../../support/cli.js';
import { packageOf, read } from '../../support/migration.js';
import { snapshotOf } from '../../support/project.js';
import type { Texts } from '../../support/transform.js';
import { wrap } from './support.js';

const TYPED = {
  options: { awaitScope: 'unhandled', typedErrors: true },
  compilerOptions: { noUnusedLocals: true },
} as const;
const MAIN =
  "import { ship } from './post';\n\nexport async function send() {\n  const parcel = await ship(Date.now());\n  return parcel;\n}\n";
const post = (...errors: string[]) => `export class PostError extends Error {}
${['Lost', 'Late', 'Wet', 'Torn', 'Heavy'].map((name) => `export class ${name} extends PostError {}`).join('\n')}
export interface Parcel { id: number }
export declare const outside: () => Promise<void>;
export async function ship(id: number): Promise<Parcel> {
${errors.map((error, at) => `  if (id === ${at}) ${error.includes('(') ? error : `throw new ${error}()`};`).join('\n')}
  return { id };
}
`;
const typesIn = (text: string) => /awaitable<(.*)>\(/.exec(text)?.[1];
const typed = (files: Texts) => wrap({ 'main.ts': MAIN, ...files }, TYPED);

test.each([
  [['Lost', 'RangeError'], 'Parcel, Lost | RangeError'],
  [['Lost', 'await outside()'], 'Parcel, Lost | Error'],
  [['await outside()'], undefined],
  [['Lost', 'PostError'], 'Parcel, PostError'],
  [['Lost', 'Late', 'Wet', 'Torn', 'Heavy'], 'Parcel, PostError'],
  [['throw new (class extends Late {})()'], 'Parcel, Late'],
  [["throw ('text')", 'throw (null)'], 'Parcel, string'],
])('%j gives the types %s', (errors, expected) => {
  expect(typesIn(typed({ 'post.ts': post(...errors) }).text)).toBe(expected);
});

test('a class is imported as the project imports types, and under a free name', () => {
  const main = `${MAIN}export const Lost = 1;\n`;
  const { text } = typed({
    'main.ts': main,
    'post.ts': post('Lost'),
    'other.ts': "import type { Wet } from './post';\nexport type W = Wet;",
  });
  expect(text).toContain(
    "import type { Lost as Lost2, Parcel } from './post';\nimport { ship } from './post';",
  );
});

test('classes of one shape stay apart in a handler', () => {
  const { files, text } = typed({ 'post.ts': post('Lost', 'Late', 'TypeError', 'RangeError') });
  const handler = `{
    if (parcelError instanceof Lost || parcelError instanceof TypeError) return parcelError.name;
    if (parcelError instanceof Late) return parcelError.message;
    return parcelError.message;
  }`;
  const main = text.replace('throw parcelError;', handler).replace(/type (?=Lost|Late)/g, '');
  const handled = { ...files, 'main.ts': main };
  expect(wrap(handled, TYPED).changes).toEqual([]);
  expect(snapshotOf(handled).program.getSemanticDiagnostics()).toEqual([]);
});

test('the types and their imports follow the callee', () => {
  const { files } = typed({ 'post.ts': post('Lost', 'Late') });
  const { text } = wrap({ ...files, 'post.ts': post('Late', 'Wet') }, TYPED);
  expect(typesIn(text)).toBe('Parcel, Late | Wet');
  expect(text).not.toContain('Lost');
  expect(typesIn(wrap({ ...files, 'post.ts': post('Error') }, TYPED).text)).toBe('Parcel');
});

test.each(['PostError', '{ code?: number }'])("an author's %s stays", (type) => {
  const { files, text } = typed({ 'post.ts': post('Lost') });
  const main = text.replace(', Lost>', `, ${type}>`).replace('type Lost', 'type PostError');
  expect(wrap({ ...files, 'main.ts': main }, TYPED).changes).toEqual([]);
});

test('a handler that does not allow for a new error fails the check, with the type to write', async () => {
  const root = packageOf({
    'main.ts': MAIN,
    'post.ts': post('Lost').replace('Lost extends PostError {', '$& at = 1;'),
  });
  const flags = ['--only', 'wrap-awaits', '--typed-errors'];
  await cli(root, '--write', ...flags);
  fs.writeFileSync(
    `${root}/main.ts`,
    read(root, 'main.ts').replace('throw parcelError', 'return parcelError.at'),
  );
  expect((await cli(root, '--check', ...flags)).exitCode).toBe(0);

  fs.writeFileSync(
    `${root}/post.ts`,
    read(root, 'post.ts').replace('return { id }', 'if (id) throw new Wet(); $&'),
  );
  expect(await cliJson(root, '--check', ...flags)).toMatchObject({
    changes: [],
    findings: [{ severity: 'error', file: 'main.ts', message: expect.stringContaining('`Lost | Wet`') }],
  });
});
