// `controller.abort(new Timeout())`: the request that has its signal rejects with that very reason.

import type { ts } from 'ts-morph';
import { nodeId } from '../../syntax/internals.js';
import { callOf } from '../lookup/uses.js';
import { SUSPECTED } from '../model/guards.js';
import type { Flow } from '../solver/flow.js';

/** Signals are not traced, so a reason from another file is only feared. */
export function askAbortReasons(flow: Flow): void {
  const { doubles, symbols, uses } = flow.lookup;
  const asker = flow.cell.subject.node;
  const isPlatforms = (node: ts.Node): boolean =>
    !symbols.hasSource(node) && symbols.outsideValue(node).platform;
  for (const method of uses.everywhere('abort')) {
    const reason = callOf(method)?.arguments?.[0];
    const step = reason && !doubles.isDoubleFor(method, asker) ? symbols.stepOf(method) : undefined;
    if (step?.kind !== 'get' || !step.declarations.every(isPlatforms)) continue;
    const evaluate = (inner: Flow): void => inner.follow(reason!, []);
    flow.guarded(method.getSourceFile() === asker.getSourceFile() ? [] : SUSPECTED, () =>
      flow.consult({ key: `reason${nodeId(method)}`, node: method, retains: () => false, evaluate }, []),
    );
  }
}
