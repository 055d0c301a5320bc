// Migrates a scratch copy of docs/example and shows the diff. Arguments replace `--write`: try `-- --interactive`.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const example = fileURLToPath(new URL('example', import.meta.url));
const cli = fileURLToPath(new URL('../bin/throws-migrate.js', import.meta.url));
const flags = process.argv.length > 2 ? process.argv.slice(2) : ['--write'];

const scratch = mkdtempSync(path.join(os.tmpdir(), 'throws-migrate-demo-'));
const [before, after] = ['before', 'after'].map((name) => path.join(scratch, name));
for (const copy of [before, after]) cpSync(example, copy, { recursive: true });

console.log(`$ throws-migrate ${flags.join(' ')}\n`);
const { status } = spawnSync(process.execPath, [cli, ...flags], { cwd: after, stdio: 'inherit' });

if (status === 0) {
  console.log();
  const diff = ['--no-pager', 'diff', '--no-index', '--no-prefix', 'before/src', 'after/src'];
  const { error } = spawnSync('git', diff, { cwd: scratch, stdio: 'inherit' });
  if (error) console.error(`Showing the diff needs git: ${error.message}`);
  console.log(`\nThe migrated copy is in ${after}`);
}
process.exitCode = status ?? 1;
