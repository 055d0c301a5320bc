// Whether a package can make an object anything but plain. Its declarations never say, so its text is searched.

import { isBuiltin } from 'node:module';
import type { ShippedFiles } from './files.js';

/** Past these, the answer is that it can. */
const MAX_FILES = 400;
const MAX_SIZE = 6_000_000;

const SIGNS = {
  proxies: /\bnew Proxy\s*\(|\bProxy\.revocable\b/,
  /** It has frozen objects of its own. */
  freezesOwn: /\bObject\.(?:freeze|seal|preventExtensions)\b/,
  /** It may freeze what it is given. */
  freezesGiven:
    /\bObject\.(?:freeze|seal|preventExtensions)\b(?!\(\s*(?:\/\*.*?\*\/\s*)?(?:[{[/]|new\b|Object\.))/,
};
export type PackageAbility = keyof typeof SIGNS;
export const ALL_ABILITIES = Object.keys(SIGNS) as PackageAbility[];

const IMPORT = /(?:\b(require)\(|\bimport\(?|\bfrom)\s*["']([^"'\n]+)["']/g;

/** Reads an entry and all that it imports. */
export function abilitiesOf(files: ShippedFiles, entry: string): PackageAbility[] {
  const found = new Set<PackageAbility>();
  const pending = new Set([entry]);
  let size = 0;
  for (const file of pending) {
    const text = files.textOf(file);
    if (text === undefined || pending.size > MAX_FILES || (size += text.length) > MAX_SIZE)
      return ALL_ABILITIES;
    for (const ability of ALL_ABILITIES) if (SIGNS[ability].test(text)) found.add(ability);
    for (const [, required, specifier] of text.matchAll(IMPORT)) {
      const next = isBuiltin(specifier!)
        ? undefined
        : files.resolve(specifier!, file, required ? 'require' : 'import');
      if (next !== undefined && !next.endsWith('.json')) pending.add(next);
    }
  }
  return [...found];
}
