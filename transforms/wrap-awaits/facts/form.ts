import { ts } from 'ts-morph';
import { mentionsLeadingDirective, mentionsTrailingDirective } from '../../../src/edits/directives.js';
import { hasLineBreak, indentAt, lineEndAt, lineStartAt } from '../../../src/edits/lines.js';
import { encloses } from '../../../src/syntax/nodes.js';
import { withParentheses } from '../../../src/edits/compiler-nodes.js';
import { statementLedBy } from './evaluation-order.js';
import { declarationOf, mentionsOf } from './syntax.js';

/** The statement forms that an await's place allows, types aside. */
export interface PossibleForms {
  statement: ts.Statement;
  /** The statement is the await and nothing more. */
  discards: boolean;
  /** `const x = await …`, where `x` can be taken straight from the tuple. */
  binds?: ts.VariableDeclaration;
  /** The await can move in front of the statement. */
  hoists: boolean;
}

const ANY_COMMENT = /\/[/*]/;
const FOLLOWS_THE_AWAIT = /eslint-disable-next-line no-await-in-loop(?!\s*,)/;

export function possibleFormsOf(
  node: ts.AwaitExpression,
  checker: ts.TypeChecker,
): PossibleForms | undefined {
  const statement = statementLedBy(node, checker);
  if (!statement) return undefined;
  const { parent } = statement;
  const takesDeclarations = ts.isBlock(parent) || ts.isSourceFile(parent);
  // A declaration in a `case` is visible in all the others, so only one that is already there may stay.
  if (!takesDeclarations && !ts.isCaseOrDefaultClause(parent)) return undefined;

  const declaration = declarationOf(node);
  const isSole = declaration && ts.isVariableStatement(statement) && declaration.parent.parent === statement;
  return {
    statement,
    discards: takesDeclarations && ts.isExpressionStatement(statement) && statement.expression === node,
    binds: isSole && canBind(declaration, statement) ? declaration : undefined,
    hoists: takesDeclarations && canSplit(node, statement),
  };
}

function canBind(declaration: ts.VariableDeclaration, statement: ts.VariableStatement): boolean {
  const { name, type } = declaration;
  const { declarations, flags } = statement.declarationList;
  if (!ts.isIdentifier(name) || declarations.length > 1 || statement.modifiers) return false;
  if ((flags & ts.NodeFlags.BlockScoped) !== ts.NodeFlags.Const || ts.getJSDocType(declaration)) return false;
  if (type && ANY_COMMENT.test(statement.getSourceFile().text.slice(name.end, type.end))) return false;
  const scope = ts.isCaseOrDefaultClause(statement.parent) ? statement.parent.parent : statement.parent;
  return mentionsOf(name.text, scope).every(
    (mention) => mention === name || seesNarrowing(mention, statement),
  );
}

/** Whether a mention comes after the test of the error, in code that the compiler knows to run after it. */
function seesNarrowing(mention: ts.Identifier, statement: ts.Statement): boolean {
  if (isUnrelated(mention, statement)) return true;
  if (mention.pos < statement.end || !encloses(statement.parent, mention)) return false;
  for (let node: ts.Node = mention; node !== statement.parent; node = node.parent) {
    const losesIt =
      ts.isFunctionDeclaration(node) ||
      ts.isClassLike(node) ||
      ts.isAccessor(node) ||
      ts.isTypeQueryNode(node) ||
      ts.isExportDeclaration(node) ||
      ts.isExportAssignment(node);
    if (losesIt) return false;
  }
  return true;
}

/** Whether a nearer scope declares the same name. */
function isUnrelated(mention: ts.Identifier, statement: ts.Statement): boolean {
  for (let node: ts.Node = mention; node && !encloses(node, statement); node = node.parent) {
    if ((node as { locals?: ts.SymbolTable }).locals?.has(mention.escapedText)) return true;
  }
  return false;
}

/** Hoisting moves the text before the await below it, which must not part a comment from the line that it is about. */
function canSplit(node: ts.AwaitExpression, statement: ts.Statement): boolean {
  const { text } = node.getSourceFile();
  const start = statement.getStart();
  const above = text.slice(statement.pos, start).replace(FOLLOWS_THE_AWAIT, '');
  if (mentionsLeadingDirective(above) || (ts.isVariableStatement(statement) && above.includes('/**')))
    return false;

  const moved = text.slice(start, node.getStart());
  if (ANY_COMMENT.test(moved) || /\bawait\b/.test(moved)) return false;
  const keepsIndent = indentAt(text, start) === indentAt(text, node.getStart());
  if (!keepsIndent && hasLineBreak(node.getText())) return false;

  const { end } = withParentheses(node);
  const lastLine = lineStartAt(text, end);
  const lineAbove = text.slice(Math.max(start, lineStartAt(text, Math.max(0, lastLine - 2))), lastLine);
  return (
    !mentionsLeadingDirective(lineAbove) && !mentionsTrailingDirective(text.slice(end, lineEndAt(text, end)))
  );
}

/** A `throw` statement here would trip ESLint's `no-unsafe-finally`. */
export function isInFinally(node: ts.Node): boolean {
  return !!ts.findAncestor(node, (each) => {
    if (ts.isFunctionLike(each) || ts.isSourceFile(each)) return 'quit';
    return ts.isTryStatement(each.parent) && each.parent.finallyBlock === each;
  });
}

/** Whether `(await x)` can become `unwrap(await x)` or `result`. */
export function hasSpareParentheses(node: ts.AwaitExpression): boolean {
  const { parent } = node;
  if (!isPlainGroup(parent) || parent.getStart() + 1 !== node.getStart() || node.end + 1 !== parent.end)
    return false;
  let outer: ts.Node = parent;
  while (isReceiver(outer)) outer = outer.parent;
  const holder = outer.parent;
  // `new (await x).Y()` would construct `unwrap`; an outer await takes the parentheses for its own call.
  const isConstructor = ts.isNewExpression(holder) && holder.expression === outer;
  return !isConstructor && !ts.isDecorator(holder) && !ts.isAwaitExpression(parent.parent);
}

function isReceiver(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isTaggedTemplateExpression(parent)) return parent.tag === node;
  const isAccess =
    ts.isPropertyAccessExpression(parent) ||
    ts.isElementAccessExpression(parent) ||
    ts.isNonNullExpression(parent);
  return isAccess && parent.expression === node;
}

/** Parentheses that are no JSDoc cast and hold no comma expression. */
export function isPlainGroup(node: ts.Node): node is ts.ParenthesizedExpression {
  if (!ts.isParenthesizedExpression(node)) return false;
  const { expression } = node;
  const isComma =
    ts.isBinaryExpression(expression) && expression.operatorToken.kind === ts.SyntaxKind.CommaToken;
  return !isComma && !node.getSourceFile().text.slice(node.pos, node.getStart()).includes('/');
}
