// When a `throw` runs, as far as the code around it says.

import { ts } from 'ts-morph';
import { ownNodes } from './function-shape.js';
import { calleeOf, dottedName, isFunction, isInvocationNode, unwrap, walk } from './nodes.js';

const MAX_CONDITION = 80;

const TYPE_TEST =
  /^!*\(*(?:typeof\b|[\w$.]+ instanceof\b|Array\.isArray\(|[\w$.]+ ?[=!]==? ?(?:null|undefined|void 0)\b|["']\w+["'] ?[=!]==? ?typeof\b|[\w$.]+\.constructor\b)/;

/** The nearest thing that decides whether a place in a function is reached. */
export type ThrowCondition =
  | { kind: 'test'; test: ts.Expression; holds: boolean }
  | { kind: 'case'; clause: ts.CaseOrDefaultClause }
  | { kind: 'catch'; attempt: ts.Node }
  | { kind: 'none' };

export function conditionOf(site: ts.Node): ThrowCondition {
  for (let node = site; node.parent; node = node.parent) {
    const { parent } = node;
    if (isFunction(node)) {
      const callee = ts.isCallExpression(parent) ? calleeOf(parent) : undefined;
      const isHandler = callee && ts.isPropertyAccessExpression(callee) && callee.name.text === 'catch';
      return isHandler ? { kind: 'catch', attempt: callee.expression } : { kind: 'none' };
    }
    if (ts.isIfStatement(parent) && node !== parent.expression)
      return { kind: 'test', test: parent.expression, holds: node === parent.thenStatement };
    if (ts.isConditionalExpression(parent) && node !== parent.condition)
      return { kind: 'test', test: parent.condition, holds: node === parent.whenTrue };
    if (ts.isCaseOrDefaultClause(parent)) return { kind: 'case', clause: parent };
    if (ts.isCatchClause(parent)) return { kind: 'catch', attempt: parent.parent.tryBlock };
    // `if (found) return found; throw …`
    const before = ts.isBlock(parent)
      ? parent.statements[parent.statements.indexOf(node as never) - 1]
      : undefined;
    if (before && ts.isIfStatement(before) && !before.elseStatement && endsInReturn(before.thenStatement))
      return { kind: 'test', test: before.expression, holds: false };
  }
  return { kind: 'none' };
}

/** A `throw` that is the only way out of its function. */
export function isUnconditional(site: ts.Node): boolean {
  const owner = site.parent?.parent;
  return (
    ts.isThrowStatement(site) &&
    !!owner &&
    isFunction(owner) &&
    ownNodes(owner, ts.isReturnStatement).length === 0
  );
}

const endsInReturn = (branch: ts.Statement): boolean =>
  ts.isReturnStatement((ts.isBlock(branch) && branch.statements.at(-1)) || branch);

/** ``If `!name` ``. Undefined where the code is too long to quote. */
export function describeCondition(condition: ThrowCondition): string | undefined {
  if (condition.kind === 'none') return undefined;
  if (condition.kind === 'catch') {
    const called = quote(soleCalleeIn(condition.attempt));
    return called && `If ${called} fails`;
  }
  if (condition.kind === 'test') {
    const test = quote(condition.test);
    if (!test || condition.holds) return test && `If ${test}`;
    const opposite = oppositeOf(unwrap(condition.test));
    return opposite ? `If \`${opposite}\`` : `If ${test} is false`;
  }
  const { clause } = condition;
  const tested = quote(clause.parent.parent.expression);
  const value = ts.isCaseClause(clause) ? quote(clause.expression) : 'none of the known cases';
  return tested && value && `If ${tested} is ${value}`;
}

function oppositeOf(test: ts.Expression): string | undefined {
  const textOf = (node: ts.Node): string => node.getText().replace(/\s+/g, ' ');
  if (ts.isPrefixUnaryExpression(test) && test.operator === ts.SyntaxKind.ExclamationToken)
    return textOf(unwrap(test.operand));
  if (!ts.isBinaryExpression(test))
    return dottedName(test) || ts.isCallExpression(test) ? `!${textOf(test)}` : undefined;
  const [, first, rest] = /^([=!])(==?)$/.exec(test.operatorToken.getText()) ?? [];
  return first && `${textOf(test.left)} ${first === '=' ? '!' : '='}${rest} ${textOf(test.right)}`;
}

function quote(node: ts.Node | undefined): string | undefined {
  const text = node?.getText().replace(/\s+/g, ' ');
  return text && text.length <= MAX_CONDITION && !/`|\/[/*]/.test(text) ? `\`${text}\`` : undefined;
}

/** The one call that is awaited, or else the one call. */
function soleCalleeIn(attempt: ts.Node): ts.Expression | undefined {
  const calls: { callee: ts.Expression; isAwaited: boolean }[] = [];
  walk(attempt, (node) => {
    if (isInvocationNode(node) && dottedName(calleeOf(node)))
      calls.push({ callee: calleeOf(node), isAwaited: ts.isAwaitExpression(node.parent) });
    return !isFunction(node);
  });
  const awaited = calls.filter(({ isAwaited }) => isAwaited);
  const candidates = awaited.length > 0 ? awaited : calls;
  // With several, naming one would be a guess.
  return candidates.length === 1 ? candidates[0]!.callee : undefined;
}

/** `typeof name !== 'string' || !Array.isArray(tags)` */
export function testsOnlyTypes(written: ts.Expression): boolean {
  const node = unwrap(written);
  const isJoined = ts.isBinaryExpression(node) && /^(?:&&|\|\|)$/.test(node.operatorToken.getText());
  return isJoined ? testsOnlyTypes(node.left) && testsOnlyTypes(node.right) : TYPE_TEST.test(node.getText());
}
