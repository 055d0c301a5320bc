// A chain of calls shows that a `throw` is in reach, not that anything gets there. Far from its entry, a check of
// the project's own data is most likely one that the code above it always passes.

import { ts } from 'ts-morph';
import {
  calleeName,
  givesValue,
  isRejecting,
  lineage,
  nameOf,
  outsideAt,
  withoutCarriers,
} from '../analysis/index.js';
import { ownNodes } from '../syntax/function-shape.js';
import {
  calleeOf,
  encloses,
  hasBody,
  isAccess,
  isInvocationNode,
  passedTo,
  scopeOf,
} from '../syntax/nodes.js';
import { conditionsAt } from '../syntax/path-conditions.js';
import { calledName } from './calls.js';
import { catchAround } from './catches.js';
import type { TracedFault } from './faults.js';
import { isHarmless, takesOutsideText } from './telling-arguments.js';
import type { Tools } from './tools.js';

const READS_SURROUNDINGS = /\b(?:env|argv|await|read\w*Sync|\w+Storage|location|JSON\.parse)\b/;
const READS_DATA = /(?:parse|decode|verify|validate|load|inflate|zip|decrypt|json|atob|URL)\w*$/i;
/** Through how many functions a check is believed without more evidence. */
const NEAR = 2;
/** Routes come shortest first, so later ones are ever less likely to be believed, and cost more to find. */
const MAX_ROUTES = 12;

type Sites = readonly ts.Node[];

/** A request can bring any data, and a module loads in the same way every time. */
export type StartedBy = 'request' | 'event' | 'loading';

/** The handlers of a socket get whatever a client sends. */
export const servesClients = ({ framework = '' }: { framework?: string }): boolean =>
  /^(?:Socket\.IO|ws)$/.test(framework);

/** The fault, by a route that is worth an alarm, if it has one. */
export function ifLikely(tools: Tools, fault: TracedFault, startedBy: StartedBy): TracedFault | undefined {
  const isLikely = (candidate: TracedFault): boolean => {
    const { trigger, cause } = candidate;
    const sites = upToThrow(withoutCarriers(candidate.sites));
    const origin = sites.at(-1);
    if (!origin) return true;
    const guesses = sites.filter(
      (site, at) => isGuess(site) && !isOnlyCallee(tools, site, sites[at - 1]),
    ).length;
    const distance = functionsAlong(sites) + guesses;
    if (!cause.isOwn && refusesOwnValues(tools, candidate, origin, distance)) return false;
    if (isPrecondition(origin) && distance >= (startedBy === 'request' ? NEAR + 1 : NEAR)) return false;
    if (startedBy === 'request') return true;
    if (startedBy === 'loading' && !dependsOnSurroundings(sites)) return false;
    if (distance <= NEAR || (distance === NEAR + 1 && guesses === 0 && isAlwaysTaken(sites))) return true;
    const comesFromOutside = trigger === 'surroundings' || !cause.isOwn || followsAwait(origin);
    return comesFromOutside && guesses <= 1 && !isCarried(sites);
  };
  return tools.finder.traced(fault, isLikely, MAX_ROUTES);
}

/** An outside call that is not there to read data, and so is most likely given what the program made itself. */
function refusesOwnValues({ lookup }: Tools, fault: TracedFault, origin: ts.Node, distance: number): boolean {
  const { trigger, entersPackage, answer } = fault;
  if (!ts.isCallOrNewExpression(origin)) return false;
  if (isHarmless(lookup, origin)) return true;
  if (entersPackage && isOwnBusiness(fault, origin)) return true;
  if (trigger !== 'input' || READS_DATA.test(calleeName(origin) ?? '') || takesOutsideText(lookup, origin))
    return false;
  // Reading a package finds its checks of options as readily as its failures.
  const isPlain = (answer.errorClass.name === 'Error' || answer.errorClass.primitive) && !answer.code;
  if (entersPackage) return isPlain && !ts.isAwaitExpression(origin.parent);
  return distance >= NEAR && !!outsideAt(lookup, calleeOf(origin))?.platform;
}

/** What a package throws around inside itself: a value that is no error, or a cancellation that the call cannot ask for. */
function isOwnBusiness({ answer: { errorClass } }: TracedFault, call: ts.Node): boolean {
  const isError =
    errorClass.primitive ||
    lineage(errorClass).some((each) => each.unknownParent || /Error$|Exception$/.test(each.name));
  return !isError || (/Abort|Cancel/.test(errorClass.name) && !/signal|cancel|timeout/i.test(call.getText()));
}

/** Every call on the way is always made, and none with constants, which would pass a check every time or never. */
function isAlwaysTaken(sites: Sites): boolean {
  const hasConstants = (site: ts.Node): boolean =>
    ts.isCallOrNewExpression(site) && !!site.arguments?.some(ts.isLiteralExpression);
  return !sites
    .slice(0, -1)
    .some((site) => conditionsAt(site).length > 0 || hasConstants(site) || ts.isThrowStatement(site));
}

/** `if (this.closed) throw new Closed()`, or a check in `unsafeHead`, which its callers are meant to have made sure of. */
function isPrecondition(origin: ts.Node): boolean {
  const tests = ts.isThrowStatement(origin) ? conditionsAt(origin) : [];
  const isOwnState = (text: string): boolean => /^[\s!&|()]*$/.test(text.replace(/this(?:\??\.#?\w+)+/g, ''));
  return (!!tests[0] && isOwnState(tests[0].test.getText())) || /\bunsafe[A-Z]/.test(nameOf(scopeOf(origin)));
}

/** Making the error is part of throwing it. */
function upToThrow(sites: Sites): Sites {
  const at = sites.findLastIndex(ts.isThrowStatement);
  const isMaking = at >= 0 && sites.slice(at).every((site) => encloses(sites[at]!, site));
  return isMaking ? sites.slice(0, at + 1) : sites;
}

/** Otherwise the module would fail on every start, which its authors would have seen. */
function dependsOnSurroundings(sites: Sites): boolean {
  return (
    sites.map(scopeOf).some((scope) => READS_SURROUNDINGS.test(scope.getText())) ||
    (ts.isThrowStatement(sites.at(-1)!) && functionsAlong(sites) === 0)
  );
}

/** It is caught on the way and handed around as a value, with no `throw` in sight. */
function isCarried(sites: Sites): boolean {
  const isHandledBy = (site: ts.Node): boolean =>
    ts.isCallExpression(site) && calledName(site) === 'catch' && encloses(site.expression, sites.at(-1)!);
  return (
    (sites.some(catchAround) || sites.some(isHandledBy)) &&
    !sites.slice(0, -1).some((site) => ts.isThrowStatement(site) || isRejecting(site))
  );
}

/** The functions that are entered, not counting inline callbacks. */
function functionsAlong(sites: Sites): number {
  const isInline = (scope: ts.Node): boolean => !ts.isSourceFile(scope) && !!passedTo(scope);
  return new Set(sites.map(scopeOf).filter((scope) => scope !== scopeOf(sites[0]!) && !isInline(scope))).size;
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

/** A test of what input or output gave: `if (!response.ok) throw …` */
function followsAwait(origin: ts.Node): boolean {
  const scope = scopeOf(origin);
  return hasBody(scope) && ownNodes(scope, ts.isAwaitExpression).some(({ pos }) => pos < origin.pos);
}
