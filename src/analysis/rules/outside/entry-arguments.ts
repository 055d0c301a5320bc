// What the arguments of a call rule out: `JSON.parse('[]')` and `JSON.stringify(count)` cannot fail.

import { ts } from 'ts-morph';
import type { Entry, OptionTest, StaticType, TypeTest } from '../../../knowledge/entry.js';
import type { Failure } from '../../../knowledge/failure.js';
import { CONVERTING_FORMAT } from '../../../knowledge/shorthand.js';
import { constantAt, NOT_CONSTANT } from '../../lookup/constants.js';
import type { Lookup } from '../../lookup/lookup.js';
import { isFunction, memberName, unwrap } from '../../../syntax/nodes.js';
import { ABSENT, argumentAt, itemAt, type Arguments, type Value } from '../../model/values.js';
import { initialValueOf } from '../../lookup/outside-callees.js';

/** The kinds of value that are told by how they are written. */
const SPELLED: Partial<Record<StaticType, RegExp>> = {
  ownLocation: /^(?:import\.meta\.(?:url|filename)|__filename)$/,
  serialized: /^JSON\.stringify\(/,
  inlineStyle: /\.style$/,
};

/** The failures of an entry that these arguments leave possible. */
export function failuresOf(lookup: Lookup, name: string, entry: Entry, args: Arguments): readonly Failure[] {
  const listed = listedFailures(lookup, name, entry, args);
  const { byState } = entry;
  return byState && !holds(lookup, byState.unless, args) ? [...listed, ...byState.failures] : listed;
}

function listedFailures(lookup: Lookup, name: string, entry: Entry, args: Arguments): readonly Failure[] {
  const listed = (entry.promise ? entry.rejects : entry.throws) ?? [];
  const items = args.list;
  if (listed.length === 0 || items.kind !== 'list' || items.tail) return listed;
  if (items.items.length > (entry.throwsUpToArity ?? Infinity) || !mayHave(entry.onlyWith, args)) return [];
  if (name === 'Date#toISOString' && isCurrentTime(args.receiver)) return [];
  if (entry.constant && passes(lookup, entry.constant, items)) return [];
  if (entry.formats !== undefined && !mayMisformat(lookup, args, entry.formats)) return [];
  const { safeFor, throwsByType } = entry;
  if (safeFor && holds(lookup, safeFor, args)) return [];
  const refined = Object.entries(throwsByType?.errors ?? {}).find(([type]) =>
    holds(lookup, { index: throwsByType!.index, types: [type as StaticType] }, args),
  );
  return refined?.[1] ?? listed;
}

/** `console.log('%j', value)` */
function mayMisformat(lookup: Lookup, args: Arguments, index: number): boolean {
  const formats = constantsOf(lookup, argumentAt(args, index));
  const isHarmless =
    formats.length > 0
      ? !formats.some((format) => typeof format === 'string' && CONVERTING_FORMAT.test(format))
      : holds(lookup, { index, types: ['array', 'number', 'boolean', 'nullish'] }, args);
  const isCaught = (value: Value): boolean => {
    const declaration =
      value.kind === 'node' ? lookup.symbols.symbolAt(value.node)?.valueDeclaration : undefined;
    return !!declaration && ts.isCatchClause(declaration.parent);
  };
  const isFit = (value: Value, at: number): boolean =>
    at <= index ||
    isCaught(value) ||
    holds(lookup, { index: at, types: ['string', 'number', 'boolean', 'nullish', 'plainData'] }, args);
  return !isHarmless && (args.list.kind !== 'list' || !args.list.items.every(isFit));
}

/** `new Date()` */
function isCurrentTime(value: Value): boolean {
  const text = value.kind === 'node' ? unwrap(value.node as ts.Expression).getText() : '';
  return /^new Date\((?:Date\.now\(\))?\)$/.test(text);
}

/** `status(found ? 200 : 404)` passes if each choice does. */
function passes(lookup: Lookup, { needs, check }: NonNullable<Entry['constant']>, items: Value): boolean {
  const choices = needs.map((index) => constantsOf(lookup, itemAt(items, index)));
  const varying = choices.filter((values) => values.length > 1);
  if (choices.some((values) => values.length === 0) || varying.length > 1) return false;
  try {
    for (const value of varying[0] ?? [undefined])
      check(...choices.map((values) => (values.length > 1 ? value : values[0])));
    return true;
  } catch {
    return false;
  }
}

/** The values that an argument can have, or none if they are not known. */
function constantsOf(lookup: Lookup, value: Value): unknown[] {
  const { symbols, types } = lookup;
  if (value.kind !== 'node') return value === ABSENT ? [undefined] : [];
  const constant = constantAt(symbols, value.node);
  if (constant !== NOT_CONSTANT) return [constant];
  // The checker would work out a template too, with no bound on its size.
  if (ts.isTemplateExpression(initialValueOf(lookup, value.node as ts.Expression))) return [];
  const parts = types.partsOf(symbols.typeAt(unwrap(value.node as ts.Expression)));
  return parts.every((part) => part.isStringLiteral() || part.isNumberLiteral())
    ? parts.map((part) => part.value)
    : [];
}

export function holds(lookup: Lookup, { index, isOnward, types: kinds }: TypeTest, args: Arguments): boolean {
  if (isOnward) {
    const items = args.list.kind === 'list' && !args.list.tail ? args.list.items : undefined;
    return !!items?.every((_, at) => at < index || holds(lookup, { index: at, types: kinds }, args));
  }
  const { symbols, types } = lookup;
  const value = argumentAt(args, index);
  if (value.kind !== 'node') return value === ABSENT && kinds.includes('nullish');
  const node = unwrap(value.node as ts.Expression);
  if (kinds.some((kind) => SPELLED[kind]?.test(initialValueOf(lookup, node).getText()))) return true;
  if (kinds.includes('constructed') && ts.isNewExpression(initialValueOf(lookup, node))) return true;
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
    if (kinds.includes('integer') && part.isNumberLiteral() && Number.isInteger(part.value)) return true;
    const primitive = types.primitiveName(part);
    if (primitive) return kinds.includes(primitive as StaticType);
    if (types.isUntyped(part)) return false;
    const isIterable = symbols.declarationsIn(part, '@iterator').length > 0;
    return (
      (kinds.includes('regexp') && part.symbol?.name === 'RegExp') ||
      (kinds.includes('function') && part.getCallSignatures().length > 0) ||
      (kinds.includes('url') && part.symbol?.name === 'URL') ||
      (kinds.includes('array') && isIterable && part.getNumberIndexType() !== undefined) ||
      (kinds.includes('record') && !isIterable) ||
      (kinds.includes('plainData') && types.isPlainData(part))
    );
  });
}

/** `text.replace(pattern, 'x')` takes a callback in that place, but is not given one. */
export function isNotCallable({ symbols, types }: Lookup, value: Value): boolean {
  if (value.kind !== 'node' || isFunction(value.node)) return false;
  if (ts.isArrayLiteralExpression(value.node) || ts.isObjectLiteralExpression(value.node)) return true;
  // `{}` and `Function` have no call signature, and can still hold a function.
  const isData = (part: ts.Type): boolean =>
    part.getCallSignatures().length === 0 &&
    part.getProperties().length > 0 &&
    !/Function$|^Object$/.test(part.symbol?.name ?? '');
  return types.partsOf(symbols.typeAt(value.node)).every((part) => types.isPrimitive(part) || isData(part));
}

export function isCallable({ symbols, types }: Lookup, value: Value): boolean {
  if (value.kind !== 'node') return false;
  return (
    isFunction(value.node) ||
    types.partsOf(symbols.typeAt(value.node)).every((part) => part.getCallSignatures().length > 0)
  );
}

export function mayHave(test: OptionTest | undefined, args: Arguments): boolean {
  if (!test) return true;
  const given = argumentAt(args, test.index);
  return test.option ? (literalKeysOf(given)?.includes(test.option) ?? true) : given !== ABSENT;
}

/** The keys of an object literal, where they can all be read off it. */
export function literalKeysOf(value: Value): string[] | undefined {
  if (value === ABSENT) return [];
  const node = value.kind === 'node' ? unwrap(value.node as ts.Expression) : undefined;
  if (!node || !ts.isObjectLiteralExpression(node)) return undefined;
  const keys = node.properties.map(({ name }) =>
    name && !ts.isComputedPropertyName(name) ? memberName(name) : undefined,
  );
  return keys.every((key) => key !== undefined) ? keys : undefined;
}

export function isErrorObject({ classes, symbols }: Lookup, value: Value): boolean {
  const typed = value.kind === 'node' ? classes.ofType(symbols.typeAt(value.node)) : undefined;
  return !!typed && typed.every(({ primitive }) => !primitive);
}
