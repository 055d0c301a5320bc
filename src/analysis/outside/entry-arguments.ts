// What the arguments of a call rule out: `JSON.parse('[]')` and `JSON.stringify(count)` cannot fail.

import { ts } from 'ts-morph';
import type { Entry, StaticType } from './entry.js';
import { constantAt, NOT_CONSTANT } from '../lookup/constants.js';
import type { Lookup } from '../lookup/lookup.js';
import { isFunction, unwrap } from '../lookup/syntax.js';
import { ABSENT, itemAt, type Arguments, type Value } from '../model/values.js';
import type { Flow } from '../solver/flow.js';

/** The errors of a table entry that these arguments leave possible. */
export function failuresOf({ lookup }: Flow, name: string, entry: Entry, args: Arguments): readonly string[] {
  const listed = (entry.promise ? entry.rejects : entry.throws) ?? [];
  const items = args.list;
  if (listed.length === 0 || items.kind !== 'list' || items.tail) return listed;
  if (items.items.length > (entry.throwsUpToArity ?? Infinity)) return [];
  if (name === 'Date#toISOString' && isCurrentTime(args.receiver)) return [];
  if (entry.constant && passes(lookup, entry.constant, items)) return [];
  const { safeFor, throwsByType } = entry;
  if (safeFor && isAlways(lookup, itemAt(items, safeFor.index), safeFor.types)) return [];
  const refined = Object.entries(throwsByType?.errors ?? {}).find(([type]) =>
    isAlways(lookup, itemAt(items, throwsByType!.index), [type as StaticType]),
  );
  return refined?.[1] ?? listed;
}

/** `new Date()` */
function isCurrentTime(value: Value): boolean {
  const text = value.kind === 'node' ? unwrap(value.node as ts.Expression).getText() : '';
  return /^new Date\((?:Date\.now\(\))?\)$/.test(text);
}

function passes(lookup: Lookup, { needs, check }: NonNullable<Entry['constant']>, items: Value): boolean {
  const values = needs.map((index) => {
    const item = itemAt(items, index);
    if (item === ABSENT) return undefined;
    return item.kind === 'node' ? constantAt(lookup.symbols, item.node) : NOT_CONSTANT;
  });
  if (values.includes(NOT_CONSTANT)) return false;
  try {
    check(...values);
    return true;
  } catch {
    return false;
  }
}

function isAlways({ symbols, types }: Lookup, value: Value, kinds: readonly StaticType[]): boolean {
  if (value.kind !== 'node') return value === ABSENT && kinds.includes('nullish');
  const node = unwrap(value.node as ts.Expression);
  if (
    kinds.includes('size') &&
    ts.isPropertyAccessExpression(node) &&
    /^(?:length|size|byteLength)$/.test(node.name.text)
  ) {
    const step = symbols.stepOf(node);
    if (
      step.kind === 'get' &&
      !step.declarations.some(symbols.hasSource) &&
      !types.isUntyped(symbols.typeAt(node))
    )
      return true;
  }
  return types.partsOf(symbols.typeAt(node)).every((part) => {
    const primitive = types.primitiveName(part);
    if (primitive) return kinds.includes(primitive as StaticType);
    if (types.isUntyped(part)) return false;
    const isIterable = symbols.declarationsIn(part, '@iterator').length > 0;
    return (
      (kinds.includes('regexp') && part.symbol?.name === 'RegExp') ||
      (kinds.includes('array') && isIterable && part.getNumberIndexType() !== undefined) ||
      (kinds.includes('record') && !isIterable) ||
      (kinds.includes('plainData') && types.isPlainData(part))
    );
  });
}

/** `text.replace(pattern, 'x')` takes a callback in that place, but is not given one. */
export function isNotCallable({ lookup: { symbols, types } }: Flow, value: Value): boolean {
  if (value.kind !== 'node' || isFunction(value.node)) return false;
  return ts.isArrayLiteralExpression(value.node) || types.isPrimitive(symbols.typeAt(value.node));
}

export function isErrorObject({ lookup: { classes, symbols } }: Flow, value: Value): boolean {
  const typed = value.kind === 'node' ? classes.ofType(symbols.typeAt(value.node)) : undefined;
  return !!typed && typed.every(({ primitive }) => !primitive);
}
