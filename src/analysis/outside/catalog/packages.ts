// Every file of the catalog.

import type { CatalogPackage } from './package.js';

export const PACKAGES: CatalogPackage[] = [];

/** `get value`, for each `get:value` that a package lists. */
export const ACCESSOR_NAMES: ReadonlySet<string> = new Set(
  PACKAGES.flatMap(({ entries }) => Object.values(entries).flatMap(Object.keys))
    .flatMap((names) => names.match(/\b[gs]et:\w+/g) ?? [])
    .map((name) => name.replace(':', ' ')),
);
