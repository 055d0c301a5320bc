// The callbacks that a framework's file, or the `externals` option, says are run by a package.

import satisfies from 'semver/functions/satisfies';
import { ts } from 'ts-morph';
import { callIn, functionIn, nameOf, within, type Channel } from '../../analysis/index.js';
import type { Options } from '../../config/options.js';
import { memoizeWeakly } from '../../maps.js';
import { declaredName, hasBody, literalKey } from '../../syntax/nodes.js';
import { exportedName, isInPackage } from '../access-paths.js';
import { calledName, callsByName, receiverOf, type CallNode } from '../calls.js';
import { ownHandlerOf } from '../draft.js';
import { hasListener } from '../emitters/listeners.js';
import type { CallbackModel, Titled } from '../frameworks/framework.js';
import { CALLBACKS } from '../frameworks/frameworks.js';
import { handlersIn } from '../routes/handlers.js';
import type { Tools } from '../tools.js';
import { CATCH_INSIDE, type HandedCallback, type Reaction } from './callback.js';
import { callbacksAt } from './operands.js';
import { runnerOf } from './platform-callbacks.js';

type Model = Titled<CallbackModel>;

const MAX_CHAIN = 20;

const modelsInUse = memoizeWeakly(({ lookup, modules }: Tools): Model[] => [
  ...modelsOfExternals(lookup.options.externals),
  ...CALLBACKS.filter(({ packages, isGlobal }) =>
    packages.some((name) => modules.imported().has(name) || (isGlobal && lookup.index.mentions(name))),
  ),
]);

/** `"queue.Queue#work": { "runsLater": [1] }` */
function modelsOfExternals(externals: Options['externals']): Model[] {
  return Object.entries(externals).flatMap(([key, external]): Model[] => {
    if (Array.isArray(external) || !external.runsLater) return [];
    const names = key.replace(/^node:/, '').split(/#|\.prototype\.|\./);
    const spelled = names.map((name) => (name === '*' ? String.raw`[\w$]+` : name.replace(/\W/g, '\\$&')));
    return [
      {
        title: key.replace(/[.#][^.#]*$/, ''),
        packages: [],
        names: new RegExp(`^${spelled.at(-1)}$`),
        path: new RegExp(String.raw`(?:^|\.)${spelled.join(String.raw`(?:\(\))?\.`)}\([^.]*\)$`),
        callbacks: external.runsLater.map(String),
        kind: 'listener',
        catches: external.catches ? 'all' : 'none',
        otherwise: 'catches it',
      },
    ];
  });
}

export function frameworkCallbacksIn(tools: Tools, root: ts.Node): HandedCallback[] {
  const models = modelsInUse(tools);
  if (models.length === 0) return [];
  return [...callsByName(root).values()].flat().flatMap((call) => {
    const hasCallback =
      ts.isDecorator(call.parent) || call.arguments?.some((each) => !ts.isLiteralExpression(each));
    const model = hasCallback && modelOf(tools, models, call);
    return model ? callbacksOf(tools, model, call) : [];
  });
}

function modelOf(
  { lookup, modules, paths }: Tools,
  models: readonly Model[],
  call: CallNode,
): Model | undefined {
  const name = exportedName(lookup, call);
  return models.find(({ packages, names, path: pattern, versions, isGlobal }) => {
    if (!names.test(name)) return false;
    // A global's rows match nearly any name, so the spelling must show it.
    if (isGlobal && !packages.some((each) => call.getSourceFile().text.includes(each))) return false;
    const isIts = (path: string): boolean =>
      (packages.length === 0 || packages.some((each) => isInPackage(path, each))) &&
      (pattern?.test(isGlobal ? path.slice(0, -2) : path) ?? true);
    if (!paths.ofCall(call).some(isIts)) return false;
    return !versions || satisfies(modules.dependency(packages[0]!, call)?.version ?? '', versions);
  });
}

function callbacksOf(tools: Tools, model: Model, call: CallNode): HandedCallback[] {
  const own = model.callbacks.flatMap((operand) => callbacksAt(tools, call, operand));
  if (own.length === 0) return [];
  const handler = handlerOf(tools, model, call);
  const reactionTo = (channel: Channel): Reaction => {
    const isCaught = model.catches === 'all' || (model.catches === 'thrown' && channel === 'throws');
    const found = handler ?? (channel === 'throws' && !isCaught ? ownHandlerOf(tools, model) : undefined);
    return found ? { handler: found } : isCaught ? model : 'uncaught';
  };
  const reactions = { throws: reactionTo('throws'), rejects: reactionTo('rejects') };
  const isOne = model.kind === 'route' || model.kind === 'function';
  return [...middlewareBefore(tools, model, call), ...own]
    .flatMap((each) => (model.catches === 'all' ? unwrapped(tools, each) : each))
    .map((callback) => ({
      site:
        isOne || callback.getSourceFile() !== call.getSourceFile() || !isMember(callback) ? call : callback,
      callback,
      runner: runnerOf(call, true),
      kind: model.kind,
      name: isOne ? nameOfRegistered(model, call) : undefined,
      framework: model.title,
      remedy: isOne ? 'Catch it, and give an answer that says what went wrong.' : CATCH_INSIDE,
      reactions,
      next: model.next,
    }));
}

/** One of several in a table of routes or a menu. */
const isMember = (callback: ts.Node): boolean =>
  [callback, callback.parent].some(ts.isObjectLiteralElement) &&
  !!ts.findAncestor(callback, ts.isArrayLiteralExpression);

/** `onCall(traced(handler))` runs the handler, if `traced` is a package's. */
function unwrapped(tools: Tools, callback: ts.Node): ts.Node[] {
  const inner = hasBody(callback)
    ? []
    : tools.tracer.sources(callback).flatMap((each) => handlersIn(tools, each));
  const wrapped = inner.flatMap(({ value, wrapper }) => (wrapper && functionIn(value)) || []);
  return wrapped.length > 0 ? wrapped : [callback];
}

function handlerOf(
  tools: Tools,
  { handlerOptions = [], handlerEvent }: Model,
  call: CallNode,
): string | undefined {
  const isGiven = (option: string): boolean =>
    call.arguments!.some((each) => !hasBody(each) && tools.tracer.members(each, option).length > 0);
  return (
    handlerOptions.find(isGiven) ??
    (handlerEvent && hasListener(tools, call, { event: handlerEvent }) === 'yes'
      ? `on('${handlerEvent}')`
      : undefined)
  );
}

/** `procedure.use(checkUser).input(schema).query(…)` */
function middlewareBefore({ tracer }: Tools, { middleware }: Model, call: CallNode): ts.Node[] {
  const receiver = middleware && receiverOf(call);
  const links = receiver ? tracer.sources(receiver) : [];
  const found: ts.Node[] = [];
  for (const link of links) {
    const earlier = callIn(link);
    if (!earlier || !receiverOf(earlier) || links.length > MAX_CHAIN) continue;
    links.push(...tracer.sources(within(link, receiverOf(earlier)!)));
    const given = calledName(earlier) === middleware && earlier.arguments?.[0];
    if (given) found.unshift(given);
  }
  return found;
}

/** `query byId`, the name that the result is given, or the one that the call is. */
function nameOfRegistered({ kind }: Model, call: CallNode): string {
  const member = ts.isPropertyAssignment(call.parent) ? declaredName(call.parent) : undefined;
  const held = (kind === 'route' && member) || nameOf(call);
  const first = call.arguments?.[0];
  const name = held !== 'anonymous' ? held : ((first && literalKey(first)) ?? calledName(call));
  return kind === 'route' ? `${calledName(call)} ${name}` : name;
}
