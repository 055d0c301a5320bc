// Node's `process`, `os` and child processes.

import type { Entry, Table } from '../../entry.js';
import { misuse, rarely, surroundings } from '../../failure.js';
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
} from '../../shorthand.js';

/** It must be an integer, or the text of one. */
export const EXIT_CODE: Entry = {
  ...throws(
    misuse('RangeError', 'the exit code is not an integer'),
    misuse('TypeError', 'the exit code is not an integer'),
  ),
  ...unlessConstant([0], (code) => demand(Number.isInteger(code ?? 0))),
  safeFor: { index: 0, types: ['integer', 'nullish', 'size'] },
  throwsByType: { index: 0, errors: { number: [misuse('RangeError', 'the exit code is not an integer')] } },
};

export const PROCESSES: Table = merge(
  members('process.', {
    [`cpuUsage emitWarning getegid geteuid getgid getuid hrtime hrtime.bigint memoryUsage resourceUsage uptime`]:
      SAFE,
    nextTick: runsLater('0'),
    exit: EXIT_CODE,
    cwd: {
      ...STRING,
      ...throws(rarely(surroundings('Error:ENOENT', 'the working directory has been removed'))),
    },
    chdir: throws(
      surroundings('Error:ENOENT', 'the folder does not exist'),
      surroundings('Error', 'the folder cannot be entered'),
    ),
    kill: throws(
      surroundings('Error:ESRCH', 'the process is gone'),
      surroundings('Error', 'the process may not be signalled'),
    ),
    loadEnvFile: throws(
      surroundings('Error:ENOENT', 'the file does not exist'),
      surroundings('Error', 'the file cannot be read'),
    ),
    'stdout.write stderr.write': runsLater('last'),
  }),
  members('os.', {
    'availableParallelism cpus freemem loadavg totalmem uptime': SAFE,
    'arch endianness machine platform release tmpdir type version': STRING,
    'getPriority homedir hostname networkInterfaces setPriority userInfo': throws(
      rarely(surroundings('Error', 'the system refuses the request')),
    ),
  }),
  members('child_process.', {
    execSync: throws(surroundings('Error', 'the command fails')),
    execFileSync: throws(
      surroundings('Error:ENOENT', 'the program is not found'),
      surroundings('Error', 'the command fails'),
    ),
    // It returns a failure to start, but throws for a NUL in an argument.
    spawnSync: throws(misuse('TypeError', 'an argument or an option is not valid')),
    'fork spawn': {
      ...throws(misuse('Error', 'an argument or an option is not valid')),
      instance: 'child_process.ChildProcess',
    },
    'exec execFile': {
      ...throws(misuse('Error', 'an argument or an option is not valid')),
      ...reports(
        surroundings('Error:ENOENT', 'the program is not found'),
        surroundings('Error', 'the command fails'),
      ),
      instance: 'child_process.ChildProcess',
    },
  }),
  members('child_process.ChildProcess#', {
    'ref unref': SAFE,
    kill: throws(rarely(surroundings('Error', 'the process may not be signalled'))),
  }),
  members('tty.', { isatty: SAFE }),
);
