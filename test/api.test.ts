import { expect, it } from 'vitest';
import * as api from '../src/index.js';
import { cliJson, SHOP } from './support/cli.js';
import { contentsOf, packageOf } from './support/migration.js';

it('exports only what is documented', () => {
  expect(Object.keys(api).sort()).toEqual(['UserError', 'analyze', 'audit', 'migrate', 'undo']);
});

it('returns what --format json prints', async () => {
  const cwd = packageOf(SHOP);
  expect(await api.analyze({ cwd, paths: ['src/db'] })).toEqual(await cliJson(cwd, 'analyze', 'src/db'));
  expect(await api.migrate({ cwd, options: { requireNever: false } })).toEqual(
    await cliJson(cwd, '--no-require-never'),
  );
});

it('writes, reports progress and undoes', async () => {
  const cwd = packageOf(SHOP);
  const before = contentsOf(cwd);
  const titles: string[] = [];
  const { files } = await api.migrate({
    cwd,
    write: true,
    only: ['add-throws'],
    onProgress: ({ title }) => titles.push(title),
  });
  expect(files).toEqual(['src/app/user.ts', 'src/db/store.ts']);
  expect(titles.at(-1)).toBe('Writing');
  expect((await api.undo({ cwd })).restored).toEqual(files);
  expect(contentsOf(cwd)).toEqual(before);
});

it('rejects bad input with a UserError', async () => {
  const cwd = packageOf(SHOP);
  await expect(api.migrate({ cwd, options: { awaitScope: 'most' as 'all' } })).rejects.toThrow(api.UserError);
  await expect(api.analyze({ cwd: `${cwd}/missing` })).rejects.toThrow(/missing is not a directory/);
  await expect(api.undo({ cwd: `${cwd}/missing` })).rejects.toThrow(/missing is not a directory/);
});
