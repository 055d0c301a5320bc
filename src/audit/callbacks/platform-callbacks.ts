// The callbacks that the builtins table or the catalog says are run later, or whose promise is ignored.

import { ts } from 'ts-morph';
import {
  calleeName,
  callIn,
  entryAt,
  entryOf,
  isNotCallable,
  nodeIn,
  nodeValue,
  platformValue,
} from '../../analysis/index.js';
import { BUILTINS } from '../../knowledge/builtins/table.js';
import { tableOf } from '../../knowledge/catalog/package-table.js';
import { PACKAGES } from '../../knowledge/catalog/packages.js';
import type { Callback, Entry } from '../../knowledge/entry.js';
import { once } from '../../maps.js';
import { calleeOf, hasBody, isAssignment, unwrap, walk } from '../../syntax/nodes.js';
import { calledName, callsNamed, receiverOf, type CallNode } from '../calls.js';
import { COMPONENTS } from '../frameworks/frameworks.js';
import type { Tools } from '../tools.js';
import { UNKNOWN_TEXT } from '../tracer.js';
import { CATCH_INSIDE, mayGivePromise, type HandedCallback } from './callback.js';
import { callbacksAt } from './operands.js';

const TIMER = /^(?:set(?:Timeout|Interval|Immediate)|queueMicrotask|nextTick|request\w+|debounce|throttle)$/;
const EMITTER_METHOD = /^(?:on|once|addListener|prepend(?:Once)?Listener)$/;
const LISTENER =
  /^(?:addEventListener|useEventListener|subscribe|createServer|on[A-Z]\w+|watch\w*|\w+Observer)$/;
/** The events of sockets, workers and requests, for receivers without types. */
const PLATFORM_EVENT = /^on(?:message|open|close|error|load|success|click|change|submit|input)$/;

const isLoose = ({ when, dropsPromise }: Callback): boolean => when === 'later' || !!dropsPromise;

/** Lets most calls be passed over without the checker. */
const runnerNames = once(
  () =>
    new Set(
      [BUILTINS, ...PACKAGES.map((source) => tableOf(source).entries)]
        .flatMap(Object.entries<Entry>)
        .filter(([, entry]) => entry.callbacks?.some(isLoose))
        .map(([key]) => /[\w$]*$/.exec(key)![0]),
    ),
);

export function platformCallbacksIn(tools: Tools, root: ts.Node): HandedCallback[] {
  const given = callsNamed([root], runnerNames()).flatMap((call) => callbacksOf(tools, call));
  return [...given, ...handlerPropertiesIn(tools, root)];
}

/** `setTimeout`, `socket.on('data')` */
export function runnerOf(call: CallNode, isListener: boolean): string {
  const first = call.arguments?.[0];
  const event = isListener && first && ts.isStringLiteralLike(first) ? `('${first.text}')` : '';
  return `${calleeName(call) ?? calledName(call)}${event}`;
}

function callbacksOf(tools: Tools, call: CallNode): HandedCallback[] {
  const args = call.arguments ?? [];
  if (!args.some((each) => !ts.isLiteralExpression(each))) return [];
  const name = calledName(call);
  const isEmitter = EMITTER_METHOD.test(name);
  const isListener = isEmitter || LISTENER.test(name);
  return (entryOfCall(tools, call)?.callbacks ?? [])
    .filter(isLoose)
    .flatMap(({ callee, when, dropsPromise }) => {
      const isLater = when === 'later';
      const isCaptured = isEmitter && tools.lookup.index.mentions('captureRejections');
      return callbacksAt(tools, call, callee)
        .filter((callback) => isLater || mayGivePromise(callback))
        .map((callback) => ({
          site: call,
          callback,
          runner: runnerOf(call, isListener),
          kind: !isLater ? 'callback' : TIMER.test(name) ? 'timer' : isListener ? 'listener' : 'callback',
          remedy: /each$/i.test(name) ? 'Use for…of, or Promise.all with map.' : CATCH_INSIDE,
          reactions: {
            throws: isLater ? 'uncaught' : 'returned',
            rejects: dropsPromise && !isCaptured ? 'uncaught' : 'returned',
          },
          throwsToCaller: () => isEmitter && isEmittedByProject(tools, args[0]!),
        }));
    });
}

/** `socket.onmessage = …` and `<button onClick={…}>` */
function handlerPropertiesIn(tools: Tools, root: ts.Node): HandedCallback[] {
  const found: HandedCallback[] = [];
  const add = (site: ts.Node, runner: string, written: ts.Expression): void => {
    const callback = unwrap(written);
    const reactions = { throws: 'uncaught', rejects: 'uncaught' } as const;
    if (!isNotCallable(tools.lookup, nodeValue(callback)))
      found.push({ site, callback, runner, kind: 'listener', remedy: CATCH_INSIDE, reactions });
  };
  if (!/\bon\w+\s*=/.test(root.getText())) return found;
  walk(root, (node) => {
    if (isAssignment(node) && ts.isPropertyAccessExpression(node.left)) {
      if (isEventProperty(tools, node.left)) add(node, calleeName(node.left)!, node.right);
    } else if (ts.isJsxAttribute(node) && /^on[A-Z]/.test(node.name.getText())) {
      const tag = node.parent.parent.tagName;
      const given = node.initializer && ts.isJsxExpression(node.initializer) && node.initializer.expression;
      if (given && isHostElement(tools, tag)) add(node, `<${tag.getText()} ${node.name.getText()}>`, given);
    }
  });
  return found;
}

function isEventProperty(
  { lookup: { symbols }, paths }: Tools,
  access: ts.PropertyAccessExpression,
): boolean {
  if (!/^on[a-z]+$/.test(access.name.text)) return false;
  const step = symbols.stepOf(access);
  const declared =
    step.kind === 'get' ? step.declarations.find((each) => !symbols.hasSource(each)) : undefined;
  if (declared && symbols.outsideValue(declared).platform) return true;
  return PLATFORM_EVENT.test(access.name.text) && (!!declared || paths.of(access.expression).length > 0);
}

function isHostElement({ lookup, modules }: Tools, tag: ts.JsxTagNameExpression): boolean {
  if (/^[a-z][\w-]*$/.test(tag.getText())) return true;
  const packages = COMPONENTS.flatMap(({ elementsOf = [] }) => elementsOf).filter((name) =>
    modules.imported().has(name),
  );
  const imported = packages.length > 0 && ts.isExpression(tag) ? lookup.symbols.spelledValue(tag) : undefined;
  return packages.some((name) => imported?.name.startsWith(`${name}.`));
}

/** Also where the receiver has no types, or is a package's own kind of emitter. */
export function entryOfCall(tools: Tools, call: CallNode): Entry | undefined {
  const { lookup, tracer } = tools;
  const declared = entryAt(lookup, calleeOf(call));
  const receiver = receiverOf(call);
  if (declared || !receiver) return declared;
  const name = calledName(call);
  const type = lookup.symbols.typeAt(receiver);
  const onClass = (className: string): Entry | undefined =>
    entryOf(lookup, platformValue(`${className}#${name}`));
  const isOwn = lookup.symbols.declarationsIn(type, name).some(hasBody);
  if (isOwn) return undefined;
  if (EMITTER_METHOD.test(name) && lookup.symbols.declarationsIn(type, 'prependOnceListener').length > 0)
    return onClass('events.EventEmitter');
  if (!EMITTER_METHOD.test(name) && name !== 'forEach') return undefined;
  if (name === 'forEach') return lookup.types.isUntyped(type) ? BUILTINS['Array#forEach'] : undefined;
  const isPlatforms = (node: ts.Node): boolean =>
    tracer.sources(node).some((source) => {
      if (source.kind === 'outside') return source.platform && /^(?:process|events)\b/.test(source.name);
      const made = callIn(source);
      if (made && tracer.outsideCallee(source)?.platform) return true;
      const holder =
        nodeIn(source)?.kind === ts.SyntaxKind.ThisKeyword
          ? ts.findAncestor(nodeIn(source), ts.isClassLike)
          : made && ts.isNewExpression(made)
            ? lookup.classes.declarationAt(made.expression)
            : undefined;
      const base = holder && lookup.classes.baseOf(holder);
      return !!base && !!lookup.symbols.spelledValue(base)?.platform;
    });
  return isPlatforms(receiver) ? onClass('events.EventEmitter') : undefined;
}

/** `emit` runs listeners at once, so what they throw goes to the code that called it. */
function isEmittedByProject({ tracer }: Tools, event: ts.Expression): boolean {
  const namesOf = (node: ts.Node): string[] => [
    node.getText(),
    ...tracer.texts(node).filter((text) => text !== UNKNOWN_TEXT),
  ];
  const names = namesOf(event);
  // These come out of `on` and `off`.
  if (names.includes('newListener') || names.includes('removeListener')) return true;
  return tracer.runs
    .callsOf('emit')
    .some(({ arguments: args }) => args?.[0] && namesOf(args[0]).some((name) => names.includes(name)));
}
