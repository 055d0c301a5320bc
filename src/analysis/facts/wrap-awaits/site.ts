import { ts } from 'ts-morph';
import { anchorOf } from '../../../edits/anchor.js';
import { isJavaScript } from '../../../project/paths.js';
import { dependsOnContext, isPromise, servesAsTypeArgument, writtenContextOf } from './context.js';
import { hasSpareParentheses, isPlainGroup, placementOf, type Placement } from './form.js';
import type { Helper } from './helper.js';
import { feedsItself, losesLiteral, losesTypeParameter, spellTypeOf } from './lost-types.js';
import type { Namer } from './names.js';
import { checksNulls, declarationOf, isTypeChecked, lineOf, spanOf, withoutParentheses } from './syntax.js';
import type { AwaitSite, StatementForm } from './types.js';

export interface SiteContext {
  program: ts.Program;
  helper: Helper;
  namer: Namer;
}

type Form = Pick<AwaitSite, 'statement' | 'typeArgument' | 'pin'>;

/** How to wrap an await so that its order of evaluation, scope and type stay; or why that cannot be done. */
export function planSite(
  node: ts.AwaitExpression,
  errors: string[],
  context: SiteContext,
): AwaitSite | string {
  const { program, helper } = context;
  const form = planForm(node, context);
  if (typeof form === 'string') return form;
  if (!form.statement && !helper.hasUnwrap) {
    return 'This await needs the inline form, and the module of `awaitHelper` exports no `unwrap`.';
  }
  const operand = withoutParentheses(node.expression);
  return {
    ...spanOf(node),
    ...form,
    line: lineOf(node),
    anchor: anchorOf(node),
    subject: ts.isCallExpression(operand) ? `${operand.expression.getText()}()` : operand.getText(),
    errors,
    operand: spanOf(node.expression),
    operandIsGrouped: isPlainGroup(node.expression),
    isGrouped: hasSpareParentheses(node),
    needsPromise: !helper.takesAnyValue && !isPromise(program.getTypeChecker().getTypeAtLocation(operand)),
  };
}

function planForm(node: ts.AwaitExpression, context: SiteContext): Form | string {
  const { program, helper, namer } = context;
  const checker = program.getTypeChecker();
  const placement = placementOf(node, checker);
  if (placement?.discards) {
    const { statement } = placement;
    return { statement: { kind: 'discard', ...spanOf(statement), error: namer.errorName(node, statement) } };
  }
  if (!isTypeChecked(node.getSourceFile(), program)) {
    const isAnnotated = !!declarationOf(node)?.type;
    return { statement: statementForm(node, placement, { bind: !isAnnotated }, namer) };
  }
  if (feedsItself(node, checker)) return planInLoop(node, checker);

  const inTypeScript = !isJavaScript(node.getSourceFile().fileName);
  const type = checker.getTypeAtLocation(node);
  const narrows = helper.narrows || !checksNulls(program) || !!(type.flags & ts.TypeFlags.Any);
  if (!narrows && !(inTypeScript && checker.getNonNullableType(type) === type)) return {};

  const takesType = inTypeScript && helper.takesTypeArgument;
  const written = writtenContextOf(node);
  const stated =
    takesType && written && servesAsTypeArgument(written, node, checker) ? written.getText() : undefined;
  const needsContext = dependsOnContext(node, checker);
  if (needsContext && stated === undefined) {
    const inferred =
      takesType && placement?.hoists && isPromise(checker.getTypeAtLocation(node.expression))
        ? spellTypeOf(node, checker)
        : undefined;
    if (inferred === undefined) return {};
    return {
      statement: statementForm(node, placement, { bind: false, assertNonNull: !narrows }, namer),
      typeArgument: inferred,
    };
  }

  const literal = losesLiteral(node, checker) ? spellTypeOf(node, checker) : undefined;
  const pin = literal ?? (losesTypeParameter(node, checker) ? spellTypeOf(node, checker) : undefined);
  const at = annotationPlace(node);
  if (literal && !takesType) return { pin: { type: literal, at } };
  const annotation = pin && !literal && at !== undefined ? { type: pin, at } : undefined;

  const bind = narrows && !annotation && (!declarationOf(node)?.type || stated !== undefined);
  const statement = statementForm(node, placement, { bind, assertNonNull: !narrows }, namer);
  const keepsWritten = statement && (needsContext || statement.kind === 'bind');
  return { statement, typeArgument: literal ?? (keepsWritten ? stated : undefined), pin: annotation };
}

/** A new variable for the result would be part of the circle, and one that is there needs its type written out. */
function planInLoop(node: ts.AwaitExpression, checker: ts.TypeChecker): Form | string {
  const declaration = declarationOf(node);
  if (!declaration || declaration.type || ts.getJSDocType(declaration)) return {};
  const type = spellTypeOf(node, checker);
  if (type) return { pin: { type, at: annotationPlace(node) } };
  return 'Its result feeds its own operand in a loop, so the compiler could not infer its type. Annotate the variable.';
}

function annotationPlace(node: ts.AwaitExpression): number | undefined {
  const declaration = declarationOf(node);
  const canAnnotate = declaration && !declaration.type && !isJavaScript(node.getSourceFile().fileName);
  return canAnnotate ? declaration.name.end : undefined;
}

function statementForm(
  node: ts.AwaitExpression,
  placement: Placement | undefined,
  { bind, assertNonNull = false }: { bind: boolean; assertNonNull?: boolean },
  namer: Namer,
): StatementForm | undefined {
  if (!placement) return undefined;
  const { statement, binds, hoists } = placement;
  if (bind && binds) {
    const binding = { start: binds.name.getStart(), end: (binds.type ?? binds.name).end };
    const error = namer.errorName(node, statement);
    return { kind: 'bind', ...spanOf(statement), binding, result: binds.name.getText(), error };
  }
  if (!hoists) return undefined;
  const result = namer.resultName(node, statement);
  const error = namer.errorName(node, statement, result);
  return { kind: 'hoist', ...spanOf(statement), result, error, assertNonNull };
}
