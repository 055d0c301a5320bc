import fs from 'node:fs';
import { expect, test } from 'vitest';
import { passes as tagging } from '../../transforms/add-throws/transform.js';
import { REPOSITORY } from '../support/project.js';
import { migrate } from '../support/transform.js';
import { load, STAGES } from './wrap-awaits/support.js';

/** As version 0.1 left them. */
const FOLDER = `${REPOSITORY}/__testfixtures__/version-0.1`;
const MIGRATED = Object.fromEntries(
  fs.readdirSync(FOLDER).map((file) => [file, fs.readFileSync(`${FOLDER}/${file}`, 'utf8')]),
);
const stages = [...STAGES, ...tagging];

test.each([{}, { 'tsdoc.json': '{}' }])(
  'tags and helper stay, with a warning about the helper (%j)',
  (others) => {
    const { changes, findings } = migrate(stages, { ...MIGRATED, ...others });
    expect(changes).toEqual([]);
    expect(findings).toMatchObject([
      { file: '/project/awaitable.ts', severity: 'warn', message: expect.stringContaining('null') },
    ]);
  },
);

test('the helper serves new awaits', () => {
  const before = {
    ...MIGRATED,
    'main.ts': "import { order, Shelf } from './orders';\nawait order(new Shelf());\n",
  };
  const { files } = migrate(stages, before);
  expect(files['main.ts']).toContain("import { awaitable } from './awaitable';");
  expect({ ...files, 'main.ts': '' }).toEqual({ ...before, 'main.ts': '' });
});

test('the advice renews the helper', async () => {
  const [, replacement] = /with `(.*?)`/.exec(
    migrate(stages, MIGRATED).findings[0].message.split('replace')[1],
  );
  const renewed = MIGRATED['awaitable.ts']
    .replace(/const rejection = .*/, replacement)
    .replace(' * @throws {never}\n', '');
  const { files, changes, findings } = migrate(stages, { ...MIGRATED, 'awaitable.ts': renewed });
  expect([changes, findings]).toEqual([[], []]);
  await expect(load(files, 'awaitable').awaitable(Promise.reject(null))).rejects.toBe(null);
});

test('a catch is offered as an if only once the helper is renewed', () => {
  const main = `import { awaitable } from './awaitable';\nconst own = async () => { throw new Error(); };
    try { const [, error] = await awaitable(own()); if (error !== null) throw error; } catch { own.name; }`;
  const offersWith = (helper: string) =>
    migrate(
      STAGES,
      { ...MIGRATED, 'awaitable.ts': helper, 'main.ts': main },
      { options: { awaitScope: 'rejecting' } },
    ).changes;
  const old = MIGRATED['awaitable.ts'];
  expect(offersWith(old)).toEqual([]);
  expect(
    offersWith(
      old.replace(/const rejection = .*/, 'if (error === null) throw error; const rejection = error;'),
    ),
  ).toHaveLength(1);
});

test("the second release's helper stays without a warning, and serves new, inline and typed wraps", () => {
  const files = {
    'main.ts': `import { awaitable } from './awaitable';
const fail = async (): Promise<number> => {
  throw new RangeError('No');
};
const [, error] = await awaitable(fail());
if (error !== null) throw error;
`,
    'awaitable.ts': fs.readFileSync(`${REPOSITORY}/__testfixtures__/earlier-helper/awaitable.ts`, 'utf8'),
  };
  expect(migrate(STAGES, files)).toMatchObject({ changes: [], findings: [] });
  const more = {
    ...files,
    'main.ts': `${files['main.ts']}export const again = async () => 1 && (await fail());\n`,
  };
  const result = migrate(STAGES, more, { options: { awaitScope: 'rejecting', typedErrors: true } });
  expect(result.text).toMatch(/\{ awaitable, unwrap \}[^]*awaitable<unknown, RangeError>[^]*unwrap\(await/);
  expect({ ...result.files, 'main.ts': '' }).toEqual({ ...files, 'main.ts': '' });
});
