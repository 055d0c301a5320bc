import { ts } from 'ts-morph';
import { isWritten } from '../../../src/syntax/internals.js';
import { encloses } from '../../../src/syntax/nodes.js';
import { findAll } from '../../../src/edits/compiler-nodes.js';
import { isTypeChecked, isVariableName, mentionsOf, spanOf } from './syntax.js';
import type { Caught } from './types.js';

const { TypeFlags } = ts;

/** How the handler gets at the error once it is in the tuple, where its name is `error`. */
export function caughtBy(clause: ts.CatchClause, error: string, program: ts.Program): Caught {
  const variable = clause.variableDeclaration;
  const unused: Caught = { kind: 'renamed', uses: [] };
  if (!variable) return unused;
  const { name } = variable;
  const checker = program.getTypeChecker();
  const symbols = findAll(name, isVariableName).map((each) => checker.getSymbolAtLocation(each));
  const uses = findAll(name, isVariableName)
    .flatMap(({ text }) => mentionsOf(text, clause.block))
    .filter(
      (use) =>
        ts.isShorthandPropertyAssignment(use.parent) || symbols.includes(checker.getSymbolAtLocation(use)),
    );
  if (uses.length === 0) return unused;

  const isAny = !!(checker.getTypeAtLocation(variable).flags & TypeFlags.Any);
  const isAssigned = uses.some(isWritten);
  const reliesOnAny = isAny && !(ts.isIdentifier(name) && uses.every((use) => acceptsUnknown(use, checker)));
  // The tuple says `Error`, so a test that told errors apart could leave `never` in its other branch.
  const reliesOnType = reliesOnAny || !uses.every((use) => isPassedOn(use, checker));
  const needsType = isTypeChecked(clause.getSourceFile(), program) && (isAssigned || reliesOnType);
  if (ts.isIdentifier(name) && !isAssigned && !needsType) {
    if (isFree(name.text, clause, clause.parent.parent)) return { kind: 'kept', name: name.text };
    const canRename =
      mentionsOf(error, clause).length === 0 && uses.every((use) => canBeRenamed(use, clause));
    if (canRename) return { kind: 'renamed', uses: uses.map(spanOf) };
  }
  const type = needsType ? (reliesOnAny || (isAny && isAssigned) ? 'any' : 'unknown') : undefined;
  return { kind: 'declared', keyword: isAssigned ? 'let' : 'const', pattern: name.getText(), type };
}

/** Whether this use only throws, stores or hands on the value, without testing or casting it. */
function isPassedOn({ parent }: ts.Identifier, checker: ts.TypeChecker): boolean {
  if (ts.isCallExpression(parent)) {
    const signature = checker.getResolvedSignature(parent);
    return !signature || !checker.getTypePredicateOfSignature(signature);
  }
  return (
    ts.isThrowStatement(parent) ||
    ts.isNewExpression(parent) ||
    ts.isTemplateSpan(parent) ||
    ts.isObjectLiteralElement(parent)
  );
}

/** Whether this use of an `any` would compile for a value of unknown type. */
function acceptsUnknown(use: ts.Identifier, checker: ts.TypeChecker): boolean {
  const { parent } = use;
  if (ts.isThrowStatement(parent) || !(checker.getTypeAtLocation(use).flags & TypeFlags.Any)) return true;
  if (ts.isBinaryExpression(parent)) {
    return parent.left === use && parent.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword;
  }
  if (!ts.isCallExpression(parent) && !ts.isNewExpression(parent)) return false;
  // The declared type, since a type parameter would have been inferred as `any`.
  const parameters = checker.getResolvedSignature(parent)?.declaration?.parameters ?? [];
  const index = parent.arguments?.indexOf(use) ?? -1;
  const parameter = index < 0 ? undefined : parameters[Math.min(index, parameters.length - 1)];
  const type = parameter && ts.isParameter(parameter) ? parameter.type : undefined;
  return /^(?:any|unknown)(?:\[\])?$/.test(type?.getText() ?? '');
}

/** A shorthand property would change its key, and the text of an inner `try` block may itself be moved. */
function canBeRenamed(use: ts.Identifier, clause: ts.CatchClause): boolean {
  const inInnerTry = findAll(clause, ts.isTryStatement).some(({ tryBlock }) => encloses(tryBlock, use));
  return !inInnerTry && !ts.isShorthandPropertyAssignment(use.parent);
}

/** Whether a name that belongs to `owner` can be declared in the `block` around it. */
export function isFree(name: string, owner: ts.Node, block: ts.Node): boolean {
  const holder = block.parent as ts.Node | undefined;
  const scope = holder && (ts.isFunctionLike(holder) || ts.isCatchClause(holder)) ? holder : block;
  return mentionsOf(name, scope).every((mention) => encloses(owner, mention));
}
