import { ts } from 'ts-morph';
import { findAll } from '../../../src/edits/compiler-nodes.js';
import { statementLedBy } from './evaluation-order.js';
import { isInFinally, possibleFormsOf } from './form.js';

/** Whether a wrap would give a place to handle an error that has none yet, as far as the syntax shows. */
export function isUnhandledStatement(node: ts.AwaitExpression, checker: ts.TypeChecker): boolean {
  if (isCaught(node) || isInFinally(node)) return false;
  const forms = possibleFormsOf(node, checker);
  if (!forms || !(forms.discards || forms.binds || forms.hoists)) return false;
  // In `[await a, await b]`, moving the first out would make room for the second, and so work for a second run.
  return !findAll(forms.statement, ts.isAwaitExpression).some(
    (later) => later.pos >= node.end && statementLedBy(later, checker, node) === forms.statement,
  );
}

/** In the block of a `try` that has a `catch`, within its own function. */
function isCaught(node: ts.Node): boolean {
  return !!ts.findAncestor(node, (each) => {
    if (ts.isFunctionLike(each) || ts.isSourceFile(each)) return 'quit';
    return ts.isTryStatement(each.parent) && each.parent.tryBlock === each && !!each.parent.catchClause;
  });
}
