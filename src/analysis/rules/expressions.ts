// Where the value of an expression comes from: `a`, `a.b`, `a ?? b`, `c ? a : b`, `await a`, `this`, literals.

import { ts } from 'ts-morph';
import { descriptorRead } from './decorator-kinds.js';
import { ownerOf, thisContainerOf } from '../../syntax/function-shape.js';
import {
  assignmentTo,
  calleeOf,
  hasBody,
  isAccess,
  isAssignment,
  isInvocationNode,
  isNull,
  isStatic,
  isUndefined,
  unwrap,
  type Access,
} from '../../syntax/nodes.js';
import { nullBecomes, PRESENT, typedAs, type Guard } from '../model/guards.js';
import { AWAIT, isInvocation, isIteration, isRejection, type MemberStep, type Path } from '../model/path.js';
import { argument, listOf, OPAQUE, restArguments } from '../model/values.js';
import { RECEIVER } from '../../knowledge/entry.js';
import type { Flow } from '../solver/flow.js';
import { askCall } from './calls.js';
import { askInstance, askPrimitive } from './instances.js';
import { askSiteValue } from './definitions.js';
import { askMember } from './members.js';
import { askObjectLiteral } from './objects.js';
import { askName } from './variables.js';
import { askMutations, askUndeclaredTargets } from './mutations.js';
import { isMember } from '../lookup/sites.js';

const { SyntaxKind } = ts;

/** Where the value of an expression comes from. */
export function askExpression(flow: Flow, written: ts.Expression, path: Path): void {
  const node = unwrap(written);
  if (node !== written && !ts.isIdentifier(node) && !isAccess(node)) {
    return rulesOut(flow, written, path) ? undefined : flow.follow(node, path);
  }
  if (!ts.isIdentifier(node) && !isAccess(node)) askMutations(flow, node, path);
  if (ts.isIdentifier(node) || isAccess(node) || isInvocationNode(node)) {
    if (isUndefined(node)) return askPrimitive(flow, 'undefined', path);
    if (rulesOut(flow, node, path)) return;
    return flow.guarded(path.length === 0 ? knownOf(flow, node) : [], () => askReference(flow, node, path));
  }
  if (ts.isBinaryExpression(node)) return askBinary(flow, node, path);
  if (ts.isConditionalExpression(node)) return askConditional(flow, node, path);
  if (ts.isAwaitExpression(node)) return flow.through(node.expression, [AWAIT], path);
  if (ts.isObjectLiteralExpression(node)) return askObjectLiteral(flow, node, path);
  if (ts.isArrayLiteralExpression(node)) return flow.ask(listOf(node.elements), path);
  if (ts.isExportAssignment(node as ts.Node))
    return flow.follow((node as ts.Node as ts.ExportAssignment).expression, path);
  if (node.kind === SyntaxKind.ThisKeyword) return askThis(flow, node, path);
  if (ts.isJsxElement(node) || ts.isJsxSelfClosingElement(node) || ts.isJsxFragment(node))
    return askInstance(flow, 'Object', path);
  if (node.kind === SyntaxKind.RegularExpressionLiteral) return askInstance(flow, 'RegExp', path);
  const primitive = primitiveOf(node);
  if (primitive) askPrimitive(flow, primitive, path);
  else if (ts.isObjectLiteralElement(node)) askSiteValue(flow, node, path);
  else if (!rulesOut(flow, node, path)) flow.ask(OPAQUE, path);
}

/** `f()`, `a.b`, `a` and `arguments` */
function askReference(flow: Flow, node: ts.Expression, path: Path): void {
  if (isInvocationNode(node)) return askCall(flow, node, path);
  if (isAccess(node)) return askAccess(flow, node, path);
  const name = node as ts.Identifier;
  const container = name.text === 'arguments' ? thisContainerOf(name) : undefined;
  if (container) flow.ask(restArguments(ownerOf(container), 0), path);
  else askName(flow, name, path);
}

/** `a.name` and `a[key]` */
function askAccess(flow: Flow, access: Access, path: Path): void {
  // The declaration of `exports.name` or `fn.name` is the left side of an assignment.
  if (assignmentTo(access)) return askSiteValue(flow, access, path);
  const { symbols } = flow.lookup;
  // A decorator is given the method itself in place of a descriptor.
  const descriptor = isInvocation(path[0]) && descriptorRead(flow.lookup, access);
  if (descriptor) return flow.ask(argument(descriptor.parent, 2), path);
  const spelled = symbols.spelledValue(access);
  if (spelled) return flow.ask(spelled, path);
  const step = symbols.stepOf(access);
  const isMethod = (node: ts.Node): boolean =>
    !symbols.hasSource(node) ||
    (ts.isFunctionLike(node) && !ts.isAccessor(node) && isMember(node) && !flow.lookup.dispatch.isSlot(node));
  const { declarations = [] } = step as MemberStep;
  if (
    isInvocation(path[0]) &&
    declarations.length > 0 &&
    declarations.every(isMethod) &&
    access.expression.kind !== SyntaxKind.SuperKeyword
  )
    askUndeclaredTargets(flow, access, declarations, path);
  if (step.kind === 'get') askMember(flow, access.expression, step, path);
  else flow.guarded(path.length === 0 ? PRESENT : [], () => flow.follow(access.expression, [step, ...path]));
}

/** The static type shows that there is nothing to await or no code to run by iterating. */
function rulesOut(flow: Flow, node: ts.Expression, path: Path): boolean {
  const awaits = isRejection(path);
  if ((!awaits && !isIteration(path)) || (awaits && isCheaperToTrace(flow, node))) return false;
  const { symbols, types } = flow.lookup;
  const type = symbols.typeAt(node);
  return awaits ? types.holdsNoPromise(type) : types.iteratesQuietly(type);
}

/** The type of a call needs overload resolution, and for an unannotated function the types of all that it calls. */
function isCheaperToTrace({ lookup: { symbols } }: Flow, node: ts.Expression): boolean {
  if (!isInvocationNode(node)) return false;
  const callee = calleeOf(node);
  const step = isAccess(callee) ? symbols.stepOf(callee) : undefined;
  const value = ts.isIdentifier(callee) ? symbols.valueOf(callee) : undefined;
  const targets = step?.kind === 'get' ? step.declarations : value?.kind === 'node' ? [value.node] : [];
  const isPlain = (target: ts.Node): boolean =>
    ts.isClassLike(target)
      ? !target.heritageClauses
      : hasBody(target) && !ts.isAccessor(target) && !target.typeParameters && (!step || !!target.type);
  return targets.length === 1 && isPlain(targets[0]!);
}

/** What the conditions on the way here, and the static type, say about a value that may be thrown. */
function knownOf(flow: Flow, node: ts.Expression): Guard {
  const { classes, codes, narrowing, symbols } = flow.lookup;
  const typed =
    ts.isNewExpression(node) && classes.at(node.expression)
      ? undefined
      : classes.ofType(symbols.typeAt(node));
  return [...(typed ? [typedAs(typed)] : []), ...codes.guardAt(node), ...narrowing.guardAt(node)];
}

/** `a, b`, `a && b`, `a || b`, `a ?? b` and assignments give an operand. Other operators give a primitive. */
function askBinary(flow: Flow, node: ts.BinaryExpression, path: Path): void {
  const operator = node.operatorToken.kind;
  if (
    operator === SyntaxKind.CommaToken ||
    operator === SyntaxKind.AmpersandAmpersandToken ||
    operator === SyntaxKind.EqualsToken
  ) {
    return flow.follow(node.right, path);
  }
  if (
    operator === SyntaxKind.BarBarToken ||
    operator === SyntaxKind.QuestionQuestionToken ||
    isAssignment(node)
  ) {
    const left = unwrap(node.left);
    flow.guarded(path.length === 0 ? PRESENT : [], () => {
      if (isAssignment(node) && isAccess(left))
        flow.follow(left.expression, [flow.lookup.symbols.stepOf(left), ...path]);
      else flow.follow(left, path);
    });
    return flow.follow(node.right, path);
  }
  const type =
    path.length === 0 ? flow.lookup.types.primitiveName(flow.lookup.symbols.typeAt(node)) : undefined;
  askPrimitive(flow, type ?? 'string', path);
}

/** `condition ? a : b` */
function askConditional(
  flow: Flow,
  { condition, whenTrue, whenFalse }: ts.ConditionalExpression,
  path: Path,
): void {
  // `error === null ? new Error() : error` makes an Error only if a null was thrown.
  const [test, made, kept] = [condition, whenTrue, whenFalse].map(unwrap) as [
    ts.Expression,
    ts.Expression,
    ts.Expression,
  ];
  const testsNull =
    ts.isBinaryExpression(test) &&
    test.operatorToken.kind === SyntaxKind.EqualsEqualsEqualsToken &&
    isNull(test.right);
  if (path.length === 0 && testsNull && ts.isIdentifier(kept) && test.left.getText() === kept.text) {
    const [replacement, other] = flow.lookup.classes.ofType(flow.lookup.symbols.typeAt(made)) ?? [];
    if (replacement && !other)
      return flow.guarded([nullBecomes(replacement)], () => askReference(flow, kept, path));
  }
  flow.follow(whenTrue, path);
  flow.follow(whenFalse, path);
}

/** `this` is one more argument, except in a static initialiser, where it is the class. */
function askThis(flow: Flow, node: ts.Node, path: Path): void {
  const container = thisContainerOf(node);
  if (!container) return flow.ask(OPAQUE, path);
  const isInitialiser = ts.isPropertyDeclaration(container) || ts.isClassStaticBlockDeclaration(container);
  if (isInitialiser && (isStatic(container) || !ts.isPropertyDeclaration(container)))
    return flow.follow(container.parent, path);
  flow.ask(argument(isInitialiser ? container.parent : ownerOf(container), RECEIVER), path);
}

function primitiveOf(node: ts.Node): string | undefined {
  switch (node.kind) {
    case SyntaxKind.StringLiteral:
    case SyntaxKind.NoSubstitutionTemplateLiteral:
    case SyntaxKind.TemplateExpression:
    case SyntaxKind.TypeOfExpression:
      return 'string';
    case SyntaxKind.NumericLiteral:
    case SyntaxKind.PostfixUnaryExpression:
      return 'number';
    case SyntaxKind.PrefixUnaryExpression:
      return (node as ts.PrefixUnaryExpression).operator === SyntaxKind.ExclamationToken
        ? 'boolean'
        : 'number';
    case SyntaxKind.BigIntLiteral:
      return 'bigint';
    case SyntaxKind.TrueKeyword:
    case SyntaxKind.FalseKeyword:
    case SyntaxKind.DeleteExpression:
      return 'boolean';
    case SyntaxKind.NullKeyword:
      return 'null';
    case SyntaxKind.VoidExpression:
    case SyntaxKind.OmittedExpression:
      return 'undefined';
    default:
      return undefined;
  }
}
