import { ts } from 'ts-morph';
import { anchorOf } from '../../../src/edits/anchor.js';
import { lineOf, withoutParentheses } from '../../../src/edits/compiler-nodes.js';
import type { Snapshot } from '../../../src/project/snapshot.js';
import { isPromise } from './context.js';
import {
  hasSpareParentheses,
  isInFinally,
  isPlainGroup,
  possibleFormsOf,
  type PossibleForms,
} from './form.js';
import type { Helper } from './helper.js';
import type { Namer } from './names.js';
import { isInCompiledTry } from './react-compiler.js';
import { isTypeChecked, spanOf } from './syntax.js';
import type { AwaitSite, StatementForm, TypeAids } from './types.js';
import { typingOf, type Typing } from './typing.js';

export interface SiteContext {
  snapshot: Snapshot;
  helper: Helper;
  namer: Namer;
  mayInline: boolean;
}

type Form = TypeAids & { statement?: StatementForm };

/**
 * How to wrap an await so that its order of evaluation, scope and type stay; or why that cannot be done. Undefined
 * where only the inline form would do, and that is not wanted.
 */
export function describeSite(
  node: ts.AwaitExpression,
  errors: AwaitSite['errors'],
  context: SiteContext,
): AwaitSite | string | undefined {
  const {
    snapshot: { program },
    helper,
  } = context;
  const form = chooseForm(node, context);
  if (!context.mayInline && (typeof form === 'string' || !form.statement)) return undefined;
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
    needsPromise: needsPromise(operand, helper, program),
  };
}

function needsPromise(operand: ts.Expression, { takesAnyValue }: Helper, program: ts.Program): boolean {
  if (takesAnyValue && !isTypeChecked(operand.getSourceFile(), program)) return false;
  const checker = program.getTypeChecker();
  const type = checker.getTypeAtLocation(operand);
  // From `PromiseLike<A> | B`, the compiler would match the first to the helper's own `PromiseLike`, and infer only `B`.
  const isHalfMatched = (member: ts.Type, _: number, members: ts.Type[]): boolean =>
    member.symbol?.name === 'PromiseLike' &&
    !members.includes(checker.getTypeArguments(member as ts.TypeReference)[0]!);
  return takesAnyValue ? type.isUnion() && type.types.some(isHalfMatched) : !isPromise(type);
}

function chooseForm(node: ts.AwaitExpression, { snapshot, helper, namer }: SiteContext): Form | string {
  const { program } = snapshot;
  const checker = program.getTypeChecker();
  const forms = possibleFormsOf(node, checker);
  const prefersInline = (helper.hasUnwrap && isInFinally(node)) || isInCompiledTry(node, snapshot);
  if (forms?.discards) {
    if (prefersInline) return {};
    const { statement } = forms;
    return { statement: { kind: 'discard', ...spanOf(statement), error: namer.errorName(node, statement) } };
  }
  const typing = typingOf(node, program, helper);
  if (typeof typing === 'string') return typing;
  const statement = forms && !prefersInline ? statementForm(node, forms, typing, namer) : undefined;
  return { statement, ...typing[statement?.kind === 'bind' ? 'bind' : statement ? 'hoist' : 'inline'] };
}

function statementForm(
  node: ts.AwaitExpression,
  { statement, binds, hoists }: PossibleForms,
  typing: Typing,
  namer: Namer,
): StatementForm | undefined {
  if (binds && typing.bind) {
    const binding = { start: binds.name.getStart(), end: (binds.type ?? binds.name).end };
    const error = namer.errorName(node, statement);
    return { kind: 'bind', ...spanOf(statement), binding, result: binds.name.getText(), error };
  }
  if (!hoists || !typing.hoist) return undefined;
  const result = namer.resultName(node, statement);
  const { parent } = node;
  const isShorthand =
    ts.isPropertyAssignment(parent) && parent.name.getText() === result && !typing.hoist.assertNonNull;
  const key = isShorthand ? parent.getStart() : undefined;
  const error = namer.errorName(node, statement, result);
  return { kind: 'hoist', ...spanOf(statement), result, key, error };
}
