// Tests in handlers for classes that cannot arrive.

import { ts } from 'ts-morph';
import { nodeId } from '../../syntax/internals.js';
import { unwrap, walk } from '../../syntax/nodes.js';
import { errorNames, instanceOf, isError, lineage, type ErrorClass } from '../../analysis/index.js';
import { caughtBy, isCatch, type Catch } from '../catches.js';
import type { Tools } from '../tools.js';

/** A generator's caller can throw into it, and a signal's owner can abort with any reason. */
const TAKES_ANY_ERROR = /\b(?:yield|signal)\b/;

export interface DeadCatch {
  test: ts.Node;
  tested: string;
  /** The classes that do get this far. */
  arriving: string[];
}

export function deadCatchesIn({ lookup, finder }: Tools, root: ts.Node): DeadCatch[] {
  const found: DeadCatch[] = [];
  if (!root.getText().includes('instanceof')) return found;
  walk(root, (test) => {
    if (!ts.isBinaryExpression(test) || test.operatorToken.kind !== ts.SyntaxKind.InstanceOfKeyword) return;
    const error = unwrap(test.left);
    if (!ts.isIdentifier(error)) return;
    const caught = ts.findAncestor(
      test,
      (node): node is Catch => isCatch(node) && caughtBy(node)?.name.getText() === error.text,
    );
    if (!caught || !lookup.symbols.refersTo(error, caughtBy(caught)!)) return;
    if (ts.isCatchClause(caught) && TAKES_ANY_ERROR.test(caught.parent.tryBlock.getText())) return;
    const tested = lookup.classes.at(test.right);
    if (!tested || !isTestedByLineage(tested)) return;
    const escapes = finder.answers(`caught${nodeId(error)}`, error, (flow) => flow.follow(error, []));
    const mayArrive = escapes.some(
      (escape) =>
        !isError(escape) ||
        // A tag need not list everything.
        escape.answer.evidence === 'declared' ||
        lineage(escape.answer.errorClass).some(({ name }) => name === tested.name && !!tested.package) ||
        instanceOf(tested, true).apply(escape.answer).length > 0,
    );
    if (!mayArrive) found.push({ test, tested: tested.name, arriving: errorNames(escapes) });
  });
  return found;
}

/** The engine can raise the platform's classes anywhere, and `Symbol.hasInstance` can accept anything. */
function isTestedByLineage(tested: ErrorClass): boolean {
  const decidesItself = ({ declaration }: ErrorClass): boolean =>
    !!declaration?.getText().includes('hasInstance');
  return (!!tested.declaration || !!tested.package) && !lineage(tested).some(decidesItself);
}
