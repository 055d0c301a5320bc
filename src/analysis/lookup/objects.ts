// The escape analysis: whether the object behind an expression is plain, and who else gives its members their values.
// The points-to graph says which objects it can be. Where that has lost track, static types stand in.

import { ts } from 'ts-morph';
import { memoize, memoizeWeakly, once } from '../../maps.js';
import { ownerOf, ownNodes, parametersOf } from '../../syntax/function-shape.js';
import { literalKey, unwrap } from '../../syntax/nodes.js';
import type { Outside } from '../model/values.js';
import type { Lookup } from './lookup.js';
import { withBases, type AbstractObject, type Mutation, type PointsToSet } from './points-to/heap.js';
import { PointsTo } from './points-to/program.js';
import { traitsFrom, traitsOf, type ObjectOperation, type Trait } from './traits.js';
import type { PackageAbility } from '../../packages/special-objects.js';
import { packageNameIn } from '../../project/installed.js';
import { isInConstructor, isUnshared } from './construction.js';

/** With no more objects than this in a set, each of them is likely to get there. */
const FEW = 3;
/** Lost objects that an untyped value is suspected of being. */
const MAX_SUSPECTED = 300;

/** The members that an operation may touch, or undefined for any. */
export type TouchedNames = () => readonly string[] | undefined;

/** A trait that an operation may meet. */
export interface Hazard extends Trait {
  /** It is more than a suspicion, so its errors are worth naming. */
  isLikely: boolean;
}

interface Suspect {
  trait: Trait;
  /** Absent for a mutation of an object that is lost. */
  object?: AbstractObject;
}

/** Most suspects are accessors, which matter only to an operation that touches their name. */
function suspectsAmong(group: readonly Suspect[], names: TouchedNames): readonly Suspect[] {
  const { areNamed, byNames } = indexOfGroup(group);
  const touched = areNamed ? names() : undefined;
  return touched ? byNames(JSON.stringify(touched)) : group;
}

const indexOfGroup = memoizeWeakly((group: readonly Suspect[]) => ({
  areNamed: group.some(({ trait }) => trait.name !== undefined),
  byNames: memoize((key: string) => {
    const touched = new Set<string>(JSON.parse(key));
    return group.filter(({ trait }) => trait.name === undefined || touched.has(trait.name));
  }),
}));

export class Objects {
  constructor(
    private readonly lookup: Lookup,
    private readonly sources: readonly ts.SourceFile[],
  ) {}

  /** What tests do to an object counts only for code in tests. */
  graphFor(node: ts.Node): PointsTo {
    return this.graph(this.hasTests() && this.lookup.doubles.isInTest(node));
  }

  private readonly hasTests = once(() => this.sources.some(this.lookup.doubles.isInTest));

  readonly graph = memoize((withTests: boolean) => {
    const { symbols, doubles, writes } = this.lookup;
    return new PointsTo(
      symbols,
      writes,
      withTests ? this.sources : this.sources.filter((file) => !doubles.isInTest(file)),
    );
  });

  /** The objects that an expression may hold. */
  at(node: ts.Node): readonly AbstractObject[] {
    return this.graphFor(node).setOf(node)?.objects ?? [];
  }

  /** `names` gives the members that the operation may touch. `held` is what `node` stands for, if not itself. */
  hazardsOf(
    node: ts.Node,
    operation: ObjectOperation,
    names: TouchedNames,
    held?: readonly AbstractObject[],
  ): Hazard[] {
    const graph = this.graphFor(node);
    const objects = held ?? graph.setOf(node)?.objects;
    if (!objects) return [];
    const applies = (trait: Trait): boolean => {
      if (!trait.operations.includes(operation)) return false;
      const touched = trait.name === undefined && !trait.spares ? undefined : names();
      if (touched && !touched.some((name) => (trait.name ?? name) === name && !trait.spares?.has(name)))
        return false;
      return !(trait.isLate && (this.isUnshared(node) || isInConstructor(node, trait)));
    };
    const isClosed = !objects.includes(graph.heap.lost);
    const isExact = isClosed && objects.length <= FEW;
    const found: Hazard[] = [];
    const consider = (candidate: Suspect, isHeld: boolean): void => {
      const { trait, object } = candidate;
      if (
        found.some(
          ({ site, runs, isLikely }) => site === trait.site && runs === trait.runs && isLikely && runs,
        )
      )
        return;
      if (!applies(trait) || (isHeld && !this.isAimedAt(trait.target, object!, !!trait.needs))) return;
      const isDeclared =
        !held &&
        !trait.isLate &&
        !(isHeld && isExact) &&
        object?.kind === 'instance' &&
        this.isDeclaredAs(node, object.node!);
      const isPossible =
        isDeclared ||
        (isHeld && isExact) ||
        ((isHeld || !isClosed || !object || objects.some(({ kind }) => kind === 'given')) &&
          this.fits(held ? undefined : node, candidate, names, isHeld && isClosed));
      if (!isPossible || (trait.needs && !this.isAble(...trait.needs))) return;
      const isRefused = (each: AbstractObject): boolean =>
        traitsOf(each).some((other) => other.refusal && applies(other));
      found.push({
        ...trait,
        isLikely: trait.refusal ? isHeld && objects.every(isRefused) : isDeclared || (isHeld && isExact),
      });
    };
    for (const object of objects) for (const trait of traitsOf(object)) consider({ trait, object }, true);
    const { lost, instances, mutated } = this.candidates(this.suspectsGraphFor(node))(operation);
    const isFromOutside =
      objects.length === 0 || objects.some(({ isOpaque, kind }) => isOpaque || kind === 'instance');
    for (const group of [
      !isClosed && lost,
      (!isClosed || objects.some(({ isLost }) => isLost)) && mutated,
      isFromOutside && instances,
    ])
      for (const candidate of group ? suspectsAmong(group, names) : [])
        if (!objects.includes(candidate.object!)) consider(candidate, false);
    return found;
  }

  /** The mutations that may give the member `name` a value, or any element if there is no name. */
  writesTo(object: AbstractObject, name: string | undefined): Mutation[] {
    return object.mutations || object.isLost ? this.writesByName(object)(name) : [];
  }

  private readonly writesByName = memoize((object: AbstractObject) =>
    memoize((name: string | undefined): Mutation[] => {
      const own =
        object.mutations?.filter(
          (each) => this.mayGive(each, object, name) && this.isAimedAt(each.target, object),
        ) ?? [];
      if (!object.isLost || name === undefined || !object.node) return own;
      const unseen = this.lostWrites(this.suspectsGraphFor(object.node)).filter((each) =>
        this.mayGive(each, object, name),
      );
      return [...own, ...unseen.filter(({ target }) => this.isAimedAt(target, object))];
    }),
  );

  /** Those under a name are found by that name. */
  private readonly lostWrites = memoize(({ heap }: PointsTo) =>
    (heap.lost.mutations ?? []).filter(
      (each) =>
        each.target &&
        (each.kind === 'merge' ||
          (each.kind === 'write' && each.key && each.name === undefined && each.values)),
    ),
  );

  private mayGive(mutation: Mutation, object: AbstractObject, name: string | undefined): boolean {
    switch (mutation.kind) {
      case 'write':
        if (name === undefined) return mutation.name === undefined || object.kind !== 'list';
        return mutation.name === undefined
          ? !!mutation.key && (this.keysNamedBy(mutation.key)?.includes(name) ?? true)
          : mutation.name === name;
      case 'merge':
        return name === undefined || this.mayHave(mutation.sources, mutation.source, name, object);
      case 'escape':
        if (name === undefined) return true;
        // A package is taken to replace a member only if its other arguments have or spell that name.
        return (
          !!mutation.callee.origin?.imported &&
          (spells(mutation.site, name) ||
            mutation.others.some(
              (other) =>
                other && other.objects.length <= FEW && this.mayHave(other, undefined, name, object, true),
            ))
        );
      default:
        return mutation.kind === 'reorder' && name === undefined;
    }
  }

  /** The names that a key can be, where its type lists them. A number or a symbol names no member. */
  readonly keysNamedBy = memoize((key: ts.Node): string[] | undefined => {
    const { symbols, types } = this.lookup;
    const parts = types
      .partsOf(symbols.typeAt(key))
      .filter((part) => !/^(?:number|nullish|symbol)$/.test(types.primitiveName(part) ?? ''));
    return parts.every((part) => part.isStringLiteral()) ? parts.map(({ value }) => value) : undefined;
  });

  private mayHave(
    sources: PointsToSet | undefined,
    source: ts.Node | undefined,
    name: string,
    target: AbstractObject,
    isUnseen = false,
  ): boolean {
    const { symbols } = this.lookup;
    const isGiven = (each: AbstractObject): boolean =>
      each !== target &&
      (!isUnseen || each.kind !== 'instance') &&
      (!!each.definitions?.has(name) ||
        !!each.mutations?.some(
          (write) =>
            write.kind === 'write' && (write.name === name || (!write.name && !!write.values && !!write.key)),
        ));
    return !!sources?.objects.some((each) => {
      if (!each.isOpaque) return [...withBases(each)].some(isGiven);
      // Options that are typed as the class itself hold its data.
      const declared = source
        ? symbols.declarationsIn(symbols.typeAt(source).getNonNullableType(), name)
        : [];
      return declared.some((member) => symbols.hasSource(member) && !ts.isMethodDeclaration(member));
    });
  }

  /** A package that the catalog or `externals` describes is taken to leave objects plain. */
  private isAble(origin: Outside, ability: PackageAbility): boolean {
    const { catalog, options, packages } = this.lookup;
    const { specifier } = origin.imported!;
    const isListed = Object.keys(options.externals).some(
      (name) => packageNameIn(name) === packageNameIn(specifier.text),
    );
    // `#config` and `virtual:routes` are made by the project's own build.
    if (isListed || /^[#~$]|^@\/|:/.test(specifier.text) || catalog.lists(packageNameIn(specifier.text)))
      return false;
    return !options.readDependencies || packages.abilitiesOf(specifier).includes(ability);
  }

  private readonly isUnshared = memoize((node: ts.Node) => isUnshared(this.lookup, node));

  private readonly candidates = memoize((graph: PointsTo) =>
    memoize((operation: ObjectOperation) => {
      const among = (objects: AbstractObject[]): Suspect[] =>
        objects.flatMap((object) =>
          traitsOf(object)
            .filter(
              ({ needs, operations, target }) =>
                !needs && operations.includes(operation) && this.isAimedAt(target, object),
            )
            .map((trait) => ({ trait, object })),
        );
      const all = graph.heap.objects.filter(({ node }) => node);
      const mutated: Suspect[] = (graph.heap.lost.mutations ?? []).flatMap((mutation) =>
        traitsFrom(mutation)
          .filter(({ operations, needs }) => operations.includes(operation) && !needs)
          .map((trait) => ({ trait })),
      );
      return {
        lost: among(all.filter(({ isLost, kind }) => isLost && kind !== 'instance' && kind !== 'function')),
        instances: among(all.filter(({ kind }) => kind === 'instance')),
        mutated,
      };
    }),
  );

  /** The static type is this class, or one that it extends or implements. */
  private isDeclaredAs(node: ts.Node, made: ts.Node): boolean {
    return this.declarationsOfType(node).some(
      (each) => each === made || this.lookup.hierarchy.subtypesOf(each).has(made),
    );
  }

  private readonly declarationsOfType = memoize((node: ts.Node): ts.Node[] => {
    const { symbols, types } = this.lookup;
    return types
      .partsOf(symbols.typeAt(unwrap(node as ts.Expression)))
      .flatMap((part) => part.symbol?.declarations ?? [])
      .filter(symbols.hasSource);
  });

  /** Whether the static type of an expression admits an object that the graph does not rule out. */
  private fits(
    node: ts.Node | undefined,
    { trait, object }: Suspect,
    names: TouchedNames,
    isSeen: boolean,
  ): boolean {
    const { types } = this.lookup;
    const isTrusting = this.trustsTypes(node ?? trait.site);
    const type = this.typeOf(node);
    if (type && types.isPrimitive(type)) return false;
    const touched = trait.operations.includes('convert') ? undefined : names();
    if (!type || types.isLoose(type)) {
      if (isSeen || (!isTrusting && !trait.needs && (object?.kind !== 'instance' || object.isLost)))
        return true;
      // Of all that an untyped value may be, only what is out to fail counts.
      if (trait.runs && trait.name)
        return ts.isSetAccessor(trait.runs)
          ? !touched
          : this.throwsItself(trait.runs) && (!!touched || !trait.target);
      return (
        !!touched?.some((name) => (object?.proxy?.targets.objects[0] ?? object)?.definitions?.has(name)) &&
        !ts.isAccessor(trait.site)
      );
    }
    // Options that merely fit a class do not get its getters.
    const isRequired = (part: ts.Type): boolean =>
      !((part.getProperty(trait.name!)?.flags ?? -1) & ts.SymbolFlags.Optional);
    if (!isSeen && trait.refusal && ts.isAccessor(trait.site) && !types.partsOf(type).some(isRequired))
      return false;
    const own = this.typeOf(object?.node);
    const known = (
      own && !types.isLoose(own) ? [own] : trait.target ? this.typesBehind(trait.target) : []
    ).filter((each) => !types.isLoose(each));
    // A type that requires nothing admits too much to go by.
    if (
      isTrusting &&
      !isSeen &&
      types.isWeak(type) &&
      !(trait.runs && trait.name && this.throwsItself(trait.runs))
    )
      return known.some((each) => each.getNonNullableType() === type.getNonNullableType());
    if (known.length === 0) return isSeen || (!isTrusting && !trait.needs && (object?.isLost ?? true));
    return known.some((each) => types.admits(type)(each) || (!object && this.isPlaceFor(each, type)));
  }

  /** An abstract getter only throws, and its overrides are what runs. */
  private readonly throwsItself = memoize((code: ts.FunctionLikeDeclaration): boolean => {
    const isStub =
      ts.isAccessor(code) &&
      code.body!.statements.every(ts.isThrowStatement) &&
      this.lookup.dispatch.accessorsOf(code).length > 1;
    return !isStub && ownNodes(code, ts.isThrowStatement).length > 0;
  });

  /** The graph merges calls, so a mutation also meets objects that the type of its target rules out. */
  private isAimedAt(target: ts.Node | undefined, object: AbstractObject, needsType = false): boolean {
    if (!target || this.isExact(target)) return true;
    const { types } = this.lookup;
    needsType ||= this.trustsTypes(target) && this.at(target).includes(this.graphFor(target).heap.lost);
    const own = object.kind === 'function' ? undefined : this.typeOf(object.node);
    return this.typesBehind(target).some((each) =>
      !own || types.isLoose(own) || types.isLoose(each) ? !needsType : this.isPlaceFor(each, own),
    );
  }

  /** Options and dictionaries admit nearly any instance of a class, and are not meant for one. */
  private isPlaceFor(target: ts.Type, given: ts.Type): boolean {
    const { types } = this.lookup;
    const isInstance = types.partsOf(given).some(({ symbol }) => symbol?.flags & ts.SymbolFlags.Class);
    return types.admits(target)(given) && !(isInstance && types.isWeak(target));
  }

  /** The type of an expression, or for a helper's parameter that takes anything, those of its arguments. */
  private readonly typesBehind = memoize((node: ts.Node): ts.Type[] => {
    const { symbols, types } = this.lookup;
    const found = new Set<ts.Type>();
    const pending = new Set([unwrap(node as ts.Expression)]);
    for (const each of pending) {
      const type = symbols.typeAt(each);
      const parameter =
        ts.isIdentifier(each) && types.isLoose(type) ? symbols.symbolAt(each)?.valueDeclaration : undefined;
      const owner = parameter && ts.isParameter(parameter) ? ownerOf(parameter.parent) : undefined;
      const given =
        owner &&
        this.graphFor(node)
          .calls.callsOf.get(owner)
          ?.flatMap(
            ({ nodes }) => nodes[parametersOf(owner).findIndex((other) => other === parameter)] ?? [],
          );
      if (given?.length) given.forEach((argument) => pending.add(unwrap(argument)));
      else if (!types.isPrimitive(type)) found.add(type);
    }
    return [...found];
  });

  /** Both have a type that says something, and that of the object does not fit. */
  rulesOut(node: ts.Node, object: AbstractObject): boolean {
    const [expected, own] = [
      this.typeOf(node),
      object.kind === 'function' ? undefined : this.typeOf(object.node),
    ];
    const { types } = this.lookup;
    return (
      !!expected && !!own && !types.isLoose(expected) && !types.isLoose(own) && !types.admits(expected)(own)
    );
  }

  /** To suspect all that a large suite loses would take the type of every test. */
  private suspectsGraphFor(node: ts.Node): PointsTo {
    return this.trustsTypes(node) ? this.graph(false) : this.graphFor(node);
  }

  /** So many objects are lost that suspecting each in every untyped value would leave nothing proven. */
  private trustsTypes(node: ts.Node): boolean {
    return this.graphFor(node).heap.sink.objects.length > MAX_SUSPECTED;
  }

  /** The graph knows the few objects that an expression can be. */
  readonly isExact = memoize((node: ts.Node): boolean => {
    const objects = this.at(node);
    return objects.length <= FEW && !objects.includes(this.graphFor(node).heap.lost);
  });

  private typeOf(node: ts.Node | undefined): ts.Type | undefined {
    return node?.parent && this.lookup.symbols.typeAt(unwrap(node as ts.Expression));
  }
}

function spells(call: ts.Node, name: string): boolean {
  return (
    ts.isCallExpression(call) &&
    call.arguments.slice(1).some((each) => literalKey(each)?.split('.').includes(name))
  );
}
