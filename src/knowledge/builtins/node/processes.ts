// Node's `process`, `os` and child processes.

import type { Entry, Table } from '../../entry.js';
import {
  SAFE,
  STRING,
  demand,
  members,
  merge,
  reports,
  runsLater,
  throws,
  unlessConstant,
  withCodes,
} from '../../shorthand.js';

/** It must be an integer, or the text of one. */
export const EXIT_CODE: Entry = {
  ...throws('RangeError', 'TypeError'),
  ...unlessConstant([0], (code) => demand(Number.isInteger(code ?? 0))),
  safeFor: { index: 0, types: ['integer', 'nullish', 'size'] },
  throwsByType: { index: 0, errors: { number: ['RangeError'] } },
};

export const PROCESSES: Table = merge(
  members('process.', {
    [`cpuUsage emitWarning getegid geteuid getgid getuid hrtime hrtime.bigint memoryUsage resourceUsage uptime`]:
      SAFE,
    nextTick: runsLater('0'),
    exit: EXIT_CODE,
    // The folder may have been removed.
    cwd: { ...STRING, ...throws('Error:ENOENT') },
    chdir: throws(...withCodes('Error', 'ENOENT')),
    kill: throws(...withCodes('Error', 'ESRCH')),
    loadEnvFile: throws(...withCodes('Error', 'ENOENT')),
    'stdout.write stderr.write': runsLater('last'),
  }),
  members('os.', {
    'availableParallelism cpus freemem loadavg totalmem uptime': SAFE,
    'arch endianness machine platform release tmpdir type version': STRING,
    'getPriority homedir hostname networkInterfaces setPriority userInfo': throws('Error'),
  }),
  members('child_process.', {
    execSync: throws('Error'),
    execFileSync: throws(...withCodes('Error', 'ENOENT')),
    // It returns a failure to start, but throws for a NUL in an argument.
    spawnSync: throws('TypeError'),
    'fork spawn': { ...throws('Error'), instance: 'child_process.ChildProcess' },
    'exec execFile': {
      ...throws('Error'),
      ...reports(...withCodes('Error', 'ENOENT')),
      instance: 'child_process.ChildProcess',
    },
  }),
  members('child_process.ChildProcess#', { 'ref unref': SAFE, kill: throws('Error') }),
  members('tty.', { isatty: SAFE }),
);
