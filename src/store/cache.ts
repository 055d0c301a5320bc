import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { hashOf } from '../files/hash.js';
import { isSystemError } from '../files/io-error.js';
import { once } from '../maps.js';

const FORMAT_VERSION = 1;
const DAYS_KEPT = 30;

/** JSON by key. A key must cover all that its value depends on, apart from the code of throws-migrate itself. */
export interface Cache {
  get(key: string): unknown;
  set(key: string, value: unknown): void;
}

/**
 * The cache in a project's node_modules. A project without that folder has none, since creating it would change
 * what other tools do. An entry that is damaged, or cannot be read or written, is simply not there.
 */
export function openCache(root: string): Cache | undefined {
  if (!fs.existsSync(path.join(root, 'node_modules'))) return undefined;
  const folder = path.join(root, 'node_modules/.cache/throws-migrate');
  const fileOf = (key: string): string => path.join(folder, hashOf(key).slice(0, 32));
  const headerOf = (key: string, body: string): string =>
    `${FORMAT_VERSION} ${hashOf(ownCode() + key + body)}`;
  const prune = once(() => removeOldEntries(folder));
  return {
    get: (key) =>
      unlessDiskFails(() => {
        const [header, body = ''] = fs.readFileSync(fileOf(key), 'utf8').split('\n');
        return header === headerOf(key, body) ? JSON.parse(body) : undefined;
      }),
    set: (key, value) =>
      unlessDiskFails(() => {
        const body = JSON.stringify(value);
        // Runs may share the folder, so each entry appears whole or not at all.
        const staged = path.join(folder, randomUUID());
        fs.mkdirSync(folder, { recursive: true });
        fs.writeFileSync(staged, `${headerOf(key, body)}\n${body}`);
        fs.renameSync(staged, fileOf(key));
        prune();
      }),
  };
}

/** Installs from git share a version number, so the code itself says which release this is. */
const ownCode = once((): string => {
  const files = ['../../src', '../../transforms'].flatMap((name) => {
    const folder = path.join(__dirname, name);
    const names = fs.readdirSync(folder, { recursive: true, encoding: 'utf8' });
    return names
      .filter((each) => /(?<!\.d)\.(?:[jt]s|json)$/.test(each))
      .sort()
      .map((each) => path.join(folder, each));
  });
  return hashOf(
    Buffer.concat([...files, require.resolve('ts-morph/package.json')].map((file) => fs.readFileSync(file))),
  );
});

function removeOldEntries(folder: string): void {
  for (const file of fs.readdirSync(folder).map((name) => path.join(folder, name))) {
    if (Date.now() - fs.statSync(file).mtimeMs > DAYS_KEPT * 86_400_000) fs.rmSync(file, { force: true });
  }
}

function unlessDiskFails<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (isSystemError(error)) return undefined;
    throw error;
  }
}
