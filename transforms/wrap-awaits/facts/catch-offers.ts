import { ts } from 'ts-morph';
import { isWritten } from '../../../src/syntax/internals.js';
import type { Focus } from '../../../src/analysis/index.js';
import { anchorOf } from '../../../src/edits/anchor.js';
import { findOutdatedHelper } from '../../../src/edits/await-helper.js';
import { mentionsLeadingDirective } from '../../../src/edits/directives.js';
import type { FactContext } from '../../../src/edits/transform.js';
import { encloses } from '../../../src/syntax/nodes.js';
import { findAll, lineOf } from '../../../src/edits/compiler-nodes.js';
import { isWrapped } from './awaits.js';
import { caughtBy, isFree } from './catch-variable.js';
import { functionNamedBy } from './helper.js';
import { isVariableName, mentionsOf, spanOf } from './syntax.js';
import type { CatchOffer } from './types.js';

/** `const [x, error] = await awaitable(operand); if (error !== null) throw error;` */
interface CheckedAwait {
  call: ts.CallExpression;
  error: ts.Identifier;

  rest: ts.Statement[];
}

/** The `try` statements that guard one wrapped await and nothing else that can throw. */
export function collectCatchOffers(
  file: ts.SourceFile,
  context: FactContext,
  focus: Focus = () => true,
): CatchOffer[] | undefined {
  if (context.options.awaitScope === 'unhandled') return undefined;
  if (!/\btry\b/.test(file.text) || !file.text.includes('] = await ')) return undefined;
  const offers = findAll(file, ts.isTryStatement)
    .filter(focus)
    .flatMap((statement) => offerFor(statement, context) ?? []);
  return offers.length > 0 ? offers : undefined;
}

function offerFor(statement: ts.TryStatement, context: FactContext): CatchOffer | undefined {
  const { tryBlock, catchClause, finallyBlock, parent } = statement;
  if (!catchClause || finallyBlock || !(ts.isBlock(parent) || ts.isSourceFile(parent))) return undefined;
  const checked = checkedAwaitIn(tryBlock, context);
  if (!checked || !canUnwrap(statement, catchClause, checked)) return undefined;
  const { call, error, rest } = checked;
  if (callsOldHelper(call, context.snapshot.program.getTypeChecker())) return undefined;
  if ([...call.arguments, ...rest].some((node) => context.analysis.mayThrow(node))) return undefined;

  const last = catchClause.block.statements.at(-1);
  const leaves =
    !!last &&
    (ts.isReturnStatement(last) || ts.isThrowStatement(last) || ts.isBreakOrContinueStatement(last));
  return {
    ...spanOf(statement),
    line: lineOf(statement),
    anchor: `${anchorOf(call.arguments[0]!)} catch`,
    error: error.text,
    caught: caughtBy(catchClause, error.text, context.snapshot.program),
    restFollows: leaves && rest.every((each) => canLeaveBlock(each, statement)),
  };
}

/** Version 0.1 made the offers that it could prove. A project must not fail its check because more is proven now. */
function callsOldHelper({ expression }: ts.CallExpression, checker: ts.TypeChecker): boolean {
  const helper = functionNamedBy(expression, checker)?.getSourceFile();
  return !!helper && !!findOutdatedHelper(helper);
}

function checkedAwaitIn(block: ts.Block, context: FactContext): CheckedAwait | undefined {
  const [first, check, ...rest] = block.statements;
  if (!first || !check || !ts.isVariableStatement(first) || !ts.isIfStatement(check)) return undefined;
  const [{ name, initializer } = {}, ...others] = first.declarationList.declarations;
  if (!name || !ts.isArrayBindingPattern(name) || others.length > 0) return undefined;
  if (!initializer || !ts.isAwaitExpression(initializer) || !ts.isCallExpression(initializer.expression)) {
    return undefined;
  }

  const thrown = /^if \(([\w$]+) !==? (?:null|undefined)\) (?:\{\s*throw \1;?\s*\}|throw \1;?)$/.exec(
    check.getText(),
  );
  const [error, ...uses] = thrown?.[1] ? mentionsOf(thrown[1], block) : [];
  if (!error || !encloses(name, error) || uses.length !== 2) return undefined;
  const isAlone = findAll(block, ts.isAwaitExpression).length === 1;
  return isAlone && isWrapped(initializer, context)
    ? { call: initializer.expression, error, rest }
    : undefined;
}

/** Whether the names, comments and types in the statement survive the loss of its `try` block. */
function canUnwrap(
  statement: ts.TryStatement,
  clause: ts.CatchClause,
  { error, rest }: CheckedAwait,
): boolean {
  const { tryBlock, parent } = statement;
  const { text } = statement.getSourceFile();
  const dropped =
    text.slice(statement.getStart(), tryBlock.getStart()) + text.slice(tryBlock.end, clause.block.getStart());
  const above =
    text.slice(statement.pos, statement.getStart()) + text.slice(clause.pos, clause.block.statements.pos);
  if (/\/[/*]/.test(dropped) || mentionsLeadingDirective(above)) return false;
  if (rest.some((each) => findAll(each, isAwaitLike).length > 0)) return false;

  const declared = findAll(error.parent.parent, isVariableName);
  if (declared.some(({ text: name }) => !isFree(name, tryBlock, parent))) return false;

  // In a `catch`, the compiler allows that the block's assignments may have run. In the `if`, they have not.
  const assigned = rest.flatMap((each) => findAll(each, isVariableName).filter(isWritten));
  return assigned.every(({ text: name }) => mentionsOf(name, clause).every(isWritten));
}

function canLeaveBlock(node: ts.Statement, { tryBlock, parent }: ts.TryStatement): boolean {
  if (!ts.isVariableStatement(node)) return !('name' in node);
  const names = node.declarationList.declarations.flatMap(({ name }) => findAll(name, isVariableName));
  return names.every(({ text }) => isFree(text, tryBlock, parent));
}

function isAwaitLike(node: ts.Node): node is ts.Node {
  const isAwaitUsing = ts.isVariableDeclarationList(node) && !!(node.flags & ts.NodeFlags.Using);
  return isAwaitUsing || ts.isYieldExpression(node) || node.kind === ts.SyntaxKind.AwaitKeyword;
}
