// A chain of calls shows that a `throw` is in reach, not that anything gets there. This tells the chains that are
// worth an alarm from those that end in a check which the program's own code most likely always passes.

import { ts } from 'ts-morph';
import { ownNodes } from '../syntax/function-shape.js';
import {
  calleeName,
  givesValue,
  isRejecting,
  nameOf,
  outsideAt,
  withoutCarriers,
} from '../analysis/index.js';
import {
  calleeOf,
  encloses,
  hasBody,
  isAccess,
  isAsync,
  isInvocationNode,
  passedTo,
  scopeOf,
} from '../syntax/nodes.js';
import { calledName } from './calls.js';
import type { TracedFault } from './faults.js';
import type { Tools } from './tools.js';

/** Classes that are named for a mistake in the calling code. */
const MISTAKE_CLASSES = /Assert|Invariant|Unreachable|(?:Invalid|Illegal)(?:Argument|State)/;
/** Functions that are named for what their caller must have made sure of. */
const CHECKING_FUNCTIONS = /(?:^|\.)(?:unsafe[A-Z]\w*|invariant|assertNever|unreachable)$/;
/** These do no input or output of their own. They fail for a wrong use, or with what the project's own hooks throw. */
const INTERFACE_PACKAGES = /^(?:vue|@vue|@vueuse|react|svelte)\b/;
const READS_DATA = /(?:parse|decode|verify|validate|load)\w*$/i;
const INPUT_OUTPUT = /^(?:fs|child_process|JSON\.parse|Storage|localStorage|sessionStorage)\b/;
const READS_SURROUNDINGS = /\b(?:env|argv|await|read\w*Sync|\w+Storage|location|JSON\.parse)\b/;
/** Through how many functions a check is believed without more evidence. */
const NEAR = 2;
/** Routes come shortest first, so later ones are ever less likely to be believed, and cost more to find. */
const MAX_ROUTES = 12;

type Sites = readonly ts.Node[];

/** What the code was started by. A request can bring any data, and a module loads in the same way every time. */
export type Trigger = 'request' | 'event' | 'loading';

/** The fault, by a route that is worth an alarm, if it has one. */
export function believed(tools: Tools, fault: TracedFault, trigger: Trigger): TracedFault | undefined {
  const accepts = (all: Sites, entersPackage: boolean): boolean => {
    const sites = upToThrow(withoutCarriers(all)).filter(
      (site, at, route) => !isOnlyCallee(tools, site, route[at - 1]),
    );
    if (sites.length === 0) return true;
    if (isCheck(tools, fault, sites, entersPackage)) return false;
    if (trigger === 'request') return true;
    if (followsAllCases(tools, sites.at(-1)!)) return false;
    if (trigger === 'loading' && !dependsOnSurroundings(sites)) return false;
    if (isNear(sites) || isStraight(sites)) return true;
    return comesFromOutside(tools, sites) && sites.filter(isGuess).length <= 1 && !isCarried(sites);
  };
  const found = accepts(fault.sites, !!fault.beyond)
    ? fault
    : tools.finder.traced(fault, accepts, MAX_ROUTES);
  // Reading a package finds its checks of options as readily as its failures.
  const { name, primitive } = fault.answer.errorClass;
  const isPlain = (name === 'Error' || primitive) && !fault.answer.code;
  return trigger !== 'request' && isPlain && found?.beyond?.().length ? undefined : found;
}

/** Making the error is part of throwing it. */
function upToThrow(sites: Sites): Sites {
  const at = sites.findLastIndex(ts.isThrowStatement);
  const isMaking = at >= 0 && sites.slice(at).every((site) => encloses(sites[at]!, site));
  return isMaking ? sites.slice(0, at + 1) : sites;
}

/** Otherwise the module would fail on every start, which its authors would have seen. */
function dependsOnSurroundings(sites: Sites): boolean {
  const origin = sites.at(-1)!;
  return (
    sites.map(scopeOf).some((scope) => READS_SURROUNDINGS.test(scope.getText())) ||
    (ts.isThrowStatement(origin) && functionsAlong(sites) === 0)
  );
}

/** It is caught on the way and handed around as a value, with no `throw` in sight. */
function isCarried(sites: Sites): boolean {
  const isHandledBy = (site: ts.Node): boolean =>
    ts.isCallExpression(site) && calledName(site) === 'catch' && encloses(site.expression, sites.at(-1)!);
  const isCaught = (site: ts.Node): boolean =>
    !!ts.findAncestor(site, (node) =>
      node === scopeOf(site)
        ? 'quit'
        : ts.isTryStatement(node.parent) && node.parent.tryBlock === node && !!node.parent.catchClause,
    );
  return (
    (sites.some(isCaught) || sites.some(isHandledBy)) &&
    !sites.slice(0, -1).some((site) => ts.isThrowStatement(site) || isRejecting(site))
  );
}

/** An assertion, or a package's refusal of its options, for which it has no class of its own. */
function isCheck(
  { lookup }: Tools,
  { answer: { errorClass, code } }: TracedFault,
  sites: Sites,
  entersPackage: boolean,
): boolean {
  const origin = sites.at(-1)!;
  if (errorClass.primitive && ts.isNewExpression(origin)) return true;
  const thrower = ts.isThrowStatement(origin) ? nameOf(scopeOf(origin)) : '';
  if (MISTAKE_CLASSES.test(errorClass.name) || CHECKING_FUNCTIONS.test(thrower))
    return functionsAlong(sites) > 0;
  const callee = isInvocationNode(origin) ? outsideAt(lookup, calleeOf(origin)) : undefined;
  const callsPackage = callee ? !callee.platform : entersPackage;
  if (!callsPackage || errorClass.package || errorClass.declaration || code) return false;
  return (
    INTERFACE_PACKAGES.test(callee?.name ?? '') ||
    !(isPromised({ lookup }, origin) || READS_DATA.test(calleeName(origin) ?? ''))
  );
}

/** `default: throw new Error(…)`, where the cases leave no value of the type. */
function followsAllCases({ lookup: { symbols } }: Tools, origin: ts.Node): boolean {
  const clause = ts.findAncestor(origin, (node) =>
    node === scopeOf(origin) ? 'quit' : ts.isDefaultClause(node),
  ) as ts.DefaultClause | undefined;
  if (!clause) return false;
  const valueOf = (type: ts.Type): unknown =>
    type.isLiteral() ? type.value : (type as { intrinsicName?: string }).intrinsicName;
  const cases = clause.parent.clauses
    .filter(ts.isCaseClause)
    .map(({ expression }) => valueOf(symbols.typeAt(expression)));
  const tested = symbols.typeAt(clause.parent.parent.expression);
  return (tested.isUnion() ? tested.types : [tested]).every(
    (type) => (type.flags & ts.TypeFlags.Unit) !== 0 && cases.includes(valueOf(type) ?? type),
  );
}

/** The functions that are entered, not counting inline callbacks. */
function functionsAlong(sites: Sites): number {
  const entered = sites.map(scopeOf).filter((scope) => scope !== scopeOf(sites[0]!) && !isInline(scope));
  return new Set(entered).size;
}

const isInline = (scope: ts.Node): boolean => !ts.isSourceFile(scope) && !!passedTo(scope);

function isNear(sites: Sites): boolean {
  const depth = functionsAlong(sites) + sites.filter(isGuess).length;
  return depth < NEAR || (depth === NEAR && !testsOwnState(sites.at(-1)!));
}

/** `if (this.closed) throw …` guards against calls in the wrong order. */
function testsOwnState(origin: ts.Node): boolean {
  const branch = branchAround(origin);
  return !!branch && ts.isIfStatement(branch) && /^!?this(?:\??\.#?\w+)+$/.test(branch.expression.getText());
}

/** Every call on the way is always made, and none with constants, which would pass a check every time or never. */
function isStraight(sites: Sites): boolean {
  const hasConstants = (site: ts.Node): boolean =>
    isInvocationNode(site) &&
    !ts.isTaggedTemplateExpression(site) &&
    !!site.arguments?.some(ts.isLiteralExpression);
  return (
    functionsAlong(sites) <= NEAR + 1 &&
    !testsOwnState(sites.at(-1)!) &&
    !sites
      .slice(0, -1)
      .some((site) => isGuess(site) || branchAround(site) || hasConstants(site) || ts.isThrowStatement(site))
  );
}

/** One of the implementations that a member may have. */
const isGuess = (site: ts.Node): boolean =>
  ts.isClassElement(site) ||
  ts.isObjectLiteralElement(site) ||
  (isAccess(site) && ts.isBinaryExpression(site.parent) && site.parent.left === site);

/** The class member is all that the call before it can reach, so it is no guess. */
function isOnlyCallee(
  { lookup: { dispatch, symbols } }: Tools,
  site: ts.Node,
  before: ts.Node | undefined,
): boolean {
  const callee = before && isInvocationNode(before) ? calleeOf(before) : undefined;
  const step = callee && isAccess(callee) && ts.isClassLike(site.parent) ? symbols.stepOf(callee) : undefined;
  const sites =
    step?.kind === 'get' && step.declarations.every(symbols.hasSource)
      ? step.declarations.flatMap(dispatch.sitesOf).filter(givesValue)
      : [];
  return sites.length === 1 && sites[0] === site;
}

function branchAround(site: ts.Node): ts.Node | undefined {
  const scope = scopeOf(site);
  return ts.findAncestor(site, (node) =>
    node === scope
      ? 'quit'
      : ts.isIfStatement(node) ||
        ts.isSwitchStatement(node) ||
        ts.isConditionalExpression(node) ||
        ts.isCallChain(node),
  );
}

/** Input or output that fails, or a test of what it gave: `if (!response.ok) throw …` after an `await`. */
function comesFromOutside(tools: Tools, sites: Sites): boolean {
  const origin = sites.at(-1)!;
  const callee =
    isInvocationNode(origin) && !isRejecting(origin) ? outsideAt(tools.lookup, calleeOf(origin)) : undefined;
  if ((callee && INPUT_OUTPUT.test(callee.name)) || isPromised(tools, origin)) return true;
  const scope = scopeOf(origin);
  const followsAwait =
    hasBody(scope) &&
    isAsync(scope) &&
    ownNodes(scope, ts.isAwaitExpression).some(({ pos }) => pos < origin.pos);
  return followsAwait || (sites.slice(-2).some(isRejecting) && isInline(scope));
}

function isPromised({ lookup: { symbols, types } }: Pick<Tools, 'lookup'>, site: ts.Node): boolean {
  return (
    ts.isCallExpression(site) &&
    (ts.isAwaitExpression(site.parent) || types.thenable(symbols.typeAt(site)) === 'yes')
  );
}
