import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { REPOSITORY } from './project.js';

/**
 * Installs what `npm pack` would publish into a folder, without the registry. Only the declared dependencies are
 * linked beside it, so an import of any other package fails as it would for a user.
 */
export function installPackage(folder: string): void {
  const modules = path.join(folder, 'node_modules');
  for (const file of packedFiles()) {
    fs.cpSync(path.join(REPOSITORY, file), path.join(modules, 'throws-migrate', file));
  }
  const { dependencies } = JSON.parse(fs.readFileSync(`${REPOSITORY}/package.json`, 'utf8'));
  for (const name of Object.keys(dependencies)) {
    fs.mkdirSync(path.dirname(path.join(modules, name)), { recursive: true });
    fs.symlinkSync(path.join(REPOSITORY, 'node_modules', name), path.join(modules, name), 'junction');
  }
}

let packed: string[] | undefined;

function packedFiles(): string[] {
  // npm 10 runs `prepare` even when told not to, and would print it into the JSON.
  const quietly = ['--ignore-scripts', '--foreground-scripts=false'];
  const list = () =>
    execFileSync('npm', ['pack', '--dry-run', '--json', ...quietly], {
      cwd: REPOSITORY,
      encoding: 'utf8',
    });
  return (packed ??= (JSON.parse(list())[0].files as { path: string }[]).map((file) => file.path));
}
