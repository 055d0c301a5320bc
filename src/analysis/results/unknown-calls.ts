// The `unsafe-call` finding: traces each "unknown" back to the call where it arises.

import { ts } from 'ts-morph';
import type { Finding } from '../../diagnostics/finding.js';
import type { Lookup } from '../lookup/lookup.js';
import { baseExpressionOf } from '../../syntax/function-shape.js';
import { entryOf, isKnown } from '../rules/outside/entries.js';
import { outsideAt } from '../lookup/outside-callees.js';
import { isOpen } from '../rules/outside/entry-call.js';
import { declaredFor } from '../rules/outside/externals.js';
import { addTo } from '../../maps.js';
import {
  calleeOf,
  hasBody,
  isDecorated,
  isFunction,
  isInvocationNode,
  outermost,
  unwrap,
  type Invocation,
} from '../../syntax/nodes.js';
import type { Outside } from '../model/values.js';
import type { Cell } from '../solver/cell.js';
import type { Solver } from '../solver/solver.js';
import { isUnknown, type Escape } from './behaviour.js';
import { calleeName } from './chain-text.js';
import { continuationOf } from './chains.js';
import { findingAt } from './findings.js';

/** One finding for each callee that leaves the functions in a statement incomplete, the most frequent first. */
export function unknownCalls(solver: Solver, statement: ts.Node, escapes: readonly Escape[]): Finding[] {
  const severity = solver.lookup.options.unsafeCalls;
  if (severity === 'off') return [];
  const file = statement.getSourceFile();
  const isWanted = (node: ts.Node): boolean =>
    statement.pos <= node.pos && node.end <= statement.end && node.getSourceFile() === file;
  const groups = new Map<string, Invocation[]>();
  for (const site of unknownSites(
    solver,
    escapes.filter(isUnknown).map(({ cell }) => cell),
    isWanted,
  )) {
    addTo(groups, outsideCallee(solver.lookup, site)?.name ?? nameOf(site), site);
  }
  return [...groups]
    .sort(([a, first], [b, second]) => second.length - first.length || (a < b ? -1 : 1))
    .map(([name, sites]) => {
      const [first] = sites.sort((a, b) => a.pos - b.pos);
      const count = sites.length === 1 ? '1 call' : `${sites.length} calls`;
      const remedy = remedyFor(solver.lookup, name, first!);
      const message = `The errors of \`${name}\` are unknown (${count}). ${remedy}`;
      return { ...findingAt(first!, 'unsafe-call', severity, message), callee: name, calls: sites.length };
    });
}

/** `then` alone says nothing, so a method of a call's result is named after that call: `exec(…).then`. */
function nameOf(site: Invocation): string {
  const callee = calleeOf(site);
  const receiver = ts.isPropertyAccessExpression(callee) ? unwrap(callee.expression) : undefined;
  const name = calleeName(site) ?? '(computed)';
  return receiver && isInvocationNode(receiver)
    ? `${nameOf(receiver).replace(/\(…\).*/, '')}(…).${name}`
    : name;
}

const runsCode = ({ subject }: Cell): boolean => isFunction(subject.node) || ts.isClassLike(subject.node);

function unknownSites(
  solver: Solver,
  roots: readonly Cell[],
  isWanted: (node: ts.Node) => boolean,
): Set<Invocation> {
  const sites = new Set<Invocation>();
  const unknownIn = (cell: Cell): ReturnType<Solver['trace']> =>
    solver.trace(cell).filter(({ answer }) => answer.kind === 'unknown');
  const holders = new Map<Cell, boolean>();

  /** The variable or member may hold a function that cannot be seen, as opposed to one that makes an unknown call itself. */
  const holdsUnknown = (cell: Cell): boolean => {
    if (runsCode(cell) && !cell.subject.key.startsWith('member'))
      return !hasBody(cell.subject.node) && isFunction(cell.subject.node);
    if (!holders.has(cell)) {
      holders.set(cell, false);
      holders.set(
        cell,
        unknownIn(cell).some((derivation) => {
          const next = continuationOf(derivation);
          return (
            !derivation.trail.some((entry) => 'site' in entry && isInvocationNode(entry.site)) &&
            (!next || holdsUnknown(next.cell))
          );
        }),
      );
    }
    return holders.get(cell)!;
  };

  const cells = new Set(roots);
  for (const cell of cells) {
    for (const derivation of unknownIn(cell)) {
      const next = continuationOf(derivation);
      const site = derivation.trail
        .flatMap((entry) => ('site' in entry && isInvocationNode(entry.site) ? [entry.site] : []))
        .at(-1);
      const arisesHere = !!site && isWanted(site) && (!next || holdsUnknown(next.cell));
      if (arisesHere && !isUnderstood(solver.lookup, site)) sites.add(site);
      if (next && isWanted(next.cell.subject.node)) cells.add(next.cell);
    }
  }
  return sites;
}

/** The suggested entry puts the errors where they come out, so that following it completes the call. */
function remedyFor(lookup: Lookup, name: string, site: Invocation): string {
  if (!outsideCallee(lookup, site))
    return 'Give the callee a type, or call it through a wrapper that catches its errors.';
  const { symbols, types } = lookup;
  const use = outermost(site).parent;
  const isAwaited =
    ts.isAwaitExpression(use) ||
    (ts.isPropertyAccessExpression(use) && /^(?:then|catch|finally)$/.test(use.name.text));
  const thenable = types.thenable(symbols.typeAt(site));
  const channel = thenable === 'yes' || (thenable === 'maybe' && isAwaited) ? 'rejects' : 'throws';
  const example = JSON.stringify({ [name]: { [channel]: ['Error'] } });
  return `List them in "externals", as in ${example}, or call it through a wrapper that catches them.`;
}

function outsideCallee(lookup: Lookup, site: Invocation): Outside | undefined {
  const subtype =
    calleeOf(site).kind === ts.SyntaxKind.SuperKeyword ? ts.findAncestor(site, ts.isClassLike) : undefined;
  return outsideAt(lookup, (subtype && baseExpressionOf(subtype)) ?? calleeOf(site));
}

/** The callee is known, so what is unknown is some value that passes through it. */
function isUnderstood(lookup: Lookup, site: Invocation): boolean {
  const external = outsideCallee(lookup, site);
  const entry = external && !declaredFor(lookup, external) && entryOf(lookup, external);
  if (external) return isKnown(lookup, external) && !(entry && isOpen(lookup, entry));
  const callee = lookup.classes.declarationAt(calleeOf(site));
  return (
    !!callee &&
    lookup.symbols.hasSource(callee) &&
    (hasBody(callee) || ts.isClassLike(callee)) &&
    !isDecorated(callee)
  );
}
