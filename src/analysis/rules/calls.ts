// Calls: `f(a)`, `new C(a)`, a tagged template, `super(a)`, `f.call(…)`, `import(…)` and `require(…)`.
// A question about a call becomes one about its callee, with a `call` step in front.

import { ts } from 'ts-morph';
import { isClassFactoryResult } from '../lookup/classes.js';
import { baseExpressionOf, ownerOf, thisContainerOf } from '../../syntax/function-shape.js';
import {
  accessedName,
  calleeOf,
  dottedName,
  isAccess,
  requiredModule,
  type Access,
  type Invocation,
} from '../../syntax/nodes.js';
import { TRUSTED } from '../model/guards.js';
import { call, construct, isInvocation, isMemberStep, isThrown, type Path } from '../model/path.js';
import {
  ABSENT,
  argument,
  argumentsOf,
  itemAt,
  itemsFrom,
  list,
  listOf,
  nodeValue,
  OPAQUE,
  type Arguments,
  type Value,
} from '../model/values.js';
import { RECEIVER } from '../../knowledge/entry.js';
import type { Flow } from '../solver/flow.js';
import { guardOf, withKnownArguments } from './conditions.js';
import { askConfigured, configuredRole } from './configured.js';
import { askImport } from './loading.js';

const { SyntaxKind } = ts;

/** What a call, `new` or tagged template throws (`[thrown]`), or gives. */
export function askCall(flow: Flow, node: Invocation, path: Path): void {
  // In `open().read()`, the errors of `read` do not come from `open`.
  const isOnChain = !path.some((step) => isInvocation(step) || isMemberStep(step));
  flow.at(isOnChain ? node : undefined, () => {
    const callee = calleeOf(node);
    const args = argumentsAt(node, callee);
    if (callee.kind === SyntaxKind.SuperKeyword) return askSuper(flow, callee, args, path);
    if (callee.kind === SyntaxKind.ImportKeyword || requiredModule(node))
      return askImport(flow, node as ts.CallExpression, path);
    if (isAccess(callee) && isFunctionMethod(flow, callee)) {
      return askFunctionMethod(flow, accessedName(callee)!, args, path);
    }
    const made = ts.isNewExpression(node) && path.length === 0 && flow.lookup.classes.declarationAt(callee);
    if (made && isClassFactoryResult(made)) return flow.error(flow.lookup.classes.declared(made));
    const invoke = ts.isNewExpression(node) ? construct : call;
    const role = configuredRole(
      flow.lookup.options,
      dottedName(callee) ?? (isAccess(callee) ? accessedName(callee) : undefined),
    );
    const step = invoke(withKnownArguments(flow, node, args, path));
    if (!role)
      return flow.guarded(isThrown(path) ? guardOf(flow.lookup, node) : [], () =>
        flow.follow(callee, [step, ...path]),
      );
    flow.guarded(TRUSTED, () => flow.follow(callee, [invoke(argumentsOf([], args.receiver)), ...path]));
    if (role === 'wrapper') askConfigured(flow, node, path);
  });
}

/** `f(a, ...b)`, or the substitutions of a tagged template, which come after its strings. */
function argumentsAt(node: Invocation, callee: ts.Expression): Arguments {
  const receiver = receiverAt(node, callee);
  if (!ts.isTaggedTemplateExpression(node)) return { receiver, list: listOf(node.arguments ?? []) };
  const spans = ts.isTemplateExpression(node.template) ? node.template.templateSpans : [];
  return argumentsOf([OPAQUE, ...spans.map(({ expression }) => nodeValue(expression))], receiver);
}

/** What `this` is in the callee: the `a` of `a.f()`, the new object, or for `super` the caller's own. */
function receiverAt(node: Invocation, callee: ts.Expression): Value {
  if (ts.isNewExpression(node)) return nodeValue(node);
  const object = isAccess(callee) ? callee.expression : callee;
  if (object.kind !== SyntaxKind.SuperKeyword) return isAccess(callee) ? nodeValue(object) : OPAQUE;
  const container = thisContainerOf(object);
  return container && ts.isFunctionLike(container) ? argument(ownerOf(container), RECEIVER) : OPAQUE;
}

/** `super(a)` */
function askSuper(flow: Flow, keyword: ts.Node, args: Arguments, path: Path): void {
  const subtype = ts.findAncestor(keyword, ts.isClassLike);
  const base = subtype && baseExpressionOf(subtype);
  if (base) flow.follow(base, [construct(args), ...path]);
}

/** `.call`, `.apply` or `.bind` of a function, rather than a method that shares the name. */
function isFunctionMethod(flow: Flow, callee: Access): boolean {
  const name = accessedName(callee);
  if (name !== 'call' && name !== 'apply' && name !== 'bind') return false;
  const { symbols } = flow.lookup;
  const step = symbols.stepOf(callee);
  return (
    step.kind === 'get' &&
    step.declarations.every(
      (node) => !symbols.hasSource(node) && symbols.outsideValue(node).name.startsWith('Function#'),
    )
  );
}

/** `f.call(self, a)`, `f.apply(self, list)` and `f.bind(self, a)` */
export function askFunctionMethod(
  flow: Flow,
  name: string,
  { receiver: target, list: items }: Arguments,
  path: Path,
): void {
  const receiver = itemAt(items, 0);
  if (name === 'call') return flow.ask(target, [call({ receiver, list: itemsFrom(items, 1) }), ...path]);
  if (name === 'apply') {
    const given = itemAt(items, 1);
    return flow.ask(target, [call({ receiver, list: given === ABSENT ? list([]) : given }), ...path]);
  }
  const [step, ...rest] = path;
  if (step?.kind === 'call' || step?.kind === 'construct') {
    const bound = itemsFrom(items, 1);
    const all = bound.kind === 'list' && !bound.tail ? list(bound.items, step.args.list) : OPAQUE;
    flow.ask(target, [{ ...step, args: { receiver, list: all } }, ...rest]);
  } else if (!isThrown(path)) flow.ask(target, path);
}
