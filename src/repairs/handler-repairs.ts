// Repairs of `catch` and `finally` blocks that lose an error or fail, and of second answers.

import { ts } from 'ts-morph';
import { lineage } from '../analysis/index.js';
import { bodyOf, caughtBy, type Catch } from '../audit/catches.js';
import type { DefectDetail } from '../audit/defect.js';
import type { Edit } from '../edits/change.js';
import { needImport } from '../edits/imports.js';
import { startsLine } from '../edits/lines.js';
import { constructorOf, returnedExpressions } from '../syntax/function-shape.js';
import { hasBody, outermost, scopeOf, walk } from '../syntax/nodes.js';
import { statementsBeside } from '../syntax/path-conditions.js';
import { after, before, freeName } from './code-writer.js';
import type { Attempt, RepairContext } from './repair.js';

type Detail<Kind> = Extract<DefectDetail, { kind: Kind }>;

/** The name of the caught error, which is added where the handler has none. */
function caughtName({ writer }: RepairContext, handler: Catch): { name: string; edits: Edit[] } | undefined {
  const own = caughtBy(handler)?.name;
  if (own) return ts.isIdentifier(own) ? { name: own.text, edits: [] } : undefined;
  if (!ts.isCatchClause(handler))
    return writer.parameter(handler, 0, ['error'], writer.isTyped ? 'unknown' : undefined);
  const name = freeName(handler, 'error', 'caught');
  return { name, edits: [after(handler.getFirstToken()!, ` (${name})`)] };
}

export function repairCause(context: RepairContext, { handler, made }: Detail<'replaced-error'>): Attempt {
  const { lookup } = context.tools;
  const caught = caughtName(context, handler);
  const [message, options, more] = made.arguments ?? [];
  const errorClass = lookup.classes.at(made.expression)!;
  const constructor = lineage(errorClass)
    .map(({ declaration }) => declaration && ts.isClassLike(declaration) && constructorOf(declaration))
    .find(Boolean);
  const second = constructor ? constructor.parameters[1]?.name.getText() : 'options';
  const forwards =
    !constructor || /\bsuper\([^;]*, *(?:options|opts|\{ cause \})\)/.test(constructor.getText());
  const isPackages = lineage(errorClass).some(
    (each) => each.package ?? /^(?:AggregateError|DOMException)$/.test(each.name),
  );
  if (
    !caught ||
    !message ||
    more ||
    !forwards ||
    isPackages ||
    !/^(?:options|opts|cause)$/.test(second ?? '')
  )
    return `The constructor of ${errorClass.name} is not seen to take a cause.`;
  const member = caught.name === 'cause' ? 'cause' : `cause: ${caught.name}`;
  const first = options && ts.isObjectLiteralExpression(options) ? options.properties[0] : undefined;
  if (options && !first) return 'Its options are not written here.';
  const cause = second === 'cause' ? caught.name : `{ ${member} }`;
  const { writer } = context;
  const isStacked = startsLine(writer.source.text, message.getStart());
  const edit = first
    ? before(first, `${member}, `)
    : after(message, isStacked ? writer.continuing(message.getStart(), [',', cause]) : `, ${cause}`);
  return { edits: [...caught.edits, edit], message: 'The new error now carries the old one as its `cause`.' };
}

/** Only where the statement's end is reached by the same ways as before, but for the error. */
export function repairJump(
  { writer }: RepairContext,
  { jump, statement }: Detail<'jump-from-finally'>,
): Attempt {
  const { finallyBlock, tryBlock, catchClause } = statement;
  const words = new Set(jump.getText().match(/[\w$]+/g));
  let isTied = jump.parent !== finallyBlock || finallyBlock.statements.at(-1) !== jump;
  for (const block of [tryBlock, catchClause?.block ?? tryBlock])
    walk(block, (node) => {
      isTied ||= ts.isReturnStatement(node) || ts.isBreakOrContinueStatement(node);
      return !hasBody(node);
    });
  walk(finallyBlock!, (node) => {
    isTied ||=
      (ts.isVariableDeclaration(node) || ts.isBindingElement(node)) && words.has(node.name.getText());
  });
  if (isTied || jump.getText().includes('\n'))
    return 'It cannot move without changing what the other ways out do.';
  const isOnly = finallyBlock!.statements.length === 1 && catchClause;
  const removal = isOnly
    ? { start: catchClause.end, end: finallyBlock!.end }
    : { start: jump.pos, end: jump.end };
  return {
    edits: [{ ...removal, text: '' }, ...writer.beside(statement, 'after', [jump.getText()])],
    message: 'The jump now comes after the try statement, so an error gets out.',
  };
}

export function repairSignal(
  context: RepairContext,
  { handler, module, tests, testRethrows }: Detail<'swallowed-signal'>,
): Attempt {
  const { writer } = context;
  const caught = caughtName(context, handler);
  const file = handler.getSourceFile();
  if (!caught || !ts.isExternalModule(file))
    return 'The caught value has no name, or the file is no ES module.';
  const imported = file.statements
    .filter(ts.isImportDeclaration)
    .filter(({ moduleSpecifier }) => (moduleSpecifier as ts.StringLiteral).text === module)
    .flatMap(({ importClause }) =>
      importClause?.namedBindings && ts.isNamedImports(importClause.namedBindings)
        ? [...importClause.namedBindings.elements]
        : [],
    );
  const names = tests.map((test) => {
    const own = imported.find(({ propertyName, name }) => (propertyName ?? name).text === test);
    return { imported: test, local: own?.name.text ?? freeName(file, test), isNew: !own };
  });
  const calls = names.map(({ local }) => `${local}(${caught.name})`).join(' || ');
  const line = writer.statement(testRethrows ? calls : `if (${calls}) throw ${caught.name}`);
  const missing = names
    .filter(({ isNew }) => isNew)
    .map(({ imported: name, local }) => ({ imported: name, local }));
  return {
    edits: [...caught.edits, ...writer.first(handler.block, [line])],
    imports:
      missing.length > 0 ? [needImport(writer.source, { specifier: module, syntax: 'import' }, missing)] : [],
    message: "The framework's signal now gets past the catch.",
  };
}

export function repairRead(
  { writer }: RepairContext,
  { handler, member }: Detail<'missing-member'>,
): Attempt {
  const guard = [writer.statement(`if (!${member.getText()}) throw ${caughtBy(handler)!.name.getText()}`)];
  const message = `An error without \`${member.name.text}\` now gets past the handler as it is, in place of a TypeError.`;
  const holder = ts.findAncestor(
    member,
    (node) => node === bodyOf(handler) || ts.isStatement(node) || hasBody(node.parent),
  )!;
  if (
    scopeOf(member) !== scopeOf(bodyOf(handler)) ||
    /\?|&&|\|\|/.test(holder.getText().slice(0, member.getStart() - holder.getStart()))
  )
    return 'The read is not always made, so no test fits before it.';
  return {
    edits: ts.isStatement(holder) ? writer.beside(holder, 'before', guard) : writer.first(holder, guard),
    message,
  };
}

export function repairAnswer({ tools, writer }: RepairContext, { first }: Detail<'second-answer'>): Attempt {
  const statement = outermost(first).parent;
  const scope = scopeOf(first) as ts.FunctionLikeDeclaration;
  const isInBranch =
    ts.isExpressionStatement(statement) &&
    statement.parent !== scope.body &&
    !ts.isTryStatement(statement.parent.parent);
  if (!isInBranch) return 'Which of the two answers is meant cannot be told.';
  const message = 'The handler now returns after its first answer.';
  const last = statementsBeside(statement).at(-1) ?? statement;
  const returnsValues = returnedExpressions(scope).length > 0;
  if (last === statement && (returnsValues || (!writer.isTyped && !ts.isBlock(statement.parent))))
    return { edits: [before(statement, 'return ')], message };
  const bare =
    returnsValues && tools.lookup.symbols.options.noImplicitReturns ? 'return undefined' : 'return';
  return { edits: writer.beside(last, 'after', [writer.statement(bare)]), message };
}
