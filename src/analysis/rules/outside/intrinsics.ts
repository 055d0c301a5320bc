// Builtins that need a rule of their own: `fn.call(…)`, `promise.then(…)`, `iterator.next()`, `promisify(fn)`.

import { ts } from 'ts-morph';
import { entryAt } from './entries.js';
import { REPORTED } from './entry-call.js';
import { baseExpressionOf } from '../../../syntax/function-shape.js';
import {
  ANY_ELEMENT,
  call,
  construct,
  entersCollection,
  isRejection,
  isThrown,
  ITERATE,
  ITERATION,
  REJECTION,
  THROWN,
  type Path,
} from '../../model/path.js';
import { platformValue } from '../../lookup/outside-names.js';
import { declaredName } from '../../../syntax/nodes.js';
import { lineage } from '../../model/error-class.js';
import {
  ABSENT,
  argumentAt,
  argumentsOf,
  nodeValue,
  bag,
  derived,
  list,
  OPAQUE,
  OPAQUE_ARGUMENTS,
  type Arguments,
} from '../../model/values.js';
import type { Flow } from '../../solver/flow.js';
import { askFunctionMethod } from '../calls.js';
import { askPromiseMethod, PROMISE_INTRINSICS } from '../promises.js';
import { askReported } from '../callback-arguments.js';

/** A builtin that moves values in a way that the table cannot say. False leaves the question to the table. */
export type Intrinsic = (flow: Flow, args: Arguments, path: Path) => boolean;

const always =
  (ask: (...given: Parameters<Intrinsic>) => void): Intrinsic =>
  (...given) => {
    ask(...given);
    return true;
  };

const forResult =
  (ask: (...given: Parameters<Intrinsic>) => void): Intrinsic =>
  (flow, args, path) =>
    !isThrown(path) && always(ask)(flow, args, path);

/** `iterator.next()` runs a generator's body. */
function askResumption(flow: Flow, { receiver }: Arguments, path: Path, isAsync: boolean): void {
  if (isAsync ? isRejection(path) : isThrown(path)) flow.through(receiver, ITERATION, []);
  else if (!isThrown(path) && !isRejection(path)) flow.ask(OPAQUE, path);
}

function iteratorMethods(holder: string, isAsync: boolean): [string, Intrinsic][] {
  const resume = always((flow, args, path) => askResumption(flow, args, path, isAsync));
  const inject = always((flow, args, path) => {
    resume(flow, args, path);
    if (isAsync ? isRejection(path) : isThrown(path)) flow.ask(argumentAt(args, 0), []);
  });
  const self = always((flow, { receiver }, path) => (isThrown(path) ? undefined : flow.ask(receiver, path)));
  return [
    [`${holder}#next`, resume],
    [`${holder}#return`, resume],
    [`${holder}#throw`, inject],
    [`${holder}#@${isAsync ? 'asyncIterator' : 'iterator'}`, self],
  ];
}

/** `promisify(read)(file)` rejects with what the function throws or hands to its callback. */
function askPromisified(flow: Flow, args: Arguments, [step, ...rest]: Path): void {
  if (step?.kind !== 'call' || isThrown(rest))
    return step?.kind === 'get' ? flow.ask(OPAQUE, [step, ...rest]) : undefined;
  if (!isRejection(rest))
    return rest[0]?.kind === 'await' ? flow.ask(OPAQUE, rest.slice(1)) : askPromiseMethod(flow, rest);
  const original = argumentAt(args, 0);
  flow.ask(original, [call({ receiver: step.args.receiver, list: step.args.list }), THROWN]);
  const entry = original.kind === 'node' ? entryAt(flow.lookup, original.node as ts.Expression) : undefined;
  if (entry?.reports) flow.ask(original, [call(step.args), REPORTED]);
  else askReported(flow, original);
}

/** `(await Promise.allSettled(promises))[i].reason` */
function askSettledReason(flow: Flow, args: Arguments, [awaited, item, member, ...rest]: Path): boolean {
  const isReason =
    awaited?.kind === 'await' && item?.kind !== 'get' && member?.kind === 'get' && member.name === 'reason';
  if (isReason) flow.through(argumentAt(args, 0), [ITERATE, ...REJECTION], rest);
  return isReason;
}

/** `class Tags extends Set { add(…) {…} }`: the constructor puts the first items in through the override. */
function fillsThrough(className: string, method: string): [string, Intrinsic] {
  const ask: Intrinsic = (flow, args, path) => {
    const { classes, index } = flow.lookup;
    if (!isThrown(path) || args.receiver.kind === 'node' || argumentAt(args, 0) === ABSENT) return false;
    for (const site of index.membersNamed(method).filter(ts.isMethodDeclaration)) {
      const isSubtype =
        ts.isClassLike(site.parent) &&
        baseExpressionOf(site.parent) &&
        lineage(classes.declared(site.parent)).includes(classes.named(className));
      if (isSubtype) flow.follow(site, [call(OPAQUE_ARGUMENTS), THROWN]);
    }
    return false;
  };
  return [className, ask];
}

/** `Array.from({ length: count })` fails as `new Array(count)` does where the count is too large, such as `Infinity`. */
const askArrayLike: Intrinsic = (flow, args, path) => {
  const source = argumentAt(args, 0);
  const literal =
    isThrown(path) && source.kind === 'node' && ts.isObjectLiteralExpression(source.node)
      ? source.node
      : undefined;
  const length = literal?.properties.find((property) => declaredName(property) === 'length');
  const count = length && (ts.isPropertyAssignment(length) ? length.initializer : length.name);
  if (count) flow.ask(platformValue('Array'), [construct(argumentsOf([nodeValue(count)])), THROWN]);
  return false;
};

const valuesOf = (args: Arguments): ReturnType<typeof derived> => derived(argumentAt(args, 0), [ANY_ELEMENT]);

export const INTRINSICS: ReadonlyMap<string, Intrinsic> = new Map<string, Intrinsic>([
  ...PROMISE_INTRINSICS.map(([name, ask]): [string, Intrinsic] => [name, always(ask)]),
  ...iteratorMethods('Iterator', false),
  ...iteratorMethods('AsyncIterator', true),
  ...['call', 'apply', 'bind'].map((name): [string, Intrinsic] => [
    `Function#${name}`,
    always((flow, args, path) => askFunctionMethod(flow, name, args, path)),
  ]),
  [
    'Reflect.apply',
    always((flow, args, path) =>
      flow.ask(argumentAt(args, 0), [
        call({ receiver: argumentAt(args, 1), list: argumentAt(args, 2) }),
        ...path,
      ]),
    ),
  ],
  [
    'Reflect.construct',
    always((flow, args, path) =>
      flow.ask(argumentAt(args, 0), [construct({ receiver: OPAQUE, list: argumentAt(args, 1) }), ...path]),
    ),
  ],
  ...['Map', 'WeakMap'].map((name) => fillsThrough(name, 'set')),
  ...['Set', 'WeakSet'].map((name) => fillsThrough(name, 'add')),
  ['Array.from', askArrayLike],
  ['Promise.allSettled', askSettledReason],
  ['util.promisify', always(askPromisified)],
  [
    'Object.assign',
    forResult((flow, args, path) =>
      path[0]?.kind === 'get' || entersCollection(path)
        ? flow.ask(args.list, [ITERATE, ...path])
        : flow.ask(argumentAt(args, 0), path),
    ),
  ],
  [
    'Object.create',
    forResult((flow, args, path) =>
      flow.ask(entersCollection(path) || isRejection(path) ? argumentAt(args, 0) : OPAQUE, path),
    ),
  ],
  ['Object.values', forResult((flow, args, path) => flow.ask(bag(valuesOf(args)), path))],
  ['Object.entries', forResult((flow, args, path) => flow.ask(bag(list([OPAQUE, valuesOf(args)])), path))],
]);
