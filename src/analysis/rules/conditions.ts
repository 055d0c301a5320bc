// Code that cannot fail on the way that is taken: a branch that an argument rules out, or a call behind its guard.

import { ts } from 'ts-morph';
import { CALL_GUARDS } from '../../knowledge/guards.js';
import { calleeOf, scopeOf, unwrap, walk, type Invocation } from '../../syntax/nodes.js';
import { conditionsAt } from '../../syntax/path-conditions.js';
import { constantAt, NOT_CONSTANT } from '../lookup/constants.js';
import { isRuledOut, knownArgumentsOf, type KnownCall } from '../lookup/decided-branches.js';
import type { Lookup } from '../lookup/lookup.js';
import { where, type Guard } from '../model/guards.js';
import { isRejection, isThrown, type Path } from '../model/path.js';
import type { Arguments, KnownArguments } from '../model/values.js';
import type { Flow } from '../solver/flow.js';

/** The call whose body each flow is evaluating, where something is known of its arguments. */
const calls = new WeakMap<Flow, KnownCall>();

export function withKnownCall(
  flow: Flow,
  declaration: ts.FunctionLikeDeclaration,
  known: KnownArguments | undefined,
  ask: () => void,
): void {
  if (!known || calls.has(flow)) return ask();
  calls.set(flow, { declaration, known });
  ask();
  calls.delete(flow);
}

export function isUnreachable(flow: Flow, site: ts.Node): boolean {
  const call = calls.get(flow);
  return !!call && scopeOf(site) === call.declaration && isRuledOut(flow.lookup, call, site);
}

/** The arguments of a call, with the constants among them where the question is how it fails. */
export function withKnownArguments(flow: Flow, node: Invocation, args: Arguments, path: Path): Arguments {
  if (!ts.isCallExpression(node) || !(isThrown(path) || isRejection(path))) return args;
  const known = knownArgumentsOf(flow.lookup, node, calls.get(flow));
  return known ? { ...args, known } : args;
}

/** `if (URL.canParse(text)) new URL(text)` */
export function guardOf(lookup: Lookup, node: Invocation): Guard {
  const callee = calleeOf(node);
  const guard =
    ts.isIdentifier(callee) && Object.hasOwn(CALL_GUARDS, callee.text) ? CALL_GUARDS[callee.text] : undefined;
  if (!guard || ts.isTaggedTemplateExpression(node) || !lookup.symbols.spelledValue(callee)?.platform)
    return [];
  const args = node.arguments ?? [];
  const passed = conditionsAt(node).some(({ test, holds }) => {
    if (!holds || !ts.isCallExpression(test) || test.arguments.length !== args.length) return false;
    const isGuard = guard.tests.includes(lookup.symbols.spelledValue(test.expression)?.name ?? '');
    return isGuard && args.every((each, at) => isStillSame(lookup, test.arguments[at]!, each));
  });
  return passed ? [where(`guarded${guard.rulesOut}`, ({ name }) => name === guard.rulesOut, false)] : [];
}

/** The same constant or variable, or the same members of one with nothing in between that could write to them. */
function isStillSame(lookup: Lookup, tested: ts.Expression, used: ts.Expression): boolean {
  const { symbols, writes } = lookup;
  const [first, second] = [unwrap(tested), unwrap(used)];
  if (first.getText() !== second.getText()) return false;
  if (
    ts.isStringLiteralLike(first) ||
    (ts.isTemplateExpression(first) && constantAt(symbols, first) !== NOT_CONSTANT)
  )
    return true;
  if (ts.isPropertyAccessExpression(first) && ts.isPropertyAccessExpression(second)) {
    const isData = !symbols.symbolAt(first)?.declarations?.some(ts.isAccessor);
    return (
      isData && isStillSame(lookup, first.expression, second.expression) && !runsCodeBetween(tested, used)
    );
  }
  if (first.kind === ts.SyntaxKind.ThisKeyword) return true;
  const variable = ts.isIdentifier(first) ? symbols.symbolAt(first) : undefined;
  const declaration = variable?.valueDeclaration ?? variable?.declarations?.[0];
  if (!declaration || variable !== symbols.symbolAt(second)) return false;
  const isEarlier = (write: ts.Node): boolean =>
    write.end <= tested.pos && scopeOf(write) === scopeOf(tested);
  return writes.assignmentsTo(declaration).every(isEarlier) && !isUpdated(declaration, first.getText());
}

/** `text += '/'` and `count++`, which the index of assignments leaves out. */
function isUpdated(declaration: ts.Node, name: string): boolean {
  const word = name.replace(/\$/g, '\\$');
  const update = new RegExp(
    String.raw`(?<![\w$.])${word}\s*(?:[-+*/%&|^<>]+=(?!=)|\+\+|--)|(?:\+\+|--)\s*${word}\b`,
  );
  return update.test(
    scopeOf(declaration)
      .getText()
      .replace(/[<>]=(?<![<>]{2}=)/g, ''),
  );
}

function runsCodeBetween(from: ts.Node, to: ts.Node): boolean {
  let runs = false;
  walk(scopeOf(from), (node) => {
    const isEffect =
      ts.isCallOrNewExpression(node) ||
      ts.isAwaitExpression(node) ||
      ts.isYieldExpression(node) ||
      ts.isExpressionStatement(node);
    const isOnExit = (): boolean =>
      !!ts.findAncestor(
        node,
        (each) => (ts.isReturnStatement(each) || ts.isThrowStatement(each)) && each.end <= to.pos,
      );
    runs ||= isEffect && node.pos >= from.end && node.end <= to.pos && !isOnExit();
    return node.end > from.pos && node.pos < to.pos;
  });
  return runs || isInLoopAfter(from, to);
}

const isInLoopAfter = (from: ts.Node, to: ts.Node): boolean =>
  !!ts.findAncestor(to, (node) => ts.isIterationStatement(node, false) && node.pos >= from.end);
