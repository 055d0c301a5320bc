// Classes that are used where an unrelated class is expected, which TypeScript allows if their shapes match.

import { ts } from 'ts-morph';
import { lineage } from '../model/error-class.js';
import { baseExpressionOf, parametersOf } from '../../syntax/function-shape.js';
import type { Lookup } from './lookup.js';
import {
  declaredName,
  hasModifier,
  isFunction,
  isStatic,
  outermost,
  passedTo,
  unwrap,
  walk,
} from '../../syntax/nodes.js';
import { unlessTooDeep } from '../../syntax/internals.js';
import { callOf } from './uses.js';

/** Comparing each class with more than this many would be quadratic. */
const MAX_COMPARED = 100;

/** The classes in whose place an instance of `made` is seen being put. */
export function classesSubstitutedBy(lookup: Lookup, made: ts.ClassLikeDeclaration): ts.Node[] {
  const mixedInto = basesOfMixin(lookup, made);
  if (mixedInto.length > 0) return mixedInto;
  const name = declaredName(made);
  const family = familyOf(lookup, made);
  if (name === undefined || !hasLookalike(lookup, made, family)) return [];
  const expected = new Set(instancesOf(lookup, made, name).flatMap((place) => expectedAt(lookup, place)));
  return [...expected].filter(
    (each) => ts.isClassLike(each) && lookup.symbols.hasSource(each) && !family.includes(each),
  );
}

function familyOf({ classes }: Lookup, made: ts.Node): ts.Node[] {
  return lineage(classes.declared(made)).flatMap(({ declaration }) => declaration ?? []);
}

/** It is declared with a class that could stand in for another. */
export function isTypedAsLookalike(lookup: Lookup, declaration: ts.Node): boolean {
  const { type } = declaration as ts.ParameterDeclaration;
  const made = type && ts.isTypeReferenceNode(type) && lookup.symbols.typeAt(type).symbol?.valueDeclaration;
  return !!made && ts.isClassLike(made) && hasLookalike(lookup, made, familyOf(lookup, made));
}

/** An unrelated class shares a method with it, and has no member that it lacks. This needs no types. */
function hasLookalike({ index }: Lookup, made: ts.ClassLikeDeclaration, family: readonly ts.Node[]): boolean {
  const membersOf = (holder: ts.Node): ts.Node[] =>
    ts.isClassLike(holder)
      ? holder.members.flatMap((member): ts.Node[] =>
          ts.isConstructorDeclaration(member)
            ? member.parameters.filter((each) => ts.isParameterPropertyDeclaration(each, member))
            : isStatic(member) || (member as ts.PropertyDeclaration).questionToken
              ? []
              : [member],
        )
      : [];
  const names = new Set(family.flatMap(membersOf).map(declaredName));
  const namesakes = made.members
    .filter((member) => ts.isMethodDeclaration(member) || ts.isAccessor(member))
    .map((member) => index.membersNamed(declaredName(member) ?? ''));
  const isMet = (member: ts.Node): boolean =>
    names.has(declaredName(member)) && !hasModifier(member, ts.ModifierFlags.NonPublicAccessibilityModifier);
  const isLookalike = ({ parent: other }: ts.Node): boolean =>
    ts.isClassLike(other) && !family.includes(other) && membersOf(other).every(isMet);
  return namesakes.some((sites) => sites.length > MAX_COMPARED || sites.some(isLookalike));
}

/** `new Made()`, and the variables, parameters and calls that hold or give one. */
function instancesOf(lookup: Lookup, made: ts.ClassLikeDeclaration, name: string): ts.Node[] {
  const { classes, symbols, uses } = lookup;
  const usesOf = (holder: ts.Node | undefined): ts.Node[] => {
    if (holder && isFunction(holder)) return uses.callersOf(holder).calls;
    const isVariable = !!holder && (ts.isVariableDeclaration(holder) || ts.isParameter(holder));
    return isVariable && ts.isIdentifier(holder.name)
      ? uses
          .named(holder.name.text, holder, true)
          .filter((use) => ts.isIdentifier(use) && symbols.refersTo(use, holder))
      : [];
  };
  const typed = uses
    .annotatedWith(name)
    .filter(
      (each) => symbols.typeAt((each as ts.ParameterDeclaration).type!).symbol?.valueDeclaration === made,
    );
  const created = uses.named(name, made).flatMap((use) => {
    const creation = callOf(use);
    if (!creation || classes.declarationAt(use) !== made) return [];
    const { parent } = outermost(creation);
    return [creation, ...usesOf(ts.isReturnStatement(parent) ? ts.findAncestor(parent, isFunction) : parent)];
  });
  return [...created, ...typed.flatMap(usesOf)];
}

/** The classes that the place of a value asks for: a parameter, a variable, an element, a return type. */
function expectedAt({ classes, symbols, types }: Lookup, value: ts.Node): ts.Node[] {
  const passed = passedTo(value);
  const callee = passed && classes.declarationAt(passed.call.expression);
  // The type of a generic parameter is inferred from the value itself, so its constraint has to be read.
  const parameter = callee && parametersOf(callee)[passed.index];
  const expected =
    parameter?.type && !parameter.dotDotDotToken
      ? symbols.typeAt(parameter)
      : unlessTooDeep(() => symbols.checker.getContextualType(value as ts.Expression));
  return (expected ? types.partsOf(expected) : []).flatMap((part) => part.symbol?.valueDeclaration ?? []);
}

/** `(Base) => class extends Base {}`: the classes that calls of it mention, with those that they extend. */
function basesOfMixin({ classes, symbols, uses }: Lookup, made: ts.ClassLikeDeclaration): ts.Node[] {
  const base = baseExpressionOf(made);
  const parameter =
    base && ts.findAncestor(made, isFunction) && symbols.symbolAt(unwrap(base))?.valueDeclaration;
  if (!parameter || !ts.isParameter(parameter)) return [];
  const { calls, others } = uses.callersOf(parameter.parent);
  const found = new Set<ts.Node>();
  // In `compose(Timed, Logged)(Base)` and `[Timed].reduce(apply, Base)`, the base is somewhere in the statement.
  for (const root of [...calls, ...others.map((use) => ts.findAncestor(use, ts.isStatement) ?? use)]) {
    walk(root, (node) => {
      const named =
        ts.isIdentifier(node) && /^[A-Z]/.test(node.text) ? classes.declarationAt(node) : undefined;
      if (named && ts.isClassLike(named))
        for (const { declaration } of lineage(classes.declared(named)))
          if (declaration) found.add(declaration);
    });
  }
  return [...found];
}
