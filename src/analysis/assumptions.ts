// Facts about the whole project on which an answer may rest, with no name to link the two. A cache must watch them.

import { ts } from 'ts-morph';
import { memoize, memoizeWeakly } from '../maps.js';
import type { Snapshot } from '../project/snapshot.js';
import { importsIn } from '../syntax/internals.js';
import type { Lookup } from './lookup/lookup.js';
import { isTypedAsLookalike } from './lookup/substitutes.js';
import { accessedName, assignmentTo, declaredName, isAccess, outermost, walk } from '../syntax/nodes.js';
import { objectFactsOf, placeKeyOf, placesRunUnnamed } from './object-facts.js';

export interface Assumptions {
  /** Whether the project uses each word that a rule has asked about, such as `$derived`. It grows as rules ask. */
  words: Readonly<Record<string, boolean>>;
  /** The names whose calls the findings have sought in the whole project. It grows as they seek. */
  sought: Readonly<Record<string, true>>;
  /** The packages that tests import, and those that other code does. */
  packages: string;
  /** Which classes stand in for which, and what is assigned on the objects of packages. */
  relations: string;
  /** What the points-to graph says of each place. */
  objects: Record<string, string>;
  /** The edits have changed that for other places too, or have reached code that runs where it is not named. */
  areObjectsAffected?: boolean;
}

/** The assumptions of an earlier run, and all the code, old or new, that the edits since can have affected. */
export interface Edits {
  earlier: Assumptions;
  affected: readonly ts.Node[];
}

/** Given edits, it asks about the same words as then, and spares the checker where it can. */
export function assumptionsOf(
  lookup: Lookup,
  { sources }: Snapshot,
  sought: Record<string, true>,
  edits?: Edits,
): Assumptions {
  const { index } = lookup;
  Object.keys(edits?.earlier.words ?? {}).forEach(index.mentions);
  const graph = lookup.objects.graph(false);
  const objects = objectsOf(graph);
  const edited = new Set(edits?.affected.map(placeKeyOf));
  const differs = (key: string): boolean => !edited.has(key) && objects[key] !== edits!.earlier.objects[key];
  const areObjectsAffected =
    !!edits &&
    edited.size > 0 &&
    (Object.keys({ ...objects, ...edits.earlier.objects }).some(differs) ||
      [...placesRunUnnamed(graph)].some((key) => edited.has(key)));
  return {
    objects,
    areObjectsAffected,
    words: index.wordsAsked,
    sought: Object.assign(sought, edits?.earlier.sought),
    packages: packagesOf(lookup)(sources),
    relations:
      edits && !edits.affected.some((node) => mayMakeRelations(lookup, node))
        ? edits.earlier.relations
        : relationsIn(lookup),
  };
}

// ESLint asks once for each file, so what takes a walk over the whole project is kept.
const objectsOf = memoizeWeakly(objectFactsOf);
const packagesOf = memoizeWeakly(({ doubles }: Lookup) =>
  memoize((sources: Snapshot['sources']): string => {
    const packages = sources
      .flatMap(importsIn)
      .filter(({ text }) => !text.startsWith('.'))
      .map((specifier) => `${specifier.text} ${doubles.isInTest(specifier)}`);
    return [...new Set(packages)].sort().join();
  }),
);

export function stillHold(earlier: Assumptions, now: Assumptions): boolean {
  return (
    !now.areObjectsAffected &&
    earlier.packages === now.packages &&
    earlier.relations === now.relations &&
    Object.entries(earlier.words).every(([word, isUsed]) => now.words[word] === isUsed)
  );
}

/** A search finds calls by their names, and by the names that imports give. */
export function mayChangeSearches({ earlier, affected }: Edits): boolean {
  const isSought = (word: string): boolean =>
    Object.hasOwn(earlier.sought, word) || /^(?:import|require)$/.test(word);
  return affected.some(
    (node) =>
      ts.isImportSpecifier(node) ||
      node
        .getText()
        .match(/[\p{ID_Continue}$#]+/gu)
        ?.some(isSought),
  );
}

function relationsIn({ hierarchy, provenances }: Lookup): string {
  const nameOf = (node: ts.Node): string => declaredName(node) ?? '';
  const substitutes = [...hierarchy.allSubstitutes()].map(([base, subtypes]) =>
    [base, ...subtypes].map(nameOf),
  );
  return JSON.stringify([substitutes, [...provenances.assigned()]]);
}

/** `use(new Memory())`, `(memory: Memory) => use(memory)`, `class extends Base {}`, `client.hook = …` and `Object.assign(client, …)` */
function mayMakeRelations(lookup: Lookup, root: ts.Node): boolean {
  let found = false;
  walk(root, (node) => {
    found ||=
      (ts.isNewExpression(node) && !ts.isThrowStatement(outermost(node).parent)) ||
      ts.isClassLike(node) ||
      (isAccess(node) && (!!assignmentTo(node) || accessedName(node) === 'assign')) ||
      isTypedAsLookalike(lookup, node);
  });
  return found;
}
