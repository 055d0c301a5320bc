import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import { Worker } from 'node:worker_threads';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { undo } from '../../src/index.js';
import type { Decider } from '../../src/migration/decider.js';
import { withLock } from '../../src/store/lock.js';
import { codeStage, contentsOf, packageOf, read, runStages } from '../support/migration.js';
import { commitAll, REPOSITORY, writeFiles } from '../support/project.js';

const ONE = 'export const a = 1;\n';
const TWO = 'export const a = 2;\n';
const LOCAL = '.throws-migrate/local';

const bump = (root: string, request = {}) => runStages(root, [codeStage(['1', '2'], ['2', '3'])], request);

const withHelper = (root: string) => {
  const newFiles = [{ path: `${root}/helper.ts`, text: 'export const h = 0;\n' }];
  return [codeStage(['1;', '2;\nexport * from "./helper";', { newFiles }])];
};

/** Accepts everything, after doing something behind the run's back. */
const meanwhile = (action: () => void): Decider => ({
  async decide({ changes }) {
    action();
    return { decisions: new Map(changes.map((change) => [change, 'accept'])) };
  },
});

function failRenamesTo(name: string) {
  const rename = fs.renameSync;
  const error = Object.assign(new Error('ENOSPC'), {
    code: 'ENOSPC',
    errno: -os.constants.errno.ENOSPC,
    syscall: 'rename',
  });
  vi.spyOn(fs, 'renameSync').mockImplementation((from, to) => {
    if (String(to).endsWith(name)) throw error;
    rename(from, to);
  });
}

afterEach(() => vi.restoreAllMocks());

describe('writing', () => {
  it('keeps modes, symbolic links and hard links, and so does undo', async () => {
    const root = packageOf({ 'a.ts': ONE, 'b.ts': ONE, 'c.ts': ONE });
    fs.chmodSync(`${root}/a.ts`, 0o775);
    fs.symlinkSync('b.ts', `${root}/symbolic.ts`);
    fs.linkSync(`${root}/c.ts`, `${root}/hard.ts`);
    const expectAll = (text: string) => {
      for (const file of ['a.ts', 'b.ts', 'symbolic.ts', 'c.ts', 'hard.ts'])
        expect(read(root, file)).toBe(text);
      expect(fs.statSync(`${root}/a.ts`).mode & 0o777).toBe(0o775);
      expect(fs.readlinkSync(`${root}/symbolic.ts`)).toBe('b.ts');
      expect(fs.statSync(`${root}/c.ts`)).toMatchObject({
        nlink: 2,
        ino: fs.statSync(`${root}/hard.ts`).ino,
      });
    };
    expect((await runStages(root, [codeStage(['1', '1000'])])).leftAlone).toEqual([]);
    expectAll('export const a = 1000;\n');
    await undo({ cwd: root });
    expectAll(ONE);
  });

  it('leaves alone a file that changed since it was read', async () => {
    const root = packageOf({ 'a.ts': ONE, 'b.ts': ONE });
    const report = await bump(root, { decider: meanwhile(() => writeFiles(root, { 'a.ts': '// mine\n' })) });
    expect(report).toMatchObject({
      leftAlone: ['a.ts'],
      files: ['b.ts'],
      changes: [{ status: 'proposed' }, { status: 'applied' }],
    });
    expect([read(root, 'a.ts'), read(root, 'b.ts')]).toEqual(['// mine\n', TWO]);
  });

  it('does not create a file for an importer that was left alone', async () => {
    const root = packageOf({ 'a.ts': ONE });
    const report = await runStages(root, withHelper(root), {
      decider: meanwhile(() => writeFiles(root, { 'a.ts': '' })),
    });
    expect(report.files).toEqual([]);
    expect(fs.existsSync(`${root}/helper.ts`)).toBe(false);
  });

  it('stops at a write error, and undo restores what was written', async () => {
    const root = packageOf({ 'a.ts': ONE, 'b.ts': ONE, 'c.ts': ONE });
    const before = contentsOf(root);
    failRenamesTo('b.ts');
    await expect(bump(root)).rejects.toThrow(
      /b\.ts: no space left on device \(ENOSPC\)\. 1 of 3 files .* undo/,
    );
    expect(contentsOf(root)).toEqual({ ...before, 'a.ts': TWO });
    vi.restoreAllMocks();
    expect((await undo({ cwd: root })).restored).toEqual(['a.ts']);
    expect(contentsOf(root)).toEqual(before);
  });

  it.each(['1.backup', '1.json'])('writes nothing if the journal cannot save %s', async (name) => {
    const root = packageOf({ 'a.ts': ONE });
    failRenamesTo(name);
    await expect(bump(root)).rejects.toMatchObject({
      name: 'UserError',
      message: expect.stringContaining('ENOSPC'),
    });
    expect(read(root, 'a.ts')).toBe(ONE);
  });
});

describe('undo', () => {
  it('goes back one run at a time, and removes created files', async () => {
    const root = packageOf({ 'a.ts': ONE });
    const first = contentsOf(root);
    await runStages(root, withHelper(root));
    const second = contentsOf(root);
    await bump(root);
    await runStages(root, [codeStage(['absent', ''])]);

    expect(await undo({ cwd: root })).toMatchObject({ restored: ['a.ts'], removed: [] });
    expect(contentsOf(root)).toEqual(second);
    expect(await undo({ cwd: root })).toMatchObject({ restored: ['a.ts'], removed: ['helper.ts'] });
    expect(await undo({ cwd: root })).toMatchObject({ restored: [], removed: [], leftAlone: [] });
    expect(contentsOf(root)).toEqual(first);
  });

  it('leaves an edited file and the helper that it imports, until the edit is reverted', async () => {
    const root = packageOf({ 'a.ts': ONE, 'b.ts': ONE });
    const before = contentsOf(root);
    await runStages(root, withHelper(root));
    const written = read(root, 'a.ts');
    writeFiles(root, { 'a.ts': `${written}// mine\n` });
    expect(await undo({ cwd: root })).toMatchObject({ restored: ['b.ts'], leftAlone: ['helper.ts', 'a.ts'] });
    expect(read(root, 'a.ts')).toContain('// mine');

    writeFiles(root, { 'a.ts': written });
    await undo({ cwd: root });
    expect(contentsOf(root)).toEqual(before);
  });

  it('keeps a helper that code written since then imports', async () => {
    const root = packageOf({ 'a.ts': ONE });
    await runStages(root, withHelper(root));
    writeFiles(root, { 'mine.ts': 'export { h } from "./helper.js";\n' });
    expect(await undo({ cwd: root })).toMatchObject({ restored: ['a.ts'], leftAlone: ['helper.ts'] });
  });

  it('reaches earlier runs past a file that stays edited', async () => {
    const root = packageOf({ 'a.ts': ONE, 'b.ts': ONE });
    await bump(root, { paths: ['a.ts'] });
    await bump(root, { paths: ['b.ts'] });
    writeFiles(root, { 'b.ts': '// mine\n' });
    expect(await undo({ cwd: root })).toMatchObject({ restored: [], leftAlone: ['b.ts'] });
    expect(await undo({ cwd: root })).toMatchObject({ restored: ['a.ts'] });
  });

  it.each([
    ['damaged', '{"version": 1, "fil', /1\.json is damaged/],
    ['newer', '{"version": 2}', /version 2.*Upgrade/],
    [
      'leading outside',
      '{"version": 1, "files": [{"path": "../x.ts", "afterHash": "", "wasDirty": false}]}',
      /damaged/,
    ],
  ])('and writing both refuse a journal that is %s, and keep it', async (_, text, message) => {
    const root = packageOf({ 'a.ts': ONE, [`${LOCAL}/journal/1.json`]: text });
    await expect(undo({ cwd: root })).rejects.toThrow(message);
    await expect(bump(root)).rejects.toThrow(message);
    expect([read(root, 'a.ts'), read(root, `${LOCAL}/journal/1.json`)]).toEqual([ONE, text]);
  });

  it('restores nothing from a damaged backup', async () => {
    const root = packageOf({ 'a.ts': ONE, 'b.ts': ONE });
    await bump(root);
    fs.truncateSync(`${root}/${LOCAL}/journal/1.backup`, ONE.length + 3);
    await expect(undo({ cwd: root })).rejects.toThrow(/1\.backup is damaged/);
    expect([read(root, 'a.ts'), read(root, 'b.ts')]).toEqual([TWO, TWO]);
  });
});

describe('the lock', () => {
  const lockOf = (pid: number) => ({ [`${LOCAL}/${pid}@${encodeURIComponent(os.hostname())}.lock`]: '' });

  it('keeps out a second writer, but not a preview', async () => {
    const root = packageOf({ 'a.ts': ONE, ...lockOf(process.ppid) });
    await expect(bump(root)).rejects.toThrow(`Another run (process ${process.ppid})`);
    expect((await bump(root, { write: false })).statuses).toEqual({ 1: 'proposed' });
  });

  it('holds within one process, and is released after an error', async () => {
    const root = packageOf({ 'a.ts': ONE });
    await expect(withLock(root, () => bump(root))).rejects.toThrow('Another run');
    expect((await bump(root)).files).toEqual(['a.ts']);
  });

  it('keeps out another thread of the same process', async () => {
    const root = packageOf({ 'a.ts': ONE });
    const script = `require(${JSON.stringify(`${REPOSITORY}/dist/src/store/lock.js`)}).withLock(${JSON.stringify(root)}, () => {})`;
    const inThread = () => once(new Worker(script, { eval: true }), 'exit');
    await withLock(root, async () => {
      await expect(inThread()).rejects.toThrow('Another run');
      await expect(bump(root)).rejects.toThrow('Another run');
    });
    expect(await inThread()).toEqual([0]);
  });

  it('is taken over from an earlier process with the same number', async () => {
    const root = packageOf({ 'a.ts': ONE, ...lockOf(process.pid) });
    fs.utimesSync(`${root}/${Object.keys(lockOf(process.pid))[0]}`, 1, 1);
    expect((await bump(root)).files).toEqual(['a.ts']);
  });

  it('is taken over from a process that has died', async () => {
    const root = packageOf({ 'a.ts': ONE, ...lockOf(spawnSync('git', ['--version']).pid) });
    await bump(root);
    expect(fs.readdirSync(`${root}/${LOCAL}`)).toEqual(['.gitignore', 'journal']);
  });
});

it.each(['EPERM', 'EBUSY'])('a rename that fails with %s for a moment is tried again', async (code) => {
  const root = packageOf({ 'a.ts': ONE });
  const busy = () => {
    throw Object.assign(new Error(code), { code, syscall: 'rename' });
  };
  const spy = vi.spyOn(fs, 'renameSync').mockImplementationOnce(busy).mockImplementationOnce(busy);
  await bump(root).finally(() => spy.mockRestore());
  expect(read(root, 'a.ts')).toBe(TWO);
});

it("a hook's git variables do not hide what is ignored or uncommitted", async () => {
  const root = packageOf({
    '.gitignore': 'local.ts',
    'pkg/package.json': {},
    'pkg/tsconfig.json': {},
    'pkg/a.ts': ONE,
    'pkg/local.ts': ONE,
  });
  commitAll(root);
  vi.stubEnv('GIT_DIR', `${root}/.git`).stubEnv('GIT_INDEX_FILE', '.git/index');
  expect((await bump(`${root}/pkg`).finally(() => vi.unstubAllEnvs())).files).toEqual(['a.ts']);
});

describe('uncommitted changes', () => {
  function repository() {
    const root = packageOf({ 'src/a b.ts': ONE, 'src/é.ts': ONE, 'other.ts': 'export {};\n' });
    commitAll(root);
    return root;
  }

  it.each(['src/a b.ts', 'src/é.ts', 'src/untracked.ts'])('in %s stop the whole write', async (file) => {
    const root = repository();
    writeFiles(root, { [file]: `${ONE}// mine\n` });
    const before = contentsOf(root);
    await expect(bump(root)).rejects.toThrow(
      `uncommitted changes in ${file}. Commit or stash them, or pass --allow-dirty`,
    );
    expect(contentsOf(root)).toEqual(before);
  });

  it('stop a review before it begins', async () => {
    const root = repository();
    writeFiles(root, { 'src/é.ts': `${ONE}// mine\n` });
    await expect(bump(root, { decider: meanwhile(() => expect.unreachable()) })).rejects.toThrow(
      'uncommitted',
    );
  });

  it('do not count in other files, or when the tool made them', async () => {
    const root = repository();
    writeFiles(root, { 'other.ts': '// mine\n' });
    await bump(root);
    await bump(`${root}/src`);
    expect(read(root, 'src/é.ts')).toContain('3');
    const status = spawnSync('git', ['status', '--porcelain'], { cwd: root, encoding: 'utf8' });
    expect(status.stdout).not.toContain('.throws-migrate');
  });

  it("stay the user's after --allow-dirty", async () => {
    const root = repository();
    writeFiles(root, { 'src/é.ts': `${ONE}// mine\n` });
    await bump(root, { allowDirty: true });
    await expect(bump(root)).rejects.toThrow('uncommitted changes in src/é.ts.');
  });

  it('are seen inside a nested repository', async () => {
    const root = repository();
    commitAll(`${root}/src`);
    writeFiles(root, { 'src/é.ts': `${ONE}// mine\n` });
    await expect(bump(root)).rejects.toThrow('uncommitted changes in src/é.ts.');
  });
});
