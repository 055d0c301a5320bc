// What `failing-handler` finds is outside the inference's model, and so no tag's business. For entries, a solver of
// their own raises it where it stands, from where it travels as any error does.

import type { ts } from 'ts-morph';
import { Chains, isThrown, Solver, type Flow, type Path } from '../analysis/index.js';
import { groupBy, memoize } from '../maps.js';
import { hasBody, scopeOf } from '../syntax/nodes.js';
import { catchAround } from './catches.js';
import { FaultFinder } from './faults.js';
import { failingHandlersIn } from './findings/failing-handlers.js';
import type { Tools } from './tools.js';

export function withHandlerFailures(tools: Tools, { lookup, rules }: Solver): Tools {
  const failuresIn = memoize((file: ts.SourceFile) => {
    const found = tools.modules.isProduction(file) ? failingHandlersIn(tools, file) : [];
    return groupBy(
      found,
      ({ node }) => catchAround(node)?.parent.tryBlock ?? (scopeOf(node) as ts.FunctionDeclaration).body,
    );
  });
  const follow = (flow: Flow, node: ts.Node, path: Path): void => {
    rules.follow(flow, node, path);
    const isBody =
      !!node.parent && (hasBody(node.parent) || (node.parent as ts.TryStatement).tryBlock === node);
    if (!isBody || !isThrown(path) || !lookup.symbols.hasSource(node)) return;
    for (const { node: site, failure } of failuresIn(node.getSourceFile()).get(node as ts.Block) ?? [])
      flow.at(site, () => flow.fail(failure));
  };
  const solver = new Solver(lookup, { ...rules, follow });
  return { ...tools, finder: new FaultFinder(solver, new Chains(solver)) };
}
