import { execSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { printTally } from './project.mjs';
import { compareWithRun } from './runtime.mjs';

/** Packages that have dependencies and ship their tests. `needs` is what the tests import. */
const PACKAGES = {
  'avvio@9.1.0': { needs: ['tap@16.3.10'] },
  'find-my-way@9.3.0': { needs: ['proxyquire@2.1.3', 'rfdc@1.4.1'] },
  'fast-json-stringify@6.0.1': { needs: ['is-my-json-valid@2.20.6', '@sinclair/typebox@0.32.35'] },
};
const TSCONFIG = {
  compilerOptions: { allowJs: true, module: 'nodenext', target: 'es2022', types: ['node'] },
  include: ['*.js', 'lib', 'test'],
};

function unpack(name, { needs }) {
  const folder = path.join(os.tmpdir(), 'throws-migrate-published', name);
  const run = (command) => execSync(command, { cwd: folder, stdio: ['ignore', 'pipe', 2], encoding: 'utf8' });
  if (fs.existsSync(path.join(folder, 'tsconfig.json'))) return folder;
  fs.mkdirSync(folder, { recursive: true });
  run(`tar --strip-components 1 -xzf ${run(`npm pack --silent ${name}`).trim()}`);
  run('npm pkg delete devDependencies');
  run(`npm install --ignore-scripts --no-audit --no-fund @types/node@20 ${needs.join(' ')}`);
  fs.writeFileSync(path.join(folder, 'tsconfig.json'), JSON.stringify(TSCONFIG));
  return folder;
}

/** The run-time measure, on packages as they are published. They and their records are kept for the next run. */
export function compareWithPublished(only) {
  const verdicts = [];
  for (const [name, setting] of Object.entries(PACKAGES)) {
    if (only.length > 0 && !only.includes(name.split('@')[0])) continue;
    console.log(`\n${name}`);
    const folder = unpack(name, setting);
    // One file listens on every interface, and one needs webpack.
    const files = 'find test -name "*.test.js" ! -name server.test.js ! -name webpack.test.js';
    const test = `for file in $(${files}); do node "$file" > /dev/null 2>&1 || echo "$file failed"; done`;
    verdicts.push(...compareWithRun(folder, { test, log: path.join(folder, 'escapes.log') }));
  }
  console.log(`\nAll ${verdicts.length} pairs`);
  printTally(verdicts);
}
