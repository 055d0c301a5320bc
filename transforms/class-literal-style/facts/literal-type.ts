import { ts } from 'ts-morph';
import { isAccess, isStatic, passedTo } from '../../../src/syntax/nodes.js';
import type { Candidate } from './candidate.js';
import type { ClassFamily } from './family.js';

const { SyntaxKind } = ts;

const WIDE_TYPES = new Map<ts.SyntaxKind, string>([
  [SyntaxKind.StringLiteral, 'string'],
  [SyntaxKind.NoSubstitutionTemplateLiteral, 'string'],
  [SyntaxKind.NumericLiteral, 'number'],
  [SyntaxKind.BigIntLiteral, 'bigint'],
  [SyntaxKind.TrueKeyword, 'boolean'],
  [SyntaxKind.FalseKeyword, 'boolean'],
]);

/**
 * What a use of the member asks of its type. `get a() { return 1; }` is a `number`; `readonly a = 1` is a `1`
 * that widens to `number` when it is stored; `get a(): 1` never widens.
 */
type Need = 'nothing' | 'stored' | 'exact';

/** The annotation that keeps the code around an unannotated member compiling, if it needs one. */
export function annotationFor(
  candidate: Candidate,
  mentions: ts.Node[],
  family: ClassFamily,
  checker: ts.TypeChecker,
): { type?: string } | 'impossible' {
  const { member, literal } = candidate;
  const wide = WIDE_TYPES.get(literal.kind);
  if (member.type || !wide) return {};

  const toField = ts.isGetAccessorDeclaration(member);
  const needs = new Set(
    mentions.map((mention): Need => {
      if (mention === member) return 'nothing';
      if (isAccess(mention))
        return family.mayInclude(mention.expression) ? needOf(mention, toField, checker) : 'nothing';
      // Another type with this member may be compared with the class, or told from it, by structure.
      return candidate.isStatic && ts.isClassElement(mention) && !isStatic(mention) ? 'nothing' : 'exact';
    }),
  );
  if (toField) return needs.has('exact') ? { type: wide } : {};
  if (!needs.has('exact') && !hasOutsideContract(candidate)) return {};
  return needs.has('stored') ? 'impossible' : { type: literal.getText() };
}

/** An interface from a library is not among the mentions. */
function hasOutsideContract({ owner, member }: Candidate): boolean {
  return (
    !isStatic(member) && !!owner.heritageClauses?.some(({ token }) => token === SyntaxKind.ImplementsKeyword)
  );
}

function needOf(read: ts.Expression, toField: boolean, checker: ts.TypeChecker): Need {
  const { parent } = read;
  if (ts.isParenthesizedExpression(parent)) return needOf(parent, toField, checker);
  if (isAccess(parent) && parent.expression === read) return 'nothing';
  if (ts.isTemplateSpan(parent) || ts.isExpressionStatement(parent)) return 'nothing';
  if (ts.isBinaryExpression(parent) && /^(?:[-+*/%]=?|[<>]=?)$/.test(parent.operatorToken.getText()))
    return 'nothing';

  const isStored =
    ts.isReturnStatement(parent) ||
    ts.isArrowFunction(parent) ||
    ts.isPropertyAssignment(parent) ||
    ts.isArrayLiteralExpression(parent) ||
    ts.isParameter(parent) ||
    (ts.isPropertyDeclaration(parent) &&
      !(ts.getCombinedModifierFlags(parent) & ts.ModifierFlags.Readonly)) ||
    (ts.isVariableDeclaration(parent) && !(parent.parent.flags & ts.NodeFlags.Const));
  const isAssigned = ts.isBinaryExpression(parent) && parent.operatorToken.kind === SyntaxKind.EqualsToken;
  if (!isStored && !isAssigned && !passedTo(read)) return 'exact';

  const expected = checker.getContextualType(read);
  if (!expected) return 'stored';
  const isInferredFrom = isGenericArgument(read, checker);
  if (toField) {
    // Assigning narrows a variable whose type is a union, as `boolean` is.
    const narrows = expected.isUnion() && (isAssigned || ts.isVariableDeclaration(parent));
    return narrows || isInferredFrom ? 'exact' : 'nothing';
  }
  const wide = checker.getBaseTypeOfLiteralType(checker.getTypeAtLocation(read));
  if (!checker.isTypeAssignableTo(wide, expected)) return 'exact';
  return isInferredFrom ? 'stored' : 'nothing';
}

/** Also inside an array or object that is the argument. */
function isGenericArgument(read: ts.Node, checker: ts.TypeChecker): boolean {
  const { parent } = read;
  if (ts.isArrayLiteralExpression(parent)) return isGenericArgument(parent, checker);
  if (ts.isPropertyAssignment(parent)) return isGenericArgument(parent.parent, checker);
  const call = passedTo(read)?.call;
  const declaration = call && checker.getResolvedSignature(call)?.declaration;
  if (!declaration) return false;
  return !!(ts.isConstructorDeclaration(declaration) ? declaration.parent : declaration).typeParameters;
}
