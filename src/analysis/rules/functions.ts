// Functions: `function f() {}`, arrows and methods, plain, `async` or generators.

import { ts } from 'ts-morph';
import { ownerOf, ownNodes, parametersOf, returnedExpressions } from '../../syntax/function-shape.js';
import { isAsync, isGenerator, outermost } from '../../syntax/nodes.js';
import { SETTLED } from '../model/guards.js';
import {
  entersCollection,
  EVALUATION,
  isInvocation,
  isIteration,
  isRejection,
  isThrown,
  ITERATE,
  THROWN,
  type Path,
} from '../model/path.js';
import { argument, argumentsOf, nodeValue, OPAQUE } from '../model/values.js';
import type { Flow } from '../solver/flow.js';
import { askInstanceOf } from './classes.js';
import { isUnreachable, withKnownCall } from './conditions.js';
import { withWrittenTags } from './declared.js';
import { askInstance, pastAwait } from './instances.js';
import { askPromiseMethod } from './promises.js';
import { askDecorated } from './decorators.js';
import { askReplacements } from './mutations.js';
import { functionOf, isMember, siteOf } from '../lookup/sites.js';
import { askOperation } from './operations.js';

/** A function as a value, and what calling it does. */
export function askFunction(flow: Flow, node: ts.FunctionLikeDeclaration, asked: Path): void {
  const path = pastAwait(asked);
  if (!path) return;
  const [step, ...rest] = path;
  if (!isInvocation(step)) return askInstance(flow, 'Function', path);
  if (step.kind === 'construct' && !isThrown(rest)) return askInstanceOf(flow, node, rest);
  withWrittenTags(flow, node, rest, () => {
    if (!node.body || flow.lookup.doubles.mayBeReplaced(node)) flow.ask(OPAQUE, path);
    const site = siteOf(ts.isExpression(node) ? outermost(node).parent : node);
    if (isMember(site) && !ts.isAccessor(site) && functionOf(site) === node)
      askReplacements(flow, site, path);
    if (node.body && !askDecorated(flow, node, path)) askBareFunction(flow, node, path);
  });
}

/** A call of the function as it is written, without its decorators. */
export function askBareFunction(flow: Flow, node: ts.FunctionLikeDeclaration, [step, ...rest]: Path): void {
  withKnownCall(flow, node, isInvocation(step) ? step.args.known : undefined, () => {
    if (isGenerator(node)) askGenerator(flow, node, rest);
    else if (isAsync(node)) askAsync(flow, node, rest);
    else if (isThrown(rest)) askRun(flow, node);
    else askReturned(flow, node, rest);
  });
}

/** What the parameters and the body throw. */
export function askRun(flow: Flow, node: ts.FunctionLikeDeclaration): void {
  askParameters(flow, node);
  flow.follow(node.body!, EVALUATION);
}

/** `function f({ a }, b = load())`: a default runs only where the argument can be `undefined`. */
function askParameters(flow: Flow, node: ts.FunctionLikeDeclaration): void {
  const owner = ownerOf(node);
  parametersOf(node).forEach(({ name, initializer }, position) => {
    if (!ts.isIdentifier(name)) flow.follow(name, EVALUATION);
    if (!initializer || isInert(initializer)) return;
    flow.ask(argument(owner, position), [
      { kind: 'otherwise', args: argumentsOf([], nodeValue(initializer)) },
      THROWN,
    ]);
  });
}

function isInert(node: ts.Expression): boolean {
  if (ts.isObjectLiteralExpression(node)) return node.properties.length === 0;
  if (ts.isArrayLiteralExpression(node)) return node.elements.length === 0;
  return node.kind <= ts.SyntaxKind.LastToken || ts.isFunctionLike(node);
}

/** `return x` */
function askReturned(flow: Flow, node: ts.FunctionLikeDeclaration, path: Path): void {
  const { types } = flow.lookup;
  const annotated = isRejection(path) && !isAsync(node) ? types.annotatedReturn(node) : undefined;
  if (annotated && types.holdsNoPromise(annotated)) return;
  for (const expression of returnedExpressions(node))
    if (!isUnreachable(flow, expression)) flow.follow(expression, path);
}

/** `async function f() {}` throws nothing. What its body throws, its promise rejects with. */
function askAsync(flow: Flow, node: ts.FunctionLikeDeclaration, path: Path): void {
  if (isThrown(path)) return;
  if (path[0]?.kind !== 'await') return askPromiseMethod(flow, path);
  if (!isRejection(path)) return askReturned(flow, node, path);
  askRun(flow, node);
  flow.guarded(SETTLED, () => askReturned(flow, node, path));
  for (const returned of returnedExpressions(node)) askOperation(flow, returned, 'await');
}

/** A generator's body runs as it is iterated, not when it is called. */
function askGenerator(flow: Flow, node: ts.FunctionLikeDeclaration, asked: Path): void {
  if (isThrown(asked)) return askParameters(flow, node);
  const path = pastAwait(asked);
  if (!path) return;
  if (isIteration(path)) {
    flow.follow(node.body!, EVALUATION);
    if (isAsync(node)) flow.guarded(SETTLED, () => askReturned(flow, node, [{ kind: 'await' }, THROWN]));
  } else if (!entersCollection(path)) askInstance(flow, isAsync(node) ? 'AsyncIterator' : 'Iterator', path);
  else {
    for (const { expression, asteriskToken } of ownNodes(node, ts.isYieldExpression)) {
      if (expression)
        flow.through(
          expression,
          asteriskToken ? [ITERATE] : isAsync(node) ? [{ kind: 'await' }] : [],
          path.slice(1),
        );
    }
  }
}
