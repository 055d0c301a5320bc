import { ts } from 'ts-morph';
import { isJavaScript } from '../../../src/files/paths.js';
import { withParentheses } from '../../../src/edits/compiler-nodes.js';
import { dependsOnContext, isPromise, servesAsTypeArgument, writtenContextOf } from './context.js';
import type { Helper } from './helper.js';
import { feedbackOf } from './loop-feedback.js';
import { losesLiteral, losesTypeParameter, spellTypeOf } from './lost-types.js';
import { checksNulls, declarationOf, isAnyAssignment, isTypeChecked } from './syntax.js';
import type { TypeAids } from './types.js';

/** What each form needs to keep an await's type. A form that cannot keep it is absent. */
export interface Typing {
  bind?: TypeAids;
  hoist?: TypeAids;
  inline: TypeAids;
}

/** Gives the reason instead, where no form keeps the type. */
export function typingOf(node: ts.AwaitExpression, program: ts.Program, helper: Helper): Typing | string {
  const file = node.getSourceFile();
  const isAnnotated = !!declarationOf(node)?.type;
  if (!isTypeChecked(file, program)) return { bind: isAnnotated ? undefined : {}, hoist: {}, inline: {} };

  const checker = program.getTypeChecker();
  // A new variable for the result would close the circle.
  const feedback = feedbackOf(node, checker);
  if (feedback) return feedback === 'circular' ? breakCircle(node, checker) : { inline: {} };

  const typing = keepInference(node, checker, helper.takesTypeArgument && !isJavaScript(file.fileName));
  const type = checker.getTypeAtLocation(node);
  if (helper.narrows || !checksNulls(program) || type.flags & ts.TypeFlags.Any) return typing;
  const canAssert = !isJavaScript(file.fileName) && type.getNonNullableType() === type;
  return {
    inline: typing.inline,
    hoist: canAssert && typing.hoist ? { ...typing.hoist, assertNonNull: true } : undefined,
  };
}

function keepInference(
  node: ts.AwaitExpression,
  checker: ts.TypeChecker,
  takesTypeArgument: boolean,
): Typing {
  const written = takesTypeArgument ? writtenContextOf(node) : undefined;
  const stated =
    written && servesAsTypeArgument(written, node, checker) ? { typeArgument: written.getText() } : undefined;
  // The inline form stays in its context, and the helper's types pass that on.
  if (dependsOnContext(node, checker)) {
    if (stated) return { bind: stated, hoist: stated, inline: {} };
    const canState = takesTypeArgument && isPromise(checker.getTypeAtLocation(node.expression));
    const typeArgument = canState ? spellTypeOf(node, checker) : undefined;
    return { hoist: typeArgument === undefined ? undefined : { typeArgument }, inline: {} };
  }

  const literal = losesLiteral(node, checker) ? spellTypeOf(node, checker) : undefined;
  if (literal !== undefined) {
    const aids = { typeArgument: literal };
    return takesTypeArgument ? { bind: aids, hoist: aids, inline: aids } : { inline: { cast: literal } };
  }
  const annotation = losesTypeParameter(node, checker) ? annotationFor(node, checker) : undefined;
  if (annotation) return { hoist: { annotation }, inline: { annotation } };
  return { bind: declarationOf(node)?.type ? stated : {}, hoist: {}, inline: {} };
}

/** Writes out the type that the compiler used to read off the call. */
function breakCircle(node: ts.AwaitExpression, checker: ts.TypeChecker): Typing | string {
  const declaration = declarationOf(node);
  if (!declaration && !isAnyAssignment(withParentheses(node).parent)) return { inline: {} };
  // To narrow a union or take a value apart, the compiler looks past an annotation at the initialiser.
  const isPlain =
    declaration && ts.isIdentifier(declaration.name) && !checker.getTypeAtLocation(node).isUnion();
  const annotation = isPlain ? annotationFor(node, checker) : undefined;
  if (annotation) return { inline: { annotation } };
  const cast = spellTypeOf(node, checker);
  if (cast !== undefined) return { inline: { cast } };
  return 'Its result feeds its own operand in a loop, so the compiler could not infer its type. Annotate the variable.';
}

function annotationFor(node: ts.AwaitExpression, checker: ts.TypeChecker): TypeAids['annotation'] {
  const declaration = declarationOf(node);
  if (!declaration || declaration.type || isJavaScript(node.getSourceFile().fileName)) return undefined;
  const type = spellTypeOf(node, checker);
  return type === undefined ? undefined : { at: declaration.name.end, type };
}
