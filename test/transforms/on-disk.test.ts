import fs from 'node:fs';
import { expect, test } from 'vitest';
import { cliJson } from '../support/cli.js';
import { scratchFolder } from '../support/project.js';

const TSCONFIG = { compilerOptions: { strict: true, module: 'preserve', types: [] }, include: ['src'] };

test.each([
  ["import { Limits } from '../src/limits';\nvi.spyOn(Limits, 'depth', 'get');", 'written'],
  ["spyOnProperty(load(), 'depth');", 'written'],
  [
    "import { Limits } from '../src/limits';\nclass Deep extends Limits { static get depth() { return 9; } }",
    'subclass',
  ],
  ['const pool = {};\npool.depth = 2;', undefined],
])('class-literal-style reads %j outside the tsconfig', async (outside, reason) => {
  const root = scratchFolder({
    'package.json': {},
    'tsconfig.json': TSCONFIG,
    'src/limits.ts': 'export class Limits {\n  static get depth() {\n    return 3;\n  }\n}\n',
    'checks/limits.js': outside,
  });
  expect(await cliJson(root, '--only', 'class-literal-style')).toMatchObject(
    reason
      ? { changes: [], skipped: [{ reason: expect.stringContaining(reason) }] }
      : { changes: [{ safe: true }], skipped: [] },
  );
});

test('a case label does not reach into a nested package', async () => {
  const root = scratchFolder({
    'package.json': {},
    'tsconfig.json': TSCONFIG,
    'src/kit/package.json': { name: 'kit' },
    'src/kit/side.ts': 'export enum Side { Left, Right }\n',
    'src/kit/index.ts': "import { Side } from './side';\nexport declare const side: Side;\n",
    'src/main.ts': "import { side } from './kit';\nswitch (side) {\n}\n",
  });
  expect(await cliJson(root, '--only', 'fill-switch')).toMatchObject({
    changes: [],
    skipped: [{ reason: expect.stringContaining('no name in scope') }],
  });
});

test('Deno gets the helper by its full name', async () => {
  const root = scratchFolder({
    'deno.json': {},
    'main.ts': "import './net/ping.ts';\n",
    'net/ping.ts': "export const reply = await fetch('/');\n",
  });
  expect(await cliJson(root, '--write', '--only', 'wrap-awaits')).toMatchObject({
    changes: [{ status: 'applied' }],
  });
  expect(fs.readFileSync(`${root}/net/ping.ts`, 'utf8')).toContain("from './awaitable.ts';");
});
