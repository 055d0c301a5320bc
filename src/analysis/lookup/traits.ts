// What makes an object anything but plain: the code that an operation on it runs, and the operations that it refuses.

import { ts } from 'ts-morph';
import { memoizeWeakly } from '../../maps.js';
import { alwaysExits, ownNodes, returnedExpressions } from '../../syntax/function-shape.js';
import { dottedName, hasBody } from '../../syntax/nodes.js';
import type { Outside } from '../model/values.js';
import { withBases, type AbstractObject, type Mutation } from './points-to/heap.js';
import { ANY_KEY } from './points-to/program.js';
import type { PackageAbility } from '../../packages/special-objects.js';

/** What code can do to an object, short of calling it. `inspect` is whatever else a builtin may do. */
export type ObjectOperation =
  | 'get'
  | 'set'
  | 'has'
  | 'deleteProperty'
  | 'ownKeys'
  | 'copy'
  | 'convert'
  | 'serialize'
  | 'instanceof'
  | 'iterate'
  | 'await'
  | 'callMethod'
  | 'freeze'
  | 'inspect';

export interface Trait {
  /** The code that gives the object this trait. */
  site: ts.Node;
  operations: readonly ObjectOperation[];
  /** The expression for the object there. */
  target?: ts.Node;
  /** The one member that it is about. */
  name?: string;
  /** The members that it is not about. */
  spares?: ReadonlyMap<string, unknown>;
  /** The function that runs, the reason for a `TypeError`, or neither if what happens is not known. */
  runs?: ts.FunctionLikeDeclaration;
  refusal?: string;
  /** It only holds if this package has the ability. */
  needs?: [Outside, PackageAbility];
  /** It comes about as `site` runs, so it does not hold for an object that is still being built. */
  isLate?: true;
}

const CHANGES: ObjectOperation[] = ['set', 'deleteProperty'];
const READS: ObjectOperation[] = [
  'get',
  'copy',
  'convert',
  'serialize',
  'instanceof',
  'iterate',
  'await',
  'callMethod',
];
const ANY_OPERATION: ObjectOperation[] = [...CHANGES, ...READS, 'has', 'ownKeys', 'inspect'];

/** The operations that can reach each of a proxy's traps, apart from `callMethod` and `inspect`, which reach all. */
const TRAPS: Record<string, ObjectOperation[]> = {
  get: READS,
  set: ['set'],
  has: ['has', 'iterate'],
  deleteProperty: ['deleteProperty'],
  ownKeys: ['ownKeys', 'copy', 'serialize'],
  defineProperty: ['set'],
  getOwnPropertyDescriptor: ['set', 'ownKeys', 'copy', 'serialize'],
  getPrototypeOf: ['ownKeys', 'instanceof'],
  setPrototypeOf: [],
  isExtensible: [],
  preventExtensions: [],
};

/** The methods that the language calls unasked. */
const HOOKS: Record<string, ObjectOperation> = {
  '@toPrimitive': 'convert',
  toString: 'convert' as const,
  valueOf: 'convert' as const,
  toJSON: 'serialize',
  '@hasInstance': 'instanceof',
  '@iterator': 'iterate',
  then: 'await',
};

/** What `object.name` may hold. Unlike a read, this adds nothing to the graph. */
export function valuesOf(object: AbstractObject, name: string): AbstractObject[] {
  if (object.isOpaque || object.kind === 'outside') return [object];
  const isDefined = object.definitions?.has(name) && !object.bases?.some(({ how }) => how !== 'prototype');
  return [...(isDefined || !object.bases ? [object] : withBases(object))].flatMap(
    (each) => each.fields.get(name)?.objects ?? [],
  );
}

export const codeOf = ({ kind, node }: AbstractObject): ts.FunctionLikeDeclaration | undefined =>
  kind === 'function' && hasBody(node!) ? node : undefined;

/** Its own, and those of its prototypes for the members that it does not define. */
export const traitsOf = memoizeWeakly((object: AbstractObject): readonly Trait[] => {
  const found = ownTraitsOf(object);
  if (!object.bases) return found;
  const hidden = new Set(object.definitions?.keys());
  const copied = withBases(object, (how) => how !== 'prototype');
  for (const base of [...withBases(object, (how) => how === 'prototype')].slice(1)) {
    const isInherited = ({ name, needs }: Trait): boolean => !needs && !(name && hidden.has(name));
    found.push(
      ...ownTraitsOf(base)
        .filter(isInherited)
        .map((trait) => ({
          ...trait,
          operations: trait.operations.filter((each) => each !== 'copy' || copied.has(base)),
        })),
    );
    for (const name of base.definitions?.keys() ?? []) hidden.add(name);
  }
  for (const base of [...copied].slice(1)) found.push(...hooksOf(base));
  return found;
});

function ownTraitsOf(object: AbstractObject): Trait[] {
  const { definitions, mutations = [], node, origin, proxy } = object;
  const found = [...hooksOf(object), ...mutations.flatMap((each) => traitsFrom(each, object))];
  if (proxy) found.push(...trapsOf(node!, proxy));
  for (const [name, members] of definitions ?? [])
    found.push(...accessorsAmong(name, members.filter(ts.isAccessor)));
  if (origin?.imported) {
    const site = origin.imported.specifier;
    found.push({ site, operations: CHANGES, needs: [origin, 'freezesOwn'] });
    found.push({
      site,
      operations: ANY_OPERATION.filter(
        (each) => each !== 'callMethod' && each !== 'await' && each !== 'inspect',
      ),
      needs: [origin, 'proxies'],
    });
  }
  const refuses = (operation: ObjectOperation, refusal: string, name?: string): number =>
    found.push({ site: node!, operations: [operation], refusal, name });
  if (object.className === 'Symbol') refuses('convert', 'a symbol is not converted to text', 'description');
  if (object.hasNoPrototype && !found.some(({ operations }) => operations.includes('convert')))
    refuses('convert', 'the object has no prototype');
  if (object.kind === 'module' && ts.isSourceFile(node!) && ts.isExternalModule(node))
    refuses('set', "a module's exports are read-only");
  if (object.className === 'TypedArray') refuses('freeze', 'a typed array cannot be frozen');
  if (object.className === 'Array') refuses('deleteProperty', 'the property cannot be deleted', 'length');
  if (object.kind === 'function')
    for (const name of ['name', 'length'])
      if (!definitions?.has(name)) refuses('set', 'the property is read-only', name);
  return found;
}

function hooksOf(object: AbstractObject): Trait[] {
  if (!object.definitions && !object.mutations) return [];
  return Object.entries(HOOKS).flatMap(([name, operation]): Trait | Trait[] => {
    const isOwn =
      object.definitions?.has(name) ||
      object.mutations?.some((each) => each.kind === 'write' && each.name === name);
    const hooks = isOwn ? (object.fields.get(name)?.objects ?? []) : [];
    const [member] = object.definitions?.get(name) ?? [];
    if (operation === 'convert' && member && ts.isPropertyAssignment(member) && !hooks.some(codeOf))
      return { site: member, operations: [operation], name };
    return hooks
      .flatMap((hook) => codeOf(hook) ?? [])
      .map((runs) => ({ site: runs, operations: [operation], name, runs }));
  });
}

/** A class has its accessors on the prototype, where copying does not see them. */
function accessorsAmong(key: string, accessors: readonly ts.AccessorDeclaration[]): Trait[] {
  const name = key === ANY_KEY ? undefined : key;
  const found = accessors.filter(hasBody).map((runs): Trait => ({
    site: runs,
    runs,
    name,
    operations: ts.isSetAccessor(runs) ? ['set'] : readsOf(name, !ts.isClassLike(runs.parent)),
  }));
  const isReadOnly = found.length > 0 && !accessors.some(ts.isSetAccessor);
  return isReadOnly
    ? [
        ...found,
        { site: accessors[0]!, name, operations: ['set'], refusal: 'the property has only a getter' },
      ]
    : found;
}

/** The operations that run the getter of a member. */
function readsOf(name: string | undefined, isOwn: boolean): ObjectOperation[] {
  const hooked = name !== undefined && Object.hasOwn(HOOKS, name) ? [HOOKS[name]!] : [];
  return ['get', ...hooked, ...(isOwn ? (['copy', 'serialize'] as const) : [])];
}

export function traitsFrom(mutation: Mutation, object?: AbstractObject): Trait[] {
  return effectsOf(mutation, object).map((trait) => ({ ...trait, target: mutation.target }));
}

function effectsOf(mutation: Mutation, object?: AbstractObject): Trait[] {
  const { site } = mutation;
  switch (mutation.kind) {
    case 'frozen':
      return [{ site, operations: CHANGES, refusal: 'the object is frozen', isLate: true }];
    case 'sealed':
      return [
        { site, operations: ['deleteProperty'], refusal: 'the object is sealed', isLate: true },
        {
          site,
          operations: ['set'],
          spares: object?.definitions,
          refusal: 'the object takes no new members',
          isLate: true,
        },
      ];
    case 'define':
      return mutation.descriptors.objects.flatMap((descriptor) =>
        describedBy(descriptor, site, mutation.name),
      );
    case 'escape': {
      const { origin } = mutation.callee;
      return origin?.imported && !(object?.origin?.platform && object.kind !== 'opaque')
        ? [{ site, operations: CHANGES, needs: [origin, 'freezesGiven'], isLate: true }]
        : [];
    }
    // An object that is not lost has these among its members.
    case 'write':
      return object || !Object.hasOwn(HOOKS, mutation.name ?? '')
        ? []
        : (mutation.values?.objects ?? [])
            .flatMap((each) => codeOf(each) ?? [])
            .map((runs) => ({ site, runs, name: mutation.name, operations: [HOOKS[mutation.name!]!] }));
    case 'merge':
      return object
        ? []
        : mutation.sources.objects
            .flatMap((each) => (mutation.source ? hooksOf(each) : ownTraitsOf(each)))
            .filter(({ runs }) => runs)
            .map((trait) => ({ ...trait, site }));
    case 'reorder':
      return [];
  }
}

function describedBy(descriptor: AbstractObject, site: ts.Node, name: string | undefined): Trait[] {
  const isTrue = (flag: string): boolean =>
    !!descriptor.definitions
      ?.get(flag)
      ?.every((each) => ts.isPropertyAssignment(each) && each.initializer.kind === ts.SyntaxKind.TrueKeyword);
  const [getters, setters] = [valuesOf(descriptor, 'get'), valuesOf(descriptor, 'set')];
  const found: Trait[] = [
    ...getters.map((each) => ({ site, name, operations: readsOf(name, true), runs: codeOf(each) })),
    ...setters.map((each): Trait => ({ site, name, operations: ['set'], runs: codeOf(each) })),
  ];
  if (setters.length === 0 && !isTrue('writable'))
    found.push({ site, name, operations: ['set'], refusal: 'the property is read-only', isLate: true });
  if (!isTrue('configurable'))
    found.push({
      site,
      name,
      operations: ['deleteProperty'],
      refusal: 'the property cannot be deleted',
      isLate: true,
    });
  return found;
}

function trapsOf(
  site: ts.Node,
  { handlers, targets, isRevocable }: NonNullable<AbstractObject['proxy']>,
): Trait[] {
  if (isRevocable || handlers.objects.length === 0) return [{ site, operations: ANY_OPERATION }];
  const found: Trait[] = [];
  for (const [name, reaching] of Object.entries(TRAPS)) {
    for (const trap of handlers.objects.flatMap((handler) => valuesOf(handler, name))) {
      const runs = codeOf(trap);
      found.push({ site, runs, operations: [...reaching, 'callMethod', 'inspect'] });
      if (runs && /^(?:set|de)/.test(name) && !returnsTrue(runs))
        found.push({ site, operations: [...reaching, 'callMethod'] });
      // What it gives in the place of a method is not followed.
      if (runs && name === 'get' && returnedExpressions(runs).length > 0)
        found.push({ site, operations: ['callMethod', 'convert', 'iterate'] });
    }
  }
  // A trap may not contradict a frozen target.
  const isFixed = targets.objects.some(({ mutations }) =>
    mutations?.some(({ kind }) => /^(?:frozen|sealed|define)$/.test(kind)),
  );
  if (isFixed) found.push(...found.map(({ operations }) => ({ site, operations })));
  // The methods of a map, a date or a class with private fields refuse a proxy as `this`.
  if (targets.objects.some(({ kind, className }) => kind !== 'literal' && className !== 'Array'))
    found.push({ site, operations: ['callMethod', 'convert', 'iterate'] });
  if (
    targets.objects.some(
      ({ node }) =>
        node && ts.isClassLike(node) && node.members.some(({ name }) => name && ts.isPrivateIdentifier(name)),
    )
  )
    found.push({ site, operations: ['get', 'set'] });
  return found;
}

/** A trap that gives anything else refuses the change. */
function returnsTrue(trap: ts.FunctionLikeDeclaration): boolean {
  const isTrue = (node: ts.Expression | undefined): boolean =>
    !!node &&
    (node.kind === ts.SyntaxKind.TrueKeyword ||
      (ts.isCallExpression(node) && /^Reflect\./.test(dottedName(node.expression) ?? '')));
  if (!ts.isBlock(trap.body!)) return isTrue(trap.body);
  return (
    alwaysExits(trap.body) &&
    ownNodes(trap, ts.isReturnStatement).every(({ expression }) => isTrue(expression))
  );
}
