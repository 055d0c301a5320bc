import { expect, it, vi } from 'vitest';
import { Compilation } from '../../src/project/compilation.js';
import { cli } from '../support/cli.js';
import { contentsOf, packageOf } from '../support/migration.js';

const HEAD = "import { load, type Mode } from './load';\n";
const LOAD =
  "export type Mode = 'a' | 'b';\nexport async function load(id: unknown): Promise<string> {\n  throw new RangeError(`${id}`);\n}\n";
const APART = `${HEAD}export async function f(mode: Mode): Promise<string> {
  switch (mode) {
    case 'a':
      return await load(1);
  }
  const name = await load(2);
  return await load(name);
}
`;
const FILES = {
  'load.ts': LOAD,
  'apart.ts': APART,
  'exposed.ts': `${HEAD}export async function f(mode: Mode) {\n  return await load(await load(mode));\n}\n`,
  'adjacent.ts': `${HEAD}export async function f(mode: Mode) {\n  switch (mode) {\n    case 'a':\n      const name = await load(1);\n  }\n}\n`,
  'added.ts': `${HEAD}export async function f(mode: Mode) {\n  return load(mode);\n}\n`,
};

it.each([[[]], [['--await-scope', 'all']], [['--return-await', 'always']]])(
  'the wraps are those of a run of their own, with %j',
  async (flags) => {
    const [together, inTurn] = [packageOf(FILES), packageOf(FILES)];
    await cli(together, '--write', '--skip', 'add-throws', ...flags);
    await cli(inTurn, '--write', '--skip', 'add-throws,wrap-awaits', ...flags);
    await cli(inTurn, '--write', '--only', 'wrap-awaits', ...flags);
    expect(contentsOf(together)).toEqual(contentsOf(inTurn));
    expect(contentsOf(together)['apart.ts']).toContain('await awaitable(load(2))');
  },
);

it('a run with work in every stage builds two checkers', async () => {
  const build = vi.spyOn(Compilation.prototype, 'build');
  const { stdout } = await cli(packageOf({ 'load.ts': LOAD, 'apart.ts': APART }), '--write');
  expect(stdout).toMatch(/return-await +[1-9][^]*fill-switch +1[^]*wrap-awaits +[1-9][^]*add-throws +[1-9]/);
  expect(build).toHaveBeenCalledTimes(2);
  build.mockRestore();
});
