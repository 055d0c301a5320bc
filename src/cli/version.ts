import { readFileSync } from 'node:fs';
import path from 'node:path';
import { isFile } from '../files/disk.js';
import { ancestors } from '../files/paths.js';

/** From the nearest package.json, which lies further up from the build than from the source. */
export function packageVersion(): string {
  const manifests = ancestors(__dirname).map((folder) => path.join(folder, 'package.json'));
  return (JSON.parse(readFileSync(manifests.find(isFile) ?? '', 'utf8')) as { version: string }).version;
}
