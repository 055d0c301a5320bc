import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { analyze } from '../../src/index.js';
import { REPOSITORY, scratchFolder } from '../support/project.js';

const NAMES = ['ant', 'bee', 'cat', 'doe', 'eel', 'fox'];

test('the command, which reads packages in a second thread, says what the API says without one', async () => {
  const cwd = scratchFolder({
    'package.json': {},
    ...Object.fromEntries(
      NAMES.flatMap((name) => [
        [`node_modules/${name}/package.json`, { name, version: '1.0.0' }],
        [
          `node_modules/${name}/index.js`,
          `exports.run = (text, strict) => { if (strict && text) throw new RangeError('Invalid ${name}'); };`,
        ],
        [
          `${name}.js`,
          `const { run } = require('${name}');\nexports.strict = (text) => { run(text, true); };\nexports.lax = (text) => { run(text); };\n`,
        ],
      ]),
    ),
  });
  const command = [`${REPOSITORY}/bin/throws-migrate.js`, 'analyze', '--no-cache', '--format', 'json'];
  const { functions } = JSON.parse(execFileSync(process.execPath, command, { cwd, encoding: 'utf8' }));
  expect(functions.flatMap(({ causes }) => causes.flatMap(({ reasons }) => reasons))).toEqual(
    NAMES.map((name) => `Invalid ${name}`),
  );
  expect(functions).toEqual((await analyze({ cwd, cache: false })).functions);
});
