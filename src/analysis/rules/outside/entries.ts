// Finds the entry that describes a callee, in the builtins table or the catalog.

import { ts } from 'ts-morph';
import type { Lookup } from '../../lookup/lookup.js';
import type { Outside } from '../../model/values.js';
import { builtinFor } from './builtins-provider.js';
import { BUILTINS } from '../../../knowledge/builtins/table.js';
import { outsideAt } from '../../lookup/outside-callees.js';
import type { Entry } from '../../../knowledge/entry.js';
import { declaredFor } from './externals.js';

export function entryOf(lookup: Lookup, value: Outside): Entry | undefined {
  const builtin = builtinFor(lookup, value);
  return builtin ? BUILTINS[builtin.name] : lookup.catalog.describe(value)?.entry;
}

/** `entryAt(lookup, call.expression)` */
export function entryAt(lookup: Lookup, callee: ts.Expression): Entry | undefined {
  const value = outsideAt(lookup, callee);
  return value && entryOf(lookup, value);
}

/** `externals`, the builtins table or the catalog says what calling it does. */
export function isKnown(lookup: Lookup, value: Outside): boolean {
  return !!(builtinFor(lookup, value) ?? lookup.catalog.describe(value) ?? declaredFor(lookup, value));
}
