// Where objects go in calls of the platform, as the builtins table says, and in calls of code that cannot be seen.

import { BUILTINS } from '../../../knowledge/builtins/table.js';
import type { Entry, Operand } from '../../../knowledge/entry.js';
import { parseOperand } from '../../../knowledge/operand.js';
import { memoize } from '../../../maps.js';
import type { Outside } from '../../model/values.js';
import type { CallSite } from './calls.js';
import { PointsToSet, type AbstractObject } from './heap.js';
import type { PointsTo } from './program.js';
import { REFLECTION } from './reflection.js';
import { ts } from 'ts-morph';
import { calleeOf, type Access } from '../../../syntax/nodes.js';

const COLLECTIONS = ['Array', 'Map', 'Set', 'WeakMap', 'WeakSet', 'WeakRef'];
/** Where the method of an object whose class is not known is looked for. */
const LIKELY_CLASSES = ['Array', 'Map', 'Set', 'String', 'Object', 'Number', 'Date', 'RegExp', 'Iterator'];

export function callOutside(graph: PointsTo, site: CallSite, callee: AbstractObject): void {
  const name = callee.kind === 'outside' && callee.origin!.platform ? callee.origin!.name : '';
  const entry = (site.isNew ? BUILTINS[`new ${name}`] : undefined) ?? BUILTINS[name];
  const reflect = REFLECTION.get(name);
  if (!entry && !reflect) return callUnseen(graph, site, callee);
  graph.calls.share(site, name, callee, () =>
    reflect ? reflect(graph, site, name) : applyEntry(graph, site, entry!, site.receiver, callee.origin),
  );
}

/** False unless the method is the platform's. */
export function callBuiltinMethod(
  graph: PointsTo,
  site: CallSite,
  object: AbstractObject,
  name: string,
): boolean {
  const { calls } = graph;

  if (object.definitions?.has(name)) return false;
  if (/^(?:call|apply|bind)$/.test(name) && (object.kind === 'function' || object.kind === 'outside')) {
    calls.share(site, name, object, (functions) => callFunctionMethod(graph, site, functions, name));
    return true;
  }
  if (/^__define[GS]etter__$/.test(name)) {
    const key = site.nodes[0] && graph.constantKey(site.nodes[0]);
    calls.share(site, name, object, (objects) =>
      graph.heap.mutate(objects, {
        kind: 'define',
        site: site.node,
        name: key,
        descriptors: graph.heap.lostSet,
      }),
    );
    return true;
  }
  // A promise stands for what it resolves to, so any object may have its methods.
  if (/^(?:then|catch|finally)$/.test(name)) {
    calls.share(site, name, object, (values) => {
      const [first, second] = site.args;
      calls.callBack(site, first, { args: [name === 'then' ? values : undefined], result: site.result });
      calls.callBack(site, second, { result: site.result });
      if (name !== 'then' || !first) graph.heap.flow(values, site.result);
    });
    return true;
  }
  const holders =
    object.className && !object.isOpaque ? [object.className] : object.isOpaque ? LIKELY_CLASSES : ['Object'];
  const key = holders.map((holder) => `${holder}#${name}`).find((each) => BUILTINS[each]);
  if (key) calls.share(site, key, object, (receivers) => applyEntry(graph, site, BUILTINS[key]!, receivers));
  return !!key;
}

/** `f.call(self, a)`, `f.apply(self, list)` and `f.bind(self, a)` */
export function callFunctionMethod(
  graph: PointsTo,
  site: CallSite,
  functions: PointsToSet | undefined,
  name: string,
): void {
  const { calls, heap } = graph;
  const {
    args: [receiver, ...args],
    nodes,
    more,
    result,
  } = site;
  heap.each(
    functions,
    ({ kind, node }) => kind === 'function' && heap.flow(receiver, calls.receiverIn(node!)),
  );
  if (name === 'call')
    calls.callBack(site, functions, { receiver, args, nodes: nodes.slice(1), more, result });
  else if (name === 'apply')
    calls.callBack(site, functions, { receiver, more: heap.itemsOf(args[0]), result });
  else if (args.length === 0) heap.flow(functions, result);
  else {
    const bound = graph.allocate('opaque', site.node, result);
    calls.callBack(site, functions, { receiver, args, more: bound.elements, result: bound.elements });
  }
}

function applyEntry(
  graph: PointsTo,
  site: CallSite,
  entry: Entry,
  receiver: PointsToSet | undefined,
  origin?: Outside,
): void {
  const { calls, heap } = graph;
  const results = memoize<string, PointsToSet>(() => new PointsToSet());
  const setsAt = (operand: Operand): (PointsToSet | undefined)[] => {
    const { base, isOnward, steps } = parseOperand(operand);
    const all = [...site.args, site.more];
    const position = base === 'last' ? site.args.length - 1 : Number(base);
    const roots =
      base === 'this'
        ? [receiver]
        : base === '?'
          ? all
          : isOnward
            ? all.slice(Math.min(position, site.args.length))
            : [position < site.args.length ? all[position] : site.more];
    const take = (set: PointsToSet | undefined, step: string): PointsToSet | undefined => {
      if (step === '()') return results(operand.slice(0, operand.indexOf('()')));
      if (step === '[]')
        return base === 'this'
          ? heap.map(set, (each) => (each.isOpaque ? heap.contentsOf(each) : each.elements))
          : heap.itemsOf(set);
      return step === '!' ? set : graph.read(set, step.slice(1));
    };
    return roots.map((root) => root && steps.reduce(take, root));
  };
  const flowAll = (operands: readonly Operand[] | undefined, into: PointsToSet): void =>
    operands?.flatMap(setsAt).forEach((set) => heap.flow(set, into));

  if (entry.operates?.set) heap.mutate(receiver, { kind: 'reorder', site: site.node });
  if (entry.stores) {
    const target = ts.isCallExpression(site.node) ? (calleeOf(site.node) as Access).expression : undefined;
    site.args.forEach((values, at) =>
      heap.mutate(receiver, { kind: 'write', site: site.node, target, value: site.nodes[at], values }),
    );
    if (site.more) heap.mutate(receiver, { kind: 'write', site: site.node, target, values: site.more });
  }
  for (const { callee, receives = [] } of entry.callbacks ?? []) {
    const args = receives.map((operand) => setsAt(operand)[0]);
    // A fold starts from its second argument, and a visit also passes the collection.
    if (receives[0] === '0()') heap.flow(site.args[1], args[0]);
    const more = new PointsToSet();
    flowAll(entry.callbacks!.length === 1 && receives.length === 0 ? ['1...'] : [], more);
    for (const callees of setsAt(callee))
      calls.callBack(site, callees, {
        args: receives.length > 0 ? [...args, undefined, receiver] : [],
        more,
        result: results(callee),
      });
  }
  flowAll(entry.returns ?? entry.resolves, site.result);
  const className = entry.instance ?? (site.isNew ? origin?.name : undefined);
  if (entry.gives) {
    const made = graph.allocate(
      'literal',
      site.node,
      entry.gives === 'keys' ? graph.createList(site.node, site.result).elements : site.result,
    );
    Object.assign(made, entry.gives === 'dictionary' ? { hasNoPrototype: true } : { className: 'Symbol' });
    return;
  }
  if (className === 'String' || entry.returns || entry.resolves) return;
  if (entry.elements && (!className || COLLECTIONS.includes(className) || className === 'Iterator'))
    return flowAll(
      entry.elements,
      (className === 'Iterator'
        ? graph.allocate('opaque', site.node, site.result)
        : graph.createList(site.node, site.result, className)
      ).elements,
    );
  if (!className && !entry.isData && !entry.iterates && !entry.copies && !entry.promise) return;
  const made = Object.assign(graph.allocate('opaque', site.node, site.result), { origin, className });
  // `Object.entries(a)`, `list.flat()`, `new Error('', { cause })`
  if (entry.isData || entry.coerces) return;
  for (const set of [origin ? undefined : receiver, ...site.args]) graph.read(set, undefined, made.elements);
  heap.each(
    made.elements,
    (inner) => (inner.kind === 'list' || inner.isOpaque) && heap.flow(inner.elements, made.elements),
  );
}

/** It may keep its arguments, hand them back, and call those that are functions with all that it has. */
function callUnseen(graph: PointsTo, site: CallSite, callee: AbstractObject): void {
  const { calls, heap } = graph;
  const args = site.more ? [...site.args, site.more] : site.args;
  const holder = callee.isOpaque
    ? callee
    : Object.assign(graph.allocate('opaque', site.node, site.result), { origin: callee.origin });
  if (callee.kind !== 'given')
    for (const [at, each] of args.entries())
      heap.mutate(each, {
        kind: 'escape',
        given: each!,
        site: site.node,
        target: site.nodes[at],
        callee: holder,
        others: args.filter((other) => other !== each),
      });
  calls.share(site, '', holder, (holders) => {
    const kept = new PointsToSet();
    heap.itemsOf(holders, site.result);
    heap.each(holders, (each) => each.kind !== 'given' && heap.flow(kept, each.elements));
    const functions = new PointsToSet();
    for (const set of args)
      heap.each(set, (object) => {
        if (object.kind === 'function') heap.add(functions, object);
        else heap.add(kept, object);
        if (object.kind === 'opaque') heap.flow(object.elements, kept);
      });
    calls.callBack(site, functions, { more: site.result, result: kept });
  });
}
