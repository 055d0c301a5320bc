// Keeps dispatch linear where many classes share a member name.

import { ts } from 'ts-morph';

const isInClass = (site: ts.Node): boolean => ts.isParameter(site) || ts.isClassLike(site.parent);

/** Sites of one name. Thousands of classes may share a name, so theirs are fetched only by request. */
export class SiteGroup {
  private readonly positions: ReadonlyMap<ts.Node, number>;
  private readonly outsideClasses: readonly ts.Node[];

  constructor(readonly all: readonly ts.Node[]) {
    this.positions = new Map(all.map((site, position) => [site, position]));
    this.outsideClasses = all.filter((site) => !isInClass(site));
  }

  /** The sites outside class bodies, and those of `relatives` that are in the group, in source order. */
  near(relatives: readonly ts.Node[]): ts.Node[] {
    const members = new Set(relatives.filter((site) => this.positions.has(site) && isInClass(site)));
    const positionOf = (site: ts.Node): number => this.positions.get(site)!;
    return [...this.outsideClasses, ...members].sort((a, b) => positionOf(a) - positionOf(b));
  }
}
