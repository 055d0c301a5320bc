// One pass over each file that lists, by name, every place that defines or assigns something.

import { ts } from 'ts-morph';
import { addTo, memoize, once } from '../../maps.js';
import { mentionsName } from '../../syntax/internals.js';
import {
  accessedName,
  dottedName,
  isAccess,
  isAssignment,
  literalKey,
  memberName,
  unwrap,
  walk,
} from '../../syntax/nodes.js';

/** Everything in a file that gives a member or variable a value, by name. It needs no checker. */
interface FileIndex {
  /** Class and object members, parameter properties, the `a.name` of an assignment, and `defineProperty` calls. */
  members: Map<string, ts.Node[]>;
  /** Identifiers that are assigned to. */
  assigned: Map<string, ts.Identifier[]>;
  /** The `a` of `a[key] = …` and of `Object.assign(a, …)`. */
  extended: Map<string, ts.Identifier[]>;
  /** The same, however `a` is spelled. */
  extendedObjects: ts.Expression[];
  getters: Set<string>;
  setters: Set<string>;
  /** Classes, and interfaces that extend something. */
  subtypes: (ts.ClassLikeDeclaration | ts.InterfaceDeclaration)[];
  /** `A.prototype = Object.create(B.prototype)` and its other spellings. */
  inheritances: { subtype: ts.Expression; base: ts.Expression }[];
}

/** Unchanged files keep their trees from one snapshot to the next. */
const indexes = new WeakMap<ts.SourceFile, FileIndex>();

export function indexOf(file: ts.SourceFile): FileIndex {
  const known = indexes.get(file);
  if (known) return known;
  const index: FileIndex = {
    members: new Map(),
    assigned: new Map(),
    extended: new Map(),
    extendedObjects: [],
    getters: new Set(),
    setters: new Set(),
    subtypes: [],
    inheritances: [],
  };
  walk(file, (node) => record(node, index));
  indexes.set(file, index);
  return index;
}

function record(node: ts.Node, index: FileIndex): boolean {
  const { SyntaxKind } = ts;
  switch (node.kind) {
    case SyntaxKind.InterfaceDeclaration:
      if ((node as ts.InterfaceDeclaration).heritageClauses)
        index.subtypes.push(node as ts.InterfaceDeclaration);
      return false;
    case SyntaxKind.ClassDeclaration:
    case SyntaxKind.ClassExpression:
      index.subtypes.push(node as ts.ClassLikeDeclaration);
      break;
    case SyntaxKind.Parameter:
      if (ts.isParameterPropertyDeclaration(node, node.parent)) recordMember(node, index);
      break;
    case SyntaxKind.GetAccessor:
    case SyntaxKind.SetAccessor:
    case SyntaxKind.MethodDeclaration:
    case SyntaxKind.PropertyDeclaration:
    case SyntaxKind.PropertyAssignment:
    case SyntaxKind.ShorthandPropertyAssignment:
      recordMember(node as ts.NamedDeclaration, index);
      break;
    case SyntaxKind.BinaryExpression:
      if (isAssignment(node)) recordAssignment(node, index);
      break;
    case SyntaxKind.ForOfStatement:
      recordTarget((node as ts.ForOfStatement).initializer, index);
      break;
    case SyntaxKind.CallExpression:
      recordCall(node as ts.CallExpression, index);
      break;
  }
  return node.kind > SyntaxKind.LastToken;
}

function recordMember(member: ts.NamedDeclaration, index: FileIndex): void {
  const name = member.name && memberName(member.name);
  if (name === undefined) return;
  addTo(index.members, name, member);
  if (ts.isGetAccessor(member)) index.getters.add(name);
  if (ts.isSetAccessor(member)) index.setters.add(name);
}

/** The `A` of `A.prototype`. */
export function prototypeOwner(expression: ts.Expression): ts.Expression | undefined {
  const node = unwrap(expression);
  return ts.isPropertyAccessExpression(node) && node.name.text === 'prototype' ? node.expression : undefined;
}

function recordAssignment(assignment: ts.BinaryExpression, index: FileIndex): void {
  recordTarget(assignment.left, index);
  const subtype = prototypeOwner(assignment.left);
  if (!subtype) return;
  const value = unwrap(assignment.right);
  const created =
    ts.isCallExpression(value) && dottedName(value.expression) === 'Object.create' && value.arguments[0];
  const base = ts.isNewExpression(value) ? value.expression : prototypeOwner(created || value);
  if (base) index.inheritances.push({ subtype, base });
}

function recordTarget(written: ts.Node, index: FileIndex): void {
  const target = ts.isExpression(written) ? unwrap(written) : written;
  if (ts.isIdentifier(target)) addTo(index.assigned, target.text, target);
  else if (isAccess(target)) {
    const name = accessedName(target);
    if (name !== undefined) addTo(index.members, name, target);
    if (ts.isElementAccessExpression(target)) recordExtended(target.expression, index);
  } else if (ts.isArrayLiteralExpression(target))
    target.elements.forEach((element) => recordTarget(element, index));
  else if (ts.isObjectLiteralExpression(target))
    target.properties.forEach((member) => recordTarget(member, index));
  else if (ts.isPropertyAssignment(target)) recordTarget(target.initializer, index);
  else if (ts.isShorthandPropertyAssignment(target)) recordTarget(target.name, index);
  else if (ts.isSpreadElement(target) || ts.isSpreadAssignment(target))
    recordTarget(target.expression, index);
  else if (isAssignment(target)) recordTarget(target.left, index);
}

function recordExtended(expression: ts.Expression, index: FileIndex): void {
  const object = unwrap(expression);
  index.extendedObjects.push(object);
  if (ts.isIdentifier(object)) addTo(index.extended, object.text, object);
}

function recordCall(call: ts.CallExpression, index: FileIndex): void {
  const [first, second, third] = call.arguments;
  if (!first || !second) return;
  const callee = call.expression;
  switch (ts.isPropertyAccessExpression(callee) ? callee.name.text : ts.isIdentifier(callee) && callee.text) {
    case 'inherits':
      index.inheritances.push({ subtype: first, base: second });
      break;
    case 'setPrototypeOf': {
      const [subtype, base] = [prototypeOwner(first), prototypeOwner(second)];
      if (subtype && base) index.inheritances.push({ subtype, base });
      break;
    }
    case 'set':
      if (third) recordExtended(first, index);
      break;
    case 'assign':
    case 'defineProperties':
      recordExtended(first, index);
      break;
    case 'defineProperty': {
      const name = literalKey(second);
      if (name === undefined || !third) return recordExtended(first, index);
      addTo(index.members, name, call);
      const keys = ts.isObjectLiteralExpression(third)
        ? third.properties.map((key) => key.name && memberName(key.name))
        : [];
      if (keys.includes('get')) index.getters.add(name);
      if (keys.includes('set')) index.setters.add(name);
    }
  }
}

/** The indexes of all files, merged on first use. */
export class WriteIndex {
  constructor(private readonly sources: readonly ts.SourceFile[]) {}

  membersNamed(name: string): readonly ts.Node[] {
    return this.all().members.get(name) ?? [];
  }

  /** The left side of every `a.name = …`. */
  memberWrites(): ts.PropertyAccessExpression[] {
    return [...this.all().members.values()].flat().filter(ts.isPropertyAccessExpression);
  }

  readonly hasWrites = memoize((name: string): boolean => this.membersNamed(name).some(ts.isExpression));

  /** Without a name, whether there is any. */
  hasAccessor(kind: 'get' | 'set', name?: string): boolean {
    const names = this.accessorNames(kind);
    return name === undefined ? names.size > 0 : names.has(name);
  }

  accessorNames(kind: 'get' | 'set'): ReadonlySet<string> {
    return this.all()[kind === 'get' ? 'getters' : 'setters'];
  }

  /** The project's code uses this name somewhere, for anything. Several, with spaces between, must be in one file. */
  readonly mentions = memoize((spelled: string): boolean => {
    const names = spelled.split(' ');
    const hasAll = (file: ts.SourceFile): boolean => names.every((name) => mentionsName(file, name));
    return (this.wordsAsked[spelled] = this.sources.some(hasAll));
  });

  readonly wordsAsked: Record<string, boolean> = {};

  collect<Key extends 'subtypes' | 'inheritances' | 'extendedObjects'>(key: Key): FileIndex[Key][number][] {
    return this.sources.flatMap((file): FileIndex[Key][number][] => indexOf(file)[key]);
  }

  /** Identifiers spelled like a variable that are written to. A classic script shares its variables with every file. */
  candidates(key: 'assigned' | 'extended', name: ts.Identifier): readonly ts.Identifier[] {
    const home = name.getSourceFile();
    const isGlobal = !(home as { symbol?: ts.Symbol }).symbol;
    return (isGlobal ? this.sources : [home]).flatMap((file) => indexOf(file)[key].get(name.text) ?? []);
  }

  private readonly all = once(() => {
    const merged = {
      members: new Map<string, ts.Node[]>(),
      getters: new Set<string>(),
      setters: new Set<string>(),
    };
    for (const { members, getters, setters } of this.sources.map(indexOf)) {
      for (const [name, sites] of members) for (const site of sites) addTo(merged.members, name, site);
      for (const name of getters) merged.getters.add(name);
      for (const name of setters) merged.setters.add(name);
    }
    return merged;
  });
}
