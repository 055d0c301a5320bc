import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { SCHEMA_REFERENCE } from '../../src/config/load.js';
import { installPackage } from '../support/installed.js';
import { REPOSITORY, scratchFolder, type Files } from '../support/project.js';

function userProject(files: Files) {
  const cwd = scratchFolder({ 'package.json': {}, ...files });
  installPackage(cwd);
  const node = (...words: string[]) => {
    const { status, stdout, stderr } = spawnSync(process.execPath, words, { cwd, encoding: 'utf8' });
    expect(status, stdout + stderr).toBe(0);
    return stdout;
  };
  return { cwd, node };
}

const FAIL = 'export function fail() {\n  throw new RangeError();\n}\n';

test('the command tags the project that it is installed in', () => {
  const { cwd, node } = userProject({ 'a.js': FAIL });
  node('node_modules/throws-migrate/bin/throws-migrate.js', '--write');
  expect(fs.readFileSync(`${cwd}/a.js`, 'utf8')).toContain('@throws {RangeError}');
  expect(fs.existsSync(`${cwd}/${SCHEMA_REFERENCE}`)).toBe(true);
});

test('the API and its types work from ESM and CommonJS', () => {
  const consumer = `import { analyze, type Options } from 'throws-migrate';

// @ts-expect-error The types are not any.
export const wrong: Partial<Options> = { awaitScope: 'some' };
analyze({ paths: ['a.js'] }).then(({ functions }) => console.log(functions[0].throws.join()));
`;
  const compilerOptions = {
    module: 'nodenext',
    strict: true,
    types: [],
    lib: ['es2022', 'dom'],
    outDir: 'out',
  };
  const { node } = userProject({
    'a.js': FAIL,
    'use/tsconfig.json': { compilerOptions },
    'use/esm.mts': consumer,
    'use/cjs.cts': consumer,
  });
  node(`${REPOSITORY}/node_modules/typescript/bin/tsc`, '--project', 'use');
  expect([node('use/out/esm.mjs'), node('use/out/cjs.cjs')]).toEqual(['RangeError\n', 'RangeError\n']);
});

test('the released paths still resolve, beside the plugin', () => {
  const paths = [
    'schema.json',
    'package.json',
    'dist/transforms/add-throws',
    'dist/transforms/add-throws.js',
    'eslint',
  ];
  const { node } = userProject({
    'use.cjs': `for (const path of ${JSON.stringify(paths)}) require('throws-migrate/' + path);
      import('throws-migrate/eslint').then(({ default: plugin }) => console.log(plugin.configs.recommended.name));`,
  });
  expect(node('use.cjs')).toBe('throws-migrate/recommended\n');
});
