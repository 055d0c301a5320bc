import fs from 'node:fs';
import path from 'node:path';
import { ancestors } from './paths.js';

/** Where throws-migrate is installed. Its package.json lies further up from the build than from the source. */
export function installFolder(): string {
  return ancestors(__dirname).find((folder) => fs.existsSync(path.join(folder, 'package.json'))) ?? __dirname;
}

export function packageVersion(): string {
  const manifest = fs.readFileSync(path.join(installFolder(), 'package.json'), 'utf8');
  return (JSON.parse(manifest) as { version: string }).version;
}
