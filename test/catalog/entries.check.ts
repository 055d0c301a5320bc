// Checks that each name in the catalog is one that its package declares.

import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { patternOf, tableOf } from '../../src/knowledge/catalog/package-table.js';
import type { CatalogPackage } from '../../src/knowledge/catalog/package.js';
import { HOSTS, PACKAGES } from '../../src/knowledge/catalog/packages.js';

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
  // Two are inherited from Node's emitter, and the others are chalk 4's and execa 9's.
  const words = new Set([
    'emit',
    'once',
    'Instance',
    'keyword',
    'bgKeyword',
    'execaCommand',
    'execaCommandSync',
  ]);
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
