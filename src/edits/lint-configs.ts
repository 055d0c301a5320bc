import path from 'node:path';
import { ts } from 'ts-morph';
import { nearestFile, packageScopeOf } from '../project/package-scope.js';
import type { Snapshot } from '../project/snapshot.js';

// Finds the texts of an ESLint config. None is run, since that would run the project's code.

const CONFIG_NAMES = [
  ...['js', 'mjs', 'cjs', 'ts', 'mts', 'cts'].map((extension) => `eslint.config.${extension}`),
  ...['.js', '.cjs', '.json', '.yaml', '.yml', ''].map((extension) => `.eslintrc${extension}`),
];
const MAX_SHARED_FILES = 60;
/** Plugins are not read: they name every rule that they have, whether or not it is on. */
const SHARED =
  /^\.\.?\/|^(?:@[^/]+\/)?(?![^/]*plugin)[^/]*(?:eslint-config|lint-(?:config|rules|preset)|config-eslint)|^@(?!eslint|typescript-eslint)[^/]+\/(?:configs?|eslint|lint)(?:\/|$)/;
const RESOLUTION: ts.CompilerOptions = {
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  allowJs: true,
  resolveJsonModule: true,
  noDtsResolution: true,
};

/** The nearest config file, or else the package.json that may hold one. */
export function lintConfigOf(file: string, snapshot: Snapshot): string {
  return nearestFile(file, CONFIG_NAMES, snapshot) ?? `${packageScopeOf(file, snapshot).folder}/package.json`;
}

/** The config's own text, and then those of the shared configs that it imports or extends, nearest first. */
export function lintConfigTexts(config: string, { files }: Snapshot): string[] {
  const resolve = (specifier: string, from: string): string | undefined => {
    const beside = path.posix.join(path.posix.dirname(from), specifier);
    if (specifier.startsWith('.') && files.fileExists(beside)) return beside;
    return ts.resolveModuleName(specifier, from, RESOLUTION, files).resolvedModule?.resolvedFileName;
  };
  const texts: string[] = [];
  const found = new Set([config]);
  for (const file of found) {
    const whole = files.readFile(file) ?? '';
    const part = file.endsWith('package.json') ? (/"eslintConfig"[^]*/.exec(whole)?.[0] ?? '') : whole;
    const text = part.replace(/^\s*(?:\/\/|#).*/gm, '');
    if (texts.push(text) > MAX_SHARED_FILES) break;
    for (const specifier of specifiersIn(text).filter((each) => SHARED.test(each))) {
      const shared = resolve(specifier, file);
      if (shared) found.add(shared);
    }
  }
  return texts;
}

/** Those named last come first, as they override the others. */
function specifiersIn(text: string): string[] {
  const loads = text.matchAll(/\b(?:from|require(?:\.resolve)?\(|import\()\s*['"]([^'"]+)/g);
  // `extends: ['a', 'b']`, `compat.extends('a')`, or a YAML list
  const lists = text.matchAll(/\bextends['"]?\s*[:(]((?:\s*\n\s*- .*)+|\s*\[[^\]]*|.*)/g);
  const extended = [...lists].flatMap(([, list = '']) => list.match(/[@.\w][\w@./:-]*/g) ?? []);
  return [...[...loads].map(([, specifier = '']) => specifier), ...extended.map(expandShorthand)].reverse();
}

/** `acme` is `eslint-config-acme`, and `@acme` is `@acme/eslint-config`. */
function expandShorthand(name: string): string {
  if (/^\.|:|eslint-config/.test(name)) return name;
  const [, scope, rest] = /^(@[^/]+)(?:\/(.*))?$/.exec(name) ?? [];
  return scope ? `${scope}/eslint-config${rest ? `-${rest}` : ''}` : `eslint-config-${name}`;
}
