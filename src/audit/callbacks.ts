// The callbacks of a file that the platform runs later, or whose promise it ignores.

import { ts } from 'ts-morph';
import { once } from '../maps.js';
import { returnedExpressions } from '../syntax/function-shape.js';
import { nodeId } from '../syntax/internals.js';
import {
  call as callStep,
  calleeName,
  entryAt,
  entryOf,
  EVALUATION,
  isNotCallable,
  nodeValue,
  OPAQUE_ARGUMENTS,
  ownArguments,
  platformValue,
  REJECTION,
  type Path,
} from '../analysis/index.js';
import { calleeOf, hasBody, isAssignment, isAsync, unwrap, walk } from '../syntax/nodes.js';
import { BUILTINS } from '../knowledge/builtins/table.js';
import { tableOf } from '../knowledge/catalog/package-table.js';
import { PACKAGES } from '../knowledge/catalog/packages.js';
import type { Callback, Entry } from '../knowledge/entry.js';
import { calledName, callsNamed, receiverOf, type CallNode } from './calls.js';
import { NO_FAULTS, type Faults } from './faults.js';
import type { Tools } from './tools.js';
import { callIn, nodeIn } from './traced-values.js';
import { UNKNOWN_TEXT } from './tracer.js';

const TIMER = /^(?:set(?:Timeout|Interval|Immediate)|queueMicrotask|nextTick|request\w+|debounce|throttle)$/;
const EMITTER_METHOD = /^(?:on|once|addListener|prepend(?:Once)?Listener)$/;
const LISTENER =
  /^(?:addEventListener|useEventListener|subscribe|createServer|on[A-Z]\w+|watch\w*|\w+Observer)$/;

const CATCH_INSIDE = 'Catch it inside the callback.';

export interface PlatformCallback {
  /** The call, assignment or attribute that hands it over. */
  site: ts.Node;
  callback: ts.Node;
  /** `setTimeout`, `socket.on('data')` */
  runner: string;
  /** Absent where it runs at once, or its runner catches what it throws. */
  kind?: 'timer' | 'listener' | 'callback';
  remedy: string;
  thrown(): Faults;
  /** What it throws goes to the project's own `emit`. Ask this last: it searches the whole project. */
  throwsToCaller(): boolean;
  rejected(): Faults;
}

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

export function platformCallbacksIn(tools: Tools, root: ts.Node): PlatformCallback[] {
  const given = callsNamed([root], runnerNames()).flatMap((call) => callbacksOf(tools, call));
  return [...given, ...handlerPropertiesIn(tools, root)];
}

function callbacksOf(tools: Tools, call: CallNode): PlatformCallback[] {
  const args = call.arguments ?? [];
  if (!args.some((each) => !ts.isLiteralExpression(each))) return [];
  const name = calledName(call);
  return (entryOfCall(tools, call)?.callbacks ?? [])
    .filter(isLoose)
    .flatMap(({ callee, when, dropsPromise }) =>
      operandsAt(tools, call, callee).flatMap((callback): PlatformCallback[] => {
        const isLater = when === 'later';
        if (!isLater && !mayGivePromise(callback)) return [];
        if (isNotCallable(tools.lookup, nodeValue(callback))) return [];
        const isEmitter = EMITTER_METHOD.test(name);
        const isListener = isEmitter || LISTENER.test(name);
        const event = isListener && args[0] && ts.isStringLiteralLike(args[0]) ? `('${args[0].text}')` : '';
        const isCaptured = isEmitter && tools.lookup.index.mentions('captureRejections');
        return [
          {
            site: call,
            callback,
            runner: `${calleeName(call) ?? name}${event}`,
            kind: !isLater ? undefined : TIMER.test(name) ? 'timer' : isListener ? 'listener' : 'callback',
            remedy: /each$/i.test(name) ? 'Use for…of, or Promise.all with map.' : CATCH_INSIDE,
            thrown: () => (isLater ? faultsOf(tools, callback, EVALUATION) : NO_FAULTS),
            throwsToCaller: () => isEmitter && isEmittedByProject(tools, args[0]!),
            rejected: () => (dropsPromise && !isCaptured ? faultsOf(tools, callback, REJECTION) : NO_FAULTS),
          },
        ];
      }),
    );
}

/** `socket.onmessage = …` and `<button onClick={…}>` */
function handlerPropertiesIn(tools: Tools, root: ts.Node): PlatformCallback[] {
  const { symbols } = tools.lookup;
  const found: PlatformCallback[] = [];
  const add = (site: ts.Node, runner: string, written: ts.Expression): void => {
    const callback = unwrap(written);
    if (isNotCallable(tools.lookup, nodeValue(callback))) return;
    found.push({
      site,
      callback,
      runner,
      kind: 'listener',
      remedy: CATCH_INSIDE,
      thrown: () => faultsOf(tools, callback, EVALUATION),
      throwsToCaller: () => false,
      rejected: () => faultsOf(tools, callback, REJECTION),
    });
  };
  if (!/\bon\w+\s*=/.test(root.getText())) return found;
  walk(root, (node) => {
    if (
      isAssignment(node) &&
      ts.isPropertyAccessExpression(node.left) &&
      /^on[a-z]+$/.test(node.left.name.text)
    ) {
      const step = symbols.stepOf(node.left);
      const [declaration] = step.kind === 'get' ? step.declarations : [];
      if (declaration && !symbols.hasSource(declaration) && symbols.outsideValue(declaration).platform)
        add(node, calleeName(node.left)!, node.right);
    } else if (ts.isJsxAttribute(node) && /^on[A-Z]/.test(node.name.getText())) {
      const tag = node.parent.parent.tagName.getText();
      const given = node.initializer && ts.isJsxExpression(node.initializer) && node.initializer.expression;
      if (given && /^[a-z][\w-]*$/.test(tag)) add(node, `<${tag} ${node.name.getText()}>`, given);
    }
  });
  return found;
}

function faultsOf({ finder }: Tools, callback: ts.Node, path: Path): Faults {
  // An inline function's parameters are traced from where it is written, as in `readFile(name, (error) => …)`.
  const args = hasBody(callback) ? ownArguments(callback) : OPAQUE_ARGUMENTS;
  const ask = (asked: Path): Faults =>
    finder.find(`callback${nodeId(callback)}/${asked.length}`, callback, (flow) =>
      flow.through(callback, [callStep(args), ...asked], []),
    );
  return path === REJECTION && !mayGivePromise(callback) ? NO_FAULTS : ask(path);
}

const mayGivePromise = (callback: ts.Node): boolean =>
  !hasBody(callback) || isAsync(callback) || returnedExpressions(callback).some(mayBePromise);

function mayBePromise(expression: ts.Expression): boolean {
  const node = unwrap(expression);
  return !ts.isPrefixUnaryExpression(node) && !ts.isVoidExpression(node) && !ts.isLiteralExpression(node);
}

/** Also where the receiver has no types, or is a package's own kind of emitter. */
function entryOfCall(tools: Tools, call: CallNode): Entry | undefined {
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

/** The arguments, or members of them, that an operand such as `1`, `last` or `0.next` names. */
function operandsAt({ tracer }: Tools, call: CallNode, operand: string): ts.Node[] {
  const [, root, onward, member] = /^(last|\d+)(\.\.\.)?(?:\.(\w+))?$/.exec(operand) ?? [];
  const args = (call.arguments ?? []).filter((each) => !ts.isSpreadElement(each)).map(unwrap);
  if (!root || args.length < (call.arguments?.length ?? 0)) return [];
  const chosen =
    root === 'last' ? args.slice(-1) : args.slice(Number(root), onward ? undefined : Number(root) + 1);
  if (!member) return chosen;
  return chosen
    .filter((each) => !hasBody(each))
    .flatMap((each) => tracer.members(each, member).flatMap((value) => nodeIn(value) ?? []));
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
