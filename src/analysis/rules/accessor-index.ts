// The project's accessors by name, for code that reaches them without naming one.

import { ts } from 'ts-morph';
import { groupBy, memoize, once } from '../../maps.js';
import { ownNodes } from '../../syntax/function-shape.js';
import type { Lookup } from '../lookup/lookup.js';
import { isAccessorSite, siteName } from '../lookup/sites.js';

type Sites = ReadonlyMap<string, readonly ts.Node[]>;

class AccessorIndex {
  constructor(private readonly lookup: Lookup) {}

  named(kind: 'get' | 'set', names: readonly string[] | undefined): Sites {
    const all = this.all(kind);
    return names ? new Map(names.filter((name) => all.has(name)).map((name) => [name, all.get(name)!])) : all;
  }

  readonly ownGetters = once((): Sites => {
    const sites = [...this.all('get').values()].flat().filter((site) => !ts.isClassLike(site.parent));
    return groupBy(sites, (site) => siteName(site)!);
  });

  /** Every setter, but only the getters that throw by themselves: untyped code reads by key far more than it writes. */
  suspectsAmong(sites: Sites): ts.Node[] {
    return [...sites.values()].flat().filter(this.isSuspect);
  }

  private readonly isSuspect = memoize((site: ts.Node): boolean => {
    if (!ts.isGetAccessor(site)) return ts.isSetAccessor(site);
    // An abstract getter only throws, and its overrides are what runs.
    const isStub =
      site.body?.statements.every(ts.isThrowStatement) && this.lookup.dispatch.accessorsOf(site).length > 1;
    return !isStub && ownNodes(site, ts.isThrowStatement).length > 0;
  });

  private readonly all = memoize((kind: 'get' | 'set'): Sites => {
    const { index } = this.lookup;
    const names = index.accessorNames(kind);
    const isOfKind = (site: ts.Node): boolean =>
      isAccessorSite(site) && !(kind === 'get' ? ts.isSetAccessor(site) : ts.isGetAccessor(site));
    return new Map([...names].map((name) => [name, index.membersNamed(name).filter(isOfKind)]));
  });
}

const indexes = new WeakMap<Lookup, AccessorIndex>();

export function accessorIndex(lookup: Lookup): AccessorIndex {
  let index = indexes.get(lookup);
  if (!index) indexes.set(lookup, (index = new AccessorIndex(lookup)));
  return index;
}
