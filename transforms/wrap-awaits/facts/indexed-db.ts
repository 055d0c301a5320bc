import { ts } from 'ts-morph';
import { hasBody, isFunction, unwrap } from '../../../src/syntax/nodes.js';
import { findAll } from '../../../src/edits/compiler-nodes.js';
import { dependsOn, perSnapshot } from '../../../src/project/package-scope.js';
import type { Snapshot } from '../../../src/project/snapshot.js';
import { functionNamedBy } from './helper.js';
import { lastNameOf } from './syntax.js';

const MAY_USE_IT = /transaction\(|objectStore\(|[lL]iveQuery\(|\.upgrade\(|openDB\(|['"]populate['"]/;
/** SQL clients have a `transaction` too, but give it no such mode. */
const MODE = /^(?:rw?|readonly|readwrite)[!?]?$/;

export function isInIndexedDbTransaction(node: ts.Node, snapshot: Snapshot): boolean {
  const functions = transactionsIn(snapshot);
  return functions.size > 0 && !!ts.findAncestor(node, (each) => functions.has(each));
}

/** The functions that run while a transaction is open, with those that they call. */
const transactionsIn = perSnapshot((snapshot): ReadonlySet<ts.Node> => {
  const checker = snapshot.program.getTypeChecker();
  const bodyOf = (expression: ts.Expression): ts.Node[] => {
    const value = unwrap(expression);
    if (ts.isObjectLiteralExpression(value)) return [value];
    const named = hasBody(value) ? value : functionNamedBy(value, checker);
    return named && hasBody(named) && snapshot.sources.includes(named.getSourceFile()) ? [named] : [];
  };
  const found = new Set<ts.Node>();
  for (const file of snapshot.sources.filter(({ text }) => MAY_USE_IT.test(text))) {
    const uses = (library: RegExp): boolean => dependsOn(file.fileName, library, snapshot);
    for (const call of findAll(file, ts.isCallExpression)) {
      const scope = scopeOpenedBy(call, uses);
      if (scope === 'callback') call.arguments.flatMap(bodyOf).forEach((each) => found.add(each));
      else if (scope) found.add(ts.findAncestor(call, isFunction) ?? file);
    }
  }
  for (const holder of found) {
    for (const call of findAll(holder, ts.isCallExpression))
      bodyOf(call.expression).forEach((each) => found.add(each));
  }
  return found;
});

/** Dexie runs a callback in the transaction. The platform and idb hand it to their caller. */
function scopeOpenedBy(
  call: ts.CallExpression,
  uses: (library: RegExp) => boolean,
): 'callback' | 'caller' | undefined {
  const name = lastNameOf(call.expression) ?? '';
  const [first, second] = call.arguments.map((each) => (ts.isStringLiteralLike(each) ? each.text : ''));
  if (name === 'objectStore') return 'caller';
  if (name === 'transaction') {
    if (MODE.test(first ?? '') || (call.arguments.length > 2 && uses(/^dexie/))) return 'callback';
    return MODE.test(second ?? '') ||
      (first !== undefined && !call.arguments.some(isFunction) && uses(/^idb$/))
      ? 'caller'
      : undefined;
  }
  const isDexieScope =
    /^(?:upgrade|liveQuery|useLiveQuery)$/.test(name) || (name === 'on' && first === 'populate');
  return (isDexieScope && uses(/^dexie/)) || (name === 'openDB' && uses(/^idb$/)) ? 'callback' : undefined;
}
