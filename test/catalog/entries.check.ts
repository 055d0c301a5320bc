// Checks the entries that are too many to prove one by one.

import fs from 'node:fs';
import path from 'node:path';
import * as dateFns from 'date-fns';
import lodash from 'lodash';
import { expect, test } from 'vitest';
import { patternOf, tableOf } from '../../src/knowledge/catalog/package-table.js';
import type { CatalogPackage } from '../../src/knowledge/catalog/package.js';
import { HOSTS, PACKAGES } from '../../src/knowledge/catalog/packages.js';
import { DATE_FNS } from '../../src/knowledge/catalog/packages/date-fns.js';
import { LODASH } from '../../src/knowledge/catalog/packages/lodash.js';

const MODULES = path.join(import.meta.dirname, 'node_modules');
const installed = fs
  .readdirSync(MODULES)
  .flatMap((name) =>
    name.startsWith('@') ? fs.readdirSync(path.join(MODULES, name)).map((each) => `${name}/${each}`) : name,
  );

/** The words in the type declarations of a file's packages. */
function wordsOf({ versions, generated }: CatalogPackage): Set<string> {
  const patterns = Object.keys(versions).flatMap((name) => [patternOf(name), patternOf(`@types/${name}`)]);
  const folders = installed.filter(
    (name) => name === generated?.folder || patterns.some((each) => each.test(name)),
  );
  // Two are inherited from Node's emitter, and the others are chalk 4's.
  const words = new Set(['emit', 'once', 'Instance', 'keyword', 'bgKeyword']);
  for (const folder of folders.map((name) => path.join(MODULES, name)))
    for (const file of fs
      .readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .filter((name) => /\.d\.m?ts$/.test(name)))
      for (const [word] of fs.readFileSync(path.join(folder, file), 'utf8').matchAll(/[\w$]+/g))
        words.add(word);
  return words;
}

test.for(
  PACKAGES.filter((source) => !HOSTS.includes(source)).map(
    (source) => [Object.keys(source.versions)[0], source] as const,
  ),
)('each member that the entries of %s name is declared', ([, source]) => {
  const words = wordsOf(source);
  const names = Object.keys(tableOf(source).entries).map((key) => key.split(/[.#:]/).at(-1)!);
  expect(names.filter((name) => !/^default$|^\d$|\*/.test(name) && !words.has(name))).toEqual([]);
});

/** The functions that throw on some pair of these values, although their entries say that they cannot. */
function surprisesIn(
  source: CatalogPackage,
  exports: object,
  valuesFor: (name: string) => unknown[],
): string[] {
  const table = tableOf(source);
  return Object.entries(exports).flatMap(([name, exported]) => {
    const entry = table.entries[name] ?? table.matching(name);
    if (
      typeof exported !== 'function' ||
      !entry ||
      entry.throws ||
      entry.callbacks ||
      entry.returns?.includes('0')
    )
      return [];
    const values = valuesFor(name);
    try {
      for (const first of values) for (const second of values) exported(first, second);
      return [];
    } catch (error) {
      return [`${name}: ${error}`];
    }
  });
}

test('date-fns fails on invalid dates only where it says so', () => {
  const dates = [new Date(NaN), new Date(0), NaN, -1, 'nonsense'];
  const intervals = dates.slice(0, 3).flatMap((start) => dates.slice(0, 3).map((end) => ({ start, end })));
  function valuesFor(name: string): unknown[] {
    if (/Interval|^interval|^clamp$/.test(name)) return intervals;
    if (name === 'transpose') return dates.slice(0, 2);
    if (/^(max|min|closest.*)$/.test(name)) return [[], dates];
    return name.startsWith('parse') ? ['', 'nonsense', '2020-13-45'] : dates;
  }
  const functions = Object.entries(dateFns).filter(([name]) => !/^[A-Z]|^setDefaultOptions$/.test(name));
  expect(functions.length).toBeGreaterThan(200);
  expect(surprisesIn(DATE_FNS, Object.fromEntries(functions), valuesFor)).toEqual([]);
});

test('lodash takes any value where it says so', () => {
  const values = () => [undefined, null, NaN, -1, '', '\ud800[', [], [[1]], { a: {} }, new Date(NaN), /a/];
  expect(surprisesIn(LODASH, lodash, (name) => (name === 'reverse' ? [[], null] : values()))).toEqual([]);
});
