import { ts } from 'ts-morph';
import { ownerOf } from '../lookup/function-shape.js';
import {
  assignmentTo,
  isFunction,
  calleeOf,
  dottedName,
  encloses,
  isAccess,
  isInvocationNode,
  unwrap,
} from '../lookup/syntax.js';
import type { Answer } from '../model/answers.js';
import type { Cell, Derivation, TrailEntry } from '../solver/cell.js';
import type { Solver } from '../solver/solver.js';
import type { ChainStep } from '../summary.js';
import { nameOf } from './functions.js';

interface Goal {
  cell: Cell;
  answer: Answer;
}

/** Follows derivations from a function down to where an answer arises. */
export class Chains {
  constructor(private readonly solver: Solver) {}

  derivationsOf({ cell, answer }: Goal): Derivation[] {
    const all = this.solver.trace(cell).filter((derivation) => derivation.answer.key === answer.key);
    return all.sort(byRelevance);
  }

  /**
   * The places along the shortest route. `stopAt` ends the search at a cell, which spares tracing the rest of
   * the program when only the first step is wanted.
   */
  sitesTo(start: Goal, stopAt: (cell: Cell) => boolean = () => false, nesting = 0): ts.Node[] {
    const seen = new Map<Cell, Set<string>>();
    const routes = [
      { goal: start, previous: undefined as unknown, derivation: undefined as Derivation | undefined },
    ];
    for (const route of routes) {
      for (const derivation of this.derivationsOf(route.goal)) {
        const next = continuationOf(derivation);
        if (!next || stopAt(next.cell)) {
          const taken = [derivation];
          for (let at = route; at.derivation; at = at.previous as typeof route) taken.push(at.derivation);
          return taken.reverse().flatMap((each) => this.sitesAlong(each, stopAt, nesting));
        }
        const answers = seen.get(next.cell) ?? new Set();
        if (answers.has(next.answer.key)) continue;
        seen.set(next.cell, answers.add(next.answer.key));
        routes.push({ goal: next, previous: route, derivation });
      }
    }
    return [];
  }

  /** A declared error comes from the tags of something that `declaration` calls, not only from its own. */
  isInherited(start: Goal, declaration: ts.Node): boolean {
    const goals = [start];
    for (const goal of goals) {
      for (const derivation of this.derivationsOf(goal)) {
        const next = continuationOf(derivation);
        if (!next) continue;
        if (next.cell.subject.node !== ownerOf(declaration)) return true;
        if (!goals.some(({ cell }) => cell === next.cell)) goals.push(next);
      }
    }
    return false;
  }

  /** A wrapper's own steps, down to where it calls its callback, come between the call and the callback. */
  private sitesAlong(derivation: Derivation, stopAt: (cell: Cell) => boolean, nesting: number): ts.Node[] {
    const next = continuationOf(derivation);
    return derivation.trail.flatMap((entry) => {
      if ('site' in entry) return [entry.site];
      return entry === next || nesting > 3 || stopAt(entry.cell)
        ? []
        : this.sitesTo(entry, stopAt, nesting + 1);
    });
  }
}

/** A `throw` on the spot explains more than a call that leads to another. Then source order, never solving order. */
function byRelevance(a: Derivation, b: Derivation): number {
  const preference = Number(isThrownHere(b)) - Number(isThrownHere(a));
  if (preference !== 0) return preference;
  const nodeOf = (entry: TrailEntry): ts.Node => ('site' in entry ? entry.site : entry.cell.subject.node);
  for (let at = 0; at < a.trail.length && at < b.trail.length; at++) {
    const [first, second] = [nodeOf(a.trail[at]!), nodeOf(b.trail[at]!)];
    if (first === second) continue;
    const [left, right] = [first.getSourceFile().fileName, second.getSourceFile().fileName];
    if (left !== right) return left < right ? -1 : 1;
    return first.end - second.end || first.pos - second.pos;
  }
  return a.trail.length - b.trail.length;
}

function isThrownHere({ trail: [first, second] }: Derivation): boolean {
  return (
    !!first &&
    'site' in first &&
    ts.isThrowStatement(first.site) &&
    !ts.isIdentifier(first.site.expression) &&
    (!second || 'site' in second)
  );
}

/** The other cell's answer that this one was copied from. */
export function continuationOf({ answer, trail }: Derivation): Goal | undefined {
  const last = trail.at(-1);
  return last && 'cell' in last && (last.answer.kind !== 'deferred' || answer.kind === 'deferred')
    ? last
    : undefined;
}

/** What a place calls or reads, as briefly as a reader can still find it. */
export function calleeName(site: ts.Node): string | undefined {
  if (isInvocationNode(site)) {
    const callee = calleeOf(site);
    const name =
      callee.kind === ts.SyntaxKind.SuperKeyword
        ? 'super'
        : callee.kind === ts.SyntaxKind.ImportKeyword
          ? 'import'
          : shortName(callee);
    return name && ts.isNewExpression(site) ? `new ${name}` : name;
  }
  if (isAccess(site) || ts.isIdentifier(site)) return shortName(site);
  return ts.isClassElement(site) || ts.isObjectLiteralElement(site) ? nameOf(site) : undefined;
}

function shortName(expression: ts.Expression): string | undefined {
  const node = unwrap(expression);
  const name = dottedName(node)?.replace(/^this\./, '');
  if (name) return name.split('.').slice(-2).join('.');
  if (!ts.isElementAccessExpression(node))
    return ts.isPropertyAccessExpression(node) ? node.name.text : undefined;
  const object = shortName(node.expression);
  return object && `${object}[${dottedName(node.argumentExpression) ?? '…'}]`;
}

export function placeOf(node: ts.Node): { file: string; line: number; column: number } {
  const file = node.getSourceFile();
  const named = isInvocationNode(node) ? calleeOf(node) : node;
  const start = (ts.isPropertyAccessExpression(named) ? named.name : node).getStart(file);
  const { line, character } = file.getLineAndCharacterOfPosition(start);
  return { file: file.fileName, line: line + 1, column: character + 1 };
}

export function describeChain(sites: readonly ts.Node[], error: string): ChainStep[] {
  // Making the error is part of throwing it.
  const made = sites.findLastIndex(ts.isThrowStatement);
  const isMaking = (site: ts.Node): boolean =>
    made >= 0 && site.pos >= sites[made]!.pos && site.end <= sites[made]!.end;
  const shown = sites.slice(made + 1).every(isMaking) && made >= 0 ? sites.slice(0, made + 1) : sites;
  return shown.flatMap((site, position): ChainStep[] => {
    const text = describeSite(site, error, position === shown.length - 1);
    const next = shown[position + 1];
    // In `Promise.all([load()])` the step that matters is `load`.
    const onlyCarries = !!next && encloses(site, next) && !isDefinition(site);
    return text && !onlyCarries ? [{ ...placeOf(site), text }] : [];
  });
}

function describeSite(site: ts.Node, error: string, isLast: boolean): string | undefined {
  if (ts.isThrowStatement(site)) return isLast ? `throws ${error}` : 'throws the error again';
  if (isLast && ts.isFunctionLike(site)) return `declares ${error} in a tag`;
  const name = calleeName(site);
  if (name === undefined)
    return isLast ? `${error === 'unknown' ? 'runs unknown code' : `throws ${error}`}` : undefined;
  if (isLast && isRejecting(site)) return `rejects with ${error === 'unknown' ? 'an unknown error' : error}`;
  if (isLast && name === `new ${error}`) return `creates ${error}`;
  const verb = isDefinition(site) ? 'is implemented by' : isAccess(site) ? 'uses' : 'calls';
  const ending = !isLast
    ? ''
    : error === 'unknown'
      ? ', whose errors are unknown'
      : `, which can throw ${error}`;
  return `${verb} \`${name}\`${ending}`;
}

export const isRejecting = (site: ts.Node): boolean =>
  ts.isCallExpression(site) && /^(?:Promise\.)?_?rej(?:ect)?$/.test(site.expression.getText());

function isDefinition(site: ts.Node): boolean {
  const assigned = isAccess(site) ? assignmentTo(site)?.right : undefined;
  return (
    ts.isClassElement(site) || ts.isObjectLiteralElement(site) || (!!assigned && isFunction(unwrap(assigned)))
  );
}
