// What the points-to graph says of each statement and class member, in brief. An edit far away can change that.

import path from 'node:path';
import { ts } from 'ts-morph';
import { hashOf } from '../files/hash.js';
import { addTo, memoize, memoizeWeakly } from '../maps.js';
import { declaredName, isAccess } from '../syntax/nodes.js';
import type { AbstractObject, Mutation } from './lookup/points-to/heap.js';
import type { PointsTo } from './lookup/points-to/program.js';
import { codeOf, traitsOf } from './lookup/traits.js';

/** The key of what concerns every place that the graph has lost track at. */
const EVERYWHERE = '';

const placeOf = (node: ts.Node): ts.Node =>
  ts.findAncestor(
    node,
    (each) => !each.parent?.parent || (ts.isClassElement(each) && !each.parent.parent.parent),
  )!;

/** It survives edits above and inside the place. */
export function placeKeyOf(node: ts.Node): string {
  return keyOfPlace(placeOf(node));
}

const keyOfPlace = memoizeWeakly((place: ts.Node): string => {
  const name = (each: ts.Node): string => declaredName(each) ?? each.getText().slice(0, 40);
  return place.parent
    ? `${path.basename(place.getSourceFile().fileName)} ${ts.isClassElement(place) ? name(place.parent) : ''} ${name(place)}`
    : '*';
});

/** Unlike `a.name = b`, which names lead to. */
const isUnnamed = (mutation: Mutation): boolean =>
  mutation.kind !== 'write' || mutation.name === undefined || !isAccess(mutation.site);

export function objectFactsOf(graph: PointsTo): Record<string, string> {
  const { lost, objects, sink } = graph.heap;
  const facts = new Map<string, string[]>();
  const sitesOf = (found: readonly { site: ts.Node }[]): string =>
    [...new Set(found.map(({ site }) => placeKeyOf(site)))].sort().join();
  const describe = memoize((object: AbstractObject): string =>
    object.kind === 'function'
      ? ''
      : sitesOf(traitsOf(object).filter(({ name, site }) => site && name !== 'length')),
  );
  for (const [node, set] of graph.sets) {
    const told = set.objects
      .map((each) =>
        each === lost
          ? '?'
          : each.kind === 'function' && isAccess(node)
            ? placeKeyOf(each.node!)
            : describe(each),
      )
      .filter(Boolean);
    if (told.length > 0)
      addTo(facts, placeKeyOf(node), `${told.sort().join()}${Math.min(set.objects.length, 4)}`);
  }
  for (const object of objects) {
    const written = `${object.isLost ? '?' : ''}${sitesOf(object.mutations?.filter(isUnnamed) ?? [])}`;
    if (written) addTo(facts, object.node ? placeKeyOf(object.node) : EVERYWHERE, written);
  }
  const unseen = [
    ...sink.objects.filter(({ origin }) => !origin).map(describe),
    sitesOf(lost.mutations?.filter((each) => isUnnamed(each) && (each.kind !== 'write' || each.key)) ?? []),
  ];
  addTo(facts, EVERYWHERE, [...new Set(unseen)].sort().join());
  return Object.fromEntries(
    [...facts].map(([key, told]) => [key, hashOf(told.sort().join(';')).slice(0, 8)]),
  );
}

/** The places whose code may run where no name leads to it: traps, conversions, and functions that are stored. */
export function placesRunUnnamed(graph: PointsTo): Set<string> {
  const sites = graph.heap.objects.flatMap((object) => {
    const stored =
      object.mutations?.filter(
        (each) =>
          isUnnamed(each) &&
          (each.kind === 'merge' || (each.kind === 'write' && each.values?.objects.some(codeOf))),
      ) ?? [];
    const far = stored
      .map(({ site }) => site)
      .filter((site) => !object.node || placeOf(site) !== placeOf(object.node));
    return [...far, ...traitsOf(object).flatMap(({ runs }) => runs ?? [])];
  });
  return new Set(sites.map(placeKeyOf));
}
