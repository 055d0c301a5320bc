import { spawnSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { ACCESSORS, BROWSER_ACCESSORS } from '../../../src/knowledge/builtins/accessors.js';
import { BUILTINS } from '../../../src/knowledge/builtins/table.js';
import { spelled } from '../../support/failures.js';
import { scratchFolder } from '../../support/project.js';
import { RESPONSE } from './calls.js';

/** Each runs in a process of its own, since some would end or upset this one. */
const PROVOCATIONS: Record<string, string[]> = {
  'set URL#href': ["new URL('file:///a').href = 'nonsense'"],
  'set Array#length': ['[].length = -1'],
  'set process.exitCode': ['process.exitCode = 1.5', "process.exitCode = 'x'"],
  'set http.ServerResponse#statusMessage': [`Object.assign(${RESPONSE}, { statusMessage: '\\n' }).end()`],
  'set http.ServerResponse#statusCode': [`Object.assign(${RESPONSE}, { statusCode: 1 }).end()`],
  'process.exit': ['process.exit(1.5)', "process.exit('x')"],
  'process.cwd': [
    "process.chdir(fs.mkdtempSync('gone')); fs.rmdirSync(fs.realpathSync.native('.')); process.cwd()",
  ],
};

it('every accessor that Node has is provoked', () => {
  const keys = Object.keys(ACCESSORS).filter((key) => !(key in BROWSER_ACCESSORS));
  expect(keys.filter((key) => !(key in PROVOCATIONS))).toEqual([]);
});

it.for(Object.entries(PROVOCATIONS))('%s fails in each way that it lists', ([key, statements]) => {
  const throws = spelled((ACCESSORS[key] ?? BUILTINS[key]).throws);
  const attempts = statements.map(
    (each) => `try { ${each} } catch (e) { console.log(e.name + ':' + e.code) }`,
  );
  const { stdout } = spawnSync(process.execPath, ['-e', attempts.join('\n')], {
    cwd: scratchFolder(),
    encoding: 'utf8',
  });
  const seen = stdout.trim().split('\n');
  expect(seen.map((failure) => (throws.includes(failure) ? failure : failure.split(':')[0]))).toEqual(throws);
});
