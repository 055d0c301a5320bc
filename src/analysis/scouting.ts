// Finds the questions that the project's calls will put to packages, so that they can be answered ahead of need.

import type { ts } from 'ts-morph';
import { nodeId } from '../syntax/internals.js';
import { calleeOf, isInvocationNode, walk, type Invocation } from '../syntax/nodes.js';
import type { Lookup } from './lookup/lookup.js';
import { outsideAt } from './lookup/outside-callees.js';
import { EVALUATION } from './model/path.js';
import { askCall } from './rules/calls.js';
import { RULES } from './rules/rules.js';
import { Solver } from './solver/solver.js';

/** The solver is thrown away, as the packages give it no real answers. What the lookup learns is needed later anyway. */
export function scoutPackageCalls(lookup: Lookup, files: readonly ts.SourceFile[]): void {
  const solver = new Solver(lookup, RULES);
  const scout = (node: Invocation): void => {
    const callee = outsideAt(lookup, calleeOf(node));
    if (!callee || callee.platform || lookup.catalog.describe(callee)) return;
    const key = `scouted${nodeId(node)}`;
    solver.solve(
      { key, node, retains: () => true, evaluate: (flow, path) => askCall(flow, node, path) },
      EVALUATION,
    );
  };
  for (const file of files) walk(file, (node) => void (isInvocationNode(node) && scout(node)));
}
