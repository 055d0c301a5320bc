// `lost-error`: a framework's signal, such as a redirect, that a `catch` takes for an error.

import { ts } from 'ts-morph';
import { functionIn, placeOf, referencesTo } from '../../analysis/index.js';
import { parametersOf } from '../../syntax/function-shape.js';
import { calleeOf, outermost, passedTo, scopeOf } from '../../syntax/nodes.js';
import { callsByName, type CallNode } from '../calls.js';
import { catchAround, catchesIn, usesOfCaught } from '../catches.js';
import type { Defect } from '../defect.js';
import type { SignalModel, Titled } from '../frameworks/framework.js';
import { SIGNALS } from '../frameworks/frameworks.js';
import type { Tools } from '../tools.js';

const MAX_HELPERS = 2;

interface Signal {
  model: Titled<SignalModel>;
  module: string;
  raiser: string;
  /** The call in the `try` block that leads to it. */
  call: CallNode;
}

export function swallowedSignalsIn(tools: Tools, statement: ts.Node): Defect[] {
  const clauses = catchesIn(statement).filter(ts.isCatchClause);
  const packages = clauses.length > 0 ? [...tools.modules.imported().keys()] : [];
  if (
    !SIGNALS.some(({ modules }) =>
      packages.some((name) => modules.test(name) || modules.test(`${name}/navigation`)),
    )
  )
    return [];
  return clauses.flatMap((handler) => {
    const signals = signalsIn(tools, handler.parent.tryBlock, handler, 0);
    const [first] = signals;
    if (!first || usesOfCaught(tools, handler).some((use) => letsThrough(tools, use, 0))) return [];
    const { model, module, raiser, call } = first;
    const tests = [...new Set(signals.map((each) => each.model.raisers[each.raiser]!))];
    return {
      rule: 'lost-error',
      node: handler,
      errors: [raiser],
      message: `This catch swallows the \`${raiser}\` of line ${placeOf(call).line}, which ${model.title} must get. Let it through with \`${tests[0]}\`, or move the call out of the try.`,
      detail: { kind: 'swallowed-signal', handler, module, tests, testRethrows: !!model.testRethrows },
    };
  });
}

/** Those that get to `handler`, or without one, out of the function. */
function signalsIn(
  tools: Tools,
  block: ts.Node,
  handler: ts.CatchClause | undefined,
  depth: number,
): Signal[] {
  const scope = scopeOf(block);
  return [...callsByName(block).values()]
    .flat()
    .filter((call) => scopeOf(call) === scope && catchAround(call) === handler)
    .flatMap((call) => {
      const [, module = '', raiser = ''] =
        /^(.*)\.(\w+)$/.exec(tools.lookup.symbols.spelledValue(calleeOf(call))?.name ?? '') ?? [];
      const model = SIGNALS.find(
        ({ modules, raisers }) => modules.test(module) && Object.hasOwn(raisers, raiser),
      );
      if (model) return isRaised(call, module) ? [{ model, module, raiser, call }] : [];
      const helpers = depth < MAX_HELPERS ? tools.tracer.sources(calleeOf(call)) : [];
      return helpers
        .flatMap((each) => functionIn(each)?.body ?? [])
        .flatMap((body) => signalsIn(tools, body, undefined, depth + 1))
        .map((signal) => ({ ...signal, call }));
    });
}

/** TanStack's functions only make the signal, unless they are told to throw it. */
function isRaised(call: CallNode, module: string): boolean {
  return (
    !module.startsWith('@tanstack') ||
    ts.isThrowStatement(outermost(call).parent) ||
    /\bthrow: true/.test(call.getText())
  );
}

/** It is thrown again, tested for being the signal, or given to a function that does either. */
function letsThrough(tools: Tools, use: ts.Identifier, depth: number): boolean {
  const { parent } = outermost(use);
  if (ts.isThrowStatement(parent) || /^[\w$]+\??\.(?:digest|location)$/.test(parent.getText())) return true;
  const passed = passedTo(use);
  if (!passed) return false;
  if (/rethrow|is(?:Next)?(?:Redirect|NotFound|HttpError)/i.test(passed.call.expression.getText()))
    return true;
  const helpers = depth < MAX_HELPERS ? tools.tracer.sources(calleeOf(passed.call)) : [];
  return helpers
    .flatMap((each) => (functionIn(each) && parametersOf(functionIn(each)!)[passed.index]) ?? [])
    .flatMap((parameter) => referencesTo(tools, parameter))
    .some((each) => letsThrough(tools, each, depth + 1));
}
