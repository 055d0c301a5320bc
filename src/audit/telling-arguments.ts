// What a call's arguments tell of its failure: it is certain, a stranger chooses the text, or it is ruled out.

import { ts } from 'ts-morph';
import { constantAt, entryAt, initialValueOf, NOT_CONSTANT, type Lookup } from '../analysis/index.js';
import { MayFail } from '../knowledge/shorthand.js';
import { calleeOf, isFunction, walk } from '../syntax/nodes.js';
import { conditionsAt } from '../syntax/path-conditions.js';
import { calledName, type CallNode } from './calls.js';

/** They copy their first argument as `structuredClone` does. */
const CLONING = /^(?:postMessage|structuredClone|pushState|replaceState|put|add)$/;
const OUTSIDE_TEXT =
  /\blocation\.(?:hash|search|pathname)\b|\b(?:searchParams|params)\.get\(|\breq(?:uest)?\.(?:query|params|body|headers|url)\b|\b(?:target|input|field)\.value\b|\bevent\.data\b|\bprompt\(/;
const ESCAPED = /\b(?:escape\w*|encode\w*)\(/;

const NEEDS_FILE = /^(?:(?:readFile|readdir|stat|unlink)(?:Sync)?|createReadStream)$/;
const HARMLESS: Record<string, RegExp> = {
  RegExp: ESCAPED,
  querySelector: ESCAPED,
  BigInt: /^[\w.]+\.(?:length\b|(?:charCodeAt|codePointAt|now|floor|round|trunc|ceil)\()/,
  // The address of an object's own connection was parsed when that was made.
  URL: /^this\.#?\w+$/,
  setItem: /^(['"])[^'"]*\1,(['"])[^'"]*\2$/,
  kill: /^process\.pid\b/,
};

export function isCertainToFail(lookup: Lookup, call: CallNode): boolean {
  const args = call.arguments ?? [];
  if (CLONING.test(calledName(call))) return !!args[0] && holdsFunction(lookup, args[0]);
  const constant = entryAt(lookup, calleeOf(call))?.constant;
  const values = constant?.needs.map((index) => args[index] && constantAt(lookup.symbols, args[index]));
  if (!values || values.includes(NOT_CONSTANT) || values.every((each) => each === undefined)) return false;
  try {
    constant!.check(...values);
    return false;
  } catch (error) {
    return !(error instanceof MayFail);
  }
}

function holdsFunction(lookup: Lookup, written: ts.Node, depth = 0): boolean {
  const node = ts.isExpression(written) ? initialValueOf(lookup, written) : written;
  const inner = (part: ts.Node): boolean => depth < 6 && holdsFunction(lookup, part, depth + 1);
  if (ts.isPropertyAssignment(node)) return inner(node.initializer);
  if (ts.isShorthandPropertyAssignment(node)) return inner(node.name);
  if (ts.isObjectLiteralExpression(node)) return node.properties.some(inner);
  if (ts.isArrayLiteralExpression(node)) return node.elements.some(inner);
  if (ts.isIdentifier(node)) return lookup.symbols.typeAt(node).getCallSignatures().length > 0;
  return isFunction(node) && !ts.isAccessor(node);
}

export function takesOutsideText(lookup: Lookup, call: CallNode): boolean {
  const text = textOfArguments(lookup, call);
  return OUTSIDE_TEXT.test(text) && !ESCAPED.test(text);
}

/** A file that is seen to exist, a pattern whose variable part is escaped, a number that is whole by its making, a constant to store, or a signal to the process itself. */
export function isHarmless(lookup: Lookup, call: CallNode): boolean {
  const name = calledName(call);
  if (NEEDS_FILE.test(name)) return isSeenToExist(call);
  return Object.hasOwn(HARMLESS, name) && HARMLESS[name]!.test(textOfArguments(lookup, call));
}

/** The file could still go in between, which is too rare for an alarm. */
function isSeenToExist(call: CallNode): boolean {
  const file = call.arguments?.[0]?.getText();
  return conditionsAt(call).some(
    ({ test, holds }) =>
      holds &&
      ts.isCallExpression(test) &&
      calledName(test) === 'existsSync' &&
      test.arguments[0]?.getText() === file,
  );
}

/** With the constants that they name. */
function textOfArguments(lookup: Lookup, call: CallNode): string {
  const parts = new Set<ts.Node>(call.arguments);
  for (const part of parts)
    walk(part, (node) => {
      const value = ts.isIdentifier(node) && parts.size < 12 ? initialValueOf(lookup, node) : node;
      if (value !== node && !isFunction(value)) parts.add(value);
    });
  return [...parts].map((part) => part.getText()).join();
}
