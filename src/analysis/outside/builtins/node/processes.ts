// Node's `process`, `os` and child processes.

import type { Table } from '../../entry.js';
import { SAFE, STRING, members, merge, throws } from '../../shorthand.js';

export const PROCESSES: Table = merge(
  members('process.', {
    [`cpuUsage emitWarning exit getegid geteuid getgid getuid hrtime hrtime.bigint memoryUsage nextTick
      resourceUsage uptime`]: SAFE,
    cwd: STRING,
    'chdir kill': throws('Error'),
  }),
  members('os.', {
    'availableParallelism cpus freemem loadavg totalmem uptime': SAFE,
    'arch endianness machine platform release tmpdir type version': STRING,
    'getPriority homedir hostname networkInterfaces setPriority userInfo': throws('Error'),
  }),
  members('child_process.', {
    'execFileSync execSync': throws('Error'),
    // It returns a failure to start, but throws for a NUL in an argument.
    spawnSync: throws('TypeError'),
    'fork spawn': { ...throws('Error'), instance: 'child_process.ChildProcess' },
    'exec execFile': { ...throws('Error'), reports: ['Error'], instance: 'child_process.ChildProcess' },
  }),
  members('child_process.ChildProcess#', { 'ref unref': SAFE, kill: throws('Error') }),
);
