// The builtins that change what an object is: `Object.freeze`, `Object.assign`, `new Proxy`, `Reflect.set`.

import type { ts } from 'ts-morph';
import type { CallSite } from './calls.js';
import { PointsToSet, type Heap } from './heap.js';
import { callFunctionMethod } from './outside-calls.js';
import { ANY_KEY, type PointsTo } from './program.js';

type Reflector = (graph: PointsTo, site: CallSite, name: string) => void;

export function setPrototypes(
  heap: Heap,
  objects: PointsToSet | undefined,
  sources: PointsToSet | undefined,
  site: ts.Node,
  target?: ts.Node,
): void {
  if (!sources) return;
  heap.each(objects, (object) => heap.inherit(object, sources, 'prototype'));
  heap.mutate(objects, { kind: 'merge', site, target, sources });
}

function defineProperty(
  graph: PointsTo,
  site: CallSite,
  objects: PointsToSet | undefined,
  name: string | undefined,
  descriptors: PointsToSet | undefined,
): void {
  const { calls, heap } = graph;
  const [spelled, values] = [new PointsToSet(), new PointsToSet()];
  heap.each(descriptors, (descriptor) => {
    if (descriptor.describes) setPrototypes(heap, objects, descriptor.describes, site.node, site.nodes[0]);
    else heap.add(spelled, descriptor);
  });
  graph.read(spelled, 'value', values);
  for (const kind of ['get', 'set'])
    callFunctionMethod(
      graph,
      { ...site, args: [objects], more: undefined, result: values },
      graph.read(spelled, kind),
      'call',
    );
  calls.callBack(site, graph.read(spelled, 'set'), { args: [graph.read(objects, name)] });
  heap.mutate(objects, {
    kind: 'define',
    site: site.node,
    target: site.nodes[0],
    name,
    descriptors: spelled,
  });
  heap.mutate(objects, {
    kind: 'write',
    site: site.node,
    target: site.nodes[0],
    name,
    key: site.nodes[1],
    values,
  });
}

function defineProperties(graph: PointsTo, site: CallSite, objects: PointsToSet | undefined): void {
  const { heap } = graph;
  heap.each(site.args[1], (table) => {
    const names = table.kind === 'literal' && !table.bases ? [...(table.definitions?.keys() ?? [])] : [];
    for (const name of names)
      defineProperty(graph, site, objects, name === ANY_KEY ? undefined : name, graph.memberOf(table, name));
    defineProperty(
      graph,
      site,
      objects,
      undefined,
      names.length > 0 ? table.elements : heap.contentsOf(table),
    );
  });
}

const keyAt = (graph: PointsTo, { nodes }: CallSite): string | undefined =>
  nodes[1] && graph.constantKey(nodes[1]);

const createProxy: Reflector = (graph, site, name) => {
  const { heap } = graph;
  const [targets = new PointsToSet(), handlers = new PointsToSet()] = site.args;
  const isRevocable = name !== 'Proxy';
  const into = isRevocable
    ? heap.field(graph.allocate('literal', site.node, site.result), 'proxy')
    : site.result;
  const proxy = heap.create('literal', isRevocable ? (site.nodes[0] ?? site.node) : site.node);
  proxy.proxy = { targets, handlers, isRevocable };
  heap.add(into, proxy);
  heap.flow(targets, into);
  for (const trap of ['get', 'set', 'has', 'deleteProperty', 'ownKeys', 'apply', 'construct'])
    graph.calls.callBack(site, graph.read(handlers, trap), { args: [targets], result: proxy.elements });
};

/** Those that hand back their first argument. */
const MUTATORS: Record<string, Reflector> = {
  freeze: ({ heap }, { node, nodes, args, more }) =>
    heap.mutate(args[0] ?? more, { kind: 'frozen', site: node, target: nodes[0] }),
  'seal preventExtensions': ({ heap }, { node, nodes, args, more }) =>
    heap.mutate(args[0] ?? more, { kind: 'sealed', site: node, target: nodes[0] }),
  setPrototypeOf: ({ heap }, { node, nodes, args }) => setPrototypes(heap, args[0], args[1], node, nodes[0]),
  defineProperty: (graph, site) =>
    defineProperty(graph, site, site.args[0], keyAt(graph, site), site.args[2]),
  defineProperties: (graph, site) => defineProperties(graph, site, site.args[0]),
  assign({ heap }, { node, nodes, args, more }) {
    [...args, more].forEach((sources, at) => {
      if (sources && (at > 0 || args.length === 0))
        heap.mutate(args[0] ?? more, {
          kind: 'merge',
          site: node,
          target: nodes[0],
          source: nodes[at],
          sources,
        });
    });
  },
};

const OTHERS: Record<string, Reflector> = {
  'Proxy Proxy.revocable': createProxy,
  'Object.create'(graph, site) {
    const object = graph.allocate('literal', site.node, site.result);
    graph.heap.inherit(object, site.args[0], 'prototype');
    object.hasNoPrototype = !site.args[0];
    defineProperties(graph, site, graph.heap.setWith(object));
  },
  // An instance stands for its prototype too.
  'Object.getPrototypeOf Reflect.getPrototypeOf'({ heap }, { args, result }) {
    heap.each(args[0], (object) => {
      if (object.kind === 'instance') heap.add(result, object);
      for (const { how, objects } of object.bases ?? []) if (how === 'prototype') heap.flow(objects, result);
    });
  },
  'Object.getOwnPropertyDescriptor Object.getOwnPropertyDescriptors Reflect.getOwnPropertyDescriptor'(
    graph,
    site,
  ) {
    const descriptor = graph.allocate('opaque', site.node, site.result);
    descriptor.describes = site.args[0];
    graph.read(site.args[0], keyAt(graph, site), descriptor.elements);
  },
  'Reflect.get': (graph, site) => graph.read(site.args[0], keyAt(graph, site), site.result),
  'Reflect.set'(graph, site) {
    const { node, nodes, args } = site;
    graph.heap.mutate(args[0], {
      kind: 'write',
      site: node,
      target: nodes[0],
      name: keyAt(graph, site),
      key: nodes[1],
      value: nodes[2],
      values: args[2],
    });
  },
  'Reflect.apply': (graph, site) =>
    callFunctionMethod(graph, { ...site, args: site.args.slice(1) }, site.args[0], 'apply'),
  'Reflect.construct': ({ calls, heap }, site) =>
    calls.callBack(site, site.args[0], {
      more: heap.itemsOf(site.args[1]),
      result: site.result,
      isNew: true,
    }),
  structuredClone: (graph, site) => graph.allocate('opaque', site.node, site.result),
  'Promise Promise.withResolvers'(graph, site, name) {
    const { calls, heap } = graph;
    const resolve = graph.allocate('function', site.node, new PointsToSet());
    if (name === 'Promise') {
      heap.flow(resolve.elements, site.result);
      return calls.callBack(site, site.args[0], { args: [heap.setWith(resolve)] });
    }
    const parts = heap.create('literal', site.node, site.result);
    heap.add(heap.field(parts, 'resolve'), resolve);
    heap.flow(resolve.elements, heap.field(parts, 'promise'));
  },
};

export const REFLECTION: ReadonlyMap<string, Reflector> = new Map([
  ...Object.entries(MUTATORS).flatMap(([names, mutate]) => {
    const reflect: Reflector = (graph, site, name) => {
      mutate(graph, site, name);
      if (name.startsWith('Object.')) graph.heap.flow(site.args[0] ?? site.more, site.result);
    };
    return names
      .split(' ')
      .flatMap((name) => ['Object', 'Reflect'].map((owner) => [`${owner}.${name}`, reflect] as const));
  }),
  ...Object.entries(OTHERS).flatMap(([names, reflect]) =>
    names.split(' ').map((name) => [name, reflect] as const),
  ),
]);
