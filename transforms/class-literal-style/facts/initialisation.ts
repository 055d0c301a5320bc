import { ts } from 'ts-morph';
import { findFirst } from '../../../src/edits/compiler-nodes.js';
import { thisContainerOf } from '../../../src/syntax/function-shape.js';
import {
  calleeOf,
  callTo,
  isAccess,
  isDecorated,
  isFunction,
  isInvocationNode,
  isStatic,
  unwrap,
} from '../../../src/syntax/nodes.js';
import type { Candidate } from './candidate.js';
import type { ClassFamily } from './family.js';

/** A getter works from the start, but a field only once the members above it have had their turn. */
function initialisersAbove({ owner, member }: Candidate): ts.Node[] {
  return owner.members.flatMap((other): ts.Node[] => {
    if (other.pos >= member.pos) return [];
    if (ts.isClassStaticBlockDeclaration(other)) return [other.body];
    const value = ts.isPropertyDeclaration(other) && other.initializer;
    return value && !isFunction(unwrap(value)) ? [value] : [];
  });
}

/** A read in an initialiser above, which the compiler refuses for a field even from an instance to a static. */
export function findEarlyRead(
  candidate: Candidate,
  mentions: ts.Node[],
  family: ClassFamily,
): ts.Node | undefined {
  const initialisers = new Set(initialisersAbove(candidate));
  return mentions.find((mention) => {
    const start = ts.findAncestor(mention, (node) => initialisers.has(node) || isFunction(node));
    return start && initialisers.has(start) && (!isAccess(mention) || family.mayInclude(mention.expression));
  });
}

/** Code that runs before a static field has its value, and that could reach it. */
export function findEarlyCode(candidate: Candidate, program: ts.Program): ts.Node | undefined {
  const { owner } = candidate;
  const decorated = [owner, ...owner.members].find(isDecorated);
  if (decorated) return decorated;

  const checker = program.getTypeChecker();
  const declarationsOf = (node: ts.Node): ts.Node[] => checker.getSymbolAtLocation(node)?.declarations ?? [];
  const isBuiltIn = (callee: ts.Node): boolean =>
    declarationsOf(callee).some((one) => program.isSourceFileDefaultLibrary(one.getSourceFile())) &&
    !/\.(?:call|apply|construct)$/.test(callee.getText());

  function mayReach(node: ts.Node): boolean {
    if (isInvocationNode(node)) return !isBuiltIn(calleeOf(node));
    if (isAccess(node)) return declarationsOf(node).some(ts.isGetAccessor);
    // A function handed to a built-in may be run by it.
    if (ts.isIdentifier(node) && !callTo(node) && declarationsOf(node).some(isFunction)) return true;
    const isSelf =
      node.kind === ts.SyntaxKind.ThisKeyword
        ? thisContainerOf(node)?.parent === owner
        : ts.isIdentifier(node) && node.text === owner.name?.text;
    return isSelf && !ts.isPropertyAccessExpression(node.parent);
  }

  return initialisersAbove(candidate)
    .filter(({ parent }) => !ts.isPropertyDeclaration(parent) || isStatic(parent))
    .flatMap((initialiser) => findFirst(initialiser, mayReach) ?? [])[0];
}

/** Whether the tag of a template gets its value only after the field would call it. */
export function hasLateTag({ literal, member }: Candidate, checker: ts.TypeChecker): boolean {
  if (!ts.isTaggedTemplateExpression(literal)) return false;
  return !!findFirst(literal.tag, (node) => {
    const declaration = ts.isMemberName(node) && checker.getSymbolAtLocation(node)?.valueDeclaration;
    if (!declaration || isFunction(declaration)) return false;
    return declaration.getSourceFile() === member.getSourceFile() && declaration.pos > member.pos;
  });
}
