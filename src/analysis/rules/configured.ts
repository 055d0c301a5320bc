// The functions that the `errorHandlers` and `genericWrappers` options name, because their bodies are not visible.

import { ts } from 'ts-morph';
import type { Options } from '../../config/options.js';
import type { Invocation } from '../../syntax/nodes.js';
import { call, isRejection, isThrown, type Path } from '../model/path.js';
import { OPAQUE_ARGUMENTS } from '../model/values.js';
import type { Flow } from '../solver/flow.js';

/** With `"errorHandlers": ["attempt"]`, `attempt(…)` and `util.attempt(…)` are handlers. */
export function configuredRole(
  options: Options,
  callee: string | undefined,
): 'handler' | 'wrapper' | undefined {
  const isListed = (name: string): boolean => callee === name || !!callee?.endsWith(`.${name}`);
  if (options.errorHandlers.some(isListed)) return 'handler';
  return options.genericWrappers.some(isListed) ? 'wrapper' : undefined;
}

/** A wrapper runs the functions in `retry(work)` and `retry({ work })`, and adopts the promise in `timeout(load())`. */
export function askConfigured(flow: Flow, node: Invocation, path: Path): void {
  const { symbols, types } = flow.lookup;
  const given = ts.isTaggedTemplateExpression(node) ? [] : (node.arguments ?? []);
  const candidates = given.flatMap((each): ts.Node[] =>
    ts.isObjectLiteralExpression(each) ? [...each.properties] : [each],
  );
  const result = symbols.typeAt(node);
  const run = call(OPAQUE_ARGUMENTS);
  for (const candidate of candidates) {
    const type = symbols.typeAt(candidate).getNonNullableType();
    if (type.getCallSignatures().length === 0 && !types.isUntyped(type)) {
      if (isRejection(path)) flow.follow(candidate, path);
    } else if (path[0]?.kind === 'call') {
      flow.follow(candidate, path);
    } else if (!isThrown(path)) {
      flow.follow(candidate, [run, ...path]);
      if (isRejection(path) && types.thenable(result) === 'yes')
        flow.follow(candidate, [run, ...path.slice(1)]);
    } else if (types.thenable(result) !== 'yes' && result.getCallSignatures().length === 0) {
      flow.follow(candidate, [run, ...path]);
    }
  }
}
