// Collects the conditions that hold at a reference: in `if (e instanceof A) return; throw e`, `e` is no `A`.

import { ts } from 'ts-morph';
import { anyOf, type Guard } from '../model/guards.js';
import { Conditions } from './conditions.js';
import { FlowFlags, flowNodeOf, type FlowNode } from '../../syntax/internals.js';
import type { Lookup } from './lookup.js';
import { memoize } from '../../maps.js';
import { dottedName, isAccess, unwrap } from '../../syntax/nodes.js';

/** Bounds the recursion in very long functions. Stopping early only narrows less. */
const MAX_STEPS = 200;

/** What the conditions on the way to a reference say about its value. It walks the binder's control-flow graph backwards. */
export class Narrowing {
  private readonly conditions: Conditions;

  constructor(private readonly lookup: Lookup) {
    this.conditions = new Conditions(lookup);
  }

  readonly guardAt = memoize((reference: ts.Expression): Guard => {
    const name = dottedName(reference);
    const start = flowNodeOf(reference);
    if (!name || !start) return [];
    const symbol = this.rootSymbol(reference);
    const isSubject = (node: ts.Expression): boolean =>
      dottedName(node) === name && this.rootSymbol(node) === symbol;
    const known = new Map<FlowNode, Guard>();

    const before = (flow: FlowNode, steps: number): Guard => {
      if (steps > MAX_STEPS || flow.flags & FlowFlags.LoopLabel || overwrites(flow, name)) return [];
      let guard = known.get(flow);
      if (guard) return guard;
      known.set(flow, []);
      const antecedents = [flow.antecedent ?? []].flat();
      guard = antecedents.length === 0 ? [] : anyOf(antecedents.map((each) => before(each, steps + 1)));
      guard = [...guard, ...this.testedAt(flow, isSubject)];
      known.set(flow, guard);
      return guard;
    };
    return before(start, 0);
  });

  private testedAt({ flags, node }: FlowNode, isSubject: (node: ts.Expression) => boolean): Guard {
    if (!node) return [];
    if ('switchStatement' in node) return this.conditions.ofClauses(node, isSubject);
    if (!(flags & (FlowFlags.TrueCondition | FlowFlags.FalseCondition))) return [];
    const holds = (flags & FlowFlags.TrueCondition) !== 0;
    // The left side of `??` counts as false where it is nullish, which is no test of truthiness.
    const { parent } = node;
    if (ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.QuestionQuestionToken)
      return [];
    return this.conditions.of(node as ts.Expression, holds, isSubject);
  }

  private rootSymbol(reference: ts.Expression): ts.Symbol | undefined {
    let root = unwrap(reference);
    while (isAccess(root)) root = unwrap(root.expression);
    return ts.isIdentifier(root) ? this.lookup.symbols.symbolAt(root) : undefined;
  }
}

function overwrites({ flags, node }: FlowNode, name: string): boolean {
  if (!(flags & FlowFlags.Assignment) || !node || 'switchStatement' in node) return false;
  const target = ts.isVariableDeclaration(node) || ts.isBindingElement(node) ? node.name : node;
  const written = dottedName(target as ts.Expression);
  return name === written || name.startsWith(`${written}.`);
}
