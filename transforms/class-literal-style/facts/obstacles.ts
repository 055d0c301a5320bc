import path from 'node:path';
import { ts } from 'ts-morph';
import { baseExpressionOf, constructorOf } from '../../../src/syntax/function-shape.js';
import {
  dottedName,
  hasModifier,
  isAccess,
  isDecorated,
  isStatic,
  memberName,
  unwrap,
} from '../../../src/syntax/nodes.js';
import { lineOf } from '../../../src/edits/compiler-nodes.js';
import type { Candidate } from './candidate.js';
import type { ClassFamily } from './family.js';
import { writtenObject, type BulkUse } from './mentions.js';

const BUILT_IN = {
  static: /^(?:name|length|prototype|caller|arguments)$/,
  instance: /^(?:constructor|__proto__)$/,
};

const BLOCKING_MODIFIERS = [
  [ts.ModifierFlags.Override, 'It overrides a member of the base class.'],
  [ts.ModifierFlags.Accessor, 'It is an auto-accessor.'],
] as const;

/** Why the declaration itself, or its class, rules the change out. */
export function obstacleInClass(
  candidate: Candidate,
  family: ClassFamily,
  checker: ts.TypeChecker,
): string | undefined {
  const { member, owner, name } = candidate;
  const modifier = BLOCKING_MODIFIERS.find(([flag]) => hasModifier(member, flag));
  if (modifier) return modifier[1];
  if (ts.findAncestor(member, (node) => hasModifier(node, ts.ModifierFlags.Ambient)))
    return 'It is only declared.';
  if (isDecorated(member)) return 'It has a decorator, which treats getters and fields differently.';
  if (ts.isPropertyDeclaration(member) && member.questionToken)
    return 'It is optional, which a getter cannot be.';
  if (ts.isGetAccessorDeclaration(member) && member.body?.statements.length !== 1) {
    return 'The getter holds more than its return statement.';
  }
  if (name === undefined || !hasConstantKey(member, checker)) return 'Its computed name is not a constant.';
  if (BUILT_IN[candidate.isStatic ? 'static' : 'instance'].test(name))
    return 'Every class has a member of this name.';

  const twin = owner.members.find(
    (other) =>
      other !== member &&
      other.name &&
      memberName(other.name) === name &&
      isStatic(other) === isStatic(member),
  );
  if (twin) return ts.isSetAccessor(twin) ? 'It has a setter.' : 'The class declares it twice.';
  if (ts.isGetAccessorDeclaration(member) && !candidate.isStatic && callsSuperIndirectly(owner)) {
    return 'The constructor does not call super as a statement of its own, which a field requires.';
  }
  return obstacleInBase(candidate, family, checker);
}

function hasConstantKey({ name }: Candidate['member'], checker: ts.TypeChecker): boolean {
  if (!ts.isComputedPropertyName(name) || ts.isLiteralExpression(name.expression)) return true;
  if (unwrap(name.expression) !== name.expression || !dottedName(name.expression)) return false;
  return (checker.getTypeAtLocation(name.expression).flags & ts.TypeFlags.Unit) !== 0;
}

function callsSuperIndirectly(owner: ts.ClassLikeDeclaration): boolean {
  const statements = baseExpressionOf(owner) && constructorOf(owner)?.body?.statements;
  const isSuperCall = (statement: ts.Statement): boolean =>
    ts.isExpressionStatement(statement) &&
    ts.isCallExpression(statement.expression) &&
    statement.expression.expression.kind === ts.SyntaxKind.SuperKeyword;
  return !!statements && !statements.some(isSuperCall);
}

function obstacleInBase(
  { member }: Candidate,
  family: ClassFamily,
  checker: ts.TypeChecker,
): string | undefined {
  const base = family.baseType();
  if (!base || ts.isPrivateIdentifier(member.name)) return undefined;
  if (base.flags & ts.TypeFlags.Any) return 'The base class is not known, and may define it too.';
  const key = checker.getSymbolAtLocation(member.name)?.escapedName;
  const isInherited = base.getApparentProperties().some(({ escapedName }) => escapedName === key);
  return isInherited ? 'A base class defines it too.' : undefined;
}

/** Why one use of the member's name rules the change out. */
export function obstacleAt(mention: ts.Node, candidate: Candidate, family: ClassFamily): string | undefined {
  const written = writtenObject(mention);
  if (written) {
    if (!family.mayInclude(written)) return undefined;
    return `It ${family.includes(written) ? 'is' : 'may be'} written at ${placeOf(mention)}.`;
  }

  if (isAccess(mention)) {
    const object = unwrap(mention.expression);
    if (object.kind === ts.SyntaxKind.SuperKeyword && family.includes(object)) {
      return `It is read through super at ${placeOf(mention)}.`;
    }
    const isPrototype = ts.isPropertyAccessExpression(object) && object.name.text === 'prototype';
    return isPrototype && family.includes(object)
      ? `It is read from the prototype at ${placeOf(mention)}.`
      : undefined;
  }

  const holder = ts.isParameter(mention) ? mention.parent.parent : mention.parent;
  const isRedefined =
    !candidate.name?.startsWith('#') &&
    (ts.isClassElement(mention) || ts.isParameter(mention)) &&
    isStatic(mention) === candidate.isStatic &&
    family.isSubclass(holder);
  return isRedefined ? `A subclass defines it too, at ${placeOf(mention)}.` : undefined;
}

export function obstacleInBulkUse(
  { kind, object }: BulkUse,
  { member }: Candidate,
  family: ClassFamily,
): string | undefined {
  const matters = kind === 'write' || (kind === 'copy' && ts.isPropertyDeclaration(member));
  if (!matters || !family.includes(object)) return undefined;
  const effect = kind === 'write' ? 'It may be written' : 'A getter would be missing from the copy made';
  return `${effect} at ${placeOf(object)}.`;
}

export function placeOf(node: ts.Node): string {
  const file = node.getSourceFile();
  return `${path.basename(file.fileName)}:${lineOf(node)}`;
}
