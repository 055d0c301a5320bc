// Emitters that can fail and have no `'error'` listener.

import { ts } from 'ts-morph';
import { calleeName, functionIn } from '../../analysis/index.js';
import { FAILING_EMITTERS, type FailingEmitter } from '../../knowledge/emitters.js';
import { surroundings } from '../../knowledge/failure.js';
import { groupBy, memoizeWeakly } from '../../maps.js';
import { baseExpressionOf, parametersOf } from '../../syntax/function-shape.js';
import { calleeOf, literalKey, scopeOf } from '../../syntax/nodes.js';
import { exportedName } from '../access-paths.js';
import { calledName, callsByName, callsNamed, receiverOf, type CallNode } from '../calls.js';
import type { TracedFault } from '../faults.js';
import type { Tools } from '../tools.js';
import { hasListener } from './listeners.js';
import { unheardSubscriptionsIn } from './subscriptions.js';

export interface UnheardEmitter {
  /** The call that makes it, starts it, or hands it to a listener. */
  call: CallNode;
  /** Where the code has it in hand: that call, its receiver, or a parameter. */
  emitter: ts.Node;
  /** `stream`, `subscription` */
  noun: string;
  name: string;
  faults: TracedFault[];
}

const BY_NAME = groupBy(
  FAILING_EMITTERS.flatMap((model) => model.names.map((name) => ({ name, model }))),
  ({ name }) => name,
);

export function unheardEmittersIn(tools: Tools, root: ts.Node): UnheardEmitter[] {
  const made = [...callsByName(root).values()].flat().flatMap((call) => {
    const model = modelOf(tools, call) ?? modelOfOwnClass(tools, call);
    return model ? unheardAt(tools, call, model) : [];
  });
  return [...made, ...unheardSubscriptionsIn(tools, root)];
}

function modelOf({ lookup, paths }: Tools, call: CallNode): FailingEmitter | undefined {
  const candidates = (BY_NAME.get(exportedName(lookup, call)) ?? []).map(({ model }) => model);
  const event = calledName(call).startsWith('on') && call.arguments?.[0] && literalKey(call.arguments[0]);
  // Spares the tracer `cache.get(key)` and `emitter.on('data', …)`.
  if (event !== false && !/^(?:connection|upgrade|connect)$/.test(event ?? '')) return undefined;
  if (calledName(call) === 'get' && !call.getSourceFile().text.includes('http')) return undefined;
  return candidates.find(
    ({ path, unlessWritten }) =>
      paths.ofCall(call).some((each) => path.test(each)) && !unlessWritten?.test(call.getText()),
  );
}

/** `new Importer()`, where that class extends an emitter and has `this.emit('error', …)`. */
function modelOfOwnClass({ lookup, paths }: Tools, call: CallNode): FailingEmitter | undefined {
  const holder = ts.isNewExpression(call) ? lookup.classes.declarationAt(calleeOf(call)) : undefined;
  if (!holder || !ts.isClassLike(holder) || !lookup.symbols.hasSource(holder) || !emitsUnheardError(holder))
    return undefined;
  const isEmitter = paths.of(baseExpressionOf(holder)!).some((path) => /^events\b/.test(path));
  const failure = surroundings('Error', 'its own code emits an error');
  return isEmitter ? { names: [], path: /./, noun: 'emitter', failure } : undefined;
}

const emitsUnheardError = memoizeWeakly((holder: ts.ClassLikeDeclaration): boolean => {
  if (!baseExpressionOf(holder) || !/emit\(\s*['"]error/.test(holder.getText())) return false;
  const isAboutOwnError = (call: CallNode): boolean =>
    receiverOf(call)?.kind === ts.SyntaxKind.ThisKeyword &&
    literalKey(call.arguments?.[0] ?? call) === 'error';
  const has = (...names: string[]): boolean => callsNamed([holder], names).some(isAboutOwnError);
  return has('emit') && !has('on', 'once', 'addListener', 'listenerCount', 'listeners');
});

function unheardAt(tools: Tools, call: CallNode, model: FailingEmitter): UnheardEmitter[] {
  const { at, noun, failure, chained, closedBy } = model;
  const scope = scopeOf(call);
  if (closedBy && !ts.isSourceFile(scope) && callsByName(scope).has(closedBy)) return [];
  const listeners =
    typeof at === 'number' && call.arguments?.length ? tools.tracer.sources(call.arguments.at(-1)!) : [];
  const held =
    typeof at === 'number'
      ? listeners.flatMap((each) => (functionIn(each) && parametersOf(functionIn(each)!)[at]) ?? [])
      : [at === 'receiver' ? receiverOf(call)! : call];
  const isUnheard = (emitter: ts.Node): boolean =>
    at === 'receiver'
      ? !hasNamesakeListener(tools, emitter)
      : hasListener(tools, emitter, { event: 'error', chained }) === 'no';
  if (held.length === 0 || !held.every(isUnheard) || isHeardElsewhere(tools, call, model)) return [];
  const name = calleeName(call) ?? noun;
  return [{ call, emitter: held[0]!, noun, name, faults: tools.finder.raisedAt(call, failure) }];
}

/** A package's one instance, which any file may import and listen to. */
function hasNamesakeListener({ paths, tracer }: Tools, emitter: ts.Node): boolean {
  return tracer.runs
    .callsOf('on', 'once', 'addListener')
    .filter((call) => (literalKey(call.arguments?.[0] ?? call) ?? 'error') === 'error' && receiverOf(call))
    .some((call) => paths.of(receiverOf(call)!).some((path) => paths.of(emitter).includes(path)));
}

/** A server may have several listeners for its connections, of which one is enough. */
function isHeardElsewhere(tools: Tools, own: CallNode, model: FailingEmitter): boolean {
  const { at, noun } = model;
  if (typeof at !== 'number') return false;
  return tools.tracer.runs.callsOf('on').some((call) => {
    const isSibling =
      call !== own &&
      call.getSourceFile() === own.getSourceFile() &&
      literalKey(call.arguments?.[0] ?? call) === 'connection';
    const listener = isSibling && (modelOf(tools, call)?.noun ?? noun) === noun && call.arguments?.[1];
    const functions = listener
      ? tools.tracer.sources(listener).flatMap((each) => functionIn(each) ?? [])
      : [];
    return functions.some(
      (each) =>
        parametersOf(each)[0] && hasListener(tools, parametersOf(each)[0]!, { event: 'error' }) !== 'no',
    );
  });
}
