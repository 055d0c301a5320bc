// One package's entries, expanded into a table when a project first calls into it.

import { memoize } from '../../maps.js';
import type { Entry } from '../entry.js';
import { members, merge } from '../shorthand.js';
import type { CatalogPackage } from './package.js';

export function patternOf(glob: string): RegExp {
  const escaped = glob.replace(/[.$]/g, '\\$&');
  return new RegExp(`^${escaped.replace(/\*+/g, (stars) => (stars === '*' ? '[^#.:]*' : '[^:]*'))}$`);
}

export class PackageTable {
  readonly entries: Record<string, Entry>;
  private readonly patterns: [RegExp, Entry][];
  private readonly classNames: Set<string>;

  constructor(private readonly source: CatalogPackage) {
    const tables = Object.entries(source.entries).flatMap(([owners, groups]) =>
      owners.split(/\s+/).map((owner) => members(owner === '.' ? '' : owner, groups)),
    );
    this.entries = merge(...tables);
    const listed = Object.entries(this.entries);
    this.patterns = listed
      .filter(([key]) => key.includes('*'))
      .map(([key, entry]) => [patternOf(key), entry]);
    this.classNames = new Set(listed.flatMap(([key]) => key.split('#').slice(0, -1)));
  }

  /** `tail` is what follows the package's name in the name of a value. */
  keyOf(tail: string): string {
    const usual = (this.source.spellings ?? []).reduce((spelled, rule) => spelled.replace(...rule), tail);
    return usual.replace(/^\./, '').replace(/^(?=#|$)/, 'default');
  }

  matching(key: string): Entry | undefined {
    // A subpath that the package does not spell out has other exports.
    return key.startsWith('/') ? undefined : this.patterns.find(([pattern]) => pattern.test(key))?.[1];
  }

  hasClass(name: string): boolean {
    return this.classNames.has(name);
  }
}

export const tableOf = memoize((source: CatalogPackage) => new PackageTable(source));
